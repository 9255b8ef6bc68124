import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, file, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

const fixture = (path) => readFileSync(new URL(`../src/${path}`, import.meta.url));
const WORKBOOK = fixture('write/original/fixtures/orders.libreoffice.xlsx');
const SHEET = 'xl/worksheets/sheet2.xml';
const choosing = (name) => (dialog) => dialog.getByRole('radio', { name, exact: true }).check();

test('a workbook comes back with one cell changed, also from a project and from a saved review', async ({
  app,
  page,
}) => {
  await app.choose(file('orders.xlsx', WORKBOOK));
  await app.list.waitFor();
  await app.rows.filter({ hasText: '+44 20 7946' }).click();
  await app.press('x');
  await app.saved();
  await page.reload();

  const { name, bytes } = await app.download(async (dialog) => {
    await expect(dialog.getByRole('radio', { name: 'Original file' })).toBeChecked();
    await expect(dialog.getByRole('group', { name: 'Preview' })).toHaveText(
      'Orders, row 4, phone: +44 20 7946 → (empty)',
    );
    await expectNoViolations(page);
  });
  const [before, after] = [WORKBOOK, bytes].map((zip) => strFromU8(unzipSync(zip)[SHEET]));
  expect([name, after]).toEqual([
    'orders.corrected.xlsx',
    before.replace(/(<c r="G4" s="\d+").*?<\/c>/, '$1/>'),
  ]);
  const review = await app.download(choosing('Spanlight'));
  const project = await app.download(choosing('Project'));

  await app.start();
  await app.choose(file(project.name, project.bytes));
  await expect(page.getByText('orders (2)', { exact: true })).toBeVisible();
  expect(unzipSync((await app.download()).bytes)).toEqual(unzipSync(bytes));

  await app.start();
  await app.choose(file(review.name, review.bytes));
  const again = await app.download(async (dialog) => {
    await choosing('Original file')(dialog);
    await expect(dialog).toContainText('orders.xlsx, which is not at hand');
    await dialog.getByLabel('Choose the original').setInputFiles(file('other.csv', 'a,b\n1,2\n'));
    await expect(dialog).toContainText('This is not the orders.xlsx that was reviewed');
    await dialog.getByLabel('Choose the original').setInputFiles(file('renamed.xlsx', WORKBOOK));
    await expect(dialog.getByRole('group', { name: 'Preview' })).toContainText('row 4');
  });
  expect(unzipSync(again.bytes)).toEqual(unzipSync(bytes));
});

test('two prompts’ files are runs with a schema, and the export says what is unfinished', async ({
  app,
  page,
}) => {
  await app.button('Two prompts').click();
  await expect(page.getByText('25 files · 8 documents · 2 runs')).toBeVisible();
  await expect(app.box('Source text')).toHaveCount(0);
  await expectNoViolations(page);
  await app.choose(file('sources/stray.txt', 'A note that no reply is about.'));
  await app.button('Align').click();
  await app.saved();
  await page.reload();

  const { bytes } = await app.download(async (dialog) => {
    await choosing('Project')(dialog);
    await expect(dialog).toContainText(/\d omissions are still open/);
  });
  const files = unzipSync(bytes);
  expect(JSON.parse(strFromU8(files['spanlight-project.json'])).left_out).toEqual([
    expect.stringContaining('stray.txt'),
  ]);
  expect(JSON.parse(strFromU8(files['schema.json'])).required).toContain('total');
  const [first] = strFromU8(files['review.spanlight.jsonl']).split('\n');
  expect(JSON.parse(first)).toMatchObject({ run_name: 'prompt-a', runs: [{ name: 'prompt-b' }] });

  const sheet = await app.download(async (dialog) => {
    await choosing('Spreadsheet')(dialog);
    await dialog.getByLabel('A row for').selectOption('Each item of lines');
  });
  expect(String(sheet.bytes).split('\r\n')[2]).toMatch(
    /^invoice-1,Fenwick.*,1500,Antifouling paint,5,92.2,461$/,
  );
});
