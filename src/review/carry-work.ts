// Keeps a person's work when the same inputs are read another way, by matching the rows of the two readings.

import type { DraftDocument, Relation, ReviewDocument } from '../model/document.ts';
import { isBareValue, isPinned, nextId, type DraftExtraction, type Extraction } from '../model/extraction.ts';
import { fieldOf, recordTree } from '../model/record.ts';
import { groupBy } from '../text/collections.ts';
import { InputError } from '../text/input-error.ts';
import { holdsWork } from './value-edits.ts';

type Row = DraftExtraction & { readonly id: number };

export interface Carried {
  /** Rows that a person has worked on are placed. The others wait for the engine. */
  readonly documents: readonly DraftDocument[];
  /** Each stands for the reviewed document at its index. */
  readonly areSameDocuments: boolean;
  /** How many rows the new reading lacks, which were kept for the work in them. */
  readonly leftOver: number;
}

/**
 * Takes a person's work over to another reading of the same inputs. `before` is what `reviewed` was read as, and tells
 * which documents belong together even when a source has been replaced since.
 */
export function carryWork(
  reviewed: readonly ReviewDocument[],
  before: readonly DraftDocument[],
  after: readonly DraftDocument[],
): Carried {
  const origins = before.length === reviewed.length ? before : reviewed;
  const indicesByText = groupBy([...origins.keys()], (index) => origins[index]!.text);
  const partners = after.map(({ text }) => indicesByText.get(text)?.shift());
  const carried = after.map((draft, index) => {
    const partner = reviewed[partners[index] ?? -1];
    return partner ? carryDocument(partner, draft) : { document: draft, leftOver: 0 };
  });
  return {
    documents: carried.map(({ document }) => document),
    areSameDocuments: after.length === reviewed.length && partners.every((from, to) => from === to),
    leftOver: carried.reduce((sum, { leftOver }) => sum + leftOver, 0),
  };
}

function carryDocument(old: ReviewDocument, draft: DraftDocument) {
  const partners = matchRows(old.extractions, draft.extractions);
  const firstNewId = nextId(old.extractions);
  const rows = draft.extractions.map((extraction, index): Row => {
    const partner = partners.get(extraction);
    return partner ? withWorkOf(partner, extraction) : { ...extraction, id: firstNewId + index };
  });

  const matched = new Set(partners.values());
  const related = new Set(old.relations?.flatMap(({ from, to }) => [from, to]));
  const kept = old.extractions.filter((one) => !matched.has(one) && (hasWork(one) || related.has(one.id)));
  const { insertions, removals } = old;
  const needsRecord = (insertions ?? removals) || kept.some(({ path }) => path !== undefined);
  const record = draft.record ?? (needsRecord ? old.record : undefined);
  if (record !== old.record && (insertions ?? removals)) {
    throw new InputError(
      `This reading gives “${old.id}” another record, which would lose what you added to it or removed from it. Undo that first.`,
    );
  }
  const nodes = recordTree({ record, insertions, removals });
  const fitted = kept.map((one) => {
    const { path, value, ...quote } = one;
    return path === undefined || nodes.get(path)?.value === value || nodes.get(path)?.inserted ? one : quote;
  });

  // Between rows that were there before, the person has had the last word on relations.
  const newRelations = (draft.relations ?? [])
    .map(({ type, from, to }): Relation => ({ type, from: rows[from]!.id, to: rows[to]!.id }))
    .filter(({ from, to }) => Math.max(from, to) >= firstNewId);
  const relations = [...(old.relations ?? []), ...newRelations];
  const { text, tables, geometry, file } = old;
  const review = {
    insertions,
    removals,
    omissions: record === old.record ? old.omissions : undefined,
    runs: old.runs ?? draft.runs,
    runName: old.runName ?? draft.runName,
    otherSet: old.otherSet,
  };
  const fields = {
    ...draft,
    text,
    tables,
    geometry,
    file,
    record,
    ...review,
    relations: relations[0] && relations,
  };
  return {
    document: { ...withoutUndefined(fields), extractions: [...rows, ...fitted] },
    leftOver: kept.filter(({ added }) => !added).length,
  };
}

export function hasWork(extraction: Extraction): boolean {
  return isPinned(extraction) || holdsWork(extraction);
}

/** What the model said comes from `fresh`, and what a person did from `old`, which has no status if it is of another text. */
export function withWorkOf(old: Extraction, fresh: DraftExtraction): Row {
  if (!hasWork(old)) return { ...fresh, id: old.id };
  const { id, decision, correctedValue, note, reviewer } = old;
  const isReclassified = old.proposedClass !== undefined && old.extractionClass !== fresh.extractionClass;
  const edited = {
    ...fresh,
    ...withoutUndefined({ id, decision, correctedValue, note, reviewer }),
    ...(isReclassified && { extractionClass: old.extractionClass, proposedClass: fresh.extractionClass }),
  };
  if (old.status === undefined) return edited;
  // The engine's place for a quote is not the place of the value beside it.
  if (old.status !== 'manual' && (old.added || old.extractionText !== fresh.extractionText)) return edited;
  const { start, end, status, confidence, reasons, candidates, restated, parts, boxes } = old;
  const place = { start, end, status, confidence, reasons, candidates, restated, parts, boxes };
  const { proposed, audited, versions, findings, risk, suggestedValue } = old;
  return {
    ...edited,
    ...withoutUndefined({ ...place, proposed, audited, versions, findings, risk, suggestedValue }),
  };
}

function withoutUndefined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}

type KeyOf = (row: DraftExtraction & Partial<Extraction>) => unknown[] | undefined;

/** What tells a row in both readings, the surest first. Undefined where it says nothing of that row. */
function keysFor(rows: readonly DraftExtraction[]): KeyOf[] {
  const quoteField = quoteFieldAmong(rows);
  const isQuote = ({ path }: DraftExtraction) => path === undefined || fieldOf(path) === quoteField;
  return [
    ({ path, value }) => (path === undefined ? undefined : [path, value]),
    (row) =>
      standsForItself(row) ? [row.extractionText, row.proposedClass ?? row.extractionClass] : undefined,
    (row) => (standsForItself(row) && isQuote(row) ? [row.extractionText] : undefined),
    (row) => (standsForItself(row) ? [row.extractionText] : undefined),
  ];
}

/** The field of a record that the other reading took its quotes from. Their strings may stand in other fields too. */
function quoteFieldAmong(rows: readonly DraftExtraction[]): string | undefined {
  const quotes = new Set(
    rows.flatMap(({ path, extractionText }) => (path === undefined ? extractionText : [])),
  );
  const alike = rows.filter(({ path, extractionText }) => path !== undefined && quotes.has(extractionText));
  const fields = [...groupBy(alike, ({ path }) => fieldOf(path!))];
  const quotesIn = (values: readonly DraftExtraction[]) =>
    new Set(values.map((one) => one.extractionText)).size;
  return fields.sort(([, a], [, b]) => quotesIn(b) - quotesIn(a))[0]?.[0];
}

/** Work on a quote that supports a value is about that value, so its text does not tell it. */
function standsForItself(row: DraftExtraction & Partial<Extraction>): boolean {
  return !row.added && (row.path === undefined || isBareValue(row));
}

/** Rows of one key pair up in turn, but only when both readings have as many: a guess could misplace a decision. */
function matchRows(olds: readonly Extraction[], news: readonly DraftExtraction[]) {
  const partners = new Map<DraftExtraction, Extraction>();
  for (const keyOf of keysFor([...olds, ...news])) {
    const taken = new Set<DraftExtraction>([...partners].flat());
    const grouped = <T extends DraftExtraction>(rows: readonly T[]) =>
      groupBy(
        rows.filter((row) => !taken.has(row) && keyOf(row)),
        (row) => JSON.stringify(keyOf(row)),
      );
    const oldsByKey = grouped(olds);
    for (const [key, alike] of grouped(news)) {
      const earlier = oldsByKey.get(key);
      if (earlier?.length !== alike.length) continue;
      alike.forEach((row, turn) => {
        const old = earlier[turn]!;
        if (row.path === undefined || old.path === undefined || row.path === old.path) partners.set(row, old);
      });
    }
  }
  return partners;
}
