// A round goes through values that are not in the queue: the riskiest of the rest, or one field in every document.
// While it lasts, a decision moves on to its next value.

import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import { fieldOf, recordTree } from '../../model/record.ts';
import { decidedPaths, isEmptyValue } from '../../review/value-edits.ts';
import { isUnfilled } from '../../review/value-types.ts';
import { session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { currentPath, type Cursor } from '../view/current.ts';
import { viewState } from '../view/view.ts';

export type Round = { readonly kind: 'risk' } | { readonly kind: 'field'; readonly field: string };

interface RoundState {
  readonly round: Round | null;
  /** The values that were left without a decision, so that they do not come up again. */
  readonly skipped: ReadonlySet<string>;
}

export const roundState = defineState<RoundState>('project', { round: null, skipped: new Set() });

const keyOf = (document: number, path: string | undefined) => `${document} ${path}`;

export function endRound(store: Store): void {
  store.set(roundState, roundState.initial);
}

export function skipInRound(store: Store): void {
  const key = keyOf(store.get(viewState).document, currentPath(store));
  store.set(roundState, ({ skipped }) => ({ skipped: new Set(skipped).add(key) }));
}

/** Null when the round has nothing left, or there is none. */
export function nextInRound(store: Store): Cursor | null {
  const { round, skipped } = store.get(roundState);
  const { documents } = session(store).project;
  const isSkipped = (document: number, path?: string) => skipped.has(keyOf(document, path));
  if (round?.kind === 'risk') return riskiest(documents, isSkipped);
  for (let ahead = 0; round && ahead < documents.length; ahead++) {
    const document = (store.get(viewState).document + ahead) % documents.length;
    const path = undecidedIn(documents[document]!, round.field).find((one) => !isSkipped(document, one));
    if (path !== undefined) return { document, index: -1, path };
  }
  return null;
}

/** Nobody has looked at it, and the source could show it to be wrong. */
function isWorthALook({ decision, risk, judgement, value }: Extraction): boolean {
  return decision === null && risk !== undefined && !judgement && !isUnfilled(value);
}

function riskiest(
  documents: readonly ReviewDocument[],
  isSkipped: (document: number, path?: string) => boolean,
): Cursor | null {
  let found: Cursor | null = null;
  let highest = -1;
  documents.forEach(({ extractions }, document) =>
    extractions.forEach((row, index) => {
      if ((row.risk ?? -1) > highest && isWorthALook(row) && !isSkipped(document, row.path))
        [found, highest] = [{ document, index }, row.risk!];
    }),
  );
  return found;
}

/** The paths of the values of `field` that nobody has decided on. */
function undecidedIn(document: ReviewDocument, field: string): string[] {
  const decided = decidedPaths(document);
  return [...recordTree(document).values()].flatMap(({ path, value, removed }) =>
    value !== undefined && !isEmptyValue(value) && !removed && !decided.has(path) && fieldOf(path) === field
      ? path
      : [],
  );
}
