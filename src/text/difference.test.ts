import { expect, test } from 'vitest';
import { difference } from './difference.ts';
import { awkwardText, check } from './testing/arbitraries.ts';

test.each([
  ['ibuprofen', 'ibuprofin', 'ibuprof[e>i]n'],
  ['the red car', 'the blue car', 'the [red>blue] car'],
  ['takes aspirin', 'takes no aspirin', 'takes[> no] aspirin'],
  ['takes aspirin daily', 'takes aspirin', 'takes aspirin[ daily>]'],
  ['a big red car', 'a small blue car', 'a [big red>small blue] car'],
  ['12500 mg', '12600 mg', '[12500>12600] mg'],
  ['Café noir', 'cafe noir', '[C>c]af[é>e] noir'],
  ['health care', 'healthcare', 'health[ >]care'],
  ['severe headaches', 'severe chronic headache', 'severe[> chronic] headache[s>]'],
  ['我在北京工作', '我在南京工作', '我在[北>南]京工作'],
  [
    'cook it, wash up, do the cleaning',
    'do the cleaning and then rest well',
    '[cook it, wash up, >]do the cleaning[> and then rest well]',
  ],
  ['same', 'same', 'same'],
  ['', 'new', '[>new]'],
])('%s against %s', (a, b, expected) => {
  expect(
    difference(a, b)
      .map((piece) => (piece.same ? piece.a : `[${piece.a}>${piece.b}]`))
      .join(''),
  ).toBe(expected);
});

test('the pieces join up to both strings, and say truly whether they are the same', () => {
  check(awkwardText, awkwardText, awkwardText, (shared, one, other) => {
    const pieces = difference(one + shared, shared + other);
    expect(pieces.map(({ a }) => a).join('')).toBe(one + shared);
    expect(pieces.map(({ b }) => b).join('')).toBe(shared + other);
    expect(pieces.filter(({ a, b, same }) => same !== (a === b))).toEqual([]);
  });
});
