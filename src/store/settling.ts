import type { Patch } from '../review/change.ts';
import type { Extraction } from '../review/model.ts';
import { needsReview } from '../review/standing.ts';
import { counted } from '../review/wording.ts';
import { currentExtraction } from './current.ts';
import { ask } from './engine.ts';
import { amend } from './history.ts';
import { announce, notifyFailure } from './messages.ts';
import { moveOn } from './navigation.ts';
import { openSession, session } from './session.ts';
import { useView } from './view.ts';

/** After this long the user may have read the current extraction, and it must not change under the next key. */
const GLANCE_MS = 200;

/** Whether an edit says something about where other extractions stand. */
export function isEvidence(before: Extraction, after: Extraction): boolean {
  if (before.start !== after.start || before.end !== after.end) return true;
  const inDoubt = before.reasons.includes('ambiguous') || before.reasons.includes('duplicate');
  return inDoubt && before.decision !== after.decision;
}

/** Lets the engine place the undecided neighbours of a decision again, as part of the same undo step. */
export async function settleNeighbours(
  document: number,
  around: readonly number[],
  said: string,
): Promise<void> {
  const { opening, past } = session();
  const cause = past.at(-1)?.changes[0];
  try {
    const { change, asked } = await ask(async (api, project) => ({
      change: await api.settle(document, around),
      asked: project,
    }));
    const now = openSession();
    const stillStands = now?.opening === opening && now.past[past.length - 1]?.changes[0] === cause;
    if (!stillStands || now.future.length > 0 || now.project.options !== asked.options) return;
    const [earlier, later] = [asked.documents[document]!, now.project.documents[document]!];
    if (earlier.text !== later.text) return;

    const view = useView.getState();
    const current = view.document === document ? view.current : -1;
    const seen = performance.now() - view.currentSince > GLANCE_MS || view.picked.size > 0;
    const patches = (change.documents[0]?.patches ?? []).filter(
      ({ index }) => earlier.extractions[index] === later.extractions[index] && !(seen && index === current),
    );
    if (patches.length === 0) return;
    amend({ documents: [{ document, patches }] });
    const outcome = describe(patches, later.extractions, session().project.documents[document]!.extractions);
    if (outcome) announce(`${said} ${outcome}`);
    const wasOpen = current >= 0 && needsReview(later.extractions[current]!);
    if (wasOpen && !needsReview(currentExtraction()!)) moveOn();
  } catch (error) {
    notifyFailure(error);
  }
}

function describe(
  patches: readonly Patch[],
  before: readonly Extraction[],
  after: readonly Extraction[],
): string {
  const moved = patches.filter(({ index }) => before[index]!.start !== after[index]!.start).length;
  const settled = patches.filter(
    ({ index }) => needsReview(before[index]!) && !needsReview(after[index]!),
  ).length;
  return [
    moved > 0 && `${counted(moved, 'neighbour')} moved.`,
    settled > 0 && `${counted(settled, 'other is', 'others are')} no longer in doubt.`,
  ]
    .filter(Boolean)
    .join(' ');
}
