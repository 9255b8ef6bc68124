import { expect, test } from 'vitest';
import { spliceRaw, withEditApplied } from './raw-text-area.tsx';

test.each([
  ['typing', 'a\nbX\nc\nd', 'a\r\nbX\r\nc\rd'],
  ['deleting a line end', 'ab\nc\nd', 'ab\r\nc\rd'],
  ['typing at the start of a line', 'a\nXb\nc\nd', 'a\r\nXb\r\nc\rd'],
  ['clearing', '', ''],
])('%s leaves the other line ends as they were', (_, edited, expected) => {
  expect(withEditApplied('a\r\nb\r\nc\rd', edited)).toBe(expected);
});

test('a paste replaces what the text area shows as selected', () => {
  expect(spliceRaw('a\r\nb\r\nc', [2, 4], 'x\r\n')).toBe('a\r\nx\r\nc');
});
