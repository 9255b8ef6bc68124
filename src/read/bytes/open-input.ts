import type { ExtractedText, Source } from '../../model/source.ts';
import { extractParsedText, extractText, isEmail, pictureTypeOf } from '../../source/extract-text.ts';
import { InputError } from '../../text/input-error.ts';
import type { Input } from '../input.ts';
import { Findings } from '../findings.ts';
import { workbookSource } from '../workbook-source.ts';
import { decodeFile } from './decode.ts';
import type { Sheet } from './workbook.ts';
import type { Member } from './zip.ts';

export type Opened =
  | (Source & { readonly kind: 'text' | ExtractedText['kind'] })
  | { readonly kind: 'workbook'; readonly sheets: readonly Sheet[] }
  | { readonly kind: 'archive'; readonly members: readonly Member[] };

/** Files that are not text, though their first bytes may pass for it. */
export function containerOf(bytes: Uint8Array): 'zip' | 'pdf' | 'office' | 'gzip' | 'picture' | null {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) return 'zip';
  if (head.startsWith('\xd0\xcf\x11\xe0')) return 'office';
  if (head.startsWith('\x1f\x8b')) return 'gzip';
  if (pictureTypeOf(head)) return 'picture';
  return head.trimStart().startsWith('%PDF-') ? 'pdf' : null;
}

/**
 * From an input's bytes to its text, its sheets or its files. Throws `InputError`.
 *
 * @param others The inputs that came with it, whose words help where its encoding must be guessed.
 */
export async function openInput(
  input: Input,
  findings: Findings,
  others: readonly Input[] = [],
): Promise<Opened> {
  const { name, content, encoding } = input;
  if (typeof content === 'string') return openText(input, content, findings);
  const container = containerOf(content);
  if (container === null) {
    const email = input.role !== 'extractions' && isEmail(name, content) && (await openEmail(input, content));
    return email
      ? noted(email, findings)
      : openText(input, await decodeFile(content, encoding, findings, others), findings);
  }
  if (container === 'gzip') throw new InputError('This file is compressed with gzip. Unpack it first.');
  const zip = container === 'zip' ? await (await import('./zip.ts')).openZip(content, findings) : null;
  if (zip) return zip;
  const extracted = await extractText(name, content, input.scan);
  if (!extracted) {
    throw new InputError(
      container === 'office'
        ? 'This is an old Office file. Save it as .xlsx or .docx.'
        : 'This file is damaged, and cannot be opened.',
    );
  }
  return noted(extracted, findings);
}

/** What the user gives as extractions stays that, as a parser's elements may be the chunks to place. */
async function openText({ name, role }: Input, text: string, findings: Findings): Promise<Opened> {
  const parsed = role !== 'extractions' && (await extractParsedText(name, text));
  return parsed ? noted(parsed, findings) : { kind: 'text', text };
}

async function openEmail({ name, scan }: Input, bytes: Uint8Array): Promise<ExtractedText | null> {
  const { emailText } = await import('../../source/email.ts');
  return emailText(name, bytes, async (attached, content) => {
    const findings = new Findings(attached);
    const source = sourceOf(
      await openInput({ name: attached, content, scan, role: 'source' }, findings),
      findings,
    );
    return { ...source, notes: [...findings.notes, ...findings.problems.map(({ message }) => message)] };
  });
}

function noted({ notes, ...opened }: ExtractedText, findings: Findings): Opened {
  for (const note of notes) findings.note(note);
  return opened;
}

/** Has no key for what is not known of the source, so it can be spread into a document. */
export function sourceOf(opened: Opened, findings: Findings): Source {
  if (opened.kind === 'workbook') opened = { kind: 'text', ...workbookSource(opened.sheets, findings) };
  if (opened.kind === 'archive') throw new InputError('A zip cannot be a source. Unpack it first.');
  if (opened.text.trim() === '') throw new InputError('The source is empty.');
  const { kind: _kind, ...source } = opened;
  return source;
}
