import { readInputs } from '../read-inputs.ts';
import { readStream } from '../read-stream.ts';

export const SOURCE =
  'Ada Lovelace took aspirin, 1.50 mg, in Paris, France at -3 °C [citation needed].\n' +
  'She said "no more" to ibuprofen and O\'Brien. Her age is 36.';

export const bytesOf = (text) => new TextEncoder().encode(text);
export const jsonLines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

/** "drug=aspirin", or "aspirin" without a class. */
export const brief = ({ extractionClass, extractionText }) =>
  extractionClass === null ? extractionText : `${extractionClass}=${extractionText}`;

/** Reads extractions beside a source, as the start screen does. */
export async function readWithSource(
  content,
  { source = SOURCE, sourceName = 'note.txt', name = 'Extractions', chunks, preferRecords, ...settings } = {},
) {
  const { documents, reports } = await readInputs(
    [
      { name, content, role: 'extractions', ...settings },
      { name: sourceName, content: source, role: 'source' },
    ],
    { chunks, preferRecords },
  );
  const extractions = documents.flatMap((document) => document.extractions);
  return { ...reports[0], documents, extractions, briefs: extractions.map(brief) };
}

export async function readFile(content, name = 'file.jsonl', settings = {}) {
  const { documents, reports, unpaired } = await readInputs([{ name, content, ...settings }]);
  return { ...reports[0], documents, unpaired, extractions: documents.flatMap((one) => one.extractions) };
}

async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

export async function streamFile(content, { name = 'file.jsonl', size = 7, sources = [], ...options } = {}) {
  const bytes = inPieces(typeof content === 'string' ? bytesOf(content) : content, size);
  const found = { documents: [], problems: [], notes: [] };
  for await (const event of readStream({ name, bytes }, { sources, ...options })) {
    for (const [kind, value] of Object.entries(event)) found[`${kind}s`].push(value);
  }
  return found;
}
