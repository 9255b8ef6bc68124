import * as edits from '../../review/edits.ts';
import { changeBetween } from '../../model/change.ts';
import { boundsOf, type Decision, type Extraction } from '../../model/extraction.ts';
import { counted, NO_CLASS } from '../../model/wording.ts';
import type { Address, Edit } from '../../review/edits.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import { currentAddress, currentDocument, currentExtraction } from '../view/current.ts';
import { goTo, moveOn } from '../view/navigation.ts';
import { viewState } from '../view/view.ts';
import { commit } from './history.ts';

const EXCERPT_LENGTH = 48;

function quoted(text: string): string {
  const characters = [...text.slice(0, 4 * EXCERPT_LENGTH).replace(/\s+/g, ' ')];
  return `“${characters.slice(0, EXCERPT_LENGTH).join('')}${characters.length > EXCERPT_LENGTH ? '…' : ''}”`;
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
function perform(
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

function decideOn(store: Store, addresses: readonly Address[], decision: NonNullable<Decision>): void {
  const verb = decision === 'accepted' ? 'Accepted' : 'Rejected';
  perform(store, addresses, edits.decide(decision), (subject) => `${verb} ${subject}.`);
  moveOn(store);
}

export function decide(store: Store, decision: NonNullable<Decision>): void {
  decideOn(store, pickedOrCurrent(store), decision);
}

export function decideSameString(store: Store, decision: NonNullable<Decision>): void {
  decideOn(store, edits.withSameString(session(store).project, currentAddress(store)), decision);
}

export function clearDecision(store: Store): void {
  perform(
    store,
    pickedOrCurrent(store),
    edits.decide(null),
    (subject) => `Cleared the decision on ${subject}.`,
  );
}

export function takeCandidate(store: Store, rank: number): void {
  const candidate = currentExtraction(store)?.candidates[rank];
  if (!candidate) return announce(store, `There is no candidate ${rank + 1}.`);
  const edit = edits.takeCandidate([candidate.start, candidate.end]);
  perform(store, justCurrent(store), edit, (subject) => `Took candidate ${rank + 1} for ${subject}.`);
  moveOn(store);
}

export function placeCurrent(store: Store, bounds: Bounds): void {
  if (!currentExtraction(store)) return announce(store, 'Pick the extraction to place first.');
  const span = quoted(currentDocument(store).text.slice(...bounds));
  perform(store, justCurrent(store), edits.placeAt(bounds), (subject) => `Placed ${subject} on ${span}.`);
}

/** Like `placeCurrent`, but edges that end where they began are no edit. */
export function moveEdges(store: Store, bounds: Bounds): void {
  const extraction = currentExtraction(store);
  if (extraction && String(boundsOf(extraction)) !== String(bounds)) placeCurrent(store, bounds);
}

export function unplace(store: Store): void {
  perform(store, pickedOrCurrent(store), edits.unplace, (subject) => `Unplaced ${subject}.`);
}

export function setClass(store: Store, name: string): void {
  const edit = edits.reclassify(name.trim() || null);
  perform(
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
  const { project } = session(store);
  const { document } = currentAddress(store);
  const next = edits.addExtraction(currentDocument(store), bounds, name);
  const label = `Added ${quoted(next.text.slice(...bounds))}.`;
  commit(store, label, changeBetween(project, edits.withDocument(project, document, next)));
  goTo(store, { document, index: next.extractions.length - 1 }, { scroll: false });
  announce(store, label);
}
