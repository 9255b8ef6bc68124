// A list of bare values that follow one label, as in "Guests: Ida, Noor, Tam", or that stand below it.

import type { Span } from '../../model/placement.ts';
import type { RecordNode } from '../../model/record.ts';
import { partsOf, type Label, type Layout, type Wrapped } from '../../source/layout/layout.ts';
import { wrap } from '../../source/layout/tables.ts';
import { plainWord } from '../../source/layout/words.ts';
import type { Context, OmissionReport } from '../check.ts';
import type { PlacedRecord } from '../placed-record.ts';
import { labelFor } from './empty-fields.ts';
import { isFound } from './entries.ts';
import type { Listing } from './listing.ts';
import { offer } from './missing-items.ts';
import { quoted } from '../../model/wording.ts';
import { contentOf, filledValues, SAMPLE } from './values.ts';

const BULLET = /^(?:[-*•–]|\d{1,2}[.)]) +/;
const INVERTED_NAME = /^\p{Lu}\p{Ll}+, \p{Lu}\p{Ll}+$/u;

/** The values after a label that the list of bare values, or the empty list, lacks. Undefined if it stands under no label. */
export function labelledValues(
  list: RecordNode,
  listing: Listing,
  record: PlacedRecord,
  context: Context,
): OmissionReport[] | undefined {
  if (listing.items.length > 0 && !listing.byKey.has('')) return undefined;
  const leaves = record.childrenOf(list).flatMap(({ path }) => record.leafAt(path) ?? []);
  const { layout } = listing;
  const found = leaves.filter(isFound);
  const holder = found[0] && layout.labelAt(found[0].span.start);
  const isShared =
    found.length > 1 && holder?.hasColon && found.every(({ span }) => layout.labelAt(span.start) === holder);
  const label = isShared ? holder : labelFor(list.path, record, context);
  if (
    !label?.value ||
    !label.hasColon ||
    layout.rowAt(label.value.start)?.table.headerCount ||
    layout.tickBoxAt(label.value.end - 1)
  )
    return undefined;
  // A list that runs on below the lines of its label is read by its entries.
  if (label.side === 'above' && found.length > 2) return undefined;
  const examples = filledValues(listing.byKey.get('')?.slice(0, SAMPLE) ?? []).map(String);
  const invertsNames = record.leaves
    .slice(0, 10 * SAMPLE)
    .some(({ value }) => typeof value === 'string' && INVERTED_NAME.test(value));
  const pieces = piecesOf(layout, label, examples, invertsNames);
  const plain = (text: unknown) => plainWord(String(text)).replace(/[^\p{L}\p{N}]/gu, '');
  const holds = (piece: Wrapped, leaf: (typeof leaves)[number]) =>
    (leaf.span && leaf.span.start < piece.end && piece.start < leaf.span.end) ||
    plain(leaf.value).includes(plain(layout.textOf(piece)));
  const claimants = pieces.map((piece) => leaves.find((leaf) => holds(piece, leaf)));
  if (leaves.length > 0 && !claimants.some(Boolean)) return undefined;
  const missing = [...pieces.keys()].filter(
    (at) => !claimants[at] && listing.valueOf('', pieces[at]!) !== undefined,
  );
  return missing.map((at) => {
    const span = contentOf(layout.text, pieces[at]!);
    const item = { value: listing.valueOf('', pieces[at]!)!, spans: { '': span } };
    return offer(
      list,
      item,
      span,
      missing.length,
      () => `The source lists it under ${quoted(layout.textOf(label))}.`,
      claimants.slice(at).find(Boolean)?.path,
    );
  });
}

/** A line each, or what semicolons or commas part. With `invertsNames`, the comma of "Finch, Orla" parts nothing. */
function piecesOf(
  layout: Layout,
  label: Label,
  examples: readonly string[],
  invertsNames: boolean,
): Wrapped[] {
  const { text } = layout;
  const parts = partsOf(label.value!);
  const written = layout.textOf(label.value!);
  const isBulleted = parts.every(({ start, end }) => BULLET.test(text.slice(start, end)));
  if (
    isBulleted ||
    (label.side === 'above' &&
      parts.length > 1 &&
      !/;|,\n/.test(text.slice(label.value!.start, label.value!.end)))
  )
    return parts.map(({ start, end }) => ({
      start: start + (BULLET.exec(text.slice(start, end))?.[0].length ?? 0),
      end,
    }));
  const others = layout.labelsNamed(label.words).slice(0, SAMPLE);
  const hasSemicolons =
    others.some(({ value }) => value && layout.textOf(value).includes(';')) || written.includes(';');
  const hasOwnCommas = examples.some((one) => one.includes(', ') && !INVERTED_NAME.test(one));
  const hasOwnAnd = invertsNames || !written.includes(', ') || examples.some((one) => one.includes(' and '));
  const separator = hasSemicolons || hasOwnCommas ? /; */g : hasOwnAnd ? /,(?: +|$)/g : /,? and |,(?: +|$)/g;
  const pieces: Span[][] = [[]];
  for (const { start, end } of parts) {
    let from = start;
    for (const { 0: gap, index } of text.slice(start, end).matchAll(separator)) {
      if (start + index > from) pieces.at(-1)!.push({ start: from, end: start + index });
      pieces.push([]);
      from = start + index + gap.length;
    }
    if (from < end)
      pieces.at(-1)!.push({
        start: from,
        end: end - Number(end === label.value!.end && /\p{Ll}{4}\.$/u.test(text.slice(from, end))),
      });
  }
  const joined: Span[][] = [];
  let isSurname = false;
  for (const piece of pieces.filter(({ length }) => length > 0)) {
    const last: Span[] | undefined = isSurname ? joined.pop() : undefined;
    const words = layout.textOf(wrap(piece));
    // A lone word is a surname, or the first name of a firm such as "Finch, Reeve and Pell".
    const continues: boolean = !!last && /^\S+(?: and \S+)?$/.test(words);
    if (last && continues)
      joined.push([...last.slice(0, -1), { start: last.at(-1)!.start, end: last.at(-1)!.end + 1 }, ...piece]);
    else joined.push(...(last ? [last] : []), piece);
    isSurname = invertsNames && !hasSemicolons && !continues && /^\p{Lu}\p{Ll}+$/u.test(words);
  }
  return joined.map(wrap);
}
