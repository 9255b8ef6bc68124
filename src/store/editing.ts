import { changeBetween } from '../model/change.ts';
import * as edits from '../review/edits.ts';
import type { Address, Edit } from '../review/edits.ts';
import { type Decision, type Extraction, boundsOf } from '../model/extraction.ts';
import { counted, NO_CLASS } from '../model/wording.ts';
import type { Bounds } from '../text/bounds.ts';
import { currentAddress, currentDocument, currentExtraction } from './current.ts';
import { commit } from './history.ts';
import { announce } from './messages.ts';
import { goTo, moveOn } from './navigation.ts';
import { session } from './session.ts';
import { useView } from './view.ts';

const EXCERPT_LENGTH = 48;

function quoted(text: string): string {
  const characters = [...text.slice(0, 4 * EXCERPT_LENGTH).replace(/\s+/g, ' ')];
  return `“${characters.slice(0, EXCERPT_LENGTH).join('')}${characters.length > EXCERPT_LENGTH ? '…' : ''}”`;
}

function justCurrent(): Address[] {
  return currentExtraction() ? [currentAddress()] : [];
}

function pickedOrCurrent(): Address[] {
  const { document, picked } = useView.getState();
  return picked.size > 0 ? [...picked].map((index) => ({ document, index })) : justCurrent();
}

/** Whether an edit says something about where other extractions stand. */
function isEvidence(before: Extraction, after: Extraction): boolean {
  if (before.start !== after.start || before.end !== after.end) return true;
  if (before.decision === after.decision) return false;
  // Others may have given way to a span placed by hand, which holds its place only while it is not rejected.
  if (before.status === 'manual') return before.decision === 'rejected' || after.decision === 'rejected';
  return before.reasons.includes('ambiguous') || before.reasons.includes('duplicate');
}

/** `describe` gets the words for what was edited. */
function perform(addresses: readonly Address[], edit: Edit, describe: (subject: string) => string): void {
  const [first] = addresses;
  if (!first) return;
  const before = session().project;
  const after = edits.editAll(before, addresses, edit);
  const { extractionText } = before.documents[first.document]!.extractions[first.index]!;
  const label = describe(
    addresses.length > 1 ? counted(addresses.length, 'extraction') : quoted(extractionText),
  );
  const { document } = currentAddress();
  const [earlier, later] = [before.documents[document]!, after.documents[document]!];
  const around = addresses
    .filter(
      (at) =>
        at.document === document && isEvidence(earlier.extractions[at.index]!, later.extractions[at.index]!),
    )
    .map(({ index }) => index);
  const evidence = around.length > 0 ? { document, around } : undefined;
  if (commit(label, changeBetween(before, after), evidence)) announce(label);
}

function decideOn(addresses: readonly Address[], decision: NonNullable<Decision>): void {
  const verb = decision === 'accepted' ? 'Accepted' : 'Rejected';
  perform(addresses, edits.decide(decision), (subject) => `${verb} ${subject}.`);
  moveOn();
}

export function decide(decision: NonNullable<Decision>): void {
  decideOn(pickedOrCurrent(), decision);
}

export function decideSameString(decision: NonNullable<Decision>): void {
  decideOn(edits.withSameString(session().project, currentAddress()), decision);
}

export function clearDecision(): void {
  perform(pickedOrCurrent(), edits.decide(null), (subject) => `Cleared the decision on ${subject}.`);
}

export function takeCandidate(rank: number): void {
  const candidate = currentExtraction()?.candidates[rank];
  if (!candidate) return announce(`There is no candidate ${rank + 1}.`);
  const edit = edits.takeCandidate([candidate.start, candidate.end]);
  perform(justCurrent(), edit, (subject) => `Took candidate ${rank + 1} for ${subject}.`);
  moveOn();
}

export function placeCurrent(bounds: Bounds): void {
  if (!currentExtraction()) return announce('Pick the extraction to place first.');
  const span = quoted(currentDocument().text.slice(...bounds));
  perform(justCurrent(), edits.placeAt(bounds), (subject) => `Placed ${subject} on ${span}.`);
}

/** Like `placeCurrent`, but edges that end where they began are no edit. */
export function moveEdges(bounds: Bounds): void {
  const extraction = currentExtraction();
  if (extraction && String(boundsOf(extraction)) !== String(bounds)) placeCurrent(bounds);
}

export function unplace(): void {
  perform(pickedOrCurrent(), edits.unplace, (subject) => `Unplaced ${subject}.`);
}

export function setClass(name: string): void {
  const edit = edits.reclassify(name.trim() || null);
  perform(
    pickedOrCurrent(),
    edit,
    (subject) => `Changed the class of ${subject} to ${name.trim() || NO_CLASS}.`,
  );
}

/** Unless told otherwise, the new extraction starts with the current one's class. */
export function addExtraction(bounds: Bounds, name = currentExtraction()?.extractionClass ?? null): void {
  const { project } = session();
  const { document } = currentAddress();
  const next = edits.addExtraction(currentDocument(), bounds, name);
  const label = `Added ${quoted(next.text.slice(...bounds))}.`;
  commit(label, changeBetween(project, edits.withDocument(project, document, next)));
  goTo({ document, index: next.extractions.length - 1 }, { scroll: false });
  announce(label);
}
