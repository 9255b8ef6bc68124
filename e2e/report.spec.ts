import { expect, file, jsonLines, NOTE, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

test('the report’s figures are right, and lead to their rows', async ({ app }) => {
  await app.open([NOTE]);
  await app.press('Enter', 'x', 'r');
  await expect(app.button(/^Grounded/)).toContainText('50%');
  await expect(app.button(/^Precision/)).toContainText('50%');
  await expect(app.button(/^Precision/)).toContainText('1 kept, 1 rejected');
  await app.button(/^Not grounded/).click();
  await expect(app.rows).toHaveText([/Peak flow/, /not reported/]);
});

test('a figure leads to rows in another document', async ({ app }) => {
  await app.open([{ document_id: 'first', text: 'All is well.', extractions: ['zzz'] }, NOTE]);
  await app.press('r');
  await app.button(/^Number differs/).click();
  await expect(app.rows).toHaveText([/Peak flow/]);
});

test('comparing scores the two sets, and steps through their disagreements', async ({ app, page }) => {
  const text = 'Ada Byron met Charles in London on Monday.';
  await app.open([{ text, extractions: ['Ada', 'Charles', 'Monday'] }]);
  await app.press('r');
  await page.getByRole('tab', { name: 'Compare' }).click();
  const gold = jsonLines([{ text, extractions: ['Ada Byron', 'Charles', 'London', 'Monday'] }]);
  await page.getByLabel('Compare with files').setInputFiles(file('gold.jsonl', gold));
  const cells = page.getByRole('row', { name: /^All/ }).getByRole('cell');
  await expect(cells).toHaveText(['3', '4', '2', '66.7%', '50%', '57.1%', '3', '100%', '75%', '85.7%']);
  await app.saved();
  await page.reload();
  await app.button('Report').click();
  await page.getByRole('tab', { name: 'Compare' }).click();
  await app.button('Step through 2 disagreements').click();
  await app.button('Use its span').click();
  await expect(app.button('Add it')).toBeVisible();
  await app.press('t');
  expect(await app.column('source_text')).toEqual(['Ada Byron', 'Charles', 'Monday', 'London']);
});

const INVOICE = (number) =>
  `Invoice ${number}\nCustomer: Harbour Works\n\nItem           Qty      Sum\nCleats           2     9.00\nLabour           8   760.00\nMooring line    30    63.00\n\nDeposit   100.00\nTotal     832.00`;
const line = (item, qty, sum) => ({ item, qty, sum });
const RIGHT = {
  customer: 'Harbour Works',
  total: 832,
  paid: false,
  lines: [line('Cleats', 2, 9), line('Labour', 8, 760), line('Mooring line', 30, 63)],
};
const run = (...records) =>
  records.map((record, at) => ({ document_id: `inv-${at}`, text: INVOICE(4100 + at), record }));

async function records(app) {
  const { bytes } = await app.download((dialog) =>
    dialog.getByRole('radio', { name: /^Corrected JSON/ }).check(),
  );
  return String(bytes)
    .trim()
    .split('\n')
    .map((text) => JSON.parse(text));
}

test('settling two runs makes the gold, mends the records, and survives a reload', async ({ app, page }) => {
  await app.open(run({ ...RIGHT, total: 100, lines: RIGHT.lines.slice(0, 2) }, RIGHT));
  await app.button('Runs').click();
  const other = run({ ...RIGHT, lines: RIGHT.lines.toReversed() }, { ...RIGHT, paid: true }, RIGHT);
  await page.getByLabel('Add a run').setInputFiles(file('cheap.jsonl', jsonLines(other)));
  await expect(page.getByRole('heading', { name: 'The runs disagree in 3 places.' })).toBeVisible();
  await expect(page.getByRole('region', { name: 'Runs' })).toContainText('inv-2');

  await app.button('Settle 3 disagreements').click();
  await expect(app.button('Take 832 cheap')).toBeVisible();
  await expectNoViolations(page, 'a disagreement');
  await app.press('t', 't', ';');
  await expect(page.getByRole('heading', { name: /^The data cannot tell/ })).toBeVisible();
  await expectNoViolations(page, 'runs');
  await app.box('Name of the run cheap').fill('mini');
  await app.press('Enter');
  await expect(app.status).toContainText('Renamed');
  await app.saved();

  await page.reload();
  await app.button('Report').click();
  await expect(page.getByRole('region', { name: 'Report' })).toContainText(/Run “mini”: .*inv-2/);
  await app.button('Runs').click();
  await expect(app.button('All fields, This run: precision 95.2% recall 83.3% omissions 3')).toBeVisible();
  await app.button('paid, mini: precision 50% recall 50% omissions 0 fixed 0 regressed 1').click();
  await expect(page.getByRole('region', { name: 'Disagreements' })).toContainText('Regressed in mini');
  await app.button('Stop comparing').click();
  expect(await records(app)).toEqual([RIGHT, RIGHT]);

  await app.button('Runs').click();
  await app.button('Remove mini').click();
  await expect(page.getByRole('heading', { name: 'Which prompt or model is better?' })).toBeVisible();
});

test('comparing records takes values, and the exported page has the same figures', async ({ app, page }) => {
  await app.open(run({ ...RIGHT, total: 100 }));
  await app.press('r');
  await page.getByRole('tab', { name: 'Compare' }).click();
  await app.paste('Other extractions', JSON.stringify(RIGHT));
  await app.button('Compare').click();
  const cells = page.getByRole('row', { name: /^Every field/ }).getByRole('cell');
  await expect(cells).toHaveText(['11', '1', '0', '0', '91.7%', '91.7%', '91.7%']);
  await expectNoViolations(page, 'values compared');
  await app.button('Step through 1 disagreement').click();
  await expect(app.button(/^Take 832/)).toBeVisible();
  await app.press('t');
  const verdict = page.getByRole('region', { name: 'Verdict' }).getByRole('heading');
  await expect(verdict).toHaveText('83.3% of 12 values are borne out. 1 is wrong and 1 unchecked.');
  const headline = await verdict.textContent();
  await app.press('Escape');
  expect(await records(app)).toEqual([RIGHT]);
  const { bytes } = await app.download((dialog) => dialog.getByRole('radio', { name: /^Web page/ }).check());
  expect(String(bytes)).toContain(headline);
  expect(String(bytes)).toMatch(/Values in 1 document[^]*Exact spans in 1 document/);
});
