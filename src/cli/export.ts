import type { ReviewDocument } from '../model/document.ts';
import type { AlignOptions } from '../model/options.ts';
import type { Settings } from '../read/input.ts';
import { counted, formatCount } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';
import type { OffsetUnit } from '../text/units.ts';
import { Exporter } from '../write/exporter.ts';
import { FORMAT_INFO, isFolderFormat } from '../write/format-list.ts';
import {
  MissingOriginal,
  type ExportCounts,
  type ExportFormat,
  type ExportOptions,
} from '../write/output.ts';
import type { Piece } from '../write/writer.ts';
import { fileAt, isFolder, originalsAmong, type InputFile } from './inputs.ts';
import { CommandError, EXIT, type Io } from './io.ts';
import type { Messages } from './messages.ts';
import { targetFor, type Target } from './output.ts';

/** Characters gathered for one write: few system calls, and little held in memory. */
const WRITE_LENGTH = 1 << 16;

export interface OutputFlags {
  readonly to: ExportFormat;
  readonly unit?: OffsetUnit;
  readonly include: ExportOptions['include'];
  readonly inclusiveEnds?: boolean;
  readonly output?: string;
  readonly rows?: string;
  readonly original?: readonly string[];
}

/** Documents that another `Exporter` has written. */
export interface ExportedText {
  readonly bytes: Uint8Array;
  readonly documents: number;
  readonly counts: ExportCounts;
}

interface ExportRun {
  readonly options: ExportOptions;
  readonly path: string | undefined;
  /** The paths that `--original` gave. */
  readonly originals?: readonly string[] | undefined;
  /** They must not be written over. */
  readonly inputs: readonly InputFile[];
  readonly io: Io;
  readonly messages: Messages;
}

/** A flag that the format cannot obey is refused: ignoring it would give offsets other than those asked for. */
export function exportOptions({
  to,
  unit,
  include,
  inclusiveEnds = false,
  output = '-',
  rows,
  original,
}: OutputFlags): ExportOptions {
  const { units, ownUnit } = FORMAT_INFO[to];
  if (unit && unit !== ownUnit && !units.includes(unit)) {
    const counts = ownUnit ?? units.join(', ');
    const cause = counts ? `counts in ${counts}` : 'has no offsets';
    throw new CommandError(`--unit ${unit} does not go with ${to}, which ${cause}.`, EXIT.wrongCall);
  }
  if (inclusiveEnds && to !== 'csv')
    throw new CommandError('--inclusive-ends needs --to csv.', EXIT.wrongCall);
  if (rows !== undefined && to !== 'sheet')
    throw new CommandError('--rows needs --to sheet.', EXIT.wrongCall);
  if (original && to !== 'original' && to !== 'project')
    throw new CommandError('--original needs --to original or --to project.', EXIT.wrongCall);
  if (to === 'brat' && output === '-') {
    throw new CommandError(
      'brat has two files for each document. Name their folder with --output.',
      EXIT.wrongCall,
    );
  }
  const workbook = to === 'sheet' && /\.xlsx$/i.test(output);
  const filePerDocument = (to === 'record' || to === 'original') && isFolder(output);
  return { format: to, unit: unit ?? 'codepoint', include, inclusiveEnds, workbook, rows, filePerDocument };
}

/** Lets `fill` write the documents, puts the output in its place, tells the counts, and gives the exit code. */
export async function writeExport(
  { options, path, originals: chosenPaths = [], inputs, io, messages }: ExportRun,
  fill: (output: ExportOutput) => Promise<void>,
): Promise<number> {
  const chosen = chosenPaths.map(fileAt);
  const originals = originalsAmong(inputs, chosen, options.format === 'original', io);
  const exporter = await Exporter.create({ ...options, originals, leftOut: messages.leftOut });
  const target = await targetFor(
    path,
    isFolderFormat(options) ? 'folder' : 'file',
    [...inputs, ...chosen],
    io,
  );
  const output = new ExportOutput(exporter, target, messages);
  try {
    await fill(output);
    if (output.documents === 0) throw new CommandError('No document could be read, so nothing was written.');
    await output.end();
    target.commit?.();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new CommandError(
      error.message + (error instanceof MissingOriginal ? ' Give that file with --original.' : ''),
    );
  } finally {
    messages.clearProgress();
    target.close?.();
  }
  for (const sentence of [...exporter.losses.sentences(), ...exporter.warnings()]) messages.note(sentence);
  const { written, unreviewed, omissions } = exporter.counts;
  const missing = omissions > 0 ? ` · ${counted(omissions, 'omission')}` : '';
  messages.note(
    `${counted(output.documents, 'document')} · ${counted(written, 'extraction')} · ${formatCount(unreviewed)} to review${missing}`,
  );
  return messages.problems > 0 ? EXIT.failed : EXIT.ok;
}

/** An export on its way to a target. Text is held back until there is enough for a write, or until `flush`. */
export class ExportOutput {
  documents = 0;
  readonly #exporter: Exporter;
  readonly #target: Target;
  readonly #messages: Messages;
  #held = '';

  constructor(exporter: Exporter, target: Target, messages: Messages) {
    this.#exporter = exporter;
    this.#target = target;
    this.#messages = messages;
  }

  async write(document: ReviewDocument): Promise<void> {
    if (this.documents++ === 0) await this.#add(this.#exporter.begin());
    await this.#add(await this.#exporter.write(document));
  }

  /** Takes over what the inputs say of the project. */
  async adopt(options: AlignOptions, { leftOut }: Settings): Promise<void> {
    this.#messages.leftOut.push(...leftOut);
    await this.#exporter.adopt(options);
  }

  /** Only for a format of a line a document, which has no beginning. */
  async append({ bytes, documents, counts }: ExportedText): Promise<void> {
    this.documents += documents;
    this.#exporter.add(counts);
    await this.#add([bytes]);
  }

  async end(): Promise<void> {
    await this.#add(await this.#exporter.end());
    await this.flush();
  }

  async flush(): Promise<void> {
    const text = this.#held;
    if (text === '') return;
    this.#held = '';
    if (this.#target.isTerminal) this.#messages.clearProgress();
    await this.#target.write(text);
  }

  async #add(pieces: Iterable<Piece>): Promise<void> {
    for (const piece of pieces) {
      if (typeof piece === 'string') {
        if ((this.#held += piece).length >= WRITE_LENGTH) await this.flush();
      } else {
        await this.flush();
        if (piece instanceof Uint8Array) await this.#target.write(piece);
        else this.#target.open(piece.file);
      }
    }
  }
}
