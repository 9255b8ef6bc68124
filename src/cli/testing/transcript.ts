// Reads the examples in the manual, and runs them as a reader would.

import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const COMMAND = join(ROOT, 'dist/node/cli.js');

/** Every page of the manual, by its path from the root. */
export const PAGES = [
  'README.md',
  'samples/README.md',
  ...readdirSync(join(ROOT, 'docs'), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

export function textOf(page: string): string {
  return readFileSync(join(ROOT, page), 'utf8');
}

/** The fenced blocks of one language on a page. */
export function blocksOf(page: string, language: string): string[] {
  return Array.from(textOf(page).matchAll(/^```(\w+)\n(.*?)^```$/gms)).flatMap(([, name, code]) =>
    name === language ? code! : [],
  );
}

/** Each `$ command` of a transcript, with what it is said to print. A backslash continues a command on the next line. */
export function stepsOf(transcript: string): { command: string; output: string }[] {
  return Array.from(
    transcript.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm),
    ([, command, output]) => ({ command: command!, output: output! }),
  );
}

/** Whether `printed` is what a transcript shows, in which a line with only `…` stands for any lines. */
export function isShownAs(printed: string, shown: string): boolean {
  const parts = shown.split(/^…\n/m).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`^${parts.join('(?:.*\\n)*?')}$`).test(printed);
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

/** What a terminal shows for each command, when they are typed one after another into one shell. */
export function printedBy(commands: readonly string[], folder: string): string[] {
  const script = commands.map((command) => `${command}\nended=$?; printf '\\0'; (exit $ended)\n`).join('');
  const { stdout } = spawnSync('sh', ['-c', `exec 2>&1\n${script}`], {
    ...withCommand(folder),
    encoding: 'utf8',
  });
  return stdout.split('\0').slice(0, -1);
}
