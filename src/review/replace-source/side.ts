import { bisect } from '../../text/collections.ts';
import type { Bounds } from '../../text/bounds.ts';
import type { Block } from './blocks.ts';
import type { Version } from './tokens.ts';

/** A block that holds a span, and how well. */
export interface Claim {
  readonly block: Block;
  /** How many other words of the span's sentence the block holds, or one of the two levels below. */
  readonly support: number;
}

export const WHOLE_SENTENCE = 1000;
const WHOLE_PARAGRAPH = 2000;

/** A sentence or a paragraph, which counts as far as `reach` tokens to either side of a span. */
interface Unit {
  readonly opens: (version: Version, token: number) => boolean;
  readonly reach: number;
}
const SENTENCE: Unit = { opens: (version, token) => version.opensSentence(token), reach: 12 };
const PARAGRAPH: Unit = { opens: (version, token) => version.opensParagraph(token), reach: 200 };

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
    return this.holders(span)
      .map((block) => ({ block, support: this.#support(block, span) }))
      .sort((a, b) => b.support - a.support || lengthOf(b.block) - lengthOf(a.block));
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

  #support(block: Block, span: Bounds): number {
    if (this.#holds(block, span, SENTENCE))
      return this.#holds(block, span, PARAGRAPH) ? WHOLE_PARAGRAPH : WHOLE_SENTENCE;
    const [from, to] = this.#around(span, SENTENCE);
    return (
      this.#own.wordsIn([Math.max(block.start, from), span[0]]) +
      this.#own.wordsIn([span[1], Math.min(block.end, to)])
    );
  }

  /** Whether the unit around a span is whole in the block, and has not grown in the other version. */
  #holds({ start, end, shift }: Block, span: Bounds, unit: Unit): boolean {
    const [from, to] = this.#around(span, unit);
    const opens = start < from || (start === from && unit.opens(this.#other, from + shift));
    return opens && (end > to || (end === to && unit.opens(this.#other, to + shift)));
  }

  #around([start, end]: Bounds, { opens, reach }: Unit): Bounds {
    let [from, to] = [start, end];
    while (start - from < reach && !opens(this.#own, from)) from--;
    while (to - end < reach && !opens(this.#own, to)) to++;
    return [from, to];
  }
}

export function lengthOf({ start, end }: Block): number {
  return end - start;
}
