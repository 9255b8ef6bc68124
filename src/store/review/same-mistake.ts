// After a correction, the same one is offered wherever else the batch has that mistake. Taking it is one undo step.

import type { SameMistake } from '../../check/batch-corrections.ts';
import { applyChange, changeBetween, invertChange } from '../../model/change.ts';
import type { Project, ReviewDocument } from '../../model/document.ts';
import { currentValue, type Extraction } from '../../model/extraction.ts';
import { fieldOf, type RecordEdit } from '../../model/record.ts';
import { counted } from '../../model/wording.ts';
import { sameFinding, suggestedFix } from '../../review/question.ts';
import { applyEdits, decideOmissions } from '../../review/record-edits.ts';
import { groupBy } from '../../text/collections.ts';
import { announce, notifyFailure } from '../messages.ts';
import { ask, openSession, session, type Step } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { goToOpen } from '../view/navigation.ts';
import { commit } from './history.ts';

/** The value that a step corrected. */
interface Correction {
  readonly document: number;
  readonly path: string;
}

interface Offer {
  readonly mistakes: readonly SameMistake[];
  /** The position of the correction among the steps. Undoing it withdraws the offer. */
  readonly position: number;
  readonly label: string;
}

export const sameMistakeState = defineState<{ offer: Offer | null }>('project', { offer: null });

/** The one value that `step` corrected, filled or emptied, if it did no more than that. */
function correctionIn({ change }: Step, { documents }: Project): Correction | undefined {
  const [first] = change.documents;
  if (!first || change.documents.some(({ document }) => document !== first.document)) return undefined;
  const { document, patches, added = [] } = first;
  const changed = patches.filter(
    ({ after }) => after.correctedValue !== undefined || after.decision === 'rejected',
  );
  if (changed.length + added.length !== 1) return undefined;
  const row =
    added[0]?.extraction ?? documents[document]!.extractions.find(({ id }) => id === changed[0]!.id);
  const isValueChanged = row && (!row.added || row.correctedValue !== undefined || row.start !== null);
  return isValueChanged && row.path !== undefined ? { document, path: row.path } : undefined;
}

/** The extraction that `step` was the answer about, as it stood then, if the answer was what the checks suggested. */
function askedIn({ change, at }: Step, project: Project): Extraction | undefined {
  if (change.documents.every(({ patches }) => patches.every(({ after }) => !('correctedValue' in after))))
    return undefined;
  const asked = applyChange(project, invertChange(change)).documents[at.document]!.extractions[at.index];
  const { extractions } = project.documents[at.document]!;
  const isMade = (edit: RecordEdit) =>
    edit.op === 'set' &&
    extractions.some((row) => row.path === edit.path && currentValue(row) === edit.value);
  return asked && suggestedFix(asked)?.edits.every(isMade) ? asked : undefined;
}

/**
 * If the latest step was a correction, looks for its mistake elsewhere: among the values that the checks doubt in the
 * same way, and through the worker, among those that they have missed.
 */
export async function offerSameCorrection(store: Store): Promise<void> {
  const { id, past, project } = session(store);
  const step = past.at(-1);
  if (!step) return;
  const [asked, correction] = [askedIn(step, project), correctionIn(step, project)];
  const offer = (found: readonly SameMistake[]) => {
    const once = groupBy(found, ({ document, path }) => `${document} ${path}`);
    const mistakes = [...once.values()].map(([first]) => first!).sort((a, b) => a.document - b.document);
    if (openSession(store)?.id === id && mistakes.length > 0)
      store.set(sameMistakeState, { offer: { mistakes, position: past.length - 1, label: step.label } });
  };
  try {
    const missed = correction
      ? await ask(store, (api) => api.sameMistake(correction.document, correction.path))
      : [];
    offer([...missed, ...(asked ? sameFinding(project.documents, asked) : [])]);
  } catch (error) {
    notifyFailure(store, error);
  }
}

/** It still holds the value that the offer shows, and nobody has decided on what it would change. */
function isStillOpen(
  { extractions, omissions }: ReviewDocument,
  { path, value, edits }: SameMistake,
): boolean {
  const isChanged = (one: { readonly path?: string }) => edits.some((edit) => edit.path === one.path);
  if (omissions?.some((one) => isChanged(one) && one.decision !== null)) return false;
  return extractions
    .filter(isChanged)
    .every((row) => row.decision === null && (row.path !== path || currentValue(row) === value));
}

/** What the offer would change now. */
export function openMistakes(store: Store): readonly SameMistake[] {
  const { offer } = store.get(sameMistakeState);
  const { past, project } = session(store);
  if (!offer || past[offer.position]?.label !== offer.label) return [];
  return offer.mistakes.filter((mistake) => isStillOpen(project.documents[mistake.document]!, mistake));
}

/** Without `mistake`, the whole offer is dropped. */
export function declineSameCorrection(store: Store, mistake?: SameMistake): void {
  store.set(sameMistakeState, ({ offer }) => ({
    offer: offer && mistake ? { ...offer, mistakes: offer.mistakes.filter((one) => one !== mistake) } : null,
  }));
}

export function takeSameCorrection(store: Store): void {
  const mistakes = openMistakes(store);
  if (mistakes.length === 0) return announce(store, 'No other value is known to have the same mistake.');
  const { project } = session(store);
  const documents = project.documents.slice();
  for (const { document, path, edits } of mistakes) {
    const answered = documents[document]!.omissions?.filter((one) => one.path === path) ?? [];
    const edited = applyEdits(documents[document]!, edits);
    documents[document] = decideOmissions(edited, new Set(answered.map(({ id }) => id)), 'accepted');
  }
  const reach = counted(new Set(mistakes.map(({ document }) => document)).size, 'document');
  const label = `Corrected ${counted(mistakes.length, 'more value')} of ${fieldOf(mistakes[0]!.path)}, in ${reach}.`;
  store.batch(() => {
    declineSameCorrection(store);
    if (!commit(store, label, changeBetween(project, { ...project, documents }))) return;
    announce(store, label);
    goToOpen(store);
  });
}
