// The words of the inspector's question: which doubt is asked, how, and with what evidence.

import { compareQuote, explainPlace, isPlaceholder, type Difference } from '../../align/wording.ts';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import { doubtOf, type CheckReason } from '../../model/finding.ts';
import type { Reason } from '../../model/placement.ts';
import { REASON_LABELS } from '../../model/wording.ts';
import { sharedFinding, suggestedFix } from '../../review/question.ts';
import { isUnfilled } from '../../review/value-types.ts';
import type { Round } from '../../store/review/round.ts';
import { extractionColour } from '../common/colours.ts';
import { Headline, ShowButton } from './frame.tsx';

/** Comparing more than this would hold up the key that led here. */
export const LONGEST_COMPARED = 5000;

export const SUPPORT_QUESTION = 'Does this passage support it?';

const RIGHT_FOR_FIELD = 'Is it the right value for this field?';

/** A check's finding brings its own evidence. */
const CHECK_QUESTIONS: Partial<Record<CheckReason, string>> = {
  'shared-figure': 'Which field does this figure belong to?',
  swapped: 'Are these two values swapped?',
  unticked: 'Was this option chosen?',
  'leading-zeros': 'Do the zeros belong to it?',
  'other-sign': 'Is its sign right?',
  arithmetic: 'Which value is right?',
  'breaks-schema': 'Which value is right?',
  'against-evidence': SUPPORT_QUESTION,
  'row-differs': 'Are its figures right?',
  'runs-differ': 'Which run is right?',
  'review-differs': 'Which value is right?',
  'listed-twice': 'Is this item listed too often?',
  'invented-item': 'Is this item in the source?',
};

/** The other doubts, the gravest first. */
const DOUBTS: Partial<Record<Reason, readonly [question: string, sentence: string]>> = {
  conflict: ['Which reviewer is right?', 'Take a version by its number, or decide anew.'],
  'unsure-scan': [
    'Does the page say this?',
    'The words here were hard to read. Check them against the picture.',
  ],
  'negation-differs': [
    'Does the source say the opposite?',
    'One of the two has a negation that the other lacks.',
  ],
  'value-differs': ['Which value is right?', 'The source has another value here.'],
  'number-differs': ['Which number is right?', 'A number or sign is not the one in the source.'],
  'source-changed': [
    'Does the new text still say this?',
    'The text that it stood on has changed or vanished.',
  ],
  'other-source': ['Does it count from this source?', 'It stands here, but the model named another source.'],
  'meaning-differs': ['Does it mean the same here?', 'The words are there, but may mean something else.'],
  apart: [
    'Does it belong to this row?',
    'It stands in the source, but not with the other values of its row.',
  ],
  'not-a-quote': [
    'Is this worth keeping?',
    'It is empty, a placeholder, or data rather than words from the source.',
  ],
  'too-long': [
    'Is this in the source?',
    'It is longer than the limit in Settings, so it was not searched for.',
  ],
  'not-found': ['Is this in the source?', 'Select its text there, reject it, or accept it without a place.'],
  'context-not-found': ['Is this the right place?', 'The quote that came with it is not in the source.'],
  'day-or-month': [
    'Is the day or the month first?',
    'The date reads both ways, and the source does not show which is meant.',
  ],
  'which-currency': ['Is this the right currency?', 'The sign in the source stands for several currencies.'],
  unconfirmed: ['Is this right?', 'It was placed by hand, and its decision was cleared.'],
  'unit-in-doubt': [
    'Are these the right words?',
    'The file gave only offsets, and they may be counted in another unit than its format’s.',
  ],
  duplicate: ['Is this a repeat?', 'The model gave this string more often than the source has it.'],
  'out-of-order': [
    'Is this the right place?',
    'It stands far from its neighbours in the list, so the words may be there by chance.',
  ],
  ambiguous: [
    'Is this the right place?',
    'It fits more than one place, and the order of the list does not settle which.',
  ],
  inexact: ['Does the source say the same?', 'Its wording is a little different.'],
};
const ENDS_APART = [
  'Does the source relate them?',
  'No sentence or row holds both ends of its relation.',
] as const;
/** These are asked before any finding, whose evidence they put in doubt. */
const OVERRIDING: readonly Reason[] = ['conflict', 'unsure-scan'];
/** A reason goes untold beside one that says the same more precisely. */
const TOLD_BY: Partial<Record<Reason, readonly Reason[]>> = {
  inexact: ['negation-differs', 'value-differs', 'number-differs', 'invented-item'],
  'value-differs': ['other-label', 'swapped'],
  'number-differs': ['value-differs'],
  'not-found': ['invented-item'],
  apart: ['invented-item', 'swapped'],
};

/** The first is the one that is asked. Findings come gravest first, and one that is shared is asked of all alike. */
function reasonsToTell(extraction: Extraction): Reason[] {
  const { reasons, findings = [] } = extraction;
  const has = (reason: Reason | undefined): reason is Reason =>
    reason !== undefined && reasons.includes(reason);
  const ordered = [
    ...OVERRIDING,
    sharedFinding(extraction)?.reason,
    ...findings.map(({ reason }) => reason),
    ...(Object.keys(DOUBTS) as Reason[]),
    ...reasons,
  ];
  return [...new Set(ordered)].filter(has).filter((reason) => !TOLD_BY[reason]?.some(has));
}

function sentenceOn(reason: Reason, { status, parts, path, extractionText }: Extraction): string {
  if (reason === 'value-differs' && status === 'manual') return 'The place that you chose has another value.';
  if (reason === 'inexact' && status === 'partial')
    return parts
      ? 'Its parts stand apart in the source. Check what it leaves out.'
      : 'Only a part of it stands in the source.';
  if (reason === 'not-a-quote' && isPlaceholder(extractionText.trim()))
    return path === undefined
      ? 'It is a placeholder, which says that the model found nothing.'
      : 'It is a placeholder. Reject it to make it null, or select the real value in the source.';
  if (reason === 'not-found' && path !== undefined)
    return 'Select the right value in the source, type it, or reject it to make it null.';
  return DOUBTS[reason]?.[1] ?? '';
}

const AUDITED =
  'Nothing was flagged here. It was drawn at random, so that the report can say how far to trust the rest.';

const DIFFERENCES: Record<Difference, string> = {
  case: 'case',
  accents: 'accents',
  spacing: 'spacing',
  punctuation: 'punctuation',
  form: 'character form',
  hyphenation: 'hyphenation',
  markup: 'markup',
};

interface Props {
  text: string;
  extraction: Extraction;
  round: Round | null;
  /** It is an end of a relation. */
  isRelated: boolean;
}

/** The one thing to answer and why it is asked, or else how the extraction stands. */
export function Question({ text, extraction, round, isRelated }: Props) {
  const { status, decision, audited, judgement, reviewer, findings = [] } = extraction;
  const isOpen = needsReview(extraction);
  // A boolean or an empty value that a person edited was never searched for.
  const told = extraction.added && !isOpen ? [] : reasonsToTell(extraction);
  const remarks = explainPlace(text, extraction);
  const sentencesFor = (reason: Reason | null) =>
    remarks.filter((remark) => remark.reason === reason).map(({ sentence }) => sentence);
  const explained = told.flatMap((reason) => {
    if (findings.some((finding) => finding.reason === reason)) return [];
    const own = sentencesFor(reason === 'value-differs' ? 'number-differs' : reason);
    if (reason === 'apart' && isRelated) return ENDS_APART[1];
    return own.length > 0 ? own : sentenceOn(reason, extraction);
  });
  const labels = [...told.map((reason) => REASON_LABELS[reason]), ...(audited ? ['Audit'] : [])];
  const sentences = isOpen
    ? [
        ...explained,
        audited && told.length === 0 && AUDITED,
        status === 'exact' && surfaceRemark(text, extraction),
      ]
    : [
        told.length === 0 && remarkOn(text, extraction),
        round?.kind === 'risk' && !decision && riskRemark(extraction),
      ];

  function headline(): string {
    const [reason] = told;
    if (decision || !(isOpen || round)) return outcomeOf(extraction);
    if (round && judgement) return SUPPORT_QUESTION;
    if (!reason || (round && doubtOf(told) === 'place')) return 'Is this right?';
    if (reason === 'apart' && isRelated) return ENDS_APART[0];
    if (reason === 'swapped' && suggestedFix(extraction)?.kind === 'value') return 'Which value is right?';
    return DOUBTS[reason]?.[0] ?? CHECK_QUESTIONS[reason as CheckReason] ?? RIGHT_FOR_FIELD;
  }

  return (
    <div className="wrap-anywhere">
      {labels.length > 0 && (
        <p className="text-xs font-medium short:sr-only" style={{ color: extractionColour(extraction).hue }}>
          {labels.join(' · ')}
        </p>
      )}
      <Headline undoing={decision && 'Clear decision'}>{headline()}</Headline>
      {isOpen &&
        findings.map(({ evidence, span, reason }) => (
          <p key={evidence} className="text-soft">
            {evidence}
            {reason !== 'runs-differ' && <ShowButton span={span} />}
          </p>
        ))}
      <p className="text-soft empty:hidden">
        {[...sentences, reviewer && `Reviewed by ${reviewer}.`].filter(Boolean).join(' ')}
      </p>
      <p className="mt-1 text-doubt empty:hidden">{sentencesFor(null).join(' ')}</p>
    </div>
  );
}

function riskRemark({ risk = 0 }: Extraction): string {
  return `The chance that it is wrong all the same is put at ${Math.max(1, Math.round(risk * 100))}%.`;
}

function outcomeOf({
  decision,
  correctedValue,
  added,
  start,
  judgement,
  computed,
  value,
}: Extraction): string {
  if (decision === 'rejected') return 'Rejected';
  if (correctedValue !== undefined) return 'Corrected';
  if (added && start === null && !judgement) return 'Not checked';
  if (decision) return 'Accepted';
  if (judgement) return 'Not checked';
  if (computed) return 'Follows from other values';
  return start === null && isUnfilled(value) ? 'This field is empty' : 'Found in the source';
}

function remarkOn(text: string, extraction: Extraction): string {
  const { added, status, restated, start, end, extractionText, judgement, computed, value, decision } =
    extraction;
  if (judgement) return 'It is the model’s judgement, which no search can bear out.';
  if (computed) return 'It is not printed, but the other values give it.';
  if (start === null && !decision && isUnfilled(value))
    return 'It is a placeholder. To fill it, select its text in the source and press M, or type it below.';
  if (start === null) return 'It has no place in the source.';
  if (status === 'manual' && extraction.correctedValue !== undefined) return '';
  if (status === 'manual') return added ? 'Added by hand.' : 'Placed by hand.';
  if (restated) return 'The source has the same value, written another way.';
  if (text.slice(start, end!) === extractionText) return 'The source has exactly these words.';
  return surfaceRemark(text, extraction) ?? 'The source has the same words.';
}

function surfaceRemark(text: string, { start, end, extractionText, restated }: Extraction): string | null {
  const span = text.slice(start ?? 0, end ?? 0);
  if (restated || span === extractionText || span.length > LONGEST_COMPARED) return null;
  const names = compareQuote(extractionText, span).differences.map((difference) => DIFFERENCES[difference]);
  if (names.length === 0) return null;
  return `The source has the same words, apart from ${new Intl.ListFormat('en').format(names)}.`;
}
