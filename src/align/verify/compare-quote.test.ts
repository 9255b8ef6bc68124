import { expect, test } from 'vitest';
import { compareQuote } from './compare-quote.ts';

test.each([
  ['aspirin', 'aspirin', []],
  ['JOHN DOE', 'john doe', ['case']],
  ['STRASSE', 'Straße', ['case']],
  ['ΟΔΟΣ', 'οδος', ['case']],
  ['cafe', 'café', ['accents']],
  ['Cafe', 'café', ['case', 'accents']],
  ['café', 'cafe\u0301', ['form']],
  ['fire', 'ﬁre', ['form']],
  ['Fire', 'ﬁre', ['case']],
  ['a b', 'a\r\n  b', ['spacing']],
  ['10 mg', '10mg', ['spacing']],
  ['3 月', '3月', ['spacing']],
  ["it's", 'it’s', ['punctuation']],
  ['2,5 mg', '2.5 mg', ['punctuation']],
  ['1-2 days', '1–2 days', ['punctuation']],
  ['er- tumour', 'ER- tumour', ['case']],
  ['ER-/PR-', 'ER−/PR−', ['punctuation']],
  ['example', 'exam-\nple', ['hyphenation']],
  ['example', 'exam-\n\fple', ['hyphenation']],
  ['example', 'exam\u00adple', ['hyphenation']],
  ['a bold move', 'a **bold** move', ['markup']],
  ['in bin six', 'in <b>bin</b> six', ['markup']],
  ['nuts & bolts', 'nuts &amp; bolts', ['markup']],
  ['see the docs now', 'see [the docs](https://example.org) now', ['punctuation', 'markup']],
])('%j and %j are the same words', (quote, source, differences) => {
  expect(compareQuote(quote, source)).toEqual({
    sameWords: true,
    differences,
    numberDiffers: false,
    negationDiffers: false,
  });
});

test.each([
  ['ice cream', 'icecream'],
  ['ibuprofen', 'ibuprofin'],
  ['バス', 'パス'],
  ['1,000 mg', '1000 mg'],
  ['4 hours', 'four hours'],
  ['did not agree', "didn't agree"],
  ['In 2019 it ... did so', 'In 2019 it was not 4 but 5 people who, at long last, did so'],
])('%j and %j are other words with the same numbers and negations', (quote, source) => {
  expect(compareQuote(quote, source)).toMatchObject({
    sameWords: false,
    numberDiffers: false,
    negationDiffers: false,
  });
});

test.each([
  ['1.5 mg', '15 mg'],
  ['C++', 'C'],
  ['HER2 tumour', 'HER2- tumour'],
  ['ER/PR', 'ER-/PR-'],
  ['-3 °C', '3 °C'],
  ['−3', '3'],
  ['.5 mg', '5 mg'],
  ['p < 0.05', 'p > 0.05'],
  ['$50', '€50'],
  ['50%', '50'],
  ['102', '10²'],
  ['1,500', '1.500'],
  ['took 200 mg daily', 'took 400 mg daily'],
  ['from 2 to 5', 'from 5 to 2'],
  ['two doses', 'three doses'],
  ['四十箱', '五十箱'],
  ['عام ١٩٠٣', 'عام ١٩٠٤'],
])('%j and %j differ in a number', (quote, source) => {
  expect(compareQuote(quote, source)).toMatchObject({ sameWords: false, numberDiffers: true });
});

test.each([
  ['is effective', 'is not effective'],
  ['can attend', 'can’t attend'],
  ['able to walk', 'unable to walk'],
  ['was ... effective', 'was not effective'],
  ['ist wirksam', 'ist nicht wirksam'],
  ['con fiebre', 'sin fiebre'],
  ['равно', 'не равно'],
  ['有效果', '没有效果'],
  ['効果がある', '効果がない'],
])('%j and %j differ in a negation', (quote, source) => {
  expect(compareQuote(quote, source)).toMatchObject({ sameWords: false, negationDiffers: true });
  expect(compareQuote(source, quote).negationDiffers).toBe(true);
});
