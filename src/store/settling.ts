import { applyChange, invertChange, type Change, type Patch } from '../model/change.ts';
import type { Project } from '../model/document.ts';
import { type Extraction, needsReview } from '../model/extraction.ts';
import { counted } from '../model/wording.ts';
import { apply } from './applying.ts';
import { currentExtraction } from './current.ts';
import { engine } from './engine.ts';
import { announce, notifyFailure } from './messages.ts';
import { moveOn } from './navigation.ts';
import { openSession, session, type Evidence, type Step } from './session.ts';
import { useView } from './view.ts';

// After a decision the engine places its undecided neighbours again. Keys do not wait for that, so by the time of
// the answer there may be later steps, done or undone. Each answer is worked out on the project as its own step left
// it, and joins that step. New alignments and sources queue behind it, so they are never among the later steps.

/** After this long the user may have read the current extraction, and it must not change under the next key. */
const GLANCE_MS = 200;

let underWay = Promise.resolve();

/** What the engine has yet to answer, oldest first. */
export function unsettledEvidence(): Evidence[] {
  return openSession()?.past.flatMap(({ unsettled }) => unsettled ?? []) ?? [];
}

/** Waits for the answers that have been asked for. */
export function settled(): Promise<void> {
  return underWay;
}

/** To be called whenever an unsettled step is done or redone. When its turn comes, it takes the oldest such step. */
export function settleNext(): void {
  const { opening } = session();
  let step: Step | undefined;
  const projectAfterStep = () => {
    if (openSession()?.opening !== opening) return null;
    const { past, project } = session();
    step = past.find(({ unsettled }) => unsettled);
    if (!step) return null;
    const later = past.slice(past.indexOf(step) + 1).flatMap(({ changes }) => changes);
    return later.map(invertChange).reduceRight(applyChange, project);
  };
  const finish = (patches: readonly Patch[]) => {
    if (step && openSession()?.past.includes(step)) amend(step, patches);
  };
  underWay = engine
    .insistOn(opening, projectAfterStep, async (api) => {
      const { document, around } = step!.unsettled!;
      finish((await api.settle(document, around)).documents[0]?.patches ?? []);
    })
    .catch((error: unknown) => {
      finish([]);
      notifyFailure(error);
    });
}

/** For a project that is not shown yet, whose page closed before the engine had answered. */
export function settleUnopened(opening: object, project: Project, { document, around }: Evidence) {
  return engine.insistOn(
    opening,
    () => project,
    (api): Promise<Change> => api.settle(document, around),
  );
}

function amend(step: Step, answer: readonly Patch[]): void {
  const { past, future, project } = session();
  const { document } = step.unsettled!;
  const before = project.documents[document]!.extractions;
  const position = past.indexOf(step);
  const view = useView.getState();
  const current = view.document === document ? view.current : -1;
  const isSeen = performance.now() - view.currentSince > GLANCE_MS || view.picked.size > 0;
  const taken = editedBy([...past.slice(position + 1), ...future], document);
  const patches = answer
    .filter(({ index }) => !taken.has(index))
    .flatMap((patch) => (isSeen && patch.index === current ? doubtFrom(patch, before[current]!) : patch));

  const changes = patches.length > 0 ? [{ documents: [{ document, patches }] }] : [];
  const amended = { ...step, changes: [...step.changes, ...changes], unsettled: undefined };
  apply(changes, { past: past.with(position, amended) });
  const outcome = describe(patches, before, session().project.documents[document]!.extractions);
  if (outcome) announce(`${step.label} ${outcome}`);
  if (current >= 0 && needsReview(before[current]!) && !needsReview(currentExtraction()!)) moveOn();
}

/** The extractions that `steps` decide on or place. A class has no bearing on a place. */
function editedBy(steps: readonly Step[], document: number): Set<number> {
  const patches = steps
    .flatMap(({ changes }) => changes.flatMap(({ documents }) => documents))
    .flatMap((part) => (part.document === document ? part.patches : []))
    .filter(({ after }) => Object.keys(after ?? {}).join() !== 'extractionClass');
  return new Set(patches.map(({ index }) => index));
}

/** In place of a patch that has to be withheld: a span that the engine no longer vouches for joins the queue. */
function doubtFrom({ index, after }: Patch, { reasons }: Extraction): Patch[] {
  const isDoubted = after?.start !== undefined || after?.end !== undefined || after?.reasons !== undefined;
  if (reasons.length > 0 || !isDoubted) return [];
  return [{ index, before: { reasons }, after: { reasons: ['ambiguous'] } }];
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
