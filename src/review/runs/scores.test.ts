import { expect, test } from 'vitest';
import { RunAttacher } from '../other-runs.ts';
import { f1Interval, leadInterval } from './bootstrap.ts';
import { freeName, removeRun, renameRun } from './run-edits.ts';
import { ValueScorer } from './scores.ts';

const replyOf = (id, record, ...runs) => ({
  id,
  text: id,
  record: JSON.stringify(record),
  extractions: [],
  runs,
});
const runOf = (name, record, confirmed) => ({ name, record: JSON.stringify(record), confirmed });
function scored(...documents) {
  const scorer = new ValueScorer('old');
  for (const document of documents) scorer.add(document);
  return scorer.build();
}

test('scores are summed over the documents that have gold, the worst field first', () => {
  const document = replyOf('a', { a: 1, b: 2, c: 3 }, runOf('gold', { a: 1, b: 5 }, ['/b']));
  expect(scored(document, replyOf('b', { a: 9 }), document)).toMatchObject({
    documents: 2,
    gold: { name: 'gold', values: 4, confirmed: 2 },
    precision: 1 / 3,
    recall: 1 / 2,
    f1: 2 / 5,
    byField: [
      { field: 'b', wrong: 2 },
      { field: 'c', extra: 2 },
      { field: 'a', right: 2 },
    ],
    changes: null,
  });
});

test('a mistake that became another is neither fixed nor regressed', () => {
  const gold = runOf('gold', { a: 1, b: 1, c: 1 }, []);
  const { changes } = scored(replyOf('a', { a: 1, b: 3 }, gold, runOf('old', { a: 2, b: 2, c: 1, d: 2 })));
  expect(changes.fixed.map(({ path }) => path)).toEqual(['/a', '/d']);
  expect(changes.regressed).toEqual([{ id: 'a', path: '/c', value: null, gold: 1 }]);
});

test('an interval is that of the binomial distribution when each document has one value', () => {
  const documents = Array.from({ length: 100 }, (_, n) => ({
    right: n % 2,
    wrong: 1 - (n % 2),
    missed: 0,
    extra: 0,
  }));
  expect(f1Interval(documents).map((end) => Math.round(20 * end) / 20)).toEqual([0.4, 0.6]);
  expect(leadInterval(documents, documents)).toEqual([0, 0]);
  expect(f1Interval(documents.slice(0, 5))).toBeNull();
});

test('a run never takes the name, and so the place, of another', () => {
  const run = (record) => ({ name: 'run', documents: [replyOf('a', record)] });
  const document = new RunAttacher([run(1), run(2)]).attach(replyOf('a', 0));
  expect(document.runs).toEqual([runOf('run', 1), runOf('run (2)', 2)]);
  expect(freeName([document], 'run')).toBe('run (3)');
});

test('whatever could not be compared with a run is named', () => {
  const quotes = { ...replyOf('b'), record: undefined };
  const attacher = new RunAttacher([{ name: 'run', documents: [replyOf('a', 1), quotes, replyOf('d', 1)] }]);
  for (const id of ['a', 'b', 'c']) attacher.attach(replyOf(id, 1));
  expect(attacher.notes()).toEqual([
    '“run” has nothing for the text of 1 document: c.',
    'Only “run” has the text of 1 document: d.',
    '“run” was not compared where a reply is not read as a record, in 1 document: b.',
  ]);
});

test('renaming or removing a run leaves the others', () => {
  const project = {
    documents: [{ ...replyOf('a', 0, runOf('x', 1), runOf('y', 2)), otherSet: { name: 'x', spans: [] } }],
  };
  const names = ({ documents: [{ runs, otherSet }] }) => [...runs.map(({ name }) => name), otherSet?.name];
  expect(names(renameRun(project, { name: 'x', kind: 'other' }, 'z'))).toEqual(['z', 'y', 'z']);
  expect(names(removeRun(project, 'x'))).toEqual(['y', undefined]);
  expect(names(removeRun(project, 'y'))).toEqual(['x', 'x']);
});
