import { expect, test } from 'vitest';
import { tellingDifference } from './comparison.tsx';

const marked = (a, b) =>
  tellingDifference(a, b).flatMap((piece) => (piece.same ? [] : [[piece.a.trim(), piece.b.trim()]]));

test('case is marked only when nothing else differs', () => {
  expect(marked('İZMİR and OSLO', 'İzmİr and not Oslo')).toEqual([['', 'not']]);
  expect(marked('Oslo', 'oslo')).toEqual([['O', 'o']]);
});

test('the pieces join up to both strings as they were', () => {
  const pieces = tellingDifference('İSTANBUL 12', 'istanbul 13');
  expect(['a', 'b'].map((side) => pieces.map((piece) => piece[side]).join(''))).toEqual([
    'İSTANBUL 12',
    'istanbul 13',
  ]);
});
