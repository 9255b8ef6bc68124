// Following, adding and removing relations between extractions.

import type { Relation, ReviewDocument } from '../../model/document.ts';
import * as edits from '../../review/edits.ts';
import { announce } from '../messages.ts';
import { defineState, type Store } from '../store.ts';
import { currentAddress, currentDocument, currentExtraction } from '../view/current.ts';
import { goTo } from '../view/navigation.ts';
import { quoted } from '../../model/wording.ts';
import { commitDocument } from './edits.ts';

interface RelationsState {
  /** The extraction that a new relation starts at, while its other end is being chosen. */
  readonly origin: { readonly document: number; readonly id: number } | null;
  readonly followed: Relation | null;
}

export const relationsState = defineState<RelationsState>('project', { origin: null, followed: null });

export function relationsOf({ relations = [] }: ReviewDocument, id: number): Relation[] {
  return relations.filter(({ from, to }) => from === id || to === id);
}

export function followRelation(store: Store, relation: Relation): void {
  const other = relation.from === currentExtraction(store)?.id ? relation.to : relation.from;
  const index = currentDocument(store).extractions.findIndex(({ id }) => id === other);
  store.set(relationsState, { followed: relation });
  goTo(store, { document: currentAddress(store).document, index });
}

/** Leaves by the relation after the one that led here, so that repeating it visits every branch and comes back. */
export function followNextRelation(store: Store): void {
  const relations = relationsOf(currentDocument(store), currentExtraction(store)?.id ?? -1);
  if (relations.length === 0) return announce(store, 'This extraction has no relations.');
  const next = relations.indexOf(store.get(relationsState).followed!) + 1;
  followRelation(store, relations[next % relations.length]!);
}

export function startRelation(store: Store): void {
  const extraction = currentExtraction(store);
  if (!extraction) return announce(store, 'Pick the extraction that the relation starts at first.');
  store.set(relationsState, { origin: { document: currentAddress(store).document, id: extraction.id } });
}

export function cancelRelation(store: Store): void {
  store.set(relationsState, { origin: null });
}

/** Ends the new relation at the current extraction. */
export function finishRelation(store: Store, type: string): void {
  const { origin } = store.get(relationsState);
  const end = currentExtraction(store);
  if (!end || origin?.document !== currentAddress(store).document) return;
  const next = edits.addRelation(currentDocument(store), { type, from: origin.id, to: end.id });
  const label = `Added the relation ${quoted(type)} to ${quoted(end.extractionText)}.`;
  if (!commitDocument(store, label, origin.document, next))
    announce(store, 'They have that relation already.');
  cancelRelation(store);
}

export function removeRelation(store: Store, relation: Relation): void {
  const next = edits.removeRelation(currentDocument(store), relation);
  commitDocument(
    store,
    `Removed the relation ${quoted(relation.type)}.`,
    currentAddress(store).document,
    next,
  );
}
