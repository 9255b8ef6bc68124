import { describe, expect, test } from 'vitest';
import { extractText } from '../extract-text.ts';
import { handmadePdf, show } from '../testing/handmade-pdf.ts';
import { fixture } from '../testing/seen.ts';
import { Layout } from './layout.ts';
import { isSameName, wordsOfName } from './words.ts';

const ofText = (...lines) => new Layout({ text: lines.join('\n') });
/** Each page is its strings with their places, in the order in which they are drawn. */
const ofPdf = async (...pages) =>
  new Layout(
    await extractText(
      'a.pdf',
      handmadePdf(pages.map((page) => page.map(([text, x, y]) => show(`(${text})`, x, y)).join(''))),
    ),
  );
const row = (y, ...cells) => cells.flatMap((cell, at) => (cell ? [[cell, 72 + 150 * at, y]] : []));

/** Each row as its cells by column, with '' for a blank one. */
const rowsOf = (layout) =>
  layout.tables.flatMap(({ rows }) =>
    rows.map((cells) =>
      Array.from({ length: cells.at(-1).column + 1 }, (_, column) =>
        cells.find((cell) => cell.column === column),
      ).map((cell) => (cell ? layout.textOf(cell) : '')),
    ),
  );
const namesAt = (layout, words) =>
  layout.namesAt(layout.text.indexOf(words)).map((name) => layout.textOf(name));
const valuesOf = (layout, key) =>
  layout.labelsNamed(wordsOfName(key)).map(({ value }) => value && layout.textOf(value));

describe('columns of plain text', () => {
  test('a full cell is parted from the figure that follows it after one space', () => {
    const layout = ofText(
      'Item    Each    Amount',
      'Rope  4,90 €   98,00 €',
      'Ox   49,00 € 1490,00 €',
      'Oars  6,50 €   13,00 €',
    );
    expect(rowsOf(layout)[2]).toEqual(['Ox', '49,00 €', '1490,00 €']);
  });

  test('a wide figure belongs to the column that it mostly stands in', () => {
    const layout = ofText(
      'Till 4    Lane 04  Trans 0088',
      'MILK               3.99 F',
      'TOWELS          1011.49 T',
    );
    expect(rowsOf(layout)[2]).toEqual(['TOWELS', '', '1011.49 T']);
  });
});

describe('on a page', () => {
  test('cells keep their columns after a blank one', async () => {
    const rows = [
      ['Details', 'Debit', 'Credit', 'Balance'],
      ['Bakery', '12.40', '', '987.60'],
      ['Refund', '', '51.00', '1,038.60'],
      ['Fuel', '30.00', '', '1,008.60'],
    ];
    expect(rowsOf(await ofPdf(rows.flatMap((cells, at) => row(700 - 20 * at, ...cells))))).toEqual(rows);
  });

  test('a table that is drawn column by column is read row by row', async () => {
    const drawn = [row(700, 'Net', '150.00'), row(685, 'Tax', '30.00'), row(670, 'Gross', '180.00')].flat();
    const layout = await ofPdf(drawn.sort((a, b) => a[1] - b[1]));
    expect(layout.text).toContain('Gross\n150.00');
    expect(valuesOf(layout, 'tax')).toEqual(['30.00']);
    expect(layout.rowAt(layout.text.indexOf('180.00'))).toBe(layout.rowAt(layout.text.indexOf('Gross')));
  });

  test.each([
    ['at the top', 0],
    ['in the middle', 7],
  ])('a wrapped cell is one, with the other cells %s of its row', async (_, drop) => {
    const wrapped = (y, first, second, ...rest) => [
      [first, 72, y],
      [second, 72, y - 14],
      ...row(y - drop, '', ...rest),
    ];
    const layout = await ofPdf([
      ...row(700, 'Item', 'Qty', 'Sum'),
      ...wrapped(678, 'Anchor chain', 'Short Link', '2', '82.00'),
      ...row(642, 'Cleat', '6', '45.00'),
      ...wrapped(620, 'Mooring line', 'Navy Blue', '3', '57.00'),
    ]);
    expect(rowsOf(layout).slice(1)).toEqual([
      ['Anchor chain Short Link', '2', '82.00'],
      ['Cleat', '6', '45.00'],
      ['Mooring line Navy Blue', '3', '57.00'],
    ]);
  });

  test('the upper lines of a tall first row are no headers', async () => {
    const lines = ['Mooring line', 'with an eye', 'and a thimble', 'in Navy', 'Blue'].map((line, at) => [
      line,
      222,
      678 - 14 * at,
    ]);
    const layout = await ofPdf([
      ...row(700, 'Code', 'Item', 'Sum'),
      ...row(650, 'K-1'),
      ...lines,
      ...row(650, '', '', '57.00'),
      ...row(600, 'K-2', 'Cleat', '45.00'),
    ]);
    expect(rowsOf(layout)[1]).toEqual([
      'K-1',
      'Mooring line with an eye and a thimble in Navy Blue',
      '57.00',
    ]);
  });

  test('a table of labels beside an address is kept apart from it', async () => {
    const address = ['Bill to:', 'Orla Finch', 'Quay Road', 'Hull'].map((line, at) => [
      line,
      72,
      700 - 14 * at,
    ]);
    const layout = await ofPdf([
      ...address,
      ...row(700, '', '', 'Number', '88120'),
      ...row(681, '', '', 'Due', '3 May'),
    ]);
    expect(valuesOf(layout, 'billTo')).toEqual(['Orla Finch Quay Road Hull']);
    expect(rowsOf(layout)).toEqual([
      ['Number', '88120'],
      ['Due', '3 May'],
    ]);
  });

  test('a table keeps its headers over a page break, and the page numbers are furniture', async () => {
    const layout = await ofPdf(
      [...row(700, 'Item', 'Qty', 'Sum'), ...row(680, 'Cleat', '6', '45.00'), ['Page 1 of 2', 300, 40]],
      [...row(700, 'Oars', '2', '31.00'), ...row(680, 'Flare', '4', '12.40'), ['Page 2 of 2', 300, 40]],
    );
    expect(namesAt(layout, '12.40')).toEqual(['Sum', 'Flare']);
    expect(['Page 2', 'Oars'].map((words) => layout.isFurniture(layout.text.indexOf(words)))).toEqual([
      true,
      false,
    ]);
  });

  test('columns of justified prose are no table', async () => {
    const layout = new Layout(await extractText('a.pdf', fixture('two-columns.pdf')));
    expect(layout.rowAt(layout.text.indexOf('soundings'))).toBeUndefined();
  });
});

describe('in text', () => {
  test.each([
    [
      'HTML',
      [
        '<table><tr><th rowspan=2>Site<th colspan=2>2030<th colspan=2>2031<tr><th>Sales<th>Cost<th>Sales<th>Cost<tr><td>Hull<td>410<td>300<td>455<td>320<tr><td>York<td>1<td>2<td>3<td>4</table>',
      ],
    ],
    [
      'Markdown',
      [
        '| | 2030 | | 2031 | |',
        '|---|---|---|---|---|',
        '| Site | Sales | Cost | Sales | Cost |',
        '| Hull | 410 | 300 | 455 | 320 |',
        '| York | 1 | 2 | 3 | 4 |',
      ],
    ],
    [
      'spacing',
      [
        '          2030          2031',
        'Site  Sales  Cost   Sales  Cost',
        'Hull    410   300     455   320',
        'York      1     2       3     4',
      ],
    ],
  ])('a merged header in %s stands over all its columns', (_, lines) =>
    expect(namesAt(ofText(...lines), '320')).toEqual(['Cost', '2031', 'Hull']),
  );

  test('rows of figures with single spaces take a header, and years as their labels', () => {
    expect(namesAt(ofText('Part Qty Price', 'valve K0 1 9.99', 'net K1 2 4.50'), '4.50')).toEqual([
      'Price',
      'net K1',
    ]);
    expect(rowsOf(ofText('2031 138 6', '2032 135 7', 'Later 577 35'))).toEqual([
      ['2031', '138', '6'],
      ['2032', '135', '7'],
      ['Later', '577', '35'],
    ]);
  });

  test('blocks side by side are each read downwards', () => {
    const layout = ofText('Bill to:       Ship to:', 'Orla Finch     Tam Reeve', 'Quay Road      Mill Lane');
    expect(valuesOf(layout, 'ship_to')).toEqual(['Tam Reeve Mill Lane']);
    expect(layout.textOf(layout.headingAt(layout.text.indexOf('Quay')))).toBe('Bill to');
  });

  test('a narrow column is read downwards, past the cells beside it and over a page break', () => {
    const column = (text, left = '') => left.padEnd(40) + text;
    const header = column('Details', 'Claim    Status');
    const layout = ofText(
      header,
      column('Note: Struck a'),
      column('buoy', '#301     Open'),
      column('Hull: Reserve 5.00 | Paid'),
      '',
      'Page 2',
      '',
      header,
      column('2.00'),
    );
    expect(valuesOf(layout, 'note')).toEqual(['Struck a buoy']);
    expect(namesAt(layout, '2.00').slice(0, 2)).toEqual(['Paid', 'Hull']);
  });

  test('a row of labels names the row below it', () =>
    expect(valuesOf(ofText('Invoice date    Due date', '14 Mar 2031     13 Apr 2031'), 'due_date')).toEqual([
      '13 Apr 2031',
    ]));

  test.each([
    'Status: ☐ Single ☒ Married ☐ Widowed\nPets: ☒ Cat',
    'Status\n- [ ] Single\n- [x] Married\n- [ ] Widowed\n\n- [x] Cat',
    'Status: Single ☐ Married ☒ Widowed ☐\nPets: Cat ☒',
  ])('the boxes of one question belong together in %j', (text) => {
    const layout = ofText(text);
    const { options } = layout.tickBoxAt(text.indexOf('Single'));
    expect(options.map((box) => [layout.textOf(box), box.isTicked])).toEqual([
      ['Single', false],
      ['Married', true],
      ['Widowed', false],
    ]);
  });
});

test.each([
  ['date_due', 'Due date', true],
  ['subtotal', 'Sub Total', true],
  ['policyNumber', 'Policy #', true],
  ['claimants', 'Claimant(s)', true],
  ['rate', 'Tare', false],
  ['total', 'Total due', false],
  ['sales_2031', 'Sales 20310', false],
])('the key %s and the label %s are the same name: %s', (key, label, isSame) =>
  expect(isSameName(wordsOfName(key), wordsOfName(label))).toBe(isSame),
);
