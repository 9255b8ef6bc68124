import { expect, test } from 'vitest';
import { findAll } from './find.ts';

test.each([
  ['case, without shifting offsets', 'İİ Dock dock', 'DOCK', [3, 7, 8, 12]],
  ['white space', 'spare\r\n  wheel', 'spare wheel', [0, 14]],
  ['the style of quotes', 'Tybalt’s “cat”', 'tybalt\'s "cat"', [0, 14]],
  ['how an accent is stored', 'cafe\u0301 caf\u00e9', 'caf\u00e9', [0, 5, 6, 10]],
  ['accents that the query lacks', 'Müller, Łódź, Ærø', 'muller, lodz, æro', [0, 17]],
  ['accents that the text lacks', 'Creme brulee', 'crème brûlée', [0, 12]],
  ['no mark that makes another letter', 'かき がき', 'かき', [0, 2]],
])('ignores %s', (_, text, query, edges) => {
  expect([...findAll(text, query)]).toEqual(edges);
});

test('takes a pattern’s signs literally, and finds nothing for an empty query', () => {
  expect([...findAll('1x5 1.5 (a|b)* \\', '1.5 (a|b)* \\')]).toEqual([4, 16]);
  expect([...findAll('a b', ' ')]).toEqual([]);
});
