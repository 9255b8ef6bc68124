import { createHash } from 'node:crypto';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { InputError } from '../text/input-error.ts';
import { extractText } from './extract-text.ts';
import { cidFont, handmadePdf, show } from './testing/handmade-pdf.ts';
import { fixture, seen } from './testing/seen.ts';

const textOf = async (name, bytes = fixture(name)) => (await extractText(name, bytes)).text;
const flat = (text) => text.replace(/\s+/g, ' ');

async function refusal(name, bytes = fixture(name)) {
  const error = await extractText(name, bytes).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(name);
  return error.message;
}

test('other bytes are left to other readers', async () => {
  expect(await extractText('a.txt', strToU8('A PDF begins with %PDF-1.4.'))).toBeNull();
  expect(await extractText('a.xlsx', zipSync({ 'xl/workbook.xml': strToU8('<workbook/>') }))).toBeNull();
  expect(await extractText('a.pdf', new Uint8Array())).toBeNull();
});

describe('PDF', () => {
  test.each(['chromium.pdf', 'libreoffice.pdf', 'two-columns.pdf'])(
    '%s has its furniture at the edges',
    async (name) => {
      const text = await textOf(name);
      const pages = text.split('\f').slice(0, -1);
      expect(pages.length).toBeGreaterThan(1);
      pages.forEach((page, index) => {
        expect(page).toMatch(
          new RegExp(`^Harbour Survey 2031\\n[^]*\\n(Page|-) ${index + 1} (of \\d|-)\\n$`),
        );
      });
      expect((await seen(text))[0]).not.toMatch(/2031|Page|- \d/);
    },
  );

  test('ligatures are spelt out, and a table is read row by row', async () => {
    const text = await textOf('chromium.pdf');
    expect(flat(text)).toContain('the first official soundings');
    expect(text).toContain('North quay\t6.5 m\tgravel\nFuel pier\t3.2 m\tsilt\n\nLocal');
  });

  test('columns are read one after the other', async () => {
    const [view] = await seen(await textOf('two-columns.pdf'));
    expect(flat(view)).toMatch(
      /^The harbour survey began in early March.*Divers.*Tide.*ground beyond the light/,
    );
  });

  test('short columns stay apart, and rows stay rows', async () => {
    const column = (x, top, ...lines) =>
      lines.map((line, row) => show(`(${line})`, x, top - 14 * row)).join('');
    const footerFirst = show('(7)', 300, 30) + column(72, 746, 'a', 'b') + column(320, 760, 'c', 'd', 'e');
    const atFoot = show('(body)') + column(72, 80, 'a', 'b') + column(320, 80, 'c', 'd');
    const rows = show('(a)', 72, 760) + show('(1)', 320, 760) + show('(b)', 72, 746) + show('(2)', 320, 746);
    const pages = (await textOf('a.pdf', handmadePdf([footerFirst, atFoot, rows]))).split('\f');
    expect(pages).toEqual(['a\nb\nc\nd\ne\n\n7\n', 'body\n\na\nb\nc\nd\n', 'a\t1\nb\t2\n', '']);
  });

  test.each([
    ['(10) Tj /F 8 Tf 4 Ts (3) Tj /F 12 Tf 0 Ts ( m) Tj', '10³ m'],
    ['(2 x 10) Tj /F 8 Tf 4 Ts (-12) Tj /F 12 Tf 0 Ts (5) Tj', '2 x 10⁻¹²5'],
    ['(10) Tj 5 Ts (6) Tj', '10⁶'],
    ['/F 8 Tf 4 Ts (2) Tj /F 12 Tf 0 Ts (1999 only) Tj', '²1999 only'],
    ['(101) Tj /F 8 Tf -2 Ts (2) Tj', '101₂'],
    ['(H) Tj /F 8 Tf -2 Ts (2) Tj /F 12 Tf 0 Ts (O) Tj', 'H2O'],
    ['(4) Tj /F 8 Tf 4 Ts (th) Tj', '4th'],
    ['(Total) Tj /F 8 Tf (12) Tj', 'Total12'],
    ['(Total) Tj /F 8 Tf 4 Ts 90 0 Td (12) Tj', 'Total\t12'],
  ])('%s reads %s', async (orders, text) => {
    expect(await textOf('a.pdf', handmadePdf([`BT /F 12 Tf 72 600 Td ${orders} ET`]))).toBe(`${text}\n\f`);
  });

  test('text that is printed twice for boldness is read once', async () => {
    const twice = (text, x) => show(`(${text})`, x) + show(`(${text})`, x + 0.4);
    const paragraph = (shift) =>
      show('(Keep dry)', 72 + shift, 600 - shift) + show('(and cool)', 72 + shift, 586 - shift);
    const byWord = twice('Bill', 72) + twice('1100', 91);
    const byLetter = [...'1100'].map((digit, index) => twice(digit, 72 + 6.67 * index)).join('');
    const overlaid = show('(100)') + show('(150)');
    const text = await textOf(
      'a.pdf',
      handmadePdf([paragraph(0) + paragraph(0.5), byWord, byLetter, overlaid]),
    );
    expect(text.split('\n\f').slice(0, 3)).toEqual(['Keep dry\nand cool', 'Bill 1100', '1100']);
    expect(text).toMatch(/100.?150/);
  });

  test('is read where streams cannot be iterated, as in Safari', async () => {
    const expected = await textOf('chromium.pdf');
    const { prototype } = ReadableStream;
    const iterator = Object.getOwnPropertyDescriptor(prototype, Symbol.asyncIterator);
    onTestFinished(() => void Object.defineProperty(prototype, Symbol.asyncIterator, iterator));
    delete prototype[Symbol.asyncIterator];
    expect(await extractText('a.pdf', fixture('chromium.pdf'))).toMatchObject({ text: expected, notes: [] });
  });

  test('names its file by a digest of the bytes', async () => {
    const hash = createHash('sha256').update(fixture('chromium.pdf')).digest('hex');
    const { file } = await extractText('a.pdf', fixture('chromium.pdf'));
    expect(file).toEqual({ name: 'a.pdf', mediaType: 'application/pdf', hash });
  });

  test('other scripts come in their reading order', async () => {
    expect(await textOf('scripts.pdf')).toContain('日本海の風は強い。\nהנמל נבדק בחודש מרץ\nГавань');
  });

  test.each([
    ['90ms-RKSJ-H', 'Japan1', '<93fa967b8cea>', '日本語'],
    ['Identity-H', 'Japan1', '<0cd40e8a07a0>', '日本語'],
    ['GBK-EUC-H', 'GB1', '<d6d0cec4>', '中文'],
    ['ETen-B5-V', 'CNS1', '<a4a4a4e5>', '中文'],
    ['UniKS-UCS2-H', 'Korea1', '<d55cae00>', '한글'],
    ['Identity-H', 'Identity', '<006100200062>', 'a b'],
  ])('reads the encoding %s of %s', async (encoding, ordering, string, text) => {
    expect(await textOf('a.pdf', handmadePdf([show(string)], cidFont(encoding, ordering)))).toBe(
      `${text}\n\f`,
    );
  });

  test('says which pages lack text', async () => {
    const { text, notes } = await extractText(
      'a.pdf',
      handmadePdf([show('(one)'), '', `${show('(two)')} BT ) Tj`, '']),
    );
    expect(text).toBe('one\n\f\ftwo\n\f\f');
    expect(notes).toEqual([
      'No text was found on pages 2 and 4.',
      'Text may be missing from page 3, where the file is damaged.',
    ]);
  });

  test("leaves the caller's bytes alone", async () => {
    const bytes = new Uint8Array(fixture('chromium.pdf'));
    await extractText('a.pdf', bytes);
    expect(bytes).toEqual(new Uint8Array(fixture('chromium.pdf')));
  });

  test('names why it refuses a file', async () => {
    expect(await refusal('blank.pdf', handmadePdf(['']))).toMatch(/has no text/);
    expect(await refusal('encrypted.pdf')).toMatch(/encrypted/);
    expect(await refusal('cut.pdf', fixture('chromium.pdf').subarray(0, 3000))).toMatch(/damaged/);
    const glyphs = [show('<0cd40e8a07a0>')];
    expect(await refusal('a.pdf', handmadePdf(glyphs, cidFont('Identity-H', 'Identity')))).toMatch(/fonts/);
    expect(await refusal('a.pdf', handmadePdf(glyphs, cidFont('Unheard-Of', 'GB1')))).toMatch(/damaged/);
    expect(await refusal('a.pdf', handmadePdf([new Uint8Array(101_000_000)]))).toMatch(/more than 100 MB/);
  });
});
