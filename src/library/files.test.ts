import { expect, test } from 'vitest';
import { folderWith, spanlight } from '../cli/testing/command.ts';
import { alignFiles, exportDocuments } from './files.ts';

const FILES = {
  'order.txt': '📦 Order 4471, from Brill',
  'order.json': '{"number": 4471, "vendor": "Brill", "by": "sea"}',
};
const INPUTS = Object.entries(FILES).map(([name, content]) => ({
  name,
  content: new TextEncoder().encode(content),
}));

test.each(['spanlight', 'csv', 'record'])('gives the %s that the command gives', async (format) => {
  const { documents } = await alignFiles(INPUTS);
  const { out } = await spanlight(['align', folderWith(FILES).path(), '--to', format]);
  expect((await exportDocuments(documents, { format })).content).toBe(out);
});

test('follows the reading, counts in UTF-16, and lists what it cannot pair', async () => {
  const stray = { name: 'stray.txt', content: 'Nothing quotes this.', role: 'source' };
  const { documents, problems } = await alignFiles([...INPUTS, stray], { ignoreFields: ['by'] });
  expect(documents[0].extractions).toMatchObject([
    { path: '/number', start: 9, sourceText: '4471', needsReview: false },
    { path: '/vendor' },
  ]);
  expect(problems).toMatchObject([{ input: 'stray.txt' }]);
});

test('tells what a format cannot hold', async () => {
  const { losses } = await exportDocuments((await alignFiles(INPUTS)).documents, { format: 'spacy' });
  expect(losses).toContainEqual(expect.stringContaining('1 extraction'));
});

test.each([
  [() => alignFiles('a.json'), /must be an array/],
  [() => alignFiles([{ name: 'a.json' }]), /content of a.json/],
  [() => alignFiles([], { as: 'table' }), /as must be record or quotes/],
  [() => exportDocuments([], { format: 'xml' }), /format must be spanlight or/],
  [() => exportDocuments([], { format: 'doccano', unit: 'utf8' }), /unit of doccano must be utf16/],
  [() => exportDocuments([], { inclusiveEnds: true }), /needs the format csv/],
])('refuses a wrong call: %#', (call, message) => expect(call()).rejects.toThrow(message));
