// Colour means doubt: amber for most, red where the source contradicts or lacks a value, and grey for what is settled.

import type { CSSProperties } from 'react';
import { isPlaceholder } from '../../align/wording.ts';
import { isBareValue, type Extraction } from '../../model/extraction.ts';
import type { Reason, Status } from '../../model/placement.ts';
import { isQueued, type Scope } from '../../review/queue.ts';

/** A colour for text and lines, and a brighter one for fills. */
export interface Colour {
  readonly hue: string;
  readonly glow: string;
}

export const GREY: Colour = { hue: 'var(--soft)', glow: 'var(--soft)' };

export const DOUBT: Colour = { hue: 'var(--doubt)', glow: 'var(--doubt-glow)' };
export const DANGER: Colour = { hue: 'var(--danger)', glow: 'var(--danger-glow)' };

const CONTRADICTIONS: readonly Reason[] = ['number-differs', 'negation-differs', 'value-differs'];

/** The source says something else at its place. */
export function isContradicted({ start, reasons }: Extraction): boolean {
  return start !== null && reasons.some((reason) => CONTRADICTIONS.includes(reason));
}

export type UnquotedKind = 'computed' | 'judgement' | 'placeholder';

/** Why a record's value is not expected in the source. Such a value is never ticked, and never red. */
export function unquotedKindOf(extraction: Extraction): UnquotedKind | undefined {
  const { computed, judgement, value, added, correctedValue } = extraction;
  if (added || correctedValue !== undefined) return undefined;
  if (judgement || computed) return judgement ? 'judgement' : 'computed';
  return typeof value === 'string' && isBareValue(extraction) && isPlaceholder(value.trim())
    ? 'placeholder'
    : undefined;
}

/** Grey while it is not in the queue, red where the source contradicts or lacks it, and amber for any other doubt. */
export function extractionColour(extraction: Extraction, scope: Scope = 'all'): Colour {
  if (!isQueued(extraction, scope)) return GREY;
  const isGrave = extraction.status === 'none' || isContradicted(extraction);
  return isGrave && !unquotedKindOf(extraction) ? DANGER : DOUBT;
}

export function statusColour(status: Status): Colour {
  return { hue: `var(--${status})`, glow: `var(--${status}-glow)` };
}

/** Steps of this angle keep any number of hues as far apart as they can be. */
const GOLDEN_ANGLE = 137.5;
const classAngles = new Map<string, number>();

export function classColour(name: string | null): Colour {
  if (name === null) return GREY;
  if (!classAngles.has(name)) classAngles.set(name, (250 + classAngles.size * GOLDEN_ANGLE) % 360);
  const angle = classAngles.get(name);
  return {
    hue: `light-dark(oklch(0.45 0.12 ${angle}), oklch(0.82 0.11 ${angle}))`,
    glow: `oklch(0.72 0.16 ${angle})`,
  };
}

export function coloured({ hue, glow }: Colour): CSSProperties {
  return { '--hue': hue, '--glow': glow } as CSSProperties;
}
