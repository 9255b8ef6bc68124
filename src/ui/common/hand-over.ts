import type { ExportFile } from '../../write/output.ts';
import { InputError } from '../../text/input-error.ts';

/** Long enough for a browser that first asks where to save. */
const KEEP_URL_MS = 60_000;

export function download({ name, mediaType, content }: ExportFile): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: mediaType }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

export async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw new InputError('The browser did not allow copying to the clipboard.');
  }
}
