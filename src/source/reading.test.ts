import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asBiString } from '../text/located-string.ts';
import { landmarksOf } from './landmarks.ts';
import { readingOf } from './reading.ts';

test.each([
  '',
  'Plain prose.\r\n\r\nTwo paragraphs of it.',
  'If a < b and b > c, or p<0.05 and n>30.',
  'A List<String> maps to Map<K, V>.',
  'Write to Ann <ann@example.org> or see <https://example.org/>.',
  'R&D; Smith & Sons; AT&T;',
  'WEBVTT is a format for captions.',
  '10:30 --> lunch',
  'One page.\fAnother page.',
])('%j is prose', (text) => {
  expect(readingOf(text)).toBeNull();
});

test('any jumble of syntax gives views that lead back to the source', async () => {
  const piece = fc.constantFrom(
    ...[
      '<p>',
      '</p>',
      '<b',
      '>',
      '<',
      '<!--',
      '-->',
      '<![CDATA[',
      ']]>',
      '<!DOCTYPE a [',
      '<!ENTITY e "&e;">',
    ],
    ...[
      '&e;',
      '&amp;',
      '&#0;',
      '&#x1F600;',
      '<script>',
      '</script>',
      '<td>',
      '"',
      'word',
      '😀',
      '\ud83d',
      ' ',
    ],
    ...['\n', '\r\n', '\n\n', '\f', '1', '2', '\n00:01.000 --> 00:02.000\n', '<00:01.500>', '<c>', '{\\an8}'],
  );
  const texts = fc.tuple(fc.constantFrom('', 'WEBVTT\n\n'), fc.array(piece, { maxLength: 40, size: 'max' }));
  await fc.assert(
    fc.asyncProperty(texts, async ([head, pieces]) => {
      const text = head + pieces.join('');
      const reading = readingOf(text);
      for (const view of reading?.views ?? []) {
        const { original, modified, alignment } = asBiString(view);
        expect(original).toBe(text);
        for (const { index } of modified.matchAll(/w/g)) {
          expect(text.slice(...alignment.originalBounds(index, index + 1))).toBe('w');
        }
      }
      const { startTime = 0, endTime = 0 } = landmarksOf(text, reading)([0, text.length]);
      expect(endTime).toBeGreaterThanOrEqual(startTime);
    }),
    { seed: 7, numRuns: 1500 },
  );
});
