import { describe, expect, test } from 'vitest';
import { BiString } from '../text/bistring.ts';
import { tokenize } from '../text/tokenizers.ts';
import { alignExtraction, findMatch, searchTokens } from './find-match.ts';

describe('findMatch', () => {
  test.each([
    ['aspirin', 'Patient takes aspirin daily', 0, { start: 14, end: 21, status: 'exact' }],
    ['JOHN DOE', 'Patient: john doe', 0, { start: 9, end: 17, status: 'exact' }],
    ['John', 'John loves John', 0, { start: 0, end: 4, status: 'exact' }],
    ['John', 'John loves John', 1, { start: 11, end: 15, status: 'exact' }],
    ['John', 'John loves John', 2, null],
    ['John', 'JOHN loves John', 0, { start: 11, end: 15, status: 'exact' }],
    ['Johnsen', 'Johnson loves Johnson', 1, { start: 14, end: 21, status: 'fuzzy' }],
    ['Doctor Smith', 'Dr Smith signed the form', 0, null],
    ['', 'Some text', 0, null],
    ['text', '', 0, null],
  ])('%j in %j, occurrence %d', (text, source, index, match) => {
    expect(findMatch(text, tokenize(source), index)).toEqual(match);
  });

  test('a lower threshold admits more, and a higher one less', () => {
    const source = tokenize('Dr Smith takes ibuprofin');
    expect(findMatch('Doctor Smith', source, 0, { fuzzyThreshold: 0.75 })).toEqual({
      start: 0,
      end: 8,
      status: 'fuzzy',
    });
    expect(findMatch('ibuprofen', source, 0, { fuzzyThreshold: 0.99 })).toBeNull();
  });

  test('offsets index the original of a changed source', () => {
    const source = tokenize(new BiString('<b>big</b> dog').replace(/<.*?>/g, ''));
    expect(findMatch('dog', source)).toMatchObject({ start: 11, end: 14 });
  });

  test('a slice of a tokenization is searched alone', () => {
    expect(findMatch('John', tokenize('John loves John').slice(1))).toMatchObject({ start: 11 });
  });

  test('a string for a source is refused', () => expect(() => findMatch('a', 'a')).toThrow(/tokenize/));
});

test('alignExtraction gives the extraction back with its place', () => {
  const source = tokenize('John loves John');
  const extraction = { extractionClass: 'person', extractionText: 'John', occurrenceIndex: 1 };
  expect(alignExtraction(extraction, source)).toEqual({ ...extraction, start: 11, end: 15, status: 'exact' });
  expect(alignExtraction({ extractionText: 'Mary' }, source)).toEqual({
    extractionText: 'Mary',
    start: null,
    end: null,
    status: 'none',
  });
});

describe('searchTokens', () => {
  const source = tokenize('Mice ran, and mice ran.');
  const stems = ['mouse', 'run', ',', 'and', 'mouse', 'run', '.'];

  test('searches the tokens given, and answers in the source text', () => {
    expect(searchTokens(['mouse', 'run'], stems, source)).toEqual({ start: 0, end: 8 });
    expect(searchTokens(['mouse', 'run', '.'], stems, source, 0)).toEqual({ start: 14, end: 23 });
    expect(searchTokens(['mouse', 'run'], stems, source, 1)).toEqual({ start: 14, end: 22 });
  });

  test('gives null for what is not there', () => {
    expect([
      searchTokens(['cat'], stems, source),
      searchTokens([], stems, source),
      searchTokens(['run'], stems, source, 2),
    ]).toEqual([null, null, null]);
  });

  test('refuses tokens that are not the source’s', () => {
    expect(() => searchTokens(['run'], stems.slice(1), source)).toThrow(RangeError);
  });
});
