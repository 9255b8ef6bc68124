// "n/a" and "unknown" are a model's ways of writing null. They are no doubt, and the field counts as empty.

import { isPlaceholder } from '../align/wording.ts';
import type { Check } from './check.ts';

export const checkPlaceholders: Check = ({ leaves }) => [
  {
    kind: 'placeholder',
    on: leaves.filter(({ value }) => typeof value === 'string' && isPlaceholder(value.trim())),
  },
];
