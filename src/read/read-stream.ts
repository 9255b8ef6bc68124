import type { ChunkSettings } from '../model/document.ts';
import { Rewindable } from './bytes/line-blocks.ts';
import { openInput, sourceOf } from './bytes/open-input.ts';
import { withOriginals, type ReadSource } from './combine-sources.ts';
import type { ReadContext } from './content.ts';
import type { ValueReader } from './dialects/documents/common.ts';
import { documentLines } from './document-lines.ts';
import { documentOf, lacksExtractions, lacksSource, numberedId, settled } from './documents.ts';
import { Evidence } from './evidence.ts';
import { FieldRoles } from './field-roles.ts';
import { Findings } from './findings.ts';
import { eventsOf, type Input, type NamedSource, type ReadEvent, type ReplyReading } from './input.ts';
import { checkTextSize, MAX_TEXT_BYTES } from './limits.ts';
import { Pairing } from './pairing.ts';
import { notesOf } from './read-source.ts';
import type { Located } from './syntax/values.ts';

interface StreamInput {
  readonly name: string;
  /** In bytes, where it is known. */
  readonly size?: number;
  readonly bytes: AsyncIterable<Uint8Array>;
}

interface StreamOptions extends ReplyReading {
  readonly sources: readonly Input[];
  readonly encoding?: string;
  readonly chunks?: ChunkSettings;
}

/** Notes that quote their documents differ without end, and would fill both memory and the screen. */
const MAX_NOTES = 50;

/** Gives JSON Lines of documents one at a time, in constant memory. Any other input is read whole, as the app reads it. */
export async function* readStream(input: StreamInput, options: StreamOptions): AsyncIterable<ReadEvent> {
  const stream = new Rewindable(input.bytes);
  const findings = new Findings(input.name);
  const drain = drainer(findings);
  const { sources, encoding, chunks, ...reading } = options;
  const context: ReadContext = {
    findings,
    fields: new FieldRoles(reading),
    reading,
    // Each document is its own evidence. Here it only matters whether there are sources.
    evidence: new Evidence(sources.map(({ name }) => ({ name, text: '' }))),
    verbatim: chunks !== undefined,
    preferRecords: false,
    // The readers of text and tables are not loaded for a stream that needs none.
    readText: async (text, inner) => (await import('./read-text.ts')).readText({ text, firstLine: 1 }, inner),
  };
  try {
    const lines = await documentLines(stream, encoding, context);
    if (!lines) {
      // What its lines were found to lack as JSON Lines is beside the point.
      findings.problems.length = 0;
      checkTextSize(input.size ?? 0);
      return yield* readWhole({ name: input.name, content: await stream.head(MAX_TEXT_BYTES + 1) }, options);
    }
    stream.release();
    yield* readLines(lines.documents, lines.reader, options, drain);
  } catch (error) {
    findings.refuse(undefined, error);
    yield* drain();
  } finally {
    await stream.close();
  }
}

async function* readLines(
  values: AsyncIterable<Located>,
  reader: ValueReader,
  { sources, chunks }: StreamOptions,
  drain: () => Iterable<ReadEvent>,
): AsyncGenerator<ReadEvent> {
  const { context } = reader;
  const { findings } = context;
  const pairing = new Pairing(await readSources(sources, findings));
  let count = 0;
  for await (const value of values) {
    for (const batch of await reader.read(value)) {
      const named = batch.text === undefined ? pairing.byId(batch.id ?? '', findings.input) : undefined;
      const source = named ? pairing.use(named) : await pairing.ownSource(batch);
      const id = batch.id ?? numberedId(findings.input, count + 1);
      count++;
      if (!source) findings.problems.push(lacksSource(findings.input, batch));
      const document = source && documentOf(settled(batch, source.text, findings), id, source, chunks);
      yield* drain();
      if (document) yield { document };
    }
    yield* drain();
  }
  yield* drain();
  // What was set aside is told however many notes came before.
  const last = new Findings(findings.input);
  context.fields.tell(last, !context.verbatim);
  yield* drainer(last)();
  for (const source of pairing.unused) yield { problem: lacksExtractions(source, true) };
}

async function readSources(inputs: readonly Input[], findings: Findings): Promise<NamedSource[]> {
  const read: ReadSource[] = [];
  for (const input of inputs) {
    const own = new Findings(input.name);
    try {
      const opened = await openInput({ ...input, role: 'source' }, own, inputs);
      read.push({ source: { name: input.name, ...sourceOf(opened, own) }, kind: opened.kind, findings: own });
    } catch (error) {
      own.refuse(undefined, error);
      findings.problems.push(own.problems.at(-1)!);
    }
  }
  const sources = await withOriginals(read);
  for (const { findings: own } of read)
    for (const note of notesOf(own)) findings.note(`${own.input}: ${note}`);
  return sources;
}

/** Gives what was found since it was last called, each note only once. */
function drainer(findings: Findings): () => Iterable<ReadEvent> {
  const told = new Set<string>();
  return function* () {
    for (const problem of findings.problems.splice(0)) yield { problem };
    for (const note of findings.notes) {
      if (told.size >= MAX_NOTES || told.has(note)) continue;
      told.add(note);
      yield { note };
    }
    findings.notes.clear();
  };
}

async function* readWhole(
  input: Input,
  { sources, chunks, ...settings }: StreamOptions,
): AsyncGenerator<ReadEvent> {
  const { readInputs } = await import('./read-inputs.ts');
  const inputs = [
    { ...input, role: 'extractions' as const, ...settings },
    ...sources.map((source) => ({ ...source, role: 'source' as const })),
  ];
  yield* eventsOf(await readInputs(inputs, { chunks }), input.name);
}
