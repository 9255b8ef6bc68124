import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Aligner } from '../../align/aligner.ts';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { coverageOf } from './coverage.ts';
import { placeChunks } from './chunks.ts';

function place(text, chunks, settings = {}) {
  const all = { caseSensitive: true, allowOverlap: true, ...settings };
  return placeChunks(text, chunks, all, () => new Aligner(text), DEFAULT_OPTIONS);
}
const brief = (placements) => placements.map(({ start, end, reasons }) => [start, end, ...reasons].join(' '));

describe('placeChunks', () => {
  test('places overlapping chunks, white space and all, without the engine', () => {
    const settings = { caseSensitive: true, allowOverlap: true };
    const placed = placeChunks(
      'one two three',
      ['one two ', 'two three'],
      settings,
      expect.unreachable,
      DEFAULT_OPTIONS,
    );
    expect(brief(placed)).toEqual(['0 8', '4 13']);
  });

  test('moves the second of two equal chunks on', () => {
    expect(brief(place('Yes. Yes. No.', ['Yes.', 'Yes.', 'No.']))).toEqual(['0 4', '5 9', '10 13']);
  });

  test('flags the second when the source has only one', () => {
    const [first, second, third] = place('Yes. No.', ['Yes.', 'Yes.', 'No.']);
    expect(brief([first, third])).toEqual(['0 4', '5 8']);
    expect(second).toMatchObject({ start: 0, reasons: [expect.any(String)] });
  });

  test('does not put a chunk inside the one before when it also follows it', () => {
    expect(brief(place('Say no now. no', ['Say no now.', 'no']))).toEqual(['0 11', '12 14']);
  });

  test("places a sliding window's last chunk inside the one before", () => {
    expect(brief(place('abcdefgh', ['abcde', 'defgh', 'gh']))).toEqual(['0 5', '3 8', '6 8']);
  });

  test('flags a chunk whose overlap is open, until the settings decide', () => {
    const [text, chunks] = ['go la la la la end', ['go la la', 'la la', 'end']];
    expect(brief(place(text, chunks))).toEqual(['0 8', '9 14 ambiguous', '15 18']);
    expect(brief(place(text, chunks, { allowOverlap: false }))).toEqual(['0 8', '9 14', '15 18']);
    expect(brief(place(text, chunks, { overlapSize: 1 }))).toEqual(['0 8', '9 14', '15 18']);
  });

  test('ignores case when told to, without shifting offsets', () => {
    expect(brief(place('İİ One. Two.', ['one.', 'TWO.'], { caseSensitive: false }))).toEqual(['3 7', '8 12']);
  });

  test('an altered chunk goes to the engine and is flagged, however long', () => {
    const long = Array.from({ length: 3000 }, (_, n) => `w${n}`);
    const text = `Start.\n${long.join('\n')}\nEnd.`;
    const placed = place(text, ['Start.', long.join(' '), 'End.']);
    expect(brief(placed)).toEqual([
      '0 6',
      `7 ${text.length - 5} inexact`,
      `${text.length - 4} ${text.length}`,
    ]);
  });

  test('an altered chunk that stands further on does not pull the rest after it', () => {
    const placed = place('Alpha. Be\nta. Gamma. Delta. Be ta.', ['Alpha.', 'Be ta.', 'Gamma.', 'Delta.']);
    expect(placed.map(({ reasons }) => reasons.length > 0)).toEqual([false, true, false, false]);
    expect(placed[2].start).toBe(14);
  });

  test('an empty chunk is no quote', () => {
    expect(place('a b', ['a', '', 'b'])[1]).toMatchObject({ start: null, reasons: ['not-a-quote'] });
  });

  test('however repetitive the text, a chunk is right or flagged', () => {
    const words = fc.array(fc.constantFrom('a', 'b', 'ab', 'c.'), {
      minLength: 1,
      maxLength: 60,
      size: 'max',
    });
    const cuts = fc.infiniteStream(fc.tuple(fc.integer({ min: 1, max: 6 }), fc.nat(3)));
    fc.assert(
      fc.property(words, cuts, (list, steps) => {
        const offset = (word) => list.slice(0, word).reduce((sum, { length }) => sum + length + 1, 0);
        const truth = [];
        for (let from = -1, to = 0; to < list.length;) {
          const [advance, overlap] = steps.next().value;
          [from, to] = [Math.max(from + 1, to - overlap), Math.min(list.length, to + advance)];
          truth.push([offset(from), offset(to) - 1]);
        }
        const text = list.join(' ');
        const placed = place(
          text,
          truth.map((bounds) => text.slice(...bounds)),
        );
        placed.forEach(({ start, end, reasons }, index) => {
          if (reasons.length === 0) expect([start, end]).toEqual(truth[index]);
        });
      }),
      { seed: 3, numRuns: 2000 },
    );
  });
});

describe('coverageOf', () => {
  const coverage = (text, ...spans) =>
    coverageOf({
      text,
      extractions: spans.map(([start, end, decision = null]) => ({ start, end, decision })),
    });

  test('white space between chunks is no gap', () => {
    expect(coverage(' one\n\ntwo\n', [1, 4], [6, 9])).toEqual({ share: 1, gaps: [], overlaps: [] });
  });

  test('finds gaps and overlaps, and counts neither rejected nor unplaced chunks', () => {
    const spans = [
      [2, 6],
      [0, 4],
      [3, 5],
      [7, 9, 'rejected'],
      [null, null],
    ];
    expect(coverage('abcdef gh ', ...spans)).toEqual({ share: 0.75, gaps: [[7, 9]], overlaps: [[2, 5]] });
  });
});
