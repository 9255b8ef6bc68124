import { expect, it } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { exported } from './testing/exported.ts';

const accepted = { decision: 'accepted' };
const ORDER = {
  ...documentOf('rope', [
    at(0, 4, { path: '/9', value: 1.5 }),
    at(0, 4, { path: '/a~1b/0', value: 'x', correctedValue: 'say "$&"', ...accepted }),
    at(0, 4, { path: '/a~1b/1', value: 2, correctedValue: 3, decision: 'rejected' }),
    missing('7', { path: '/1', value: 7 }),
    missing('false', { path: '/paid', value: false, correctedValue: true, added: true, ...accepted }),
    missing('true', { path: '/sent', value: true, correctedValue: false, added: true, decision: 'rejected' }),
  ]),
  record: '{"9":1.50,"a/b":["x",2],"1":7,"paid":false,"sent":true}',
};
const QUOTES = documentOf('rope', [at(0, 4, { decision: 'rejected' })], 'quotes');

it('splices in corrections and nulls, and leaves the rest as it was spelled', async () => {
  const { text, losses } = await exported('record', [ORDER]);
  expect(text).toBe('{"9":1.50,"a/b":["say \\"$&\\"",null],"1":7,"paid":true,"sent":true}\n');
  expect(losses).toContain('Nothing in this format marks the 1 extraction still to review.');
});

it('can empty what is in doubt, and still keeps a correction that has no place', async () => {
  const { text } = await exported('record', [ORDER], { include: 'sound' });
  expect(JSON.parse(text)).toMatchObject({ 1: null, 9: 1.5, paid: true, sent: true });
});

it('gives a document without a record a null line, or no file, and says so', async () => {
  const lines = await exported('record', [QUOTES, ORDER]);
  expect(lines.text).toMatch(/^null\n\{.*\}\n$/);
  expect(lines.losses.join()).toMatch(/no record: 1 document.*changes to 1 extraction are left out/);
  const folder = await exported('record', [QUOTES, ORDER, ORDER], { filePerDocument: true });
  expect(Object.keys(folder.files)).toEqual(['note.json', 'note-2.json']);
  expect(folder.losses[0]).toContain('No file is written for 1 document');
});
