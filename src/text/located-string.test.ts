import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BiString } from './bistring.ts';
import { asBiString, LocatedString, timesOf } from './located-string.ts';
import { anyRange, apply, awkwardText, check, rewrite, within } from './testing/arbitraries.ts';
import { naiveCounts } from './testing/naive-counts.ts';

const follow = (text, change, times) => LocatedString.fromBiString(change(new BiString(text)), times);
const stripTags = (text) => text.replace(/<.*?>/g, '');
const throughJson = (located, changes) =>
  LocatedString.fromJSON({ ...JSON.parse(JSON.stringify(located)), ...changes });

const offsetsOf = (located) =>
  [...located.content].map((_, at) => [
    located.startReferenceOffsetsForContentOffset(at),
    located.endReferenceOffsetsForContentOffset(at),
  ]);
const places = (located) =>
  offsetsOf(located)
    .map(([start, end]) => `${start.char}-${end.char}`)
    .join(' ');
const regions = (located) =>
  located.characterRegions
    .map((r) => `${r.contentStart}-${r.contentEnd}:${r.referenceStart.char}-${r.referenceEnd.char}`)
    .join(' ');

/** A transformed text with some content, and an inclusive range of that content. */
const withRange = fc
  .tuple(awkwardText, fc.array(rewrite, { maxLength: 3 }), anyRange)
  .map(([text, changes, range]) => {
    const times = [{ start: 0, end: 0, startTime: 1, endTime: 2 }];
    return [follow(`${text}x`, (start) => changes.reduce(apply, start), times), range];
  })
  .filter(([{ content }]) => content !== '')
  .map(([located, range]) => {
    const [start, end] = within(range, [...located.content].length - 1);
    return [located, { start, end }];
  });

describe('offsets', () => {
  test('agree with a naive count', () => {
    check(awkwardText, (text) => {
      const counts = naiveCounts(text);
      const expected = counts.slice(0, -1).map(({ utf8, edt }, char) => [
        { char, byte: utf8, edt },
        { char, byte: counts[char + 1].utf8 - 1, edt },
      ]);
      expect(offsetsOf(LocatedString.fromReferenceString(text))).toStrictEqual(expected);
    });
  });

  test.each([
    ['a<b>c\r\nd', '01111223'],
    ['a<b<i>c', '0123333'],
    ['<a<b>c>d>', '000000001'],
  ])('EDT skips tags and carriage returns in %j', (text, expected) => {
    expect(
      offsetsOf(LocatedString.fromReferenceString(text))
        .map(([{ edt }]) => edt)
        .join(''),
    ).toBe(expected);
  });

  test('a replacement covers all that it replaced, and an insertion attaches to a neighbour', () => {
    expect(places(follow('😀&amp;b', (text) => text.replace('&amp;', 'and')))).toBe('0-0 1-5 1-5 1-5 6-6');
    expect(places(follow(' ab ', (text) => text.trim().padStart(4).padEnd(5)))).toBe('1-1 1-1 1-1 2-2 2-2');
    expect(places(follow('ab', (text) => text.replace('ab', '').padEnd(1)))).toBe('0-0');
  });

  test('times come from the range that holds the character, and are else absent', () => {
    const times = [
      { start: 5, end: 6, startTime: 3, endTime: 4.5 },
      { start: 0, end: 2, startTime: 1, endTime: 2 },
    ];
    const located = follow('😀hi, yo', (text) => text.replace(',', ''), times);
    expect(located.referenceBounds).toEqual({
      start: { char: 0, byte: 0, edt: 0, time: 1 },
      end: { char: 6, byte: 9, edt: 6, time: 4.5 },
    });
    expect(located.startReferenceOffsetsForContentOffset(3)).not.toHaveProperty('time');
    expect(timesOf(located, [3, 7])).toEqual({ startTime: 1, endTime: 4.5 });
    expect(timesOf(located, [4, 6])).toBeNull();
  });
});

describe('substrings', () => {
  const located = follow('<b>Größe</b> 😀!', stripTags);

  test('go by content or by reference offsets', () => {
    expect(located.contentLocatedSubstringByContentOffsets({ start: 4, end: 6 }).content).toBe('e 😀');
    expect(located.referenceSubstringByContentOffsets({ start: 4, end: 6 })).toBe('e</b> 😀');
    expect(located.contentSubstringByReferenceOffsets({ start: 1, end: 9 })).toBe('Größe');
    expect(located.contentSubstringByReferenceOffsets(located.referenceBounds)).toBe(located.content);
    expect(located.contentLocatedSubstringByReferenceOffsets({ start: 8, end: 11 })).toMatchObject({
      content: '',
      referenceBounds: null,
      characterRegions: [],
    });
  });

  test('keep the reference and every offset, and are contained exactly', () => {
    check(withRange, ([whole, range]) => {
      const part = whole.contentLocatedSubstringByContentOffsets(range);
      expect(part.referenceString).toBe(whole.referenceString);
      expect(offsetsOf(part)).toEqual(offsetsOf(whole).slice(range.start, range.end + 1));
      expect(whole.containsExactly(part)).toBe(true);
      expect(
        whole.contentLocatedSubstringByReferenceOffsets(part.referenceBounds).containsExactly(part),
      ).toBe(true);
      expect(asBiString(part)).toMatchObject({ original: whole.referenceString, modified: part.content });
    });
  });

  test('the same content from another place, or with other bytes or times, is another string', () => {
    const at = (text, start) =>
      LocatedString.fromReferenceString(text).contentLocatedSubstringByContentOffsets({ start, end: start });
    expect(at('aa', 0).equals(at('aa', 1))).toBe(false);
    expect(at('aa', 0).containsExactly(at('aa', 1))).toBe(false);
    expect(at('éa', 1).equals(at('ea', 1))).toBe(false);
    expect(at('ba', 1).equals(at('ea!', 1))).toBe(true);
    expect(at('a', 0).equals(follow('a', stripTags, [{ start: 0, end: 0, startTime: 0, endTime: 1 }]))).toBe(
      false,
    );
  });

  test('asBiString gives the transformation back', () => {
    expect(asBiString(follow('<i>é</i>', stripTags))).toEqual(stripTags(new BiString('<i>é</i>')));
    const part = asBiString(located.contentLocatedSubstringByContentOffsets({ start: 6, end: 7 }));
    expect(part.alignment.originalBounds(2, 3)).toEqual([15, 16]);
  });
});

describe('regions', () => {
  test('like neighbours are merged', () => {
    expect(regions(LocatedString.fromReferenceString('a😀é'))).toBe('0-2:0-2');
    expect(regions(follow('ab<i>cßßd', (text) => stripTags(text).toUpperCase()))).toBe(
      '0-1:0-1 2-2:5-5 3-4:6-6 5-6:7-7 7-7:8-8',
    );
    expect(regions(follow('a😀c', (text) => text.replace('😀', 'b')))).toBe('0-2:0-2');
  });

  test('cover the content without gaps, and agree with their characters', () => {
    check(withRange, ([whole, range]) => {
      const part = whole.contentLocatedSubstringByContentOffsets(range);
      const offsets = offsetsOf(part);
      let next = 0;
      for (const { contentStart, contentEnd, referenceStart, referenceEnd } of part.characterRegions) {
        expect(contentStart).toBe(next);
        expect([referenceStart, referenceEnd]).toEqual([offsets[contentStart][0], offsets[contentEnd][1]]);
        next = contentEnd + 1;
      }
      expect(next).toBe(offsets.length);
    });
  });
});

describe('JSON', () => {
  test('round-trips, with or without the reference', () => {
    check(withRange, ([whole, range]) => {
      const part = whole.contentLocatedSubstringByContentOffsets(range);
      expect(throughJson(part).toJSON()).toEqual(part.toJSON());
      const bare = throughJson(throughJson(part, { referenceString: undefined }));
      expect(offsetsOf(bare)).toEqual(offsetsOf(part));
      expect(bare.equals(part)).toBe(true);
      expect(bare.referenceSubstringByContentOffsets({ start: 0, end: 0 })).toBeUndefined();
    });
  });
});

const abc = LocatedString.fromReferenceString('abc');
const timed = (...ranges) =>
  follow(
    'abc',
    stripTags,
    ranges.map(([start, end, endTime = 1]) => ({ start, end, startTime: 0, endTime })),
  );

test.each([
  [() => abc.startReferenceOffsetsForContentOffset(3), /Content offset 3 is out of range.*0 to 2/],
  [() => abc.contentLocatedSubstringByContentOffsets({ start: 2, end: 1 }), /start 2 is after its end 1/],
  [() => abc.contentSubstringByReferenceOffsets({ start: 0, end: 3 }), /Reference range end 3/],
  [() => abc.referenceSubstringByContentOffsets([0, 1]), /must be an object \{start, end\}/],
  [() => follow('', (text) => text.padEnd(1)).referenceBounds, /reference is empty/],
  [() => timed([0, 3]), /Timed range 0: end 3 is out of range/],
  [() => timed([0, 1], [1, 2]), /Two timed ranges hold offset 1/],
  [() => timed([0, 1, -1]), /cannot last from 0 to -1/],
  [() => LocatedString.fromJSON({}), /"content" must be a string/],
  [() => throughJson(abc, { chars: [[1]] }), /"chars" must be a list of runs/],
  [() => throughJson(abc, { referenceString: 'ab' }), /must span the reference's 2 characters/],
  [() => throughJson(abc, { content: 'abcd' }), /Content end 4 is out of range/],
])('an error says what is wrong: %#', (act, message) => expect(act).toThrow(message));
