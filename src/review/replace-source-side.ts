import { bisect } from '../text/bisect.ts';
import type { Bounds } from '../text/bounds.ts';
import type { Block } from './replace-source-blocks.ts';
import type { Version } from './replace-source-tokens.ts';

/** A block that holds a span, and how well. */
export interface Claim {
  readonly block: Block;
  /** How many other words of the span's sentence the block holds: `Infinity` for the whole sentence. */
  readonly support: number;
}

/** A sentence counts as far as this many tokens to either side of a span. */
const SENTENCE_REACH = 12;
/** How far away, in tokens, the same words in reworded text may be the span itself. */
export const EDIT_REACH = 150;

/** The blocks as one of the two versions sees them. All bounds count its tokens. */
export class Side {
  readonly #own: Version;
  readonly #other: Version;
  readonly #blocks: readonly Block[];
  /** For each block, the furthest end up to it. */
  readonly #reach: readonly number[];
  readonly #inPlace = new Set<Block>();

  constructor(own: Version, other: Version, blocks: readonly Block[]) {
    this.#own = own;
    this.#other = other;
    this.#blocks = blocks.toSorted((a, b) => a.start - b.start);
    let reach = 0;
    this.#reach = this.#blocks.map(({ end }) => (reach = Math.max(reach, end)));

    const here = this.#blocks.filter(({ stray }) => !stray);
    const there = here.toSorted((a, b) => a.start + a.shift - b.start - b.shift);
    const ranks = new Map(there.map((block, rank) => [block, rank]));
    here.forEach((block, index) => {
      const rank = ranks.get(block)!;
      if (here[index - 1] === there[rank - 1] || here[index + 1] === there[rank + 1])
        this.#inPlace.add(block);
    });
  }

  /** Whether a block has kept at least one of its neighbours. */
  isInPlace(block: Block): boolean {
    return this.#inPlace.has(block);
  }

  holders([start, end]: Bounds): Block[] {
    const blocks = this.#blocks;
    const holders: Block[] = [];
    let index = bisect(blocks.length, (at) => blocks[at]!.start > start) - 1;
    for (; index >= 0 && this.#reach[index]! >= end; index--) {
      if (blocks[index]!.end >= end) holders.push(blocks[index]!);
    }
    return holders;
  }

  /** The strongest first. */
  claims(span: Bounds): Claim[] {
    const sentence = this.#sentenceOf(span);
    return this.holders(span)
      .map((block) => ({ block, support: this.#support(block, span, sentence) }))
      .sort((a, b) =>
        a.support === b.support ? lengthOf(b.block) - lengthOf(a.block) : b.support - a.support,
      );
  }

  /** Other places nearby with the same tokens, which no block accounts for. */
  looseTwins([start, end]: Bounds): number[] {
    const around: Bounds = [start - EDIT_REACH, end + EDIT_REACH];
    return this.#own
      .find(this.#own.ids.slice(start, end), around, Infinity)
      .filter(
        (at) => at !== start && !this.claims([at, at + end - start]).some(({ support }) => support > 0),
      );
  }

  #sentenceOf([start, end]: Bounds): Bounds {
    let [from, to] = [start, end];
    while (start - from < SENTENCE_REACH && !this.#own.opensSentence(from)) from--;
    while (to - end < SENTENCE_REACH && !this.#own.opensSentence(to)) to++;
    return [from, to];
  }

  #support({ start, end, shift }: Block, span: Bounds, [from, to]: Bounds): number {
    const opens = start < from || (start === from && this.#other.opensSentence(from + shift));
    const closes = end > to || (end === to && this.#other.opensSentence(to + shift));
    if (opens && closes) return Infinity;
    return (
      this.#own.wordsIn([Math.max(start, from), span[0]]) + this.#own.wordsIn([span[1], Math.min(end, to)])
    );
  }
}

export function lengthOf({ start, end }: Block): number {
  return end - start;
}
