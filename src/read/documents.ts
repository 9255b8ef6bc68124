import type { ChunkSettings, DraftDocument } from '../model/document.ts';
import type { DraftExtraction } from '../model/extraction.ts';
import { counted } from '../model/wording.ts';
import type { Problem, ReadResult } from './input.ts';
import type { Batch } from './content.ts';
import { draftOf } from './draft.ts';
import type { Source } from './evidence.ts';
import { stemOf } from './file-names.ts';
import type { Findings } from './findings.ts';
import { Pairing } from './pairing.ts';

/** The batches of one input, whose name `findings` has. */
interface BatchFile {
  readonly findings: Findings;
  readonly batches: readonly Batch[];
}

/** The id of a document that came without one: its file's name and its place there, from 1. */
export function numberedId(fileName: string, position: number): string {
  return `${stemOf(fileName)}-${position}`;
}

export function lacksSource(input: string, { id, entries, line }: Batch): Problem {
  const named = id === undefined ? '' : ` of the document “${id}”`;
  return {
    input,
    ...(id !== undefined && line !== undefined && { line }),
    message: `No source was found for the ${counted(entries.length, 'extraction')}${named}.`,
  };
}

export function lacksExtractions({ name }: Source, besideDocuments: boolean): Problem {
  const cause = besideDocuments ? ' The documents hold their own text, which differs from it.' : '';
  return { input: name, message: `No extractions were found for this source.${cause}` };
}

/** Makes documents of the batches that have their own text, and of each source with all the batches that go with it. */
export function documentsOf(
  files: readonly BatchFile[],
  sources: readonly Source[],
  chunks: ChunkSettings | undefined,
): Omit<ReadResult, 'reports'> {
  const sourceOf = sourceFinder(files, sources);
  const documents: DraftDocument[] = [];
  const unpaired: Problem[] = [];
  const joined = new Map<Source, DraftExtraction[]>();
  for (const file of files) {
    const { findings, batches } = file;
    batches.forEach((batch, index) => {
      if (batch.text !== undefined) {
        const id = batch.id ?? numberedId(findings.input, index + 1);
        return void documents.push(draftOf(batch, { id, text: batch.text }, findings, chunks));
      }
      const source = sourceOf(batch, file);
      if (!source) return void unpaired.push(lacksSource(findings.input, batch));
      const draft = draftOf(
        batch,
        { id: batch.id ?? stemOf(source.name), text: source.text },
        findings,
        chunks,
      );
      if (!joined.has(source)) {
        joined.set(source, []);
        documents.push({ ...draft, extractions: joined.get(source)! });
      }
      for (const extraction of draft.extractions) joined.get(source)!.push(extraction);
    });
  }
  const ownTexts = new Set(files.flatMap(({ batches }) => batches.flatMap(({ text }) => text ?? [])));
  const unused = sources.filter((source) => !joined.has(source) && !ownTexts.has(source.text));
  return {
    documents,
    unpaired: [...unpaired, ...unused.map((source) => lacksExtractions(source, ownTexts.size > 0))],
  };
}

/** By document id, then by file name. A lone source that no name points to takes what can belong to only one document. */
function sourceFinder(files: readonly BatchFile[], sources: readonly Source[]) {
  const pairing = new Pairing(sources);
  const idsOf = (batches: readonly Batch[]) =>
    new Set(batches.flatMap(({ id, text }) => (text === undefined ? (id ?? []) : [])));
  const ofOneDocument = new Set(files.filter(({ batches }) => idsOf(batches).size <= 1));
  const named = ({ id, text }: Batch, file: BatchFile) => {
    if (text !== undefined) return undefined;
    const byId = id === undefined ? undefined : pairing.byId(id);
    return byId ?? (ofOneDocument.has(file) ? pairing.byFileName(file.findings.input) : undefined);
  };
  const isLone =
    sources.length === 1 &&
    idsOf(files.flatMap(({ batches }) => batches)).size <= 1 &&
    !files.some((file) => file.batches.some((batch) => named(batch, file)));
  const takers = files.filter(({ batches }) => batches.some(({ text }) => text === undefined));
  if (isLone && takers.length > 1) {
    for (const { findings } of takers)
      findings.note(
        `These extractions were joined with the others for ${sources[0]!.name}, the only source.`,
      );
  }
  return (batch: Batch, file: BatchFile) => (isLone ? sources[0] : named(batch, file));
}
