import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { at, documentOf, missing } from '../testing/placed.ts';
import { adopt, compareSpans } from './comparison.ts';
import { matchOverlapping } from './matching.ts';
import { withOtherSet } from './pairing.ts';

const TEXT = 'abcdefghijklmnopqrstuvwxyz';
const other = { extractionClass: 'other' };
function compareDocuments(ours, theirs) {
  const { documents, uncompared } = withOtherSet(ours, theirs, 'other');
  return { ...compareSpans(documents), uncompared };
}
const compare = (ours, theirs) => compareDocuments([documentOf(TEXT, ours)], [documentOf(TEXT, theirs)]);

describe('scores', () => {
  const comparison = compare(
    [at(20, 22), at(0, 2), at(4, 7), at(10, 12), missing('lost'), at(24, 25, { decision: 'rejected' })],
    [at(0, 2), at(5, 8), at(10, 12, other), at(15, 16)],
  );

  it('counts exact and overlapping matches within a class', () => {
    expect(comparison).toMatchObject({
      ours: 5,
      theirs: 4,
      exact: { matched: 1, precision: 1 / 5, recall: 1 / 4, f1: 2 / 9 },
      overlap: { matched: 2, precision: 2 / 5, recall: 2 / 4, f1: 4 / 9 },
    });
    expect(comparison.byClass).toMatchObject([
      { extractionClass: 'thing', ours: 5, theirs: 3, overlap: { recall: 2 / 3 } },
      { extractionClass: 'other', ours: 0, theirs: 1, exact: { precision: null, recall: 0, f1: 0 } },
    ]);
  });

  it('lists the disagreements in reading order', () => {
    const theirs = (bounds, extractionClass, extractionText) => ({ bounds, extractionClass, extractionText });
    expect(comparison.disagreements).toEqual([
      { kind: 'edges', document: 0, index: 2, theirs: theirs([5, 8], 'thing', 'fgh') },
      { kind: 'class', document: 0, index: 3, theirs: theirs([10, 12], 'other', 'kl') },
      { kind: 'only-theirs', document: 0, index: null, theirs: theirs([15, 16], 'thing', 'p') },
      { kind: 'only-ours', document: 0, index: 0, theirs: null },
      { kind: 'only-ours', document: 0, index: 4, theirs: null },
    ]);
  });

  it('matches one to one', () => {
    expect(compare([at(0, 2), at(0, 2)], [at(0, 2)]).exact.matched).toBe(1);
    expect(compare([at(0, 2), at(3, 5)], [at(0, 5)]).overlap.matched).toBe(1);
  });

  it('does not take spans that merely touch as overlapping', () => {
    expect(compare([at(2, 4)], [at(0, 2), at(4, 6)]).overlap.matched).toBe(0);
  });

  it('gives up an exact pair where that makes two overlapping ones', () => {
    const { exact, overlap } = compare([at(0, 10), at(9, 12)], [at(0, 10), at(0, 2)]);
    expect([exact.matched, overlap.matched]).toEqual([1, 2]);
  });

  it('finds a set equal to itself, unplaced extractions and all', () => {
    const set = [at(0, 2), missing('a'), missing('a'), missing('b')];
    expect(compare(set, set)).toMatchObject({ exact: { f1: 1 }, overlap: { f1: 1 }, disagreements: [] });
    expect(compare([missing('a')], [missing('b')]).overlap.matched).toBe(0);
  });

  it('ignores classes only when one side has none at all', () => {
    const bare = at(0, 2, { extractionClass: null });
    expect(compare([bare], [at(0, 2)])).toMatchObject({ classesIgnored: true, exact: { matched: 1 } });
    expect(compare([bare, at(4, 5)], [at(0, 2)])).toMatchObject({
      classesIgnored: false,
      exact: { matched: 0 },
    });
    expect(compare([], [at(0, 2)]).classesIgnored).toBe(false);
  });
});

describe('pairing documents', () => {
  it('goes by equal text, lets ids choose among equals, and names all that is left', () => {
    const comparison = compareDocuments(
      [
        documentOf('same', [at(0, 1)], 'a'),
        documentOf('same', [at(1, 2)], 'b'),
        documentOf('old', [at(0, 1)], 'edited'),
        documentOf('alone', [at(0, 1)], 'ours'),
        documentOf('renamed', [at(0, 1)], 'before'),
      ],
      [
        documentOf('renamed', [], 'after'),
        documentOf('same', [at(1, 2)], 'b'),
        documentOf('same', [at(0, 1)], 'a'),
        documentOf('new', [at(0, 1)], 'edited'),
        documentOf('stranger', [at(0, 1)], 'theirs'),
      ],
    );
    expect(comparison).toMatchObject({ documents: 3, ours: 3, theirs: 2, exact: { matched: 2 } });
    expect(comparison.disagreements).toMatchObject([{ document: 4, kind: 'only-ours' }]);
    expect(comparison.uncompared).toEqual([
      { id: 'edited', document: 2, cause: 'text-differs' },
      { id: 'ours', document: 3, cause: 'only-ours' },
      { id: 'theirs', document: null, cause: 'only-theirs' },
    ]);
  });
});

it('finds as many overlapping pairs as trying every way does', () => {
  const overlap = (a, b) => a.start < b.end && b.start < a.end;
  const most = ([first, ...rest], theirs) => {
    if (!first) return 0;
    const taking = theirs.map((one, index) =>
      overlap(first, one) ? 1 + most(rest, theirs.toSpliced(index, 1)) : 0,
    );
    return Math.max(most(rest, theirs), ...taking);
  };
  const interval = fc.tuple(fc.nat(12), fc.nat(6)).map(([start, more]) => ({ start, end: start + 1 + more }));
  const side = fc.array(interval, { maxLength: 6 });
  const property = fc.property(side, side, (ours, theirs) => {
    const { pairs } = matchOverlapping(ours, theirs);
    expect(pairs).toHaveLength(most(ours, theirs));
    expect(pairs.every(([a, b]) => overlap(a, b))).toBe(true);
    expect(new Set(pairs.flat()).size).toBe(2 * pairs.length);
  });
  fc.assert(property, { seed: 8, numRuns: 500 });
});

const WORDS = 'one two three four';

it("takes the other set's versions, and a second time changes nothing", () => {
  const ours = documentOf(WORDS, [at(0, 2), at(4, 7), at(8, 13, { decision: 'rejected' })]);
  const theirs = documentOf(WORDS, [at(0, 3), at(4, 7, { extractionClass: 'other' }), at(8, 13), at(14, 18)]);
  const { disagreements } = compareSpans(withOtherSet([ours], [theirs], 'other').documents);
  const adopted = disagreements.reduce(adopt, ours);
  expect(adopted.extractions).toHaveLength(4);
  expect(compareSpans(withOtherSet([adopted], [theirs], 'other').documents).disagreements).toEqual([]);
  expect(disagreements.reduce(adopt, adopted)).toBe(adopted);
});
