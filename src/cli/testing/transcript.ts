import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../../dist/node/cli.js', import.meta.url));

/** The fenced blocks of one language on a page of the manual. */
export function blocksOf(page: string, language: string): string[] {
  const text = readFileSync(new URL(`../../../docs/${page}.md`, import.meta.url), 'utf8');
  return Array.from(text.matchAll(/^```(\w+)\n(.*?)^```$/gms)).flatMap(([, name, code]) =>
    name === language ? code! : [],
  );
}

/** Each `$ command` of a transcript, with what it is said to print. */
export function stepsOf(transcript: string): { command: string; output: string }[] {
  return Array.from(transcript.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm), ([, command, output]) => ({
    command: command!,
    output: output!,
  }));
}

/** Options for a process that works in `folder`, and finds the built command as `spanlight`. */
export function withCommand(folder: string) {
  const bin = join(folder, '.bin');
  mkdirSync(bin, { recursive: true });
  writeFileSync(join(bin, 'spanlight'), `#!/bin/sh\nexec "${process.execPath}" "${COMMAND}" "$@"\n`, {
    mode: 0o755,
  });
  return { cwd: folder, env: { ...process.env, PATH: bin + delimiter + process.env.PATH } };
}

/** What a terminal shows for `command`. */
export function printedBy(command: string, folder: string): string {
  return spawnSync('sh', ['-c', `exec 2>&1; ${command}`], { ...withCommand(folder), encoding: 'utf8' })
    .stdout;
}
