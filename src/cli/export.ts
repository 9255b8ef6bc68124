import type { ReviewDocument } from '../model/document.ts';
import { counted, formatCount } from '../model/wording.ts';
import type { OffsetUnit } from '../text/units.ts';
import { Exporter } from '../write/exporter.ts';
import { fileTypeOf, FORMAT_INFO, ZIP } from '../write/format-list.ts';
import type { ExportFormat, ExportOptions } from '../write/output.ts';
import type { Piece } from '../write/writer.ts';
import { isFolder, type InputFile } from './inputs.ts';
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
}

/** Documents that another `Exporter` has written. */
export interface ExportedText {
  readonly text: string;
  readonly documents: number;
  readonly written: number;
  readonly unreviewed: number;
}

interface ExportRun {
  readonly options: ExportOptions;
  readonly path: string | undefined;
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
}: OutputFlags): ExportOptions {
  const { units, ownUnit } = FORMAT_INFO[to];
  if (unit && unit !== ownUnit && !units.includes(unit)) {
    const counts = ownUnit ?? units.join(', ');
    const cause = counts ? `counts in ${counts}` : 'has no offsets';
    throw new CommandError(`--unit ${unit} does not go with ${to}, which ${cause}.`, EXIT.wrongCall);
  }
  if (inclusiveEnds && to !== 'csv')
    throw new CommandError('--inclusive-ends needs --to csv.', EXIT.wrongCall);
  if (to === 'brat' && output === '-') {
    throw new CommandError(
      'brat has two files for each document. Name their folder with --output.',
      EXIT.wrongCall,
    );
  }
  const workbook = to === 'sheet' && /\.xlsx$/i.test(output);
  const filePerDocument = to === 'record' && isFolder(output);
  return { format: to, unit: unit ?? 'codepoint', include, inclusiveEnds, workbook, filePerDocument };
}

/** Lets `fill` write the documents, puts the output in its place, tells the counts, and gives the exit code. */
export async function writeExport(
  { options, path, inputs, io, messages }: ExportRun,
  fill: (output: ExportOutput) => Promise<void>,
): Promise<number> {
  const exporter = await Exporter.create(options);
  const kind = fileTypeOf(options).mediaType === ZIP ? 'folder' : 'file';
  const target = await targetFor(path, kind, inputs, io);
  const output = new ExportOutput(exporter, target, messages);
  try {
    await fill(output);
    if (output.documents === 0) throw new CommandError('No document could be read, so nothing was written.');
    await output.end();
    target.commit?.();
  } finally {
    messages.clearProgress();
    target.close?.();
  }
  for (const loss of exporter.losses.sentences()) messages.note(loss);
  const { written, unreviewed } = exporter;
  messages.note(
    `${counted(output.documents, 'document')} · ${counted(written, 'extraction')} · ${formatCount(unreviewed)} to review`,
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

  /** Only for a format of a line a document, which has no beginning. */
  async append({ text, documents, written, unreviewed }: ExportedText): Promise<void> {
    this.documents += documents;
    this.#exporter.written += written;
    this.#exporter.unreviewed += unreviewed;
    await this.#add([text]);
  }

  async end(): Promise<void> {
    await this.#add(this.#exporter.end());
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
