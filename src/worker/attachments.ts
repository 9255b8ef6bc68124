// The files that the user gave: loading them in the worker, and choosing those that a project keeps.

import { pagedFilesOf } from '../model/project-file.ts';
import type { Source } from '../model/source.ts';
import { containerOf } from '../read/bytes/open-input.ts';
import type { Member } from '../read/bytes/zip.ts';
import type { Input, InputReport, ReplyReading } from '../read/input.ts';
import { groupBy } from '../text/collections.ts';
import { InputError } from '../text/input-error.ts';

/** An input as the page holds it. A file crosses to the worker as a handle, and is read there. */
export interface Attachment extends Pick<Input, 'name' | 'role' | 'encoding'> {
  /** The same id always has the same content. */
  readonly id: string;
  readonly content: string | Blob;
  /** What the user has chosen. */
  readonly reading?: ReplyReading;
}

type OnUnreadable = (id: string, error: InputError) => void;

function refuse(_id: string, error: InputError): never {
  throw error;
}

/** Keeps the bytes of the latest call's files, since the page asks again at each keystroke beside them. */
export function createAttachmentLoader() {
  let bytesById = new Map<string, Uint8Array>();
  /** A file that cannot be opened is left out, unless `onUnreadable` throws. */
  return async (attachments: readonly Attachment[], onUnreadable: OnUnreadable = refuse) => {
    const loaded = new Map<string, Uint8Array>();
    const inputs: Input[] = [];
    for (const { id, content, reading, ...rest } of attachments) {
      const held = typeof content === 'string' ? content : (bytesById.get(id) ?? (await bytesOf(content)));
      if (held === null) {
        const cause = 'It may have been moved or changed since it was chosen.';
        onUnreadable(id, new InputError(`${rest.name} could not be opened. ${cause}`));
        continue;
      }
      if (typeof held !== 'string') loaded.set(id, held);
      inputs.push({ ...rest, ...reading, content: held });
    }
    bytesById = loaded;
    return inputs;
  };
}

function bytesOf(file: Blob): Promise<Uint8Array | null> {
  return file.arrayBuffer().then(
    (buffer) => new Uint8Array(buffer),
    () => null,
  );
}

/** The PDFs and pictures that `sources` were taken from, by hash, whether they came alone or in a zip. */
export async function filesOf(
  sources: readonly Source[],
  inputs: readonly Input[],
): Promise<Map<string, Blob>> {
  const wanted = groupBy(pagedFilesOf(sources), ({ name }) => name);
  const found = new Map<string, Blob>();
  if (wanted.size === 0) return found;
  const { sourceFileOf } = await import('../source/source-file.ts');
  for (const input of inputs) {
    for (const { name, content } of await membersOf(input)) {
      const type = wanted.get(name)?.[0]!.mediaType;
      if (!type || typeof content === 'string') continue;
      const { hash } = sourceFileOf(name, type, content);
      if (wanted.get(name)!.some((file) => file.hash === hash))
        found.set(hash, new Blob([content as Uint8Array<ArrayBuffer>], { type }));
    }
  }
  return found;
}

/**
 * The other files that a project was read from, for its zip and for writing corrections back. Left out are the PDFs and
 * pictures, which `filesOf` gives, and the files whose whole content is in the documents.
 */
export async function originalsOf(
  { inputs, reports }: { readonly inputs: readonly Input[]; readonly reports: readonly InputReport[] },
  sources: readonly Source[],
): Promise<Attachment[]> {
  // A project that can be read another way keeps its whole request.
  if (reports.some(({ reading }) => reading)) return [];
  const paged = new Set(pagedFilesOf(sources).map(({ name }) => name));
  const selfContained = new Set(reports.flatMap(({ name, role }) => (role === 'annotated' ? name : [])));
  const originals: Attachment[] = [];
  for (const input of inputs) {
    for (const { name, content, isOriginal } of await membersOf(input)) {
      if (paged.has(name) || (selfContained.has(input.name) && !isOriginal)) continue;
      originals.push({ id: name, name, content: new Blob([content as BlobPart]) });
    }
  }
  return originals;
}

/** A zip's files, or else the input itself. */
export async function membersOf(input: Input): Promise<readonly (Input & Pick<Member, 'isOriginal'>)[]> {
  const { content } = input;
  if (typeof content === 'string' || containerOf(content) !== 'zip') return [input];
  const { archiveMembers } = await import('../read/bytes/zip.ts');
  // The reader has told of a zip that cannot be opened.
  return (await archiveMembers(content).catch(() => [])) ?? [input];
}
