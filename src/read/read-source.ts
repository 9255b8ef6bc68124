import type { Source } from '../model/source.ts';
import { InputError } from '../text/input-error.ts';
import type { Input } from './input.ts';
import { openInput, type Opened } from './bytes/open-input.ts';
import { Findings } from './findings.ts';
import { workbookSource } from './workbook-source.ts';

/** A source, whose text is as it is but for the file's byte-order mark. Throws `InputError`. */
export async function readSource(
  input: Input,
  others?: readonly Input[],
): Promise<Source & { encoding?: string; notes: string[] }> {
  const findings = new Findings(input.name);
  const source = sourceOf(await openInput(input, findings, others), findings);
  const notes = [
    ...findings.notes,
    ...findings.problems.map(({ line, message }) => `Line ${line}: ${message}`),
  ];
  return { ...source, ...(findings.encoding && { encoding: findings.encoding }), notes };
}

/** Has no key for what is not known of the source, so it can be spread into a document. */
export function sourceOf(opened: Opened, findings: Findings): Source {
  if (opened.kind === 'workbook') opened = { kind: 'text', ...workbookSource(opened.sheets, findings) };
  if (opened.kind === 'archive') throw new InputError('A zip cannot be a source. Unpack it first.');
  if (opened.text.trim() === '') throw new InputError('The source is empty.');
  const { kind: _kind, ...source } = opened;
  return source;
}
