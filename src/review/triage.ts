import { isNotAQuote } from '../align/find/not-a-quote.ts';
import { compareQuote } from '../align/verify/compare-quote.ts';
import { ELLIPSIS } from '../align/verify/meanings.ts';
import type { Project, ReviewDocument } from '../model/document.ts';
import { type Extraction, isBareValue, needsReview } from '../model/extraction.ts';
import type { Reason, Span } from '../model/placement.ts';
import { fieldOf } from '../model/record.ts';
import { type Address, decide, editAll, removeExtractions } from './edits.ts';
import { holdsWork } from './value-edits.ts';

/** Rows in doubt for one cause, which one decision settles. */
export interface TriageGroup {
  /** The same for as long as the group exists. */
  readonly key: string;
  readonly title: string;
  /** What the decision does, in a sentence. */
  readonly effect: string;
  /** `ignore` takes the rows out of the check, and leaves their values in the record. */
  readonly decision: 'accept' | 'reject' | 'ignore';
  readonly addresses: readonly Address[];
  /** A few of its strings, the most frequent first. */
  readonly examples: readonly string[];
}

type Cause = Pick<TriageGroup, 'key' | 'title' | 'effect' | 'decision'>;

/** How the extractions of a field or a class fared, decided or not, so that deciding some does not change the verdict. */
interface Census {
  total: number;
  exact: number;
  /** Nothing like them stands in the source, and nothing else stands where they belong. */
  absent: number;
}

/** Fewer rows are as quickly decided one by one. */
const SMALLEST_GROUP = 3;
const MOST_EXAMPLES = 3;
/** A field or class that no source holds may still have a few hits by chance. */
const ABSENT_SHARE = 0.8;
/** A class of descriptions is less than half word for word, and often absent. It takes some rows to tell. */
const DESCRIPTIONS = { fewestRows: 20, exactShare: 0.5, absentShare: 0.25 };

/** Something in the source contradicts the row, or people disagree on it. That is a question of its own. */
const OWN_QUESTIONS: readonly Reason[] = ['value-differs', 'conflict', 'source-changed', 'other-source'];
const BY_CHANCE: readonly Reason[] = ['duplicate', 'out-of-order'];

/** What models write for "nothing", in lower case and without the marks around it. */
const PLACEHOLDER = new RegExp(
  `^(?:${[
    'n/?a|n\\.a|none|null|nil|nan|undefined|empty|missing|tb[acd]|unknown|unspecified|unavailable|unnamed',
    '(?:not|none) (?:\\w+ly )?(?:applicable|available|specified|mentioned|provided|stated|found|given|reported|known|listed|disclosed)(?: in (?:the )?\\w+)?',
    'no (?:data|information|value|answer|mention)(?: \\w+)?',
    'unbekannt|keine angaben?|k\\. ?a|inconnue?|non (?:spécifié|précisé|mentionné|disponible)e?',
    'desconocid[oa]|desconhecid[oa]|(?:no|não) (?:especificad[oa]|mencionad[oa]|disponible|disponível|aplica|informad[oa])',
    '未知|未提及|未提供|无|不明|なし|該当なし',
  ].join('|')})$`,
);
/** A template's slot that was left unfilled, as "[speaker]" is, or only a dash or a question mark. */
const SLOT = /^(?:\[[\p{L}_ ]+\]|<[\p{L}_ ]+>|\{\{?[\p{L}_ ]+\}\}?|[-–—?_.…]*)$/u;
const LONGEST_PLACEHOLDER = 60;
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
  const censuses = takeCensus(documents);
  const groups = new Map<string, { cause: Cause; addresses: Address[]; strings: Map<string, number> }>();
  documents.forEach(({ text, extractions }, document) => {
    const isRepeat = repeatsAmong(extractions);
    extractions.forEach((row, index) => {
      if (!needsReview(row) || holdsWork(row) || hasAny(row, OWN_QUESTIONS)) return;
      const cause =
        causeInString(row) ??
        causeInKind(row, censuses.get(kindOf(row)), text) ??
        (isStitched(row, text) ? STITCHED : isRepeat(row) ? REPEATS : null);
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
      const commonest = [...strings].sort((a, b) => b[1] - a[1]).slice(0, MOST_EXAMPLES);
      return { ...cause, addresses, examples: commonest.map(([string]) => string) };
    });
}

/** Makes the group's decision. `group` must come from `triage` of this very state of the project. */
export function settleGroup(project: Project, { decision, addresses }: TriageGroup): Project {
  if (decision !== 'ignore')
    return editAll(project, addresses, decide(decision === 'accept' ? 'accepted' : 'rejected'));
  const rows = new Set(addresses.map((at) => project.documents[at.document]!.extractions[at.index]));
  const documents = project.documents.map((document) => removeExtractions(document, (row) => rows.has(row)));
  return { ...project, documents };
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

function takeCensus(documents: readonly ReviewDocument[]): Map<string, Census> {
  const censuses = new Map<string, Census>();
  for (const { extractions } of documents) {
    for (const row of extractions) {
      if (row.added || causeInString(row)) continue;
      const kind = kindOf(row);
      let census = censuses.get(kind);
      if (!census) censuses.set(kind, (census = { total: 0, exact: 0, absent: 0 }));
      const { status } = row.proposed ?? row;
      census.total++;
      if (status === 'exact') census.exact++;
      else if (status === 'none' && !hasAny(row, ['value-differs', 'too-long'])) census.absent++;
    }
  }
  return censuses;
}

/** A string that the source holds is a quote, whatever it looks like. */
function causeInString({ extractionText, status }: Extraction): Cause | null {
  if (status === 'exact') return null;
  const text = extractionText.trim();
  if (text.length <= LONGEST_PLACEHOLDER) {
    const bare = text.toLowerCase().replace(/^[[(<"'*]+|[\])>"'*.]+$/g, '');
    if (SLOT.test(text) || PLACEHOLDER.test(bare)) return PLACEHOLDERS;
  }
  return isNotAQuote(text) ? SERIALISED : null;
}

function causeInKind(row: Extraction, census: Census | undefined, text: string): Cause | null {
  if (!census || row.reasons.includes('too-long')) return null;
  const { total, exact, absent } = census;
  const key = kindOf(row);
  if (isRecordValue(row)) {
    if (row.status !== 'none' || absent < ABSENT_SHARE * total) return null;
    const title = `Values of “${fieldOf(row.path)}” that are not in the source`;
    return {
      key,
      title,
      effect: 'Stops checking them. They stay in the record as they are.',
      decision: 'ignore',
    };
  }
  const isDescriptions =
    absent >= ABSENT_SHARE * total ||
    (total >= DESCRIPTIONS.fewestRows &&
      exact < DESCRIPTIONS.exactShare * total &&
      absent >= DESCRIPTIONS.absentShare * total);
  // A near match with a place of its own may be a real quote, and an exact one only asks which occurrence.
  const isUnfounded = row.status === 'none' || row.status === 'partial' || hasAny(row, BY_CHANCE);
  if (!isDescriptions || !isUnfounded || row.extractionClass === null || isStitched(row, text)) return null;
  const title = `“${row.extractionClass}” is mostly in the model’s own words`;
  return {
    key,
    title,
    effect: 'Rejects those that have no place of their own in the source.',
    decision: 'reject',
  };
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

/** Tells whether a quote says nothing that another one, which stays, does not say at the same place. */
function repeatsAmong(extractions: readonly Extraction[]): (row: Extraction) => boolean {
  const identity = ({ start, end, extractionText, extractionClass, attributes }: Extraction) =>
    JSON.stringify([start, end, extractionText, extractionClass, attributes]);
  const isDuplicate = ({ reasons }: Extraction) => reasons.includes('duplicate');
  const starts = new Set(extractions.filter(isDuplicate).map(({ start }) => start));
  const firsts = extractions.filter(
    (row) => starts.has(row.start) && !isDuplicate(row) && row.decision !== 'rejected',
  );
  const kept = new Set(firsts.map(identity));
  return (row) => row.path === undefined && isDuplicate(row) && kept.has(identity(row));
}
