// Taking one edit back, by hand, must leave all other work as it is.

import { describe, expect, it } from 'vitest';
import { judge } from '../check/testing/judge.ts';
import { reviewedRecord } from '../compare/runs.ts';
import { decide, placeAt, removeExtractions, removeRelation, takeCandidate } from './edits.ts';
import { applyEdits, restoreNode } from './record-edits.ts';
import { at, documentOf } from './testing/placed.ts';

describe('in a record', () => {
  const START = judge('Hull: rope 2', { port: 'Hull', goods: [{ name: 'rope', qty: 3 }] });
  const recordOf = (document) => JSON.parse(reviewedRecord(document));
  const remove = (path) => ({ op: 'remove', path });
  const insert = (path, value, before) => ({ op: 'insert', path, value, before });

  it('a restored item has its corrections and its open omissions again', () => {
    const omissions = [
      { id: 0, path: '/goods/0/unit', decision: null },
      { id: 1, path: '/goods/0/size', decision: 'accepted' },
      { id: 2, path: '/berth', decision: null },
    ];
    const corrected = applyEdits({ ...START, omissions }, [{ op: 'set', path: '/goods/0/qty', value: 2 }]);
    const removed = applyEdits(corrected, [remove('/goods/0')]);
    expect(removed.omissions.map(({ decision }) => decision)).toEqual(['rejected', 'accepted', null]);
    expect(restoreNode(removed, '/goods/0')).toEqual(corrected);
  });

  it('removing an inserted item leaves the other insertions, in their order, and the other removals', () => {
    const document = applyEdits(START, [
      remove('/port'),
      insert('/goods/-', 'tar', '/goods/0'),
      insert('/goods/-', 'oars', '/goods/1'),
      remove('/goods/1'),
    ]);
    expect(recordOf(document)).toEqual({ goods: ['oars', { name: 'rope', qty: 3 }] });
    expect(document.extractions.filter(({ added }) => added).map(({ value }) => value)).toEqual(['oars']);
  });

  it('a removed field can be filled again, but nothing inside a removed item', () => {
    const removed = applyEdits(START, [remove('/port'), remove('/goods')]);
    expect(recordOf(applyEdits(removed, [insert('/port', 'York')]))).toEqual({ port: 'York' });
    const inside = [
      { op: 'set', path: '/goods/0/qty', value: 2 },
      insert('/goods/0/qty', 2),
      insert('/goods/0/unit', 'm'),
      insert('/goods/-', 'tar'),
      remove('/goods/0'),
    ];
    expect(applyEdits(removed, inside)).toBe(removed);
  });

  it('no edit overwrites a list, or removes the whole record', () => {
    const edits = [
      insert('/goods', ['tar']),
      insert('/goods/name', 'tar'),
      insert('', 1),
      remove(''),
      remove('/x'),
    ];
    expect(applyEdits(START, edits)).toBe(START);
  });
});

describe('among quotes', () => {
  const relations = [
    { type: 'a', from: 0, to: 1 },
    { type: 'b', from: 0, to: 1 },
    { type: 'a', from: 2, to: 1 },
    { type: 'a', from: 0, to: 2 },
  ];
  const START = { ...documentOf('one two three', [at(0, 3), at(4, 7), at(8, 13)]), relations };

  it('only the relation that is meant goes, or those of an extraction that goes', () => {
    expect(removeRelation(START, relations[0]).relations).toEqual(relations.slice(1));
    expect(removeExtractions(START, ({ id }) => id === 2).relations).toEqual(relations.slice(0, 2));
  });

  it('a chosen place is in doubt for just as long as its decision is taken back', () => {
    const reopened = decide(null)(placeAt([4, 7])(START.extractions[0]));
    expect(reopened.reasons).toEqual(['unconfirmed']);
    expect(decide('accepted')(reopened).reasons).toEqual([]);
  });

  it('a candidate that shares only one end with the present place is taken', () => {
    const taken = [
      [0, 7],
      [4, 13],
    ].map((bounds) => takeCandidate(bounds)(START.extractions[1]));
    expect(taken).toMatchObject([{ start: 0 }, { end: 13 }]);
  });
});
