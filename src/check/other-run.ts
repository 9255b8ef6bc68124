// Another run as a second opinion. Two models seldom make the same mistake, so where they differ one of them is wrong,
// and where they agree both are probably right. What only the other run has is an omission.

import { isBeyondDoubt } from '../align/values/value-finder.ts';
import {
  compareRecords,
  jsonOfNode,
  leavesOf,
  replyTree,
  reviewedTree,
  type LeafPair,
  type RecordComparison,
} from '../compare/records.ts';
import { isVacant } from '../compare/values.ts';
import type { Scalar } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { parentPath } from '../model/record.ts';
import type { Run } from '../model/document.ts';
import { quotedValue } from '../model/wording.ts';
import { bisect } from '../text/collections.ts';
import type { Check, Context, OmissionReport, Report } from './check.ts';
import { isPrinted, type Leaf, type PlacedRecord } from './placed-record.ts';

export const checkOtherRuns: Check = function* (record, context) {
  for (const run of context.runs.filter(({ confirmed }) => !confirmed)) {
    const comparison = comparedWith(run, context);
    const pathsOf = (outcome: LeafPair['outcome']) =>
      comparison.leaves.flatMap((pair) => (pair.outcome === outcome ? pair.path : []));
    yield { kind: 'hint', signal: 'runs-agree', on: pathsOf('right') };
    for (const pair of comparison.leaves) {
      if (pair.outcome === 'wrong') yield disagreement(pair, run, record, context);
      if (pair.outcome !== 'extra') continue;
      const evidence = `The run “${run.name}” has ${pair.item ? 'no such item' : 'no value here'}.`;
      const finding = {
        reason: 'runs-differ',
        evidence,
        ...(pair.item && { group: `${run.name} ${pair.item.path}` }),
      } as const;
      // A run that was cut off lacks whole items, so a missing item says less than an emptied field.
      yield pair.item
        ? { kind: 'hint', signal: 'only-in-this-run', on: [pair.path], finding }
        : { kind: 'finding', on: [pair.path], ...finding };
    }
    yield* omissionsIn(comparison, `The run “${run.name}”`, record, context);
  }
};

export function comparedWith(run: Run, { document, text }: Context): RecordComparison {
  return compareRecords(reviewedTree(document)!, replyTree(run.record), text);
}

/** The other value is suggested only if the source has it and lacks ours. Otherwise either may be right. */
function disagreement({ path, other }: LeafPair, run: Run, record: PlacedRecord, context: Context): Report {
  const leaf = record.leafAt(path);
  const span = placeOf(other, anchorFor(path, record), context);
  return {
    kind: 'finding',
    reason: 'runs-differ',
    evidence: `The run “${run.name}” has ${quotedValue(other)}${span ? '' : ', which the source does not print'}.`,
    on: [path],
    span,
    fix: [{ op: 'set', path, value: other, ...(span && { span }) }],
    ...(span && leaf && !isPrinted(leaf) && { suggestedValue: other }),
  };
}

/** No extraction of the model's stands for it, which could be flagged, and no person has answered for it. */
function isUnjudged(leaf: Leaf | undefined): boolean {
  const row = leaf?.extraction;
  return (
    !row || (row.added === true && !row.judgement && row.correctedValue === undefined && row.start === null)
  );
}

/** What they have and we lack, and their answer where our boolean differs. `subject` opens the sentence that says so. */
export function* omissionsIn(
  { leaves, loneItems }: RecordComparison,
  subject: string,
  record: PlacedRecord,
  context: Context,
): Iterable<OmissionReport> {
  for (const { outcome, item, path, value, other } of leaves) {
    const isDisputed = outcome === 'wrong' && typeof value === 'boolean' && isUnjudged(record.leafAt(path));
    if ((outcome !== 'missed' && !isDisputed) || item) continue;
    const place = isDisputed ? undefined : placeOf(other, anchorFor(path, record), context);
    const { start = null, end = null } = place ?? {};
    yield {
      kind: 'omission',
      path,
      value: other,
      start,
      end,
      evidence: `${subject} has ${quotedValue(other)} here.`,
    };
  }
  for (const { outcome, path, node, before } of loneItems) {
    if (outcome !== 'missed') continue;
    const values = [...leavesOf(node)].filter(({ value }) => !isVacant(value));
    // Its rarest value shows where the item stands, and the others are taken from nearby.
    const [rarest = []] = values
      .map(({ value }) => placesOf(value!, context))
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length);
    const anchor = nearest(rarest, anchorFor(before ?? path, record));
    const spans = Object.fromEntries(
      values.flatMap((leaf) => {
        const span = anchor && placeOf(leaf.value!, anchor.start, context);
        return span && isInOneBlock(span, anchor, context.text)
          ? [[leaf.path.slice(node.path.length), span] as const]
          : [];
      }),
    );
    const places = Object.values(spans);
    yield {
      kind: 'omission',
      path,
      value: jsonOfNode(node),
      start: anchor ? Math.min(...places.map(({ start }) => start)) : null,
      end: anchor ? Math.max(...places.map(({ end }) => end)) : null,
      ...(anchor && { spans }),
      ...(before !== undefined && { before }),
      evidence: `${subject} has this item.`,
    };
  }
}

/** A value further than this from the rest of its item is there by chance. */
const ITEM_REACH = 1000;

function isInOneBlock(a: Span, b: Span, text: string): boolean {
  const [from, to] = [Math.min(a.start, b.start), Math.max(a.end, b.end)];
  return to - from <= ITEM_REACH && !/\n\s*\n/.test(text.slice(from, to));
}

/** Where the value at `path` stands, or else a value beside it. */
export function anchorFor(path: string, record: PlacedRecord): number {
  for (let at = path; ; at = parentPath(at)) {
    const node = record.tree.get(at);
    const own =
      record.leafAt(at) ??
      node?.children.map((child) => record.leafAt(child.path)).find((leaf) => leaf?.span);
    if (own?.span || at === '') return own?.span?.start ?? 0;
  }
}

/** The place nearest to `anchor` that states `value`. */
export function placeOf(value: Scalar, anchor: number, context: Context): Span | undefined {
  return nearest(placesOf(value, context), anchor);
}

function placesOf(value: Scalar, { finder }: Context): readonly Span[] {
  if (value === null || typeof value === 'boolean') return [];
  const found =
    typeof value === 'number' ? finder.findNumber(value, String(value)) : finder.findString(value);
  return found.matches.filter(isBeyondDoubt);
}

function nearest(places: readonly Span[], anchor: number): Span | undefined {
  const next = bisect(places.length, (at) => places[at]!.start >= anchor);
  const [before, after] = [places[next - 1], places[next]];
  const found = before && (!after || anchor - before.start < after.start - anchor) ? before : after;
  return found && { start: found.start, end: found.end };
}
