// Steps through the spans on which the project and another set disagree.

import type { ReviewDocument } from '../../model/document.ts';
import { adopt, type Disagreement } from '../../review/comparison/comparison.ts';
import type { Step } from '../../review/runs/run-table.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { currentDocument } from '../view/current.ts';
import { goTo } from '../view/navigation.ts';
import { viewState, type Screen } from '../view/view.ts';
import { quoted } from '../../model/wording.ts';
import { commitDocument } from './edits.ts';

/** A walk through disagreements as they were when it began, so that mending one does not renumber the rest. */
interface Walk {
  readonly disagreements: readonly Disagreement[];
  readonly position: number;
  readonly documents: readonly ReviewDocument[];
}

/** The same for the values of records. `store/runs/walk.ts` leads it. */
interface RunWalk {
  readonly steps: readonly Step[];
  readonly position: number;
  /** The name of the documents' own run. */
  readonly ownName: string;
  readonly from: Screen;
  /** The row that the step at hand led to, as `rowKey` gives it. */
  readonly row?: string;
}

export const comparisonState = defineState<{ walk: Walk | null }>('project', { walk: null });
export const runWalkState = defineState<{ walk: RunWalk | null }>('project', { walk: null });

/** Ends either kind of walk. */
export function endWalk(store: Store): void {
  store.set(comparisonState, { walk: null });
  store.set(runWalkState, { walk: null });
  store.set(viewState, { preview: null });
}

export function walkThrough(store: Store, disagreements: readonly Disagreement[]): void {
  endWalk(store);
  store.set(comparisonState, {
    walk: { disagreements, position: 0, documents: session(store).project.documents },
  });
  store.set(viewState, { screen: 'review', filter: {} });
  stepDisagreement(store, 0);
}

/** Makes our side of it the current extraction, and outlines theirs. Gives false when there is none to show. */
export function stepDisagreement(store: Store, by: number): boolean {
  const { walk } = store.get(comparisonState);
  if (!walk) {
    announce(store, 'Step through disagreements from Runs, or from Compare in the report, first.');
    return false;
  }
  const position = (walk.position + by + walk.disagreements.length) % walk.disagreements.length;
  const { document, index, theirs } = walk.disagreements[position]!;
  const [compared, present] = [walk.documents[document]!, session(store).project.documents[document]!];
  // Its index may have gone to another extraction, and after an undo, so may its id.
  const [was, is] = [compared, present].map(({ extractions }) => extractions[index ?? -1]);
  const isGone = was?.id !== is?.id || was?.extractionText !== is?.extractionText;
  if (isGone || compared.text !== present.text) {
    endWalk(store);
    const what = isGone ? 'The list' : 'The source';
    announce(store, `${what} has changed since the comparison. Compare again in the report.`);
    return false;
  }
  store.set(comparisonState, { walk: { ...walk, position } });
  goTo(store, { document, index: index ?? -1 }, { scroll: index !== null });
  if (theirs?.bounds) store.set(viewState, { preview: theirs.bounds, reveal: { bounds: theirs.bounds } });
  return true;
}

/** What taking over the other set's version does, where there is one to take. */
export function adoptionLabel({ kind, theirs }: Disagreement): string | null {
  if (kind === 'class') return 'Use its class';
  if (!theirs?.bounds) return null;
  return kind === 'edges' ? 'Use its span' : 'Add it';
}

/** Takes over the other set's version of the disagreement at hand, and goes on to the next. */
export function adoptTheirs(store: Store): void {
  const { walk } = store.get(comparisonState);
  // The user may have wandered off since it was shown.
  if (!stepDisagreement(store, 0) || !walk) return;
  const disagreement = walk.disagreements[walk.position]!;
  if (!adoptionLabel(disagreement)) return announce(store, 'The other set has nothing to take here.');
  const label = `Took the other set’s ${quoted(disagreement.theirs!.extractionText)}.`;
  if (!commitDocument(store, label, disagreement.document, adopt(currentDocument(store), disagreement)))
    announce(store, 'The other set’s version is here already.');
  if (walk.position + 1 < walk.disagreements.length) stepDisagreement(store, 1);
  else endWalk(store);
}
