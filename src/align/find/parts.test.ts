import { expect, test } from 'vitest';
import { BiString } from '../../text/bistring.ts';
import { LocatedString } from '../../text/located-string.ts';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { Aligner } from '../aligner.ts';
import { placeOne } from '../testing/place.ts';

const TEXT =
  'The barge left at dawn. Two clerks from the customs house had counted every crate twice. The cargo reached Ghent by noon.';
const textsOf = (text, { parts }) => parts?.map(({ start, end }) => text.slice(start, end));

test.each([
  ['The barge left ... by noon.', ['The barge left', 'by noon.']],
  ['barge -> customs house -> Ghent', ['barge', 'customs house', 'Ghent']],
  [
    'The barge left at dawn. The cargo reached Ghent by noon.',
    ['The barge left at dawn.', 'The cargo reached Ghent by noon.'],
  ],
  ['The barge left at dawn … Two clerks', undefined],
  ['Two clerks from the house had counted every crate', undefined],
])('%j keeps its parts', (quote, parts) => {
  const result = placeOne(TEXT, quote);
  expect(result.start).not.toBeNull();
  expect(textsOf(TEXT, result)).toEqual(parts);
});

test('sentences from paragraphs apart are joined', () => {
  const text = `The barge left at dawn.\n\n${'Rain fell all day on the quay. '.repeat(40)}\n\nIt was back in May.`;
  const result = placeOne(text, 'The barge left at dawn. It was back in May.');
  expect(textsOf(text, result)).toEqual(['The barge left at dawn.', 'It was back in May.']);
});

test('parts that were found in a reading index the source', () => {
  const html = TEXT.replace('Two', '<b>Two</b>');
  const reading = LocatedString.fromBiString(new BiString(html).replace(/<[^>]*>/g, ''));
  const result = placeOne(reading, 'The barge left at dawn. The cargo reached Ghent at noon.');
  expect(textsOf(html, result)).toEqual(['The barge left at dawn.', 'The cargo reached Ghent by noon.']);
});

test('supplied fragments are exact if they hold the text, and are searched for if not', () => {
  const place = (suppliedParts) =>
    new Aligner('left and right lung').align(
      [{ extractionText: 'left lung', start: 0, end: 19, suppliedParts }],
      {
        options: DEFAULT_OPTIONS,
      },
    ).placements[0];
  expect(
    place([
      [0, 4],
      [15, 19],
    ]),
  ).toMatchObject({
    status: 'exact',
    reasons: [],
    parts: [
      { start: 0, end: 4 },
      { start: 15, end: 19 },
    ],
  });
  expect(
    place([
      [0, 3],
      [9, 19],
    ]).reasons,
  ).not.toEqual([]);
});
