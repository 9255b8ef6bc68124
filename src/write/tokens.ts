import type { ReviewDocument } from '../model/document.ts';
import type { Bounds } from '../text/bounds.ts';
import { tokenize } from '../text/tokenizers.ts';
import { spanOf, WHITE_SPACE } from './fitting.ts';

/** Text is tokenized about this much at a time, up to a space, so that a preview need not wait for a book. */
const WINDOW = 4000;

/** The whole text as words, marks and runs of white space, in order, cut further at the edges of every span. */
export function* tokensOf({ text, extractions }: ReviewDocument): Iterable<Bounds> {
  const edges = extractions.flatMap(spanOf).sort((a, b) => b - a);
  let start = 0;
  for (const cut of cutsOf(text)) {
    while (start < cut) {
      while ((edges.at(-1) ?? cut) <= start) edges.pop();
      const end = Math.min(cut, edges.at(-1) ?? cut);
      yield [start, end];
      start = end;
    }
  }
}

function* cutsOf(text: string): Iterable<number> {
  const space = /\s/g;
  for (let from = 0; from < text.length;) {
    space.lastIndex = from + WINDOW;
    const to = space.exec(text)?.index ?? text.length;
    const plain = text.slice(from, to).replace(WHITE_SPACE, (run) => run.replace(/\S/g, ' '));
    for (const { start, end } of tokenize(plain).tokens) yield* [from + start, from + end];
    from = to;
  }
  yield text.length;
}
