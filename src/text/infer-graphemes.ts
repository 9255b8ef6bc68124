import { AlignmentBuilder, type Alignment } from './alignment.ts';
import { graphemesOf } from './graphemes.ts';
import type { Runs } from './runs.ts';
import { wavefront } from './wavefront.ts';

const KINDS = [/^\p{L}/u, /^\p{N}/u, /^\s/u, /^\p{P}/u, /^\p{S}/u];

const VIEW_COUNT = 5;

/** A grapheme seen ever more loosely. Putting one for another costs the number of views in which they differ. */
function viewsOf(grapheme: string): string[] {
  const compatible = grapheme.normalize('NFKD');
  const caseless = compatible.toLowerCase().toUpperCase();
  const bare = caseless.replace(/\p{M}/gu, '') || caseless;
  return [grapheme, compatible, caseless, bare, String(KINDS.findIndex((kind) => kind.test(bare)))];
}

/** Two gaps cost more than any substitution, but less than two substitutions of unrelated letters. */
const GAP_COST = 3;

/** A cheapest alignment of two strings, grapheme by grapheme, in UTF-16 indices. */
export function inferGraphemes(original: string, modified: string): Alignment {
  // The order is fixed, so that swapping the arguments gives the inverse even where there are ties.
  if (original < modified) return inferGraphemes(modified, original).inverse();
  const [a, b] = [graphemesOf(original), graphemesOf(modified)];
  const numberedViews = viewNumbering();
  const [viewsA, viewsB] = [a.map(numberedViews), b.map(numberedViews)];
  const path = wavefront({
    originalLength: a.length,
    modifiedLength: b.length,
    gap: GAP_COST,
    substitution(i, j) {
      let cost = VIEW_COUNT;
      while (cost > 0 && viewsA[i]![cost - 1] === viewsB[j]![cost - 1]) cost--;
      return cost;
    },
  });
  return inUnits(path, a, b);
}

/** Turns a path over graphemes into an alignment of units. A grapheme that stays the same aligns one to one. */
function inUnits(path: Runs, a: readonly string[], b: readonly string[]): Alignment {
  const builder = new AlignmentBuilder();
  let i = 0;
  let j = 0;
  for (const [count, originalStep, modifiedStep] of path.between()) {
    for (let step = 0; step < count; step++) {
      const from = originalStep ? a[i++]! : '';
      const to = modifiedStep ? b[j++]! : '';
      if (from === to) builder.keep(from.length);
      else builder.replace(from.length, to.length);
    }
  }
  return builder.build();
}

/** Gives a function that lists the views of a grapheme as numbers, equal where the views are. */
function viewNumbering(): (grapheme: string) => number[] {
  const numbers = new Map<string, number>();
  const known = new Map<string, number[]>();
  const numberOf = (view: string) => numbers.get(view) ?? numbers.set(view, numbers.size).size - 1;
  return (grapheme) => {
    if (!known.has(grapheme)) known.set(grapheme, viewsOf(grapheme).map(numberOf));
    return known.get(grapheme)!;
  };
}
