import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { InputError } from '../../text/input-error.ts';
import { extractText } from '../extract-text.ts';

const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
/** Adds Word's prefix to every element, which keeps the samples short. */
const part = (xml) => strToU8(`<root>${xml}</root>`.replace(/<\/?/g, '$&w:'));
/** The body names each of the `others` by its path. */
const open = (body, { styles = '', numbering = '', others = {} } = {}) =>
  extractText(
    'a.docx',
    zipSync(
      {
        'word/document.xml': part(body),
        'word/styles.xml': part(styles),
        'word/numbering.xml': part(numbering),
        'word/_rels/document.xml.rels': part(
          Object.keys(others)
            .map((path) => `<Relationship Id="${path}" Target="${path}"/>`)
            .join(''),
        ),
        word: others,
      },
      { level: 1 },
    ),
  );
const run = (text, format = '') => `<r><rPr>${format}</rPr><t>${text}</t></r>`;
const paragraph = (text, format = '') => `<p><pPr>${format}</pPr>${run(text)}</p>`;
const mark = (type) => `<r><fldChar w:fldCharType="${type}"/></r>`;
const RAISED = '<vertAlign w:val="superscript"/>';
const LOWERED = '<vertAlign w:val="subscript"/>';
const BOX = `<txbxContent>${paragraph('Box')}</txbxContent>`;

test('gives paragraphs, line breaks, tables and then footnotes', async () => {
  const { text, kind } = await extractText('a.docx', fixture('libreoffice.docx'));
  expect(kind).toBe('Word');
  expect(text).toMatch(/^Harbour Office\nQuay Street\n\nThe harbour survey/);
  expect(text).toContain('breakwater. The crew');
  expect(text).toContain('\n\nBerth\tDepth\tBottom\nNorth quay\t6.5 m\tgravel\n');
  expect(text).toMatch(/three piles\n\nBuilt of granite in 1884.\n\nHarbour Survey 2031\n$/);
});

test.each([
  ['runs', `<pPr><tabs><tab/></tabs></pPr>${run('Sa', '<b/>')}${run('lt &amp; é')}<r><t/></r>`, 'Salt & é'],
  [
    'tracked changes',
    `<del><r><delText>two</delText><br/></r></del><moveFrom>${run('x')}</moveFrom><ins>${run('three')}</ins>`,
    'three',
  ],
  ['a deleted end of paragraph', `<pPr><rPr><del/></rPr></pPr>${run('sea')}</p><p>${run('wall')}`, 'seawall'],
  ['a simple field', `${run('Pier ')}<fldSimple w:instr="SEQ">${run('4')}</fldSimple>`, 'Pier 4'],
  [
    'nested fields',
    mark('begin') +
      mark('begin') +
      mark('separate') +
      run('code') +
      mark('end') +
      mark('separate') +
      run('due') +
      mark('end'),
    'due',
  ],
  [
    'a check box',
    `<r><fldChar w:fldCharType="begin"><ffData><checkBox><checked/></checkBox></ffData></fldChar></r>${mark('end')}${run(' Paid')}`,
    '☒ Paid',
  ],
  ['a field that never ends', mark('begin') + run('kept'), 'kept'],
  ['ruby', `<r><ruby><rt>${run('みなと')}</rt><rubyBase>${run('港')}</rubyBase></ruby></r>`, '港'],
  ['right-to-left runs', `<dir w:val="rtl">${run('נמל')}</dir><bdo>${run('!')}</bdo>`, 'נמל!'],
  ['breaks', '<r><t>1</t><cr/><t>2</t><ptab/><t>3</t><noBreakHyphen/><t>4</t></r>', '1\n2\t3\u20114'],
  [
    'symbols',
    `<r><sym w:font="Symbol" w:char="F0B1"/></r>${run('2 m', '<rFonts w:ascii="Symbol"/>')}${run('m')}`,
    '±2 μm',
  ],
  ['superscripts', run('10') + run('-6', RAISED) + run(' on the 2') + run('nd', RAISED), '10⁻⁶ on the 2nd'],
  ['subscripts', run('CO') + run('2', LOWERED) + run(' 11') + run('2', LOWERED), 'CO2 11₂'],
  ['hidden text', run('a', '<vanish/>') + run('b', '<vanish w:val="0"/>'), 'b'],
  [
    'a text box',
    `${run('a')}<r><AlternateContent><Choice>${BOX}</Choice><Fallback>${BOX}</Fallback></AlternateContent></r>${run('b')}`,
    'ab\n\nBox',
  ],
])('reads %s as Word shows them', async (_, content, text) => {
  expect((await open(`<p>${content}</p>`)).text).toBe(`${text}\n`);
});

test('numbers lists, also through styles', async () => {
  const level = (depth, format, label) =>
    `<lvl w:ilvl="${depth}"><start w:val="1"/><numFmt w:val="${format}"/><lvlText w:val="${label}"/></lvl>`;
  const numbering = `<abstractNum w:abstractNumId="0">${level(0, 'upperRoman', '%1.')}${level(1, 'lowerLetter', '%1(%2)')}${level(2, 'bullet', 'o')}</abstractNum>
    <num w:numId="1"><abstractNumId w:val="0"/></num>
    <num w:numId="2"><abstractNumId w:val="0"/><lvlOverride w:ilvl="0"><startOverride w:val="9"/></lvlOverride></num>`;
  const styles = `<style w:styleId="Clause"><pPr><numPr><numId w:val="1"/></numPr></pPr></style>
    <style w:styleId="Term"><basedOn w:val="Clause"/></style>`;
  const item = (list, depth) =>
    paragraph('x', `<numPr><ilvl w:val="${depth}"/><numId w:val="${list}"/></numPr>`);
  const body = [
    item(1, 0),
    item(1, 1),
    item(1, 2),
    item(1, 1),
    paragraph('x', '<pStyle w:val="Term"/>'),
    item(1, 1),
    item(2, 0),
    item(2, 0),
    item(0, 0),
  ];
  const { text } = await open(body.join(''), { styles, numbering });
  expect(text.trim().split('\n\n')).toEqual([
    'I.\tx',
    'I(a)\tx',
    'x',
    'I(b)\tx',
    'II.\tx',
    'II(a)\tx',
    'IX.\tx',
    'X.\tx',
    'x',
  ]);
});

test('gives tables with their merged cells, headers and inner tables', async () => {
  const cell = (text, format = '') => `<tc><tcPr>${format}</tcPr>${paragraph(text)}</tc>`;
  const { text, tables } = await open(`${paragraph('Tides')}<tbl>
    <tr><trPr><tblHeader/></trPr>${cell('Pier', '<vMerge w:val="restart"/>')}${cell(' Depth', '<gridSpan w:val="2"/>')}</tr>
    <tr><trPr><del/></trPr>${cell('gone')}</tr>
    <tr>${cell('', '<vMerge/>')}<sdt>${cell('low')}</sdt><tc><tbl><tr>${cell('high')}</tr></tbl></tc></tr></tbl>`);
  expect(text).toBe('Tides\n\nPier\t Depth\nlow\thigh\n');
  const cells = tables.map(({ rows }) =>
    rows.flat().map(({ start, end, ...rest }) => [text.slice(start, end), rest]),
  );
  expect(cells).toEqual([
    [
      ['Pier', { column: 0, rowSpan: 2, header: true }],
      ['Depth', { column: 1, columnSpan: 2, header: true }],
      ['low', { column: 1 }],
      ['high', { column: 2 }],
    ],
    [['high', { column: 0 }]],
  ]);
});

test('a style hides text, unless the run or a second style undoes that', async () => {
  const styles = `<style w:styleId="Draft"><rPr><vanish/></rPr></style><style w:styleId="Note"><basedOn w:val="Draft"/></style>`;
  const runs =
    run('a') +
    run('b', '<vanish w:val="0"/>') +
    run('c', '<rStyle w:val="Draft"/>') +
    `<r><pict>${BOX}</pict></r>`;
  const table = `<tbl><tblPr><tblStyle w:val="Draft"/></tblPr><tr><tc>${paragraph('d')}</tc></tr></tbl>`;
  expect((await open(`<p><pPr><pStyle w:val="Note"/></pPr>${runs}</p>${table}`, { styles })).text).toBe(
    'bc\n',
  );
});

test('drop-downs, equations, headers and footers follow the body', async () => {
  const list = '<ddList><result w:val="1"/><listEntry w:val="North"/><listEntry w:val="South"/></ddList>';
  const dropDown = (result = '') =>
    `<r><fldChar w:fldCharType="begin"><ffData>${list}</ffData></fldChar></r>${mark('separate')}${result}${mark('end')}`;
  const equation = `<oMath><f><num>${run('1')}</num><den>${run('a+b')}</den></f><sSup><e>${run('10')}</e><sup>${run('3')}</sup></sSup></oMath>`;
  const pageNumber = `${mark('begin')}<r><instrText> PAGE </instrText></r>${mark('separate')}${run('7')}${mark('end')}`;
  const { text } = await open(
    `<p>${run('Region: ')}${dropDown()}</p><p>${dropDown(run('South'))}${equation}</p>
    <sectPr><footerReference w:id="f.xml"/><headerReference w:type="first" w:id="off.xml"/><headerReference w:type="default" w:id="h.xml"/></sectPr>`,
    {
      others: {
        'h.xml': part(paragraph('Head')),
        'off.xml': part(paragraph('Unseen')),
        'f.xml': part(`<p>${run('Foot')}${pageNumber}</p>`),
      },
    },
  );
  expect(text.trim().split('\n\n')).toEqual([
    'Region: ',
    'South',
    'Region: South',
    '1/(a+b) 10³',
    'Head',
    'Foot',
  ]);
});

test('reads inserted and embedded documents that are shown, and names what it leaves out', async () => {
  const inner = (text) => [
    zipSync({ 'word/document.xml': part(paragraph(text)) }, { level: 0 }),
    { level: 0 },
  ];
  const object = (path, aspect) =>
    `<r><object><OLEObject w:id="${path}" DrawAspect="${aspect}"/></object></r>`;
  const others = {
    'shown.docx': inner('Annex'),
    'icon.docx': inner('Unseen'),
    'a.htm': strToU8('<p>Caf&eacute;'),
    'b.rtf': strToU8('{}'),
  };
  const { text, notes } = await open(
    `<altChunk w:id="a.htm"/><altChunk w:id="b.rtf"/><p>${run('Outer')}${object('shown.docx', 'Content')}${object('icon.docx', 'Icon')}<r><drawing><chart/></drawing></r></p>`,
    { others },
  );
  expect(text).toBe('Outer\n\nCafé\n\nAnnex\n');
  expect(notes).toEqual(['The text leaves out 1 embedded file, 1 chart and 1 inserted document.']);
});

test('names why it refuses a file', async () => {
  await expect(extractText('a.docx', fixture('encrypted.docx'))).rejects.toThrow(/is encrypted/);
  await expect(extractText('a.doc', fixture('word-97.doc'))).rejects.toThrow(/Word 97/);
  await expect(extractText('a.docx', fixture('libreoffice.docx').subarray(0, 3000))).rejects.toThrow(
    /damaged/,
  );
  await expect(open('<p/>')).rejects.toThrow(/no text/);
  await expect(open('<tbl>'.repeat(1000))).rejects.toThrow(/too large/);
});

test('refuses one that unpacks past the limit, whatever size it states', async () => {
  const zip = zipSync({ 'word/document.xml': new Uint8Array(51_000_000) }, { level: 1 });
  const statedSize = 22;
  new DataView(zip.buffer).setUint32(statedSize, 100, true);
  await expect(extractText('a.docx', zip)).rejects.toThrow(/more than 50 MB/);
});

test('any nesting gives cells inside the text, or a refusal', async () => {
  const wrappers = ['p', 'r', 'tbl', 'txbxContent', 'del'].map(
    (name) => (inner) => `<${name}>${inner}</${name}>`,
  );
  const inTable = (inner) => `<tbl><tr><tc>${inner}</tc><tc><tcPr><vMerge/></tcPr>${inner}</tc></tr></tbl>`;
  const { xml } = fc.letrec((tie) => ({
    xml: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(paragraph(' a'), run('b'), mark('begin'), mark('end'), '<sym/>', '<tr/>'),
      fc
        .tuple(fc.constantFrom(...wrappers, inTable), tie('xml'), tie('xml'))
        .map(([wrap, a, b]) => wrap(a + b)),
    ),
  }));
  const holds = async (blocks) => {
    const result = await open(blocks.join('')).catch((error) => error);
    if (result instanceof Error)
      return void expect([result instanceof InputError, result.cause]).toEqual([true, undefined]);
    for (const { start, end, rows } of result.tables ?? []) {
      const offsets = [
        0,
        start,
        ...rows.flat().flatMap((cell) => [cell.start, cell.end]),
        end,
        result.text.length,
      ];
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
    }
  };
  await fc.assert(fc.asyncProperty(fc.array(xml), holds), { seed: 1, numRuns: 200 });
});
