import { expect, test } from 'vitest';
import { alignDocument, alignRecord } from '../../library/align-document.ts';

const PERIOD = 'Account activity, 12 December 2029 to 11 January 2030\n';
const FIGURES = 'Results (EUR million)\nRevenue\t7,305\nDividend per share\t2.41\n';

// Each row has a source, a value that it bears out, the words that do, and values that it does not.
test.each([
  ['Egg tart 13.000\nCash 50,000\nTax 1.182\nChange 35.800', 1182, '1.182', [1.182, 13, 50]],
  ['Due 84.814\nCash 100.000', 84814, '84.814', [84.814]],
  ['Soup Rp 47,500\nMie Rp 16,000', 47500, 'Rp 47,500', [47500000]],
  ['Total Rp 5.455', 5455, 'Rp 5.455', [5.455]],
  ['Tea KD 1.500\nTotal 4.500', 4.5, '4.500', [4500]],
  ['p values: 1.000, 2.500, 0.412 and 0.07', 2.5, '2.500', [2500]],
  ['a resistivity of 4.2 × 10−4 Ω cm', 0.00042, '4.2 × 10−4', [4.2]],
  ['a rate of $3.1 \\times 10^{-5}$ per second', 0.000031, '$3.1 \\times 10^{-5}', [3.1]],
  ['Do 3 x 10-12 lifts', 3, '3', [3e-12]],
  ['It ends two (2) years later', '2 years', 'two (2) years', ['3 years']],
  ['It ends 2 (two) years later', '2 years', '2 (two) years', []],
  ['for eighteen (18) calendar months', '18 months', 'eighteen (18) calendar months', ['18 days']],
  ['this _7th_ day of  May_, 2029', '2029-05-07', '7th_ day of  May_, 2029', ['2029-05-17']],
  ['dated March   3,  2029', '2029-03-03', 'March   3,  2029', ['2029-03-13']],
  ['Entrée 7€90', 7.9, '7€90', [7, 90]],
  ['<b>£119<sup>95</sup></b>', 119.95, '£119<sup>95', [119, 11995]],
  ['Ref 55102-09.11.2029', '2029-11-09', '09.11.2029', ['2029-09-11']],
  ['Signed October 9 , 2029', '2029-10-09', 'October 9 , 2029', ['2029-10-19']],
  ['Card payment 77.15 DR', -77.15, '77.15', []],
  ['Interest 77.15 CR', 77.15, '77.15', [-77.15]],
  ['Payee\tPaid out\tPaid in\nGrocer\t61.20\t\nWages\t\t950.00', -61.2, '61.20', [-950]],
  ['Saldo      1.204,77 -\nGebühr     3,50', -1204.77, '1.204,77 -', [1204.77]],
  ['Losses (7,110) (402) (6,708) nm', -6708, '(6,708)', [6708]],
  ['Change (SE): --0.07 (0.02)', -0.07, '--0.07', [0.07]],
  ['Rounding (-) 0.42', -0.42, '(-) 0.42', [0.42]],
  ['Pain, mean (SD): 3.10 (1.27)', 1.27, '1.27', []],
  ['Detergent Lemon-64 oz', '64 oz', '64 oz', []],
  [
    'Pay to NL00 TEST 0417 1643 00.',
    'NL00TEST0417164300',
    'NL00 TEST 0417 1643 00',
    ['NL00TEST0417164003', 'NL00 TEST 0417 1643', 'NL00TEST04171643'],
  ],
  ['Phone (303) 555-0188', '303.555.0188', '(303) 555-0188', ['303-555-0189']],
  ['Phone 303-555-0188', 3035550188, '303-555-0188', []],
  ['Area 4471023.55', '4471023.55', '4471023.55', ['447102355']],
  ['วันที่ 9 มกราคม 2568', '2025-01-09', '9 มกราคม 2568', ['2024-01-09']],
  ['日期 112.07.21', '2023-07-21', '112.07.21', ['2012-07-21']],
  ['発行日 H30.11.2', '2018-11-02', 'H30.11.2', ['2030-11-02']],
  ['تاریخ ۱۴۰۳/۰۱/۱۵', '2024-04-03', '۱۴۰۳/۰۱/۱۵', ['2024-01-15']],
  ['Wystawiono 7 października 2029', '2029-10-07', '7 października 2029', ['2029-11-07']],
  ['Счёт от 21 марта 2029 г.', '2029-03-21', '21 марта 2029', ['2029-05-21']],
  ['Ricavi per 6,8 milioni', 6800000, '6,8 milioni', [6.8]],
  ['Выручка 3,1 млрд', 3100000000, '3,1 млрд', [3.1]],
  ['Liikevaihto kasvoi 5,5 miljoonalla, 12 min', 12, '12', [5.5, 12000]],
  ['Auftrag über 85 T€', 85000, '85 T€', [85]],
  ['An outlay of Rs 46 cr', 460000000, 'Rs 46 cr', [46]],
  [FIGURES, 7305000000, '7,305', [7305000, 2410000]],
  [FIGURES, 7305, '7,305', []],
  ['Tea $4.15 F\nGum $2.05 B', 2.05, '2.05', [2050000000]],
  [
    'Due 2 June 2029, 09:15 CEST',
    '2029-06-02T07:15:00Z',
    '2 June 2029, 09:15',
    ['2029-06-02T09:15:00Z', '2029-06-02T09:15:00+01:00'],
  ],
  [`${PERIOD}Dec 30\tKiosk\nJan 3\tFerry`, '2029-12-30', 'Dec 30', ['2030-12-30', '2029-01-03']],
  [`${PERIOD}28/12 Kiosk`, '2029-12-28', '28/12', ['2030-12-28']],
  ['Stay: Dec 27 – Jan 2, 2030', '2029-12-27', 'Dec 27', ['2030-12-27']],
])('%j bears out %j', (text, right, words, wrong) => {
  const placed = (value) => alignRecord(text, { value })[0];
  expect(placed(right)).toMatchObject({ sourceText: words, needsReview: false });
  expect(wrong.map((value) => placed(value).doubt)).toEqual(wrong.map(() => 'value'));
});

test('a key’s scale must agree with the heading’s', () => {
  const doubts = [
    { revenue_millions: 7305 },
    { revenue_thousands: 7305000 },
    { revenue_thousands: 7305 },
  ].map((record) => alignRecord(FIGURES, record)[0].needsReview);
  expect(doubts).toEqual([false, false, true]);
});

test('a quote with another number word differs in its number', () => {
  const [quote] = alignDocument('Le préavis est fixé à quarante jours après la livraison.', [
    'Le préavis est fixé à trente jours après la livraison',
  ]);
  expect(quote.reasons).toContain('number-differs');
});
