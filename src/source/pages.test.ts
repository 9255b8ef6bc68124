import { expect, test } from 'vitest';
import { landmarksOf } from './landmarks.ts';
import { rawOfSeen, seen } from './testing/seen.ts';

const paged = (...pages) => pages.map((page) => `${page}\n\f`).join('');
const BODY = paged('one', 'two', 'three');

test.each([
  [
    'a header and a footer',
    paged(...['one', 'two', 'three'].map((body, n) => `Survey 2031\n${body}\nPage ${n + 1} of 3`)),
  ],
  ['numbers that start late', paged('one\n- 41 -', 'two\n- 42 -', 'three\n- 43 -')],
  ['roman numbers', paged('one\niii', 'two\niv', 'three\nv')],
  ['a number that changes sides', paged('8 Survey 2031\none', 'Survey 2031 9\ntwo', '10 Survey 2031\nthree')],
  ["a chapter's first page", paged('7\none', 'Tides 8\ntwo', 'Tides 9\nthree')],
  ['a lone number', paged('one', 'two\n2', 'three')],
])('drops %s', async (_, text) => {
  expect(await seen(text)).toEqual([BODY]);
});

test('drops headers that differ between left and right', async () => {
  const text = paged('Lee\none', 'Tides\ntwo', 'Lee\nthree', 'Tides\nfour');
  expect(await seen(text)).toEqual([BODY + paged('four')]);
});

test('keeps the rows of a table that runs over pages', async () => {
  expect(await seen(paged('Depths\n12 6.5\n13 7.5', '14 3.2\n17 9.1', '25 4.4\n71'))).toEqual([]);
});

test('a quote runs over a footer and a header, and in a second view over footnotes', async () => {
  const text = paged('Survey\n\nThe quay1 was\n\n1 Of granite.\n\n1', 'Survey\n\nrebuilt.\n\n2');
  expect(await rawOfSeen(text, 'was\n\frebuilt', 1)).toBe('was\n\n1 Of granite.\n\n1\n\fSurvey\n\nrebuilt');
  expect(await rawOfSeen(text, 'Of granite')).toBe('Of granite');
});

test('a span has the page of its first letter', () => {
  const landmarks = landmarksOf('ab\n\f\fcd\n\f', null);
  expect([landmarks([0, 7]), landmarks([2, 7]), landmarks([5, 7])]).toEqual([
    { page: 1 },
    { page: 3 },
    { page: 3 },
  ]);
  expect(landmarksOf('no pages', null)([0, 2])).toEqual({});
});
