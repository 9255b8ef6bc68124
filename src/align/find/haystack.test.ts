import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Skeleton } from '../fold/skeleton.ts';
import { startsOf } from '../testing/place.ts';
import { Haystack } from './haystack.ts';

test('the index finds what a scan finds', () => {
  const letters = (constraints) => fc.string({ unit: fc.constantFrom('a', 'b', 'я', '茶'), ...constraints });
  fc.assert(
    fc.property(
      letters({ maxLength: 300, size: 'max' }),
      letters({ minLength: 1, maxLength: 6 }),
      (text, needle) => {
        const { positions } = new Haystack(text).occurrences(new Skeleton(needle), 0, needle.length);
        expect(positions).toEqual(startsOf(text, needle));
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});
