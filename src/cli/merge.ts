import type { ReviewDocument } from '../model/document.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { StreamAligner } from '../pipeline.ts';
import { eventsOf } from '../read/input.ts';
import { checkTextSize } from '../read/limits.ts';
import { readInputs } from '../read/read-inputs.ts';
import { describeMerge, mergeReviews, type Review } from '../review/merge/merge.ts';
import { checkStandardInputOnce, contentOf, listFiles, type InputFile } from './inputs.ts';
import { type Io } from './io.ts';
import { Messages } from './messages.ts';
import { exportOptions, writeExport, type OutputFlags } from './export.ts';

export async function merge(paths: readonly string[], flags: OutputFlags, io: Io): Promise<number> {
  checkStandardInputOnce(paths);
  const options = exportOptions(flags);
  const messages = new Messages(io.stderr);
  const files = listFiles(paths, messages);
  const reviews: Review[] = [];
  for (const file of files)
    reviews.push({ name: file.name, documents: await savedDocuments(file, io, messages) });
  const merged = mergeReviews(reviews);
  if (merged.documents.length > 0) for (const sentence of describeMerge(merged)) messages.note(sentence);
  return writeExport(
    { options, path: flags.output, originals: flags.original, inputs: files, io, messages },
    async (output) => {
      for (const document of merged.documents) await output.write(document);
    },
  );
}

/** Each file is read by itself, since it is one reviewer's work. */
async function savedDocuments(file: InputFile, io: Io, messages: Messages): Promise<ReviewDocument[]> {
  const content = await contentOf(file, io, checkTextSize);
  const result = await readInputs([{ name: file.name, content, role: 'extractions' }]);
  const documents: ReviewDocument[] = [];
  for await (const document of new StreamAligner(DEFAULT_OPTIONS, messages).alignAll(eventsOf(result)))
    documents.push(document);
  return documents;
}
