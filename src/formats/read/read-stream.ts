import type { ChunkSettings } from '../../review/model.ts';
import type { Input, ReadEvent } from '../input.ts';
import { checkIsText, decodeLines, markedEncoding } from './bytes/decode.ts';
import { asUtf8, lineBlocks, Rewindable } from './bytes/line-blocks.ts';
import { containerOf } from './bytes/open-input.ts';
import type { ReadContext } from './content.ts';
import { lacksExtractions, lacksSource, numberedId } from './documents.ts';
import { draftOf } from './draft.ts';
import { Evidence, type Source } from './evidence.ts';
import { Findings } from './findings.ts';
import { Pairing } from './pairing.ts';
import { readSource } from './read-source.ts';
import { areJsonLines, LINE_END, parseLine, PROBED_LINES } from './syntax/json-lines.ts';
import type { Located } from './syntax/values.ts';
import { formatOf, readDocument } from './tools/format-table.ts';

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

type Line = { readonly value: string; readonly line: number };

/** Enough for a byte-order mark or a container's signature, and less than any document. */
const HEAD_BYTES = 24;
/** Notes that quote their documents differ without end, and would fill both memory and the screen. */
const MAX_NOTES = 50;
/** What follows such a line is part of something larger. */
const OPENS_BLOCK = /^\s*(?:[[{]\s*$|```|<)/;

/** Gives JSON Lines of documents one at a time, in constant memory. Any other input is read whole, as the app reads it. */
export async function* readStream(input: StreamInput, options: StreamOptions): AsyncIterable<ReadEvent> {
  const stream = new Rewindable(input.bytes);
  const findings = new Findings(input.name);
  const drain = drainer(findings);
  try {
    const records = await documentLines(stream, options.encoding, findings);
    if (!records) return yield* readWhole({ name: input.name, content: await stream.head() }, options);
    stream.release();
    yield* readRecords(records, options, findings, drain);
  } catch (error) {
    findings.refuse(undefined, error);
    yield* drain();
  } finally {
    await stream.close();
  }
}

/** The stream's values, when its first lines show it to be JSON Lines of documents. */
async function documentLines(stream: Rewindable, chosen: string | undefined, findings: Findings) {
  const head = await stream.head(HEAD_BYTES);
  const marked = markedEncoding(head);
  if (containerOf(head) || marked?.encoding.startsWith('utf-32')) return null;
  checkIsText(head, chosen);
  const encoding = marked?.markLength ? marked.encoding : (chosen ?? marked?.encoding);
  const isWide = /^utf.?16/i.test(encoding ?? '');
  const lines = linesOf(
    isWide ? asUtf8(stream.read(), encoding!) : stream.read(),
    isWide ? 'utf-8' : encoding,
    findings,
  );
  const seen: string[] = [];
  const records: Located[] = [];
  while (seen.length < PROBED_LINES) {
    const { value: next, done } = await lines.next();
    if (done) break;
    seen.push(next.value);
    if (OPENS_BLOCK.test(next.value)) break;
    const values = parseLine(next.value, next.line, findings);
    for (const value of values) records.push({ value, line: next.line });
    if (formatOf(values) && (seen.length === 1 || areJsonLines(seen)))
      return recordsOf(records, lines, findings);
  }
  return null;
}

/** The lines that are not blank. */
async function* linesOf(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string | undefined,
  findings: Findings,
): AsyncGenerator<Line, void> {
  let firstLine = 1;
  for await (const block of lineBlocks(chunks)) {
    const text = await decodeLines(block, { encoding, firstLine }, findings);
    const lines = text.split(text.includes('\r') ? LINE_END : '\n');
    for (const [index, line] of lines.entries()) {
      // Trimming also takes the byte-order marks of files that were joined.
      const value = line.trim();
      if (value !== '')
        yield { value: /^\s/.test(line) && line[0] !== '\ufeff' ? line : value, line: firstLine + index };
    }
    firstLine += lines.length - 1;
  }
}

async function* recordsOf(
  first: Located[],
  lines: AsyncIterable<Line>,
  findings: Findings,
): AsyncGenerator<Located> {
  yield* first.splice(0);
  for await (const { value: text, line } of lines) {
    const values = parseLine(text, line, findings);
    for (const value of values) yield { value, line };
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
      if (told.size < MAX_NOTES && !told.has(note)) yield { note: (told.add(note), note) };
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
