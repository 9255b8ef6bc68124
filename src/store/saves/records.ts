import type { AlignOptions } from '../../model/options.ts';
import type { Change } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import type { Address } from '../../review/edits.ts';

/** The version of everything in this file. A change to it needs a migration, and a fixture. */
export const SAVE_VERSION = 3;

/** A save is a header, the project as it was aligned (in parcels), and a log of the changes since. */
export interface Header {
  readonly version: number;
  readonly id: string;
  readonly name: string;
  readonly savedAt: number;
  /** The options that the parcels were aligned with. */
  readonly options: AlignOptions;
  /** The project's other fields, as they were then. */
  readonly fields?: Omit<Project, 'documents' | 'options'>;
  readonly parcels: number;
  /** The version that the parcels were written in. They stay as they are when a later release adds to the log. */
  readonly parcelsVersion: number;
  /** How many entries the log has. It only grows, so it tells whether another tab has written. */
  readonly revision: number;
  readonly documents: number;
  readonly total: number;
  readonly open: number;
  /** It was deleted while a tab had it open. It stays as long as that tab may still make a copy of it. */
  readonly deleted?: true;
}

/** What a change is to the undo history, which can thus be rebuilt from the log. */
export type Action =
  | {
      readonly kind: 'edit';
      readonly label: string;
      readonly at: Address & { readonly path?: string; readonly omission?: number };
    }
  | { readonly kind: 'undo' | 'redo' }
  /** It joins the step at this position. */
  | { readonly kind: 'amend'; readonly position: number };

export interface Entry {
  readonly version: number;
  readonly id: string;
  readonly change: Change;
  /** Absent in version 1. */
  readonly action?: Action;
}

/** Changes that had not reached the log when the page closed. They follow on `revision`. */
export interface Stash {
  readonly version: number;
  readonly revision: number;
  readonly entries: readonly Entry[];
}

/** The edited extractions of one document, by id, whose neighbours the engine has yet to place again. */
export interface Unsettled {
  readonly document: number;
  readonly around: readonly number[];
}

/** A save as found, not yet trusted. */
export interface RawSave {
  readonly header: unknown;
  readonly parcels: readonly unknown[];
  /** A null marks the first gap in their numbers. */
  readonly entries: readonly unknown[];
}

export function newEntry(change: Change, action: Action, id = newId()): Entry {
  return { version: SAVE_VERSION, id, change, action };
}

/** `crypto.randomUUID` is missing on a plain HTTP host. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
}
