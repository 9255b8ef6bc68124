import type { Source } from '../model/source.ts';
import { InputError } from '../text/input-error.ts';
import type { Input } from './input.ts';
import { openInput, type Opened } from './bytes/open-input.ts';
import { Findings } from './findings.ts';

/** A source, whose text is as it is but for the file's byte-order mark. Throws `InputError`. */
export async function readSource(
  input: Input,
  others?: readonly Input[],
): Promise<Source & { encoding?: string; notes: string[] }> {
  const findings = new Findings(input.name);
  const source = sourceOf(await openInput(input, findings, others));
  const notes = [
    ...findings.notes,
    ...findings.problems.map(({ line, message }) => `Line ${line}: ${message}`),
  ];
  return { ...source, ...(findings.encoding && { encoding: findings.encoding }), notes };
}

/** Has no key for what is not known of the source, so it can be spread into a document. */
export function sourceOf(opened: Opened): Source {
  if (opened.kind === 'workbook')
    throw new InputError('An Excel file cannot be a source. Save its text as a text file.');
  if (opened.kind === 'archive') throw new InputError('A zip cannot be a source. Unpack it first.');
  if (opened.text.trim() === '') throw new InputError('The source is empty.');
  const { kind: _kind, ...source } = opened;
  return source;
}
