import type { Bounds } from '../../text/bounds.ts';
import { snapToGraphemes } from '../../text/edges.ts';
import { readable } from './readable.ts';
import { tellingDifference } from './telling-difference.ts';

/** Of a longer text, only so much of each end is shown. */
const END_LENGTH = 400;

function abridged(text: string): string {
  if (text.length <= 3 * END_LENGTH) return text;
  const [head, tail] = snapToGraphemes(text, [END_LENGTH, text.length - END_LENGTH]);
  return `${text.slice(0, head)} […] ${text.slice(tail)}`;
}

/** The model's string above the source's, with what differs marked in each. */
export function Wording({ text, quote, bounds }: { text: string; quote: string; bounds: Bounds | null }) {
  const model = abridged(quote).replace(/\s+/g, ' ');
  const source =
    bounds && abridged(text.slice(...bounds) === quote ? quote : readable(text, bounds)).replace(/\s+/g, ' ');
  const pieces = source === null ? [{ a: model, b: '', same: true }] : tellingDifference(model, source);
  const marked = (side: 'a' | 'b') =>
    pieces.map((piece, index) => {
      if (piece.same || !piece[side]) return piece[side];
      return side === 'a' ? (
        <del
          key={index}
          className="rounded-xs bg-(--none-glow)/25 underline decoration-danger decoration-wavy underline-offset-4"
        >
          {piece.a}
        </del>
      ) : (
        <ins
          key={index}
          className="rounded-xs bg-(--exact-glow)/28 underline decoration-exact underline-offset-4"
        >
          {piece.b}
        </ins>
      );
    });
  const absent = (words: string) => <span className="font-sans text-ui text-soft italic">{words}</span>;
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-3 gap-y-1.5 rounded-lg border bg-paper px-3 py-2.5 [&_dd]:text-left [&_dd]:font-reading [&_dd]:text-[0.9375rem]/6 [&_dd]:wrap-anywhere">
      <dt className="caption">Model</dt>
      <dd dir="auto">{model.trim() ? marked('a') : absent('empty')}</dd>
      <dt className="caption">Source</dt>
      <dd dir="auto">{source === null ? absent('no place') : marked('b')}</dd>
    </dl>
  );
}
