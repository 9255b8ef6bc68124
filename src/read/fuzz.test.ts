import { Buffer } from 'node:buffer';
import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import {
  brief,
  bytesOf,
  jsonLines,
  readFile,
  readWithSource,
  SOURCE,
  streamFile,
} from './testing/reading.ts';
import { workbookOf, zipOf } from './testing/workbook.ts';

const check = (numRuns, ...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 5, numRuns });

const span = { start: 0, end: 3, label: 'PER' };
const SAMPLES = [
  '<think>Hm</think>Sure:\n```json\n{"entities": [{"text": "aspirin", "label": "drug", "start": 18, "end": 25}]}\n```',
  "[('aspirin', 'drug'), Entity(text='Paris', n=None), {'a', 'b'}]",
  'extractions:\n  - drug: &a aspirin\n    drug_attributes: {by: *a}\n  - city: |\n      Paris\n',
  'Title\n\ntext;label;start;end\r\n"a ""b""";drug;1;2\r\nParis;city;;\r\n',
  'extraction_text,start,end,source_text,status,offset_unit,attributes\nAda,0,3,Ada,exact,utf8,"{""a"":1}"',
  '| Quote | Type |\n|---|---|\n| aspirin | drug |\n',
  '## drug\n1. **aspirin** (drug)\n2. "Paris"\n',
  'T1\tPER 0 3;4 8\tAda Love\nA1\tNegated T1\n',
];
const VALUES = [
  {
    format_version: 1,
    text: SOURCE,
    offset_unit: 'utf8',
    chunks: {},
    extractions: [
      {
        extraction_text: 'Ada',
        source_text: 'Ada',
        ...span,
        status: 'exact',
        reasons: [],
        candidates: [span],
        proposed: span,
      },
    ],
  },
  {
    text: SOURCE,
    extractions: [{ extraction_text: 'Ada', char_interval: { start_pos: 0, end_pos: 3 }, attributes: {} }],
  },
  [
    {
      data: { text: SOURCE },
      annotations: [{ result: [{ type: 'labels', value: { ...span, labels: ['PER'] } }] }],
    },
  ],
  { text: SOURCE, label: [[0, 3, 'PER']] },
  { text: SOURCE, spans: [span], meta: {} },
  [[SOURCE, { entities: [[0, 3, 'PER']] }]],
  [
    {
      type: 'Annotation',
      body: [{ value: 'a' }],
      target: { source: 'note', selector: [{ type: 'TextPositionSelector', ...span }] },
    },
  ],
  {
    choices: [
      {
        message: {
          content: '["Ada"]',
          tool_calls: [{ function: { name: 'f', arguments: '{"a": ["Ada"]}' } }],
        },
      },
    ],
  },
];
const NAMES = ['a', 'a.json', 'a.csv', 'a.yaml', 'a.ann'];

const piece = fc.constantFrom(
  ...'[]{}()"\',:;|-#*\\\n\r\t 0😀\ufeff\ud800',
  '```',
  '__proto__',
  'null',
  '1e999',
  'text',
);
const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), fc.array(piece, { maxLength: 3 })), { maxLength: 5 });
const damaged = fc
  .tuple(fc.constantFrom(...SAMPLES, ...VALUES.map((value) => jsonLines(value, value))), edits)
  .map(([sample, list]) =>
    list.reduce(
      (text, [at, length, pieces]) =>
        text.slice(0, at % (text.length + 1)) +
        pieces.join('') +
        text.slice((at % (text.length + 1)) + length),
      sample,
    ),
  );

/** The value with the member that `path` leads to replaced. */
function replaced(value, [step, ...path], other) {
  const keys = value && typeof value === 'object' ? Object.keys(value) : [];
  if (step === undefined || keys.length === 0) return other;
  const key = keys[step % keys.length];
  return Object.assign(structuredClone(value), { [key]: replaced(value[key], path, other) });
}

async function expectAnswer(content, name) {
  const sources = [{ name: 'note.txt', content: SOURCE }];
  const streamed = await streamFile(content, { name, size: 64, sources });
  for (const { documents, problems, unpaired = [] } of [streamed, await readFile(content, name)]) {
    expect(documents.length + problems.length + unpaired.length).toBeGreaterThan(0);
    for (const { text, extractions } of documents) {
      expect(text).toBeTypeOf('string');
      for (const extraction of extractions) {
        expect(extraction.extractionText).toBeTypeOf('string');
        expect(extraction.end ?? 0).toBeLessThanOrEqual(text.length);
      }
    }
  }
}

test('damaged text gives a result or a problem', () =>
  check(1000, damaged, fc.constantFrom(...NAMES), expectAnswer));

test('a wrong value anywhere gives a result or a problem', () =>
  check(
    1000,
    fc.constantFrom(...VALUES),
    fc.array(fc.nat(), { maxLength: 7 }),
    fc.jsonValue({ maxDepth: 2 }),
    (value, path, other) => expectAnswer(JSON.stringify(replaced(value, path, other)), 'a.json'),
  ));

test('damaged bytes give a result or a problem', () => {
  const files = [
    workbookOf({ a: [['text'], ['Ada']] }),
    zipOf({ 'a.txt': SOURCE, 'a.ann': SAMPLES.at(-1) }),
    bytesOf(SAMPLES[0]),
    Buffer.from(`\ufeff${SAMPLES[0]}`, 'utf16le'),
  ];
  return check(
    200,
    fc.constantFrom(...files),
    fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
    (file, changes) => {
      const bytes = Uint8Array.from(file);
      for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
      return expectAnswer(bytes, 'a');
    },
  );
});

const quotes = fc.array(
  fc.string({
    unit: fc.oneof(
      piece.filter((one) => one !== '\ud800'),
      fc.constantFrom('a', 'é'),
    ),
  }),
  { minLength: 1 },
);
const recordsOf = (texts) => texts.map((text) => ({ text, label: 'x' }));

test.each([
  ['JSON', 'a', (texts) => JSON.stringify(recordsOf(texts), null, 1)],
  ['JSON Lines', 'a', (texts) => jsonLines(...recordsOf(texts))],
  [
    'a fenced reply',
    'a',
    (texts) => `Sure:\n\`\`\`json\n${JSON.stringify({ results: recordsOf(texts) }, null, 1)}\n\`\`\``,
  ],
  ['YAML', 'a.yaml', (texts) => stringify(recordsOf(texts), { defaultStringType: 'QUOTE_DOUBLE' })],
])('any strings come through %s unchanged', (_, name, write) =>
  check(200, quotes, async (texts) => {
    expect((await readWithSource(write(texts), { name })).briefs).toEqual(texts.map((text) => `x=${text}`));
  }),
);

test.each([',', ';', '\t'])('any cells come through a table parted by %j', (delimiter) =>
  check(200, quotes, async (texts) => {
    const cells = texts.map((text) => `a${text}a`);
    const { briefs } = await readWithSource(Papa.unparse(recordsOf(cells), { delimiter }));
    expect(briefs).toEqual(cells.map((text) => `x=${text}`));
  }),
);

test('a list cut anywhere keeps exactly its whole items, and says so', () =>
  check(300, quotes, fc.nat(), async (texts, at) => {
    const items = recordsOf(texts).map((record) => JSON.stringify(record));
    const whole = `[${items.join(',')}]`;
    const length = 3 + (at % (whole.length - 3));
    const kept = texts.filter((_, index) => 1 + items.slice(0, index + 1).join(',').length <= length);
    const { extractions, problems } = await readWithSource(whole.slice(0, length));
    expect(extractions.map(brief)).toEqual(kept.map((text) => `x=${text}`));
    expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining('cut off')]);
  }));
