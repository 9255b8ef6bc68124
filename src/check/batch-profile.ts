// What the first documents of a batch teach about all of them: the arithmetic that they obey, the words that each field
// stands near, and for each kind of layout, the label that it stands under. It is plain data of bounded size, so a
// stream of any length is judged by the same profile, in any thread.

import type { ReviewDocument } from '../model/document.ts';
import type { Scalar } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import type { Layout, LayoutTable } from '../source/layout/layout.ts';
import { countBy, groupBy, obtain } from '../text/collections.ts';
import { discoverRules, rowsOf, type Figures, type Rule } from './arithmetic-rules.ts';
import { isEmpty, PlacedRecord, standsAt, type Leaf } from './placed-record.ts';
import { companyIn, learnUsualWords, type Company } from './usual-words.ts';

export interface Batch {
  /** By the kind of row that obeys them. */
  readonly rules: ReadonlyMap<string, readonly Rule[]>;
  /** The labels and headings that several documents have. Only those tell layouts apart. */
  readonly vocabulary: ReadonlySet<string>;
  readonly layouts: readonly LayoutKind[];
  /** By field: the labels that it stands under in any layout. */
  readonly labels: ReadonlyMap<string, ReadonlySet<string>>;
  /** By field. */
  readonly usualWords: ReadonlyMap<string, readonly string[]>;
}

/** Documents that print much the same labels. */
export interface LayoutKind {
  readonly features: ReadonlySet<string>;
  readonly fields: ReadonlyMap<string, UsualLabel>;
}

export interface UsualLabel {
  /** The id of its slot. */
  readonly label: string;
  /** In how many documents the field stands there. */
  readonly count: number;
  /** The labels that it stands under often enough to be no departure. */
  readonly accepted: ReadonlySet<string>;
  /** One of its values, for the type and the style. */
  readonly example: Scalar;
  /** It takes all that is printed under the label, and not a part of that. */
  readonly isWhole: boolean;
}

// Slots

/** A label or a column's header, with what is printed under it. */
export interface Slot {
  readonly label: Span;
  readonly value: Span;
}

/** A document with more labels is a long table, whose rows' first cells are no labels of fields. */
const MAX_LABELS = 400;
const MAX_HEADINGS = 6;
const MAX_HEADING_LENGTH = 60;

/** Where the values of a source could stand. A slot's id is the same in every document of one layout. */
export class Slots {
  readonly #layout: Layout;
  readonly #headers = new Map<LayoutTable, Map<number, { id: string; label: Span } | undefined>>();
  #labelled: Map<string, Slot> | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /** A label that is printed again, such as "Name" for each party, gets a `+` each time. */
  get labelled(): ReadonlyMap<string, Slot> {
    if (this.#labelled) return this.#labelled;
    const slots = new Map<string, Slot>();
    for (const label of this.#layout.labels.slice(0, MAX_LABELS)) {
      let id = label.words.join(' ');
      while (slots.has(id)) id += '+';
      slots.set(id, { label, value: label.value ?? { start: label.end, end: label.end } });
    }
    return (this.#labelled = slots);
  }

  /** The slots that a value could have been taken from: for an item the cells of its row, and else the labelled ones. */
  around({ field, span }: Pick<Leaf, 'field' | 'span'>): ReadonlyMap<string, Slot> {
    if (!field.includes('[]')) return this.labelled;
    const slots = new Map<string, Slot>();
    const row = span && this.#layout.rowAt(span.start);
    for (const cell of row?.cells ?? []) {
      const header = this.#headerOf(row!.table, cell.column);
      if (header) slots.set(header.id, { label: header.label, value: cell });
    }
    return slots;
  }

  /** The ids of the slots that print what stands at `span`: its own, and any other with the same words. */
  holding(span: Span, slots: ReadonlyMap<string, Slot>): string[] {
    const { text } = this.#layout;
    const own =
      [...slots.values()].find(({ value }) => value.start < span.end && span.start < value.end)?.value ??
      span;
    const words = text.slice(own.start, own.end);
    const ids: string[] = [];
    for (const [id, { value }] of slots)
      if (value.end - value.start === words.length && text.startsWith(words, value.start)) ids.push(id);
    return ids;
  }

  /** What tells this layout from others: its labels, its columns and the headings at its top. */
  get features(): string[] {
    const { text, passages, tables } = this.#layout;
    const headings = passages
      .slice(0, MAX_HEADINGS)
      .flatMap(({ start, end }) => (end - start < MAX_HEADING_LENGTH ? text.slice(start, end) : []))
      .filter((heading) => !/[\d:]/.test(heading));
    const columns = tables
      .slice(0, MAX_HEADINGS)
      .flatMap((table) =>
        (table.rows.at(-1) ?? []).flatMap(({ column }) => this.#headerOf(table, column)?.id ?? []),
      );
    return [...new Set([...this.labelled.keys(), ...headings, ...columns])];
  }

  #headerOf(table: LayoutTable, column: number) {
    const known = this.#headers.get(table) ?? new Map<number, undefined>();
    this.#headers.set(table, known);
    if (!known.has(column)) {
      const cells = this.#layout.headersOf(table, column);
      const id = `| ${cells.map((cell) => this.#layout.textOf(cell).toLowerCase()).join(' | ')}`;
      this.#headers.get(table)!.set(column, cells.length > 0 ? { id, label: cells.at(-1)! } : undefined);
    }
    return known.get(column);
  }
}

/** A zero stands everywhere, so its place says nothing. */
export function isDistinctive({ value, extraction }: Leaf): boolean {
  return value !== 0 && !extraction?.reasons.some((reason) => reason === 'ambiguous' || reason === 'apart');
}

// Learning

/** What one document has to teach. */
export interface Observation {
  readonly rows: ReadonlyMap<string, readonly Figures[]>;
  readonly features: readonly string[];
  readonly company: readonly Company[];
  /** For each field that is empty or printed, the slots that hold it. Of a list, its first item speaks for all. */
  readonly fields: ReadonlyMap<string, { labels: readonly string[]; value: Scalar; isWhole: boolean }>;
}

/** One long list must not outvote the other documents. */
const MAX_ROWS_A_DOCUMENT = 100;
const MAX_FIELDS = 300;

export function observe(document: ReviewDocument, layout: Layout): Observation {
  const record = new PlacedRecord(document);
  const slots = new Slots(layout);
  const fields = new Map<string, { labels: string[]; value: Scalar; isWhole: boolean }>();
  for (const leaf of record.leaves) {
    const span = leaf.field.includes('[]') && !isDistinctive(leaf) ? undefined : standsAt(leaf);
    const { field, value } = leaf;
    if (fields.has(field) || fields.size >= MAX_FIELDS || !(span || (isEmpty(leaf) && !field.includes('[]'))))
      continue;
    const around = slots.around(leaf);
    const labels = span ? slots.holding(span, around) : [];
    const printed = around.get(labels[0]!)?.value;
    fields.set(field, {
      labels,
      value,
      isWhole: !!printed && printed.end - printed.start === span!.end - span!.start,
    });
  }
  const rows = [...rowsOf(record)].map(
    ([kind, all]) => [kind, all.slice(0, MAX_ROWS_A_DOCUMENT).map(({ figures }) => figures)] as const,
  );
  return { rows: new Map(rows), features: slots.features, fields, company: companyIn(record, layout) };
}

/** Fewer documents show no habit. */
const MIN_DOCUMENTS = 3;
/** A label is the usual one if the field stands under it in this share of the documents that print it. */
const USUAL_SHARE = 0.7;
/** Another label is no departure if the field stands under it this often, against the usual one. */
const ACCEPTED_SHARE = 0.4;
/** Two documents have one layout if they share this much of their features (the Jaccard index). */
const SAME_LAYOUT = 0.65;
const MAX_LAYOUTS = 100;

export function learnBatch(observations: readonly Observation[]): Batch {
  const rows = groupBy(
    observations.flatMap((one) => [...one.rows]),
    ([kind]) => kind,
  );
  const rules = [...rows]
    .filter(([, documents]) => documents.length > 1)
    .map(([kind, documents]) => [kind, discoverRules(documents.flatMap(([, own]) => own))] as const);

  const counts = countBy(observations.flatMap(({ features }) => features));
  const vocabulary = new Set([...counts.keys()].filter((feature) => counts.get(feature)! >= MIN_DOCUMENTS));
  const groups: { features: ReadonlySet<string>; members: Observation[] }[] = [];
  for (const observation of observations) {
    const features = observation.features.filter((feature) => vocabulary.has(feature));
    const group = mostAlike(groups, features);
    if (group) group.members.push(observation);
    else if (groups.length < MAX_LAYOUTS)
      groups.push({ features: new Set(features), members: [observation] });
  }
  const layouts = groups.map(({ features, members }) => ({ features, fields: usualLabels(members) }));
  const labels = new Map<string, Set<string>>();
  for (const { fields } of observations)
    for (const [field, use] of fields)
      for (const label of use.labels) obtain(labels, field, () => new Set()).add(label);
  const usualWords = learnUsualWords(observations.flatMap(({ company }) => company));
  return { rules: new Map(rules), vocabulary, layouts, labels, usualWords };
}

/** The layout that a document with these features has, if the batch knows it. */
export function layoutKindOf(
  { layouts, vocabulary }: Batch,
  features: readonly string[],
): LayoutKind | undefined {
  return mostAlike(
    layouts,
    features.filter((feature) => vocabulary.has(feature)),
  );
}

function mostAlike<T extends Pick<LayoutKind, 'features'>>(
  kinds: readonly T[],
  features: readonly string[],
): T | undefined {
  let [best, bestLikeness]: [T | undefined, number] = [undefined, SAME_LAYOUT];
  for (const kind of kinds) {
    let shared = 0;
    for (const feature of features) if (kind.features.has(feature)) shared++;
    const likeness = shared / (features.length + kind.features.size - shared);
    if (likeness > bestLikeness) [best, bestLikeness] = [kind, likeness];
  }
  return best;
}

function usualLabels(members: readonly Observation[]): Map<string, UsualLabel> {
  const usual = new Map<string, UsualLabel>();
  if (members.length < MIN_DOCUMENTS) return usual;
  for (const field of new Set(members.flatMap(({ fields }) => [...fields.keys()]))) {
    const uses = members.flatMap(({ fields }) => fields.get(field) ?? []);
    const counts = countBy(uses.flatMap(({ labels }) => labels));
    const [label, count] = [...counts].reduce((a, b) => (b[1] > a[1] ? b : a), ['', 0]);
    const chances = members.filter(({ features }) => features.includes(label)).length;
    if (count < Math.max(MIN_DOCUMENTS, USUAL_SHARE * chances)) continue;
    const under = uses.filter(({ labels }) => labels.includes(label));
    usual.set(field, {
      label,
      count,
      accepted: new Set([...counts.keys()].filter((other) => counts.get(other)! >= ACCEPTED_SHARE * count)),
      example: under[0]!.value,
      isWhole: 2 * under.filter(({ isWhole }) => isWhole).length > count,
    });
  }
  return usual;
}
