import { describe, expect, test } from 'vitest';
import { BiString } from './bistring.ts';
import { awkwardText, check } from './testing/arbitraries.ts';
import { Token } from './token.ts';
import { Tokenization } from './tokenization.ts';
import { RegExpTokenizer, SplittingTokenizer, tokenize } from './tokenizers.ts';

const strings = ({ tokens }) => tokens.map(({ modified }) => modified);

describe('a tokenization', () => {
  const text = new BiString('  Große, alte Bäume ').replace(',', '').trim().toUpperCase();
  const tokens = Tokenization.infer(text, ['GROSSE', 'ALTE', 'BÄUME']);

  test('has tokens that know both texts', () => {
    expect(tokens.text).toBe(text);
    expect(tokens.length).toBe(3);
    expect(tokens.tokens[0]).toMatchObject({ start: 0, end: 6, modified: 'GROSSE', original: 'Große' });
    expect(tokens.tokens[1].text).toEqual(text.slice(7, 11));
    expect(new Token('own', 4, 7)).toMatchObject({ start: 4, end: 7, modified: 'own', original: 'own' });
  });

  test('maps tokens to text', () => {
    expect(tokens.textBounds(1, 3)).toEqual([7, 17]);
    expect(tokens.originalBounds(0, 2)).toEqual([2, 13]);
    expect(tokens.originalBounds()).toEqual([2, 19]);
    expect(tokens.substring(1).original).toBe('alte Bäume');
    expect(tokens.slice(-2, -1).substring().modified).toBe('ALTE');
    expect(strings(tokens.slice())).toEqual(strings(tokens));
  });

  test('maps text to the tokens that it touches', () => {
    expect(tokens.boundsForText(5, 8)).toEqual([0, 2]);
    expect(tokens.boundsForText([6, 7])).toEqual([1, 1]);
    expect(tokens.boundsForText(8, 8)).toEqual([1, 2]);
    expect(tokens.boundsForOriginal(0, 9)).toEqual([0, 1]);
    expect(strings(tokens.sliceByText(6, 13))).toEqual(['ALTE', 'BÄUME']);
    expect(strings(tokens.sliceByOriginal(7, 10))).toEqual(['ALTE']);
    expect(tokens.snapTextBounds(2, 12)).toEqual([0, 11]);
    expect(tokens.snapOriginalBounds(10, 15)).toEqual([9, 19]);
  });

  test('may have no tokens', () => expect(tokenize('  ').substring().modified).toBe(''));

  test.each([
    [() => Tokenization.infer('a b', ['b', 'a']), /Token 1, "a", is not in the text from index 3/],
    [() => Token.slice('abc', 1, 4), /end 4 is out of range/],
    [() => new Tokenization('abc', [new Token('ab', 0, 2), new Token('bc', 1, 3)]), /Token 1 starts at 1/],
    [() => new Tokenization('a', [new Token('ab', 0, 2)]), /Token 0 ends at 2/],
    [() => tokens.textBounds(0, 4), /Token range end 4 is out of range/],
    [() => tokens.snapTextBounds(0, 18), /Text range end 18 is out of range/],
  ])('says what is wrong: %#', (act, message) => expect(act).toThrow(message));
});

describe('tokenizers', () => {
  test('take every match, whatever the flags and the state of the pattern, and no empty token', () => {
    for (const pattern of [/\w+/, /\w*/g, Object.assign(/\w+/g, { lastIndex: 4 }), '\\w+']) {
      expect(strings(new RegExpTokenizer(pattern).tokenize(' ab, c'))).toEqual(['ab', 'c']);
    }
    expect(strings(new SplittingTokenizer(/(,)/).tokenize(',a,,b c'))).toEqual(['a', 'b c']);
    expect(strings(new SplittingTokenizer(/(?=[A-Z])/).tokenize('OneTwo'))).toEqual(['One', 'Two']);
  });

  test.each([
    ["John's 1.5 mg, B12.", "John ' s 1.5 mg , B12 ."],
    ['cafe\u0301 co\u00adop', 'cafe\u0301 co\u00adop'],
    ['東京のコーヒーcafé', '東 京 の コ ー ヒ ー café'],
    ['น้ำดี', 'น้ำ ดี'],
    ['हिन्दी भाषा, مَرحبا 서울에', 'हिन्दी भाषा , مَرحبا 서울에'],
    ['👩‍👩‍👧👍🏽🇩🇪🇫🇷', '👩‍👩‍👧 👍🏽 🇩🇪 🇫🇷'],
  ])('the default cuts %s', (text, expected) => expect(strings(tokenize(text)).join(' ')).toBe(expected));

  test('the default gets through a word of millions of letters', () => {
    expect(tokenize('я'.repeat(5_000_000)).textBounds()).toEqual([0, 5_000_000]);
  });

  test('the default loses nothing but white space', () => {
    check(awkwardText, (text) => {
      expect(strings(tokenize(text)).join('')).toBe(text.replace(/\s/g, ''));
    });
  });
});
