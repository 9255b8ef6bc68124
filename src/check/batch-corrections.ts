// Learns from the reviewer: works out what mistake a correction mended, and finds the same one in the other documents.

import type { Project, ReviewDocument } from '../model/document.ts';
import type { Scalar } from '../model/json.ts';
import { overlaps, type Span } from '../model/placement.ts';
import { itemPathOf, parentPath, type RecordEdit } from '../model/record.ts';
import type { Layout } from '../source/layout/layout.ts';
import { OpenedSource } from '../source/source.ts';
import { isVacant } from '../compare/values.ts';
import { isEmpty, PlacedRecord, standsAt, type Leaf } from './placed-record.ts';
import { Slots } from './batch-profile.ts';
import { states, valueIn } from './batch.ts';

export interface SameMistake {
  /** Its index in the project. */
  readonly document: number;
  readonly path: string;
  /** What the field holds now. Null when it is absent. */
  readonly value: Scalar;
  readonly edits: readonly RecordEdit[];
}

/** A field of a document, which may be absent from its record. */
type Candidate = Pick<Leaf, 'path' | 'field' | 'value' | 'span'> & {
  readonly isEmpty: boolean;
  /** The other value that stands where it belongs. */
  readonly shown?: Span;
};
/** The right value for a field, if it has the mistake. Reading a layout is costly, so it is asked for only if needed. */
type Mend = (candidate: Candidate, layout: () => Layout) => { value: Scalar; span?: Span } | undefined;

/**
 * After the value at `path` was corrected: the values of that field, on which nobody has decided, that have the same
 * mistake. Each comes with the edits that mend it from its own source.
 */
export function sameMistake({ documents }: Project, index: number, path: string): SameMistake[] {
  const corrected = documents[index] && new PlacedRecord(documents[index]).leafAt(path);
  const mend = corrected && mendFor(corrected, documents[index]!);
  if (!mend) return [];
  return documents.flatMap((document, at) => {
    let layout: Layout | undefined;
    return candidatesIn(document, corrected).flatMap((candidate): SameMistake[] => {
      const right = mend(candidate, () => (layout ??= new OpenedSource(document).layout));
      if (!right || right.value === candidate.value || (at === index && candidate.path === path)) return [];
      // Inserting a value where there is one sets it.
      const edit: RecordEdit = candidate.isEmpty
        ? {
            op: 'insert',
            path: candidate.path,
            value: right.value,
            ...(right.span && { spans: { '': right.span } }),
          }
        : { op: 'set', path: candidate.path, ...right };
      return [{ document: at, path: candidate.path, value: candidate.value, edits: [edit] }];
    });
  });
}

function candidatesIn(document: ReviewDocument, { field, path }: Leaf): Candidate[] {
  const record = new PlacedRecord(document);
  const dismissed = new Set(
    document.omissions?.flatMap((one) => (one.decision === 'rejected' ? one.path : [])),
  );
  const isAbsent =
    !field.includes('[]') && !record.tree.has(path) && record.tree.get(parentPath(path))?.type === 'object';
  if (isAbsent)
    return dismissed.has(path) ? [] : [{ path, field, value: null, span: undefined, isEmpty: true }];
  return (record.byField.get(field) ?? [])
    .filter((leaf) => !leaf.extraction?.decision && !dismissed.has(leaf.path))
    .map((leaf) => {
      const shown = leaf.extraction?.reasons.includes('value-differs') ? leaf.span : undefined;
      if (!isVacant(leaf.value)) return { ...leaf, span: standsAt(leaf), shown, isEmpty: false };
      // An empty field of an item is in the row of the item's other values.
      const item = record.tree.get(itemPathOf(leaf.path) ?? '-');
      return { ...leaf, span: item && record.leavesUnder(item).map(standsAt).find(Boolean), isEmpty: true };
    });
}

/** Undefined when the correction shows no pattern, as a figure that was mistyped does not. */
function mendFor(corrected: Leaf, document: ReviewDocument): Mend | undefined {
  const { extraction, value, node } = corrected;
  const earlier = node.inserted ? null : (node.value ?? null);
  if (!extraction || earlier === value) return undefined;
  const { start, end, status } = extraction.proposed ?? extraction;
  const earlierSpan = status === 'exact' && !isVacant(earlier) ? { start: start!, end: end! } : undefined;
  const byLabel = labelMend(corrected, earlier, earlierSpan, new OpenedSource(document).layout);
  if (byLabel) return byLabel;
  if (typeof earlier !== 'string' || isVacant(earlier)) return undefined;
  if (withDayAndMonthSwapped(earlier) !== value) {
    // Only a new spelling of the same words applies wherever they stand. Any other value must not overrule the source.
    const isRespelt = earlierSpan && (!corrected.span || overlaps(corrected.span, earlierSpan));
    return ({ value: given, span, shown }, layout) => {
      if (given !== earlier || (span && !isRespelt)) return undefined;
      return !shown || states({ label: shown, value: shown }, value, layout()) ? { value } : undefined;
    };
  }
  return ({ value: date, span }, layout) => {
    const swapped = withDayAndMonthSwapped(String(date));
    const isInFigures = span && /^\d\d?\D\d\d?\D\d+$/.test(layout().textOf(span));
    // It has the mistake if the model read its first figure as the one here did.
    const readsDayFirst = (iso: string, words: string) => Number(iso.slice(8)) === Number.parseInt(words, 10);
    const wasDayFirst = readsDayFirst(earlier, document.text.slice(start ?? 0, end ?? 0));
    return swapped && isInFigures && readsDayFirst(String(date), layout().textOf(span)) === wasDayFirst
      ? { value: swapped, span }
      : undefined;
  };
}

function withDayAndMonthSwapped(date: string): string | undefined {
  const [, year, month, day] = /^(\d{4})-(\d\d)-(0\d|1[0-2])$/.exec(date) ?? [];
  return year && `${year}-${day}-${month}`;
}

/** The model took the value from one label, or from none, and it belongs under another, or under none. */
function labelMend(
  corrected: Leaf,
  earlier: Scalar,
  earlierSpan: Span | undefined,
  layout: Layout,
): Mend | undefined {
  const slots = new Slots(layout);
  const around = [...slots.around({ field: corrected.field, span: corrected.span ?? earlierSpan })];
  const from = earlierSpan && around.find(([, slot]) => overlaps(slot.value, earlierSpan))?.[0];
  const stating = around.filter(
    ([id, slot]) => id !== from && valueIn(slot, corrected.value, layout) === corrected.value,
  );
  const [to] =
    stating.find(([, slot]) => corrected.span && overlaps(slot.value, corrected.span)) ?? stating[0] ?? [];
  const isCleared = isEmpty(corrected);
  if (isCleared ? from === undefined : to === undefined || (from === undefined && !isVacant(earlier)))
    return undefined;

  return (other, layoutOfOther) => {
    if (other.isEmpty !== isVacant(earlier) || (!other.isEmpty && !other.span)) return undefined;
    const own = new Slots(layoutOfOther());
    const ownSlots = own.around(other);
    if (from !== undefined && !own.holding(other.span!, ownSlots).includes(from)) return undefined;
    if (isCleared) return { value: corrected.value };
    const slot = ownSlots.get(to!);
    const value = slot && valueIn(slot, corrected.value, layoutOfOther());
    if (value === undefined || (!other.isEmpty && states(slot!, other.value, layoutOfOther())))
      return undefined;
    return { value, span: { start: slot!.value.start, end: slot!.value.end } };
  };
}
