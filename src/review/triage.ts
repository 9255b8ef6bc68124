// Finds groups of doubts that have one cause, so that one decision settles each group.

import { compareQuote, ELLIPSIS, isNotAQuote, isPlaceholder } from '../align/wording.ts';
import { neverQuotedFields } from '../check/judgement-review.ts';
import type { Project, ReviewDocument } from '../model/document.ts';
import { isBareValue, needsReview, type Extraction } from '../model/extraction.ts';
import type { Reason, Span } from '../model/placement.ts';
import { fieldOf } from '../model/record.ts';
import { difference } from '../text/difference.ts';
import { decide, editAll, type Address } from './edits.ts';
import { asJudgement, holdsWork, markJudgementField } from './value-edits.ts';

/** Rows in doubt for one cause, which one decision settles. */
export interface TriageGroup {
  /** The same for as long as the group exists. */
  readonly key: string;
  readonly title: string;
  /** What the decision does, in a sentence. */
  readonly effect: string;
  /** `ignore` makes the rows' field a judgement, which is not searched for. */
  readonly decision: 'accept' | 'reject' | 'ignore';
  readonly addresses: readonly Address[];
  /** A few of its strings, the most frequent first. */
  readonly examples: readonly string[];
}

type Cause = Pick<TriageGroup, 'key' | 'title' | 'effect' | 'decision'>;

/** How the extractions of a field or a class fared, decided or not, so that deciding some does not change the verdict. */
interface FieldCounts {
  total: number;
  exact: number;
  /** Nothing like them stands in the source, and nothing else stands where they belong. */
  absent: number;
}

/** Fewer rows are as quickly decided one by one. */
const SMALLEST_GROUP = 3;
const MAX_EXAMPLES = 3;
/** A field or class that no source holds may still have a few hits by chance. */
const ABSENT_SHARE = 0.8;
/** A class of descriptions is less than half word for word, and often absent. It takes some rows to tell. */
const DESCRIPTIONS = { fewestRows: 20, exactShare: 0.5, absentShare: 0.25 };
/** A near quote shares most of its characters with its span, or four words in a row. A longer string is not compared. */
const NEAR_QUOTE = { share: 0.75, run: /\S+(?: \S+){3}/, longest: 300 };

/** Something in the source contradicts the row, or people disagree on it. That is a question of its own. */
const OWN_QUESTIONS: readonly Reason[] = ['value-differs', 'conflict', 'source-changed', 'other-source'];

/** A template's slot that was left unfilled, as "[speaker]" is, or only a dash or a question mark. */
const SLOT = /^(?:\[[\p{L}_ ]+\]|<[\p{L}_ ]+>|\{\{?[\p{L}_ ]+\}\}?|[-–—?_.…]*)$/u;
/** Words in quotation marks within a description, as in: she says 'I will go'. */
const INNER_QUOTE = /(?:^|\s)["'“‘«]\S+ \S+ \S|「.{4}/u;
const SENTENCE_END = /[.!?;]["'’”)]*\s|[。！？；]|\n\s*\n/;

const PLACEHOLDERS: Cause = {
  key: 'placeholders',
  title: 'Placeholders instead of values',
  effect: 'Rejects them. In a record they become null.',
  decision: 'reject',
};
const SERIALISED: Cause = {
  key: 'serialised',
  title: 'Objects or lists instead of quotes',
  effect: 'Rejects them.',
  decision: 'reject',
};
const STITCHED: Cause = {
  key: 'stitched',
  title: 'Shortened quotes whose parts are all in the source',
  effect: 'Accepts them. Each part is word for word, and in order.',
  decision: 'accept',
};
const REPEATS: Cause = {
  key: 'repeats',
  title: 'Repeats of another extraction',
  effect: 'Rejects the repeats, and keeps the first of each.',
  decision: 'reject',
};

/** The groups worth offering, the largest first. A row is in one at most, and only while it is in doubt. */
export function triage(documents: readonly ReviewDocument[]): TriageGroup[] {
  const countsByField = countFields(documents);
  const unquoted = new Set(neverQuotedFields(documents).map(({ field }) => field));
  const groups = new Map<string, { cause: Cause; addresses: Address[]; strings: Map<string, number> }>();
  documents.forEach(({ text, extractions }, document) => {
    const originalOf = originalsAmong(extractions);
    extractions.forEach((row, index) => {
      if (!needsReview(row) || holdsWork(row)) return;
      // Where the source has another value under the field's label, the field is printed after all.
      const isMisread = isBareValue(row) && row.reasons.includes('value-differs');
      const isUnquoted =
        row.path !== undefined &&
        unquoted.has(fieldOf(row.path)) &&
        !isMisread &&
        !needsReview(asJudgement(row));
      if (!isUnquoted && hasAny(row, OWN_QUESTIONS)) return;
      const original = originalOf(row);
      const cause =
        causeInString(row) ??
        (isUnquoted ? neverQuoted(row.path) : null) ??
        causeInKind(row, countsByField.get(kindOf(row)), text, original) ??
        (isStitched(row, text) ? STITCHED : original && hasSameAttributes(row, original) ? REPEATS : null);
      if (!cause) return;
      let group = groups.get(cause.key);
      if (!group) groups.set(cause.key, (group = { cause, addresses: [], strings: new Map() }));
      group.addresses.push({ document, index });
      group.strings.set(row.extractionText, (group.strings.get(row.extractionText) ?? 0) + 1);
    });
  });
  return [...groups.values()]
    .filter(({ addresses }) => addresses.length >= SMALLEST_GROUP)
    .sort((a, b) => b.addresses.length - a.addresses.length)
    .map(({ cause, addresses, strings }) => {
      const commonest = [...strings].sort((a, b) => b[1] - a[1]).slice(0, MAX_EXAMPLES);
      return { ...cause, addresses, examples: commonest.map(([string]) => string) };
    });
}

/** Makes the group's decision. `group` must come from `triage` of this very state of the project. */
export function settleGroup(project: Project, { decision, addresses }: TriageGroup): Project {
  if (decision !== 'ignore')
    return editAll(project, addresses, decide(decision === 'accept' ? 'accepted' : 'rejected'));
  const row = addresses[0] && project.documents[addresses[0].document]!.extractions[addresses[0].index];
  return row ? markJudgementField(project, fieldOf(row.path!)) : project;
}

function neverQuoted(path: string): Cause {
  return {
    key: `field:${fieldOf(path)}`,
    title: `“${fieldOf(path).replace(/^\[\]\./, '')}” is not quoted from the source. Is it the model’s judgement?`,
    effect:
      'Counts its values as judgements, which are not searched for. They stay in the record as they are.',
    decision: 'ignore',
  };
}

function hasAny({ reasons }: Extraction, wanted: readonly Reason[]): boolean {
  return reasons.some((reason) => wanted.includes(reason));
}

function isRecordValue(row: Extraction): row is Extraction & { path: string } {
  return row.path !== undefined && isBareValue(row);
}

function kindOf(row: Extraction): string {
  return isRecordValue(row) ? `field:${fieldOf(row.path)}` : `class:${row.extractionClass ?? ''}`;
}

function countFields(documents: readonly ReviewDocument[]): Map<string, FieldCounts> {
  const countsByField = new Map<string, FieldCounts>();
  for (const { extractions } of documents) {
    for (const row of extractions) {
      if (row.added || causeInString(row)) continue;
      const kind = kindOf(row);
      let counts = countsByField.get(kind);
      if (!counts) countsByField.set(kind, (counts = { total: 0, exact: 0, absent: 0 }));
      const { status } = row.proposed ?? row;
      counts.total++;
      if (status === 'exact') counts.exact++;
      else if (status === 'none' && !hasAny(row, ['value-differs', 'too-long'])) counts.absent++;
    }
  }
  return countsByField;
}

/** A string that the source holds is a quote, whatever it looks like. */
function causeInString({ extractionText, status }: Extraction): Cause | null {
  if (status === 'exact') return null;
  const text = extractionText.trim();
  if (SLOT.test(text) || isPlaceholder(text)) return PLACEHOLDERS;
  return isNotAQuote(text) ? SERIALISED : null;
}

/** `original` is the extraction that it repeats, if any. */
function causeInKind(
  row: Extraction,
  counts: FieldCounts | undefined,
  text: string,
  original?: Extraction,
): Cause | null {
  if (!counts || row.reasons.includes('too-long')) return null;
  const { total, exact, absent } = counts;
  const key = kindOf(row);
  if (isRecordValue(row)) {
    return row.status === 'none' && !row.judgement && absent >= ABSENT_SHARE * total
      ? neverQuoted(row.path)
      : null;
  }
  const isDescriptions =
    absent >= ABSENT_SHARE * total ||
    (total >= DESCRIPTIONS.fewestRows &&
      exact < DESCRIPTIONS.exactShare * total &&
      absent >= DESCRIPTIONS.absentShare * total);
  if (!isDescriptions || row.extractionClass === null) return null;
  if (!mayBeQuote(row, text))
    return {
      key,
      title: `“${row.extractionClass}” is mostly in the model’s own words`,
      effect: 'Rejects those that are no quotes. Near quotes stay in the queue.',
      decision: 'reject',
    };
  if (!original) return null;
  return {
    key: `repeats:${key}`,
    title: `“${row.extractionClass}” repeats words more often than the source does`,
    effect: 'Rejects the extra copies. The first at each place stays.',
    decision: 'reject',
  };
}

/** Enough of it stands in the source that a person should look before it is thrown away. */
function mayBeQuote({ status, start, end, extractionText }: Extraction, text: string): boolean {
  if (INNER_QUOTE.test(extractionText)) return true;
  if (status !== 'partial') return status !== 'none';
  if (extractionText.length > NEAR_QUOTE.longest) return true;
  const pieces = difference(extractionText.toLowerCase(), text.slice(start!, end!).toLowerCase());
  const shared = pieces.filter(({ same }) => same).map(({ a }) => a);
  return (
    shared.join('').length >= NEAR_QUOTE.share * extractionText.length ||
    shared.some((piece) => NEAR_QUOTE.run.test(piece))
  );
}

/** Its only doubt is that it leaves something out, and what it leaves out cannot turn its meaning round. */
function isStitched({ parts, reasons, extractionText }: Extraction, text: string): boolean {
  if (!parts || reasons.length !== 1 || reasons[0] !== 'inexact') return false;
  const found = parts.map(({ start, end }) => text.slice(start, end));
  const pieces = extractionText.split(ELLIPSIS).filter((piece) => piece.trim());
  const isMarked = pieces.length === parts.length;
  const isWordForWord = isMarked
    ? pieces.every((piece, index) => compareQuote(piece.trim(), found[index]!).sameWords)
    : compareQuote(pieces.join(' '), found.join(' ')).sameWords;
  return (
    isWordForWord && parts.slice(1).every((part, index) => isSafeCut(text, parts[index]!, part, isMarked))
  );
}

/**
 * A cut may drop whole sentences. One that an ellipsis marks may also drop words of the sentences that it keeps, if
 * they hold no number or negation. It may never join the start of one sentence to the end of another.
 */
function isSafeCut(text: string, before: Span, after: Span, isMarked: boolean): boolean {
  const sentences = text.slice(before.end - 1, after.start).split(SENTENCE_END);
  const remnants = [sentences[0]!.slice(1), ...sentences.slice(1).slice(-1)];
  const dropped = remnants.filter((remnant) => /[\p{L}\p{N}]/u.test(remnant));
  if (dropped.length === 0) return true;
  if (!isMarked || dropped.length > 1) return false;
  const { numberDiffers, negationDiffers } = compareQuote('', dropped[0]!);
  return !numberDiffers && !negationDiffers;
}

/** For a quote that is flagged as a duplicate, finds the one that stays: the same string and class, at the same place. */
function originalsAmong(extractions: readonly Extraction[]): (row: Extraction) => Extraction | undefined {
  const identity = ({ start, end, extractionText, extractionClass }: Extraction) =>
    JSON.stringify([start, end, extractionText.toLowerCase(), extractionClass]);
  const isDuplicate = ({ reasons }: Extraction) => reasons.includes('duplicate');
  const starts = new Set(extractions.filter(isDuplicate).map(({ start }) => start));
  const firsts = extractions.filter(
    (row) => starts.has(row.start) && !isDuplicate(row) && row.decision !== 'rejected',
  );
  const originals = new Map(firsts.map((row) => [identity(row), row]));
  return (row) => (row.path === undefined && isDuplicate(row) ? originals.get(identity(row)) : undefined);
}

function hasSameAttributes(a: Extraction, b: Extraction): boolean {
  return JSON.stringify(a.attributes) === JSON.stringify(b.attributes);
}
