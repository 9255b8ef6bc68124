import type { OffsetUnit } from '../../text/units.ts';

export const UNIT_LABELS: Record<OffsetUnit, string> = {
  codepoint: 'Code points',
  utf16: 'UTF-16',
  utf8: 'UTF-8 bytes',
  edt: 'EDT',
};
