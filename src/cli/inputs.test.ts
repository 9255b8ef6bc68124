import { readdirSync, symlinkSync, truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { MAX_TEXT_BYTES } from '../read/limits.ts';
import { folderWith, parseLines, spanlight } from './testing/command.ts';

const YEARS = {
  'run/2023/a.txt': 'Ada ran.',
  'run/2023/a.json': '{"who": "Ada", "did": "ran"}',
  'run/2024/a.txt': 'Then Bo swam.',
  'run/2024/a.gpt.json': '{"who": "Bo", "did": "swam"}',
};
const summary = (out) =>
  parseLines(out).map(({ document_id, extractions }) => [document_id, extractions[0].start]);

it('pairs the files of each subfolder, and skips hidden files and loops of links', async () => {
  const { path } = folderWith({ ...YEARS, 'run/.git/HEAD': 'x', 'run/2023/~$a.docx': 'x' });
  symlinkSync(path('run'), path('run/2023/up'));
  const { code, out } = await spanlight(['align', path('run')]);
  expect([code, summary(out)]).toEqual([
    0,
    [
      ['2023/a', 0],
      ['2024/a', 5],
    ],
  ]);
});

it('tells files of one name apart when they are named one by one', async () => {
  const { path } = folderWith(YEARS);
  const { out } = await spanlight(['align', ...Object.keys(YEARS).map((name) => path(name))]);
  expect(summary(out).map(([, start]) => start)).toEqual([0, 5]);
});

it('lists what it cannot read or pair, and goes on', async () => {
  const { path } = folderWith({ ...YEARS, 'run/alone.txt': 'Nobody quotes this.', 'run/huge.txt': '' });
  symlinkSync(path('gone'), path('run/dangling.txt'));
  truncateSync(path('run/huge.txt'), MAX_TEXT_BYTES + 1);
  const { code, out, err } = await spanlight(['align', path('run')]);
  expect([code, summary(out).length]).toEqual([1, 2]);
  expect(err).toMatch(/dangling.txt.*no such file[^]*huge.txt.*500 MB[^]*alone.txt/);
});

it('writes a record a file into a folder, and a workbook by its ending', async () => {
  const { path, read } = folderWith(YEARS);
  await spanlight(['align', path('run'), '--to', 'record', '--output', path('out')]);
  expect(readdirSync(path('out')).map((name) => JSON.parse(read(`out/${name}`)).who)).toEqual(['Ada', 'Bo']);
  await spanlight(['align', path('run'), '--to', 'sheet', '--output', path('out.XLSX')]);
  expect(read('out.XLSX').slice(0, 2)).toBe('PK');
});
