import { expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { placeDocuments } from '../pipeline.ts';
import { openInput } from '../read/bytes/open-input.ts';
import { Findings } from '../read/findings.ts';
import { readInputs } from '../read/read-inputs.ts';
import { applyEdits } from '../review/record-edits.ts';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { exportDocuments } from './export-documents.ts';
import { exported } from './testing/exported.ts';

const TEXT = 'Hull, 2031-03-16: 12 ropes, 3 nets';
const value = (start, end, path, given, fields) => at(start, end, { path, value: given, ...fields });
const REPLY = {
  ...documentOf(TEXT, [
    value(0, 4, '/port', 'Hull', { reasons: ['ambiguous'] }),
    value(6, 16, '/day', '2031-03-16'),
    missing('sails', { path: '/loads/0/thing', value: 'sails' }),
    value(21, 26, '/loads/1/thing', 'ropes'),
    value(18, 20, '/loads/1/n', 21, {
      reasons: ['number-differs'],
      risk: 0.9,
      suggestedValue: 12,
      extractionText: '21',
    }),
  ]),
  record: '{"port":"Hull","day":"2031-03-16","loads":[{"thing":"sails"},{"thing":"ropes","n":21}]}',
  omissions: [{ id: 0, path: '/ship', value: null, start: null, end: null, evidence: '', decision: null }],
};
const EDITED = applyEdits(REPLY, [
  { op: 'remove', path: '/loads/0' },
  { op: 'insert', path: '/loads/-', value: { thing: 'nets' }, spans: { '/thing': { start: 30, end: 34 } } },
]);
const linesOf = ({ text }) => text.slice(1).split('\r\n').slice(0, -1);
const readBack = async (...inputs) =>
  placeDocuments((await readInputs(inputs)).documents, DEFAULT_OPTIONS).documents[0];

it('gives a row to each item, with insertions and without removals', async () => {
  const empty = { ...documentOf('', [], 'other'), record: '{"port":"Leith","loads":null}' };
  expect(linesOf(await exported('sheet', [EDITED, empty], { rows: 'loads' }))).toEqual([
    'document_id,port,day,thing,n',
    'note,Hull,2031-03-16,ropes,21',
    'note,Hull,2031-03-16,nets,',
    'other,Leith,,,',
  ]);
  await expect(exported('sheet', [EDITED], { rows: 'lines' })).rejects.toThrow('The lists are: loads.');
});

it('gives an inner list its outer item’s fields, and tells namesakes apart', async () => {
  const record = '{"orders":[{"no":1,"lines":[{"total":2}]},{"no":5,"lines":[{"total":3}]}],"total":9}';
  expect(
    linesOf(await exported('sheet', [{ ...documentOf('', []), record }], { rows: 'orders[].lines' })),
  ).toEqual(['document_id,orders.no,total,lines.total', 'note,1,9,2', 'note,5,9,3']);
});

it('writes numbers and dates as such in a workbook, and a column of codes as text', async () => {
  const storedIn = async (documents, rows) => {
    const { content } = await exportDocuments(
      documents,
      { format: 'sheet', include: 'all', workbook: true, rows },
      'out',
    );
    const [{ stored }] = (await openInput({ name: 'out.xlsx', content }, new Findings(''))).sheets;
    return stored.get(2).map((cell) => cell?.value);
  };
  expect(await storedIn([EDITED], 'loads')).toEqual([undefined, undefined, 47923, undefined, 21]);
  const content = 'text,code,price\nCode 10123 costs 1.50 now.,10123,1.50\nCode 00123 costs 2 now.,00123,2\n';
  const { documents } = await readInputs([{ name: 'in.csv', content }]);
  expect(await storedIn(placeDocuments(documents, DEFAULT_OPTIONS).documents)).toEqual([
    undefined,
    undefined,
    1.5,
  ]);
});

it('reads the doubts, the insertions and the removals of a CSV export back', async () => {
  const { text } = await exported('csv', [EDITED]);
  const back = await readBack({ name: 'note.csv', content: text }, { name: 'note.txt', content: TEXT });
  expect(back.extractions[4]).toMatchObject({ risk: 0.9, suggestedValue: 12, reasons: ['number-differs'] });
  expect(back.extractions[5]).toMatchObject({ added: true, start: 30, end: 34 });
  expect((await exported('record', [back])).text).toBe((await exported('record', [EDITED])).text);
});

it('warns of omissions, of a broken schema and, where it writes offsets, of unconfirmed places', async () => {
  const alignOptions = {
    ...DEFAULT_OPTIONS,
    schema: { type: 'object', properties: { loads: { items: { required: ['n'] } } } },
  };
  const ofOffsets = await exported('doccano', [EDITED], { alignOptions });
  expect([ofOffsets.unreviewed, ofOffsets.unconfirmed]).toEqual([2, 1]);
  expect(ofOffsets.warnings.join()).toMatch(
    /1 omission is.*1 place is unconfirmed.*1 record breaks.*note, at \/loads\/1/,
  );
  const ofValues = await exported('record', [EDITED]);
  expect([ofValues.unreviewed, ofValues.warnings.length]).toEqual([1, 1]);
});

it('keeps a value as sound without offsets when only its place is in doubt', async () => {
  expect(JSON.parse((await exported('record', [EDITED], { include: 'sound' })).text)).toMatchObject({
    port: 'Hull',
    loads: [{ n: null }, { thing: 'nets' }],
  });
});

it('keeps a span that was placed by hand through LangExtract, unless its interval was edited', async () => {
  const document = documentOf('😀 We sent twelve ropes.', [
    at(11, 23, { status: 'manual', extractionText: 'cordage' }),
  ]);
  const { text } = await exported('langextract', [document]);
  const [kept] = (await readBack({ name: 'a.jsonl', content: text })).extractions;
  expect(kept).toMatchObject({ start: 11, end: 23, status: 'manual' });
  const [moved] = (
    await readBack({ name: 'a.jsonl', content: text.replace('"start_pos":10', '"start_pos":2') })
  ).extractions;
  expect(moved.status).toBe('none');
});
