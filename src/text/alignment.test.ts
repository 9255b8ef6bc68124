import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Alignment, AlignmentBuilder } from './alignment.ts';
import { allRanges, anyPairs, anyRange, check, composable, within } from './testing/arbitraries.ts';
import { pairs } from './testing/pairs.ts';

const aligned = (written) => new Alignment(pairs(written));
const withoutRepeats = (list) => list.filter((pair, at) => String(pair) !== String(list[at - 1]));

/** The pairs that enclose a range of the modified side, found by looking at each. */
function enclosing(values, [start, end]) {
  const first = values.findLastIndex(([, modified]) => modified <= start);
  const last = values.findIndex(([, modified], at) => at >= first && modified >= end);
  return values.slice(first, last + 1);
}

describe('making', () => {
  test('values are the pairs without repeats', () => {
    check(anyPairs, (list) => {
      const alignment = new Alignment(list);
      expect(alignment.values).toEqual(withoutRepeats(list));
      expect(alignment.length).toBe(alignment.values.length);
    });
  });

  test('identity takes a size, two ends or bounds', () => {
    expect(Alignment.identity(0).values).toEqual([[0, 0]]);
    expect(Alignment.identity(2).values).toEqual(pairs('0,0 1,1 2,2'));
    expect(Alignment.identity(3, 4).values).toEqual(pairs('3,3 4,4'));
    expect(Alignment.identity([3, 4]).values).toEqual(pairs('3,3 4,4'));
    expect(Alignment.identity(2e9).originalBounds(5, 1e9)).toEqual([5, 1e9]);
  });

  test('equal pairs make equal alignments, however they were made', () => {
    const builder = new AlignmentBuilder();
    builder.keep(1);
    builder.replace(0, 0);
    builder.replace(1, 1);
    expect(builder.build().equals(Alignment.identity(2))).toBe(true);
    expect(aligned('0,0 1,1 2,2')).toEqual(Alignment.identity(2));
    expect(aligned('0,0 2,2')).not.toEqual(Alignment.identity(2));
    expect(aligned('0,0 2,2').equals(Alignment.identity(2))).toBe(false);
  });

  test.each([
    [() => new Alignment([]), /empty/],
    [() => aligned('1,1 0,2'), /original index moves backwards, from \[1, 1\] to \[0, 2\]/],
    [() => aligned('1,1 2,0'), /modified index moves backwards/],
    [() => aligned('0,0 1.5,2'), /whole number, but is 1.5/],
    [() => aligned('0,0 1'), /needs pairs, but got \[1\]/],
    [() => Alignment.identity(-1), /start 0 is after its end -1/],
    [() => Alignment.identity(3).shift(2 ** 31, 0), /out of range/],
    [() => Alignment.identity(3).originalBounds(0, 4), /Modified range end 4 is out of range.*0 to 3/],
    [() => Alignment.identity(3).modifiedBounds(-1, 2), /Original range start -1 is out of range/],
    [() => Alignment.identity(3).sliceByOriginal(2, 1), /start 2 is after its end 1/],
    [() => Alignment.identity(3).slice(2, 2), /no pairs/],
    [() => Alignment.identity(3).concat(Alignment.identity(3)), /backwards/],
    [() => Alignment.identity(3).compose(Alignment.identity(4)), /\[0, 3\].*\[0, 4\]/],
    [() => new AlignmentBuilder().keep(-1), /backwards/],
  ])('an error says what is wrong: %#', (act, message) => expect(act).toThrow(message));
});

describe('ranges', () => {
  test('what was inserted or deleted at the edge of a range stays outside', () => {
    const alignment = aligned('0,0 2,0 3,1 3,3 4,4 6,4');
    expect(alignment.originalBounds(0, 4)).toEqual([2, 4]);
    expect(alignment.originalBounds()).toEqual([0, 6]);
    expect(alignment.originalBounds(1)).toEqual([3, 6]);
    expect(alignment.modifiedBounds(2, 3)).toEqual([0, 1]);
    expect(alignment.modifiedBounds([3, 3])).toEqual([3, 3]);
    expect(alignment.originalBounds(2, 2)).toEqual([3, 3]);
  });

  test('a look-up and a slice agree with a scan of the pairs', () => {
    check(anyPairs, anyRange, (list, range) => {
      const alignment = new Alignment(list);
      const [start, end] = within(range, list.at(-1)[1]);
      const around = enclosing(alignment.values, [start, end]);
      const bounds = [around[0][0], around.at(-1)[0]];
      const cut = new Alignment(around.map(([o, m]) => [o, Math.min(Math.max(m, start), end)]));
      expect(alignment.originalBounds(start, end)).toEqual(bounds);
      expect(alignment.inverse().modifiedBounds([start, end])).toEqual(bounds);
      expect(alignment.sliceByModified(start, end)).toEqual(cut);
      expect(alignment.inverse().sliceByOriginal([start, end])).toEqual(cut.inverse());
    });
  });

  test('slice, shift and concat act on the list of pairs', () => {
    check(anyPairs, fc.integer({ min: -8, max: 8 }), (list, at) => {
      const alignment = new Alignment(list);
      const { values } = alignment;
      expect(alignment.shift(at, 3).values).toEqual(values.map(([o, m]) => [o + at, m + 3]));
      if (values.slice(at).length === 0 || values.slice(0, at).length === 0) return;
      expect(alignment.slice(at).values).toEqual(values.slice(at));
      expect(alignment.slice(0, at).concat(alignment.slice(at))).toEqual(alignment);
    });
  });
});

describe('laws', () => {
  test('inverse undoes itself, and identity changes nothing', () => {
    check(anyPairs, (list) => {
      const alignment = new Alignment(list);
      expect(alignment.inverse().values).toEqual(alignment.values.map(([o, m]) => [m, o]));
      expect(alignment.inverse().inverse()).toEqual(alignment);
      expect(alignment.compose(Alignment.identity(alignment.modifiedBounds()))).toEqual(alignment);
      expect(Alignment.identity(alignment.originalBounds()).compose(alignment)).toEqual(alignment);
    });
  });

  test('the inverse of a composition is the composition of the inverses', () => {
    check(composable, ([first, second]) => {
      expect(first.compose(second).inverse()).toEqual(second.inverse().compose(first.inverse()));
    });
  });

  test('a composition covers what the two look-ups give in turn', () => {
    check(composable, ([first, second]) => {
      const composed = first.compose(second);
      expect(composed.originalBounds()).toEqual(first.originalBounds());
      expect(composed.modifiedBounds()).toEqual(second.modifiedBounds());
      const uncovered = allRanges(second.modifiedBounds()[1]).filter((range) => {
        const [start, end] = first.originalBounds(second.originalBounds(range));
        const [from, to] = composed.originalBounds(range);
        return range[0] < range[1] && start < end && (from > start || to < end);
      });
      expect(uncovered).toEqual([]);
    });
  });

  test('a composition keeps every pair that both sides know, but for those inside a replacement', () => {
    check(composable, ([first, second]) => {
      const expected = [];
      for (let middle = 0; middle <= first.modifiedBounds()[1]; middle++) {
        const left = first.values.filter((pair) => pair[1] === middle);
        const right = second.values.filter((pair) => pair[0] === middle);
        const all = left.flatMap(([o]) => right.map(([, m]) => [o, m]));
        expected.push(...(left.length > 1 && right.length > 1 ? [all[0], all.at(-1)] : all));
      }
      expect(first.compose(second).values).toEqual(withoutRepeats(expected));
    });
  });
});

describe('infer', () => {
  test('substitutes before it deletes and inserts', () => {
    expect(Alignment.infer('asdf', 'jkl;')).toEqual(Alignment.identity(4));
    expect(Alignment.infer('color', 'colour').values).toEqual(pairs('0,0 1,1 2,2 3,3 4,4 4,5 5,6'));
    expect(Alignment.infer('ab---', 'ab').values).toEqual(pairs('0,0 1,1 2,2 3,2 4,2 5,2'));
    expect(Alignment.infer('', 'ab').values).toEqual(pairs('0,0 0,1 0,2'));
    expect(Alignment.infer([], []).values).toEqual([[0, 0]]);
  });

  test('takes any iterables, and gives the cost each side in its place', () => {
    const cost = (word, length) =>
      word === undefined || length === undefined ? 1 : 9 * Math.abs(word.length - length);
    expect(Alignment.infer(new Set(['to', 'three']), [2, 1, 5], cost).values).toEqual(
      pairs('0,0 1,1 1,2 2,3'),
    );
    expect(Alignment.infer('😀a', 'a').values).toEqual(pairs('0,0 1,0 2,1'));
  });

  test('refuses a cost that is negative or no number', () => {
    expect(() => Alignment.infer('a', 'b', () => -1)).toThrow(/cost.*-1/);
    expect(() => Alignment.infer('a', 'b', () => NaN)).toThrow(RangeError);
  });
});
