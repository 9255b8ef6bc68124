// `spanlight report`: prints the report, and fails a run that is below a threshold.

import { parse, resolve } from 'node:path';
import { Writable } from 'node:stream';
import { readScored, withItemRecords } from '../gold.ts';
import type { DraftDocument, ReviewDocument } from '../model/document.ts';
import { StreamAligner } from '../pipeline.ts';
import { eventsOf } from '../read/input.ts';
import type { Uncompared } from '../review/comparison/pairing.ts';
import { baseOf } from '../review/report/grounding.ts';
import { reportJson } from '../review/report/json.ts';
import { ReportBuilder, type Report } from '../review/report/report.ts';
import { formatShare, outOf } from '../review/report/wording.ts';
import { reportAgainst } from '../review/runs/against.ts';
import { describeScores } from '../review/runs/wording.ts';
import { counted } from '../model/wording.ts';
import { DocumentReader } from './documents.ts';
import { alignOptions, replyReading, type InputFlags } from './input-flags.ts';
import { checkStandardInputOnce, listFiles } from './inputs.ts';
import { CommandError, EXIT, type Io } from './io.ts';
import { Messages } from './messages.ts';
import { ClosedPipe, streamTarget } from './output.ts';
import { reportText } from './report-text.ts';

/** So that 57 of 100 meets a threshold of 57, which floating point would put a hair above it. */
const ROUNDING_ERROR = 1e-12;

interface ReportFlags extends InputFlags {
  readonly against?: string;
  readonly baseline?: string;
  readonly json?: true;
  readonly minGrounded?: number;
  readonly minF1?: number;
}

export async function report(files: readonly string[], flags: ReportFlags, io: Io): Promise<number> {
  const { against, baseline, json, minGrounded, minF1 } = flags;
  for (const [flag, value] of Object.entries({ '--baseline': baseline, '--min-f1': minF1 })) {
    if (value !== undefined && against === undefined)
      throw new CommandError(`${flag} needs --against, with the gold to score by.`, EXIT.wrongCall);
  }
  checkStandardInputOnce([...files, ...(flags.source ?? []), against, baseline]);
  const messages = new Messages(io.stderr);
  const { figures, uncompared } = await (against === undefined
    ? streamed(files, flags, io, messages)
    : scored(files, { ...flags, against }, rereadable(io), messages));

  messages.clearProgress();
  await show(
    json ? `${JSON.stringify(reportJson(figures, uncompared), null, 2)}\n` : reportText(figures),
    io,
  );
  const shortfalls = [groundedShortfall(figures, minGrounded), f1Shortfall(figures, minF1)].filter(
    (one) => one !== null,
  );
  // A pipeline that broke off after its first document must not pass on that one's score.
  const unscored = uncompared?.filter(({ cause }) => cause !== 'only-ours').length ?? 0;
  if (minF1 !== undefined && unscored > 0)
    shortfalls.push(`--min-f1 is not met: the run lacks ${counted(unscored, 'document')} of the gold.`);
  if (minF1 !== undefined && figures.spans && !figures.values)
    messages.note('There are no records on both sides, so --min-f1 tests the exact spans.');
  for (const shortfall of shortfalls) messages.note(shortfall);
  return shortfalls.length > 0 || messages.problems > 0 ? EXIT.failed : EXIT.ok;
}

interface Figures {
  readonly figures: Report;
  readonly uncompared?: Uncompared[];
}

async function* aligned(
  reader: DocumentReader,
  flags: InputFlags,
  messages: Messages,
): AsyncIterable<ReviewDocument> {
  const aligner = new StreamAligner(await alignOptions(flags), messages);
  yield* aligner.alignAll(await reader.read());
  if (aligner.documents === 0) throw new CommandError('No document could be read, so there is no report.');
}

/** It keeps no document. */
async function streamed(
  files: readonly string[],
  flags: ReportFlags,
  io: Io,
  messages: Messages,
): Promise<Figures> {
  const builder = new ReportBuilder();
  for await (const document of aligned(new DocumentReader(files, flags, io, messages), flags, messages))
    builder.add(document);
  return { figures: builder.build(messages.leftOut) };
}

/** The run, the gold and the baseline are all held in memory. */
async function scored(
  files: readonly string[],
  flags: ReportFlags & { against: string },
  io: Io,
  messages: Messages,
): Promise<Figures> {
  const { against, baseline } = flags;
  const reader = new DocumentReader(files, flags, io, messages);
  const goldInputs = await reader.load(listFiles([against], messages), {});
  const baselineInputs = await reader.load(
    listFiles(baseline === undefined ? [] : [baseline], messages),
    replyReading(flags),
  );
  const read = await listOf(aligned(reader, flags, messages));
  const documents =
    flags.as === 'quotes' ? read : await withItemRecords(read, () => readAsRecords(files, flags, io));

  const goldEvents = eventsOf(await readScored(goldInputs, documents));
  const gold = await listOf(
    new StreamAligner(await alignOptions(flags), messages).alignAll(goldEvents, against),
  );
  const earlier = baseline === undefined ? undefined : await readScored(baselineInputs, documents);
  for (const event of earlier ? eventsOf(earlier) : [])
    if ('note' in event || 'problem' in event) messages.tell(event);

  const {
    report: figures,
    uncompared,
    notes,
  } = reportAgainst(
    documents.map((one) => ({ runName: nameOf(files[0]!), ...one })),
    {
      gold: { name: nameOf(against), documents: gold },
      baseline: earlier && { name: nameOf(baseline!), documents: earlier.documents },
      leftOut: messages.leftOut,
    },
  );
  for (const note of notes) messages.note(note);
  if (!figures.spans && !figures.values)
    messages.problem({ input: against, message: 'No document could be compared.' });
  else if (baseline !== undefined && !figures.values?.changes)
    messages.problem({ input: baseline, message: 'No record of it could be compared with the gold.' });
  return { figures, uncompared };
}

/** The first reading has told every problem, so this one tells none. */
async function readAsRecords(files: readonly string[], flags: InputFlags, io: Io): Promise<DraftDocument[]> {
  const silent = new Messages(new Writable({ write: (_chunk, _encoding, done) => done() }));
  const reader = new DocumentReader(
    files,
    { ...flags, as: 'record', otherRun: [], reuse: undefined },
    io,
    silent,
  );
  return (await listOf(await reader.read())).flatMap((event) => ('document' in event ? event.document : []));
}

/** With a standard input that gives the same bytes again. */
function rereadable(io: Io): Io {
  let parts: Promise<Uint8Array[]> | undefined;
  async function* stdin() {
    yield* await (parts ??= listOf(io.stdin()));
  }
  return { ...io, stdin };
}

async function listOf<T>(items: AsyncIterable<T> | Iterable<T>): Promise<T[]> {
  const list: T[] = [];
  for await (const item of items) list.push(item);
  return list;
}

function nameOf(path: string): string {
  return path === '-' ? 'standard input' : parse(resolve(path)).name;
}

/** The verdict must reach the pipeline even when nobody reads the report to its end. */
async function show(text: string, io: Io): Promise<void> {
  try {
    await streamTarget(io.stdout).write(text);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

function isBelow(share: number | null, percent: number | undefined): boolean {
  return percent !== undefined && (share ?? 0) + ROUNDING_ERROR < percent / 100;
}

/** A model that extracted nothing has grounded nothing, and does not pass. */
function groundedShortfall(report: Report, percent: number | undefined): string | null {
  if (!isBelow(report.share, percent)) return null;
  return `Grounded: ${formatShare(report.share ?? 0)} (${outOf(report.grounded, baseOf(report))}), below the ${percent}% asked for.`;
}

/** Lists of quotes have no values, so their exact spans are scored. */
function f1Shortfall({ values, spans }: Report, percent: number | undefined): string | null {
  const f1 = (values ?? spans?.exact)?.f1 ?? 0;
  if (!isBelow(f1, percent)) return null;
  const shortfall = `${formatShare(f1)}, below the ${percent}% asked for.`;
  return values ? `F1: ${shortfall} ${describeScores(values)}` : `F1 of exact spans: ${shortfall}`;
}
