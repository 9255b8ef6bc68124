import type { ChunkSettings } from './model/document.ts';
import type { AlignOptions } from './model/options.ts';
import type { Input, ReplyReading } from './read/input.ts';
import { InputError } from './text/input-error.ts';

/**
 * How `spanlight open` hands files to the page. The address that it prints ends in `#open=TOKEN`; a browser sends a
 * fragment to no server, so only that page learns the token. With it as a bearer token, `HANDOVER_PATH` gives the
 * `Manifest`, and `HANDOVER_PATH/N` the content at index N: first the files, and then any language data.
 */
export const HANDOVER_PATH = '/opened';
export const TOKEN_PREFIX = '#open=';

export interface Manifest {
  /** The name of the folder, where one folder was opened. */
  readonly name?: string;
  readonly files: readonly (Pick<Input, 'name' | 'role' | 'encoding'> & ReplyReading)[];
  readonly options: AlignOptions;
  readonly chunks?: ChunkSettings;
  /** There is a Tesseract language file for the scans among the files. */
  readonly hasLanguageData: boolean;
}

export interface Handover extends Omit<Manifest, 'hasLanguageData'> {
  readonly files: readonly (Manifest['files'][number] & { readonly content: Blob })[];
  readonly languageData?: Blob;
}

/** What the command hands to the page at `address`, or null when the address has no token. Throws `InputError`. */
export async function receiveHandover(address: string): Promise<Handover | null> {
  const { hash } = new URL(address);
  if (!hash.startsWith(TOKEN_PREFIX)) return null;
  const headers = { Authorization: `Bearer ${hash.slice(TOKEN_PREFIX.length)}` };
  const get = async (path: string): Promise<Response> => {
    const response = await fetch(new URL(HANDOVER_PATH + path, address), { headers }).catch(() => null);
    if (response?.ok) return response;
    throw new InputError(
      'These files are no longer being served. Run “spanlight open” again, and use its new address.',
    );
  };
  const { hasLanguageData, ...manifest } = (await (await get('')).json()) as Manifest;
  const contentAt = async (index: number) => (await get(`/${index}`)).blob();
  const files = [];
  // One at a time, since a browser fails requests when thousands are waiting.
  for (const [index, file] of manifest.files.entries())
    files.push({ ...file, content: await contentAt(index) });
  return { ...manifest, files, ...(hasLanguageData && { languageData: await contentAt(files.length) }) };
}
