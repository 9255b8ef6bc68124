// Follows each guide under docs/guides step by step. `npm run screenshots` also takes the guides' pictures here.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Papa from 'papaparse';
import { expect, file, test } from './app.ts';

test.use({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.5 });

const sample = (path) => readFileSync(new URL(`../samples/${path}`, import.meta.url), 'utf8');

/** Only with `--update-snapshots`. Where pngquant is installed, it makes the file about a third of the size. */
async function picture({ page }, name) {
  if (!['all', 'changed'].includes(test.info().config.updateSnapshots)) return;
  const path = fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url));
  await page.mouse.move(0, 0);
  await expect(page.getByText('Saved in this browser')).toBeVisible();
  await page.evaluate(() => document.fonts.ready);
  await page.screenshot({ path, animations: 'disabled' });
  spawnSync('pngquant', ['--force', '--strip', '--nofs', '--output', path, path]);
}

async function openSample(app, title) {
  await app.button(title).click();
  await app.page.getByText(/\d+ extractions$/).waitFor();
  await app.button('Align').click();
  await app.list.waitFor();
  if (await app.button('Dismiss').isVisible()) await app.button('Dismiss').click();
  await app.list.focus();
}

/** Each step is what the inspector shows, the key that answers it, and perhaps the name of its picture. */
async function answer(app, steps) {
  for (const [shown, key, name] of steps) {
    await expect(app.inspector).toContainText(shown);
    if (name) await picture(app, name);
    await app.press(key);
  }
}

test('the README’s picture has a wrong value, a missing row and a value that cannot be checked', async ({
  app,
}) => {
  const text = `Fenwick Boatworks Ltd
Invoice no. FB-4486
Bill to: Gannet Ferry Company

Item              Qty     Price    Amount
Deck fenders        4     18.00     72.00
Mooring line       30      2.10     63.00
Hull inspection     3     80.00    240.00

                       Subtotal    375.00
                        Tax 20%     75.00
                      Total due    450.00

Please pay within a month.`;
  const lines = [
    { item: 'Deck fenders', amount: 72 },
    { item: 'Hull inspection', amount: 240 },
  ];
  const record = {
    supplier: 'Fenwick Boatworks Ltd',
    number: 'FB-4486',
    terms: 'net_30',
    lines,
    tax: 75,
    total: 375,
  };
  const schema = {
    type: 'object',
    properties: { terms: { enum: ['net_30', 'on_receipt'] } },
    required: ['terms'],
  };
  await app.choose(
    file('invoice.txt', text),
    file('invoice.json', JSON.stringify(record)),
    file('schema.json', JSON.stringify(schema)),
  );
  await app.button('Align').click();
  await expect(app.inspector).toContainText('“Total due” has “450.00”');
  await expect(app.list).toContainText('Mooring line');
  await picture(app, 'overview');
});

test('correct a list of quotes and export its offsets', async ({ app, page }) => {
  await openSample(app, 'Interview quotes');
  await answer(app, [
    ['in 11 months', 'Enter'],
    ['I did think', 'y', 'quotes-review'],
    ['two photos', 'Enter'],
    ['400 sacks', 'y'],
    ['heart of the village', 'x'],
  ]);
  await expect(page.getByText('Review complete')).toBeVisible();

  await app.press('e');
  await app.dialog.getByRole('radio', { name: 'CSV' }).check();
  await app.dialog.getByLabel('Include').selectOption('Only sound and accepted');
  await expect(app.dialog).toContainText('8 extractions');
  await picture(app, 'quotes-export');
  const { bytes } = await app.downloadBy(app.button('Download'));
  const { data } = Papa.parse(String(bytes), { header: true, skipEmptyLines: true });
  const text = sample('quotes/interview.txt');
  expect(data).toHaveLength(8);
  expect(data.map(({ start, end }) => text.slice(start, end))).toEqual(data.map((row) => row.source_text));
  expect(data[5]).toMatchObject({ start: '595', end: '625', source_text: 'We grind about 40 sacks a week' });
});

test('check a batch of invoices', async ({ app, page }) => {
  await openSample(app, 'Eight invoices');
  await answer(app, [
    ['Mooring line', 'Enter', 'invoices-omission'],
    ['Subtotal', 'y', 'invoices-label'],
    ['Apr 13, 2031', 'Enter'],
    ['swapped', 'y'],
    ['269', 'y'],
  ]);
  await expect(page.getByText('Review complete')).toBeVisible();

  const { bytes } = await app.download((dialog) =>
    dialog.getByRole('radio', { name: 'Corrected JSON' }).check(),
  );
  const records = String(bytes)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(records).toEqual(
    [1, 2, 3, 4, 5, 6, 7, 8].map((n) => JSON.parse(sample(`invoices/gold/invoice-${n}.json`))),
  );

  await app.press('r');
  await expect(page.getByRole('heading', { name: /94\.5% of 164 values are borne out/ })).toBeVisible();
  await picture(app, 'invoices-report');
});

test('compare two prompts', async ({ app, page }) => {
  await openSample(app, 'Two prompts');
  await app.press('Shift+R');
  await app.button('Settle 7 disagreements').click();
  await answer(app, [
    ['Mooring line', 't'],
    ['Subtotal', 't'],
    ['Apr 13, 2031', 't'],
    ['76', ';', 'prompts-settle'],
    ['“Issued”', 't'],
    ['23 April 2031', 't'],
    ['269', 't'],
  ]);
  await expect(page.getByRole('heading', { name: '“prompt-b” is better than “prompt-a”.' })).toBeVisible();
  await picture(app, 'prompts-scores');
});
