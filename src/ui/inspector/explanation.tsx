import { compareQuote, type Difference } from '../../align/verify/compare-quote.ts';
import type { Reason } from '../../model/placement.ts';
import type { Extraction } from '../../model/extraction.ts';
import { REASON_LABELS } from '../../model/wording.ts';
import { coloured, statusColour } from '../common/colours.ts';

/** ComparisonState more than this would hold up the key that led here. */
const LONGEST_COMPARED = 5000;

const SENTENCES: Record<Reason, string> = {
  'number-differs': 'A number or sign is not the one in the source.',
  'negation-differs': 'One of the two has a negation that the other lacks.',
  'source-changed': 'The text that it stood on has changed or vanished.',
  'unit-in-doubt': 'The file gave only offsets, and they may be counted in another unit than its format’s.',
  ambiguous: 'It fits more than one place, and the order of the list does not settle which.',
  'out-of-order': 'It stands far from its neighbours in the list, so the words may be there by chance.',
  duplicate: 'The model gave this string more often than the source has it.',
  inexact: 'The source says it a little differently.',
  'value-differs': 'The source has another value here.',
  apart: 'It stands in the source, but not with the other values of its row.',
  'meaning-differs': 'The words are there, but may mean something else in this place.',
  'context-not-found': 'The quote that came with it is not in the source.',
  'unsure-scan': 'The words here were hard to read. Check them against the page.',
  'other-source': 'It stands in another source than the one that it names.',
  conflict: 'Two reviewers decided differently.',
  'not-found': 'Select its text in the source, reject it, or accept it without a place.',
  'not-a-quote': 'This is empty, or data rather than words from the source.',
  'too-long': 'It is longer than the limit in Settings, so it was not searched.',
};

const GRAVE: readonly Reason[] = ['number-differs', 'negation-differs'];

const DIFFERENCES: Record<Difference, string> = {
  case: 'case',
  accents: 'accents',
  spacing: 'spacing',
  punctuation: 'punctuation',
  form: 'character form',
  hyphenation: 'hyphenation',
  markup: 'markup',
};

export function Explanation({ text, extraction }: { text: string; extraction: Extraction }) {
  const { reasons, status } = extraction;
  if (reasons.length === 0) return <p className="text-soft">{remarkOn(text, extraction)}</p>;
  const isGrave = reasons.some((reason) => GRAVE.includes(reason));
  const told = (Object.keys(SENTENCES) as Reason[]).filter(
    (reason) => reasons.includes(reason) && !(isGrave && reason === 'inexact'),
  );
  const surface = status === 'exact' && surfaceRemark(text, extraction);
  return (
    <ul className="space-y-1">
      {told.map((reason) => (
        <li
          key={reason}
          className={
            GRAVE.includes(reason) ? 'tinted rounded-md border-l-3 border-current px-2.5 py-1.5' : 'text-soft'
          }
          style={coloured(statusColour('none'))}
        >
          <strong className={`mr-1 font-semibold ${GRAVE.includes(reason) ? '' : 'text-ink'}`}>
            {REASON_LABELS[reason]}
          </strong>{' '}
          {reason === 'inexact' && status === 'partial'
            ? 'Only a part of it stands in the source, or its parts stand apart.'
            : SENTENCES[reason]}
        </li>
      ))}
      {surface && <li className="text-soft">{surface}</li>}
    </ul>
  );
}

function remarkOn(text: string, extraction: Extraction): string {
  const { added, status, start, end, extractionText } = extraction;
  if (added) return 'Added by hand.';
  if (status === 'manual') return 'Placed by hand.';
  if (text.slice(start ?? 0, end ?? 0) === extractionText) return 'The source has exactly these words.';
  return surfaceRemark(text, extraction) ?? 'The source has the same words.';
}

function surfaceRemark(text: string, { start, end, extractionText }: Extraction): string | null {
  const span = text.slice(start ?? 0, end ?? 0);
  if (span === extractionText || span.length > LONGEST_COMPARED) return null;
  const names = compareQuote(extractionText, span).differences.map((difference) => DIFFERENCES[difference]);
  if (names.length === 0) return null;
  return `The source has the same words, apart from ${new Intl.ListFormat('en').format(names)}.`;
}
