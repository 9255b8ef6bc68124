import { describe, expect, it } from 'vitest';
import { judge } from '../../check/testing/judge.ts';
import { reviewedRecord } from '../../compare/runs.ts';
import { applyEdits } from '../record-edits.ts';
import { describeMerge, mergeReviews } from './merge.ts';

const TEXT = 'Port: Hull\nrope 2\ntar 5\noars 7';
const [ROPE, TAR, OARS] = Object.entries({ rope: 2, tar: 5, oars: 7 }).map(([name, qty]) => ({ name, qty }));
const START = { ...judge(TEXT, { port: 'York', goods: [ROPE] }), omissions: undefined };

const spanOf = (words) => ({ start: TEXT.indexOf(words), end: TEXT.indexOf(words) + words.length });
const set = (path, value, span) => ({ op: 'set', path, value, span });
const insert = (path, value, more) => ({ op: 'insert', path, value, ...more });
const add = (item, more) => insert('/goods/-', item, more);

function mergeOf(...documents) {
  const merge = mergeReviews(documents.map((document, at) => ({ name: `r${at}`, documents: [document] })));
  const [document] = merge.documents;
  const conflicts = document.extractions.filter(({ versions }) => versions).map(({ path }) => path);
  return { ...merge, document, conflicts, record: JSON.parse(reviewedRecord(document)) };
}
const merged = (...reviews) => mergeOf(...reviews.map((edits) => applyEdits(START, edits)));

describe('inserted items', () => {
  it('are all kept, each with its own corrections and where it was put', () => {
    const { record, conflicts } = merged(
      [add(TAR)],
      [add(OARS), set('/goods/1/qty', 8), add({ name: 'pitch', qty: 1 }, { before: '/goods/1' })],
    );
    expect(record.goods).toEqual([ROPE, TAR, { name: 'pitch', qty: 1 }, { ...OARS, qty: 8 }]);
    expect(conflicts).toEqual([]);
  });

  it('are one when their values are the same, and as many as one reviewer added', () => {
    expect(merged([add(TAR), add(OARS)], [add({ qty: 7, name: 'oars' })]).record.goods).toEqual([
      ROPE,
      TAR,
      OARS,
    ]);
    expect(merged([add(TAR)], [add(TAR), add(TAR)]).record.goods).toEqual([ROPE, TAR, TAR]);
    expect(merged([add(TAR), add(TAR)], [add(TAR), add(TAR)]).record.goods).toEqual([ROPE, TAR, TAR]);
  });

  it('are one when they stand at one place, with a conflict where they differ and all that either filled in', () => {
    const place = { spans: { '/name': spanOf('tar') } };
    const fuller = { ...TAR, qty: 6, size: { unit: 'kg' } };
    const { record, conflicts } = merged([add(TAR, place)], [add(fuller, place)]);
    expect(record.goods).toEqual([ROPE, { ...fuller, qty: 5 }]);
    expect(conflicts).toEqual(['/goods/1/qty']);
  });

  it('are kept in a list that both reviewers made', () => {
    expect(merged([insert('/tags/-', 'wet')], [insert('/tags/-', 'late')]).record.tags).toEqual([
      'wet',
      'late',
    ]);
  });
});

it('a field that two reviewers filled differently is a conflict', () => {
  expect(merged([insert('/berth', 14)], [insert('/berth', 41)]).conflicts).toEqual(['/berth']);
  expect(merged([insert('/berth', 14)], [insert('/berth', 14)]).counts).toMatchObject({
    agreed: 1,
    conflict: 0,
  });
});

it('a value that one typed and another took from the source agrees, unless each chose another place', () => {
  const taken = [set('/port', 'Hull', spanOf('Port: Hull'))];
  const { record, counts } = merged([set('/port', 'Hull')], taken);
  expect([record.port, counts.agreed]).toEqual(['Hull', 1]);
  expect(merged([set('/port', 'Hull', spanOf('Port'))], taken).conflicts).toEqual(['/port']);
  expect(merged([set('/goods/0/qty', 3)], [set('/goods/0/qty', '3')]).conflicts).toEqual(['/goods/0/qty']);
});

it('a value that both corrected alike is a conflict when one then rejected it', () => {
  const corrected = applyEdits(START, [set('/port', 'Hull')]);
  expect(mergeOf(corrected, applyEdits(corrected, [{ op: 'remove', path: '/port' }])).conflicts).toEqual([
    '/port',
  ]);
});

describe('a removal', () => {
  const removal = [{ op: 'remove', path: '/goods/0' }];

  it('holds when nobody vouched for the item', () => {
    expect(merged(removal, [set('/port', 'Hull')])).toMatchObject({
      record: { port: 'Hull', goods: [] },
      disputed: 0,
    });
  });

  it('gives way to a reviewer who did, and leaves the rest of the item whole', () => {
    const merge = merged([...removal, { op: 'remove', path: '/port' }], [set('/goods/0/qty', 2)]);
    expect(merge).toMatchObject({ conflicts: ['/goods/0/qty'], disputed: 1 });
    expect(merge.record).toEqual({ goods: [ROPE] });
    expect(merge.document.extractions[0].decision).toBe('rejected');
    expect(describeMerge(merge)).toContain(
      'Kept, though a reviewer removed or dismissed them: 1 item or field.',
    );
  });
});

it('an omission is added if anyone added it, and else dismissed if anyone dismissed it', () => {
  const deciding = (...decisions) => ({
    ...START,
    omissions: decisions.map((decision, id) => ({ id, path: '/goods/-', value: null, start: id, decision })),
  });
  const { document, disputed } = mergeOf(
    deciding('rejected', null, null, null),
    deciding('accepted', 'rejected', 'accepted', null),
  );
  expect(document.omissions).toEqual(deciding('accepted', 'rejected', 'accepted', null).omissions);
  expect(disputed).toBe(1);
});

it('the runs of all reviews are kept, each once', () => {
  const [a, b] = ['a', 'b'].map((name) => ({ name, record: '{}' }));
  expect(mergeOf({ ...START, runs: [a] }, { ...START, runs: [a, b] }).document.runs).toEqual([a, b]);
});
