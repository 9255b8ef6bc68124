import { strFromU8, unzipSync } from 'fflate';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../text/input-error.ts';
import { Findings } from '../findings.ts';
import { workbookOf, zipOf } from '../testing/workbook.ts';
import { reportUnsaved } from '../workbook-source.ts';
import { openInput } from './open-input.ts';

const EMPTY = Object.fromEntries(
  Object.entries(unzipSync(workbookOf({ Tides: [] }))).map(([path, part]) => [path, strFromU8(part)]),
);

async function sheetOf(rows, parts = {}) {
  const findings = new Findings('a.xlsx');
  const content = zipOf({
    ...EMPTY,
    'xl/worksheets/0.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    ...parts,
  });
  return {
    ...(await openInput({ name: 'a.xlsx', content }, findings)).sheets[0],
    problems: findings.problems,
  };
}

const styled = (format) => ({
  'xl/styles.xml': `<styleSheet><numFmts><numFmt numFmtId="164" formatCode='${format}'/></numFmts>
    <cellStyleXfs><xf numFmtId="2"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="${typeof format === 'number' ? format : 164}"/></cellXfs></styleSheet>`,
});
const shown = async (cell, parts) => (await sheetOf(`<row>${cell}</row>`, parts)).rows[0][0];

test.each([
  [0, 0.1 + 0.2, '0.3'],
  [0, 4006381333931, '4006381333931'],
  [10, 0.075, '7.50%'],
  [14, 45000, '2023-03-15'],
  [21, 0.75, '18:00:00'],
  ['000000', 42, '000042'],
  ['d mmmm yyyy', 45000, '15 March 2023'],
  ['#,##0.00_);[Red](#,##0.00)', -1200, '(1,200.00)'],
  ['[$€-2] 0.0', 3, '€ 3.0'],
  [';;;', 7, '7'],
  ['#,##0', 7039.74, '7039.74'],
  [9, 0.66195, '66.195%'],
  [9, 0.15, '15%'],
  ['#,##0.00;[Red]#,##0.00', -1250.5, '-1250.5'],
  ['#,##0,"k"', 5000, '5000'],
  ['dd/mm/yyyy', 47911, '2031-03-04'],
  ['dd/mm/yyyy', 47923, '16/03/2031'],
  [16, 47923, '2031-03-16'],
  ['mmmm yyyy', 47908, 'March 2031'],
  ['mmmm yyyy', 47923, '2031-03-16'],
  [55, 47923, '2031-03-16'],
  [20, 47923.5, '2031-03-16 12:00'],
  ['0;0;0;0;0"', 7, '7'],
])('under the format %j, %d reads %s', async (format, value, text) => {
  expect(await shown(`<c s="1"><v>${value}</v></c>`, styled(format))).toBe(text);
});

test('dates may count from 1904, and durations do not', async () => {
  const book = {
    'xl/workbook.xml': EMPTY['xl/workbook.xml'].replace('<sheets>', '<workbookPr date1904="1"/>$&'),
  };
  expect(await shown('<c s="1"><v>1.5</v></c>', { ...styled(14), ...book })).toBe('1904-01-02 12:00');
  expect(await shown('<c s="1"><v>1.5</v></c>', { ...styled(46), ...book })).toBe('36:00:00');
});

test.each([
  ['<c t="b"><v>0</v></c>', 'FALSE'],
  ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '#DIV/0!'],
  ['<c t="str"><f>A2</f><v>007</v></c>', '007'],
  ['<c t="d" s="1"><v>2030-05-06T23:30:00</v></c>', '2030-05-06 23:30'],
  ['<x:c t="inlineStr"><x:is><x:t> a_x000D_\n_x005F_x0041_ &#x1F600;</x:t></x:is></x:c>', ' a\r\n_x0041_ 😀'],
  ['<c t="s"><v>1</v></c>', '港 & quay'],
])('%s reads %j', async (cell, text) => {
  const strings =
    '<sst><si><t/></si><si><r><rPr/><t>港</t></r><r><t> &amp; quay</t></r><rPh><t>みなと</t></rPh></si></sst>';
  expect(await shown(cell, { ...styled(22), 'xl/sharedStrings.xml': strings })).toBe(text);
});

test('empty rows and columns cost nothing', async () => {
  const rows =
    '<row r="2"><c r="B2"><v>1</v></c><c r="C2"/></row><row r="1048576"><c r="XFD1048576"><v>2</v></c></row>';
  expect(await sheetOf(rows)).toMatchObject({
    rows: [
      ['1', ''],
      ['', '2'],
    ],
    lines: [2, 1048576],
  });
});

test('a formula that was never worked out is reported', async () => {
  const findings = new Findings('a.xlsx');
  reportUnsaved(
    await sheetOf('<row r="4"><c><f>1+1</f><v/></c><c t="str"><f>""</f><v/></c></row>'),
    findings,
  );
  expect(findings.problems).toMatchObject([
    { line: 4, message: expect.stringContaining('1 formula without') },
  ]);
});

test('names why it refuses a workbook', async () => {
  const cell = '<c><v>1</v></c>';
  await expect(
    sheetOf(`<row>${cell.repeat(2500)}</row>${`<row>${cell}</row>`.repeat(2500)}`),
  ).rejects.toThrow(/5,000,000 cells/);
  await expect(sheetOf('<row><c t="s"><v>3</v></c></row>')).rejects.toThrow(/damaged/);
  await expect(sheetOf('<row><c>')).rejects.toThrow(/damaged/);
});

test('any cells give a grid of strings, or a refusal', async () => {
  const cell = fc
    .tuple(
      fc.constantFrom('', 'r="C1"', 'r="?"', 'r="ZZZZ9"'),
      fc.constantFrom('n', 's', 'b', 'd', 'e', 'inlineStr'),
      fc.oneof(fc.double(), fc.string()),
    )
    .map(([place, type, value]) => `<c ${place} s="1" t="${type}"><v>${value}</v></c>`);
  const format = fc.string({ unit: fc.constantFrom(...'0#?/.,;%E+[]hmdy"_*@') });
  const holds = async (rows, pattern) => {
    const sheet = await sheetOf(
      rows.map((cells) => `<row>${cells.join('')}</row>`).join(''),
      styled(pattern),
    ).catch((error) => error);
    if (sheet instanceof Error) return void expect(sheet).toBeInstanceOf(InputError);
    for (const row of sheet.rows) expect(row).toEqual(sheet.rows[0].map(() => expect.any(String)));
  };
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(cell, { maxLength: 2 }), { maxLength: 3 }), format, holds),
    { seed: 1, numRuns: 300 },
  );
});
