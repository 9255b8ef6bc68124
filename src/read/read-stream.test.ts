import { Buffer } from 'node:buffer';
import { expect, test } from 'vitest';
import { readStream } from './read-stream.ts';
import { brief, bytesOf, jsonLines, readFile, streamFile } from './testing/reading.ts';

const documentOf = (id) => ({ document_id: id, text: 'Zürich 😀\r\n\ufeff', extractions: ['Zürich', ''] });
const LINES = jsonLines(documentOf('a'), documentOf('b'));
const idsOf = ({ documents }) => documents.map(({ id }) => id);

test.each([
  ['UTF-8', bytesOf(LINES)],
  ['a mark and CRLF', bytesOf(`\ufeff${LINES.replaceAll('\n', '\r\n\r\n')}`)],
  [
    'joined files with marks',
    bytesOf(`\ufeff${jsonLines(documentOf('a'))}\ufeff${jsonLines(documentOf('b'))}`),
  ],
  ['CR', bytesOf(LINES.replaceAll('\n', '\r'))],
  ['no last line end', bytesOf(LINES.trimEnd())],
  ['UTF-16', Buffer.from(`\ufeff${LINES}`, 'utf16le')],
  ['a list', bytesOf(`[\n${LINES.replace('\n', ',\n')}]`)],
  ['a wrapped list', bytesOf(`{"documents": [\n${LINES.replace('\n', ',\n')}]}`)],
  ['indented documents', bytesOf(['a', 'b'].map((id) => JSON.stringify(documentOf(id), null, 2)).join('\n'))],
])('%s gives the same documents in pieces of any size, and read whole', async (_, bytes) => {
  const extractions = ['Zürich', ''].map((extractionText) => ({
    extractionText,
    extractionClass: null,
    attributes: {},
  }));
  const documents = ['a', 'b'].map((id) => ({ id, text: documentOf(id).text, extractions }));
  for (const size of [1, 7, 10_000])
    expect(await streamFile(bytes, { size })).toEqual({ documents, problems: [], notes: [] });
  expect((await readFile(bytes)).documents).toEqual(documents);
});

test.each([
  ['good', ''],
  ['cut', '{"text": "a\n'],
  ['no JSON', 'Loading the model\n'],
])('gives documents as their lines arrive, after a first line that is %s', async (_, first) => {
  let sent = 0;
  async function* endless() {
    yield bytesOf(first);
    while (sent < 1000) yield bytesOf(jsonLines(documentOf(String(++sent))));
  }
  for await (const event of readStream({ name: 'a', bytes: endless() }, { sources: [] })) {
    if (event.document?.id === '5') break;
  }
  expect(sent).toBe(5);
});

test.each([
  ['{"text": "a", "extractions": [', 'cut off'],
  ['{"text": oops, "extractions": ["a"]}', 'not valid JSON'],
  ['oops', 'not'],
  ['42', 'not'],
  ['{"text": 5, "extractions": ["a"]}', 'no text'],
  ['{"text": "a", "extractons": ["a"]}', 'no list of extractions'],
  ['{"text": "a", "extractions": 5}', 'no list of extractions'],
  ['{"document_id": "c", "extractions": ["a"]}', 'No source'],
  [`{"text": "a", "extractions": ${'['.repeat(300)}${']'.repeat(300)}}`, '200 levels'],
])('the bad line %# costs only itself, wherever it stands', async (bad, cause) => {
  for (const at of [0, 1, 2]) {
    const content = LINES.split('\n').toSpliced(at, 0, bad).join('\n');
    const whole = await readFile(content);
    for (const read of [
      await streamFile(content),
      { ...whole, problems: [...whole.problems, ...whole.unpaired] },
    ]) {
      expect(idsOf(read)).toEqual(['a', 'b']);
      expect(read.problems).toEqual([
        { input: 'file.jsonl', line: at + 1, message: expect.stringContaining(cause) },
      ]);
    }
  }
});

test('guesses an encoding that shows only late in the stream', async () => {
  const late = Buffer.from(jsonLines({ text: 'Müller', extractions: [] }), 'latin1');
  const { documents, notes } = await streamFile(
    Buffer.concat([bytesOf(jsonLines({ text: 'a', extractions: [] })), late]),
  );
  expect(documents.map(({ id, text }) => [id, text])).toEqual([
    ['file-1', 'a'],
    ['file-2', 'Müller'],
  ]);
  expect(notes).toEqual([expect.stringContaining('windows-1252')]);
});

test('pairs anything else with its sources', async () => {
  const { documents } = await streamFile('text,label\ncat,pet', {
    name: 'stdin',
    sources: [{ name: 'a.txt', content: 'One cat.' }],
  });
  expect(documents.map(({ id, extractions }) => [id, ...extractions.map(brief)])).toEqual([['a', 'pet=cat']]);
});

test('refuses a binary stream by its beginning', async () => {
  let sent = 0;
  async function* zeros() {
    while (++sent < 1000) yield new Uint8Array(1000);
  }
  const events = [];
  for await (const event of readStream({ name: 'a', bytes: zeros() }, { sources: [] })) events.push(event);
  expect(events).toEqual([{ problem: { input: 'a', message: expect.stringContaining('binary') } }]);
  expect(sent).toBe(1);
});
