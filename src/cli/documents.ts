import { describeAudit, sumAudits } from '../align/offset-audit.ts';
import type { MatchOptions } from '../model/options.ts';
import type { Input, ReadEvent, ReadResult } from '../read/input.ts';
import { alignDraft } from '../pipeline.ts';
import { readStream } from '../read/read-stream.ts';
import type { ChunkSettings, ReviewDocument } from '../model/document.ts';
import { InputError } from '../text/input-error.ts';
import { bytesOf, loadInput, nameOf } from './inputs.ts';
import { CommandError, EXIT, type Io } from './io.ts';
import type { Messages } from './messages.ts';

export interface PlacingFlags extends MatchOptions {
  readonly source?: readonly string[];
  readonly encoding?: string;
  readonly quoteField?: string;
  readonly ignoreOffsets?: true;
  readonly chunks?: true;
  readonly ignoreCase?: true;
  readonly overlap: boolean;
  readonly overlapSize?: number;
}

/** Reads files and places their documents, for one run. Bad input is told, and costs only itself. */
export class DocumentReader {
  readonly #flags: PlacingFlags;
  readonly #chunks: ChunkSettings | undefined;
  readonly #io: Io;
  readonly #messages: Messages;

  constructor(flags: PlacingFlags, io: Io, messages: Messages) {
    this.#flags = flags;
    this.#chunks = chunkSettings(flags);
    this.#io = io;
    this.#messages = messages;
  }

  /** One file streams. Several are read whole, since any of them may pair with any other. */
  async *read(files: readonly string[]): AsyncIterable<ReviewDocument> {
    const sources = await this.load(this.#flags.source ?? [], { role: 'source' });
    const [file] = files as [string];
    if (files.length > 1) {
      const inputs = await this.load(files, { quoteField: this.#flags.quoteField });
      const { readInputs } = await import('../read/read-inputs.ts');
      yield* this.placeRead(await readInputs([...inputs, ...sources], { chunks: this.#chunks }));
    } else {
      const { encoding, quoteField } = this.#flags;
      const stream = { name: nameOf(file), bytes: bytesOf(file, this.#io) };
      yield* this.#place(readStream(stream, { sources, encoding, quoteField, chunks: this.#chunks }));
    }
  }

  /** `name` tells this set's audit from another's. */
  placeRead(result: ReadResult, name?: string): AsyncIterable<ReviewDocument> {
    return this.#place(eventsOf(result), name);
  }

  async load(paths: readonly string[], settings: Pick<Input, 'role' | 'quoteField'>): Promise<Input[]> {
    const inputs: Input[] = [];
    const { encoding } = this.#flags;
    for (const path of paths) inputs.push(await loadInput(path, this.#io, { ...settings, encoding }));
    return inputs;
  }

  async *#place(
    events: AsyncIterable<ReadEvent> | Iterable<ReadEvent>,
    name?: string,
  ): AsyncIterable<ReviewDocument> {
    const { fuzzyThreshold, minPartialLength, maxTextLength, ignoreOffsets = false } = this.#flags;
    const options = { fuzzyThreshold, minPartialLength, maxTextLength, ignoreOffsets };
    const messages = this.#messages;
    let audit = sumAudits([]);
    let done = 0;
    try {
      for await (const event of events) {
        if ('note' in event) messages.note(event.note);
        else if ('problem' in event) messages.problem(event.problem);
        else {
          const draft = event.document;
          let placed;
          try {
            placed = alignDraft(draft, options, (share) => messages.progress(done, share));
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            messages.problem({ input: draft.id, message: error.message });
          }
          if (!placed) continue;
          audit = sumAudits([audit, placed.audit]);
          yield placed.document;
          messages.progress(++done);
        }
      }
    } finally {
      messages.clearProgress();
    }
    const sentence = describeAudit(audit);
    if (sentence) messages.note(name ? `${name}: ${sentence}` : sentence);
  }
}

function* eventsOf({ documents, reports, unpaired }: ReadResult): Iterable<ReadEvent> {
  for (const { name, notes, problems } of reports) {
    for (const note of notes) yield { note: `${name}: ${note}` };
    for (const problem of problems) yield { problem };
  }
  for (const problem of unpaired) yield { problem };
  for (const document of documents) yield { document };
}

function chunkSettings({
  chunks,
  ignoreCase,
  overlap,
  overlapSize,
}: PlacingFlags): ChunkSettings | undefined {
  if (chunks) return { caseSensitive: !ignoreCase, allowOverlap: overlap, overlapSize };
  if (!ignoreCase && overlap && overlapSize === undefined) return undefined;
  throw new CommandError('--ignore-case, --no-overlap and --overlap-size need --chunks.', EXIT.wrongCall);
}
