import { eventsOf, StreamAligner } from '../pipeline.ts';
import { readAgainst } from '../read/read-against.ts';
import { describeUncompared } from '../review/comparison/pairing.ts';
import { compareDocuments, type Comparison } from '../review/comparison/comparison.ts';
import type { ReviewDocument } from '../model/document.ts';
import { formatShare, outOf } from '../review/report/wording.ts';
import { ReportBuilder, type Report } from '../review/report/report.ts';
import { DocumentReader } from './documents.ts';
import { alignOptions, type InputFlags } from './input-flags.ts';
import { checkStandardInputOnce, listFiles } from './inputs.ts';
import { CommandError, EXIT, type Io } from './io.ts';
import { Messages } from './messages.ts';
import { ClosedPipe, streamTarget } from './output.ts';
import { reportJson } from './report-json.ts';
import { reportText } from './report-text.ts';

/** So that 57 of 100 meets a threshold of 57, which floating point would put a hair above it. */
const ROUNDING_ERROR = 1e-12;

interface ReportFlags extends InputFlags {
  readonly against?: string;
  readonly json?: true;
  readonly minGrounded?: number;
}

export async function report(files: readonly string[], flags: ReportFlags, io: Io): Promise<number> {
  const { against, json, minGrounded } = flags;
  checkStandardInputOnce([...files, ...(flags.source ?? []), against]);
  const messages = new Messages(io.stderr);
  const reader = new DocumentReader(files, flags, io, messages);
  const otherInputs = await reader.load(listFiles(against === undefined ? [] : [against], messages), {});
  const options = alignOptions(flags);
  const builder = new ReportBuilder();
  const kept: ReviewDocument[] = [];
  for await (const document of new StreamAligner(options, messages).alignAll(await reader.read())) {
    builder.add(document);
    if (against !== undefined) kept.push(document);
  }
  const figures = builder.build();
  if (figures.documents === 0) throw new CommandError('No document could be read, so there is no report.');

  let comparison: Comparison | undefined;
  if (against !== undefined) {
    const others: ReviewDocument[] = [];
    const events = eventsOf(await readAgainst(otherInputs, kept));
    for await (const other of new StreamAligner(options, messages).alignAll(events, against))
      others.push(other);
    comparison = compareDocuments(kept, others);
    for (const left of comparison.uncompared) messages.note(describeUncompared(left));
    if (comparison.documents === 0)
      messages.problem({ input: against, message: 'No document could be compared.' });
  }

  messages.clearProgress();
  await show(
    json ? `${JSON.stringify(reportJson(figures, comparison), null, 2)}\n` : reportText(figures, comparison),
    io,
  );
  const shortfall = minGrounded === undefined ? null : shortfallOf(figures, minGrounded);
  if (shortfall) messages.note(shortfall);
  return shortfall || messages.problems > 0 ? EXIT.failed : EXIT.ok;
}

/** The verdict must reach the pipeline even when nobody reads the report to its end. */
async function show(text: string, io: Io): Promise<void> {
  try {
    await streamTarget(io.stdout).write(text);
  } catch (error) {
    if (!(error instanceof ClosedPipe)) throw error;
  }
}

/** A model that extracted nothing has grounded nothing, and does not pass. */
function shortfallOf({ share, grounded, total, rejected }: Report, percent: number): string | null {
  if ((share ?? 0) + ROUNDING_ERROR >= percent / 100) return null;
  return `Grounded: ${formatShare(share ?? 0)} (${outOf(grounded, total - rejected)}), below the ${percent}% asked for.`;
}
