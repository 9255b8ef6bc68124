import { parse, resolve } from 'node:path';
import type { ChunkSettings } from '../model/document.ts';
import { eventsOf, type Input, type ReadEvent, type ReplyReading } from '../read/input.ts';
import { LINE_FEED } from '../read/bytes/line-blocks.ts';
import { checkTextSize, MAX_TEXT_BYTES } from '../read/limits.ts';
import { PROBED_LINES } from '../read/syntax/json-lines.ts';
import { readStream } from '../read/read-stream.ts';
import { InputError } from '../text/input-error.ts';
import { chunkSettings, languageData, replyReading, type InputFlags } from './input-flags.ts';
import { bytesOf, checkStandardInputOnce, contentOf, listFiles, type InputFile } from './inputs.ts';
import { CommandError, type Io } from './io.ts';
import type { Messages } from './messages.ts';

type Events = AsyncIterable<ReadEvent> | Iterable<ReadEvent>;

/** Reads the files of one run. Bad input is told, and costs only itself. */
export class DocumentReader {
  readonly files: readonly InputFile[];
  readonly sources: readonly InputFile[];
  /** The files of each other run, and of an earlier review. */
  readonly others: readonly { name: string; isReview: boolean; files: readonly InputFile[] }[];
  readonly chunks: ChunkSettings | undefined;
  readonly #flags: InputFlags;
  readonly #io: Io;
  readonly #messages: Messages;

  constructor(paths: readonly string[], flags: InputFlags, io: Io, messages: Messages) {
    const sourcePaths = flags.source ?? [];
    const { otherRun = [], reuse } = flags;
    checkStandardInputOnce([...paths, ...sourcePaths, ...otherRun, reuse]);
    this.chunks = chunkSettings(flags);
    this.files = listFiles(paths, messages);
    this.sources = listFiles(sourcePaths, messages);
    this.others = [...otherRun, ...(reuse === undefined ? [] : [reuse])].map((path, at) => ({
      name: parse(resolve(path)).name,
      isReview: at === otherRun.length,
      files: listFiles([path], messages),
    }));
    this.#flags = flags;
    this.#io = io;
    this.#messages = messages;
  }

  /** Each document comes with its other runs, and with the decisions of an earlier review. */
  async read(): Promise<Events> {
    const reading = replyReading(this.#flags);
    if (this.others.length === 0) return this.#readOwn(reading);
    const files = [];
    for (const { files: listed, ...other } of this.others)
      files.push({ ...other, inputs: await this.load(listed, {}) });
    const { withOtherRuns } = await import('../other-runs.ts');
    return withOtherRuns((settled) => this.#readOwn(settled), files, reading);
  }

  /** One file streams. Several are read whole, since any of them may pair with any other. */
  async #readOwn(reading: ReplyReading): Promise<Events> {
    const { files, chunks } = this;
    const sources = await this.load(this.sources, { role: 'source' });
    const [file] = files;
    if (files.length !== 1 || !file || file.inFolder) {
      const { readInputs } = await import('../read/read-inputs.ts');
      return eventsOf(await readInputs([...(await this.load(files, reading)), ...sources], { chunks }));
    }
    if (file.size > MAX_TEXT_BYTES) await this.#checkFirstLines(file);
    const stream = { name: file.name, size: file.size, bytes: bytesOf(file.path, this.#io) };
    return readStream(stream, { sources, encoding: this.#flags.encoding, chunks, ...reading });
  }

  /** A file past the size limit is told and left out. So is one in a folder that cannot be read. */
  async load<Settings extends Partial<Input>>(
    files: readonly InputFile[],
    settings: Settings,
    checkSize: (bytes: number, name: string) => void = checkTextSize,
  ) {
    const { encoding } = this.#flags;
    const scan = { languageData: languageData(this.#flags), onProgress: this.#messages.scanProgress };
    const inputs = [];
    for (const file of files) {
      try {
        const content = await contentOf(file, this.#io, (bytes) => checkSize(bytes, file.name));
        inputs.push({ ...settings, name: file.name, content, encoding, scan });
      } catch (error) {
        if (!(error instanceof InputError || (error instanceof CommandError && file.inFolder))) throw error;
        this.#messages.problem({ input: file.name, message: error.message });
      }
    }
    return inputs;
  }

  /** Only JSON Lines may pass the size limit. This refuses a file with an endless line at its start without holding it in memory. */
  async #checkFirstLines({ path, name }: InputFile): Promise<void> {
    let [length, lines] = [0, 0];
    for await (const part of bytesOf(path, this.#io)) {
      for (let at = part.indexOf(LINE_FEED); at >= 0; at = part.indexOf(LINE_FEED, at + 1))
        if (++lines >= PROBED_LINES) return;
      if ((length += part.length) > MAX_TEXT_BYTES) break;
    }
    try {
      checkTextSize(length);
    } catch (error) {
      throw new CommandError(`${name}: ${(error as InputError).message}`);
    }
  }
}
