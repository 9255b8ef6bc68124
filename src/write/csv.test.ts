import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { exported } from './testing/exported.ts';

const rowsOf = async (document, choices) =>
  Papa.parse((await exported('csv', [document], choices)).text, { header: true, skipEmptyLines: true }).data;

it('begins with a byte-order mark and the fixed columns', async () => {
  expect((await exported('csv', [])).text).toBe(
    '\uFEFFdocument_id,extraction_class,extraction_text,start,end,source_text,status,confidence,needs_review,reasons,decision,' +
      'start_line,start_column,end_line,end_column,start_time,end_time,page,offset_unit,end_convention,attributes,' +
      'path,value,corrected_value,note,parts,boxes,doubt,risk,suggested_value,evidence,computed,judgement,added,removed,reviewer\r\n',
  );
});

it.each([
  [{}, '5 10 2 1 2 7'],
  [{ inclusiveEnds: true }, '5 9 2 1 2 5'],
  [{ unit: 'utf8', inclusiveEnds: true }, '5 12 2 1 2 5'],
  [{ unit: 'edt' }, '1 6 2 1 2 7'],
])('gives offsets, lines and columns for %o', async (choices, expected) => {
  const [row] = await rowsOf(documentOf('<p>\r\n"a,"😀', [at(5, 11)]), choices);
  expect([row.start, row.end, row.start_line, row.start_column, row.end_line, row.end_column].join(' ')).toBe(
    expected,
  );
  expect(row.source_text).toBe('"a,"😀');
});

it.each(['=1+1', '+1', '-1', '@SUM(A1)', '\t=1', '\r=1', ' =1', '=1\n+2', '＝1', "'=1"])(
  'guards %j in every cell',
  async (text) => {
    const document = documentOf(text, [at(0, text.length, { extractionClass: text })], text);
    const [row] = await rowsOf(document);
    expect([row.document_id, row.extraction_class, row.extraction_text, row.source_text]).toEqual(
      Array(4).fill(`'${text}`),
    );
    expect((await exported('csv', [document])).losses).toEqual([
      expect.stringContaining('In 1 row, an apostrophe'),
    ]);
  },
);

it('marks rejected rows, and keeps attributes as JSON', async () => {
  const [row] = await rowsOf(
    documentOf('a', [missing("it's", { decision: 'rejected', attributes: { a: [1] } })]),
  );
  expect(row).toMatchObject({
    extraction_text: "it's",
    start: '',
    decision: 'rejected',
    attributes: '{"a":[1]}',
  });
});

it('keeps the types of values, and gives parts like any offsets', async () => {
  const parts = [
    { start: 2, end: 3 },
    { start: 4, end: 5 },
  ];
  const boxes = [{ page: 1, left: 0, top: 0, right: 0.5, bottom: 0.1 }];
  const fields = { path: '/a', value: -7, correctedValue: '7', note: '=why', parts, boxes };
  expect((await rowsOf(documentOf('😀a b', [at(2, 5, fields)]), { inclusiveEnds: true }))[0]).toMatchObject({
    path: '/a',
    value: '-7',
    corrected_value: '"7"',
    note: "'=why",
    parts: '[{"start":1,"end":1},{"start":3,"end":3}]',
    boxes: JSON.stringify(boxes),
  });
});
