// Where a key is no hint, the other documents of the same layout show which label its field stands under. A value from
// elsewhere is flagged, and an empty field is an omission, when that label is printed here with another value.

import { isPlaceholder } from '../align/wording.ts';
import { sourceValue } from '../align/values/source-value.ts';
import type { Scalar } from '../model/json.ts';
import { overlaps } from '../model/placement.ts';
import { childPath } from '../model/record.ts';
import type { Layout } from '../source/layout/layout.ts';
import { isSameName, shareIn, wordsOfName } from '../source/layout/words.ts';
import { isEmpty, standsAt, type Leaf, type PlacedRecord } from './placed-record.ts';
import { isDistinctive, layoutKindOf, Slots, type Slot, type UsualLabel } from './batch-profile.ts';
import type { Check, Report } from './check.ts';
import { quotedAt } from './record-items.ts';
import { keepsCompany, wordsAround } from './usual-words.ts';

export const checkBatch: Check = function* (record, context) {
  if (!context.batch?.layouts.some(({ fields }) => fields.size > 0)) return;
  const { layout } = context.source;
  const slots = new Slots(layout);
  for (const [field, usual] of layoutKindOf(context.batch, slots.features)?.fields ?? []) {
    const leaves = record.byField.get(field);
    if (leaves && runsAlongRow(leaves, layout)) continue;
    if (field.includes('[]') || (leaves && !leaves.every(isEmpty))) {
      for (const leaf of leaves ?? []) yield* departure(leaf, usual, slots, layout);
      continue;
    }
    const path = leaves?.[0]!.path ?? field.split('.').reduce(childPath, '');
    const slot = slots.labelled.get(usual.label);
    const value = slot && valueIn(slot, usual.example, layout);
    if (value === undefined || !isOffered(usual) || (!leaves && !isAbsent(path, record))) continue;
    const { start, end } = slot!.value;
    const evidence = `${habitOf(usual, slot!, layout)}, which here has a value.`;
    yield { kind: 'omission', path, value, start, end, evidence };
  }
};

const WORDS_SHOWN = 3;

/** A value that stands near none of its field's usual words, and near no word of its key. */
export const checkUsualWords: Check = function* (record, context) {
  for (const [field, usual] of context.batch?.usualWords ?? []) {
    const { layout } = context.source;
    for (const leaf of record.byField.get(field) ?? []) {
      if (!keepsCompany(leaf) || leaf.exemption) continue;
      const words = wordsAround(context.text, leaf.span!).flat();
      if (words.some((word) => usual.includes(word))) continue;
      if (shareIn(wordsOfName(field.slice(field.lastIndexOf('.') + 1)), words) === 1) continue;
      const shown = usual.slice(0, WORDS_SHOWN).map((word) => `“${word}”`);
      const evidence = `In most documents this field stands near ${shown.join(' or ')}, but ${quotedAt(layout, leaf.span!)} does not.`;
      yield { kind: 'finding', reason: 'unusual-label', on: [leaf], evidence };
    }
  }
};

/** Where the items are a table's columns, as a statement's years are, a field has no column of its own. */
function runsAlongRow(leaves: readonly Leaf[], layout: Layout): boolean {
  const rows = leaves.flatMap(({ span }) =>
    span && layout.rowAt(span.start) ? layout.indexAt(span.start) : [],
  );
  return 2 * (rows.length - new Set(rows).size) >= rows.length && rows.length > 1;
}

/** A key with a dot in it cannot be told from two keys, so a new field needs an object that is there. */
function isAbsent(path: string, { tree }: PlacedRecord): boolean {
  return !tree.has(path) && tree.get(path.slice(0, path.lastIndexOf('/')))?.type === 'object';
}

function* departure(leaf: Leaf, usual: UsualLabel, slots: Slots, layout: Layout): Iterable<Report> {
  if (isEmpty(leaf) || leaf.exemption || !leaf.extraction) return;
  const around = slots.around(leaf);
  const slot = around.get(usual.label);
  const span = standsAt(leaf);
  if (!slot || (leaf.span && overlaps(slot.value, leaf.span))) return;
  const own = span ? slots.holding(span, around) : [];
  if (own.some((id) => usual.accepted.has(id))) return;
  // Where a label says what the key does, that counts for more than any habit.
  const keyWords = wordsOfName(String(leaf.node.key));
  if ([...around.keys()].some((id) => id !== usual.label && isSameName(keyWords, wordsOfName(id)))) return;
  // In a list, a value that stands in several cells may only have been given the wrong one.
  if (leaf.field.includes('[]') && !isDistinctive(leaf)) return;
  const value = valueIn(slot, leaf.value, layout);
  if (value === undefined || states(slot, leaf.value, layout)) return;

  const { start, end } = slot.value;
  const other = around.get(own[0]!);
  const here = other
    ? `, but here under “${layout.textOf(other.label)}”`
    : `, which here has “${layout.textOf(slot.value)}”`;
  yield {
    kind: 'finding',
    reason: 'unusual-label',
    on: [leaf],
    evidence: `${habitOf(usual, slot, layout)}${here}.`,
    span: { start, end },
    fix: isOffered(usual) ? [{ op: 'set', path: leaf.path, value, span: { start, end } }] : undefined,
    group: leaf.field.includes('[]') ? `column ${leaf.field}` : undefined,
  };
}

function habitOf({ count }: UsualLabel, { label }: Slot, layout: Layout): string {
  return `In ${count} documents of this layout, this field stands under “${layout.textOf(label)}”`;
}

/** A number or a date can be picked out of other words. Part of a text cannot. */
function isOffered({ isWhole, example }: UsualLabel): boolean {
  return isWhole || typeof example === 'number' || /^\d{4}-\d\d-\d\d/.test(String(example));
}

/** What a slot prints, in the type and style of `like`. Undefined when it is blank, or has nothing of that type. */
export function valueIn({ value }: Slot, like: Scalar, layout: Layout): Scalar | undefined {
  const words = layout.textOf(value);
  if (!/[\p{L}\p{N}]/u.test(words) || isPlaceholder(words)) return undefined;
  // A wrapped value has other text between its lines.
  return 'parts' in value && value.parts
    ? sourceValue(words, { start: 0, end: words.length }, like)
    : sourceValue(layout.text, value, like);
}

/** Whether a slot has this value, perhaps in other words or among more. */
export function states(slot: Slot, value: Scalar, layout: Layout): boolean {
  const plain = (one: Scalar | undefined) =>
    ` ${String(one)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]+/gu, ' ')
      .trim()} `;
  const printed = valueIn(slot, value, layout);
  return typeof value === 'number' && typeof printed === 'number'
    ? Math.abs(printed) === Math.abs(value)
    : plain(printed).includes(plain(value));
}
