import type { ZodMiniType } from 'zod/mini';
import { applyChange } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { fromParcels, type Parcel } from '../../model/parcels.ts';
import type { Evidence } from '../session.ts';
import { SAVE_VERSION, type Entry, type Header, type RawSave, type Stash } from './records.ts';
import * as schema from './schema.ts';

/** A save that this release must leave as it is. */
class UnusableSave extends Error {
  override name = 'UnusableSave';
}

interface Restored {
  readonly header: Header;
  readonly project: Project;
  /** How much of the log is in `project`. */
  readonly revision: number;
  /** Stashed changes that are in `project` too, but not yet in the log. */
  readonly unsaved: readonly Entry[];
}

/** The longest that checking a large save keeps the page from painting. */
const SLICE_MS = 20;

/** Everything stored comes in through here: it is checked, and brought to the current version. */
export async function restore(save: RawSave, rawStash?: unknown): Promise<Restored> {
  const header = restoreHeader(save.header);
  if (save.parcels.length !== header.parcels) throw damaged('a part of its documents is missing');
  if (save.entries.length !== header.revision) throw damaged('some of its edits are missing');
  const pause = pauser();
  const parcels: Parcel[] = [];
  for (const raw of save.parcels) {
    parcels.push(checked<Parcel>(schema.parcel, raw, 'a part of its documents'));
    await pause();
  }
  if (!parcels[0]?.[0]?.head) throw damaged('its source is missing');
  const log = save.entries.map((raw) => checked<Entry>(schema.entry, raw, 'one of its edits'));
  const { revision, unsaved } = resumePoint(log, rawStash);

  let project: Project = { documents: fromParcels(parcels), options: header.options };
  for (const { change } of [...log.slice(0, revision), ...unsaved]) {
    if (change.documents.some(({ document }) => document >= project.documents.length)) {
      throw damaged('an edit names a document that it does not have');
    }
    project = applyChange(project, change);
    await pause();
  }
  if (!isConsistent(project)) throw damaged('its spans do not fit its source');
  return { header, project, revision, unsaved };
}

export function restoreHeader(raw: unknown): Header {
  return checked<Header>(schema.header, current(raw), 'its header');
}

/** It holds no edit, so what cannot be read of it is left out, and the save opens all the same. */
export function restoreUnsettled(raw: unknown): Evidence[] {
  return Array.isArray(raw) ? raw.filter((one) => schema.evidence.safeParse(one).success) : [];
}

/** The place for migrations, once there is more than one version. */
function current(raw: unknown): unknown {
  const version = (raw as { version?: unknown } | null)?.version;
  if (version === SAVE_VERSION) return raw;
  if (typeof version === 'number' && version > SAVE_VERSION) {
    throw new UnusableSave(
      `It was saved by a newer Spanlight (format ${version}). Update Spanlight to open it.`,
    );
  }
  throw damaged('it has no format version');
}

/** A stash may have reached the log after all, in whole or in part. What has not goes on from where it left off. */
function resumePoint(log: readonly Entry[], rawStash: unknown) {
  if (rawStash !== undefined) {
    const stash = checked<Stash>(schema.stash, current(rawStash), 'its latest edits');
    const first = stash.entries.findIndex((entry, index) => log[stash.revision + index]?.id !== entry.id);
    if (stash.revision > log.length) throw damaged('some of its edits are missing');
    if (first >= 0) return { revision: stash.revision + first, unsaved: stash.entries.slice(first) };
  }
  return { revision: log.length, unsaved: [] };
}

function isConsistent({ documents }: Project): boolean {
  return documents.every(({ text, extractions }) =>
    Array.from(extractions).every((extraction) => {
      if (!extraction?.reasons) return false;
      const { start, end } = extraction;
      return start === null || end === null ? start === end : start <= end && end <= text.length;
    }),
  );
}

function checked<T>(type: ZodMiniType, raw: unknown, what: string): T {
  if (!type.safeParse(raw).success) throw damaged(`${what} cannot be read`);
  return raw as T;
}

function damaged(cause: string): UnusableSave {
  return new UnusableSave(`The save is damaged: ${cause}.`);
}

function pauser(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  };
}
