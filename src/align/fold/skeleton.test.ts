import { expect, test } from 'vitest';
import { Skeleton } from './skeleton.ts';

test.each([
  ['The ﬁre!', 'thefire'],
  ['İstanbul, Straße', 'istanbulstrasse'],
  ['Łódź Œuvre', 'lodzoeuvre'],
  ['ＡＢＣ１２ ٣٤', 'abc1234'],
  ['مُحَمَّـد', 'محمد'],
  ['ไม่ใช่', 'ไม่ใช่'],
  ['𝐁old 𠮷 \ud842', 'bold𠮷'],
  ['한국', '한국'.normalize('NFD')],
  ['ﬃ', 'ffi'],
])('%j folds to %j', (text, folded) => {
  const skeleton = new Skeleton(text);
  expect(skeleton.spell(0, skeleton.length)).toBe(folded);
});

test('units lead back to whole characters', () => {
  const skeleton = new Skeleton('ﬁ 𠮷e\u0301!');
  expect([skeleton.boundsOf(1, 2), skeleton.boundsOf(2, 3), skeleton.boundsOf(4, 5)]).toEqual([
    [0, 1],
    [2, 4],
    [4, 6],
  ]);
  expect([skeleton.gapBefore(2), skeleton.gapBefore(5)]).toEqual([' ', '!']);
});
