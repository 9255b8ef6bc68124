import { expect, test } from 'vitest';
import { brief, readFile } from '../../testing/reading.ts';

const file = JSON.stringify({ text: 'Ada lives in Selby.', record: [{ name: 'Ada', city: 'York' }] });

test.each([
  [{}, ['name=Ada', 'city=York']],
  [{ as: undefined }, ['name=Ada', 'city=York']],
  [{ as: 'quotes' }, ['Ada']],
])('what stands under "record" is a record, unless the reading says otherwise: %o', async (reading, read) => {
  const { extractions } = await readFile(file, 'file.json', reading);
  expect(extractions.map(brief)).toEqual(read);
});
