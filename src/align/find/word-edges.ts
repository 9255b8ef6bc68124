import type { Bounds } from '../../text/bounds.ts';
import { withBoundMarks } from '../verify/whole-number.ts';
import { Script, scriptOf } from '../fold/characters.ts';
import { Seam, seamAt, startsWord } from '../fold/seams.ts';
import { Skeleton } from '../fold/skeleton.ts';

/** How likely a quote is to begin or end at such a seam, against one at a space. */
const EDGE_WEIGHTS = {
  /** "cancer" in "cancer-related". */
  hyphenated: 0.4,
  /** In Chinese, Japanese or Thai, with more of the same script right beside it. */
  unspaced: 0.3,
  /** Within a run of katakana, which is mostly one name. */
  katakana: 0.05,
  /** Beside a particle, or between a number and its unit. */
  soft: 0.2,
};

/** Conjunctions, prepositions and articles that Arabic and Hebrew write onto the front of a word. */
const LEADING_PARTICLES = /^(?:[وف]?(?:[بلكس]|[بك]?ال|لل)?|[ובכלמשה]{1,3})$/;
/** Arabic's pronouns, and whatever Korean adds. */
const TRAILING_PARTICLES = /^(?:ه|ها|هم|هما|هن|ك|كم|نا|[\u1100-\u11ff]+)$/;
const LONGEST_PARTICLES = 12;

/** The weight of a quote's edge at `index` of the source, and 0 when that is inside a word. */
export function edgeWeight(source: Skeleton, index: number, edge: 'start' | 'end'): number {
  const seam = seamAt(source, index);
  if (seam === Seam.inside) return 0;
  if (seam === Seam.clear) return isHyphenated(source, index) ? EDGE_WEIGHTS.hyphenated : 1;
  const before = scriptOf(source.units[index - 1]!);
  const after = scriptOf(source.units[index]!);
  if (seam === Seam.open) {
    if (before !== after) return 1;
    return before === Script.katakana ? EDGE_WEIGHTS.katakana : EDGE_WEIGHTS.unspaced;
  }
  if (before !== after) return EDGE_WEIGHTS.soft;
  return before === Script.attaching && hasParticles(source, index, edge) ? EDGE_WEIGHTS.soft : 0;
}

/** Whether an edge of `bounds` lies inside a word or a number. It folds only the text around them. */
export function cutsWord(text: string, bounds: Bounds): boolean {
  const cuts = (offset: number, edge: 'start' | 'end') => {
    const from = Math.max(0, offset - LONGEST_PARTICLES);
    const around = new Skeleton(text.slice(from, offset + LONGEST_PARTICLES));
    const index = around.origins.subarray(0, around.length).findIndex((origin) => origin >= offset - from);
    return index > 0 && edgeWeight(around, index, edge) === 0;
  };
  return cuts(bounds[0], 'start') || cuts(bounds[1], 'end') || withBoundMarks(text, bounds) !== bounds;
}

function isHyphenated({ text, origins, length }: Skeleton, index: number): boolean {
  if (index === 0 || index === length || origins[index]! - origins[index - 1]! !== 2) return false;
  const gap = text[origins[index]! - 1];
  return gap === '-' || gap === '‐' || gap === '‑';
}

function hasParticles(source: Skeleton, index: number, edge: 'start' | 'end'): boolean {
  return edge === 'start'
    ? LEADING_PARTICLES.test(source.spell(wordEdge(source, index, -1), index))
    : TRAILING_PARTICLES.test(source.spell(index, wordEdge(source, index, 1)));
}

/** The nearest edge of a word at `index` or beyond it in `direction`, within a few units. */
export function wordEdge(source: Skeleton, index: number, direction: 1 | -1): number {
  let edge = index;
  while (!startsWord(source, edge) && Math.abs(edge - index) < LONGEST_PARTICLES) edge += direction;
  return edge;
}
