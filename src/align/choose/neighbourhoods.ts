import type { Span } from '../../model/placement.ts';
import { isExact, type Match } from '../find/match.ts';
import type { Link } from './link.ts';

/** A link's passage is told by this many anchors on each side of it, less the outermost, which may be strays. */
const ANCHORS = { eachSide: 5, outermost: 2, fewest: 20 };
/** A passage reaches beyond its anchors by their own spread, and by this many characters at least. */
const MIN_MARGIN = 300;
/** A list goes passage by passage when this share of its anchors keep to theirs, and those are this small. */
const MIN_KEEPING = 0.7;
const LARGEST_PASSAGE = 0.25;

/**
 * A model that is fed chunks lists each chunk's quotes together, in any order. The chain sees only a quote's two
 * neighbours, and one stray among them misleads it. This looks at several anchors: the quotes that stand only once.
 */
export class Neighbourhoods {
  readonly #passages: ReadonlyMap<Link, Span>;
  /** The weight of a place outside its link's passage, against one inside. */
  readonly #outside: number;

  /** Undefined for a list that does not go passage by passage. */
  static of(links: readonly Link[], textLength: number): Neighbourhoods | undefined {
    const anchors = links.filter(isAnchor);
    if (anchors.length < ANCHORS.fewest) return undefined;
    const starts = anchors.map(({ matches }) => matches[0]!.start);
    const passages = new Map<Link, Span>();
    let passed = 0;
    for (const link of links) {
      const before = starts.slice(Math.max(0, passed - ANCHORS.eachSide), passed);
      if (isAnchor(link)) passed++;
      passages.set(link, passageAround([...before, ...starts.slice(passed, passed + ANCHORS.eachSide)]));
    }
    const keeping =
      anchors.filter((link) => holds(passages.get(link)!, link.matches[0]!)).length / (anchors.length + 1);
    const sizes = anchors
      .map((link) => passages.get(link)!.end - passages.get(link)!.start)
      .sort((a, b) => a - b);
    const size = sizes[sizes.length >> 1]! / textLength;
    if (keeping < MIN_KEEPING || size > LARGEST_PASSAGE) return undefined;
    return new Neighbourhoods(passages, ((1 - keeping) / keeping) * size);
  }

  constructor(passages: ReadonlyMap<Link, Span>, outside: number) {
    this.#passages = passages;
    this.#outside = outside;
  }

  passageOf(link: Link): Span {
    return this.#passages.get(link)!;
  }

  weightOf(link: Link, match: Match): number {
    return holds(this.passageOf(link), match) ? 1 : this.#outside;
  }
}

function isAnchor({ matches }: Link): boolean {
  return matches.length === 1 && isExact(matches[0]!);
}

function passageAround(starts: number[]): Span {
  const inner = starts.sort((a, b) => a - b).slice(ANCHORS.outermost, -ANCHORS.outermost);
  const margin = Math.max(MIN_MARGIN, inner.at(-1)! - inner[0]!);
  return { start: inner[0]! - margin, end: inner.at(-1)! + margin };
}

function holds({ start, end }: Span, match: Match): boolean {
  return start <= match.start && match.start <= end;
}
