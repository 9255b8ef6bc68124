import type { Input } from '../read/input.ts';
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
