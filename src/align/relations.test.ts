import { expect, test } from 'vitest';
import { alignFiles } from '../index.ts';

const TEXT = 'Ada lives in Hull. Bo works in York. Bo founded Oakline. Oakline is based in Hull.';

async function endsOf(subject, predicate, object) {
  const { documents } = await alignFiles([
    { name: 'a.txt', content: TEXT },
    { name: 'a.json', content: JSON.stringify([{ subject, predicate, object }]) },
  ]);
  return documents[0].extractions.map(({ start, reasons }) => [start, reasons]);
}

test('a triple’s ends go to the sentence that holds both', async () => {
  expect(await endsOf('Oakline', 'based_in', 'Hull')).toEqual([
    [TEXT.lastIndexOf('Oakline'), []],
    [TEXT.lastIndexOf('Hull'), []],
  ]);
});

test('ends that share no sentence are apart', async () => {
  expect((await endsOf('Ada', 'works_in', 'York')).map(([, reasons]) => reasons)).toEqual([
    ['apart'],
    ['apart'],
  ]);
});
