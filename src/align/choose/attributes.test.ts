import { describe, expect, test } from 'vitest';
import { alignDocument } from '../../library/align-document.ts';
import { startsOf } from '../testing/place.ts';

const item = (extractionText, attributes) => ({ extractionText, attributes });
const outcomes = (text, quotes) =>
  alignDocument(text, quotes).map(({ start, reasons }) => [start, ...reasons]);

describe('equal strings', () => {
  const text = 'Ines was given iron. Omar was given iron. Both went home.';
  const [first, second] = startsOf(text, 'iron');

  test('go where their attributes stand, against the order', () => {
    const quotes = [item('iron', { patient: 'Omar' }), item('iron', { patient: 'Ines' })];
    expect(outcomes(text, quotes)).toEqual([[second], [first]]);
  });

  test('are in doubt when nothing tells which has which attributes', () => {
    const quotes = [
      'home',
      item('iron', { form: 'pill' }),
      'Ines',
      item('iron', { form: 'drip' }),
      'Both',
      'Omar',
    ];
    const reasons = alignDocument(text, quotes).map((result) => result.reasons);
    expect([reasons[1], reasons[3]]).toEqual([['ambiguous'], ['ambiguous']]);
  });

  test('may swap places when only their scores differ', () => {
    const quotes = [
      'home',
      item('iron', { score: 0.8 }),
      'Ines',
      item('iron', { score: 0.9 }),
      'Both',
      'Omar',
    ];
    expect(alignDocument(text, quotes).flatMap((result) => result.reasons)).toEqual([]);
  });

  test('find their line among hundreds', () => {
    const lines = Array.from({ length: 300 }, (_, index) => `Lot L${index}: passed\n`).join('');
    const quotes = [250, 17, 133].map((lot) => item('passed', { lot: `L${lot}` }));
    expect(outcomes(lines, quotes)).toEqual(
      [250, 17, 133].map((lot) => [lines.indexOf('passed', lines.indexOf(`L${lot}:`))]),
    );
  });
});

describe('a context', () => {
  const text = 'The ferry left Oban at six. By noon the ferry was back in Oban for coal.';
  const [first, second] = startsOf(text, 'Oban');

  test.each([
    ['context', 'was back in Oban for coal'],
    ['source_sentence', 'By noon the fery was back in Oban for coal.'],
    ['Evidence', 'By noon ... back in Oban'],
  ])('under %j chooses its repeat, and the other is still offered', (key, context) => {
    const [{ start, reasons, candidates }] = alignDocument(text, [item('Oban', { [key]: context })]);
    expect([start, reasons]).toEqual([second, []]);
    expect(candidates.map((candidate) => candidate.start)).toEqual([second, first]);
  });

  test.each([
    ['context', 'no coal was sold on Sundays that winter'],
    ['quote', 'the captain refused to sail'],
    ['context', 'the ferry was not back in Oban for coal'],
  ])('under %j that the source lacks is flagged: %j', (key, context) => {
    expect(outcomes(text, [item('coal', { [key]: context })])[0][1]).toBe('context-not-found');
  });

  test.each([
    { context: 'fuel for the crossing' },
    { context: 'bought by a coalition' },
    { evidence: 'strong' },
    { note: 'coal is a fuel' },
  ])('that only describes is not looked for: %j', (attributes) =>
    expect(outcomes(text, [item('coal', attributes)])).toEqual([[text.indexOf('coal')]]),
  );
});

describe('a page', () => {
  const text = 'Bolts. Total due.\fNuts. Total due.\fPins. Total due.';
  const totals = startsOf(text, 'Total');

  test.each([2, '2', 'p. 2'])('%j chooses its repeat', (page) => {
    expect(outcomes(text, [item('Total', { page })])).toEqual([[totals[1]]]);
  });

  test('is counted as the rest of the list counts it', () => {
    const quotes = [item('Total', { page: 42 }), item('Bolts', { page: 41 }), item('Pins', { page: 43 })];
    expect(outcomes(text, quotes)[0]).toEqual([totals[1]]);
  });

  test('that lacks the quote leaves the choice open', () => {
    expect(outcomes(text, [item('Total', { page: 9 })])[0][1]).toBe('ambiguous');
  });
});
