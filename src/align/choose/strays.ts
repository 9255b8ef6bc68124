import { isExact } from '../find/match.ts';
import { SURE, type Choice } from './choose.ts';

/** A page or two. A stray is further than this from its neighbours, and this many times as far as they from each other. */
const FAR = 3000;
const TIMES_FURTHER = 8;
/** A longer string does not stand in a text by chance. */
const LONGEST_BY_CHANCE = 40;
/** A list keeps to the text when no more than this share of its steps go far. */
const MOST_FAR_STEPS = 0.15;
const NEIGHBOURS = 3;

/**
 * A model that writes a label instead of a quote may hit on words that the source has elsewhere. This gives the sure
 * choices that look like that: short, and far from all their neighbours in a list that otherwise keeps to the text.
 * `choices` are in the list's order.
 */
export function straysAmong(choices: readonly Choice[]): Set<Choice> {
  if (choices.length <= 2 * NEIGHBOURS) return new Set();
  const sure = choices.filter(({ match, chance }) => isExact(match) && chance >= SURE);
  const starts = sure.map(({ match }) => match.start);
  const goesFar = (to: number) => to > 0 && Math.abs(starts[to]! - starts[to - 1]!) > FAR;
  if (starts.filter((_, at) => goesFar(at)).length > MOST_FAR_STEPS * starts.length) return new Set();

  const isStray = ({ link }: Choice, at: number) => {
    if (!goesFar(at) || !goesFar(at + 1) || link.fixed || link.text.length > LONGEST_BY_CHANCE) return false;
    if (at < NEIGHBOURS || at + NEIGHBOURS >= starts.length) return false;
    const around = [...starts.slice(at - NEIGHBOURS, at), ...starts.slice(at + 1, at + 1 + NEIGHBOURS)];
    // The outermost may be strays themselves.
    const inner = around.sort((a, b) => a - b).slice(1, -1);
    const [low, high] = [inner[0]!, inner.at(-1)!];
    return Math.max(low - starts[at]!, starts[at]! - high) > Math.max(FAR, TIMES_FURTHER * (high - low));
  };
  return new Set(sure.filter(isStray));
}
