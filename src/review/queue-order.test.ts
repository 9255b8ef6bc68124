import { expect, it } from 'vitest';
import { nextByRisk } from './queue-order.ts';
import { at, documentOf } from './testing/placed.ts';

const doubt = (risk, decision = null) => at(0, 1, { reasons: ['other-label'], risk, decision });
const documents = [
  [doubt(0.5), doubt(0.1, 'accepted')],
  [doubt(0.3), doubt(0.9)],
].map((rows) => documentOf('a', rows));
const after = (from) => nextByRisk(documents, { filter: {}, order: 'risk', scope: 'values' }, from);

it('goes by risk through all documents, and starts again after an answer', () => {
  const visited = [];
  for (let next = after(); next; next = after(next)) visited.push([next.document, next.index]);
  expect(visited).toEqual([
    [1, 1],
    [0, 0],
    [1, 0],
  ]);
  expect(after({ document: 0, index: 1 })).toEqual({ document: 1, index: 1 });
});
