import { describe, expect, test } from 'vitest';
import { alignDocument, alignRecord } from '../../index.ts';

/** Sources mark the right place as ⟦…⟧. */
const plain = (marked) => marked.replace(/[⟦⟧]/g, '');
const markedBy = (text, { start, end }) =>
  start === null ? text : `${text.slice(0, start)}⟦${text.slice(start, end)}⟧${text.slice(end)}`;
const place = (value, marked) => alignRecord(plain(marked), { x: value })[0];

describe('the same value in other words is exact, with no flag', () => {
  test.each([
    [1250.5, 'It came to ⟦1,250.50⟧ in all.'],
    [1250.5, 'Der Betrag ist ⟦1.250,50⟧ und wird fällig.'],
    [1250.5, 'Le montant est de ⟦1 250,50⟧ au total.'],
    [1180, 'Treuil  2  590,00 €  ⟦1 180,00 €⟧'],
    [1234567, 'It has ⟦12,34,567⟧ readers.'],
    [1234.5, "Preis ⟦1'234.50⟧ netto."],
    [83.1, 'The score was ⟦83.10⟧ today.'],
    [0.08, 'Tax is ⟦8%⟧ here.'],
    [2_500_000, 'They raised ⟦$2.5 million⟧ in May.'],
    [1200, 'It has ⟦1.2k⟧ stars.'],
    [3_400_000, 'It has ⟦3.4M⟧ readers.'],
    [300_000_000, '売上は⟦3億⟧に達した。'],
    [25_000, '共有⟦两万五千⟧人参加。'],
    [-4200, 'Net result: ⟦(4,200)⟧'],
    [0.75, 'Add ⟦3/4⟧ of the flour.'],
    [1.5, 'Add ⟦1½⟧ spoons.'],
    [42, 'There were ⟦forty-two⟧ boats.'],
    [23, 'Es kamen ⟦dreiundzwanzig⟧ Gäste.'],
    [92, 'Il y avait ⟦quatre-vingt-douze⟧ bateaux.'],
    [215, 'Llegaron ⟦doscientos quince⟧ barcos.'],
    [36, 'Chegaram ⟦trinta e seis⟧ barcos.'],
    ['2031-05-16', 'Paid on ⟦5/16/2031⟧ by card.'],
    ['2031-05-16', 'Paid on the ⟦16th of May, 2031⟧ by card.'],
    ['2031-03-05', 'Bezahlt am ⟦5. März 2031⟧ in bar.'],
    ['2031-08-01', 'Payé le ⟦1er août 2031⟧ par carte.'],
    ['2031-01-09', 'Pagado el ⟦9 de enero de 2031⟧ en efectivo.'],
    ['2031-02-09', '支払日は⟦2031年2月9日⟧です。'],
    ['2031-09', 'It opens in ⟦September 2031⟧ at last.'],
    ['14:30', 'We meet at ⟦2:30 pm⟧ sharp.'],
    ['EUR 40', 'It costs ⟦€40⟧ a day.'],
    [60, 'Rope 5 12,00 € ⟦60,00 €⟧'],
    [60, 'Rope 5 € 12,00 ⟦€ 60,00⟧'],
    ['GBP', 'It costs ⟦£⟧40 a day.'],
  ])('%j in %s', (value, marked) => {
    const result = place(value, marked);
    expect(markedBy(plain(marked), result)).toBe(marked);
    expect(result).toMatchObject({ status: 'exact', restated: true, reasons: [] });
  });

  test('also in a list of quotes', () => {
    const [date] = alignDocument('Paid on 16 May 2031.', ['2031-05-16']);
    expect(date).toMatchObject({ sourceText: '16 May 2031', restated: true, reasons: [] });
  });
});

test.each([
  [3200, 'The balance is -$3,200 now.'],
  [2.5, 'They raised $2.5 million in May.'],
  [1250, 'It came to 1,205.00 in all.'],
  [1.2, 'It has 1.2k stars.'],
  ['fünf', 'Er kam auf den 5. Rang.'],
  [5, 'Give 2,5 mg daily.'],
  ['5 mg', 'Give 0·5 mg daily.'],
  ['2 tablets', 'Take 1/2 tablets daily.'],
  [11, 'Filed 2030-11-04 in court.'],
  [19, 'Tested for COVID-19 twice.'],
  [40, 'It costs less than <$40 a day.'],
  ['two', 'As Fig. 2 shows, it rose.'],
  ['USD 40', 'It costs €40 a day.'],
  ['2031-05-16', 'Paid on 16 May 2030.'],
  ['02:30', 'We meet at 2:30 pm sharp.'],
  ['2031-03-04', 'Paid on 03/04/2031.'],
  ['2031-03-02', 'Paid on 30 February 2031.'],
  ['2031-02-30', 'Paid on 2 March 2031.'],
  ['9007199254740993', 'Serial 9,007,199,254,740,992 was sold.'],
  ['1e999', `It is ${'9'.repeat(400)} wide.`],
  ['US', 'They told us so.'],
  ['cancer', 'She is cancer-free now.'],
])('%j in %s is flagged', (value, text) => {
  expect(place(value, text).needsReview).toBe(true);
});

test.each([
  ['2031-04-03', 'Sent 25/03/2031, paid ⟦03/04/2031⟧.'],
  ['2031-03-04', 'Sent 02/25/2031, paid ⟦03/04/2031⟧.'],
  [1250, 'Netto 3.400,50 und 12,75, dazu ⟦1.250⟧ Stück.'],
  [1.25, 'Rates of 3,400.50 and 12.75, and a factor of ⟦1.250⟧ on top.'],
])('the document’s habit reads %j in %s', (value, marked) => {
  const result = place(value, marked);
  expect([markedBy(plain(marked), result), result.reasons]).toEqual([marked, []]);
});

test.each([
  ['2031-03-04', 'Sent 25/03/2031, paid 03/04/2031.'],
  [1.25, 'Netto 3.400,50 und 12,75, dazu 1.250 Stück.'],
])('against the document’s habit, %j in %s is flagged', (value, text) => {
  expect(place(value, text).needsReview).toBe(true);
});

test.each(['N/A', 'not reported', 'None'])('the placeholder %s is never matched nearly', (value) => {
  const text = 'No one reported it, and the N A code was not sorted.';
  expect(place(value, text)).toMatchObject({ start: null, reasons: [] });
});
