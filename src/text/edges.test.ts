import { expect, test } from 'vitest';
import { snapToGraphemes, snapToWords, stepEdge } from './edges.ts';
import { graphemesOf } from './graphemes.ts';
import { anyRange, awkwardText, check, within } from './testing/arbitraries.ts';

function snapped(marked) {
  const text = marked.replace(/[[\]]/g, '');
  const [start, end] = snapToWords(text, [marked.indexOf('['), marked.indexOf(']') - 1]);
  return `${text.slice(0, start)}[${text.slice(start, end)}]${text.slice(end)}`;
}

/** Every place at which an edge stops, from one end of the text to the other. */
function stops(text, edge, direction, by) {
  const found = [direction > 0 ? 0 : text.length];
  for (;;) {
    const next = stepEdge(text, found.at(-1), edge, direction, by);
    if (next === found.at(-1)) return found;
    found.push(next);
  }
}

test.each([
  ['takes ibu[profen da]ily.', 'takes [ibuprofen daily].'],
  ['takes[ aspirin\n]daily', 'takes [aspirin]\ndaily'],
  ["[Jo]hn's", "[John]'s"],
  ['of 1.[5] mg', 'of [1.5] mg'],
  ['wo[]rd', '[word]'],
  ['a[  ]b', 'a[]  b'],
  ['我在[北京]工作', '我在[北京]工作'],
  ['ฉันกิ[นข]้าว', 'ฉันกิ[นข้]าว'],
])('%s snaps to words', (marked, expected) => expect(snapped(marked)).toBe(expected));

test('snapping deep in a long text is as it is in a short one', () => {
  const filler = 'lorem ipsum '.repeat(500);
  expect(snapped(`${filler}as[pir]in ${filler}`)).toBe(`${filler}[aspirin] ${filler}`);
  expect(snapToGraphemes('🇩🇪'.repeat(100), [202, 203])).toEqual([200, 204]);
});

test('by graphemes, edges snap and step to the boundaries that a reader sees', () => {
  check(awkwardText, anyRange, (text, range) => {
    const boundaries = graphemesOf(text).reduce((ends, { length }) => [...ends, ends.at(-1) + length], [0]);
    const [start, end] = within(range, text.length);
    const expected = [boundaries.findLast((at) => at <= start), boundaries.find((at) => at >= end)];
    expect(snapToGraphemes(text, [start, end])).toEqual(expected);
    expect(stops(text, 'end', 1, 'grapheme')).toEqual(boundaries);
    expect(stops(text, 'start', -1, 'grapheme')).toEqual(boundaries.toReversed());
  });
});

test('by words, a start stops at starts and an end at ends', () => {
  expect(stops(' one, two ', 'start', 1, 'word')).toEqual([0, 1, 4, 6]);
  expect(stops(' one, two ', 'end', -1, 'word')).toEqual([10, 9, 5, 4]);
  expect(stops(`a${' '.repeat(1000)}bc`, 'end', 1, 'word')).toEqual([0, 1, 1003]);
  expect(stops(`ab${' '.repeat(1000)}c`, 'start', -1, 'word')).toEqual([1003, 1002, 0]);
});

test('a step by words never stops inside a grapheme, and never goes the wrong way', () => {
  check(awkwardText, anyRange, (text, range) => {
    const [offset] = snapToGraphemes(text, within(range, text.length));
    for (const edge of ['start', 'end']) {
      for (const direction of [1, -1]) {
        const next = stepEdge(text, offset, edge, direction, 'word');
        expect(snapToGraphemes(text, [next, next])).toEqual([next, next]);
        expect((next - offset) * direction >= 0).toBe(true);
      }
    }
  });
});
