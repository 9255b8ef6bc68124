import type { Scalar } from './json.ts';
import type { Reason, Status } from './placement.ts';

export const STATUS_GLYPHS: Record<Status, string> = {
  exact: '✓',
  fuzzy: '≈',
  partial: '◐',
  none: '∅',
  manual: '✎',
};

export const REASON_LABELS: Record<Reason, string> = {
  ambiguous: 'Which occurrence?',
  inexact: 'Wording differs',
  'number-differs': 'Number differs',
  'negation-differs': 'Negation differs',
  duplicate: 'Duplicate',
  'not-found': 'Not found',
  'not-a-quote': 'Not a quote',
  'too-long': 'Too long',
  'source-changed': 'Source changed',
  'unit-in-doubt': 'Which unit?',
  'out-of-order': 'Out of order',
  'value-differs': 'Value differs',
  apart: 'Stands apart',
  'meaning-differs': 'Meaning may differ',
  'context-not-found': 'Its quote is not found',
  'unsure-scan': 'Scan is unclear',
  'other-source': 'In another source',
  conflict: 'Reviewers disagree',
  unconfirmed: 'Not confirmed',
  'day-or-month': 'Day or month first?',
  'which-currency': 'Which currency?',
  'other-label': 'Under another label',
  'shared-figure': 'One figure, two fields',
  swapped: 'Swapped',
  unticked: 'Box is not ticked',
  'leading-zeros': 'Leading zeros are lost',
  'other-sign': 'Sign differs from its column',
  'out-of-context': 'Far from its field',
  arithmetic: 'Does not add up',
  'breaks-schema': 'Breaks the schema',
  'against-evidence': 'Denied by its evidence',
  'row-differs': 'Its row has another figure',
  'unusual-label': 'Unusual label',
  'runs-differ': 'Another run differs',
  'review-differs': 'Reviewed otherwise',
  'listed-twice': 'Listed twice',
  'invented-item': 'Item is not in the source',
};

export const NO_CLASS = 'no class';

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 class", "1,400 classes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

const EXCERPT_LENGTH = 60;

/** For a sentence: on one line, and cut short if it is long. */
export function quoted(text: string): string {
  const characters = [...text.slice(0, 4 * EXCERPT_LENGTH).replace(/\s+/g, ' ')];
  return `“${characters.slice(0, EXCERPT_LENGTH).join('')}${characters.length > EXCERPT_LENGTH ? '…' : ''}”`;
}

export function quotedValue(value: Scalar): string {
  return typeof value === 'string' ? quoted(value) : String(value);
}
