import type { Source, SourceFile } from '../model/source.ts';
import { InputError } from '../text/input-error.ts';
import { withPagesOf } from './carry-geometry.ts';
import { extractText } from './extract-text.ts';
import { sourceFileOf } from './source-file.ts';

/** The pages that a PDF or picture gives a saved source. There is no geometry when the source has it already. */
export async function pagesFrom(
  saved: Source,
  name: string,
  bytes: Uint8Array,
): Promise<Source & { file: SourceFile }> {
  const { text, file } = saved;
  if (saved.geometry && file && file.hash === sourceFileOf(name, file.mediaType, bytes).hash)
    return { text, file };
  const extracted = await extractText(name, bytes);
  const paged = extracted && withPagesOf({ text }, extracted);
  if (!paged) throw new InputError(`${name} is not the PDF or picture that this text was taken from.`);
  return { ...paged, file: extracted.file! };
}
