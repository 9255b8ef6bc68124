import { describe, expect, test } from 'vitest';
import { checkFileSize } from './limits.ts';
import { readInputs } from './read-inputs.ts';
import { brief, bytesOf, jsonLines, readFile, readWithSource, SOURCE } from './testing/reading.ts';
import { workbookOf, zipOf } from './testing/workbook.ts';

const drop = (files) =>
  readInputs(Object.entries(files).map(([name, text]) => ({ name, content: bytesOf(text) })));
const rolesOf = async (files) => (await drop(files)).reports.map(({ role }) => role);
const pairsOf = ({ documents }) =>
  documents.map(({ id, text, extractions }) => [id, text, ...extractions.map(brief)]);

describe('reports', () => {
  test('extractions alone are summed up, and wait for a source', async () => {
    const content = '[{"text": "a", "label": "x"}, {"text": "b", "label": "y"}, "c"]';
    const { role, summary, documents, unpaired } = await readFile(content, 'Extractions', {
      role: 'extractions',
    });
    expect({ role, summary, documents }).toEqual({
      role: 'extractions',
      summary: 'JSON list · 3 extractions · 2 classes',
      documents: [],
    });
    expect(unpaired).toEqual([
      { input: 'Extractions', message: 'No source was found for the 3 extractions.' },
    ]);
  });

  test('a source is only text, whatever it looks like', async () => {
    const source = '\ufeff{"text": "a 😀",\r\n "extractions": ["a"]}';
    expect((await readWithSource('a', { source })).documents[0].text).toBe(source);
    expect((await readFile('a 😀', 'a.json', { role: 'source' })).summary).toBe('Text · 3 characters');
  });

  test('a file past 200 MB is refused by its size', () => {
    expect(() => checkFileSize('big.json', 200 * 2 ** 20)).not.toThrow();
    expect(() => checkFileSize('big.json', 200 * 2 ** 20 + 1)).toThrow(/big\.json is 201 MB/);
  });
});

describe('roles', () => {
  test('of two plain files, the one whose lines are found in the other is the extractions', async () => {
    const list = 'She said "no more" to ibuprofen and O\'Brien.\nHer age is 36.\nSomething invented.';
    expect(await rolesOf({ 'a.txt': list, 'b.txt': SOURCE })).toEqual(['extractions', 'source']);
    expect(await rolesOf({ 'a.txt': SOURCE, 'b.txt': list })).toEqual(['source', 'extractions']);
  });

  test('a poem is the source of its words', async () => {
    expect(await rolesOf({ a: 'so much depends\nupon a red\nwheel barrow', b: 'red\nwheel barrow' })).toEqual(
      ['source', 'extractions'],
    );
  });

  test.each([
    ['prose.txt', SOURCE, 'source'],
    ['prose.txt', 'It was set to ["a", "b"] by default.\nNobody knew why.', 'source'],
    ['prose.txt', '[Enter Romeo]\nHe jests at scars that never felt a wound.', 'source'],
    ['page.html', '["a"]', 'source'],
    ['notes.md', '- aspirin\n- Paris', 'source'],
    ['talk.srt', '1\n00:00:01,000 --> 00:00:02,000\nHello', 'source'],
    ['list.txt', 'aspirin\nParis\nAda Lovelace', 'extractions'],
    ['reply.txt', 'Sure.\n```json\n["a"]\n```', 'extractions'],
    ['reply.txt', 'Here they are:\n[\n {"text": "a"}\n]', 'extractions'],
    ['reply.txt', '- text: a\n  label: b', 'extractions'],
    ['least.txt', '{"text": "a b", "extractions": ["a"]}', 'annotated'],
  ])('%s holding %j is %s', async (name, text, role) =>
    expect(await rolesOf({ [name]: text })).toEqual([role]),
  );

  test('two texts that share nothing are both sources', async () => {
    expect(await rolesOf({ 'a.txt': SOURCE, 'b.txt': 'Quite another story.' })).toEqual(['source', 'source']);
  });
});

describe('pairing', () => {
  const sources = { 'note-1.txt': 'One cat.', 'note-10.txt': 'Ten dogs.' };
  const paired = [
    ['note-1', 'One cat.', 'cat'],
    ['note-10', 'Ten dogs.', 'dogs'],
  ];

  test.each([
    ['file name', { 'note-1.json': '["cat"]', 'Note-10.csv': 'text\ndogs' }],
    ['file name with a word added', { 'note-1.gpt.json': '["cat"]', 'entities_note-10.json': '["dogs"]' }],
    ['file name, for plain lists', { 'note-1.quotes.txt': 'cat', 'note-10.quotes.txt': 'dogs' }],
    ['a column', { 'all.csv': 'document_id,text\nnote-1,cat\nnote-10,dogs' }],
    [
      'a field that names sources',
      { 'all.json': '[{"file": "note-1", "text": "cat"}, {"file": "note-10", "text": "dogs"}]' },
    ],
    [
      'ids of lists',
      {
        'all.jsonl': jsonLines(
          { id: 'note-1', extractions: ['cat'] },
          { id: 'note-10', extractions: ['dogs'] },
        ),
      },
    ],
    ['keys', { 'all.json': '{"note-1": ["cat"], "note-10": ["dogs"]}' }],
  ])('by %s', async (_, files) => {
    const result = await drop({ ...files, ...sources });
    expect({ pairs: pairsOf(result), unpaired: result.unpaired }).toEqual({ pairs: paired, unpaired: [] });
  });

  test('lists what stays unpaired, on both sides', async () => {
    const result = await drop({ 'note-1.json': '["cat"]', 'note-1-2.json': '["dogs"]', ...sources });
    expect(pairsOf(result)).toEqual([paired[0]]);
    expect(result.unpaired.map(({ input }) => input)).toEqual(['note-1-2.json', 'note-10.txt']);
  });

  test('a lone source does not take the extractions of several documents', async () => {
    const result = await drop({ 'all.csv': 'doc_id,text\na,cat\nb,dogs', 'c.txt': 'One cat.' });
    expect(result.documents).toEqual([]);
    expect(result.unpaired.map(({ line }) => line)).toEqual([2, 3, undefined]);
  });

  test('a lone source takes every list that names no other', async () => {
    const result = await drop({ 'a.json': '["One"]', 'b.json': '["cat"]', 'c.txt': 'One cat.' });
    expect(pairsOf(result)).toEqual([['c', 'One cat.', 'One', 'cat']]);
  });
});

describe('zips', () => {
  test('pair their files folder by folder', async () => {
    const zip = zipOf({
      'x/a.txt': 'One cat.',
      'x/a.ann': 'T1\tpet 4 7\tcat\n',
      'y/a.txt': 'None.',
      'y/a.ann': '',
      'annotation.conf': '[entities]',
      '__MACOSX/._a.txt': '\0\0\0',
    });
    const read = await readFile(zip, 'brat.zip');
    expect(pairsOf(read)).toEqual([
      ['x/a', 'One cat.', 'pet=cat'],
      ['y/a', 'None.'],
    ]);
    expect(read).toMatchObject({
      role: 'annotated',
      problems: [],
      unpaired: [],
      summary: 'Zip of 4 files · 1 extraction · 1 class',
    });
  });

  test('a workbook gives the sheet that holds quotes, under its title', async () => {
    const workbook = workbookOf({
      About: [['Made on Monday']],
      Found: [['Results'], [], ['Quote', 'Type', 'Start', 'End'], ['aspirin', 'drug', 18, 25], [36, 'age']],
    });
    const { briefs, extractions, notes } = await readWithSource(workbook, { name: 'a.xlsx' });
    expect(briefs).toEqual(['drug=aspirin', 'age=36']);
    expect(extractions[0].supplied).toEqual([18, 25]);
    expect(notes[0]).toBe('Sheets read: “Found”. Sheets left out: “About”.');
  });

  test.each([
    [
      'an image',
      Uint8Array.of(0x47, 0x49, 0x46, 0x38, 0x39, 0x61, 26, 0, 0, 0, 0, 13, 0x49, 0x48, 0, 0, 1, 2),
      'binary',
    ],
    ['zeros', new Uint8Array(5000), 'binary'],
    ['a cut zip', zipOf({ 'a.txt': SOURCE }).subarray(0, 60), 'damaged'],
    ['gzip', Uint8Array.of(0x1f, 0x8b, 8, 0), 'gzip'],
    ['an old Excel file', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0xa1), '.xlsx'],
  ])('%s is refused in plain words', async (_, bytes, cause) => {
    expect(await readFile(bytes, 'file')).toMatchObject({
      role: null,
      problems: [{ message: expect.stringContaining(cause) }],
    });
  });
});
