import { expect, file, INVOICE, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

const TEXT = 'She takes aspirin 75 mg daily, and ibuprofin 200 mg for a stiff knee.';
const DRUGS = [
  { text: 'aspirin', label: 'drug', dose: '57 mg' },
  { text: 'ibuprofen', label: 'drug', dose: '200 mg' },
];

const SHEET = [
  'id,summary,body,city',
  'a,The ferry was late out of Selby today.,The ferry left Selby an hour late because of fog on the river.,Selby',
  'b,A crane was lifting timber in Goole.,A crane lifted twelve pallets of timber in the docks of Goole.,Hull',
].join('\n');

const previewOf = (page) => page.getByRole('list', { name: 'Preview' }).getByRole('listitem');

test('the start screen shows each field’s use, and takes other choices', async ({ app, page }) => {
  await app.paste('Source text', TEXT);
  await app.paste(
    'Extractions',
    JSON.stringify([{ text: 'aspirin', label: 'drug', site: 'knee', kind: 'part', a: 64, b: 68 }]),
  );
  await expect(page.getByRole('radio', { name: 'Quotes' })).toBeChecked();
  await expect(page.getByRole('row', { name: 'label drug The class' })).toBeVisible();
  await expect(previewOf(page)).toHaveText(['drugaspirin']);
  await page.getByLabel('Quotes are in').selectOption('site');
  await page.getByLabel('Classes are in').selectOption('kind');
  await page.getByLabel('Start offsets are in').selectOption('a');
  await page.getByLabel('End offsets are in').selectOption('b');
  await expect(page.getByRole('row', { name: 'b 68 End offset' })).toBeVisible();
  await expect(previewOf(page)).toHaveText(['partknee']);
  await expectNoViolations(page, 'the reading');
  await app.button('Drop my choices').click();
  await expect(previewOf(page)).toHaveText(['drugaspirin']);
  await app.button('Check them too').click();
  for (const field of ['label', 'kind', 'a', 'b'])
    await page.getByLabel(`Ignore ${field}`, { exact: true }).check();
  await app.button('Align').click();
  expect(await app.column('path')).toEqual(['/0/text', '/0/site']);
});

test('a record in one file and its text in another are listed by path, and come back', async ({
  app,
  page,
}) => {
  await app.choose(file('bill.txt', INVOICE.text), file('bill.json', JSON.stringify(INVOICE.record)));
  await expect(page.getByRole('radio', { name: 'A record' })).toBeChecked();
  await expect(previewOf(page).first()).toHaveText('vendor.nameHarbour Marine Supplies Ltd');
  await app.button('Align').click();
  expect(await app.column('path')).toHaveLength(17);
  const { bytes } = await app.download((dialog) =>
    dialog.getByRole('radio', { name: /Corrected JSON/ }).check(),
  );
  expect(JSON.parse(bytes)).toEqual(INVOICE.record);
});

test('one click in the review checks the values beside quotes, and keeps the work', async ({ app, page }) => {
  await app.open([{ text: TEXT, extractions: DRUGS }]);
  await app.rows.filter({ hasText: 'ibuprofen' }).click();
  await app.select('stiff knee');
  await app.press('m');
  await app.button('Check them too').click();
  await expect(app.list).toContainText('57 mg');
  const [{ extractions }] = await app.exported();
  expect(extractions.find(({ path }) => path === '/1/text')).toMatchObject({
    source_text: 'stiff knee',
    decision: 'accepted',
  });
  expect(extractions.find(({ path }) => path === '/0/dose').needs_review).toBe(true);

  await page.reload();
  await app.button('Fields').click();
  await expect(page.getByRole('radio', { name: 'A record' })).toBeChecked();
  await page.getByLabel('Ignore label').check();
  await expect(app.dialog).toContainText('4 extractions in 1 document');
  await expectNoViolations(page, 'the reading in the review');
  await app.button('Read again').click();
  await expect(app.dialog).toHaveCount(0);
  expect(await app.column('path')).toEqual(['/0/text', '/0/dose', '/1/text', '/1/dose']);
  await app.press('Control+z', 'Control+z');
  expect(await app.column('source_text')).toEqual(['aspirin', 'stiff knee']);
});

test('a sheet opens on its proposed text column, and another leaves the review as it was', async ({
  app,
  page,
}) => {
  const exported = async () => {
    const { bytes } = await app.download((dialog) =>
      dialog.getByRole('radio', { name: 'Spanlight' }).check(),
    );
    return String(bytes)
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  };
  await app.choose(file('news.csv', SHEET));
  await expect(page.getByRole('note')).toContainText('column “body”');
  await app.press('x');
  const reviewed = await exported();
  await app.button('Change').click();
  await page.getByLabel('The text is in').selectOption('summary');
  await page.getByLabel('Ignore body').check();
  await app.button('Read again').click();
  await expect(page.getByRole('alert')).toContainText('still under Projects, as “news”');
  expect((await exported()).map(({ text, extractions }) => [text, extractions.length])).toEqual([
    ['The ferry was late out of Selby today.', 1],
    ['A crane was lifting timber in Goole.', 1],
  ]);
  await app.button('Projects').click();
  await app.button(/^news \d/).click();
  expect(await exported()).toEqual(reviewed);
});
