import { groupBy } from '../../text/collections.ts';
import { firstFrom, type Match } from '../find/match.ts';
import { Option, type Link } from './link.ts';

/** Before a list shows its habits, it counts as this many quotes, of which this share changed case. */
const CASE_PRIOR = { quotes: 10, share: 0.03 };
/** A quote all in one case that changed case: likelier than that, once the list has been seen to do it. */
const CASE_HABIT = 3;
/** Models tend to quote the first mention. */
const FIRST_MENTION = 1.3;
/** The share of wrong offsets that say nothing at all about the place. */
const WILD_HINTS = 0.1;
/** Offsets that are wrong are taken to miss by this many characters at least. */
const MIN_MISS = 8;

/** Weighs a place for a quote by the habits of the whole list: how often it changes case, how far its offsets miss. */
export class Weigher {
  readonly #textLength: number;
  readonly #caseWeight: number;
  readonly #usualMiss: number;

  constructor(links: readonly Link[], textLength: number) {
    this.#textLength = textLength;
    const mayBeRecased = links.filter((link) => isRecased(link.matches[0]!));
    let recased = 0;
    for (const [matches, repeats] of groupBy(mayBeRecased, (link) => link.matches)) {
      if (matches.every(isRecased)) recased += repeats.length;
    }
    const share =
      (CASE_HABIT * recased + CASE_PRIOR.quotes * CASE_PRIOR.share) / (links.length + CASE_PRIOR.quotes);
    this.#caseWeight = Math.min(1, Math.max(share, CASE_PRIOR.share / 3));
    const misses = links
      .filter((link) => link.hint !== undefined)
      .map(missOf)
      .sort((a, b) => a - b);
    this.#usualMiss = Math.max(MIN_MISS, misses[misses.length >> 1] ?? 0);
  }

  optionsOf(link: Link, matches: readonly Match[]): Option[] {
    return matches.map((match) => new Option(match, this.weightOf(link, match)));
  }

  /** Whether the link has a hint that misses a match by no more than hints usually do. */
  hasGoodHint(link: Link): boolean {
    return link.hint !== undefined && missOf(link) <= 3 * this.#usualMiss;
  }

  weightOf({ matches, hint, support }: Link, match: Match): number {
    const habit = (isRecased(match) ? this.#caseWeight : 1) * (match === matches[0] ? FIRST_MENTION : 1);
    const nearness = hint === undefined ? 1 : this.#hintWeight(match.start - hint);
    return match.grade.weight * habit * nearness * (support?.(match) ?? 1);
  }

  /** Student's t with three degrees of freedom, against a place drawn at random. */
  #hintWeight(miss: number): number {
    const scale = 1.3 * this.#usualMiss;
    const density = 0.37 / scale / (1 + (miss / scale) ** 2 / 3) ** 2;
    return WILD_HINTS + (1 - WILD_HINTS) * density * this.#textLength;
  }
}

function isRecased(match: Match): boolean {
  return match.grade.differences.includes('case');
}

function missOf({ matches, hint = 0 }: Link): number {
  const at = firstFrom(matches, hint);
  return Math.min(hint - (matches[at - 1]?.start ?? -Infinity), (matches[at]?.start ?? Infinity) - hint);
}
