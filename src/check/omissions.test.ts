import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Aligner } from '../align/aligner.ts';
import { reviewedRecord } from '../compare/runs.ts';
import { checkRecord } from '../library/align-document.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { recordExtractions } from '../read/reply/record.ts';
import { placeDraft } from '../review/placing.ts';
import { addOmissions, applyEdits } from '../review/record-edits.ts';
import { extractText } from '../source/extract-text.ts';
import { OpenedSource } from '../source/source.ts';
import { handmadePdf, show } from '../source/testing/handmade-pdf.ts';
import { assess } from './assess.ts';
import { splitRow } from './omissions/split-row.ts';

const lines = (...all) => all.join('\n');
const missed = (text, record) => checkRecord(text, record).omissions.map(({ path, value }) => [path, value]);
const objects = (keys, ...rows) =>
  rows.map((row) => Object.fromEntries(keys.split(' ').map((key, at) => [key, row[at]])));

const HEADER = ['Item', 'Qty', 'Price', 'Amount'];
const ROWS = [
  ['Brass cleat', '2', '$4.50', '$9.00'],
  ['Rope 12 mm', '1', '$16.00', '$16.00'],
  ['Paint', '30', '$2.10', '$63.00'],
  ['Labour on the hull', '12', '$95.00', '$1,140.00'],
];
const ITEMS = objects(
  'item qty price amount',
  ...ROWS.map(([item, ...rest]) => [item, ...rest.map((one) => Number(one.replace(/[$,]/g, '')))]),
);
const TABLE = [
  HEADER,
  ...ROWS,
  ['Subtotal', '', '', '$1,228.00'],
  ['Shipping', '', '', '$12.00'],
  ['Total', '', '', '$1,240.00'],
];
const aligned = (rows) =>
  rows
    .map(([first, ...rest]) => first.padEnd(20) + rest.map((cell) => cell.padStart(11)).join(''))
    .join('\n');
const bill = (table) => `Kelp & Cable Ltd\nBill 5120\n\n${table}\n\nThank you for your 3 orders in 2031.`;

/** Sources, each with the items that it prints. */
const LISTS = {
  'aligned columns': [bill(aligned(TABLE)), ITEMS],
  'single spaces': [bill(TABLE.map((row) => row.filter(Boolean).join(' ')).join('\n')), ITEMS],
  tabs: [bill(TABLE.map((row) => row.join('\t')).join('\r\n')), ITEMS],
  CSV: [
    TABLE.map((row) => row.map((cell) => (cell.includes(',') ? `"${cell}"` : cell)).join(',')).join('\n'),
    ITEMS,
  ],
  Markdown: [
    bill(
      TABLE.map((row) => `| ${row.join(' | ')} |`)
        .toSpliced(1, 0, '|---|---|---|---|')
        .join('\n'),
    ),
    ITEMS,
  ],
  HTML: [
    bill(
      `<table>${TABLE.map((row) => `<tr><td><b>${row.join('</b></td><td><b>')}</b></td></tr>`).join('')}</table>`,
    ),
    ITEMS,
  ],
  'pages with a header each': [
    [1, 2]
      .map(
        (page) =>
          `Kelp & Cable Ltd\n\n${aligned([HEADER, ...(page === 1 ? ROWS.slice(0, 3) : TABLE.slice(4))])}\n\nPage ${page} of 2\n\f`,
      )
      .join(''),
    ITEMS,
  ],
  'pages with one header': [
    `${aligned(TABLE.slice(0, 2))}\n\nPage 1\n\f${aligned(TABLE.slice(2))}\n\nPage 2\n\f`,
    ITEMS,
  ],
  'a till receipt': [
    lines(
      'HARBOUR STORES',
      'Tel 555 0142',
      'Till 4 Cashier 12',
      '14/03/2031 10:42',
      'OAT MILK 1L 1.85',
      'RYE BREAD 2.40',
      'EGGS LARGE 12 3.15',
      'CASHEW NUTS 4.60',
      'TAX 0.60',
      'TOTAL 12.60',
      'CASH 20.00',
      'CHANGE 7.40',
      'Points 12.00',
    ),
    objects(
      'name price',
      ['OAT MILK 1L', 1.85],
      ['RYE BREAD', 2.4],
      ['EGGS LARGE 12', 3.15],
      ['CASHEW NUTS', 4.6],
    ),
  ],
  'a receipt whose total only its sum shows': [
    lines(
      'KAHVILA AALTO',
      '2 Kahvi 7,00',
      '1 Korvapuusti 3,50',
      '3 Mehu 8,40',
      '1 Keitto 9,90',
      '7 Yhteensä 28,80',
      '1 Käteinen 30,00',
    ),
    objects('count name sum', [2, 'Kahvi', 7], [1, 'Korvapuusti', 3.5], [3, 'Mehu', 8.4], [1, 'Keitto', 9.9]),
  ],
  'a receipt with its figures as strings': [
    lines(
      '1 x Nasi Goreng 25,000',
      '2 x Es Teh Manis 10,000',
      '1 x Ayam Bakar 32,500',
      'Sub-Total 67,500',
      'Service 3,375',
      'PB1 7,088',
      'Grand Total 77,963',
    ),
    objects(
      'cnt nm price',
      ['1 x', 'Nasi Goreng', '25,000'],
      ['2 x', 'Es Teh Manis', '10,000'],
      ['1 x', 'Ayam Bakar', '32,500'],
    ),
  ],
  'a receipt with two lines an item': [
    lines(
      'DOCK HARDWARE',
      'Receipt 88120',
      'WOOD GLUE 250ML',
      '2 x 3.20 6.40 S',
      'SANDPAPER FINE',
      '5 x 0.80 4.00 S',
      'MASKING TAPE',
      '1 x 2.75 2.75 S',
      'BRASS HINGE',
      '4 x 1.95 7.80 S',
      'Total Qty 12',
      'TOTAL 20.95',
      'VISA 20.95',
    ),
    objects(
      'name qty each sum',
      ['WOOD GLUE 250ML', 2, 3.2, 6.4],
      ['SANDPAPER FINE', 5, 0.8, 4],
      ['MASKING TAPE', 1, 2.75, 2.75],
      ['BRASS HINGE', 4, 1.95, 7.8],
    ),
  ],
  'a receipt with codes and discounts among its items': [
    lines(
      'SUPERSAVE  Store 114',
      '',
      'BANANAS       000004011  1.24 N',
      'DISH SOAP     003700097  3.97 X',
      '  Coupon                -0.50',
      'COFFEE BEANS  007874235  8.48 N',
      'AA BATTERY    004133341  6.12 X',
      '          SUBTOTAL      19.31',
      '          TAX 1  7.0 %   0.67',
      '          TOTAL         19.98',
      '          DEBIT TEND    19.98',
    ),
    objects(
      'name price',
      ['BANANAS', 1.24],
      ['DISH SOAP', 3.97],
      ['COFFEE BEANS', 8.48],
      ['AA BATTERY', 6.12],
    ),
  ],
  'a receipt with a line for each piece': [
    lines(
      'DOCK HARDWARE',
      '12 Quay Road',
      'Date',
      '14/03/2031',
      'WOOD GLUE',
      '2',
      '6.40',
      'SANDPAPER FINE',
      '5',
      '4.00',
      'MASKING TAPE',
      '1',
      '2.75',
      'BRASS HINGE',
      '4',
      '7.80',
      'TOTAL',
      '12',
      '20.95',
      'CASH',
      '50.00',
    ),
    objects(
      'name qty sum',
      ['WOOD GLUE', 2, 6.4],
      ['SANDPAPER FINE', 5, 4],
      ['MASKING TAPE', 1, 2.75],
      ['BRASS HINGE', 4, 7.8],
    ),
  ],
  'a receipt with notes under its items': [
    lines(
      'Table 12',
      '2 Guests 1',
      '1 Iced Latte 38,000',
      '- less sugar',
      '2 Croissant 44,000',
      '1 Club Sandwich 52,000',
      'no onion',
      '1 Mineral Water 12,000',
      '5 Items 146,000',
      'Tunai 150,000',
      'Kembali 4,000',
    ),
    objects(
      'qty name price',
      [1, 'Iced Latte', 38000],
      [2, 'Croissant', 44000],
      [1, 'Club Sandwich', 52000],
      [1, 'Mineral Water', 12000],
    ),
  ],
  'a receipt with leaders and rules': [
    lines(
      'Order 41',
      '-----------------',
      'Soup ........ £4.50',
      'Fish pie .... £11.00',
      'Apple tart .. £5.25',
      '-----------------',
      'Service ..... £2.08',
      'To pay ...... £22.83',
    ),
    objects('dish price', ['Soup', 4.5], ['Fish pie', 11], ['Apple tart', 5.25]),
  ],
  'a receipt with unit prices after the names': [
    lines(
      'KASSE 3',
      'Milch 2 @ 1,19 2,38 A',
      'Butter mild 1 @ 2,49 2,49 A',
      'Brot 3 @ 1,80 5,40 B',
      'SUMME EUR 10,27',
      'Gegeben 20,00',
      'MwSt A 7% 4,55 0,32 A',
    ),
    objects(
      'name menge preis betrag',
      ['Milch', 2, 1.19, 2.38],
      ['Butter mild', 1, 2.49, 2.49],
      ['Brot', 3, 1.8, 5.4],
    ),
  ],
  'a table with headings between its rows': [
    lines(
      'Test            Result   Unit',
      'Blood count',
      'Haemoglobin       13.2   g/dL',
      'Platelets          250   10^9/L',
      'Chemistry',
      'Sodium             139   mmol/L',
      'Creatinine         0.9   mg/dL',
    ),
    objects(
      'test value unit',
      ['Haemoglobin', 13.2, 'g/dL'],
      ['Platelets', 250, '10^9/L'],
      ['Sodium', 139, 'mmol/L'],
      ['Creatinine', 0.9, 'mg/dL'],
    ),
  ],
  'a table with two fields in a cell': [
    lines(
      '| Arm | Age |',
      '|---|---|',
      '| Placebo | 54.1 (9.2) |',
      '| Low dose | 55.0 (8.7) |',
      '| High dose | 53.4 (10.1) |',
    ),
    objects('arm mean sd', ['Placebo', 54.1, 9.2], ['Low dose', 55, 8.7], ['High dose', 53.4, 10.1]),
  ],
  'a table of words alone': [
    lines(
      'Name          Role       Port',
      'Ida Pell      Skipper    Leith',
      'Noor Haddon   Mate       Whitby',
      'Tam Reeve     Cook       Hull',
    ),
    objects(
      'name role port',
      ['Ida Pell', 'Skipper', 'Leith'],
      ['Noor Haddon', 'Mate', 'Whitby'],
      ['Tam Reeve', 'Cook', 'Hull'],
    ),
  ],
  'a list in HTML': [
    '<h2>Fees</h2><ul><li><b>Mooring</b>: $12.00</li><li><b>Shore power</b>: $4.50</li><li><b>Water</b>: $1.25</li></ul><p>Prices hold until 2032.</p>',
    objects('fee amount', ['Mooring', 12], ['Shore power', 4.5], ['Water', 1.25]),
  ],
  'lines of labelled values': [
    lines(
      'Name: Ida Pell, Age: 41, Port: Leith',
      'Name: Noor Haddon, Age: 43, Port: Whitby',
      'Name: Tam Reeve, Age: 38, Port: Hull',
    ),
    objects(
      'name age port',
      ['Ida Pell', 41, 'Leith'],
      ['Noor Haddon', 43, 'Whitby'],
      ['Tam Reeve', 38, 'Hull'],
    ),
  ],
  'a table in Chinese': [
    lines('品名\t数量\t金额', '缆绳\t2\t90.00', '救生衣\t4\t320.00', '船桨\t1\t55.50', '合计\t7\t465.50'),
    objects('品名 数量 金额', ['缆绳', 2, 90], ['救生衣', 4, 320], ['船桨', 1, 55.5]),
  ],
  'rows without keys': [bill(aligned(TABLE)), ITEMS.map(Object.values)],
  'a statement with dates and blank cells': [
    lines(
      'Date         Details     Debit   Credit    Balance',
      '14 Mar 2031  Bakery      12.40              987.60',
      '19 Mar 2031  Refund               51.00   1,038.60',
      '22 Mar 2031  Fuel        30.00            1,008.60',
      '25 Mar 2031  Salary              900.00   1,908.60',
      '             Closing balance              1,908.60',
    ),
    objects(
      'date details debit credit',
      ['2031-03-14', 'Bakery', 12.4, null],
      ['2031-03-19', 'Refund', null, 51],
      ['2031-03-22', 'Fuel', 30, null],
      ['2031-03-25', 'Salary', null, 900],
    ),
  ],
  'blocks of labelled values': [
    lines(
      'Crew list',
      'Date: 3 May 2031',
      '',
      'Name: Ida Pell',
      'Role: Skipper',
      'Born: 1990',
      '',
      'Name: Noor Haddon',
      'Role: Mate',
      'Born: 1988',
      '',
      'Name: Tam Reeve',
      'Role: Cook',
      'Born: 1993',
      '',
      'Signed: the harbour master',
    ),
    objects(
      'name role born',
      ['Ida Pell', 'Skipper', 1990],
      ['Noor Haddon', 'Mate', 1988],
      ['Tam Reeve', 'Cook', 1993],
    ),
  ],
  'blocks under titles': [
    lines(
      'Sea Swift',
      'Length: 12.4 m',
      'Berth: A14',
      '',
      'Grey Heron',
      'Length: 9.1 m',
      'Berth: C2',
      '',
      'Morning Star',
      'Length: 15.0 m',
      'Berth: B7',
    ),
    objects(
      'boat length berth',
      ['Sea Swift', 12.4, 'A14'],
      ['Grey Heron', 9.1, 'C2'],
      ['Morning Star', 15, 'B7'],
    ),
  ],
  columns: [
    lines(
      '| | 2031 | 2030 | 2029 |',
      '|---|---|---|---|',
      '| Revenue | 8,412 | 7,905 | 7,100 |',
      '| Profit | 930 | 811 | (45) |',
    ),
    objects('year revenue profit', [2031, 8412, 930], [2030, 7905, 811], [2029, 7100, -45]),
  ],
  'bullets with several fields': [
    lines(
      'Medication',
      '- Amoxicillin (500 mg), three times daily',
      '- Ibuprofen (200 mg), as needed',
      '- Vitamin D (25 mg), every morning',
      '',
      'Review in 2 weeks.',
    ),
    objects(
      'drug mg when',
      ['Amoxicillin', 500, 'three times daily'],
      ['Ibuprofen', 200, 'as needed'],
      ['Vitamin D', 25, 'every morning'],
    ),
  ],
  'sentences of one pattern': [
    'The race began at 9. Ida Pell finished in 41 minutes. Noor Haddon finished in 44 minutes. Tam Reeve finished in 52 minutes. It rained for 20 minutes.',
    objects('rower minutes', ['Ida Pell', 41], ['Noor Haddon', 44], ['Tam Reeve', 52]),
  ],
  'bare values in bullets': [
    lines('Bring these', '- A life jacket', '- Dry socks', '- Two flares', '', 'See you there'),
    ['A life jacket', 'Dry socks', 'Two flares'],
  ],
  'bare values after a label': [
    'Meeting 12\nPresent: Ida Pell, Noor Haddon and Tam Reeve\nPlace: Hull',
    ['Ida Pell', 'Noor Haddon', 'Tam Reeve'],
  ],
  'bare values in a column': [bill(aligned(TABLE)), ITEMS.map(({ item }) => item)],
};

describe.each(Object.entries(LISTS))('%s', (_, [text, items]) => {
  test('a complete list lacks nothing', () => expect(missed(text, { list: items })).toEqual([]));

  test.each([...items.keys()])('item %i is offered whole, in its place', (index) => {
    const { omissions } = checkRecord(text, { list: items.toSpliced(index, 1) });
    expect(omissions.map(({ path, value, before }) => ({ path, value, before }))).toEqual([
      {
        path: '/list/-',
        value: items[index],
        before: index < items.length - 1 ? `/list/${index}` : undefined,
      },
    ]);
  });

  test.skipIf(items[1].constructor !== Object)('each emptied or absent field is offered', () => {
    for (const [key, value] of Object.entries(items[1]).filter(([, one]) => one !== null))
      for (const empty of [null, 'N/A', undefined])
        expect(
          missed(text, { list: items.with(1, { ...items[1], [key]: empty }) }),
          `${key}: ${empty}`,
        ).toEqual([[`/list/1/${key}`, value]]);
  });
});

describe('missing items', () => {
  const text = bill(aligned(TABLE));

  test('the spans of an item are those of its values', () => {
    const [{ spans, sourceText }] = checkRecord(text, { list: ITEMS.slice(0, 3) }).omissions;
    expect(Object.values(spans).map(({ start, end }) => text.slice(start, end))).toEqual(ROWS[3]);
    expect(sourceText.split(/ {2,}/)).toEqual(ROWS[3]);
  });

  test('many rows of one table are one question, and two are two', () => {
    const groups = (count) =>
      checkRecord(text, { list: ITEMS.slice(0, count) }).omissions.map(({ group }) => group);
    expect(groups(1)).toEqual(Array(3).fill('missing /list/-'));
    expect(groups(2)).toEqual([undefined, undefined]);
  });

  test('an item of the same price as the one before is no total', () => {
    const receipt = lines('Coffee 3.00', 'Tea 3.00', 'Total 6.00', 'Cash 10.00');
    expect(missed(receipt, { list: [{ name: 'Coffee', price: 3 }] })).toEqual([
      ['/list/-', { name: 'Tea', price: 3 }],
    ]);
  });

  test('a priced note among items that add up to their total is none', () => {
    const receipt = lines('Burger 8.50', 'was 9.50', 'Fries 3.00', 'Total 11.50');
    expect(missed(receipt, { list: objects('name price', ['Burger', 8.5], ['Fries', 3]) })).toEqual([]);
  });

  test('where one more line gives the total, the other like lines are none', () => {
    const receipt = lines('Table 4', 'Burger 850', 'Fries 300', 'Cola 275', 'Total 1425');
    const list = objects('name price', ['Burger', 850], ['Fries', 300]);
    expect(missed(receipt, { list })).toEqual([['/list/-', { name: 'Cola', price: 275 }]]);
  });

  test('an item of two lines that lacks its name is offered the line above its figures', () => {
    const receipt = lines('Fish pie', '2 x 3.90 7.80', 'Lemon tart', '3 x 1.85 5.55', 'Total 13.35');
    const list = objects('name qty each sum', ['Fish pie', 2, 3.9, 7.8], [null, 3, 1.85, 5.55]);
    expect(missed(receipt, { list })).toEqual([['/list/1/name', 'Lemon tart']]);
  });

  test('a line that another field has is none', () => {
    const receipt = lines('Burger 8.50', 'Fries 3.00', 'Corkage 2.00', 'Total 13.50');
    expect(
      missed(receipt, { list: objects('name price', ['Burger', 8.5], ['Fries', 3]), corkage: 2 }),
    ).toEqual([]);
  });

  test('names picked from prose have no like lines', () => {
    const prose =
      'Ida Pell rowed to Leith.\nThe sea was calm.\nNoor Haddon waited in Whitby.\nNobody else came.\nTam Reeve slept.';
    expect(missed(prose, { people: ['Ida Pell', 'Noor Haddon', 'Tam Reeve'] })).toEqual([]);
  });

  test('an item takes what its neighbours take from a heading, and what all have by default', () => {
    const menu = lines('Drinks', 'Coffee 3.00', 'Juice 4.20', 'Cocoa 3.60');
    const items = objects(
      'kind name qty price',
      ['Drinks', 'Coffee', 1, 3],
      ['Drinks', 'Juice', 1, 4.2],
      ['Drinks', 'Cocoa', 1, 3.6],
    );
    expect(missed(menu, { items: items.slice(0, 2) })).toEqual([['/items/-', items[2]]]);
  });

  describe('nested lists', () => {
    const report = lines(
      'Order: A-17',
      'Oars 2 31.00',
      'Bailer 1 8.75',
      '',
      'Order: B-40',
      'Flares 6 12.40',
      'Chart 1 19.00',
      '',
      'Order: C-52',
      'Anchor 1 88.00',
      'Chain 9 45.90',
    );
    const order = (id, ...rows) => ({ order: id, lines: objects('item qty sum', ...rows) });
    const orders = [
      order('A-17', ['Oars', 2, 31], ['Bailer', 1, 8.75]),
      order('B-40', ['Flares', 6, 12.4], ['Chart', 1, 19]),
      order('C-52', ['Anchor', 1, 88], ['Chain', 9, 45.9]),
    ];

    test.each([0, 1])('line %i goes to its own order', (index) => {
      const shorter = { ...orders[1], lines: orders[1].lines.toSpliced(index, 1) };
      expect(missed(report, orders.with(1, shorter))).toEqual([['/1/lines/-', orders[1].lines[index]]]);
    });

    test.each([0, 1, 2])('order %i comes with its lines', (index) =>
      expect(missed(report, orders.toSpliced(index, 1))).toEqual([['/-', orders[index]]]),
    );
  });

  describe('an empty list', () => {
    test('takes the rows of the table that its key names, keyed by the headers', () => {
      const crew = 'Crew\n\n| Full name | Born |\n|---|---|\n| Ida Pell | 1990 |\n| Tam Reeve | 1993 |';
      expect(missed(crew, { crew: [], passengers: [] })).toEqual([
        ['/crew/-', { full_name: 'Ida Pell', born: 1990 }],
        ['/crew/-', { full_name: 'Tam Reeve', born: 1993 }],
      ]);
    });

    test('of line items takes the main table, without its totals', () =>
      expect(missed(text, { number: '5120', line_items: [] })).toEqual(
        ITEMS.map((item) => ['/line_items/-', item]),
      ));

    test('takes the values after its label, and keeps inverted names whole where the record has such', () => {
      const claim =
        'Driver: Reeve, Tam\nWitnesses: Finch, Orla, Pell Marine Ltd, Haddon, Noor\nInjured: none';
      expect(missed(claim, { driver: 'Reeve, Tam', witnesses: [], injured: [] })).toEqual(
        ['Finch, Orla', 'Pell Marine Ltd', 'Haddon, Noor'].map((name) => ['/witnesses/-', name]),
      );
    });
  });
});

describe('empty fields', () => {
  test.each([
    ['PO Number: HX-88213', 'po_number', 'HX-88213'],
    ['Order no 88120', 'orderNumber', '88120'],
    ['Zip: 04101', 'zip', '04101'],
    ['Shipping      $1,045.00', 'shipping', 1045],
    ['Due date: 13 April 2031', 'due', '2031-04-13'],
    ['Date issued: 13 April 2031', 'issued', '2031-04-13'],
    ['**Due date:** 13 April 2031', 'date_due', '2031-04-13'],
    ['<p><b>Carrier:</b> Swift Freight</p>', 'carrier', 'Swift Freight'],
    ['Total due $93.50', 'total', 93.5],
    ['VAT 20% 4.00', 'tax', 4],
    ['TOTAL RM 59.20', 'total_price', 59.2],
    ['Cash\nRM 50.00', 'cash', 50],
    ['Total 3 45.00', 'total', 45],
    ['Total 1 250.00', 'total', 1250],
    ['Driver: Tam Reeve', 'driver_name', 'Tam Reeve'],
    ['Issued: 2 May 2031 Terms: Net 30', 'terms', 'Net 30'],
    ['Notes:\nLeave at the gate\nafter six', 'notes', 'Leave at the gate after six'],
    ['Net     Tax     Gross\n200.00  38.00   238.00', 'tax', 38],
    ['| Carrier | Swift Freight |\n|---|---|\n| Weight | 12 kg |', 'weight', '12 kg'],
    ['Plan: ☐ Basic ☒ Premium ☐ Gold', 'plan', 'Premium'],
  ])('%j fills %s', (line, key, value) => {
    for (const empty of [null, '', 'unknown'])
      expect(missed(`Bill 77\n\n${line}\n`, { bill: 77, [key]: empty })).toEqual([[`/${key}`, value]]);
  });

  test.each([
    ['Discount:\nTotal 45.00', 'discount'],
    ['Discount: —', 'discount'],
    ['Signature: ________', 'signature'],
    ['Tax number: 4410', 'tax'],
    ['TAX INVOICE', 'tax'],
    ['Tare: 120', 'rate'],
    ['Delivery date: 13 April 2031', 'delivery'],
    ['Invoice 4410', 'invoice_date'],
    ['Shipping is free for 30 days.', 'shipping'],
    ['Plan: ☐ Basic ☐ Premium', 'plan'],
    ['Weight: 4\nWeight: 9', 'weight'],
  ])('%j has nothing for %s', (line, key) =>
    expect(missed(`Bill 77\n\n${line}\n`, { bill: 77, [key]: null })).toEqual([]),
  );

  test('of two parties, each takes only what stands in its own block', () => {
    const parties = lines(
      'Seller:               Buyer:',
      'Name: Kelp Ltd        Name: Marlow Boats',
      'Phone: 555 0142       Email: m@example.com',
    );
    const record = {
      seller: { name: 'Kelp Ltd', phone: null, email: null },
      buyer: { name: null, phone: null, email: null },
    };
    expect(missed(parties, record)).toEqual([
      ['/buyer/name', 'Marlow Boats'],
      ['/seller/phone', '555 0142'],
      ['/buyer/email', 'm@example.com'],
    ]);
  });

  test('a key may name a row and a column', () => {
    const table = '| | 2031 | 2030 |\n|---|---|---|\n| Revenue | 8,412 | 7,905 |\n| Profit | 930 | 811 |';
    expect(
      missed(table, { revenue_2031: 8412, revenue_2030: null, profit: { 2031: null }, cost_2031: null }),
    ).toEqual([
      ['/revenue_2030', 7905],
      ['/profit/2031', 930],
    ]);
  });

  test('a field that is empty all along a list is found by its header, as one question', () => {
    const { omissions } = checkRecord(aligned(TABLE), {
      list: ITEMS.map((item) => ({ ...item, qty: null })),
    });
    expect(omissions.map(({ value, group }) => [value, group])).toEqual(
      ITEMS.map(({ qty }) => [qty, 'empty list[].qty']),
    );
  });
});

describe('surplus items', () => {
  const flagged = (text, record, reason) => [
    ...new Set(
      checkRecord(text, record).values.flatMap(({ findings = [] }) =>
        findings
          .filter((one) => one.reason === reason)
          .map(({ fix, group }) => JSON.stringify([fix, !!group])),
      ),
    ),
  ];
  const removal = (path) => [JSON.stringify([[{ op: 'remove', path }], true])];
  const text = bill(aligned(TABLE));

  test('the later copy of an item is to be removed', () =>
    expect(flagged(text, { list: [...ITEMS, ITEMS[1]] }, 'listed-twice')).toEqual(removal('/list/4')));

  test('two equal rows bear out two equal items, but not three', () => {
    const twice = aligned([HEADER, ...ROWS, ROWS[1]]);
    expect(flagged(twice, { list: [...ITEMS, ITEMS[1]] }, 'listed-twice')).toEqual([]);
    expect(flagged(twice, { list: [...ITEMS, ITEMS[1], ITEMS[1]] }, 'listed-twice')).toEqual(
      removal('/list/5'),
    );
  });

  test.each([
    ['listed-twice', ITEMS[1]],
    ['invented-item', { item: 'Outboard motor', qty: 7, price: 310, amount: 2170 }],
  ])('an item is not removed as %s once a person has vouched for a value of it', (reason, item) => {
    const { document, judge } = review({ text }, { list: [...ITEMS, item] });
    const extractions = document.extractions.map((row) =>
      row.path === '/list/4/qty' ? { ...row, decision: 'accepted' } : row,
    );
    const vouched = judge({ ...document, extractions });
    const hasIt = (one) => one.extractions.some((row) => !row.decision && row.reasons.includes(reason));
    expect([document, vouched].map(hasIt)).toEqual([true, false]);
  });

  test('a copy in another case, and with an empty field more, is still a copy', () => {
    const copy = { ...ITEMS[1], item: ITEMS[1].item.toUpperCase(), note: null };
    expect(flagged(text, { list: [...ITEMS, copy] }, 'listed-twice')).toEqual(removal('/list/4'));
  });

  test('an invented item is to be removed, though its small figures stand somewhere', () => {
    const record = {
      list: ITEMS.toSpliced(2, 0, { item: 'Outboard motor', qty: 2, price: 310, amount: 620 }),
    };
    expect(flagged(text, record, 'invented-item')).toEqual(removal('/list/2'));
  });

  test('an item with a wrong name or wrong figures is not invented', () => {
    expect(flagged(text, { list: ITEMS.with(2, { ...ITEMS[2], item: 'Varnish' }) }, 'invented-item')).toEqual(
      [],
    );
    expect(
      flagged(
        text,
        { list: ITEMS.with(2, { item: 'Paint', qty: 7, price: 5, amount: 35 }) },
        'invented-item',
      ),
    ).toEqual([]);
  });

  test('a list of nothing but an invented item is offered the rows that its keys name', () => {
    const record = { rows: [{ description: 'Outboard motor', quantity: 7, unit_price: 310, total: 2170 }] };
    expect(flagged(text, record, 'invented-item')).toEqual(removal('/rows/0'));
    expect(missed(text, record)[0]).toEqual([
      '/rows/-',
      { description: 'Brass cleat', quantity: 2, unit_price: 4.5, total: 9 },
    ]);
  });
});

/** A placed document, and a way to judge it again after an edit. */
function review(source, record) {
  const opened = new OpenedSource(source);
  const aligner = new Aligner(opened);
  const engine = { aligner: () => aligner, options: DEFAULT_OPTIONS };
  const json = JSON.stringify(record);
  const { document } = placeDraft(
    { id: '', ...source, record: json, extractions: recordExtractions(json, {}) },
    engine,
  );
  return { document, layout: opened.layout, judge: (edited) => assess(edited, engine) };
}

describe('mending an invoice of two pages', () => {
  const row = (cells, y) =>
    cells.map((cell, at) => (cell ? show(`(${cell})`, [72, 260, 340, 440][at], y) : '')).join('');
  const page = (top, rows) => top + rows.map((cells, at) => row(cells, 600 - 20 * at)).join('');
  const pdf = handmadePdf([
    page(row(['Order no', 'HX-4'], 700) + row(['Due date', '3 May 2031'], 685), [
      HEADER,
      ...ROWS.slice(0, 3),
    ]),
    page('', [HEADER, ...TABLE.slice(4)]),
  ]);
  const right = { order_no: 'HX-4', due_date: '2031-05-03', items: ITEMS };
  const invented = { item: 'Outboard motor', qty: 2, price: 310, amount: 620 };
  const open = ({ omissions = [] }) => omissions.filter(({ decision }) => decision === null);

  test.each([
    ['its last row', [...ITEMS.slice(0, 3), invented]],
    ['the last row of a page', ITEMS.with(2, invented)],
    ['all its rows', [invented]],
  ])('a reply without %s becomes right, whichever is mended first', async (_, items) => {
    const source = await extractText('invoice.pdf', pdf);
    const { document, judge } = review(source, { order_no: null, due_date: null, items });
    const { fix } = document.extractions
      .flatMap(({ findings = [] }) => findings)
      .find(({ reason }) => reason === 'invented-item');
    const remove = (one) => judge(applyEdits(one, fix));
    const add = (one) => judge(addOmissions(one, new Set(open(one).map(({ id }) => id))));
    for (const mended of [add(remove(document)), remove(add(document))]) {
      expect(JSON.parse(reviewedRecord(mended))).toEqual(right);
      expect(open(mended)).toEqual([]);
    }
  });

  test('the row of an item that a person has removed is not offered again', () => {
    const { document, judge } = review({ text: aligned(TABLE) }, { items: ITEMS });
    expect(open(judge(applyEdits(document, [{ op: 'remove', path: '/items/1' }])))).toEqual([]);
  });
});

describe('splitting a selection', () => {
  const text = bill(aligned(TABLE));
  const split = (record, words, path = '/items') => {
    const { document, layout } = review({ text }, record);
    const start = text.indexOf(words);
    return splitRow(document, layout, { start, end: start + words.length }, path);
  };

  test('part of a row stands for all of it', () =>
    expect(split({ items: ITEMS.toSpliced(2, 1) }, 'Paint')).toMatchObject({
      value: ITEMS[2],
      before: '/items/2',
    }));

  test('a row that is unlike the items is split all the same', () =>
    expect(split({ items: ITEMS }, 'Shipping').value).toEqual({
      item: 'Shipping',
      qty: null,
      price: null,
      amount: 12,
    }));

  test('an empty list takes its keys from the headers', () =>
    expect(split({ items: [] }, 'Paint').value).toEqual(ITEMS[2]));

  test('what is no list takes no item', () => expect(split({ items: ITEMS }, 'Paint', '/other')).toBeNull());
});

test('whatever the source and the record, what is offered stands in the source and can be added', () => {
  const word = fc.constantFrom(
    'Oars',
    'Total',
    'Name:',
    'Qty',
    '2',
    '4.50',
    '(9)',
    '—',
    '☒',
    '|',
    '<td>',
    '<tr>',
    ',',
    '2031',
    'Page 2',
  );
  const gap = fc.constantFrom(' ', ' ', '   ', '\t', '\n', '\n', '\n\n', '\f', '');
  const text = fc
    .array(fc.tuple(word, gap), { maxLength: 40, size: 'max' })
    .map((all) => all.flat().join(''));
  const scalar = fc.constantFrom('Oars', 'Total', 2, 4.5, -9, 2031, null, '', true);
  const item = fc.oneof(
    scalar,
    fc.array(scalar, { maxLength: 2 }),
    fc.record({ name: scalar, qty: scalar, parts: fc.array(scalar, { maxLength: 2 }) }, { requiredKeys: [] }),
  );
  fc.assert(
    fc.property(
      text,
      fc.record({ total: scalar, items: fc.array(item, { maxLength: 4 }) }),
      (source, record) => {
        const { document } = review({ text: source }, record);
        const omissions = document.omissions ?? [];
        for (const { start, end, spans = {} } of omissions)
          for (const span of [{ start, end }, ...Object.values(spans)])
            expect(source.slice(span.start, span.end)).toMatch(/\S/);
        const added = addOmissions(document, new Set(omissions.map(({ id }) => id)));
        expect(added.omissions?.every(({ decision }) => decision === 'accepted') ?? true).toBe(true);
      },
    ),
    { seed: 20, numRuns: 300 },
  );
});
