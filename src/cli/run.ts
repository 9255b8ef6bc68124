// The command: its subcommands and flags, and how its failures become exit codes.

import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { description, version } from '../../package.json';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { decodeAs } from '../read/bytes/decoders.ts';
import { InputError } from '../text/input-error.ts';
import { OFFSET_UNITS } from '../text/units.ts';
import { EXPORT_FORMATS } from '../write/output.ts';
import { align } from './align.ts';
import { CommandError, EXIT, printable, type Io } from './io.ts';
import { ClosedPipe } from './output.ts';

/** Runs the command with the arguments `argv`, and gives its exit code. */
export async function run(argv: readonly string[], io: Io): Promise<number> {
  // Unheard, a failed write would crash the process. Writes that matter learn of failure by their callbacks.
  for (const outlet of [io.stdout, io.stderr]) outlet.on('error', () => {});
  let exitCode: number = EXIT.ok;
  try {
    await createProgram(io, (code) => (exitCode = code)).parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof ClosedPipe) return EXIT.ok;
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.wrongCall;
    if (!(error instanceof CommandError || error instanceof InputError)) throw error;
    io.stderr.write(`error: ${printable(error.message)}\n`);
    return error instanceof CommandError ? error.exitCode : EXIT.failed;
  }
}

/** Saved projects belong to the page's address, so it must be the same each day. SPAN, on a phone's keys. */
const DEFAULT_PORT = 7726;
const LAST_PORT = 65_535;

const FILE_HELP = 'extractions, or documents with text and extractions, or a folder; - is standard input';
const OCR_HELP = 'a Tesseract .traineddata file, for scans that are not in English';

/** Every command and flag. Only `align` is loaded beforehand, as it is the one that runs in pipelines. */
export function createProgram(io: Io, exit: (code: number) => void): Command {
  const program = new Command('spanlight')
    .description(`${description}\nWithout a command, it serves the app on this computer.`)
    .exitOverride()
    .configureOutput({ writeOut: (text) => io.stdout.write(text), writeErr: (text) => io.stderr.write(text) })
    .showHelpAfterError('Add --help to see what can be given.')
    .enablePositionalOptions()
    .helpCommand(true)
    .version(version);
  withServingFlags(program);

  const aligning = program
    .command('align')
    .description('place extractions in their source, and write the offsets')
    .argument('<file...>', FILE_HELP);
  withInputFlags(withOutputFlags(aligning)).action(async (files, flags) =>
    exit(await align(files, flags, io)),
  );

  const reporting = program
    .command('report')
    .description('tell how much is borne out, wrong and missing, and score a run against gold')
    .argument('<file...>', FILE_HELP)
    .optionsGroup('Report:')
    .option('--against <path>', 'gold to score against: extractions, records or a review, or a folder')
    .option('--baseline <path>', 'with --against: an earlier run, to list what was fixed and regressed')
    .option('--json', 'write JSON instead of tables')
    .option('--min-grounded <percent>', 'exit with 1 when less than this is grounded', between(0, 100))
    .option('--min-f1 <percent>', 'with --against: exit with 1 when F1 is below this', between(0, 100));
  withInputFlags(reporting).action(async (files, flags) =>
    exit(await (await import('./report.ts')).report(files, flags, io)),
  );

  const opening = program
    .command('open')
    .description('serve the app, with these files under review')
    .argument('<file...>', FILE_HELP)
    .optionsGroup('Serving:');
  withInputFlags(withServingFlags(opening)).action(async (files, flags) =>
    exit(await (await import('./open.ts')).open(files, flags, io)),
  );

  const merging = program
    .command('merge')
    .description('make one review of several saved reviews of the same documents')
    .argument('<file...>', "each reviewer's saved review, or a folder of them");
  withOutputFlags(merging).action(async (files, flags) =>
    exit(await (await import('./merge.ts')).merge(files, flags, io)),
  );

  program
    .command('text')
    .description('write the text that offsets index, such as that of a PDF or a Word file')
    .argument('<file>', 'a source; - is standard input')
    .option('--encoding <name>', 'encoding of the file, when the guess is wrong', encoding)
    .option('--ocr-data <file>', OCR_HELP)
    .option('--output <path>', 'file to write')
    .action(async (file, flags) => exit(await (await import('./text.ts')).text(file, flags, io)));

  // Allowed only now, so that the commands above do not inherit it.
  return program.allowExcessArguments().action(async (flags, { args }: Command) => {
    if (args.length > 0)
      program.error(`error: unknown command '${args[0]}'. Use align, report, open, merge or text.`);
    exit(await (await import('./serve.ts')).serve(flags, io));
  });
}

function withServingFlags(command: Command): Command {
  return command
    .option('--port <n>', 'port to serve the app on; 0 takes any free one', whole(0, LAST_PORT), DEFAULT_PORT)
    .option('--no-open', 'do not open a browser');
}

function withOutputFlags(command: Command): Command {
  return command
    .optionsGroup('Output:')
    .addOption(new Option('--to <format>', 'format to write').choices(EXPORT_FORMATS).default('spanlight'))
    .addOption(new Option('--unit <unit>', 'what offsets count, for spanlight and csv').choices(OFFSET_UNITS))
    .addOption(
      new Option('--include <which>', 'sound keeps only what is placed, and beyond doubt or accepted')
        .choices(['all', 'sound'])
        .default('all'),
    )
    .option('--inclusive-ends', 'for csv: an end names the last character, not the one after it')
    .option('--rows <list>', 'for sheet: a row for each item of this list, such as lines')
    .option(
      '--original <file>',
      'for original and project: a file that the review was read from; may be repeated',
      collect,
    )
    .option('--output <path>', 'file to write, or folder for brat, label-studio, record and original');
}

function withInputFlags(command: Command): Command {
  const { fuzzyThreshold, minPartialLength, maxTextLength } = DEFAULT_OPTIONS;
  return command
    .optionsGroup('Input:')
    .option('--source <file>', 'the text that was quoted, or a folder of them; may be repeated', collect)
    .option('--encoding <name>', 'encoding of the inputs, when the guess is wrong', encoding)
    .option('--quote-field <name>', 'the field or column that holds the quote')
    .option('--text-field <name>', "the field or column that holds each document's text")
    .option(
      '--ignore-field <name>',
      'keep the values under this key, but do not check them; may be repeated',
      collect,
    )
    .addOption(
      new Option('--as <kind>', 'check every value of a reply, or only its quotes').choices([
        'record',
        'quotes',
      ]),
    )
    .addOption(
      new Option(
        '--lines <how>',
        'keep each line of a list without a header whole, or split it at its separator',
      ).choices(['whole', 'split']),
    )
    .option('--ocr-data <file>', OCR_HELP)
    .optionsGroup('Checking:')
    .option('--schema <file>', 'a JSON Schema that each record should obey')
    .option(
      '--other-run <path>',
      'other replies for the same documents, as a second opinion; may be repeated',
      collect,
    )
    .option('--reuse <path>', 'an earlier review, whose decisions carry over')
    .optionsGroup('Matching:')
    .option('--fuzzy-threshold <0..1>', 'least similarity of a fuzzy match', between(0, 1), fuzzyThreshold)
    .option('--min-partial-length <n>', 'least words in a partial match', whole(1), minPartialLength)
    .option('--max-text-length <n>', 'a longer extraction is not searched for', whole(1), maxTextLength)
    .option('--ignore-offsets', 'place extractions as if they had come without offsets')
    .optionsGroup('Chunks:')
    .option('--chunks', "the extractions are a text splitter's chunks, in order")
    .option('--ignore-case', 'chunks may differ from the source in case')
    .option('--no-overlap', 'a chunk begins after the end of the one before')
    .addOption(
      new Option('--overlap-size <n>', 'a chunk begins at most so many characters before that end')
        .argParser(whole(0))
        .conflicts('overlap'),
    );
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function between(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) >= least && Number(text) <= most)
      return Number(text);
    throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
  };
}

function whole(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(
      `Give a whole number from ${least}${most < Infinity ? ` to ${most}` : ' up'}.`,
    );
  };
}

function encoding(name: string): string {
  try {
    decodeAs(new Uint8Array(), name);
    return name;
  } catch (error) {
    throw new InvalidArgumentError((error as Error).message);
  }
}
