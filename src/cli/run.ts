import { CommanderError } from 'commander';
import { InputError } from '../text/input-error.ts';
import { CommandError, EXIT, printable, type Io } from './io.ts';
import { ClosedPipe } from './output.ts';
import { createProgram } from './program.ts';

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
