import { handmadePdf, show } from '../src/source/testing/handmade-pdf.ts';
import { expect, file, jsonLines, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

const LINES = [
  ['Bronze cleat', 4, 12.5],
  ['Mooring line', 30, 2.1],
  ['Deck varnish', 3, 41],
  ['Bilge pump', 1, 189],
  ['Anchor shackle', 6, 7.25],
  ['Fender sock', 8, 9.4],
  ['Rigging labour', 5, 95],
].map(([item, qty, price]) => ({ item, qty, price, amount: Math.round(qty * price * 100) / 100 }));

const RIGHT = {
  seller: 'Tidewater Chandlers',
  invoice_number: 'TW-20871',
  invoice_date: '2031-02-19',
  due_date: '2031-03-21',
  lines: LINES,
  subtotal: 1018.7,
  freight: 45,
  total: 1063.7,
};

const row = (cells, y) => cells.map((cell, at) => show(`(${cell})`, [72, 280, 360, 460][at], y)).join('');
const table = (lines, top) =>
  [
    ['Item', 'Qty', 'Price', 'Amount'],
    ...lines.map(({ item, qty, price, amount }) => [
      item,
      qty,
      `$${price.toFixed(2)}`,
      `$${amount.toFixed(2)}`,
    ]),
  ]
    .map((cells, at) => row(cells, top - 20 * at))
    .join('');
const labelled = (pairs, top) =>
  pairs
    .map(
      ([label, value], at) => show(`(${label})`, 340, top - 20 * at) + show(`(${value})`, 440, top - 20 * at),
    )
    .join('');

const INVOICE_PDF = handmadePdf(
  [
    show('(Tidewater Chandlers)', 72, 740) +
      labelled(
        [
          ['Invoice number:', 'TW-20871'],
          ['Invoice date:', '19 February 2031'],
          ['Due date:', '21 March 2031'],
        ],
        700,
      ) +
      table(LINES.slice(0, 3), 600),
    table(LINES.slice(3, 5), 740),
    table(LINES.slice(5), 740) +
      labelled(
        [
          ['Subtotal:', '$1,018.70'],
          ['Freight:', '$45.00'],
          ['Total:', '$1,063.70'],
        ],
        640,
      ),
  ].map((content, at) => content + show(`(Page ${at + 1} of 3)`, 280, 40)),
);

async function corrected(app) {
  const { bytes } = await app.download((dialog) => dialog.getByLabel('Corrected JSON').check());
  return String(bytes)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

const dark = (app) => app.inspector.locator('.button-primary');
const headline = (app) =>
  app.inspector.getByRole('group', { name: 'Details' }).getByRole('heading', { level: 2 });

test('a dropped row, two nulls and an invented item are mended in four presses, which last', async ({
  app,
  page,
}) => {
  const invented = { item: 'Teak oil', qty: 2, price: 17.8, amount: 35.6 };
  const reply = { ...RIGHT, due_date: null, lines: [...LINES.toSpliced(3, 1), invented], freight: null };
  await app.choose(file('invoice.pdf', INVOICE_PDF));
  await app.paste('Extractions', JSON.stringify(reply));
  await expect(page.getByRole('list', { name: 'Chosen files' })).toContainText('characters');
  await app.button('Align').click();

  for (const [shown, answer, key] of [
    ['Teak oil', 'Remove item', 'x'],
    ['21 March 2031', 'Add to record', 'Enter'],
    ['Bilge pump', 'Add to record', 'Enter'],
    ['$45.00', 'Add to record', 'Enter'],
  ]) {
    await expect(app.inspector).toContainText(shown);
    await expect(dark(app)).toHaveAccessibleName(answer);
    await app.press(key);
  }
  await expect(page.getByRole('status').filter({ hasText: 'Review complete' })).toContainText('Not checked:');
  await expectNoViolations(page);
  expect(JSON.stringify(await corrected(app))).toBe(JSON.stringify([RIGHT]));

  await page.reload();
  expect(await corrected(app)).toEqual([RIGHT]);
  const saved = await app.download((dialog) => dialog.getByRole('radio', { name: /Spanlight/ }).check());
  await app.press(...Array(4).fill('Control+z'));
  await expect(app.inspector).toContainText('Teak oil');
  expect(await corrected(app)).toEqual([reply]);

  await app.start();
  await app.choose(file(saved.name, saved.bytes));
  await expect(page.getByText('Review complete')).toBeVisible();
  expect(await corrected(app)).toEqual([RIGHT]);
});

const NOTICE = [
  'Berth notice for Portland 04101',
  'Reference: BN-77',
  'Arrival date: 4 May 2031',
  'Departure date: 19 May 2031',
  'Mooring fee: $270.00',
  'The owner has settled the fee in full, so the notice is paid.',
].join('\n');

test('a record is edited by hand, and what is being typed outlasts a reload', async ({ app, page }) => {
  await app.align(NOTICE, { zip: 4101, arrival_date: '2031-05-04', mooring_fee: 207, tags: [], paid: true });
  const go = (key) =>
    app.rows
      .filter({ hasText: new RegExp(`^${key}`) })
      .first()
      .click();
  await app.button('Settings').click();
  await app.dialog.getByLabel('Your name').fill('Imke');
  await app.press('Enter');

  await go('mooring_fee');
  await app.select('$270.00');
  await app.press('m');
  await expect(app.inspector).toContainText('Reviewed by Imke');
  await app.select('Departure date: 19 May 2031');
  await app.press('a');
  await expect(app.box('Field name')).toHaveValue('departure_date');
  await app.press('Enter');
  await go('tags');
  await app.select('Berth');
  await app.press('a');
  await expect(app.current).toContainText('Berth');
  await app.press('End', 'Shift+F');
  await page.keyboard.type('nights\n15\n');
  await app.inspector.getByLabel('Type').selectOption('Text');
  await go('arrival_date');
  await app.press('Delete');
  await expect(app.button('Restore field')).toBeVisible();

  await go('paid');
  await app.press('Shift+V');
  await expect(headline(app)).toHaveText('Does this passage support it?');
  await expect(app.inspector).toContainText('settled the fee in full');
  await app.press('Enter');

  await go('zip');
  await app.press('h');
  await page.keyboard.type('lost its zero');
  await page.reload();
  await expect(app.box('Note')).toHaveValue('lost its zero');
  await app.press('i');
  await page.keyboard.type('041');
  await page.reload();
  await expect(app.box('Value')).toBeFocused();
  await page.keyboard.type('01\n');
  expect(await corrected(app)).toEqual([
    {
      zip: '04101',
      mooring_fee: 270,
      tags: ['Berth'],
      paid: true,
      departure_date: '2031-05-19',
      nights: '15',
    },
  ]);
});

test('a swap is one question, and a correction is offered for the whole batch', async ({ app, page }) => {
  const bill = (at) => {
    const [net, tax] = [1200 + 110 * at, 240 + 22 * at];
    const text = `Invoice date: ${at + 13} May 2031\nDue date: ${at + 20} June 2031\n\nSubtotal: $${net}.00\nTax: $${tax}.00\nTotal: $${net + tax}.00`;
    const right = { invoice_date: `2031-05-${at + 13}`, due_date: `2031-06-${at + 20}`, payable: net + tax };
    return { document_id: `bill-${at}`, text, right, record: { ...right, payable: net } };
  };
  const bills = [0, 1, 2].map(bill);
  const { invoice_date, due_date } = bills[0].right;
  Object.assign(bills[0].record, { invoice_date: due_date, due_date: invoice_date });
  await app.choose(file('bills.jsonl', jsonLines(bills.map(({ right: _right, ...document }) => document))));
  await expect(headline(app)).toHaveText('Are these two values swapped?');
  await expect(dark(app)).toHaveAccessibleName('Swap them');
  await app.press('y', 'End');

  await app.select('$1440.00');
  await app.press('m');
  await expect(page.getByRole('list', { name: 'Preview' }).getByRole('listitem')).toHaveText([
    /bill-1.*1310.*1572/,
    /bill-2.*1420.*1704/,
  ]);
  await app.press('Shift+Y');
  expect(await corrected(app)).toEqual(bills.map(({ right }) => right));
  await app.press('Control+z');
  expect((await corrected(app)).map(({ payable }) => payable)).toEqual([1440, 1310, 1420]);
});

test('a schema’s values are picked, a doubtful date is asked as such, and the riskiest come last', async ({
  app,
  page,
}) => {
  const text = 'Order date: 03/04/2031\nCarrier: Northline Freight\nPlease settle within thirty days.';
  const record = { order_date: '2031-03-04', carrier: 'Northline Freight', terms: 'net_45' };
  const schema = {
    type: 'object',
    properties: { terms: { enum: ['net_30', 'net_60'] } },
    required: ['terms'],
  };
  await app.choose(
    file('orders.jsonl', jsonLines([{ document_id: 'order', text, record }])),
    file('schema.json', JSON.stringify(schema)),
  );
  await expect(headline(app)).toHaveText('Is the day or the month first?');
  await expect(dark(app)).toHaveCount(0);
  await app.press('y');
  await app.inspector.getByRole('combobox', { name: 'Value' }).selectOption('net_30');
  await expectNoViolations(page);
  await app.button('Check the riskiest').click();
  await expect(headline(app)).toHaveText('Is this right?');
  await app.press('Enter');
  await expect(app.status).toContainText('That was the last');
  expect(await corrected(app)).toEqual([{ ...record, order_date: '2031-04-03', terms: 'net_30' }]);
});

test('a statement gets back its zeros, a sign, and a row in the style of the others', async ({
  app,
  page,
}) => {
  const text = [
    'Account number: 00482913',
    'Period: 1 March 2031 to 31 March 2031',
    '',
    'Date    Details              Withdrawals   Deposits   Cleared',
    '03/02   Harbour Bakery             54.18              yes',
    '03/05   Wages                              1,850.25   yes',
    '03/07   Mooring rent            1,400.50              yes',
    '03/15   Transfer to savings       500.75              no',
    '03/19   Chandlery                  88.10              yes',
    '03/28   Fuel stop                 250.35              no',
  ].join('\n');
  const entries = [
    ['02', 'Harbour Bakery', -54.18, true],
    ['05', 'Wages', 1850.25, true],
    ['07', 'Mooring rent', -1400.5, true],
    ['15', 'Transfer to savings', -500.75, false],
    ['19', 'Chandlery', -88.1, true],
    ['28', 'Fuel stop', -250.35, false],
  ].map(([day, details, amount, cleared]) => ({ date: `2031-03-${day}`, details, amount, cleared }));
  const listed = entries.with(2, { ...entries[2], amount: 1400.5 }).toSpliced(3, 1);
  await app.align(text, { account_number: 482913, entries: listed });

  for (const shown of ['Do the zeros belong to it?', 'Is its sign right?', 'Transfer to savings']) {
    await expect(app.inspector).toContainText(shown);
    await dark(app).click();
  }
  await expect(page.getByText('Review complete')).toBeVisible();
  await page.reload();
  expect(await corrected(app)).toEqual([{ account_number: '00482913', entries }]);
});
