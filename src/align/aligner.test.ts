import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../text/input-error.ts';
import { Aligner } from './aligner.ts';
import { checkLimits, DEFAULT_OPTIONS as options } from '../model/options.ts';
import { makeCorpus } from '../../bench/accuracy/prose.mjs';
import { startsOf } from './testing/place.ts';

const quotesOf = (strings) => strings.map((extractionText) => ({ extractionText }));

describe('an anchor', () => {
  const text = 'The valve, a seal. The valve, a seal. The valve, a seal.';
  const last = startsOf(text, 'valve')[2];

  test('settles its neighbour', () => {
    const aligner = new Aligner(text);
    const quotes = quotesOf(['valve', 'seal']);
    expect(aligner.align(quotes, { options }).placements[1].reasons).toEqual(['ambiguous']);
    const anchors = new Map([[0, [last, last + 5]]]);
    const settled = aligner.align(quotes, { options, anchors }).placements[1];
    expect(settled.start).toBe(startsOf(text, 'seal')[2]);
    expect(settled.confidence).toBeGreaterThan(0.75);
  });

  test('of null frees its place', () => {
    const { placements } = new Aligner('One valve.').align(quotesOf(['valve', 'valve']), {
      options,
      anchors: new Map([[0, null]]),
    });
    expect(placements[1]).toMatchObject({ start: 4, reasons: [] });
  });

  test('takes the doubt from a neighbour that it leaves one place', () => {
    const source = 'Open, drain, valve, seal, rinse, valve, seal, close.';
    const quotes = quotesOf(['Open', 'drain', 'valve', 'seal', 'close']);
    const aligner = new Aligner(source);
    expect(aligner.align(quotes, { options }).placements[3].reasons).toEqual(['ambiguous']);
    expect(aligner.align(quotes, { options, anchors: new Map([[2, [33, 38]]]) }).placements[3]).toMatchObject(
      { start: 40, reasons: [] },
    );
  });

  test('leaves far places alone', () => {
    const corpus = makeCorpus(30, 4);
    const aligner = new Aligner(corpus.map((one) => one.text).join(''));
    const quotes = corpus.flatMap((one) => [
      one.sentences[0],
      ...one.mentions.filter((_, index) => index % 2 === 0),
    ]);
    const before = aligner.align(quotes, { options }).placements;
    const doubtful = before.findIndex((placement) => placement.reasons.includes('ambiguous'));
    const { start, end } = before[doubtful].candidates[1];
    const after = aligner.align(quotes, { options, anchors: new Map([[doubtful, [start, end]]]) }).placements;
    expect(after.slice(doubtful + 30)).toEqual(before.slice(doubtful + 30));
  });
});

test('other options search afresh', () => {
  const aligner = new Aligner('Dr Smith signed');
  const statusAt = (fuzzyThreshold) =>
    aligner.align(quotesOf(['Doctor Smith']), { options: { ...options, fuzzyThreshold } }).placements[0]
      .status;
  expect([statusAt(0.85), statusAt(0.75), statusAt(0.85)]).toEqual(['none', 'fuzzy', 'none']);
});

test('progress rises to 1', () => {
  const shares = [];
  new Aligner('a b').align(quotesOf(Array(600).fill('b')), {
    options,
    onProgress: (share) => shares.push(share),
  });
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares.at(-1)).toBe(1);
});

test('a document past a limit is refused by name', () => {
  expect(() => checkLimits(50_000_000, 500_000)).not.toThrow();
  expect(() => new Aligner('a'.repeat(50_000_001))).toThrow(/characters, and the limit is 50,000,000/);
  expect(() => new Aligner('a').align(Array(500_001), { options })).toThrow(InputError);
});

test('any input gives sound results, and the same ones each time', () => {
  const units = [...'aab  .,-"1ßﬁ茶ア한ب\n\u0301\u00ad…𠮷👍𐄀', 'word', 'other ', '\ud800', '\udd00'];
  const string = (maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
  const offset = fc.option(fc.nat(60), { freq: 2 });
  const wish = fc.record({
    from: fc.nat(60),
    length: fc.nat(24),
    noise: string(1),
    start: offset,
    end: offset,
  });
  fc.assert(
    fc.property(string(60), fc.array(wish, { maxLength: 8 }), (text, wishes) => {
      const quotes = wishes.map(({ from, length, noise, start, end }) => ({
        extractionText: text.slice(from, from + length).replace(/(?<=^.{3})/, noise),
        start,
        end,
      }));
      const { placements } = new Aligner(text).align(quotes, { options });
      expect(new Aligner(text).align(quotes, { options }).placements).toEqual(placements);
      for (const placement of placements) expectSound(placement, text);
    }),
    { seed: 1, numRuns: 500 },
  );
});

function expectSound({ start, end, status, confidence, reasons, candidates }, text) {
  expect(start === null).toBe(status === 'none');
  if (status === 'none') expect(reasons).toHaveLength(1);
  else expect(candidates[0]).toEqual({ start, end, confidence });
  if (status === 'fuzzy' || status === 'partial') expect(reasons).not.toEqual([]);
  else expect(reasons).not.toContain('inexact');
  expect(candidates.length).toBeLessThanOrEqual(5);
  expect(new Set(candidates.map((one) => `${one.start} ${one.end}`)).size).toBe(candidates.length);
  candidates.forEach((one, index) => {
    expect(one.start >= 0 && one.start < one.end && one.end <= text.length).toBe(true);
    expect([one.start, one.end].some((edge) => text.codePointAt(edge - 1) > 0xffff)).toBe(false);
    expect(one.confidence).toBeGreaterThanOrEqual(0);
    expect(one.confidence).toBeLessThanOrEqual(candidates[index - 1]?.confidence ?? 1);
  });
}
