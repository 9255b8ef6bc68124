import type { ReactNode } from 'react';
import { isBareValue, partsOf, type Extraction } from '../../model/extraction.ts';
import type { Parsed } from '../../review/value-edits.ts';
import { restoreValue, typeValue } from '../../store/review/values.ts';
import { readable, type Source } from '../../store/view/readable.ts';
import { snapToGraphemes } from '../../text/edges.ts';
import { IconButton } from '../common/buttons.tsx';
import { modelText, valueText } from '../common/value-text.ts';
import { store, useStore } from '../store.ts';
import { fieldsState, VALUE_FIELD_ID } from './fields.ts';
import { differs } from './likely-answer.ts';
import { tellingDifference } from './telling-difference.ts';
import { TextBox } from './text-box.tsx';

/** Of a longer text, only so much of each end is shown. */
const END_LENGTH = 400;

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

const shown = (text: string) => abridged(text).replace(/\s+/g, ' ');

export function Card({ children }: { children: ReactNode }) {
  return (
    <dl className="grid grid-cols-[2.75rem_minmax(0,1fr)] items-baseline gap-x-2.5 gap-y-1 rounded-lg border bg-paper px-3 py-2 wide:gap-y-1.5 wide:py-2.5">
      {children}
    </dl>
  );
}

export function Line({ label, children }: { label: string; children: ReactNode }) {
  return (
    <>
      <dt className="caption">{label}</dt>
      <dd dir="auto" className="text-left font-reading text-base/6 wrap-anywhere">
        {children}
      </dd>
    </>
  );
}

export function Absent({ children }: { children: string }) {
  return <span className="font-sans text-ui text-soft italic">{children}</span>;
}

export function ValueLine({ value, isCorrected }: { value: string; isCorrected?: boolean }) {
  return (
    <>
      <dt className="caption">
        <label htmlFor={VALUE_FIELD_ID}>Value</label>
      </dt>
      <dd className="flex items-baseline gap-1.5">
        <TextBox id={VALUE_FIELD_ID} value={value} onCommit={(typed) => typeValue(store, typed)} />
        {isCorrected ? (
          <IconButton
            icon="undo"
            label="Back to what the model gave"
            className="button-quiet -mr-1.5 w-6 self-start px-0"
            onClick={() => restoreValue(store)}
          />
        ) : (
          <kbd aria-hidden className="text-soft">
            I
          </kbd>
        )}
      </dd>
    </>
  );
}

interface Props {
  /** Tells the row from any other. */
  address: string;
  source: Source;
  extraction: Extraction;
  offer: Parsed | undefined;
}

/** The model's string above the source's, with what differs marked in each, and the value as it stands. */
export function Comparison({ address, source, extraction, offer }: Props) {
  const { extractionText, status, path, value, added, restated, correctedValue } = extraction;
  const isSummoned = useStore(fieldsState, ({ summoned }) => summoned === VALUE_FIELD_ID);
  const hasQuote = path !== undefined && !added && !isBareValue(extraction);
  const model = shown(hasQuote ? extractionText : modelText(extraction));
  const parts = partsOf(extraction).map(({ start, end }) =>
    source.text.slice(start, end) === extractionText ? extractionText : readable(source, [start, end]),
  );
  const found = parts.length > 0 ? shown(parts.join(' … ')) : null;
  // Two spellings of a number have nothing to tell letter by letter.
  const isByValue =
    restated ||
    (!hasQuote &&
      value !== undefined &&
      (typeof value !== 'string' || extraction.reasons.includes('value-differs')));
  const pieces =
    found === null || isByValue
      ? [{ a: model, b: found ?? '', same: true }]
      : tellingDifference(model, found);
  const marked = (side: 'a' | 'b') => {
    const { Mark, look } = SIDES[side];
    const className = `rounded-xs underline underline-offset-4 ${status === 'exact' ? CALM : look}`;
    return pieces.map((piece, index) =>
      piece.same || !piece[side] ? (
        piece[side]
      ) : (
        <Mark key={index} className={className}>
          {piece[side]}
        </Mark>
      ),
    );
  };
  const reading = differs(extraction, offer) ? shown(String(offer.value)) : found;
  return (
    <Card>
      {hasQuote && <Line label="Model">{shown(modelText(extraction))}</Line>}
      <Line label={hasQuote ? 'Quote' : 'Model'}>{model.trim() ? marked('a') : <Absent>empty</Absent>}</Line>
      <Line label="Source">
        {found === null ? <Absent>no place</Absent> : marked('b')}{' '}
        {reading !== found && (
          <span className="ml-1 inline-block font-sans text-ui text-soft">
            reads as <strong className="font-semibold text-ink">{reading}</strong>
          </span>
        )}
      </Line>
      {(path !== undefined || correctedValue !== undefined || isSummoned) && (
        <ValueLine key={address} value={valueText(extraction)} isCorrected={correctedValue !== undefined} />
      )}
    </Card>
  );
}
