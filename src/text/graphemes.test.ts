import { expect, test } from 'vitest';
import { graphemesOf, isSureBoundary } from './graphemes.ts';
import { awkwardText, check } from './testing/arbitraries.ts';

const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });
const segmented = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);

test('graphemes are those of the whole text, however it is cut to be read', () => {
  check(awkwardText, (text) => {
    expect(graphemesOf(text)).toEqual(segmented(text));
  });
  for (const text of [
    `a${'🇩🇪'.repeat(100)}`,
    '👩‍👩‍👧'.repeat(50),
    `e${'\u0301'.repeat(600)}x`,
    'क्षि'.repeat(90),
  ]) {
    expect(graphemesOf(text)).toEqual(segmented(text));
  }
});

test('no character that is taken to stand alone holds on to a neighbour', () => {
  const alone = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).filter(
    (unit) => isSureBoundary(`a${unit}`, 1) && !/\p{sc=Han}/u.test(unit),
  );
  expect(alone.filter((unit) => segmented(`a${unit}${unit}a`).length !== 4)).toEqual([]);
});
