import { describe, expect, test } from 'vitest';
import { Aligner } from '../aligner.ts';
import { describeAudit, sumAudits } from './audit.ts';
import { startsOf } from '../testing/place.ts';
import { DEFAULT_OPTIONS } from '../../model/options.ts';

function align(text, rows, options) {
  const quotes = rows.map(([extractionText, start, end, extractionClass]) => ({
    extractionText,
    start,
    end,
    extractionClass,
  }));
  const { placements, audit } = new Aligner(text).align(quotes, {
    options: { ...DEFAULT_OPTIONS, ...options },
  });
  return {
    placements,
    outcomes: placements.map(({ start, reasons }) => [start, ...reasons]),
    said: describeAudit(audit),
  };
}

describe('a convention', () => {
  const text = '📦 box\r\nand café box';

  test.each([
    [11, 15, 16, 19, null],
    [12, 16, 17, 20, '2 offsets were counted in UTF-16 and were converted.'],
    [14, 19, 20, 23, '2 offsets were counted in bytes and were converted.'],
    [11, 14, 16, 18, '2 offsets were counted with inclusive ends and were converted.'],
    [10, 14, 15, 18, '2 offsets were counted with one character for each line end and were converted.'],
    [
      15,
      19,
      21,
      23,
      '2 offsets were counted in bytes and from 1 and with inclusive ends and were converted.',
    ],
  ])('is found for %d–%d and %d–%d', (a, b, c, d, sentence) => {
    const { outcomes, said } = align(text, [
      ['café', a, b],
      ['box', c, d],
    ]);
    expect(outcomes).toEqual([[12], [17]]);
    expect(said).toBe(sentence);
  });
});

test.each([
  [', ', 3, []],
  [' ', 4, []],
  ['{}', 14, []],
  ['car', 5, ['meaning-differs']],
])('a span of %j that slices verbatim keeps its place', (quote, start, reasons) => {
  const { outcomes } = align('car, carpet,  {} car', [[quote, start, start + quote.length]]);
  expect(outcomes).toEqual([[start, ...reasons]]);
});

describe('in a log', () => {
  const text =
    'The valve leaked. We shut the pump, swapped the valve, drained the tank, then tested the valve.';
  const [first, second, third] = startsOf(text, 'valve');
  const at = (quote, start = text.indexOf(quote), label) => [quote, start, start + quote.length, label];

  test('a wrong offset is a hint', () => {
    const { outcomes, said } = align(text, [at('pump'), at('tank'), at('valve', third - 3)]);
    expect(outcomes[2]).toEqual([third]);
    expect(said).toBe('1 offset did not match and was placed again.');
  });

  test('repeats piled on the first occurrence are spread and flagged', () => {
    const { outcomes, said } = align(text, [at('valve'), at('pump'), at('valve'), at('tank'), at('valve')]);
    expect([outcomes[0], outcomes[2], outcomes[4]]).toEqual([
      [first],
      [second, 'ambiguous'],
      [third, 'ambiguous'],
    ]);
    expect(said).toBe("2 offsets repeated another's place and were placed again.");
  });

  test('a first occurrence that breaks the order is flagged', () => {
    expect(align(text, [at('pump'), at('valve'), at('tank')]).outcomes[1]).toEqual([first, 'ambiguous']);
  });

  test('a second class on the same repeat keeps its place, flagged', () => {
    expect(align(text, [at('valve', first, 'a'), at('valve', first, 'b')]).outcomes).toEqual([
      [first],
      [first, 'ambiguous'],
    ]);
  });

  test('a repeat that holds among guesses is flagged', () => {
    const guesses = [at('leaked', 3), at('shut', 11), at('pump', 41), at('valve', second), at('tank', 55)];
    expect(align(text, guesses).outcomes[3]).toEqual([second, 'ambiguous']);
  });

  test('a doubted one of many repeats is offered the places where the list had come to', () => {
    const long = Array.from({ length: 30 }, (_, line) => `The valve in bay${line} held.`).join('\n');
    const bay = long.indexOf('bay20');
    const rows = [at('valve', 4, 'a'), at('bay20', bay), at('valve', 4, 'b')];
    const { candidates } = align(long, rows).placements[2];
    expect(candidates.slice(0, 2).map(({ start }) => start)).toEqual([4, long.indexOf('valve', bay)]);
  });

  test('offsets can be ignored', () => {
    const { outcomes, said } = align(text, [at('valve', third)], { ignoreOffsets: true });
    expect([outcomes, said]).toEqual([[[first, 'ambiguous']], null]);
  });

  test('the offsets of what is not found are offered', () => {
    expect(align(text, [['a failure', 10, 16]]).placements[0].candidates).toMatchObject([
      { start: 10, end: 16 },
    ]);
  });

  test.each([
    [-5, 2],
    [1e9, 1e9 + 4],
    [34, 30],
    [1.5, 2.5],
    [NaN, NaN],
    [30, null],
  ])('offsets %d and %d do no harm', (start, end) => {
    expect(align(text, [['pump', start, end]]).outcomes).toEqual([[30]]);
  });
});

test('audits add up to one sentence', () => {
  const audit = (counts) => ({ ...sumAudits([]), ...counts });
  const audits = [
    audit({ converted: 200, deviations: { utf16: 200 } }),
    audit({ converted: 12, mismatched: 14, deviations: { utf16: 12 } }),
  ];
  expect(describeAudit(sumAudits(audits))).toBe(
    '212 offsets were counted in UTF-16 and were converted; 14 did not match and were placed again.',
  );
});
