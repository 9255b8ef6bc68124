import { isPlaceholder } from '../../align/find/not-a-quote.ts';
import { compareQuote, type Difference } from '../../align/verify/compare-quote.ts';
import { explainPlace } from '../../align/verify/explain.ts';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import type { Reason } from '../../model/placement.ts';
import { REASON_LABELS } from '../../model/wording.ts';
import { clearDecision } from '../../store/review/edits.ts';
import { extractionColour } from '../common/colours.ts';
import { Icon } from '../common/icon.tsx';
import { store } from '../store.ts';
import { HEADLINE } from './layout.ts';

/** Comparing more than this would hold up the key that led here. */
const LONGEST_COMPARED = 5000;

/** The gravest first: an extraction is asked the question of its first reason here. */
const DOUBTS: Partial<Record<Reason, readonly [question: string, sentence: string]>> = {
  conflict: ['Which reviewer is right?', 'Take a version by its number, or decide anew.'],
  'other-label': [
    'Is it the right value for this field?',
    'It stands under another label than its key names.',
  ],
  'shared-figure': ['Which field does this figure belong to?', 'Two fields claim one figure.'],
  swapped: ['Are these two values swapped?', 'Each stands where the other belongs.'],
  unticked: ['Was this option chosen?', 'Its box is not ticked.'],
  'out-of-context': ['Is it the right value for this field?', 'It stands far from the words of its field.'],
  arithmetic: ['Which value is right?', 'It breaks a sum or a product that the other values obey.'],
  'breaks-schema': ['Which value is right?', 'The schema does not allow it.'],
  'against-evidence': ['Does this passage support it?', 'Its own evidence says otherwise.'],
  'unusual-label': [
    'Is it the right value for this field?',
    'In the other documents this field stands under another label.',
  ],
  'runs-differ': ['Which run is right?', 'Another run has another value.'],
  'review-differs': ['Which value is right?', 'An earlier review has another value.'],
  'listed-twice': ['Is this item listed too often?', 'The source has it fewer times than the record does.'],
  'invented-item': ['Is this item in the source?', 'None of its values is borne out.'],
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
  'unsure-scan': [
    'Does the page say this?',
    'The words here were hard to read. Check them against the page.',
  ],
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
const GRAVEST_FIRST = Object.keys(DOUBTS) as Reason[];
/** A reason goes untold beside one that says the same more precisely. */
const TOLD_BY: Partial<Record<Reason, readonly Reason[]>> = {
  inexact: ['negation-differs', 'value-differs', 'number-differs'],
  'number-differs': ['value-differs'],
};

function reasonsToTell(reasons: readonly Reason[]): Reason[] {
  const has = (reason: Reason) => reasons.includes(reason);
  return GRAVEST_FIRST.filter((reason) => has(reason) && !TOLD_BY[reason]?.some(has));
}

function sentenceOn(reason: Reason, { status, parts, path, extractionText }: Extraction): string {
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
  /** A person has placed it on another value. */
  isMismatch: boolean;
  /** It is an end of a relation. */
  isRelated: boolean;
}

/** The one thing to answer and why it is asked, or else how the extraction stands. */
export function Question({ text, extraction, isMismatch, isRelated }: Props) {
  const { reasons, status, decision, audited } = extraction;
  const isOpen = needsReview(extraction);
  // A boolean or an empty value that a person edited was never searched for.
  const told = extraction.added && !isOpen ? [] : reasonsToTell(reasons);
  const remarks = explainPlace(text, extraction);
  const sentencesFor = (reason: Reason | null) =>
    remarks.filter((remark) => remark.reason === reason).map(({ sentence }) => sentence);
  const explained = told.flatMap((reason) => {
    const own = sentencesFor(reason === 'value-differs' ? 'number-differs' : reason);
    if (reason === 'apart' && isRelated) return ENDS_APART[1];
    return own.length > 0 ? own : sentenceOn(reason, extraction);
  });
  const labels = [...told.map((reason) => REASON_LABELS[reason]), ...(audited ? ['Audit'] : [])];
  const sentences = isMismatch
    ? ['The place that you chose has another value than the model gave.']
    : isOpen
      ? [
          ...explained,
          audited && told.length === 0 && AUDITED,
          status === 'exact' && surfaceRemark(text, extraction),
        ]
      : [told.length === 0 && remarkOn(text, extraction)];
  return (
    <div>
      {labels.length > 0 && (
        <p className="text-xs font-medium short:sr-only" style={{ color: extractionColour(extraction).hue }}>
          {labels.join(' · ')}
        </p>
      )}
      <div className="flex items-center justify-between gap-2">
        <h2 className={HEADLINE}>
          {isMismatch
            ? 'Use the value that stands there?'
            : isOpen
              ? told[0]
                ? (told[0] === 'apart' && isRelated ? ENDS_APART : DOUBTS[told[0]]!)[0]
                : 'Is this right?'
              : outcomeOf(extraction)}
        </h2>
        {decision && !isMismatch && (
          <button
            className="button-quiet button-small"
            title="Backspace"
            onClick={() => clearDecision(store)}
          >
            <Icon name="undo" /> Clear decision
          </button>
        )}
      </div>
      <p className="wrap-anywhere text-soft empty:hidden max-wide:short:sr-only">
        {sentences.filter(Boolean).join(' ')}
      </p>
      <p className="mt-1 wrap-anywhere text-doubt empty:hidden">{sentencesFor(null).join(' ')}</p>
    </div>
  );
}

function outcomeOf({ decision, correctedValue, added, start }: Extraction): string {
  if (decision === 'rejected') return 'Rejected';
  if (correctedValue !== undefined) return 'Corrected';
  if (added && start === null) return 'Not checked';
  return decision ? 'Accepted' : 'Found in the source';
}

function remarkOn(text: string, extraction: Extraction): string {
  const { added, status, restated, start, end, extractionText } = extraction;
  if (start === null) return 'It has no place in the source.';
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
