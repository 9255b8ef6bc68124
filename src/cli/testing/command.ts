import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { onTestFinished } from 'vitest';
import type { Io } from '../io.ts';
import { run } from '../run.ts';

/** A temporary folder with `files` in it, which is removed after the test. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const root = mkdtempSync(join(tmpdir(), 'spanlight-test-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name = '') => join(root, name);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  return { path, read: (name: string) => readFileSync(path(name), 'utf8') };
}

export function recorder() {
  const parts: string[] = [];
  const write = (part: string, _: unknown, done: () => void) => (parts.push(part), done());
  return Object.assign(new Writable({ decodeStrings: false, write }), { text: () => parts.join('') });
}

/** Runs the command in this process. */
export async function spanlight(argv: readonly string[], input = '', io: Partial<Io> = {}) {
  const [stdout, stderr] = [recorder(), recorder()];
  const stdin = () => Readable.from([Buffer.from(input)]);
  const code = await run(argv, { stdin, stdout, stderr, appFolder: '', ...io });
  return { code, out: stdout.text(), err: stderr.text() };
}

export function jsonLines(...values: readonly unknown[]): string {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('');
}

export function parseLines(text: string): unknown[] {
  return text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []));
}
