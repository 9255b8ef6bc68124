import type { Source } from '../model/source.ts';
import { containerOf } from '../read/bytes/open-input.ts';
import { Findings } from '../read/findings.ts';
import type { Input } from '../read/input.ts';
import { groupBy } from '../text/group-by.ts';
import { InputError } from '../text/input-error.ts';

/** An input as the page holds it. A file crosses to the worker as a handle, and is read there. */
export interface Attachment extends Omit<Input, 'content'> {
  /** The same id always has the same content. */
  readonly id: string;
  readonly content: string | Blob;
}

/** Keeps the bytes of the latest call's files, since the page asks again at each keystroke beside them. */
export function createAttachmentLoader() {
  let bytesById = new Map<string, Uint8Array>();
  return async (attachments: readonly Attachment[]): Promise<Input[]> => {
    const loaded = new Map<string, Uint8Array>();
    const inputs: Input[] = [];
    for (const { id, content, ...rest } of attachments) {
      if (typeof content === 'string') {
        inputs.push({ ...rest, content });
        continue;
      }
      const bytes = bytesById.get(id) ?? (await bytesOf(rest.name, content));
      loaded.set(id, bytes);
      inputs.push({ ...rest, content: bytes });
    }
    bytesById = loaded;
    return inputs;
  };
}

async function bytesOf(name: string, file: Blob): Promise<Uint8Array> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(
      `${name} could not be opened. It may be a folder, or have changed since it was chosen.`,
    );
  }
}

/** The PDFs and pictures that `sources` were taken from, by hash, whether they came alone or in a zip. */
export async function filesOf(
  sources: readonly Source[],
  inputs: readonly Input[],
): Promise<Map<string, Blob>> {
  const wanted = groupBy(
    sources.flatMap(({ file }) => file ?? []),
    ({ name }) => name,
  );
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

/** A zip's files, or else the input itself. */
async function membersOf(input: Input): Promise<readonly Input[]> {
  const { name, content } = input;
  if (typeof content === 'string' || containerOf(content) !== 'zip') return [input];
  const { openZip } = await import('../read/bytes/zip.ts');
  // The reader has told of a zip that cannot be opened.
  const zip = await openZip(content, new Findings(name)).catch(() => null);
  return zip?.kind === 'archive' ? zip.members : [];
}
