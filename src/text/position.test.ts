import { expect, test } from 'vitest';
import { LineIndex, offsetToPosition } from './position.ts';

test('LF, CRLF and CR each end one line', () => {
  const index = new LineIndex('a\nb\r\nc\rd\n');
  expect([...index.starts]).toEqual([0, 2, 5, 7, 9]);
  const written = [0, 1, 2, 3, 4, 5, 7, 9]
    .map((offset) => index.positionOf(offset))
    .map(({ line, column }) => `${line}:${column}`);
  expect(written.join(' ')).toBe('1:1 1:2 2:1 2:2 2:3 3:1 4:1 5:1');
});

test('both ends get a line and a column, in whichever source is asked about', () => {
  expect(offsetToPosition('ab\n😀c', [1, 5])).toEqual({
    start: { line: 1, column: 2, offset: 1 },
    end: { line: 2, column: 3, offset: 5 },
  });
  expect(offsetToPosition('abcdef', [1, 5]).end).toEqual({ line: 1, column: 6, offset: 5 });
  expect(offsetToPosition('', [0, 0]).end).toEqual({ line: 1, column: 1, offset: 0 });
});

test('an offset outside the source is refused', () => {
  expect(() => offsetToPosition('ab', [0, 3])).toThrow(/end 3 is out of range/);
  expect(() => new LineIndex('ab').positionOf(-1)).toThrow(/Offset -1/);
});
