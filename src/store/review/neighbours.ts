// After a decision the engine places its undecided neighbours again, and checks the record again. Keys do not wait for
// that, so by the time of the answer there may be later steps, done or undone. Each answer is worked out on the project
// as its own step left it, and joins that step. New alignments and sources queue behind it, so they never come between.

import {
  applyChange,
  invertChange,
  type Change,
  type DocumentChange,
  type Patch,
} from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import { indexFinder } from '../../model/ids.ts';
import { counted } from '../../model/wording.ts';
import { announce, notifyFailure } from '../messages.ts';
import { changeProject, openSession, session, type Step } from '../project/session.ts';
import type { Unsettled } from '../saves/records.ts';
import type { Store } from '../store.ts';
import { currentExtraction, currentOmission } from '../view/current.ts';
import { moveOn } from '../view/navigation.ts';
import { viewState } from '../view/view.ts';

/** After this long the user may have read the current extraction, and it must not change under the next key. */
const GLANCE_MS = 200;

/** Fields whose edit says nothing about where an extraction stands. */
const UNRELATED_TO_PLACE = new Set(['extractionClass', 'proposedClass', 'note', 'reviewer', 'audited']);

const latestRequest = () => ({ answered: Promise.resolve() });

/** Whether an edit says something about where other extractions stand, or about what the checks make of them. */
function affectsNeighbours(before: Extraction, after: Extraction): boolean {
  if (before.start !== after.start || before.end !== after.end) return true;
  if (before.path !== undefined && before.correctedValue !== after.correctedValue) return true;
  if (before.decision === after.decision) return false;
  const turnsOnRejection = before.decision === 'rejected' || after.decision === 'rejected';
  // Others may have given way to a span placed by hand, which holds its place only while it is not rejected.
  if (before.status === 'manual') return turnsOnRejection;
  if (before.path !== undefined && turnsOnRejection) return true;
  return before.reasons.includes('ambiguous') || before.reasons.includes('duplicate');
}

/**
 * What the engine has to look at again once `change` is made to `project`. That includes each record whose values or
 * nodes it changes, since a sum may hold now, or a row be missed no more.
 */
export function unsettledBy(change: Change, { documents }: Project): Unsettled[] | undefined {
  const unsettled = change.documents.flatMap(({ document, patches, added = [], fields }) => {
    const { extractions } = documents[document]!;
    const indexOf = indexFinder(extractions);
    const edited = patches.filter((patch) => {
      const row = extractions[indexOf(patch.id)];
      return row && affectsNeighbours(row, patched(row, patch));
    });
    const values = added.map(({ extraction }) => extraction).filter(({ path }) => path !== undefined);
    const around = [...edited, ...values].map(({ id }) => id);
    const keys = { ...fields?.before, ...fields?.after };
    return around.length > 0 || 'insertions' in keys || 'removals' in keys ? { document, around } : [];
  });
  return unsettled.length > 0 ? unsettled : undefined;
}

/** What the engine has yet to answer, oldest first. */
export function unsettledEdits(store: Store): Unsettled[] {
  return openSession(store)?.past.flatMap(({ unsettled }) => unsettled ?? []) ?? [];
}

/** Waits for the answers that have been asked for. */
export function settled(store: Store): Promise<void> {
  return store.instance(latestRequest).answered;
}

/** To be called whenever an unsettled step is done or redone. When its turn comes, it takes the oldest such step. */
export function settleNext(store: Store): void {
  const { id: sessionId } = session(store);
  let step: Step | undefined;
  const projectAfterStep = () => {
    if (openSession(store)?.id !== sessionId) return null;
    const { past, project } = session(store);
    step = past.find(({ unsettled }) => unsettled);
    if (!step) return null;
    const later = past.slice(past.indexOf(step) + 1).map(({ change }) => change);
    return later.map(invertChange).reduceRight(applyChange, project);
  };
  const finish = (answers: readonly DocumentChange[] = []) => {
    if (step && openSession(store)?.past.includes(step)) store.batch(() => amend(store, step!, answers));
  };
  store.instance(latestRequest).answered = store.engine
    .callWithRetry(sessionId, projectAfterStep, async (api) => {
      const changes = step!.unsettled!.map(({ document, around }) => api.settle(document, around));
      finish((await Promise.all(changes)).flatMap(({ documents }) => documents));
    })
    .catch((error: unknown) => {
      finish();
      notifyFailure(store, error);
    });
}

/** For a project that is not shown yet, whose page closed before the engine had answered. */
export function settleUnopened(
  store: Store,
  sessionId: string,
  project: Project,
  { document, around }: Unsettled,
) {
  return store.engine.callWithRetry(
    sessionId,
    () => project,
    (api): Promise<Change> => api.settle(document, around),
  );
}

function amend(store: Store, step: Step, answers: readonly DocumentChange[]): void {
  const { past, future, project } = session(store);
  const position = past.indexOf(step);
  const later = [...past.slice(position + 1), ...future];
  const view = store.get(viewState);
  const [current, omission] = [currentExtraction(store), currentOmission(store)];
  const isSeen = performance.now() - view.currentSince > GLANCE_MS || view.picked.size > 0;
  const documents = answers.flatMap((answer) => {
    const { document } = answer;
    const isInView = isSeen && document === view.document;
    const indexOf = indexFinder(project.documents[document]!.extractions);
    const taken = editedBy(later, document);
    const patches = answer.patches
      .filter(({ id }) => indexOf(id) >= 0 && !taken.has(id))
      .flatMap((patch) => (isInView && patch.id === current?.id ? doubtFrom(patch, current) : patch));
    const fields = omissionsFrom(answer, later, isInView ? omission : undefined);
    return patches.length > 0 || fields ? { document, patches, ...(fields && { fields }) } : [];
  });
  changeProject(store, { documents }, { kind: 'amend', position });
  const outcome = describe(documents, project);
  if (outcome) announce(store, `${step.label} ${outcome}`);
  const isSettled = current
    ? needsReview(current) && !needsReview(currentExtraction(store)!)
    : omission && !currentOmission(store);
  if (isSettled) moveOn(store);
}

/**
 * The answer's omissions, unless a later step has changed the record too, and so has its own answer, or they would
 * change the one that the user is looking at.
 */
function omissionsFrom(answer: DocumentChange, later: readonly Step[], seen: Omission | undefined) {
  const fields = answer.fields;
  const isOvertaken = later.some(({ change }) =>
    change.documents.some((part) => part.document === answer.document && part.fields),
  );
  if (!fields || isOvertaken) return undefined;
  const offer = (omissions?: readonly Omission[]) =>
    JSON.stringify(
      omissions
        ?.filter(({ id, group }) => id === seen?.id || (group && group === seen?.group))
        .map(({ path, value }) => [path, value]) ?? [],
    );
  return offer(fields.before.omissions) === offer(fields.after.omissions) ? fields : undefined;
}

/** `row` as `patch` leaves it. A field that the patch takes away is undefined. */
function patched(row: Extraction, { before, after }: Patch): Extraction {
  return { ...row, ...Object.fromEntries(Object.keys(before).map((key) => [key, undefined])), ...after };
}

/** The ids of the extractions that `steps` decide on, place, add or remove. */
function editedBy(steps: readonly Step[], document: number): Set<number> {
  const bearsOnPlace = ({ before, after }: Patch) =>
    Object.keys({ ...before, ...after }).some((key) => !UNRELATED_TO_PLACE.has(key));
  const edited = steps
    .flatMap(({ change }) => change.documents)
    .filter((part) => part.document === document)
    .flatMap(({ patches, removed = [], added = [] }) => [
      ...patches.filter(bearsOnPlace),
      ...[...removed, ...added].map(({ extraction }) => extraction),
    ]);
  return new Set(edited.map(({ id }) => id));
}

/** In place of a patch that has to be withheld: a span that the engine no longer vouches for joins the queue. */
function doubtFrom(patch: Patch, { reasons }: Extraction): Patch[] {
  const { id, after } = patch;
  const staysPut = after.start === undefined && after.end === undefined;
  if (reasons.length === 0 && staysPut && after.findings) return [patch];
  const isDoubted = after.start !== undefined || after.end !== undefined || after.reasons !== undefined;
  if (reasons.length > 0 || !isDoubted) return [];
  return [{ id, before: { reasons }, after: { reasons: ['ambiguous'] } }];
}

function describe(parts: readonly DocumentChange[], { documents }: Project): string {
  const rows = parts.flatMap(({ document, patches }) => {
    const { extractions } = documents[document]!;
    const indexOf = indexFinder(extractions);
    return patches.map((patch) => {
      const row = extractions[indexOf(patch.id)]!;
      return [row, patched(row, patch)] as const;
    });
  });
  const moved = rows.filter(([before, after]) => before.start !== after.start).length;
  const settled = rows.filter(([before, after]) => needsReview(before) && !needsReview(after)).length;
  return [
    moved > 0 && `${counted(moved, 'neighbour')} moved.`,
    settled > 0 && `${counted(settled, 'other is', 'others are')} no longer in doubt.`,
  ]
    .filter(Boolean)
    .join(' ');
}
