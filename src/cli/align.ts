import type { AlignOptions } from '../model/options.ts';
import { withSettings } from '../read/input.ts';
import { QUOTE_PLACER } from '../review/place-extractions.ts';
import { DocumentStream } from '../stream.ts';
import type { ExportOptions } from '../write/output.ts';
import { BATCH_CHARACTERS, batchesOf, nextTurn, type Batch } from './batches.ts';
import { isByLine, prepareFor, type Conversion, type Converted } from './convert.ts';
import { DocumentReader } from './documents.ts';
import { exportOptions, writeExport, type ExportOutput, type OutputFlags } from './export.ts';
import { alignOptions, type InputFlags } from './input-flags.ts';
import type { Io } from './io.ts';
import { Messages } from './messages.ts';
import type { ThreadPool } from './thread-pool.ts';

/** Starting a thread and warming it up costs about as much as aligning so many small documents. */
const DOCUMENTS_BEFORE_THREADS = 2000;
/** A longer batch has a large document, whose output is better written piece by piece than held. */
const MAX_SHARED_CHARACTERS = 4 * BATCH_CHARACTERS;

export async function align(
  paths: readonly string[],
  flags: InputFlags & OutputFlags,
  io: Io,
): Promise<number> {
  const conversion = conversionOf(await alignOptions(flags), exportOptions(flags));
  const messages = new Messages(io.stderr);
  const reader = new DocumentReader(paths, flags, io, messages);
  const inputs = [...reader.files, ...reader.sources, ...reader.others.flatMap(({ files }) => files)];
  return writeExport(
    { options: conversion.export, path: flags.output, originals: flags.original, inputs, io, messages },
    async (output) => {
      const threadScript = isByLine(conversion.export) ? io.threadScript : undefined;
      // A program that writes a line to a pipe may wait for the answer before it writes the next.
      const isLive = reader.files.length === 1 && reader.files[0]!.size === 0;
      const run = new BatchRun(conversion, output, messages, { threadScript, isLive });
      await run.run(batchesOf(await reader.read()));
    },
  );
}

function conversionOf(align: AlignOptions, output: ExportOptions): Conversion {
  return { align, export: { ...output, alignOptions: align } };
}

/** Aligns batches and writes them in order. Once the input has proved long, other threads work ahead. */
class BatchRun {
  #conversion: Conversion;
  readonly #output: ExportOutput;
  readonly #messages: Messages;
  readonly #aligner: DocumentStream;
  /** Undefined when threads are of no use. */
  #threadScript: URL | undefined;
  #pool: ThreadPool | undefined;

  constructor(
    conversion: Conversion,
    output: ExportOutput,
    messages: Messages,
    { threadScript, isLive }: { threadScript: URL | undefined; isLive: boolean },
  ) {
    this.#conversion = conversion;
    this.#output = output;
    this.#messages = messages;
    this.#aligner = new DocumentStream(QUOTE_PLACER, conversion.align, messages, { isLive });
    this.#threadScript = threadScript;
  }

  async run(batches: AsyncIterable<Batch>): Promise<void> {
    /** For each batch under way, the moment when it and all before it are written. */
    const turns: Promise<void>[] = [];
    try {
      for await (const batch of batches) {
        const pool = await this.#poolFor(batch);
        // The threads' answers are taken in first, so that one which has run dry gets this batch.
        if (pool) await nextTurn();
        const turn = Promise.all([pool?.convert(batch.events), turns.at(-1)]).then(([converted]) =>
          this.#write(batch, converted),
        );
        // A failure passes on to the later turns, and is thrown where one of them is awaited.
        turn.catch(() => {});
        turns.push(turn);
        while (turns.length > (pool?.capacity ?? 0)) await turns.shift();
      }
    } finally {
      await Promise.resolve(turns.at(-1)).finally(() => this.#pool?.close());
      // What was read before a failure is still written.
      for (const document of this.#aligner.flush()) await this.#output.write(document);
    }
    this.#aligner.end();
  }

  async #poolFor({ characters }: Batch): Promise<ThreadPool | undefined> {
    const isWorthIt =
      this.#aligner.documents >= DOCUMENTS_BEFORE_THREADS && characters <= MAX_SHARED_CHARACTERS;
    if (!this.#threadScript || !isWorthIt || !this.#aligner.learned) return undefined;
    const { ThreadPool } = await import('./thread-pool.ts');
    const { learned } = this.#aligner;
    return (this.#pool ??= new ThreadPool(this.#threadScript, { ...this.#conversion, learned }));
  }

  async #write({ events }: Batch, converted: Converted | null | undefined): Promise<void> {
    if (converted === null) this.#threadScript = undefined;
    if (converted) {
      for (const message of converted.messages) this.#messages.tell(message);
      this.#aligner.include(converted);
      await this.#output.append(converted);
    } else {
      await prepareFor(events, this.#aligner);
      for (const event of events) {
        if ('settings' in event) {
          const { align, export: output } = this.#conversion;
          this.#conversion = conversionOf(withSettings(align, event.settings), output);
          await this.#output.adopt(this.#conversion.align, event.settings);
        }
        for (const document of this.#aligner.align(event)) await this.#output.write(document);
      }
    }
    await this.#output.flush();
  }
}
