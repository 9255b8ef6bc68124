import { lstatSync, readdirSync, statSync, symlinkSync, chmodSync } from 'node:fs';
import { expect, it } from 'vitest';
import { folderWith, jsonLines, parseLines, spanlight } from './testing/command.ts';

const NOTE = jsonLines({ document_id: 'note', text: 'a cat', extractions: ['cat'] });

it('replaces an output through its link, keeps its permissions, and leaves nothing else', async () => {
  const { path, read } = folderWith({ out: 'old' });
  chmodSync(path('out'), 0o600);
  symlinkSync(path('out'), path('link'));
  expect(await spanlight(['align', '-', '--output', path('link')], NOTE)).toMatchObject({ code: 0, out: '' });
  expect(parseLines(read('out'))).toHaveLength(1);
  expect([lstatSync(path('link')).isSymbolicLink(), statSync(path('out')).mode & 0o777]).toEqual([
    true,
    0o600,
  ]);
  expect(readdirSync(path())).toEqual(['link', 'out']);
});

it('leaves an existing output alone when nothing could be read, or reading breaks off', async () => {
  const { path, read } = folderWith({ out: 'old' });
  async function* stdin() {
    yield Buffer.from(NOTE.repeat(20));
    throw new Error('the disk went away');
  }
  for (const io of [{}, { stdin }]) {
    expect((await spanlight(['align', '-', '--output', path('out')], '', io)).code).toBe(1);
    expect([read('out'), readdirSync(path())]).toEqual(['old', ['out']]);
  }
});

it('leaves no folder behind on a failed run', async () => {
  const { path } = folderWith({});
  expect((await spanlight(['align', '-', '--output', path('new/deep/out')], '')).code).toBe(1);
  expect(readdirSync(path())).toEqual([]);
});

it('refuses to write over an input, by whatever name', async () => {
  const { path, read } = folderWith({ 'in.jsonl': NOTE, 'note.txt': 'a\r\ncat', 'list.json': '["cat"]' });
  symlinkSync(path('in.jsonl'), path('link'));
  for (const call of [
    ['align', path('in.jsonl'), '--output', path('link')],
    ['text', path('note.txt'), '--output', path('note.txt')],
    ['align', path('list.json'), '--source', path('note.txt'), '--to', 'brat', '--output', path()],
  ]) {
    expect(await spanlight(call)).toMatchObject({ code: 2, err: expect.stringContaining('is an input') });
  }
  expect([read('in.jsonl'), read('note.txt'), readdirSync(path()).length]).toEqual([NOTE, 'a\r\ncat', 4]);
});

it('puts a format of several files into a folder, beside what is there', async () => {
  const { path, read } = folderWith({ 'out/mine': '' });
  for (const format of ['brat', 'label-studio'])
    await spanlight(['align', '-', '--to', format, '--output', path('out')], NOTE);
  expect(readdirSync(path('out'))).toEqual(['config.xml', 'mine', 'note.ann', 'note.txt', 'tasks.json']);
  expect(read('out/note.ann')).toBe('T1\tSPAN 2 5\tcat\n');
  expect((await spanlight(['align', '-', '--to', 'label-studio'], NOTE)).out).toBe(read('out/tasks.json'));
});

it('refuses a folder for a file, and a file for a folder', async () => {
  const { path } = folderWith({ file: '' });
  expect((await spanlight(['align', '-', '--output', path()], NOTE)).code).toBe(2);
  expect((await spanlight(['align', '-', '--to', 'brat', '--output', path('file')], NOTE)).code).toBe(2);
});
