// One cause is one question. Findings that share a group are answered together, and so are omissions. Here are the
// members of a question, the answers that its findings offer, and what taking one does to the document.

import type { SameMistake } from '../check/batch-corrections.ts';
import type { ReviewDocument } from '../model/document.ts';
import { currentValue, isBareValue, needsReview, type Extraction } from '../model/extraction.ts';
import { openOmissions, type Finding, type Omission } from '../model/finding.ts';
import type { Scalar } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { fieldOf, isWithin, itemPathOf, recordTree, type RecordEdit } from '../model/record.ts';
import { queueOf } from './queue.ts';
import { applyEdits } from './record-edits.ts';
import { isHardToRead } from './value-in-source.ts';
import { isUnfilled } from './value-types.ts';

/** A way to mend the record. */
export type Fix = { readonly edits: readonly RecordEdit[] } & (
  | { readonly kind: 'value'; readonly value: Scalar; readonly span?: Span }
  | { readonly kind: 'reading'; readonly value: Scalar }
  | { readonly kind: 'remove'; readonly path: string }
  | { readonly kind: 'swap' | 'several' }
);

const isOtherRuns = ({ reason }: Finding) => reason === 'runs-differ';

/** The finding that `extraction` is asked about, when it shares that with others. Findings come gravest first. */
export function sharedFinding(extraction: Extraction): Finding | undefined {
  return needsReview(extraction) ? extraction.findings?.find(({ group }) => group !== undefined) : undefined;
}

/** The indices of the extractions that one answer about the one at `index` settles, with that one. */
export function membersOf(document: ReviewDocument, index: number): number[] {
  const own = document.extractions[index];
  const group = own && sharedFinding(own)?.group;
  if (group === undefined) return own ? [index] : [];
  return queueOf(document, 'all').filter((at) => {
    const { findings, audited, versions } = document.extractions[at]!;
    return at === index || (!audited && !versions && findings?.some((finding) => finding.group === group));
  });
}

/** The open omissions that one answer about `own` settles, with `own`. */
export function omissionsWith(document: ReviewDocument, own: Omission): readonly Omission[] {
  if (own.decision !== null || own.group === undefined) return [own];
  return openOmissions(document).filter(({ group }) => group === own.group);
}

/**
 * The record's boolean, if `omission` is another run's answer in its place. A boolean has no extraction that could be
 * flagged, so the disagreement is queued as an omission.
 */
export function disputedBoolean(document: ReviewDocument, { path }: Omission): boolean | undefined {
  const { value } = recordTree(document).get(path) ?? {};
  return typeof value === 'boolean' ? value : undefined;
}

function fixFrom(edits: readonly RecordEdit[], { path }: Extraction, reason?: Finding['reason']): Fix {
  const [first, second] = edits;
  if (!second && first?.op === 'remove') return { kind: 'remove', path: first.path, edits };
  if (!second && first?.op === 'set' && first.path === path)
    return { kind: 'value', value: first.value, span: first.span, edits };
  return { kind: reason === 'swapped' ? 'swap' : 'several', edits };
}

/**
 * `extraction`, with its fixes cut down to the values that are still open. A finding may be older than a decision on
 * its other value, and must not overwrite that.
 */
export function withOpenFixes({ extractions }: ReviewDocument, extraction: Extraction): Extraction {
  const isDecided = ({ op, path }: RecordEdit) =>
    op === 'set' &&
    path !== extraction.path &&
    extractions.some((row) => row.path === path && row.decision !== null);
  if (!extraction.findings?.some(({ fix }) => fix?.some(isDecided))) return extraction;
  const findings = extraction.findings.map((finding) => ({
    ...finding,
    fix: finding.fix?.filter((edit) => !isDecided(edit)),
  }));
  return { ...extraction, findings };
}

/** What the checks suggest for a value in doubt. Another run's value is a second opinion, and comes last. */
export function suggestedFix(extraction: Extraction): Fix | undefined {
  const { path, findings = [], suggestedValue } = extraction;
  if (path === undefined || !needsReview(extraction)) return undefined;
  const finding = findings.find((one) => one.fix?.length && !isOtherRuns(one));
  if (finding) return fixFrom(finding.fix!, extraction, finding.reason);
  if (suggestedValue === undefined) return otherReading(extraction);
  const other = otherRunsFix(extraction);
  if (other?.kind === 'value' && other.value === suggestedValue) return other;
  return fixFrom([{ op: 'set', path, value: suggestedValue }], extraction);
}

/** A date whose day and month may be the other way round has only one other reading. */
function otherReading(extraction: Extraction): Fix | undefined {
  const value = currentValue(extraction);
  if (!extraction.reasons.includes('day-or-month') || typeof value !== 'string') return undefined;
  const turned = value.replace(/^(\d{4})-(\d\d)-(0[1-9]|1[0-2])/, '$1-$3-$2');
  return turned === value
    ? undefined
    : { kind: 'reading', value: turned, edits: [{ op: 'set', path: extraction.path!, value: turned }] };
}

/** What another run has in its place. */
export function otherRunsFix(extraction: Extraction): Fix | undefined {
  const finding = extraction.findings?.find((one) => one.fix?.length && isOtherRuns(one));
  return finding && fixFrom(finding.fix!, extraction);
}

/** The path of the item that holds `extraction`, if a check wants it removed, or none of its values is borne out. */
export function unfoundedItem(document: ReviewDocument, extraction: Extraction): string | undefined {
  const fix = suggestedFix(extraction);
  if (fix?.kind === 'remove') return fix.path;
  const item = extraction.path && isBareValue(extraction) ? itemPathOf(extraction.path) : undefined;
  const isBorneOut = (row: Extraction) =>
    row.decision === 'accepted' ||
    (row.decision === null &&
      row.start !== null &&
      !row.reasons.some((reason) => reason === 'value-differs' || reason === 'apart'));
  if (!item || isBorneOut(extraction) || isUnfilled(currentValue(extraction)) || extraction.judgement)
    return undefined;
  const isInside = ({ path }: Extraction) => path !== undefined && isWithin(path, item);
  return document.extractions.some((row) => isInside(row) && isBorneOut(row)) ? undefined : item;
}

/** Takes `fix` as the answer about the extraction at `index`. Members that it leaves alone stand, unless they have other doubts. */
export function answerWith(document: ReviewDocument, index: number, fix: Fix): ReviewDocument {
  const shared = sharedFinding(document.extractions[index]!);
  const members = shared?.fix === fix.edits ? membersOf(document, index) : [];
  const settled = new Set(
    members
      .map((at) => document.extractions[at]!)
      .filter(({ reasons }) => reasons.every((reason) => reason === shared!.reason))
      .map(({ id }) => id),
  );
  const edited = applyEdits(document, fix.edits);
  if (edited === document) return document;
  const extractions = edited.extractions.map((row): Extraction =>
    settled.has(row.id) && row.decision === null ? { ...row, decision: 'accepted' } : row,
  );
  return { ...edited, extractions };
}

/**
 * The other values in the queue that are doubted as `asked` is, each with its own fix: they are of its field, have its
 * finding, and their fixes set the same fields. Words that were hard to read have to be looked at, and are left out.
 */
export function sameFinding(documents: readonly ReviewDocument[], asked: Extraction): SameMistake[] {
  const kindOf = (row: Extraction) => {
    const edits = suggestedFix(row)?.edits;
    const finding = row.findings?.find(({ fix }) => fix === edits);
    if (!finding || isOtherRuns(finding) || !edits?.every(({ op }) => op === 'set')) return undefined;
    return JSON.stringify([
      finding.reason,
      fieldOf(row.path!),
      edits.map(({ path }) => fieldOf(path)).sort(),
    ]);
  };
  const kind = kindOf(asked);
  if (kind === undefined) return [];
  return documents.flatMap((held, document) =>
    queueOf(held).flatMap((index) => {
      const row = held.extractions[index]!;
      if (kindOf(row) !== kind || row.audited || row.versions) return [];
      const { edits } = suggestedFix(row)!;
      const isIllegible = edits.some(
        (edit) => edit.op === 'set' && edit.span && isHardToRead(held, edit.span),
      );
      return isIllegible ? [] : { document, path: row.path!, value: currentValue(row)!, edits };
    }),
  );
}
