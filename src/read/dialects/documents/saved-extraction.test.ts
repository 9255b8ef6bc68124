import { expect, test } from 'vitest';
import { exportDocuments } from '../../../write/export-documents.ts';
import { jsonLines, readFile, readWithSource } from '../../testing/reading.ts';

const text = '😀 =é\r\nAda met Ada';
const base = {
  extractionClass: null,
  attributes: {},
  confidence: 1,
  reasons: [],
  candidates: [],
  decision: null,
};
const EXTRACTIONS = [
  {
    ...base,
    extractionText: '=é',
    start: 3,
    end: 5,
    status: 'exact',
    supplied: [3, 5],
    attributes: { a: [1] },
  },
  {
    ...base,
    extractionText: 'Eda',
    extractionClass: 'PER',
    start: 7,
    end: 10,
    status: 'fuzzy',
    confidence: 0.5,
    reasons: ['inexact'],
  },
  {
    ...base,
    extractionText: "'-x",
    start: 3,
    end: 10,
    status: 'manual',
    decision: 'accepted',
    supplied: [3, 10],
  },
  {
    ...base,
    extractionText: '',
    start: null,
    end: null,
    status: 'none',
    reasons: ['not-a-quote'],
    decision: 'rejected',
  },
];
const HISTORY = [
  { occurrenceIndex: 0, extra: { langextract: { group_index: 1 } }, added: true },
  { candidates: [{ start: 15, end: 18, confidence: 0.4 }] },
  { proposed: { start: 15, end: 18, status: 'partial' } },
];

async function exported(document, options) {
  const file = await exportDocuments([document], { include: 'all', inclusiveEnds: false, ...options }, 'a');
  return typeof file.content === 'string' ? new TextEncoder().encode(file.content) : file.content;
}

test.each(['codepoint', 'utf16', 'utf8'])('a review saved in %s comes back whole', async (unit) => {
  const extractions = EXTRACTIONS.map((extraction, index) => ({ ...extraction, ...HISTORY[index] }));
  const chunks = { caseSensitive: false, allowOverlap: true, overlapSize: 2 };
  const document = {
    id: 'a',
    text,
    extractions,
    suppliedUnit: 'utf16',
    chunks,
    extra: { doccano: { id: 1 } },
  };
  expect(await readFile(await exported(document, { format: 'spanlight', unit }))).toMatchObject({
    documents: [document],
    problems: [],
  });
});

test.each([
  ['codepoint', false],
  ['utf16', true],
  ['utf8', true],
])('our CSV in %s comes back with its source', async (unit, inclusiveEnds) => {
  const csv = await exported(
    { id: 'a', text, extractions: EXTRACTIONS },
    { format: 'csv', unit, inclusiveEnds },
  );
  const { extractions, problems } = await readWithSource(csv, { source: text });
  expect({ extractions, problems }).toEqual({ extractions: EXTRACTIONS, problems: [] });
});

const saved = (item, more) =>
  readFile(
    jsonLines({
      format_version: 1,
      text: 'So Ada met Bob',
      extractions: [
        { extraction_text: 'Ada', source_text: 'Ada', start: 3, end: 6, status: 'exact', ...item },
      ],
      ...more,
    }),
  );

test.each([{ start: 0, end: 3 }, { end: 99 }, { start: 6, end: 3 }, { start: null }, { start: 'x' }])(
  'offsets edited to %j are reported, and the span waits for a person',
  async (edit) => {
    const { extractions, problems } = await saved({ ...edit, decision: 'accepted' });
    expect(extractions).toMatchObject([
      {
        start: null,
        status: 'none',
        decision: null,
        reasons: ['source-changed'],
        candidates: [{ start: 3, end: 6 }],
      },
    ]);
    expect(extractions[0].supplied).toBeUndefined();
    expect(problems).toMatchObject([{ line: 1, message: expect.stringContaining('“Ada”') }]);
  },
);

test('doubt survives a reason that this version does not know', async () => {
  expect((await saved({ needs_review: true, reasons: ['novel'] })).extractions[0].reasons).toEqual([
    'ambiguous',
  ]);
});

test.each([
  [{ format_version: 2 }, /format_version 2.*newer/],
  [{ offset_unit: 'edt' }, /"edt" cannot be read/],
])('%j is refused by name', async (more, message) => {
  expect(await saved({}, more)).toMatchObject({
    documents: [],
    problems: [{ message: expect.stringMatching(message) }],
  });
});

const reviewed = {
  extraction_text: '5',
  path: '/n',
  value: 5,
  corrected_value: null,
  start: 2,
  end: 11,
  parts: [
    { start: 2, end: 6 },
    { start: 7, end: 11 },
  ],
  source_text: 'five pens',
  status: 'exact',
  restated: true,
  note: 'Ask',
  audited: true,
  needs_review: true,
  proposed_class: null,
  boxes: [{ page: 1, left: 0, top: 0, right: 1, bottom: 1 }],
  versions: [
    {
      reviewer: 'a',
      decision: 'rejected',
      extraction_class: 'n',
      start: 2,
      end: 6,
      status: 'manual',
      corrected_value: 6,
    },
  ],
};
const savedWith = (fields) =>
  JSON.stringify({ format_version: 1, text: '😀 five pens', record: { n: 5 }, ...fields });

test('every field of a reviewed value is read back', async () => {
  const file = { name: 'a.pdf', hash: 'h' };
  const tables = [{ start: 2, end: 11, rows: [[{ start: 2, end: 6, column: 0, header: true }]] }];
  const { documents, problems } = await readFile(
    savedWith({ answer: 'Five.', file, tables, extractions: [reviewed] }),
  );
  expect(problems).toEqual([]);
  expect(documents).toMatchObject([
    {
      record: '{"n":5}',
      answer: 'Five.',
      file,
      tables: [{ start: 3, end: 12, rows: [[{ start: 3, end: 7, header: true }]] }],
    },
  ]);
  expect(documents[0].extractions).toMatchObject([
    {
      ...{
        path: '/n',
        value: 5,
        correctedValue: null,
        restated: true,
        note: 'Ask',
        audited: true,
        proposedClass: null,
      },
      reasons: [],
      parts: [
        { start: 3, end: 7 },
        { start: 8, end: 12 },
      ],
      boxes: reviewed.boxes,
      versions: [
        {
          reviewer: 'a',
          decision: 'rejected',
          extractionClass: 'n',
          start: 3,
          end: 7,
          status: 'manual',
          correctedValue: 6,
        },
      ],
    },
  ]);
});

test('a path that the record lacks is a problem with its line, and relations follow what was read', async () => {
  const relations = [
    { type: 'of', from: 2, to: 1 },
    { type: 'of', from: 0, to: 1 },
  ];
  const extractions = [{}, { ...reviewed, path: '/m' }, reviewed];
  const { documents, problems } = await readFile(`\n${savedWith({ relations, extractions })}`);
  expect(problems).toMatchObject(
    ['extraction_text', '“/m”', 'relation'].map((cause) => ({
      line: 2,
      message: expect.stringContaining(cause),
    })),
  );
  expect(documents[0].extractions.map(({ path }) => path)).toEqual([undefined, '/n']);
  expect(documents[0].relations).toEqual([{ type: 'of', from: 1, to: 0 }]);
});

test('a CSV export gives back values, corrections, notes and parts', async () => {
  const csv = [
    'extraction_text,start,end,source_text,status,offset_unit,end_convention,path,value,corrected_value,note,parts',
    '5,0,8,five pens,manual,codepoint,inclusive,/lines/0/n,5,"""6""",Ask,"[{""start"":0,""end"":3},{""start"":5,""end"":8}]"',
  ];
  const { documents, problems } = await readWithSource(csv.join('\n'), { source: 'five pens' });
  expect(problems).toEqual([]);
  expect(documents).toMatchObject([
    {
      record: '{"lines":[{"n":5}]}',
      extractions: [
        {
          value: 5,
          correctedValue: '6',
          note: 'Ask',
          parts: [
            { start: 0, end: 4 },
            { start: 5, end: 9 },
          ],
        },
      ],
    },
  ]);
});
