import { expect, it } from 'vitest';
import { at, documentOf } from '../testing/placed.ts';
import { adopt } from './adoption.ts';
import { compareSpans } from './comparison.ts';
import { withOtherSet } from './pairing.ts';

const TEXT = 'one two three four';

it("takes the other set's versions, and a second time changes nothing", () => {
  const ours = documentOf(TEXT, [at(0, 2), at(4, 7), at(8, 13, { decision: 'rejected' })]);
  const theirs = documentOf(TEXT, [at(0, 3), at(4, 7, { extractionClass: 'other' }), at(8, 13), at(14, 18)]);
  const { disagreements } = compareSpans(withOtherSet([ours], [theirs], 'other').documents);
  const adopted = disagreements.reduce(adopt, ours);
  expect(adopted.extractions).toHaveLength(4);
  expect(compareSpans(withOtherSet([adopted], [theirs], 'other').documents).disagreements).toEqual([]);
  expect(disagreements.reduce(adopt, adopted)).toBe(adopted);
});
