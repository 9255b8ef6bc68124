import type { Disagreement } from '../review/comparison/comparison.ts';
import { endWalk, stepDisagreement, useComparing } from './comparing.ts';
import { addExtraction, placeCurrent, setClass } from './editing.ts';
import { announce } from './messages.ts';

/** How to take over the other set's version, where there is one. */
export function adoptionOf({ kind, theirs }: Disagreement): [label: string, adopt: () => void] | null {
  if (!theirs) return null;
  const { bounds, extractionClass } = theirs;
  if (kind === 'class') return ['Use its class', () => setClass(extractionClass ?? '')];
  if (!bounds) return null;
  if (kind === 'edges') return ['Use its span', () => placeCurrent(bounds)];
  return ['Add it', () => addExtraction(bounds, extractionClass)];
}

/** Takes over the other set's version of the disagreement at hand, and goes on to the next. */
export function adoptTheirs(): void {
  const { walk } = useComparing.getState();
  // The user may have wandered off since it was shown.
  if (!stepDisagreement(0) || !walk) return;
  const adoption = adoptionOf(walk.disagreements[walk.position]!);
  if (!adoption) return announce('The other set has nothing to take here.');
  adoption[1]();
  if (walk.position + 1 < walk.disagreements.length) stepDisagreement(1);
  else endWalk();
}
