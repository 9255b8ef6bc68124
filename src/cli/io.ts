import type { Writable } from 'node:stream';

type Outlet = Writable & { readonly isTTY?: boolean };

/** The command's surroundings, passed in so that tests can run it in their own process. */
export interface Io {
  /** A function, as merely opening standard input costs time. */
  readonly stdin: () => AsyncIterable<Uint8Array>;
  readonly stdout: Outlet;
  readonly stderr: Outlet;
  /** The built app. */
  readonly appFolder: string;
  /** The built `thread.ts`. Without it, all work is done in one thread. */
  readonly threadScript?: URL;
  /** Stops the server. */
  readonly signal?: AbortSignal;
}

export const EXIT = { ok: 0, failed: 1, wrongCall: 2 } as const;

/** Ends the run. Its message is for the user. */
export class CommandError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number = EXIT.failed) {
    super(message);
    this.exitCode = exitCode;
  }
}

const SYSTEM_CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file stands where a folder is needed',
  EEXIST: 'a file stands where a folder is needed',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ELOOP: 'its links go round in a circle',
  ENOSPC: 'the disk is full',
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** What went wrong with a file or a port, in plain words. */
export function causeOf(error: unknown): string {
  return SYSTEM_CAUSES[codeOf(error) ?? ''] ?? (error as Error).message;
}

export function systemError(action: string, error: unknown): CommandError {
  return new CommandError(`Cannot ${action}: ${causeOf(error)}.`);
}

/** Names and quotes come from users' files, and must not steer the terminal that they are shown on. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
}
