import type { InputFile } from './inputs.ts';
import { codeOf, systemError, type Io } from './io.ts';

/** Whoever read our output has had enough, as `head` does. That is no failure. */
export class ClosedPipe extends Error {}

/** Where a run's text goes. */
export interface Target {
  readonly isTerminal?: boolean;
  /** In a format of several files, sends the text that follows to the file `name`. */
  open(name: string): void;
  /** Settles once the data has been taken, which holds a fast run back for a slow reader. */
  write(data: string | Uint8Array): void | Promise<void>;
  /** Puts what was written in its place. */
  commit?(): void;
  /** Cleans up. Whatever was not committed leaves no trace. */
  close?(): void;
}

/** `inputs` are the files that must not be written over. */
export async function targetFor(
  path: string | undefined,
  kind: 'file' | 'folder',
  inputs: readonly InputFile[],
  io: Io,
): Promise<Target> {
  if (path === undefined || path === '-') return streamTarget(io.stdout);
  const { StagedFiles } = await import('./staged-files.ts');
  return new StagedFiles(path, kind, inputs);
}

/** A UTF-16 unit takes three bytes at most. Measuring the text first, as a stream would, takes as long as encoding it. */
export function utf8Of(text: string): Uint8Array {
  const bytes = Buffer.allocUnsafeSlow(3 * text.length);
  return bytes.subarray(0, bytes.write(text));
}

/** Takes only the first file of a format of several. */
export function streamTarget(stream: Io['stdout']): Target {
  let files = 0;
  return {
    isTerminal: stream.isTTY,
    open: () => void files++,
    write: (data) =>
      new Promise((resolve, reject) => {
        if (files > 1) return resolve();
        stream.write(typeof data === 'string' ? utf8Of(data) : data, (error) => {
          if (!error) resolve();
          else reject(codeOf(error) === 'EPIPE' ? new ClosedPipe() : systemError('write the output', error));
        });
      }),
  };
}
