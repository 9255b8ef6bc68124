import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Alignment } from './alignment.ts';
import { BiString, BiStringBuilder } from './bistring.ts';
import {
  anyChange,
  anyRange,
  apply,
  awkwardText,
  check,
  rewrite,
  splitArguments,
  within,
} from './testing/arbitraries.ts';

const of = (text) => new BiString(text);

/** Each step of the alignment, as `original>modified` where the two differ. */
function steps({ original, modified, alignment: { values } }) {
  const written = values.slice(1).map(([o, m], at) => {
    const [from, to] = [original.slice(values[at][0], o), modified.slice(values[at][1], m)];
    return from === to ? from : `${from}>${to}`;
  });
  return written.join('|');
}

describe('making', () => {
  test('one string is the identity, and two are one block', () => {
    expect(steps(of('abc'))).toBe('a|b|c');
    expect(steps(new BiString('abc', 'abc'))).toBe('abc');
    expect(steps(new BiString('ab', 'xy', Alignment.identity(2)))).toBe('a>x|b>y');
    expect(of('abc').equals(new BiString('abc', 'abc'))).toBe(false);
  });

  test('from leaves a BiString as it is', () => {
    const text = BiString.from('abc');
    expect(BiString.from(text)).toBe(text);
    expect(Object.isFrozen(text)).toBe(true);
  });

  test.each([[42], [null], ['a', 42], ['a', null], ['a', 'b', [[0, 0]]], ['a', 'b', null]])(
    'wrong types throw TypeError: %j %j %j',
    (...parts) => expect(() => new BiString(...parts)).toThrow(TypeError),
  );

  test('an alignment must span both strings', () => {
    expect(() => new BiString('ab', 'abc', Alignment.identity(3))).toThrow(RangeError);
    expect(() => new BiString('abc', 'ab', Alignment.identity(3))).toThrow(/modified string, not 0 to 2/);
    expect(() => new BiString('abc', 'abc', Alignment.identity(1, 3))).toThrow(
      /spans 1 to 3 of the original/,
    );
  });

  test('a builder keeps, replaces, inserts and deletes', () => {
    const builder = new BiStringBuilder('a&lt;b c');
    builder.keep(1);
    builder.replace(4, '<');
    builder.replace(0, '!');
    builder.replace(1, '');
    expect(builder.position).toBe(6);
    expect(() => builder.keep(3)).toThrow(/Length 3 is out of range/);
    expect(steps(builder.build())).toBe('a|&lt;><|>!|b>| |c');
  });
});

describe('as String does', () => {
  test('every chain of changes gives the same string', () => {
    check(awkwardText, fc.array(anyChange, { minLength: 1, maxLength: 3 }), (text, changes) => {
      expect(changes.reduce(apply, of(text)).modified).toBe(changes.reduce(apply, text));
    });
  });

  test('split gives the same items, captures and all', () => {
    check(awkwardText, splitArguments, (text, parameters) => {
      const items = of(text).split(...parameters);
      expect(items.map((item) => item?.modified)).toEqual(text.split(...parameters));
      expect(items.map((item) => item?.original)).toEqual(text.split(...parameters));
    });
  });

  test('reading looks at the modified string', () => {
    const text = new BiString('other', 'a😀 ab a');
    const calls = [
      ...['charAt', 'charCodeAt', 'codePointAt'].flatMap((name) => [-1, 1, 2, 99].map((at) => [name, [at]])),
      ...['startsWith', 'endsWith', 'indexOf', 'lastIndexOf'].flatMap((name) =>
        [undefined, 3, 4].map((at) => [name, ['a', at]]),
      ),
      ...['search', 'match'].flatMap((name) => [/a(b)/, /a/g, /z/].map((pattern) => [name, [pattern]])),
    ];
    for (const call of calls) expect(apply(text, call)).toEqual(apply(text.modified, call));
    expect([...text]).toEqual([...text.modified]);
    expect([...text.matchAll(/a/g)].map(({ index }) => index)).toEqual([0, 4, 7]);
    expect(text.length).toBe(8);
    expect(text.boundsOf(of('ab'))).toEqual([4, 6]);
  });

  test('searches give bounds, or -1 twice', () => {
    const text = of('one two one');
    expect([text.boundsOf('one', 1), text.lastBoundsOf('one', 7)]).toEqual([
      [8, 11],
      [0, 3],
    ]);
    expect(text.searchBounds(Object.assign(/t\w+/g, { lastIndex: 9 }))).toEqual([4, 7]);
    for (const bounds of [text.boundsOf('x'), text.lastBoundsOf('x'), text.searchBounds(/x/)]) {
      expect(bounds).toEqual([-1, -1]);
    }
  });

  test.each(['y', 'g', 'gy', ''])('replace reads and leaves lastIndex alike with flags "%s"', (flags) => {
    const [mine, native] = [0, 1].map(() => Object.assign(new RegExp('a', flags), { lastIndex: 1 }));
    expect(of('aaba').replace(mine, 'x').modified).toBe('aaba'.replace(native, 'x'));
    expect(mine.lastIndex).toBe(native.lastIndex);
  });

  test('a replacer gets the same arguments, and what it gives is not a template', () => {
    const echo = (...seen) => `$&${JSON.stringify(seen)}`;
    for (const pattern of [/(?<first>a)(x)?/g, /(b)/, 'b']) {
      expect(of('aba').replace(pattern, echo).modified).toBe('aba'.replace(pattern, echo));
    }
  });

  test('an unknown normal form is refused', () => expect(() => of('a').normalize('NFX')).toThrow(RangeError));
});

describe('the way back', () => {
  test.each([
    [of('a  b').replace(/\s+/, ' '), 'a|  > |b'],
    [of('abab').replace('ab', 'ba'), 'ab>ba|a|b'],
    [of('ab').replace(/(?:)/g, '-'), '>-|a|>-|b|>-'],
    [of('aßc').replace(/.ß/, (match) => of(match).toUpperCase()), 'a>A|ß>SS|c'],
    [of('ab').replace(/ab/, () => of('xy')), 'ab>xy'],
    [of('aßﬁ').toUpperCase(), 'a>A|ß>SS|ﬁ>FI'],
    [of('İΣΟΣ').toLowerCase(), 'İ>i̇|Σ>σ|Ο>ο|Σ>ς'],
    [of('éo\u0308x').normalize('NFC'), 'é|o\u0308>ö|x'],
    [of('éo\u0308').normalize('NFD'), 'é>e\u0301|o|\u0308'],
    [of('x\u0301\u0323').normalize('NFD'), 'x\u0301\u0323>x\u0323\u0301'],
    [of('\u1100\u1161\u11a8\u1100\u1161').normalize(), '\u1100\u1161\u11a8>각|\u1100\u1161>가'],
    [of('ｶﾞ𝐀ﬁ２').normalize('NFKC'), 'ｶﾞ>ガ|𝐀>A|ﬁ>fi|２>2'],
    [of('  a ').trim(), '  >|a| >'],
    [of('a').padStart(3, '.').padEnd(5, '!'), '>..|a|>!!'],
    [of('ß').toUpperCase().concat('a', new BiString('b', 'cd')), 'ß>SS|a|b>cd'],
    [new BiString(',', ', ').join(['a', of('B').toLowerCase()]), 'a|,>, |B>b'],
    [of(',').join([]), ''],
    [of('aß').toUpperCase().inverse(), 'A>a|SS>ß'],
    [of('aßc').toUpperCase().slice(-2), 'ß>S|c>C'],
    [of(' a b ').replace(/ /g, '').slice(0), 'a| >|b'],
  ])('is as fine as can be known: %#', (text, expected) => expect(steps(text)).toBe(expected));

  test('each step of a normalization is the normal form of its original', () => {
    check(awkwardText, fc.constantFrom('NFC', 'NFD', 'NFKC', 'NFKD'), (source, form) => {
      const text = of(source).normalize(form);
      const wholeCharacters = text.alignment.values.filter(([o]) => !(source.codePointAt(o - 1) > 0xffff));
      for (const [o, m] of wholeCharacters)
        expect(source.slice(0, o).normalize(form)).toBe(text.modified.slice(0, m));
    });
  });

  test('after any chain, the original of a slice covers what it came from', () => {
    check(awkwardText, fc.array(rewrite, { maxLength: 4 }), anyRange, (source, changes, range) => {
      const text = changes.reduce(apply, of(source));
      const bounds = within(range, text.length);
      const stages = [];
      changes.reduce((before, change) => {
        stages.unshift(apply(of(before), change));
        return stages[0].modified;
      }, source);
      const [start, end] = stages.reduce(
        (part, { alignment }) => (part[0] < part[1] ? alignment.originalBounds(part) : part),
        bounds,
      );
      const [from, to] = text.alignment.originalBounds(bounds);
      expect(text.original).toBe(source);
      expect(text.slice(...bounds).original).toBe(source.slice(from, to));
      expect(start === end || (from <= start && end <= to)).toBe(true);
    });
  });

  test('edits past one batch of pieces all arrive', () => {
    const text = of('a  '.repeat(5000)).replace(/ +/g, '_');
    expect(text.modified).toBe('a_'.repeat(5000));
    expect(text.alignment.originalBounds(9998, 10_000)).toEqual([14_997, 15_000]);
  });
});

describe('infer', () => {
  test('case, accents and compatibility forms are near', () => {
    expect(steps(BiString.infer('color', 'colour'))).toBe('c|o|l|o|>u|r');
    expect(steps(BiString.infer('xAy', 'a'))).toBe('x>|A>a|y>');
    expect(steps(BiString.infer('xe\u0301y', 'E'))).toBe('x>|e\u0301>E|y>');
    const text = BiString.infer('🄰 🅁🄴🄳, 🦊 🅁🄰🄽', 'a red fox ran');
    expect(text.split(' ').map(({ original }) => original)).toEqual(['🄰', '🅁🄴🄳', '🦊', '🅁🄰🄽']);
  });

  test('a string aligns with itself one to one, and swapping gives the inverse', () => {
    check(awkwardText, awkwardText, (a, b) => {
      expect(BiString.infer(a, a)).toEqual(of(a));
      expect(BiString.infer(a, b).inverse()).toEqual(BiString.infer(b, a));
    });
  });
});
