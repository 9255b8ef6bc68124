import { type Extraction, boundsOf } from '../../model/extraction.ts';
import { snapToGraphemes } from '../../text/edges.ts';
import { readable, type Source } from './readable.ts';
import { tellingDifference } from './telling-difference.ts';

/** Of a longer text, only so much of each end is shown. */
const END_LENGTH = 400;

const SIDES = {
  a: { Mark: 'del', look: 'bg-(--none-glow)/25 decoration-danger decoration-wavy' },
  b: { Mark: 'ins', look: 'bg-(--exact-glow)/28 decoration-exact' },
} as const;
/** Where the words are the same, what differs is no error. */
const CALM = 'decoration-soft decoration-dotted';

function abridged(text: string): string {
  if (text.length <= 3 * END_LENGTH) return text;
  const [head, tail] = snapToGraphemes(text, [END_LENGTH, text.length - END_LENGTH]);
  return `${text.slice(0, head)} […] ${text.slice(tail)}`;
}

/** The model's string above the source's, with what differs marked in each. */
export function Wording({ source, extraction }: { source: Source; extraction: Extraction }) {
  const { extractionText: quote, status } = extraction;
  const bounds = boundsOf(extraction);
  const shown = (text: string) => abridged(text).replace(/\s+/g, ' ');
  const model = shown(quote);
  const found = bounds && shown(source.text.slice(...bounds) === quote ? quote : readable(source, bounds));
  const pieces = found === null ? [{ a: model, b: '', same: true }] : tellingDifference(model, found);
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
  const absent = (words: string) => <span className="font-sans text-ui text-soft italic">{words}</span>;
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-3 rounded-lg border bg-paper px-3 py-1.5 wide:gap-y-1.5 wide:py-2.5 [&_dd]:text-left [&_dd]:font-reading [&_dd]:text-[0.9375rem]/6 [&_dd]:wrap-anywhere">
      <dt className="caption">Model</dt>
      <dd dir="auto">{model.trim() ? marked('a') : absent('empty')}</dd>
      <dt className="caption">Source</dt>
      <dd dir="auto">{found === null ? absent('no place') : marked('b')}</dd>
    </dl>
  );
}
