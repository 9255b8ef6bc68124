import { expect, it } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { exported } from './testing/exported.ts';

const linesOf = async (...documents) =>
  (await exported('sheet', documents)).text.slice(1).split('\r\n').slice(0, -1);
const withRecord = (id, record, extractions = []) => ({ ...documentOf('rope 12', extractions, id), record });
const corrected = (path, correctedValue) =>
  at(5, 7, { path, value: 21, correctedValue, decision: 'accepted' });
const AWKWARD = withRecord(
  'a',
  '{"zip":"00123","f":"=1+1","n":-1.50,"s":"-5%","big":12345678901234567890,"c":"\\f_x0041_<","ok":true}',
);

it('has a row for each document and a column for each field, with the items of a list together', async () => {
  expect(
    await linesOf(
      withRecord('a', '{"lines":[{"qty":21}],"total":1.50}', [corrected('/lines/0/qty', 12)]),
      withRecord('b', '{"lines":[{"qty":1},{"qty":2}],"total":3}', [
        missing('3', { path: '/total', decision: 'rejected' }),
      ]),
    ),
  ).toEqual(['document_id,lines[0].qty,lines[1].qty,total', 'a,12,,1.50', 'b,1,2,']);
});

it('gives quotes a column for each class', async () => {
  const quotes = [at(0, 4, { extractionText: 'ROPE' }), missing('twine'), at(5, 7, { decision: 'rejected' })];
  expect(await linesOf(documentOf('rope 12', quotes))).toEqual(['document_id,thing', 'note,"rope\ntwine"']);
});

it('runs no formula, and changes no number or code', async () => {
  expect((await linesOf(AWKWARD))[1]).toBe(`a,00123,"'=1+1",-1.50,-5%,12345678901234567890,\f_x0041_<,true`);
  expect((await exported('sheet', [AWKWARD])).losses.join()).toMatch(/apostrophe.*00123/);
  const { files, name, losses, sample } = await exported('sheet', [AWKWARD], { workbook: true });
  expect([name, losses, sample.includes('00123')]).toEqual(['out.sheet.xlsx', [], true]);
  const row = files['xl/worksheets/sheet1.xml'].split('<row r="2">')[1];
  expect([...row.matchAll(/<(t|v)\b[^>]*>([^<]*)/g)].map(([, tag, text]) => `${tag} ${text}`)).toEqual([
    't a',
    't 00123',
    't =1+1',
    'v -1.50',
    't -5%',
    't 12345678901234567890',
    't _x000C__x005F_x0041_&lt;',
    'v 1',
  ]);
});
