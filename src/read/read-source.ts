import { InputError } from '../text/input-error.ts';
import type { Input } from './input.ts';
import { openInput, type Opened } from './bytes/open-input.ts';
import { Findings } from './findings.ts';

/** A source's text, as it is but for the file's byte-order mark. Throws `InputError`. */
export async function readSource(
  input: Input,
): Promise<{ text: string; encoding?: string; notes: string[] }> {
  const findings = new Findings(input.name);
  const text = sourceTextOf(await openInput(input, findings));
  const notes = [
    ...findings.notes,
    ...findings.problems.map(({ line, message }) => `Line ${line}: ${message}`),
  ];
  return { text, ...(findings.encoding && { encoding: findings.encoding }), notes };
}

export function sourceTextOf(opened: Opened): string {
  if (opened.kind === 'workbook')
    throw new InputError('An Excel file cannot be a source. Save its text as a text file.');
  if (opened.kind === 'archive') throw new InputError('A zip cannot be a source. Unpack it first.');
  if (opened.text.trim() === '') throw new InputError('The source is empty.');
  return opened.text;
}
