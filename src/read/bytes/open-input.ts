import type { Source } from '../../model/source.ts';
import { extractText, pictureTypeOf, type ExtractedText } from '../../source/extract-text.ts';
import { InputError } from '../../text/input-error.ts';
import type { Input } from '../input.ts';
import type { Findings } from '../findings.ts';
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
  if (typeof content === 'string') return { kind: 'text', text: content };
  const container = containerOf(content);
  if (container === null)
    return { kind: 'text', text: await decodeFile(content, encoding, findings, others) };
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
  const { notes, ...opened } = extracted;
  for (const note of notes) findings.note(note);
  return opened;
}
