import { describe, expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { readingOf } from '../../source/reading.ts';
import { Finder } from '../find/finder.ts';
import { explainPlace } from './explain.ts';

/** The best match in what a reader sees of `text`, with what the inspector says of it. */
function check(quote, text) {
  const { matches } = new Finder(text, readingOf(text)?.views).find(quote, DEFAULT_OPTIONS);
  const { start, end, grade } = matches.toSorted((a, b) => b.grade.weight - a.grade.weight)[0];
  const remarks = explainPlace(text, { extractionText: quote, start, end, reasons: grade.reasons });
  return { span: text.slice(start, end), status: grade.status, reasons: grade.reasons, remarks };
}

describe('another number', () => {
  test.each([
    ['25 kg', 'Sack zu 7,25 kg', '7,25 kg', 'piece'],
    ['7', 'Sack zu 7,25 kg', '7,25', 'piece'],
    ['300 tonnes', 'Environ 12 300 tonnes', '12 300 tonnes', 'piece'],
    ['12', 'Environ 12\u202f300 tonnes', '12\u202f300', 'piece'],
    ['250', 'Total 4’250 Fr.', '4’250', 'piece'],
    ['40,000', 'Rs 3,40,000 paid', '3,40,000', 'piece'],
    ['7 days', 'after 3·7 days', '3·7 days', 'piece'],
    ['4', 'a step of 3e-4 was', '3e-4', 'piece'],
    ['3.2', 'about 3.2 × 10^6 cells', '3.2 × 10^6', 'piece'],
    ['$4', 'It cost $4 million', '$4 million', 'piece'],
    ['80', '面积80万平方米', '80万', 'piece'],
    ['two ships', 'Forty-two ships', 'Forty-two ships', 'piece'],
    ['three', 'some three hundred men', 'three hundred', 'piece'],
    ['€90', 'a balance of -€90', '-€90', 'sign'],
    ['90', 'a balance of −€90', '−€90', 'sign'],
    ['7,400', 'Result (7,400) net', '(7,400)', 'sign'],
    ['(810)', 'Result 810 net', '810', 'sign'],
    ['AA', 'now rated AA- again', 'AA-', 'sign'],
    ['Sodium ↓', 'Sodium ↑ again', 'Sodium', 'sign'],
    ['0.05', 'with p < 0.05 here', '< 0.05', 'bound'],
    ['90 days', 'stored ≥90 days', '≥90 days', 'bound'],
    ['2-3 cups', 'Add 2/3 cups', '2/3 cups', 'marks'],
    ['6" wide', 'a door 6′ wide', '6′ wide', 'marks'],
    ['3e4', 'a step of 3e-4 was', '3e-4', '3e-4'],
    ['25 steps', '<p>in 2<sup>5</sup> steps</p>', '2<sup>5</sup> steps', '2⁵'],
  ])('%j in %j', (quote, text, span, word) => {
    const result = check(quote, text);
    expect(result).toMatchObject({ span, status: 'fuzzy', reasons: ['inexact', 'number-differs'] });
    expect(result.remarks).toEqual([{ reason: 'number-differs', sentence: expect.stringContaining(word) }]);
  });
});

describe('the same words with another meaning', () => {
  test.each([
    ['11', 'Due 2030-11-04 at noon', '“2030-11-04”'],
    ['45', 'left at 06:45 sharp', '“06:45”'],
    ['20', 'for 20–30 days', '“20–30”'],
    ['52', 'a B-52 flew', '“B-52”'],
    ['INV', 'see INV-4410 now', '“INV-4410”'],
    ['9', 'on June 9, 2030', '“June 9”'],
    ['gluten', 'a gluten-free loaf', '“gluten-free”'],
    ['president', 'the vice president spoke', '“vice president”'],
    ['brother', 'his half-brother left', '“half-brother”'],
    ['满意', '客户不满意。', '“不满意”'],
    ['パン', 'パンダを見た', '“パンダ”'],
    ['IT', 'They like it here', '“it”'],
    ['AIDS patients', 'This aids patients greatly', '“aids”'],
    ['who', 'The WHO said so', '“WHO”'],
    ['3 MW', 'It draws 3 mW idle', '“mW”'],
    ['côte', 'de ce côté', '“côté”'],
    ['schön', 'Er ist schon da', '“schon”'],
    ['Jordan River', 'Ask Jordan. River levels rose', '“Jordan. River”'],
    ['no fever', 'Any cough? No, fever only', '“No, fever”'],
    ['下雨天气', '今天下雨。天气很冷', '下雨。天气'],
    ['navy', '<p style="color: navy">A coat</p>', 'does not see'],
    ['draft', '<div hidden><div>x</div>draft</div><p>Final</p>', 'does not see'],
    ['tides', 'See [the table](https://example.org/tides).', 'does not see'],
    ['7', '7\n00:00:01,000 --> 00:00:02,000\nCast off\n', 'does not see'],
  ])('%j in %j', (quote, text, words) => {
    const { status, reasons, remarks } = check(quote, text);
    expect([status, reasons]).toEqual(['exact', ['meaning-differs']]);
    expect(remarks[0]).toEqual({ reason: 'meaning-differs', sentence: expect.stringContaining(words) });
  });

  test('a part of a word has its own wording, so only the word is named', () => {
    const { reasons, remarks } = check('harbour', 'The harbourmaster');
    expect([reasons, remarks[0].sentence]).toEqual([
      ['meaning-differs'],
      expect.stringContaining('“harbourmaster”'),
    ]);
  });
});

test.each([
  ['25', 'Ann,25,70,Leeds'],
  ['450.00', 'Cleats 2 450.00'],
  ['300', 'In 2019 300 ships came'],
  ['3.2', '<td>3.2</td>'],
  ['12 men', '> 12 men came'],
  ['2019', 'as shown (2019) before'],
  ['09:00', 'open 09:00-17:00'],
  ['1990s', 'in the mid-1990s'],
  ['T', 'both T- and B-cells'],
  ['Oslo', 'an Oslo-based firm'],
  ['2030/11/04', 'Due 2030-11-04'],
  ['"Route 66"', "They sang 'Route 66' twice"],
  ['10 MG', 'Take 10 mg'],
  ['5 ml', 'Take 5 mL'],
  ['JOHN', 'We met John'],
  ['ano nuevo', 'el año nuevo'],
  ['St Malo', 'off St. Malo'],
  ['北京', '他住在北京市。'],
  ['2⁵ steps', '<p>in 2<sup>5</sup> steps</p>'],
  ['https://example.org/tides', 'See [the table](https://example.org/tides).'],
  ['Read the table first', 'Read [the table](https://example.org/a_(b)) first'],
  ['rose sharply. Later it fell', 'It rose sharply.[12] Later it fell'],
  ['tides are stronger', '<p>Spring tides<sup>3,4</sup> are stronger</p>'],
  ['tides', 'Spring tides¹² are stronger'],
  ['saw 2 men leave the yard', '11  I was there\n12  and saw 2 men\n13  leave the yard'],
  ['Acme Ltd', 'Acme Ltd\nOne thing.\fAcme Ltd\nAnother matter.\fAcme Ltd\nThe end.'],
])('%j in %j is beyond doubt', (quote, text) => {
  expect(check(quote, text)).toMatchObject({ status: 'exact', reasons: [], remarks: [] });
});

describe('a negation outside the span', () => {
  test.each([
    ['rust', 'We found no sign of rust.', 'no'],
    ['nausea', 'She denies fever, cough or nausea.', 'denies'],
    ['A leak', 'A leak was ruled out.', 'was ruled out'],
    ['Fieber', 'Er hat kein Fieber.', 'kein'],
    ['咳嗽', '患者否认咳嗽。', '否认'],
  ])('is told of %j in %j, without a flag', (quote, text, word) => {
    expect(check(quote, text)).toMatchObject({
      reasons: [],
      remarks: [{ reason: null, sentence: expect.stringContaining(`“${word}”`) }],
    });
  });

  test.each([
    'No dents. Some rust.',
    'No dents, but some rust.',
    'Not only rust was found.',
    'No, rust is back.',
  ])('does not reach "rust" in %j', (text) => expect(check('rust', text).remarks).toEqual([]));
});
