// The files that a review was read from, whether they came alone, in a zip or in a project.

import { containerOf } from '../../read/bytes/open-input.ts';
import { archiveMembers } from '../../read/bytes/zip.ts';
import { baseOf } from '../../read/file-names.ts';
import { InputError } from '../../text/input-error.ts';
import type { OriginalFile } from '../output.ts';

export interface LoadedFile {
  readonly name: string;
  readonly content: Uint8Array;
}

const SAVED_REVIEW = /^\s*\{\s*"format_version"/;

/** Every file but the saved reviews, with a zip's members in its place. */
export async function* originalsIn(originals: readonly OriginalFile[]): AsyncIterable<LoadedFile> {
  for (const original of originals) {
    const content = await bytesOf(original);
    for (const file of (await membersOf(content)) ?? [{ name: original.name, content }])
      if (!SAVED_REVIEW.test(new TextDecoder().decode(file.content.subarray(0, 100)))) yield file;
  }
}

/** The file of this name. What the user chose comes first, also when it has been renamed. */
export async function findOriginal(
  originals: readonly OriginalFile[],
  name: string,
): Promise<Uint8Array | undefined> {
  const chosen = originals.filter(({ isChosen }) => isChosen);
  const isZip = (file: OriginalFile) => /\.zip$/i.test(file.name);
  const named = (files: readonly OriginalFile[]) =>
    files.find((file) => file.name === name) ?? files.find((file) => baseOf(file.name) === baseOf(name));
  const lone = chosen.length === 1 && !isZip(chosen[0]!) ? chosen[0] : undefined;
  const found = named(chosen) ?? lone ?? originals.find((file) => file.name === name);
  if (found) return bytesOf(found);
  for await (const file of originalsIn(originals.filter(isZip))) if (file.name === name) return file.content;
  const namesake = named(originals);
  return namesake && bytesOf(namesake);
}

async function bytesOf({ content }: OriginalFile): Promise<Uint8Array> {
  if (typeof content === 'string') return new TextEncoder().encode(content);
  return typeof content === 'function' ? content() : content;
}

/** Null unless it is a plain zip or a project. The reader has told of one that cannot be opened. */
async function membersOf(bytes: Uint8Array): Promise<readonly LoadedFile[] | null> {
  try {
    return containerOf(bytes) === 'zip' ? await archiveMembers(bytes) : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
