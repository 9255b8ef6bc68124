import { Buffer } from 'node:buffer';
import { describe, expect, test } from 'vitest';
import { boxesOfSpans, joinPages } from '../source/geometry.ts';
import { handmadePdf, show } from '../source/testing/handmade-pdf.ts';
import { SAMPLES } from '../source/testing/parser-output.ts';
import { fixture } from '../source/testing/seen.ts';
import { openInput } from './bytes/open-input.ts';
import { readInputs } from './read-inputs.ts';
import { readSource } from './read-source.ts';
import { bytesOf, streamFile } from './testing/reading.ts';

const boxOf = ({ text, geometry }, quote) =>
  boxesOfSpans(geometry, [{ start: text.indexOf(quote), end: text.indexOf(quote) + quote.length }])[0];
const inputsOf = (files) =>
  Object.entries(files).map(([name, content]) => ({
    name,
    content: content instanceof Uint8Array ? content : bytesOf(JSON.stringify(content)),
  }));
const PDF = handmadePdf([show('(Müller GmbH)') + show('(Item Qty Rope 14)', 306, 396), show('(Total 1250)')]);

describe('a parser’s output', () => {
  test.each(Object.keys(SAMPLES))(
    'of %s is known among other files, and drawn on its PDF',
    async (parser) => {
      const { documents, unpaired } = await readInputs(
        inputsOf({ 'out.json': SAMPLES[parser], 'bill.pdf': PDF, 'reply.json': { total: 1250 } }),
      );
      expect(unpaired).toEqual([]);
      expect(documents).toMatchObject([
        { id: 'bill', file: { name: 'bill.pdf' }, geometry: [{ width: 612 }, {}] },
      ]);
      // The parser's box counts, and the PDF gives one where it has none.
      expect(boxOf(documents[0], 'Total')).toMatchObject({ page: 2, left: 0.1, top: 0.2 });
      expect(boxOf(documents[0], 'Item')).toMatchObject({ page: 1, left: 0.5 });
    },
  );

  test('is not drawn on another document', async () => {
    const other = handmadePdf([show('(Harbour dues)'), show('(Total 80)')]);
    const { reports } = await readInputs(inputsOf({ 'out.json': SAMPLES.Docling, 'bill.pdf': other }));
    expect(reports[0].notes).toEqual([expect.stringMatching(/not drawn on bill.pdf/)]);
  });

  test('pairs by name in a stream', async () => {
    const sources = inputsOf({ 'a.docling.json': SAMPLES.Docling, 'a.pdf': PDF, 'b.json': SAMPLES.Textract });
    const lines = ['a', 'b']
      .map((id) => JSON.stringify({ document_id: id, extractions: ['Rope'] }))
      .join('\n');
    const { documents, problems } = await streamFile(lines, { sources });
    expect([problems, documents.map(({ file, tables }) => [file?.name, tables.length])]).toEqual([
      [],
      [
        ['a.pdf', 1],
        [undefined, 1],
      ],
    ]);
  });

  test('stays the extractions when it is given as those', async () => {
    const [input] = inputsOf({ 'chunks.json': SAMPLES.Unstructured });
    expect((await readInputs([{ ...input, role: 'extractions' }])).reports[0].role).toBe('extractions');
  });
});

describe('photos', () => {
  /** A photo says its name, which spares the recognition. */
  const open = async (input, ...rest) => {
    if (!input.name.endsWith('.jpg')) return openInput(input, ...rest);
    const page = { text: input.name, width: 1, height: 1, words: [] };
    return {
      ...joinPages([page]),
      kind: 'picture',
      file: { name: input.name, mediaType: 'image/jpeg', hash: input.name },
    };
  };
  const read = (names, reply = { total: 4 }) =>
    readInputs(inputsOf(Object.fromEntries(names.split(' ').map((name) => [name, reply]))), { open });

  test.each([
    ['IMG_10.jpg IMG_9.jpg reply.json', ['IMG_9.jpg\fIMG_10.jpg\f']],
    [
      'a-1.jpg a-2.jpg b_page1.jpg b_page2.jpg a.json b.json',
      ['a-1.jpg\fa-2.jpg\f', 'b_page1.jpg\fb_page2.jpg\f'],
    ],
    ['a/front.jpg a/rear.jpg b.jpg a.json b.json', ['a/front.jpg\fa/rear.jpg\f', 'b.jpg\f']],
    ['a/1.jpg a/2.jpg a/reply.json b/1.jpg b/reply.json', ['a/1.jpg\fa/2.jpg\f', 'b/1.jpg\f']],
    ['a-1.jpg a-2.jpg a-1.json a-2.json', ['a-1.jpg\f', 'a-2.jpg\f']],
  ])('%s', async (names, texts) => {
    const { documents, unpaired } = await read(names);
    expect([documents.map(({ text }) => text), unpaired]).toEqual([texts, []]);
  });

  test('are dealt out to quotes, unless their names make them pages', async () => {
    expect((await read('x.jpg y.jpg r.json', ['x.jpg', 'y.jpg'])).documents).toHaveLength(2);
    expect((await read('page-1.jpg page-2.jpg r.json', ['page-1'])).documents).toMatchObject([
      { file: { parts: [{}, {}] } },
    ]);
  });
});

describe('an e-mail', () => {
  const part = (type, content, more = '') =>
    `--cut\nContent-Type: ${type}\nContent-Transfer-Encoding: base64\n${more}\n${Buffer.from(content).toString('base64')}\n`;
  const attached = (name, content, type = 'application/octet-stream') =>
    part(type, content, `Content-Disposition: attachment; filename="${name}"\n`);
  const mail = (...parts) =>
    `From: =?utf-8?Q?Zo=C3=AB?= <z@example.org>\nMessage-ID: <72@example.org>\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary=cut\n\n${parts.join('')}--cut--\n`;
  const read = (text, name = 'a.eml') => readSource({ name, content: bytesOf(text) });

  test('is its shown headers and its body, without what that hides', async () => {
    const html =
      '<style>.pre, .wide { display: none } @media screen { .wide { display: block } .x { display: none } }</style><p class="a pre">0</p><title>1</title><div style="color: red; display:none"><div>2</div>3</div><p hidden>4</p><div style="max-height: 0px; overflow: hidden">5</div><p class="wide x">Grüße</p><table><tr><td>a<td><td>b<tr><td>c<td>d<td>e</table>';
    const { text, tables, geometry } = await read(mail(part('text/html; charset=utf-8', html)));
    expect([text, geometry]).toEqual(['From: Zoë <z@example.org>\n\nGrüße\na\tb\nc\td\te\n', undefined]);
    expect(tables[0].rows.flat().map(({ start, end }) => text.slice(start, end))).toEqual([
      'a',
      '',
      'b',
      'c',
      'd',
      'e',
    ]);
  });

  test('has its attachments as further pages, and names those that it cannot read', async () => {
    const source = await read(
      mail(
        part('text/plain', 'See the form.'),
        attached('form.pdf', fixture('form.pdf')),
        attached('locked.pdf', fixture('encrypted.pdf')),
        attached('old', 'Subject: Earlier\nMIME-Version: 1.0\n\nBerth 9', 'message/rfc822'),
      ),
    );
    expect(source.text.split('\f')[3]).toBe('Subject: Earlier\n\nBerth 9\n');
    expect(['Berth application', 'C-14', '410.00'].map((quote) => boxOf(source, quote).page)).toEqual([
      2, 2, 3,
    ]);
    expect(source.notes).toEqual([expect.stringMatching(/“locked.pdf” was not read.*encrypted/)]);
  });

  test('stays as it is in a text file, and when a reader sees all of it', async () => {
    const plain = 'From: z@example.org\r\nSubject: Dues\r\n\r\nPay 40.';
    expect((await read(plain)).text).toBe(plain);
    expect((await read(mail(), 'a.txt')).text).toBe(mail());
    expect((await read(mail(), 'stdin')).text).toBe('From: Zoë <z@example.org>\n');
  });

  test('has its limits', async () => {
    const { notes } = await read(mail(...Array(101).fill(attached('a.txt', 'a'))));
    expect(notes).toEqual([expect.stringMatching(/limit is 100 attachments/)]);
    await expect(read('Content-Type: application/pkcs7-mime\n\nMIAG')).rejects.toThrow(/encrypted/);
  });
});
