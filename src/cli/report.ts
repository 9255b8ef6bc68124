// `spanlight report`: prints the report, and fails a run that is below a threshold.

import { parse, resolve } from 'node:path';
import type { ReviewDocument } from '../model/document.ts';
import { eventsOf, StreamAligner } from '../pipeline.ts';
import { readAgainst } from '../read/read-against.ts';
import type { Uncompared } from '../review/comparison/pairing.ts';
import { baseOf } from '../review/report/grounding.ts';
import { reportJson } from '../review/report/json.ts';
import { ReportBuilder, type Report } from '../review/report/report.ts';
import { formatShare, outOf } from '../review/report/wording.ts';
import { reportAgainst } from '../review/runs/against.ts';
import { describeScores } from '../review/runs/wording.ts';
import { DocumentReader } from './documents.ts';
import { alignOptions, type InputFlags } from './input-flags.ts';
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
  const reader = new DocumentReader(files, flags, io, messages);
  const load = (path?: string) => reader.load(listFiles(path === undefined ? [] : [path], messages), {});
  const [goldInputs, baselineInputs] = [await load(against), await load(baseline)];
  const options = alignOptions(flags);
  const builder = new ReportBuilder();
  const kept: ReviewDocument[] = [];
  const aligner = new StreamAligner(options, messages);
  for await (const document of aligner.alignAll(await reader.read())) {
    if (against === undefined) builder.add(document);
    else kept.push(document);
  }
  if (aligner.documents === 0) throw new CommandError('No document could be read, so there is no report.');

  let figures: Report;
  let uncompared: Uncompared[] | undefined;
  if (against === undefined) figures = builder.build(messages.leftOut);
  else {
    const gold = { name: nameOf(against), documents: [] as ReviewDocument[] };
    const events = eventsOf(await readAgainst(goldInputs, kept));
    for await (const other of new StreamAligner(options, messages).alignAll(events, against))
      gold.documents.push(other);
    const earlier =
      baseline === undefined
        ? undefined
        : { name: nameOf(baseline), ...(await readAgainst(baselineInputs, kept)) };
    if (earlier)
      for (const event of eventsOf({ ...earlier, documents: [] }))
        if ('note' in event || 'problem' in event) messages.tell(event);
    const scored = reportAgainst(kept, { gold, baseline: earlier, leftOut: messages.leftOut });
    ({ report: figures, uncompared } = scored);
    for (const note of scored.notes) messages.note(note);
    if (!figures.spans && !figures.values)
      messages.problem({ input: against, message: 'No document could be compared.' });
    else if (baseline !== undefined && !figures.values?.changes)
      messages.problem({ input: baseline, message: 'No record of it could be compared with the gold.' });
  }

  messages.clearProgress();
  await show(
    json ? `${JSON.stringify(reportJson(figures, uncompared), null, 2)}\n` : reportText(figures),
    io,
  );
  const shortfalls = [groundedShortfall(figures, minGrounded), f1Shortfall(figures, minF1)].filter(
    (one) => one !== null,
  );
  for (const shortfall of shortfalls) messages.note(shortfall);
  return shortfalls.length > 0 || messages.problems > 0 ? EXIT.failed : EXIT.ok;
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
