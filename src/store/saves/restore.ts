import * as z from 'zod/mini';
import * as schema from '../../model/schema.ts';
import { applyChange, type DocumentChange } from '../../model/change.ts';
import type { Project } from '../../model/document.ts';
import { fromParcels, type Parcel } from '../../model/parcels.ts';
import { migrateEntry, migrateHeader, migrateParcels } from './migrations.ts';
import { SAVE_VERSION, type Entry, type Header, type RawSave, type Unsettled } from './records.ts';

const { count } = schema;

const headerSchema = z.object({
  version: count,
  id: z.string(),
  name: z.string(),
  savedAt: z.number(),
  options: schema.options,
  parcels: count,
  parcelsVersion: count,
  revision: count,
  documents: count,
  total: count,
  open: count,
} satisfies schema.Shape<Header>);

const entrySchema = z.object({ version: z.literal(SAVE_VERSION), id: z.string(), change: schema.change });
const stashSchema = z.object({ revision: count, entries: z.array(z.unknown()) });
const unsettledSchema = z.object({
  document: count,
  around: z.array(count),
} satisfies schema.Shape<Unsettled>);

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
  const what = 'a part of its documents';
  for (const raw of readOrRefuse(what, () => migrateParcels(save.parcels, header.parcelsVersion))) {
    parcels.push(checked(schema.parcel, raw, what));
    await pause();
  }
  if (!parcels[0]?.[0]?.head) throw damaged('its source is missing');
  const log = save.entries.map((raw) => restoreEntry(raw, 'one of its edits'));
  const { revision, unsaved } = resumePoint(log, rawStash);

  let project: Project = {
    documents: readOrRefuse(what, () => fromParcels(parcels)),
    options: header.options,
  };
  for (const { change } of [...log.slice(0, revision), ...unsaved]) {
    if (change.documents.some(({ document }) => document >= project.documents.length)) {
      throw damaged('an edit names a document that it does not have');
    }
    const applied = () => applyChange(project, change);
    if (!change.documents.every((part) => fits(part, project)))
      throw damaged('its edits do not fit its documents');
    project = readOrRefuse('one of its edits', applied);
    await pause();
  }
  if (!isConsistent(project)) throw damaged('its spans do not fit its source');
  return { header, project, revision, unsaved };
}

export function restoreHeader(raw: unknown): Header {
  return checked(headerSchema, migrateHeader(withKnownVersion(raw)), 'its header');
}

function restoreEntry(raw: unknown, what: string): Entry {
  return checked(
    entrySchema,
    readOrRefuse(what, () => migrateEntry(raw)),
    what,
  );
}

/** It holds no edit, so what cannot be read of it is left out, and the save opens all the same. */
export function restoreUnsettled(raw: unknown): Unsettled[] {
  return Array.isArray(raw) ? raw.filter((one) => unsettledSchema.safeParse(one).success) : [];
}

function withKnownVersion(raw: unknown): { version: number } {
  const version = (raw as { version?: unknown } | null)?.version;
  if (version === 1 || version === SAVE_VERSION) return raw as { version: number };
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
    const stash = checked(stashSchema, withKnownVersion(rawStash), 'its latest edits');
    const entries = stash.entries.map((raw) => restoreEntry(raw, 'its latest edits'));
    const first = entries.findIndex((entry, index) => log[stash.revision + index]?.id !== entry.id);
    if (stash.revision > log.length) throw damaged('some of its edits are missing');
    if (first >= 0) return { revision: stash.revision + first, unsaved: entries.slice(first) };
  }
  return { revision: log.length, unsaved: [] };
}

/** Whether every extraction that a change names is there. */
function fits({ document, patches, removed = [] }: DocumentChange, project: Project): boolean {
  const { extractions } = project.documents[document]!;
  const missing = new Set(patches.map(({ id }) => id));
  for (const extraction of extractions) if (missing.delete(extraction?.id) && missing.size === 0) break;
  return (
    missing.size === 0 && removed.every(({ index, extraction }) => extractions[index]?.id === extraction.id)
  );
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

function checked<T>(type: z.ZodMiniType<T>, raw: unknown, what: string): T {
  if (!type.safeParse(raw).success) throw damaged(`${what} cannot be read`);
  return raw as T;
}

function readOrRefuse<T>(what: string, read: () => T): T {
  try {
    return read();
  } catch {
    throw damaged(`${what} cannot be read`);
  }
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
