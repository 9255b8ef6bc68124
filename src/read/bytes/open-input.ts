import { InputError } from '../../text/input-error.ts';
import type { Input } from '../input.ts';
import type { Findings } from '../findings.ts';
import { decodeFile } from './decode.ts';
import type { Member, Sheet } from './zip.ts';

export type Opened =
  | { readonly kind: 'text' | 'PDF' | 'Word'; readonly text: string }
  | { readonly kind: 'workbook'; readonly sheets: readonly Sheet[] }
  | { readonly kind: 'archive'; readonly members: readonly Member[] };

/** Files that are not text, though their first bytes may pass for it. */
export function containerOf(bytes: Uint8Array): 'zip' | 'pdf' | 'office' | 'gzip' | null {
  const head = String.fromCharCode(...bytes.subarray(0, 16));
  if (head.startsWith('PK\x03\x04') || head.startsWith('PK\x05\x06')) return 'zip';
  if (head.startsWith('\xd0\xcf\x11\xe0')) return 'office';
  if (head.startsWith('\x1f\x8b')) return 'gzip';
  return head.trimStart().startsWith('%PDF-') ? 'pdf' : null;
}

/** From an input's bytes to its text, its sheets or its files. Throws `InputError`. */
export async function openInput({ name, content, encoding }: Input, findings: Findings): Promise<Opened> {
  if (typeof content === 'string') return { kind: 'text', text: content };
  const container = containerOf(content);
  if (container === null) return { kind: 'text', text: await decodeFile(content, encoding, findings) };
  if (container === 'gzip') throw new InputError('This file is compressed with gzip. Unpack it first.');
  const zip = container === 'zip' ? await (await import('./zip.ts')).openZip(content) : null;
  if (zip) return zip;
  const { extractText } = await import('../../source/extract-text.ts');
  const extracted = await extractText(name, content);
  if (!extracted) {
    throw new InputError(
      container === 'office'
        ? 'This is an old Office file. Save it as .xlsx or .docx.'
        : 'This file is damaged, and cannot be opened.',
    );
  }
  for (const note of extracted.notes) findings.note(note);
  return extracted;
}
