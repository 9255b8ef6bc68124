import { expect, test } from 'vitest';
import { LocatedString } from '../text/located-string.ts';
import { alignDocument, alignRecord, checkRecord } from './align-document.ts';

test('a result has the fields of the spanlight format', () => {
  const extraction = { extractionText: 'aspirin', extractionClass: 'drug', attributes: { route: 'oral' } };
  expect(alignDocument('Patient takes aspirin daily', [extraction])).toEqual([
    {
      ...extraction,
      start: 14,
      end: 21,
      sourceText: 'aspirin',
      status: 'exact',
      confidence: 1,
      needsReview: false,
      reasons: [],
      decision: null,
      candidates: [{ start: 14, end: 21, confidence: 1 }],
    },
  ]);
});

test('offsets are UTF-16 indices, going in and coming out', () => {
  const [result] = alignDocument('📦📦📦 a b a', [{ extractionText: 'a', start: 7, end: 8 }]);
  expect(result).toMatchObject({ start: 7, end: 8, needsReview: false });
});

test('results for a located string index its reference', () => {
  const located = LocatedString.fromReferenceString('📦 one two').contentLocatedSubstringByContentOffsets({
    start: 6,
    end: 8,
  });
  expect(alignDocument(located, ['two'])[0]).toMatchObject({ start: 7, end: 10, sourceText: 'two' });
});

test('no extractions give no results', () => expect(alignDocument('', [])).toEqual([]));

test.each([
  [[5, []], /text must be a string/],
  [['a', 'a'], /must be an array/],
  [['a', ['a', null]], /Extraction 1's extractionText/],
  [['a', [{ extractionText: 'a', occurrenceIndex: -1 }]], /occurrenceIndex must be a whole number/],
  [['a', [], { fuzzyThreshold: 85 }], /fuzzyThreshold must be a number from 0 to 1/],
])('%j is refused', (args, message) => expect(() => alignDocument(...args)).toThrow(message));

test('a quote is found in markup as a reader sees it', () => {
  expect(alignDocument('<p>Salt &amp; <b>si</b>lt</p>', ['Salt & silt'])).toMatchObject([
    { status: 'exact', sourceText: 'Salt &amp; <b>si</b>lt' },
  ]);
});

test('a record gives a result for each value, with the fields of any other result', () => {
  const record = { vendor: { name: 'Brill' }, paid: true, items: [{ qty: 12 }], model: 'x', memo: ' ' };
  const results = alignRecord('📦 12 from Brill', record, { ignoreFields: ['model'] });
  expect(results).toMatchObject([
    { path: '/vendor/name', value: 'Brill', extractionClass: 'name', start: 11 },
    { path: '/items/0/qty', value: 12, extractionText: '12', sourceText: '12' },
  ]);
  expect(Object.keys(results[0])).toEqual([
    ...Object.keys(alignDocument('a', ['a'])[0]),
    'path',
    'value',
    'risk',
  ]);
});

test("a record's text keeps the spelling of its numbers, and must be JSON", () => {
  expect(alignRecord('4.50 each', '{\n"price": 4.50\n}')).toMatchObject([
    { extractionText: '4.50', value: 4.5 },
  ]);
  expect(() => alignRecord('a', 'Sorry, I cannot.')).toThrow(/JSON/);
  expect(() => alignRecord('a', null)).toThrow(TypeError);
});

test('another run is a second opinion, and what only it has is an omission', () => {
  const text = 'We enrolled 240 people. Of them 118 took the drug and 122 did not. In all, 31 fell ill.';
  const otherRuns = ['{"treated": 118, "enrolled": "240", "cases": 31}'];
  const { values, omissions } = checkRecord(
    text,
    { enrolled: 240, treated: 122, cases: null },
    { otherRuns },
  );
  expect(values.map(({ doubt }) => doubt)).toEqual([undefined, 'value']);
  expect(values[1].findings).toContainEqual(
    expect.objectContaining({ reason: 'runs-differ', span: { start: 32, end: 35 } }),
  );
  expect(values[0].risk).toBeLessThan(alignRecord(text, { enrolled: 240 })[0].risk);
  expect(omissions).toMatchObject([{ path: '/cases', value: 31, sourceText: '31', needsReview: true }]);
});
