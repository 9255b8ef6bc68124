import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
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
      'No text was found on pages 2 and 4, which may be scanned.',
      'Text may be missing from page 3, where the file is damaged.',
    ]);
  });

  test("leaves the caller's bytes alone", async () => {
    const bytes = new Uint8Array(fixture('chromium.pdf'));
    await extractText('a.pdf', bytes);
    expect(bytes).toEqual(new Uint8Array(fixture('chromium.pdf')));
  });

  test('names why it refuses a file', async () => {
    expect(await refusal('scanned.pdf')).toMatch(/scanned/);
    expect(await refusal('encrypted.pdf')).toMatch(/encrypted/);
    expect(await refusal('cut.pdf', fixture('chromium.pdf').subarray(0, 3000))).toMatch(/damaged/);
    const glyphs = [show('<0cd40e8a07a0>')];
    expect(await refusal('a.pdf', handmadePdf(glyphs, cidFont('Identity-H', 'Identity')))).toMatch(/fonts/);
    expect(await refusal('a.pdf', handmadePdf(glyphs, cidFont('Unheard-Of', 'GB1')))).toMatch(/damaged/);
    expect(await refusal('a.pdf', handmadePdf([new Uint8Array(101_000_000)]))).toMatch(/more than 100 MB/);
  });
});

describe('Word', () => {
  const withBody = (body) => {
    const xml = `<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body>${body}</w:body></w:document>`;
    return zipSync(
      { ...unzipSync(fixture('libreoffice.docx')), 'word/document.xml': strToU8(xml) },
      { level: 1 },
    );
  };

  test('gives paragraphs, line breaks, tables and then footnotes', async () => {
    const { text, kind } = await extractText('a.docx', fixture('libreoffice.docx'));
    expect(kind).toBe('Word');
    expect(text).toMatch(/^Harbour Office\nQuay Street\n\nThe harbour survey/);
    expect(text).toContain('breakwater. The crew');
    expect(text).toContain('\n\nBerth\tDepth\tBottom\nNorth quay\t6.5 m\tgravel\n');
    expect(text).toMatch(/three piles\n\nBuilt of granite in 1884.\n$/);
  });

  test('reads tracked changes as accepted', async () => {
    const body =
      '<w:p><w:del><w:r><w:delText>two</w:delText></w:r></w:del><w:ins><w:r><w:t>three</w:t></w:r></w:ins></w:p>';
    expect(await textOf('a.docx', withBody(body))).toBe('three\n');
  });

  test('names why it refuses a file', async () => {
    expect(await refusal('encrypted.docx')).toMatch(/is encrypted/);
    expect(await refusal('word-97.doc')).toMatch(/Word 97/);
    expect(await refusal('cut.docx', fixture('libreoffice.docx').subarray(0, 3000))).toMatch(/damaged/);
    expect(await refusal('a.docx', withBody('<w:p/>'))).toMatch(/no text/);
  });

  test('joins runs, however they are formatted', async () => {
    const run = (text) =>
      `<w:r w:rsidR="01"><w:rPr><w:b/></w:rPr><w:t xml:space="preserve">${text}</w:t></w:r>`;
    const body = `<w:p><w:pPr><w:rPr><w:i/></w:rPr></w:pPr>${['Sa', 'lt ', '&amp; é'].map(run).join('')}<w:r><w:t/></w:r></w:p>`;
    expect(await textOf('a.docx', withBody(body))).toBe('Salt & é\n');
  });

  test('refuses one with more elements than memory holds', async () => {
    expect(await refusal('a.docx', withBody('<w:p/>'.repeat(600_001)))).toMatch(/more than 600,000/);
  });

  test('refuses one that unpacks past the limit, whatever size it states', async () => {
    const zip = zipSync({ 'word/document.xml': new Uint8Array(51_000_000) }, { level: 1 });
    expect(await refusal('a.docx', zip)).toMatch(/more than 50 MB/);
    const statedSize = 22;
    new DataView(zip.buffer).setUint32(statedSize, 100, true);
    expect(await refusal('a.docx', zip)).toMatch(/more than 50 MB/);
  });
});
