import { describe, expect, test } from 'vitest';
import { alignDocument } from '../../library/align-document.ts';
import { placeOne, startsOf } from '../testing/place.ts';

const LOG = 'The valve leaked. We shut the pump, swapped the valve, drained the tank, then tested the valve.';
const [FIRST, SECOND, THIRD] = startsOf(LOG, 'valve');
const outcomes = (text, quotes) =>
  alignDocument(text, quotes).map(({ start, reasons }) => [start, ...reasons]);

test('identical quotes take one occurrence each, in order', () => {
  expect(outcomes(LOG, ['valve', 'valve', 'valve'])).toEqual([[FIRST], [SECOND], [THIRD]]);
});

test('its neighbours tell which occurrence a quote means', () => {
  expect(
    alignDocument(LOG, ['leaked', 'shut', 'pump', 'valve', 'drained', 'tank', 'tested'])[3],
  ).toMatchObject({ start: SECOND, reasons: [] });
});

test('a lone repeat is ambiguous, and offers the others', () => {
  const { start, reasons, confidence, candidates } = placeOne(LOG, 'valve');
  expect([start, reasons]).toEqual([FIRST, ['ambiguous']]);
  expect(confidence).toBeLessThan(0.6);
  expect(candidates.map((candidate) => candidate.start).sort()).toEqual([FIRST, SECOND, THIRD].sort());
});

test('a repeat beyond the supply stays placed, as a duplicate', () => {
  expect(outcomes('The carpet in the car.', ['car', 'car'])).toEqual([[18], [18, 'duplicate']]);
  const reasons = alignDocument(LOG, Array(4).fill('valve')).map((result) =>
    result.reasons.includes('duplicate'),
  );
  expect(reasons.filter(Boolean)).toHaveLength(1);
});

test('two classes may share the only occurrence', () => {
  const quotes = ['part', 'fault'].map((extractionClass) => ({ extractionText: 'pump', extractionClass }));
  expect(outcomes(LOG, quotes)).toEqual([[30], [30]]);
});

test('a place inside another quote is the less likely, but is allowed', () => {
  expect(alignDocument('Breast cancer is a cancer.', ['cancer', 'Breast cancer'])[0].start).toBe(19);
  expect(outcomes('The cold water pump room', ['cold water', 'cold water pump', 'pump room'])).toEqual([
    [4],
    [4],
    [15],
  ]);
});

test('the same case is preferred', () => {
  expect(placeOne('We may leave in May or so.', 'May').start).toBe(16);
});

describe('an occurrence index', () => {
  const nth = (occurrenceIndex) => ({ extractionText: 'valve', occurrenceIndex });

  test('is obeyed against the order and against offsets', () => {
    expect(outcomes(LOG, [nth(2), 'pump', { ...nth(1), start: FIRST, end: FIRST + 5 }])).toEqual([
      [THIRD],
      [30],
      [SECOND],
    ]);
  });

  test('leaves the other occurrences to the other quotes', () => {
    expect(outcomes(LOG, ['valve', 'valve', nth(0)]).map(([start]) => start)).toEqual([SECOND, THIRD, FIRST]);
  });

  test('past the last finds nothing', () => {
    expect(outcomes(LOG, [nth(3)])).toEqual([[null, 'not-found']]);
  });
});

describe('with more occurrences than the chain can weigh', () => {
  const text = 'one more '.repeat(3000);

  test('as many quotes take them all', () => {
    expect(outcomes(text, Array(3000).fill('more'))).toEqual(startsOf(text, 'more').map((start) => [start]));
  });

  test.each([500, 2999])('%d quotes take different ones, and most are in doubt', (count) => {
    const results = alignDocument(text, Array(count).fill('more'));
    expect(new Set(results.map((result) => result.start)).size).toBe(count);
    expect(results.filter((result) => result.needsReview).length).toBeGreaterThan(count / 2);
  });
});
