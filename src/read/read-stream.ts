import type { ChunkSettings } from '../model/document.ts';
import type { Input, ReadEvent } from './input.ts';
import { Rewindable } from './bytes/line-blocks.ts';
import type { ReadContext } from './content.ts';
import { documentLines } from './document-lines.ts';
import { lacksExtractions, lacksSource, numberedId } from './documents.ts';
import { draftOf } from './draft.ts';
import { Evidence, type Source } from './evidence.ts';
import { Findings } from './findings.ts';
import { MAX_TEXT_BYTES } from './limits.ts';
import { Pairing } from './pairing.ts';
import { readSource } from './read-source.ts';
import type { Located } from './syntax/values.ts';
import { readDocument } from './dialects/format-table.ts';

interface StreamInput {
  readonly name: string;
  readonly bytes: AsyncIterable<Uint8Array>;
}

interface StreamOptions {
  readonly sources: readonly Input[];
  readonly encoding?: string;
  readonly quoteField?: string;
  readonly chunks?: ChunkSettings;
}

/** Notes that quote their documents differ without end, and would fill both memory and the screen. */
const MAX_NOTES = 50;

/** Gives JSON Lines of documents one at a time, in constant memory. Any other input is read whole, as the app reads it. */
export async function* readStream(input: StreamInput, options: StreamOptions): AsyncIterable<ReadEvent> {
  const stream = new Rewindable(input.bytes);
  const findings = new Findings(input.name);
  const drain = drainer(findings);
  try {
    const records = await documentLines(stream, options.encoding, findings);
    if (!records)
      return yield* readWhole({ name: input.name, content: await stream.head(MAX_TEXT_BYTES + 1) }, options);
    stream.release();
    yield* readRecords(records, options, findings, drain);
  } catch (error) {
    findings.refuse(undefined, error);
    yield* drain();
  } finally {
    await stream.close();
  }
}

async function* readRecords(
  records: AsyncIterable<Located>,
  options: StreamOptions,
  findings: Findings,
  drain: () => Iterable<ReadEvent>,
): AsyncGenerator<ReadEvent> {
  const sources = await readSources(options.sources, findings);
  const pairing = new Pairing(sources);
  const unused = new Map(sources.map((source) => [source.text, source]));
  const { quoteField, chunks } = options;
  // Each document is its own evidence.
  const context: ReadContext = {
    findings,
    evidence: new Evidence([]),
    quoteField,
    verbatim: chunks !== undefined,
  };
  let count = 0;
  for await (const record of records) {
    for (const batch of await readDocument(record, context, readReply)) {
      const text = batch.text ?? pairing.byId(batch.id ?? '')?.text;
      const id = batch.id ?? numberedId(findings.input, count + 1);
      count++;
      if (text !== undefined && unused.size > 0) unused.delete(text);
      if (text === undefined) findings.problems.push(lacksSource(findings.input, batch));
      const document = text === undefined ? null : draftOf(batch, { id, text }, findings, chunks);
      yield* drain();
      if (document) yield { document };
    }
    yield* drain();
  }
  findings.checkQuoteField(quoteField);
  yield* drain();
  for (const source of unused.values()) yield { problem: lacksExtractions(source, true) };
}

/** The readers of replies and tables are not loaded for a stream that needs none. */
async function readReply(text: string, context: ReadContext) {
  return (await import('./read-text.ts')).readReply(text, context);
}

async function readSources(inputs: readonly Input[], findings: Findings): Promise<Source[]> {
  const sources: Source[] = [];
  for (const input of inputs) {
    const own = new Findings(input.name);
    try {
      const { text, notes } = await readSource(input);
      sources.push({ name: input.name, text });
      for (const note of notes) findings.note(`${input.name}: ${note}`);
    } catch (error) {
      own.refuse(undefined, error);
    }
    findings.problems.push(...own.problems);
  }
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
  { sources, encoding, quoteField, chunks }: StreamOptions,
): AsyncGenerator<ReadEvent> {
  const { readInputs } = await import('./read-inputs.ts');
  const inputs = [
    { ...input, role: 'extractions' as const, encoding, quoteField },
    ...sources.map((source) => ({ ...source, role: 'source' as const })),
  ];
  const { documents, reports, unpaired } = await readInputs(inputs, { chunks });
  for (const { name, notes, problems } of reports) {
    for (const note of notes) yield { note: name === input.name ? note : `${name}: ${note}` };
    for (const problem of problems) yield { problem };
  }
  for (const problem of unpaired) yield { problem };
  for (const document of documents) yield { document };
}
