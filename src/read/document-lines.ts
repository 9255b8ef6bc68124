import { checkIsText, decodeLines, markedEncoding } from './bytes/decode.ts';
import { asUtf8, lineBlocks, type Rewindable } from './bytes/line-blocks.ts';
import { containerOf } from './bytes/open-input.ts';
import type { Findings } from './findings.ts';
import { areJsonLines, LINE_END, parseLine, PROBED_LINES } from './syntax/json-lines.ts';
import type { Located } from './syntax/values.ts';
import { commonDialectOf, commonReader, SAMPLE_SIZE, type ValueReader } from './dialects/documents/common.ts';
import type { ReadContext } from './content.ts';

type Line = { readonly value: string; readonly line: number };

/** Enough for a byte-order mark or a container's signature, and less than any document. */
const HEAD_BYTES = 24;
/** What follows such a line is part of something larger. */
const OPENS_BLOCK = /^\s*(?:[[{]\s*$|```|<)/;

/** The stream's values, when its first lines show it to be JSON Lines of documents, and their reader. */
export async function documentLines(
  stream: Rewindable,
  chosen: string | undefined,
  outer: ReadContext,
): Promise<{ reader: ValueReader; documents: AsyncIterable<Located> } | null> {
  const { findings } = outer;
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
    const allDialects = () => import('./dialects/documents/table.ts');
    if (seen.length === 1 && values.length === 1 && commonDialectOf(values[0]!, outer)) {
      const first = [...records];
      const reader = commonReader(outer, async () => new (await allDialects()).DocumentReader(first, outer));
      return { reader, documents: valuesOf(records, lines, findings) };
    }
    const { dialectOf, documentContext, DocumentReader, isDataSet } = await allDialects();
    const context = documentContext(values, outer);
    if (!context || (seen.length > 1 && !areJsonLines(seen))) continue;
    const dialect = dialectOf(values, context);
    if (dialect && isDataSet(dialect)) {
      // Its values may be spans over the sources, which only a whole reading pairs them with.
      if (!outer.evidence.isEmpty) return null;
      await fillSample(records, lines, findings);
    }
    return { reader: new DocumentReader(records, context), documents: valuesOf(records, lines, findings) };
  }
  return null;
}

async function fillSample(
  records: Located[],
  lines: AsyncIterator<Line, void>,
  findings: Findings,
): Promise<void> {
  while (records.length < SAMPLE_SIZE) {
    const { value: next, done } = await lines.next();
    if (done) return;
    for (const value of parseLine(next.value, next.line, findings)) records.push({ value, line: next.line });
  }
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
      // Files that were joined have a byte-order mark each.
      if (line.trim() !== '') yield { value: line.replace(/^\ufeff+/, ''), line: firstLine + index };
    }
    firstLine += lines.length - 1;
  }
}

async function* valuesOf(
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
