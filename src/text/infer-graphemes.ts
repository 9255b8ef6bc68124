import { AlignmentBuilder } from './alignment-builder.ts';
import type { Alignment } from './alignment.ts';
import { cheapestPath } from './cheapest-path.ts';
import { graphemesOf } from './graphemes.ts';

const KINDS = [/^\p{L}/u, /^\p{N}/u, /^\s/u, /^\p{P}/u, /^\p{S}/u];

/** A grapheme seen ever more loosely. Putting one for another costs the number of views in which they differ. */
const VIEW_COUNT = 5;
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
  const viewNumbers = viewNumbering();
  const [viewsA, viewsB] = [viewNumbers(a), viewNumbers(b)];
  const path = cheapestPath({
    deletions: new Float64Array(a.length).fill(GAP_COST),
    insertions: new Float64Array(b.length).fill(GAP_COST),
    substitution(i, j) {
      let cost = VIEW_COUNT;
      while (cost > 0 && viewsA[i * VIEW_COUNT + cost - 1] === viewsB[j * VIEW_COUNT + cost - 1]) cost--;
      return cost;
    },
  });
  const builder = new AlignmentBuilder();
  let [i, j] = [0, 0];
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

/** Gives a function that lists the views of each grapheme as numbers, equal where the views are. */
function viewNumbering(): (graphemes: readonly string[]) => Int32Array {
  const numbers = new Map<string, number>();
  const known = new Map<string, number[]>();
  const numberOf = (view: string) => numbers.get(view) ?? numbers.set(view, numbers.size).size - 1;
  return (graphemes) => {
    const views = new Int32Array(graphemes.length * VIEW_COUNT);
    graphemes.forEach((grapheme, index) => {
      if (!known.has(grapheme)) known.set(grapheme, viewsOf(grapheme).map(numberOf));
      views.set(known.get(grapheme)!, index * VIEW_COUNT);
    });
    return views;
  };
}
