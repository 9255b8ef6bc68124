import { checkTextSize } from '../read/limits.ts';
import { readSource } from '../read/read-source.ts';
import { languageData, type TextFlags } from './input-flags.ts';
import { contentOf, fileAt } from './inputs.ts';
import { EXIT, type Io } from './io.ts';
import { Messages } from './messages.ts';
import { targetFor } from './output.ts';

/** Writes a source's text exactly as offsets index it: not even a last line end is added. */
export async function text(
  path: string,
  flags: TextFlags & { readonly output?: string },
  io: Io,
): Promise<number> {
  const messages = new Messages(io.stderr);
  const file = fileAt(path);
  const input = {
    name: file.name,
    content: await contentOf(file, io, checkTextSize),
    encoding: flags.encoding,
    scan: { languageData: languageData(flags), onProgress: messages.scanProgress },
  };
  const source = await readSource({ ...input, role: 'source' }).finally(() => messages.clearProgress());
  for (const note of source.notes) messages.note(note);
  const target = await targetFor(flags.output, 'file', [file], io);
  try {
    await target.write(source.text);
    target.commit?.();
  } finally {
    target.close?.();
  }
  return EXIT.ok;
}
