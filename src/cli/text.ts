import { readSource } from '../read/read-source.ts';
import { loadInput } from './inputs.ts';
import { EXIT, type Io } from './io.ts';
import { Messages } from './messages.ts';
import { targetFor } from './output.ts';

interface TextFlags {
  readonly encoding?: string;
  readonly output?: string;
}

/** Writes a source's text exactly as offsets index it: not even a last line end is added. */
export async function text(file: string, { encoding, output }: TextFlags, io: Io): Promise<number> {
  const source = await readSource(await loadInput(file, io, { role: 'source', encoding }));
  const messages = new Messages(io.stderr);
  for (const note of source.notes) messages.note(note);
  const target = await targetFor(output, 'file', [file], io);
  try {
    await target.write(source.text);
    target.commit?.();
  } finally {
    target.close?.();
  }
  return EXIT.ok;
}
