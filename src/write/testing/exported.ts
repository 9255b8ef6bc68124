import { strFromU8, unzipSync } from 'fflate';
import type { ReviewDocument } from '../../model/document.ts';
import type { ExportFormat, ExportOptions } from '../output.ts';
import { exportDocuments, previewExport } from '../export-documents.ts';

/** An export with its preview. `files` holds a zip's files, or else the one file, which `text` holds too. */
export async function exported(
  format: ExportFormat,
  documents: readonly ReviewDocument[],
  choices: Partial<ExportOptions> = {},
) {
  const options: ExportOptions = {
    format,
    unit: 'codepoint',
    include: 'all',
    inclusiveEnds: false,
    ...choices,
  };
  const { name, content } = await exportDocuments(documents, options, 'out');
  const entries = typeof content === 'string' ? [] : Object.entries(unzipSync(content));
  const files: Record<string, string> =
    typeof content === 'string'
      ? { [name]: content }
      : Object.fromEntries(entries.map(([path, bytes]) => [path, strFromU8(bytes)]));
  return { ...(await previewExport(documents, options)), name, files, text: files[name] ?? '' };
}
