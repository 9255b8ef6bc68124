import { describe, expect, test } from 'vitest';
import { withPagesOf } from '../carry-geometry.ts';
import { extractText } from '../extract-text.ts';
import { boxesOfSpans, offsetAt } from '../geometry.ts';
import { landmarksOf } from '../landmarks.ts';
import { handmadePdf, show } from '../testing/handmade-pdf.ts';
import { fixture } from '../testing/seen.ts';

const spanOf = ({ text }, quote) => ({ start: text.indexOf(quote), end: text.indexOf(quote) + quote.length });
const boxOf = (source, quote) => boxesOfSpans(source.geometry, [spanOf(source, quote)])[0];
const lineOf = async (orders, font?) =>
  (await extractText('a.pdf', handmadePdf([`BT /F 10 Tf 72 600 Td ${orders} ET`], font))).text.slice(0, -2);
const named = (name) => `<< /Type /Font /Subtype /Type1 /BaseFont /${name} >>`;

test('what a browser printed reads as it was written', async () => {
  const source = await extractText('a.pdf', fixture('typeset.pdf'));
  expect(source.text.split(/\n+/).slice(0, 12)).toEqual([
    'TAX INVOICE 2031',
    'Account number 20310130 AVATAR To pay 1,250.00',
    'WIDE SET 42',
    'office first x = y + 2 ½ café हिन्दी',
    '1 2 3',
    'شركة الميناء للتجارة',
    'فاتورة رقم 4471 بتاريخ 2031/03/14 لا إله (نسخة) المبلغ 1,250.00 ريال',
    'مُحَمَّد يعمل في Harbour Ropes Ltd منذ ٢٠٢٠، الخصم 15% فقط.',
    'The seller is شركة الميناء للتجارة in Dubai.',
    'הנמל נבדק (בחודש) 12 מרץ.',
    'الكمية\tالسعر الكلي\t17',
    'a b c d e f g h i j k l m n',
  ]);
  const [word, number, first] = ['فاتورة', '4471', '44'].map((quote) => boxOf(source, quote));
  expect(number.right).toBeLessThan(word.left);
  expect(first.left).toBe(number.left);
});

test.each([
  ['1.5 Tc (Boxes 17) Tj', 'Boxes 17'],
  ['3 Tc (20310130) Tj', '20310130'],
  ['[(1) -330 (2) -330 (3) -330 (4)] TJ', '1 2 3 4'],
  ['[(5) -167 (m)] TJ', '5 m'],
  ['[(.) -170 (.) -170 (.) -170 (.) -170 (7)] TJ', '. . . . 7'],
  ['(a b ) Tj 30 Tc (123) Tj', 'a b 1\t2\t3'],
  ['(1) Tj 30 6 Td (Web Design) Tj 0 -12 Td (Sample) Tj', '1\tWeb Design Sample'],
])('the gaps of %s give %s', async (orders, text) => {
  expect(await lineOf(orders)).toBe(text);
});

test.each([
  ['(41) Tj /Span <</ActualText (-)>> BDC (~) Tj EMC (77) Tj', '41-77'],
  ['(Fee ) Tj /Span <</ActualText (900)>> BDC (500) Tj EMC', 'Fee 500'],
  ['/Span <</ActualText (rejected)>> BDC (approved) Tj EMC', 'approved'],
  ['(Fee) Tj /Span <</ActualText (900)>> BDC EMC', 'Fee'],
])('ActualText names a sign, and hides nothing: %s', async (orders, text) => {
  expect(await lineOf(orders)).toBe(text);
});

test('a font of signs has no digits or letters', async () => {
  expect(await lineOf('(48H) Tj', named('ZapfDingbats'))).toBe('✔✘★');
  expect(await lineOf('(n) Tj', named('ABCDEF+Wingdings-Regular'))).toBe('◼');
});

test('text on a layer that is off is left out, with a note', async () => {
  const drawn = show('(stale)', 72, 500);
  const content = `/OC /Off BDC /P BMC ${show('(999)')} EMC ${show('(888)')} EMC /X Do /OC /On BDC ${show('(832)')} EMC`;
  const pdf = handmadePdf([content], undefined, '', {
    catalog: '/OCProperties << /OCGs [6 0 R 7 0 R] /D << /OFF [6 0 R] >> >>',
    resources: '/Properties << /Off 6 0 R /On 7 0 R >> /XObject << /X 8 0 R >>',
    objects: [
      '<< /Type /OCG /Name (old) >>',
      '<< /Type /OCG /Name (new) >>',
      `<< /Subtype /Form /BBox [0 0 612 792] /OC 6 0 R /Length ${drawn.length} >>\nstream\n${drawn}\nendstream`,
    ],
  });
  expect(await extractText('a.pdf', pdf)).toMatchObject({
    text: '832\n\f',
    notes: [expect.stringMatching(/layer.*page 1/)],
  });
});

test('a note names a rubber stamp and an XFA form', async () => {
  const stamp = '/Annots [<< /Subtype /Stamp /Name /Approved /Rect [0 0 90 30] >>]';
  const xfa = {
    catalog: '/AcroForm << /Fields [] /XFA 6 0 R >>',
    objects: ['<< /Length 6 >>\nstream\n<xdp/>\nendstream'],
  };
  const { notes } = await extractText('a.pdf', handmadePdf([show('(Please wait)')], undefined, stamp, xfa));
  expect(notes).toEqual([expect.stringMatching(/stamp .* page 1/), expect.stringMatching(/XFA/)]);
});

describe('a form', async () => {
  const source = await extractText('a.pdf', fixture('form.pdf'));

  test('has its filled rows after its last page, without hidden fields, passwords or tooltips', () => {
    expect(source.text.split('\f').slice(1)).toEqual([
      'Fee paid ............\n',
      `Applicant:\tZoë Müller\tBerth\tC-14\nRemarks\nArrives late\nNeeds power\n☒ Shore power\t☒ Fresh water
Insured?\t☐ Yes\t☒ No\nResident ☒\nRegion\tSouth\nFee paid\t410.00\nTyped on top\n`,
    ]);
  });

  test('has each value on its own page, in its field', () => {
    const box = boxOf(source, 'C-14');
    expect([box.page, Math.round(box.left * 595), Math.round(box.right * 595)]).toEqual([1, 380, 460]);
    expect(offsetAt(source.geometry[0], box.left + 0.001, (box.top + box.bottom) / 2)).toBe(
      source.text.indexOf('C-14'),
    );
    const pageOf = (quote, known) =>
      landmarksOf(source.text, null)(Object.values(spanOf(source, quote)), known).page;
    expect(['C-14', '410.00'].map((quote) => pageOf(quote, source))).toEqual([1, 2]);
    expect(pageOf('C-14', { extractions: [{ ...spanOf(source, 'C-14'), boxes: [box] }] })).toBe(1);
  });

  test('gives its pages to a text that was saved without its fields, or with other white space', () => {
    const older = source.text.slice(0, source.text.lastIndexOf('\f') + 1);
    expect(boxOf(withPagesOf({ text: older }, source), 'Remarks')).toEqual(boxOf(source, 'Remarks'));
    expect(boxOf(withPagesOf({ text: source.text.replaceAll('\t', '  ') }, source), '410.00')).toEqual(
      boxOf(source, '410.00'),
    );
  });
});

test('a scan under a long stamp is recognised, and follows the stamps', async () => {
  const source = await extractText('a.pdf', fixture('stamped-scan.pdf'));
  expect(source.text).toMatch(
    /^Case[^\f]*\fCase[^\f]*\fCarrier Swift Haulage\nWeight 1480 kg\nDriver Orla Finch\n/,
  );
  expect(['Haulage', 'Finch'].map((quote) => boxOf(source, quote).page)).toEqual([1, 2]);
});
