import * as z from 'zod/mini';
import * as schema from '../../model/schema.ts';
import { applyChange, type Change, type DocumentChange } from '../../model/change.ts';
import type { Project, ReviewDocument } from '../../model/document.ts';
import { fromParcels, type Parcel } from '../../model/parcels.ts';
import type { Attachment } from '../../worker/attachments.ts';
import { SLICE_MS } from '../../worker/next-task.ts';
import type { Request } from '../../worker/request-reader.ts';
import { LENGTH_DIGITS } from './files.ts';
import { migrateEntry, migrateHeader, migrateParcels } from './migrations.ts';
import { SAVE_VERSION, type Entry, type Header, type RawSave, type Unsettled } from './records.ts';

const { count } = schema;

/** What is only shown in the list of projects must not keep one from opening. */
const shown = z.catch(count, 0);

const headerSchema = z.object({
  version: count,
  id: z.string(),
  name: z.catch(z.string(), 'Unnamed project'),
  savedAt: shown,
  options: schema.options,
  fields: z.optional(schema.projectFields),
  parcels: count,
  parcelsVersion: count,
  // No log has this length, so the save counts as damaged.
  revision: z.catch(count, -1),
  documents: shown,
  total: shown,
  open: shown,
  deleted: z.optional(z.literal(true)),
} satisfies schema.Shape<Header>);

const actionSchema = z.union([
  z.object({
    kind: z.literal('edit'),
    label: z.string(),
    at: z.object({
      document: count,
      index: z.int(),
      path: z.optional(z.string()),
      omission: z.optional(count),
    }),
  }),
  z.object({ kind: z.enum(['undo', 'redo']) }),
  z.object({ kind: z.literal('amend'), position: count }),
]);
const entrySchema = z.object({
  version: z.literal(SAVE_VERSION),
  id: z.string(),
  change: schema.change,
  action: z.optional(actionSchema),
} satisfies schema.Shape<Entry>);
const stashSchema = z.object({ revision: count, entries: z.array(z.unknown()) });
const unsettledSchema = z.object({
  document: count,
  around: z.array(count),
} satisfies schema.Shape<Unsettled>);
const attachmentSchema = z.looseObject({
  id: z.string(),
  name: z.string(),
  content: z.union([z.string(), count]),
});
const requestSchema = z.object({
  attachments: z.array(attachmentSchema),
  chunks: z.optional(schema.chunks),
  language: z.optional(attachmentSchema),
});

/** A save that this release must leave as it is. */
class UnusableSave extends Error {
  override name = 'UnusableSave';
}

interface Restored {
  readonly header: Header;
  /** The project as it was first aligned. */
  readonly base: Project;
  /** The changes that lead from `base` to `project`. */
  readonly log: readonly Entry[];
  readonly project: Project;
  /** How much of `log` the save has. The rest is from the stash. */
  readonly revision: number;
  /** The save has edits that are not in `log`, since one of them is lost or cannot be used. */
  readonly isDamaged: boolean;
  /** The stash has such edits, or is of a later release. */
  readonly stashFault?: 'damaged' | 'newer';
}

/**
 * Everything stored comes in through here: it is checked, and brought to the current version. Edits count up to the
 * last good one. Throws `UnusableSave` when not even the documents can be read.
 */
export async function restore(save: RawSave, rawStash?: unknown): Promise<Restored> {
  const header = restoreHeader(save.header);
  const base = await restoreBase(header, save.parcels);
  const saved = await replay(base, save.entries);
  const isDamaged = saved.log.length !== save.entries.length || saved.log.length !== header.revision;
  const restored = { header, base, ...saved, revision: saved.log.length, isDamaged };
  if (rawStash === undefined) return restored;

  const { version } = (rawStash ?? {}) as { version?: unknown };
  if (isNewer(version)) return { ...restored, stashFault: 'newer' };
  const stash = stashSchema.safeParse(rawStash).data;
  if (!stash || stash.revision > saved.log.length) return { ...restored, stashFault: 'damaged' };
  // It may have reached the log after all, in whole or in part. What has not goes on from where it left off.
  const isLogged = (raw: unknown, index: number) => {
    const logged = saved.log[stash.revision + index];
    return logged !== undefined && logged.id === (raw as Partial<Entry> | null)?.id;
  };
  const first = stash.entries.findIndex((raw, index) => !isLogged(raw, index));
  if (first < 0) return restored;
  const revision = stash.revision + first;
  const shared = revision === saved.log.length ? saved : await replay(base, saved.log.slice(0, revision));
  const { project, log } = await replay(shared.project, stash.entries.slice(first));
  if (log.length === 0) return { ...restored, stashFault: 'damaged' };
  const isWhole = first + log.length === stash.entries.length;
  return {
    ...restored,
    project,
    revision,
    log: [...shared.log, ...log],
    ...(!isWhole && { stashFault: 'damaged' }),
  };
}

export function restoreHeader(raw: unknown): Header {
  const header = headerSchema.safeParse(migrateHeader(withKnownVersion(raw))).data;
  if (!header) throw damaged('its header cannot be read');
  return header;
}

async function restoreBase(header: Header, rawParcels: readonly unknown[]): Promise<Project> {
  if (rawParcels.length !== header.parcels) throw damaged('a part of its documents is missing');
  const unreadable = damaged('a part of its documents cannot be read');
  const migrated = attempt(() => migrateParcels(rawParcels, header.parcelsVersion));
  if (!migrated) throw unreadable;
  const pause = pauser();
  for (const raw of migrated) {
    if (!schema.parcel.safeParse(raw).success) throw unreadable;
    await pause();
  }
  const documents = attempt(() => fromParcels(migrated as readonly Parcel[]));
  if (!documents?.length) throw damaged('its source is missing');
  if (!documents.every(isConsistent)) throw damaged('its spans do not fit its source');
  return { ...header.fields, documents, options: header.options };
}

/** Applies entries up to the first that cannot be read, or does not fit. */
async function replay(project: Project, rawEntries: readonly unknown[]) {
  const log: Entry[] = [];
  const pause = pauser();
  for (const raw of rawEntries) {
    const entry = attempt(() => migrateEntry(raw)) as Entry;
    const next = entrySchema.safeParse(entry).success && attempt(() => applyIfFitting(project, entry.change));
    if (!next) break;
    project = next;
    log.push(entry);
    await pause();
  }
  return { project, log };
}

function applyIfFitting(project: Project, { documents, fields }: Change): Project | undefined {
  for (const part of documents) {
    if (!project.documents[part.document] || !fits(part, project)) return undefined;
    project = applyChange(project, { documents: [part] });
    if (!isConsistent(project.documents[part.document]!)) return undefined;
  }
  return fields ? applyChange(project, { documents: [], fields }) : project;
}

/** It holds no edit, so what cannot be read of it is left out, and the save opens all the same. */
export function restoreUnsettled(raw: unknown): Unsettled[] {
  return Array.isArray(raw) ? raw.filter((one) => unsettledSchema.safeParse(one).success) : [];
}

/** The reverse of `packInputs`. Gives null for a file that is damaged: the review does not depend on it. */
export async function restoreRequest(packed: Blob): Promise<Request | null> {
  let position = 0;
  const next = (size: number) => packed.slice(position, (position += size));
  const length = Number(await next(LENGTH_DIGITS).text());
  const json = await next(length).text();
  const described = requestSchema.safeParse(attempt(() => JSON.parse(json))).data;
  if (!described) return null;
  const unpacked = ({ content, ...rest }: z.infer<typeof attachmentSchema>): Attachment => ({
    ...rest,
    content: typeof content === 'string' ? content : next(content),
  });
  const attachments = described.attachments.map(unpacked);
  const language = described.language && unpacked(described.language);
  return position === packed.size ? { attachments, chunks: described.chunks, language } : null;
}

function withKnownVersion(raw: unknown): { version: number } {
  const version = (raw as { version?: unknown } | null)?.version;
  if (version === 1 || version === 2 || version === SAVE_VERSION) return raw as { version: number };
  if (isNewer(version)) {
    throw new UnusableSave(
      `It was saved by a newer Spanlight (format ${version}). Update Spanlight to open it.`,
    );
  }
  throw damaged('it has no format version');
}

function isNewer(version: unknown): version is number {
  return typeof version === 'number' && version > SAVE_VERSION;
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

function isConsistent({ text, extractions }: ReviewDocument): boolean {
  return extractions.every((extraction) => {
    if (!extraction?.reasons) return false;
    const { start, end } = extraction;
    return start === null || end === null ? start === end : start <= end && end <= text.length;
  });
}

/** For work on what has not been checked yet. Gives undefined if it throws. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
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
