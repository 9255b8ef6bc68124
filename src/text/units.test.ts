import { expect, test } from 'vitest';
import { anyRange, awkwardText, check, within } from './testing/arbitraries.ts';
import { naiveCounts } from './testing/naive-counts.ts';
import { OFFSET_UNITS, OffsetConverter } from './units.ts';

test('each unit agrees with a naive count, there and back', () => {
  check(awkwardText, anyRange, (text, range) => {
    const counts = naiveCounts(text);
    const ends = within(range, counts.length - 1);
    const inUnit = (unit) => ends.map((end) => counts[end][unit]);
    const converter = new OffsetConverter(text);
    for (const unit of OFFSET_UNITS) {
      expect(converter.toUnit(inUnit('utf16'), unit)).toEqual(inUnit(unit));
      if (unit !== 'edt') expect(converter.fromUnit(inUnit(unit), unit)).toEqual(inUnit('utf16'));
    }
  });
});

test.each([
  [[0, 2], 'utf16'],
  [[2, 2], 'utf16'],
  [[2, 5], 'utf8'],
  [[0, 4], 'codepoint'],
  [[-1, 1], 'utf8'],
  [[2, 1], 'codepoint'],
  [[0, 0.5], 'utf16'],
])('%j in %s is no range of the text', (bounds, unit) => {
  expect(new OffsetConverter('a😀b').fromUnit(bounds, unit)).toBeNull();
});

test('half a character counts as the whole, and a range past the end is refused', () => {
  expect(new OffsetConverter('a😀b').toUnit([2, 4], 'utf8')).toEqual([1, 6]);
  expect(() => new OffsetConverter('ab').toUnit([0, 3], 'utf16')).toThrow(/end 3 is out of range/);
});
