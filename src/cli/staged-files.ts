import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { STANDARD_INPUT, type InputFile } from './inputs.ts';
import { CommandError, EXIT, systemError } from './io.ts';
import type { Target } from './output.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * Writes a file, or a folder's files, into a hidden folder beside their place, and moves them there on commit.
 * A run that fails or is stopped therefore leaves what was there before.
 */
export class StagedFiles implements Target {
  readonly #path: string;
  readonly #inputs: ReadonlySet<string | undefined>;
  /** Where the files end up. */
  readonly #folder: string;
  /** The first folder that had to be made for them. */
  #made: string | undefined;
  #stage: string | undefined;
  #descriptor: number | undefined;

  constructor(path: string, kind: 'file' | 'folder', inputs: readonly InputFile[]) {
    this.#path = path;
    this.#inputs = new Set(inputs.map((input) => identityOf(input.path === STANDARD_INPUT ? 0 : input.path)));
    const existing = this.#attempt(() => fs.statSync(path, { throwIfNoEntry: false }));
    if (existing && existing.isDirectory() !== (kind === 'folder')) {
      throw new CommandError(
        `--output must name a ${kind} for this format, and ${path} is not one.`,
        EXIT.wrongCall,
      );
    }
    // Writing through a link changes the file that it names, and keeps the link.
    const place = existing?.isFile() ? fs.realpathSync(path) : path;
    this.#folder = resolve(kind === 'folder' ? place : dirname(place));
    if (kind === 'folder') return;
    // A device or a named pipe cannot be replaced, and holds nothing to lose.
    if (existing && !existing.isFile()) this.#descriptor = this.#attempt(() => fs.openSync(path, 'w'));
    else this.open(basename(place));
  }

  open(name: string): void {
    const place = join(this.#folder, name);
    const identity = identityOf(place);
    if (identity && this.#inputs.has(identity)) {
      throw new CommandError(
        `${place} is an input, and would be written over. Choose another --output.`,
        EXIT.wrongCall,
      );
    }
    this.#attempt(() => {
      this.#closeFile();
      if (identity) fs.accessSync(place, fs.constants.W_OK);
      this.#descriptor = fs.openSync(join(this.#stage ?? this.#makeStage(), name), 'wx');
      if (identity) fs.fchmodSync(this.#descriptor, fs.statSync(place).mode);
    });
  }

  write(data: string | Uint8Array): void {
    this.#attempt(() => fs.writeFileSync(this.#descriptor!, data));
  }

  commit(): void {
    this.#attempt(() => {
      this.#closeFile();
      const stage = this.#stage;
      if (stage)
        for (const name of fs.readdirSync(stage)) fs.renameSync(join(stage, name), join(this.#folder, name));
      this.#made = undefined;
    });
  }

  close(): void {
    this.#closeFile();
    for (const signal of STOP_SIGNALS) process.off(signal, this.#stop);
    if (this.#stage) fs.rmSync(this.#stage, { recursive: true, force: true });
    if (this.#made) removeEmptyFolders(this.#folder, this.#made);
  }

  #makeStage(): string {
    this.#made = fs.mkdirSync(this.#folder, { recursive: true });
    this.#stage = fs.mkdtempSync(join(this.#folder, '.spanlight-'));
    for (const signal of STOP_SIGNALS) process.on(signal, this.#stop);
    return this.#stage;
  }

  readonly #stop = (signal: NodeJS.Signals): void => {
    this.close();
    process.kill(process.pid, signal);
  };

  #closeFile(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  #attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw systemError(`write ${this.#path}`, error);
    }
  }
}

/** The same for every path and link to one file. Undefined when there is no such file. */
function identityOf(file: string | number): string | undefined {
  try {
    const stats =
      typeof file === 'number' ? fs.fstatSync(file, { bigint: true }) : fs.statSync(file, { bigint: true });
    return `${stats.dev}:${stats.ino}`;
  } catch {
    return undefined;
  }
}

/** Removes `folder`, and then each folder around it up to `outermost`, as long as they are empty. */
function removeEmptyFolders(folder: string, outermost: string): void {
  if (fs.readdirSync(folder).length > 0) return;
  fs.rmdirSync(folder);
  if (folder !== outermost) removeEmptyFolders(dirname(folder), outermost);
}
