import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../text/input-error.ts';
import { extractParsedText } from '../extract-text.ts';
import { boxesOfSpans, flagUnsureScan } from '../geometry.ts';
import { findTables } from '../tables.ts';
import { SAMPLES } from '../testing/parser-output.ts';

const read = (json) => extractParsedText('a.json', typeof json === 'string' ? json : JSON.stringify(json));
const spanOf = ({ text }, quote) => ({ start: text.indexOf(quote), end: text.indexOf(quote) + quote.length });
const cellsOf = ({ text, tables = findTables(text) }) =>
  tables.map(({ rows }) =>
    rows.map((cells) => cells.map(({ start, end, header }) => (header ? '#' : '') + text.slice(start, end))),
  );
const renamed = (json, rename) => JSON.stringify(json).replace(/"(\w+)":/g, (_, key) => `"${rename(key)}":`);

describe.each(Object.entries(SAMPLES))('%s', (name, sample) => {
  test('gives the text, pages, table and boxes of its document', async () => {
    const source = await read(sample);
    expect(source.kind).toBe(`${name} output`);
    expect(source.text.split('\f').map((page) => page.match(/[\p{L}\d]+/gu)?.join(' '))).toEqual([
      'Müller GmbH Item Qty Rope 14',
      'Total 1250',
      undefined,
    ]);
    expect(cellsOf(source)).toEqual([
      [
        ['#Item', '#Qty'],
        ['Rope', '14'],
      ],
    ]);
    expect(boxesOfSpans(source.geometry, [spanOf(source, 'Total 1250')])).toEqual([
      { page: 2, left: 0.1, top: 0.2, right: 0.3, bottom: 0.22 },
    ]);
  });

  test('is the same whichever SDK saved it', async () => {
    const snake = (key) => key.replace(/(?!^)[A-Z]/g, '_$&').toLowerCase();
    const camel = (key) => snake(key).replace(/_(.)/g, (_, letter) => letter.toUpperCase());
    for (const rename of [snake, camel])
      expect(await read(renamed(sample, rename))).toEqual(await read(sample));
  });

  test('is refused when it is cut off', async () => {
    await expect(read(JSON.stringify(sample).slice(0, -9))).rejects.toThrow(/a\.json .* is cut off/);
  });

  test('gives a source or a refusal, whatever becomes of one value', async () => {
    const values = JSON.stringify(sample).split(/(?<=:)("[^"]*"|[\d.]+)/);
    const holds = async (nth, value) => {
      const result = await read(values.with(2 * nth + 1, value).join('')).catch((error) => error);
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
      else
        expect(
          (result?.geometry ?? []).flatMap(({ words }) => words).filter((word) => !Number.isInteger(word)),
        ).toEqual([]);
    };
    const changes = fc.constantFrom('null', '0', '-1', '1e9', '0.5', '""', '[]', '{}', '"#/texts/0"');
    await fc.assert(fc.asyncProperty(fc.nat((values.length - 3) / 2), changes, holds), {
      seed: 1,
      numRuns: 150,
    });
  });
});

test('other JSON is left alone', async () => {
  const others = [
    { pages: [{ page: 1, text: 'a' }], md: 1 },
    { markdown: '# a' },
    [{ element_id: 4 }],
    [{ element_id: 'a', type: 'Text', text: 'Rope', extractions: ['Rope'] }],
    '{"element_id": 4, "total": 5,',
    { modelId: 'a', content: 'b' },
    '[md] "md"',
  ];
  for (const json of others) expect(await read(json)).toBeNull();
});

test('elements may be JSON Lines', async () => {
  const lines = SAMPLES.Unstructured.map((element) => JSON.stringify(element)).join('\r\n');
  expect(await read(lines)).toEqual(await read(SAMPLES.Unstructured));
});

test('a fence, a comment and NaN do no harm, and a printed dictionary is refused', async () => {
  const json = '{"pages": [{"index": 0, "markdown": "Mean: NaN, or so", "score": NaN}]}';
  for (const copy of [`\`\`\`json\n${json}\n\`\`\`\n`, `// Saved today\n${json}`])
    expect((await read(copy)).text).toBe('Mean: NaN, or so\n\f');
  await expect(read("{'DocumentMetadata': {'Pages': 1}}")).rejects.toThrow(/is not JSON/);
});

test('names what it refuses', async () => {
  const mistral = SAMPLES['Mistral OCR'];
  await expect(read([mistral, mistral])).rejects.toThrow(/for 2 documents/);
  await expect(read({ pages: [...mistral.pages, { index: 2, markdown: 7 }] })).rejects.toThrow(
    /“pages\/2\/markdown”/,
  );
  await expect(read({ pages: [{ index: 20_000, markdown: 'a' }] })).rejects.toThrow(/limit is 20,000 pages/);
  await expect(read({ pages: [{ index: 0, markdown: '![img-0.png](img-0.png)' }] })).rejects.toThrow(
    /has no text/,
  );
});

test('Textract: rows, ticks, unsure words, and a job in several responses', async () => {
  const box = (Left, Top, Width = 0.1) => ({ Geometry: { BoundingBox: { Left, Top, Width, Height: 0.01 } } });
  const line = (Text, Confidence, ...place) => ({ BlockType: 'LINE', Text, Confidence, ...box(...place) });
  const first = { Blocks: [line('Total', 99, 0.1, 0.1), line('93.50', 60, 0.6, 0.1)], NextToken: 'a' };
  const tick = { BlockType: 'SELECTION_ELEMENT', SelectionStatus: 'SELECTED', ...box(0.08, 0.2, 0.01) };
  const source = await read([
    first,
    { Blocks: [line('Paid', 99, 0.1, 0.2), tick, { BlockType: 'QUERY_RESULT', Text: '72' }] },
  ]);
  expect(source).toMatchObject({ text: 'Total\t93.50\n☒ Paid\n\f', notes: [] });
  const reasons = (quote) => flagUnsureScan(source, { ...spanOf(source, quote), reasons: [] }).reasons;
  expect(['Total', '93.50'].map(reasons)).toEqual([[], ['unsure-scan']]);
  expect((await read({ ExpenseDocuments: [first], NextToken: 'a' })).notes).toEqual([
    expect.stringMatching(/only the first part/),
  ]);
});

test('Docling: furniture at the edges, a paragraph over two pages, and nothing invisible', async () => {
  const prov = (page_no, charspan?) => ({ page_no, charspan });
  const texts = [
    { label: 'page_footer', text: 'Foot', prov: [prov(1)] },
    { label: 'text', text: '😀 runs on here', prov: [prov(1, [0, 6]), prov(2, [7, 14])] },
    { label: 'text', text: '900', content_layer: 'invisible' },
    { label: 'list_item', text: 'Pay', enumerated: true, marker: '4.', prov: [prov(2)] },
    { label: 'page_header', text: 'Head', prov: [prov(1)] },
  ];
  const { text, notes } = await read({ schema_name: 'DoclingDocument', texts });
  expect(text).toBe('Head\n\n😀 runs\n\nFoot\n\fon here\n4. Pay\n\f');
  expect(notes).toHaveLength(1);
  expect(await read({ schema_name: 'DoclingDocument', texts: [{ text: 'Unpaged' }] })).toEqual({
    text: 'Unpaged\n',
    kind: 'Docling output',
    notes: [],
  });
});

test('LlamaParse’s pages need no numbers', async () => {
  expect((await read({ pages: [{ page: null, text: 'Total 12', md: 'Total 12' }] })).text.trim()).toBe(
    'Total 12',
  );
});
