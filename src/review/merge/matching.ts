// Which documents and extractions of several reviews are copies of each other.

import type { ReviewDocument } from '../../model/document.ts';
import { type Extraction } from '../../model/extraction.ts';
import { recordNodes } from '../../model/record.ts';
import { groupBy } from '../../text/collections.ts';
import { holdsValue } from '../value-in-source.ts';
import { placeOf, type Copy } from './rows.ts';

/**
 * Groups the items of several lists by key, at most one from each list in a group. What only a later list has goes
 * before the next item that it shares with the earlier ones, so parts of one list come back in its order.
 */
export function matchAcross<T>(lists: readonly (readonly T[])[], keyOf: (item: T) => string): T[][] {
  let groups: T[][] = [];
  const groupsByKey = new Map<string, T[][]>();
  for (const list of lists) {
    const used = new Map<string, number>();
    const before = new Map<T[], T[][]>();
    const fresh: T[][] = [];
    for (const item of list) {
      const key = keyOf(item);
      const turn = used.get(key) ?? 0;
      used.set(key, turn + 1);
      if (!groupsByKey.has(key)) groupsByKey.set(key, []);
      const alike = groupsByKey.get(key)!;
      if (turn === alike.length) fresh.push((alike[turn] = []));
      else if (fresh.length > 0) before.set(alike[turn]!, fresh.splice(0));
      alike[turn]!.push(item);
    }
    if (before.size > 0) groups = groups.flatMap((group) => [...(before.get(group) ?? []), group]);
    for (const group of fresh) groups.push(group);
  }
  return groups;
}

/**
 * Equal for documents with the same text and the same output of the model. It leaves out what a person may change:
 * classes, and which of the record's values are checked.
 */
export function contentOf({ text, record, extractions }: ReviewDocument): string {
  const nodes = recordNodes(record ?? '');
  const isInRecord = (one: Extraction) => holdsValue(one) && nodes.get(one.path!)?.value === one.value;
  const given = extractions
    .filter((one) => !one.added && !isInRecord(one))
    .map(({ extractionText, path, attributes }) => [extractionText, path, attributes]);
  return JSON.stringify([record, given]) + text;
}

/**
 * Groups the copies of each extraction of one document, the model's first. A record's values match by their path, and
 * quotes by their turn. Added ones match by their place, and also by their class where one reviewer added several there.
 */
export function matchRows(text: string, lists: readonly (readonly Copy[])[]): Copy[][] {
  const added = lists.map((list) =>
    list.flatMap(({ extraction }) => (extraction.added && !holdsValue(extraction) ? extraction : [])),
  );
  const placeOfAdded = firstPlaces(text, added.flat());
  const crowded = new Set(
    added.flatMap((list) =>
      [...groupBy(list, placeOfAdded)].flatMap(([place, rows]) => (rows.length > 1 ? place : [])),
    ),
  );
  const checkedIn = (list: readonly Copy[]) => list.filter(({ extraction }) => !extraction.added).length;
  const fullestFirst = lists.toSorted((a, b) => checkedIn(b) - checkedIn(a));
  const groups = matchAcross(fullestFirst, ({ extraction }) => {
    if (holdsValue(extraction)) return `value ${extraction.path}`;
    if (!extraction.added) return 'quote';
    const place = placeOfAdded(extraction);
    return JSON.stringify([place, crowded.has(place) && extraction.extractionClass]);
  });
  const rank = (group: readonly Copy[]) => Number(group.every(({ extraction }) => extraction.added));
  return groups.sort((a, b) => rank(a) - rank(b));
}

/** One that was added before the review was handed out, and then moved by one reviewer, goes by where the others have it. */
function firstPlaces(text: string, added: readonly Extraction[]): (extraction: Extraction) => string {
  const identityOf = ({ id, extractionText }: Extraction) => `${id} ${extractionText}`;
  const isMoved = ({ start, end, extractionText }: Extraction) =>
    start === null || text.slice(start, end!) !== extractionText;
  const unmoved = new Map(added.filter((one) => !isMoved(one)).map((one) => [identityOf(one), one]));
  return (one) => placeOf((isMoved(one) && unmoved.get(identityOf(one))) || one);
}
