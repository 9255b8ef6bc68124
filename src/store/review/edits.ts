import * as edits from '../../review/edits.ts';
import { changeBetween } from '../../model/change.ts';
import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf, isBareValue, type Decision, type Extraction } from '../../model/extraction.ts';
import type { Scalar } from '../../model/json.ts';
import { counted, NO_CLASS } from '../../model/wording.ts';
import type { Address, Edit } from '../../review/edits.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import type { Unsettled } from '../saves/records.ts';
import type { Store } from '../store.ts';
import { currentAddress, currentDocument, currentExtraction, currentUnchecked } from '../view/current.ts';
import { goTo, goToOpen, moveOn } from '../view/navigation.ts';
import { viewState } from '../view/view.ts';
import { commit } from './history.ts';
import { withSameString } from './queue.ts';

const EXCERPT_LENGTH = 48;

export function quoted(text: string): string {
  const characters = [...text.slice(0, 4 * EXCERPT_LENGTH).replace(/\s+/g, ' ')];
  return `“${characters.slice(0, EXCERPT_LENGTH).join('')}${characters.length > EXCERPT_LENGTH ? '…' : ''}”`;
}

export function quotedValue(value: Scalar): string {
  return typeof value === 'string' ? quoted(value) : String(value);
}

function justCurrent(store: Store): Address[] {
  return currentExtraction(store) ? [currentAddress(store)] : [];
}

function pickedOrCurrent(store: Store): Address[] {
  const { document, picked } = store.get(viewState);
  return picked.size > 0 ? [...picked].map((index) => ({ document, index })) : justCurrent(store);
}

/** Whether an edit says something about where other extractions stand. */
function affectsNeighbours(before: Extraction, after: Extraction): boolean {
  if (before.start !== after.start || before.end !== after.end) return true;
  if (before.decision === after.decision) return false;
  // Others may have given way to a span placed by hand, which holds its place only while it is not rejected.
  if (before.status === 'manual') return before.decision === 'rejected' || after.decision === 'rejected';
  return before.reasons.includes('ambiguous') || before.reasons.includes('duplicate');
}

/** `describe` gets the words for what was edited. */
export function editExtractions(
  store: Store,
  addresses: readonly Address[],
  edit: Edit,
  describe: (subject: string) => string,
): void {
  const [first] = addresses;
  if (!first) return;
  const before = session(store).project;
  const after = edits.editAll(before, addresses, edit);
  const { extractionText } = before.documents[first.document]!.extractions[first.index]!;
  const label = describe(
    addresses.length > 1 ? counted(addresses.length, 'extraction') : quoted(extractionText),
  );
  const { document } = currentAddress(store);
  const [earlier, later] = [before.documents[document]!, after.documents[document]!];
  const around = addresses
    .filter(
      (at) =>
        at.document === document &&
        affectsNeighbours(earlier.extractions[at.index]!, later.extractions[at.index]!),
    )
    .map(({ index }) => later.extractions[index]!.id);
  const unsettled = around.length > 0 ? { document, around } : undefined;
  if (commit(store, label, changeBetween(before, after), unsettled)) announce(store, label);
}

/** Makes `next` the document at `index`, in one undo step. Gives false when it changes nothing. */
export function commitDocument(
  store: Store,
  label: string,
  index: number,
  next: ReviewDocument,
  unsettled?: Unsettled,
): boolean {
  const { project } = session(store);
  const isChanged = commit(
    store,
    label,
    changeBetween(project, edits.withDocument(project, index, next)),
    unsettled,
  );
  if (isChanged) announce(store, label);
  return isChanged;
}

function decideOn(store: Store, addresses: readonly Address[], decision: NonNullable<Decision>): void {
  if (addresses.length === 0 && decision === 'rejected' && currentUnchecked(store))
    return announce(store, 'This value is not checked, so it cannot be rejected. Change it with I.');
  const verb = decision === 'accepted' ? 'Accepted' : 'Rejected';
  store.batch(() => {
    editExtractions(store, addresses, edits.decide(decision), (subject) => `${verb} ${subject}.`);
    moveOn(store);
  });
}

export function decide(store: Store, decision: NonNullable<Decision>): void {
  decideOn(store, pickedOrCurrent(store), decision);
}

export function decideSameString(store: Store, decision: NonNullable<Decision>): void {
  decideOn(
    store,
    withSameString(session(store).project, currentAddress(store), store.get(viewState).scope),
    decision,
  );
}

export function clearDecision(store: Store): void {
  editExtractions(
    store,
    pickedOrCurrent(store),
    edits.decide(null),
    (subject) => `Cleared the decision on ${subject}.`,
  );
}

export function takeCandidate(store: Store, rank: number): void {
  const extraction = currentExtraction(store);
  const candidate = extraction?.candidates[rank];
  if (!candidate) return announce(store, `There is no candidate ${rank + 1}.`);
  const { start, end } = candidate;
  const edit = edits.takeCandidate([start, end]);
  editExtractions(store, justCurrent(store), edit, (subject) => `Took candidate ${rank + 1} for ${subject}.`);

  // A value that was moved onto other words may need correcting too, which the inspector then asks.
  const { text } = currentDocument(store);
  const words = text.slice(start, end);
  const mayDiffer =
    isBareValue(extraction) &&
    (start !== extraction.start || end !== extraction.end) &&
    words !== extraction.extractionText &&
    !(extraction.status === 'exact' && words === text.slice(extraction.start!, extraction.end!));
  if (!mayDiffer) moveOn(store);
}

/** Settles a conflict as one of the reviewers had it. If that one left it in doubt, it stays the current row. */
export function takeVersion(store: Store, rank: number): void {
  const version = currentExtraction(store)?.versions?.[rank];
  if (!version) return announce(store, `There is no version ${rank + 1}.`);
  const describe = (subject: string) => `Took ${subject} as ${version.reviewer} had it.`;
  editExtractions(store, justCurrent(store), edits.takeVersion(rank), describe);
  goToOpen(store);
}

export function placeCurrent(store: Store, bounds: Bounds): void {
  if (!currentExtraction(store)) return announce(store, 'Pick the extraction to place first.');
  const span = quoted(currentDocument(store).text.slice(...bounds));
  editExtractions(
    store,
    justCurrent(store),
    edits.placeAt(bounds),
    (subject) => `Placed ${subject} on ${span}.`,
  );
}

/** Like `placeCurrent`, but edges that end where they began are no edit. */
export function moveEdges(store: Store, bounds: Bounds): void {
  const extraction = currentExtraction(store);
  if (extraction && String(boundsOf(extraction)) !== String(bounds)) placeCurrent(store, bounds);
}

export function unplace(store: Store): void {
  editExtractions(
    store,
    pickedOrCurrent(store),
    edits.unplace,
    (subject) => `Removed the span of ${subject}.`,
  );
}

export function addPart(store: Store, bounds: Bounds): void {
  if (!currentExtraction(store)) return announce(store, 'Pick the extraction to add a part to first.');
  const part = quoted(currentDocument(store).text.slice(...bounds));
  editExtractions(
    store,
    justCurrent(store),
    edits.addPart(bounds),
    (subject) => `Added ${part} to ${subject}.`,
  );
}

export function removePart(store: Store, part: number): void {
  const describe = (subject: string) => `Removed part ${part + 1} of ${subject}.`;
  editExtractions(store, justCurrent(store), edits.removePart(part), describe);
}

export function setClass(store: Store, name: string): void {
  const edit = edits.reclassify(name.trim() || null);
  editExtractions(
    store,
    pickedOrCurrent(store),
    edit,
    (subject) => `Changed the class of ${subject} to ${name.trim() || NO_CLASS}.`,
  );
}

/** Unless told otherwise, the new extraction starts with the current one's class. */
export function addExtraction(
  store: Store,
  bounds: Bounds,
  name = currentExtraction(store)?.extractionClass ?? null,
): void {
  const { document } = currentAddress(store);
  const next = edits.addExtraction(currentDocument(store), bounds, name);
  commitDocument(store, `Added ${quoted(next.text.slice(...bounds))}.`, document, next);
  goTo(store, { document, index: next.extractions.length - 1 }, { scroll: false });
}
