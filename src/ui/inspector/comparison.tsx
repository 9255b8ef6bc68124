// The card that sets the model's words against the source's.

import { Fragment, useState } from 'react';
import { isBareValue, needsReview, partsOf, type Extraction } from '../../model/extraction.ts';
import { otherRunsFix, suggestedFix } from '../../review/question.ts';
import type { Parsed } from '../../review/value-types.ts';
import { readable, type Source } from '../../store/view/readable.ts';
import { BiString } from '../../text/bistring.ts';
import { difference } from '../../text/difference.ts';
import { snapToGraphemes } from '../../text/edges.ts';
import { modelText, valueText } from '../common/value-text.ts';
import { useStore } from '../store.ts';
import { shownValue } from './evidence.tsx';
import { fieldsState, VALUE_FIELD_ID } from './fields.ts';
import { Absent, Card, Line, ShowButton } from './frame.tsx';
import { differs } from './likely-answer.ts';
import { LONGEST_COMPARED } from './question.tsx';
import { useDraft, ValueLines } from './value-fields.tsx';

/** Of a long stretch in which nothing differs, only so much of each end is shown at first. */
const END_LENGTH = 200;

const LONGEST_BESIDE_LABEL = 120;

const SIDES = {
  a: { Mark: 'del', look: 'bg-(--danger-glow)/22 decoration-danger decoration-wavy' },
  b: { Mark: 'ins', look: 'bg-(--doubt-glow)/30 decoration-doubt' },
} as const;
/** Where the words are the same, what differs is no error. */
const CALM = 'decoration-soft decoration-dotted';

function abridged(text: string): string {
  if (text.length <= 3 * END_LENGTH) return text;
  const [head, tail] = snapToGraphemes(text, [END_LENGTH, text.length - END_LENGTH]);
  return `${text.slice(0, head)} […] ${text.slice(tail)}`;
}

const oneLine = (text: string) => text.replace(/\s+/g, ' ');

interface Props {
  /** Tells the row from any other. */
  address: string;
  source: Source;
  extraction: Extraction;
  offer: Parsed | undefined;
  /** The model's reply does not have it. */
  isInserted: boolean;
}

/** The model's string above the source's, with what differs marked in each, and the value as it stands. */
export function Comparison({ address, source, extraction, offer, isInserted }: Props) {
  const { extractionText, status, path, value, added, restated, correctedValue } = extraction;
  const isSummoned = useStore(fieldsState, ({ summoned }) => summoned === VALUE_FIELD_ID);
  const isTyping = useDraft('value') !== undefined;
  const [wholeFor, setWholeFor] = useState<string | null>(null);
  const hasQuote = path !== undefined && !added && !isBareValue(extraction);
  const model = oneLine(hasQuote ? extractionText : modelText(extraction));
  const parts = partsOf(extraction).map(({ start, end }) =>
    source.text.slice(start, end) === extractionText ? extractionText : readable(source, [start, end]),
  );
  const found = parts.length > 0 ? oneLine(parts.join(' … ')) : null;
  // Two spellings of a number have nothing to tell letter by letter.
  const isByValue =
    restated ||
    (!hasQuote &&
      value !== undefined &&
      (typeof value !== 'string' || extraction.reasons.includes('value-differs')));
  const longest = Math.max(model.length, found?.length ?? 0);
  const pieces =
    found === null || isByValue || longest > LONGEST_COMPARED
      ? [{ a: model, b: found ?? '', same: true }]
      : tellingDifference(model, found);
  // What was not compared may differ anywhere, so a doubted one is shown whole.
  const isWhole =
    wholeFor === address ||
    (needsReview(extraction) && pieces.length === 1 && longest <= 4 * LONGEST_COMPARED);
  const isAbridged =
    !isWhole && pieces.some(({ same, a, b }) => same && (abridged(a) !== a || abridged(b) !== b));
  const marked = (side: 'a' | 'b') => {
    const { Mark, look } = SIDES[side];
    const className = `rounded-xs underline underline-offset-4 ${status === 'exact' ? CALM : look}`;
    return pieces.map(({ same, [side]: text }, index) => {
      if (same || !text) return isWhole ? text : abridged(text);
      // A marked space would glue the word to the one before it.
      const [, before = '', words = text, after = ''] = /^(\s*)(\S(?:.*\S)?)(\s*)$/s.exec(text) ?? [];
      return (
        <Fragment key={index}>
          {before}
          <Mark className={className}>{words}</Mark>
          {after}
        </Fragment>
      );
    });
  };
  const reading = differs(extraction, offer) ? oneLine(String(offer.value)) : found;
  const fix = suggestedFix(extraction);
  const other = otherRunsFix(extraction);
  const isRead = fix?.kind === 'value' && differs(extraction, offer) && offer.value === fix.value;
  return (
    <Card isStacked={longest > LONGEST_BESIDE_LABEL}>
      {hasQuote && <Line label="Model">{oneLine(modelText(extraction))}</Line>}
      {!isInserted && (
        <Line label={hasQuote ? 'Quote' : 'Model'}>
          {model.trim() ? marked('a') : <Absent>empty</Absent>}
        </Line>
      )}
      <Line label="Source">
        {found === null ? <Absent>no place</Absent> : marked('b')}{' '}
        {reading !== found && (
          <span className="ml-1 inline-block font-sans text-ui text-soft">
            reads as <strong className="font-semibold text-ink">{reading}</strong>
          </span>
        )}
      </Line>
      {isAbridged && (
        <dd className="-col-start-2">
          <button className="button-quiet button-small -ml-1.5" onClick={() => setWholeFor(address)}>
            Show all of it
          </button>
        </dd>
      )}
      {other?.kind === 'value' && (
        <Line label="Other run">
          {shownValue(other.value)}
          <ShowButton span={other.span} />
        </Line>
      )}
      {fix?.kind === 'value' && !isRead && fix.edits !== other?.edits && (
        <Line label="Suggested">
          <strong className="font-semibold">{shownValue(fix.value)}</strong>
          <ShowButton span={fix.span} />
        </Line>
      )}
      {fix?.kind === 'reading' && <Line label="Or else">{shownValue(fix.value)}</Line>}
      {(path !== undefined || correctedValue !== undefined || isSummoned || isTyping) && (
        <ValueLines
          address={address}
          value={valueText(extraction)}
          isCorrected={correctedValue !== undefined}
        />
      )}
    </Card>
  );
}

/** Where the words differ, marking case as well would drown that out. So case is marked only when it is all. */
export function tellingDifference(a: string, b: string): ReturnType<typeof difference> {
  const [lowerA, lowerB] = [a.toLowerCase(), b.toLowerCase()];
  if (lowerA === lowerB) return difference(a, b);
  const cutterOf = (original: string, lower: string) => {
    // No letter gets shorter in lower case, so where the lengths agree, the offsets do.
    const lengthened = lower.length > original.length ? new BiString(original).toLowerCase() : undefined;
    let [taken, start] = [0, 0];
    return (piece: string) => {
      taken += piece.length;
      return original.slice(start, (start = lengthened?.alignment.originalBounds(0, taken)[1] ?? taken));
    };
  };
  const [cutA, cutB] = [cutterOf(a, lowerA), cutterOf(b, lowerB)];
  return difference(lowerA, lowerB).map((piece) => ({
    ...piece,
    a: cutA(piece.a),
    b: cutB(piece.b),
  }));
}
