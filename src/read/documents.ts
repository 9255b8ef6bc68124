import type { ChunkSettings, DraftDocument } from '../model/document.ts';
import type { Source } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import { groupBy } from '../text/collections.ts';
import { withQuotes } from './bare-spans.ts';
import type { Batch } from './content.ts';
import { folderOf, stemOf } from './file-names.ts';
import type { Findings } from './findings.ts';
import type { NamedSource, Problem, ReadResult } from './input.ts';
import { Pairing } from './pairing.ts';
import { asDocuments, type Reply } from './runs.ts';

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

export function lacksExtractions({ name }: NamedSource, besideDocuments: boolean): Problem {
  const cause = besideDocuments ? ' The documents hold their own text, which differs from it.' : '';
  return { input: name, message: `No extractions were found for this source.${cause}` };
}

/** A batch whose entries all have their quotes, now that its text is known. */
export function settled(batch: Batch, text: string, findings: Findings): Batch {
  let { entries } = batch;
  try {
    entries = batch.restore?.(text) ?? entries;
  } catch (error) {
    findings.refuse(batch.line, error);
  }
  const quoted = withQuotes(entries, { text, unit: batch.suppliedUnit ?? 'codepoint' }, findings);
  if (quoted === batch.entries) return batch;
  let kept = 0;
  const indices = quoted.map((entry) => entry && kept++);
  const relations = batch.relations?.flatMap(({ type, ...ends }) => {
    const [from, to] = [indices[ends.from], indices[ends.to]];
    return from == null || to == null ? [] : { type, from, to };
  });
  return { ...batch, entries: quoted.filter((entry) => entry !== null), ...(relations && { relations }) };
}

/** A settled batch as a document over `source`. */
export function documentOf(batch: Batch, id: string, source: Source, chunks?: ChunkSettings): DraftDocument {
  const { entries, restore: _restore, line: _line, ...fields } = batch;
  const extractions = entries as DraftDocument['extractions'];
  return Object.assign(fields, source, { id, extractions }, chunks && { chunks });
}

/** Makes documents of the batches that have their own text, and of each source with all the batches that go with it. */
export async function documentsOf(
  files: readonly BatchFile[],
  sources: readonly NamedSource[],
  chunks: ChunkSettings | undefined,
): Promise<Omit<ReadResult, 'reports'>> {
  const pairing = new Pairing(sources);
  const { sourceOf, idOf, isLone } = sourceFinder(files, sources, pairing);
  const unpaired: Problem[] = [];
  const placed: (Reply & { owner: NamedSource | Batch; id: string; source: Source })[] = [];
  for (const file of files) {
    const { findings, batches } = file;
    for (const [index, batch] of batches.entries()) {
      const named = batch.text === undefined ? sourceOf(batch, file) : undefined;
      const source = named ? pairing.use(named) : await pairing.ownSource(batch);
      const id = batch.id ?? (named ? idOf(named) : numberedId(findings.input, index + 1));
      if (source)
        placed.push({
          owner: named ?? batch,
          batch: settled(batch, source.text, findings),
          findings,
          id,
          source,
        });
      else unpaired.push(lacksSource(findings.input, batch));
    }
  }
  const groups = [...groupBy(placed, ({ owner }) => owner).values()];
  const documents = asDocuments(groups, !isLone).map((batch, index) =>
    documentOf(batch, groups[index]![0]!.id, groups[index]![0]!.source, chunks),
  );
  const haveOwnText = placed.some(({ batch }) => batch.text !== undefined);
  return {
    documents,
    unpaired: [...unpaired, ...pairing.unused.map((source) => lacksExtractions(source, haveOwnText))],
  };
}

/**
 * By document id, then by file name. A source that no name points to takes the replies in its subfolder or, if it is
 * the only one, what can belong to only one document.
 */
function sourceFinder(files: readonly BatchFile[], sources: readonly NamedSource[], pairing: Pairing) {
  const idsOf = (batches: readonly Batch[]) =>
    new Set(batches.flatMap(({ id, text }) => (text === undefined ? (id ?? []) : [])));
  const ofOneDocument = new Set(files.filter(({ batches }) => idsOf(batches).size <= 1));
  const named = ({ id, text }: Batch, file: BatchFile) => {
    if (text !== undefined) return undefined;
    const byId = id === undefined ? undefined : pairing.byId(id, file.findings.input);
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
  const claimed = new Set(files.flatMap((file) => file.batches.map((batch) => named(batch, file))));
  const inFolder = (file: BatchFile) => {
    const source = ofOneDocument.has(file) ? pairing.byFolder(file.findings.input) : undefined;
    return source && claimed.has(source) ? undefined : source;
  };
  return {
    isLone,
    sourceOf: (batch: Batch, file: BatchFile) =>
      isLone ? sources[0] : (named(batch, file) ?? inFolder(file)),
    idOf: (source: NamedSource) =>
      isLone || claimed.has(source) ? pairing.idOf(source) : folderOf(source.name).slice(0, -1),
  };
}
