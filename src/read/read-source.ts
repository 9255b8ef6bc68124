import type { Source } from '../model/source.ts';
import type { Input } from './input.ts';
import { openInput, sourceOf } from './bytes/open-input.ts';
import { Findings } from './findings.ts';

/** A source, whose text is as it is but for the file's byte-order mark. Throws `InputError`. */
export async function readSource(
  input: Input,
  others?: readonly Input[],
): Promise<Source & { encoding?: string; notes: string[] }> {
  const findings = new Findings(input.name);
  const source = sourceOf(await openInput(input, findings, others), findings);
  return { ...source, ...(findings.encoding && { encoding: findings.encoding }), notes: notesOf(findings) };
}

/** A source that could be read is used, so what was wrong with it is told as notes too. */
export function notesOf({ notes, problems }: Findings): string[] {
  return [...notes, ...problems.map(({ line, message }) => `Line ${line}: ${message}`)];
}
