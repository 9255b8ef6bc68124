// Steps through the values on which runs differ, on the page, and takes either side.

import { isWithin, parentPath } from '../../model/record.ts';
import { keyOf, type Side } from '../../review/runs/differences.ts';
import { runsIn } from '../../review/runs/run-edits.ts';
import type { Step, StepChoice } from '../../review/runs/run-table.ts';
import { announce, notifyFailure } from '../messages.ts';
import { ask, openSession, session } from '../project/session.ts';
import { endWalk, runWalkState } from '../review/comparison.ts';
import { rowKey } from '../review/draft.ts';
import type { Store } from '../store.ts';
import type { Cursor } from '../view/current.ts';
import { goTo } from '../view/navigation.ts';
import { showScreen, viewState } from '../view/view.ts';
import { commitFromWorker } from './runs.ts';

/** `document` keeps to one document. The walk ends on the screen that it began on. */
export async function walkRuns(
  store: Store,
  choice: StepChoice,
  document: number | null = null,
): Promise<void> {
  const all = await ask(store, (api) => api.runSteps(choice));
  const steps = all.filter((step) => document === null || step.document === document);
  if (steps.length === 0) return announce(store, 'There is nothing to step through.');
  const { screen } = store.get(viewState);
  const ownName = runsIn(session(store).project.documents)[0]!.name;
  endWalk(store);
  store.set(runWalkState, { walk: { steps, position: 0, ownName, from: screen } });
  store.set(viewState, { screen: 'review', filter: {} });
  stepRuns(store, 0);
}

/** Makes the reply's side the current row, and outlines the run's. */
export function stepRuns(store: Store, by: number): void {
  const { walk } = store.get(runWalkState);
  if (!walk) return;
  const position = (walk.position + by + walk.steps.length) % walk.steps.length;
  const step = walk.steps[position]!;
  const cursor = cursorOf(store, step);
  goTo(store, cursor);
  store.set(runWalkState, { walk: { ...walk, position, row: rowKey(store) } });
  if (step.other === null || cursor.omission !== undefined) return;
  ask(store, (api) => api.placeOfStep(step)).then(
    (span) => {
      const now = store.get(runWalkState).walk;
      if (!span || now?.steps[now.position] !== step || store.get(viewState).document !== step.document)
        return;
      const bounds = [span.start, span.end] as const;
      const isPlaced =
        session(store).project.documents[step.document]!.extractions[store.get(viewState).current]?.start !=
        null;
      store.set(viewState, { preview: bounds, ...(!isPlaced && { reveal: { bounds } }) });
    },
    (error: unknown) => notifyFailure(store, error),
  );
}

function cursorOf(store: Store, { document, kind, path, inserted, omission }: Step): Cursor {
  const { extractions, omissions } = session(store).project.documents[document]!;
  const offer = omissions?.find((one) => one.id === omission && one.path === path);
  if (offer && offer.decision !== 'accepted') return { document, index: -1, omission };
  const node = inserted ?? (kind === 'missed' ? parentPath(path) : path);
  const isInside = (row: { path?: string }) => row.path !== undefined && isWithin(row.path, node);
  const index = kind === 'missed' && inserted === undefined ? -1 : extractions.findIndex(isInside);
  return index >= 0 ? { document, index } : { document, index, path: node };
}

/**
 * A key answers what the inspector shows. If an answer there has led away from the step at hand, the key only leads
 * back to it.
 */
export function takeSideByKey(store: Store, side: Side): Promise<void> {
  return inTurn(store, async () => {
    const { walk } = store.get(runWalkState);
    if (!walk) return;
    if (walk.row === rowKey(store)) return settleAtHand(store, side);
    stepRuns(store, 0);
    announce(store, 'Back at the disagreement. Press the key again to answer it.');
  });
}

const turns = () => ({ latest: Promise.resolve() });

/** Puts one side of the step at hand into the record, and goes on. */
export function takeSide(store: Store, side: Side): Promise<void> {
  return inTurn(store, () => settleAtHand(store, side));
}

/** Quick presses take their turns. */
function inTurn(store: Store, task: () => Promise<void>): Promise<void> {
  const queue = store.instance(turns);
  return (queue.latest = queue.latest.then(task).catch((error: unknown) => notifyFailure(store, error)));
}

async function settleAtHand(store: Store, side: Side): Promise<void> {
  const { walk } = store.get(runWalkState);
  if (!walk || !openSession(store)) return;
  const step = walk.steps[walk.position]!;
  // The user may have wandered off, and undo should come back here.
  goTo(store, cursorOf(store, step), { scroll: false });
  const label = side === 'run' ? `Took the version of ${step.run}.` : `Kept the version of ${walk.ownName}.`;
  const { settled } = await commitFromWorker(
    store,
    (api) => api.settleStep(step, side),
    () => label,
    { isChecked: false },
  );
  if (store.get(runWalkState).walk !== walk) return;
  // An answer in the inspector may have settled many at once.
  const isDone = (other: Step) =>
    other.effect === 'open' &&
    other.document === step.document &&
    other.run === step.run &&
    settled.has(keyOf(other));
  const next = walk.steps.findIndex((other, at) => at > walk.position && !isDone(other));
  if (next >= 0) return stepRuns(store, next - walk.position);
  endWalk(store);
  showScreen(store, walk.from);
}
