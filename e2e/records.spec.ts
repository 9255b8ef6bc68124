import { readFileSync } from 'node:fs';
import { expect, INVOICE, test } from './app.ts';

const { text, record } = INVOICE;

async function correctedJson(app) {
  const { bytes } = await app.download((dialog) => dialog.getByLabel('Corrected JSON').check());
  return String(bytes);
}

test('a record with one wrong amount is corrected JSON four keys after Align', async ({ app, page }) => {
  await app.align(text, record);
  await expect(app.current).toContainText('670');
  await expect(app.inspector.locator('.button-primary')).toHaveAccessibleName('Use source value');
  const download = page.waitForEvent('download');
  await app.press('y', 'e');
  await expect(app.button('Download')).toBeFocused();
  await app.press('j', 'Enter');
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8'))).toEqual({
    ...record,
    items: record.items.with(2, { ...record.items[2], amount: 760 }),
  });
});

test('every value can be edited in its own type, and the edits are saved and undone', async ({
  app,
  page,
}) => {
  await app.align(text, record);
  const value = app.box('Value');
  const go = (key) => app.rows.filter({ hasText: new RegExp(`^${key} `) }).click();
  await value.fill('seven sixty');
  await app.press('Enter');
  await expect(app.inspector.getByRole('alert')).toContainText('takes a number');
  await expect(value).toHaveValue('seven sixty');
  await value.fill('760.5');
  await app.press('Enter');
  await expect(app.current).toContainText('760.5');

  await go('issued');
  await app.select('11 March 2031');
  await app.button('Use source value').click();
  await expect(value).toHaveValue('2031-03-11');
  await go('due');
  await app.select('11 March 2031');
  await app.press('m');
  await expect(value).toHaveValue('2031-03-11');
  await go('paid');
  await app.button('Change to false').click();
  await go('contact');
  await app.press('i');
  await page.keyboard.type('sales desk\nhask them\n');
  await go('surcharge');
  await expect(app.inspector).toContainText('The source may deny this');
  await app.press('x');

  await page.reload();
  expect(JSON.parse(await correctedJson(app))).toEqual({
    ...record,
    vendor: { ...record.vendor, contact: 'sales desk' },
    issued: '2031-03-11',
    due: '2031-03-11',
    paid: false,
    items: record.items.with(2, { ...record.items[2], amount: 760.5 }),
    surcharge: null,
  });
  await go('contact');
  await expect(app.box('Note')).toHaveValue('ask them');
  while (await app.button('Undo').isEnabled()) await app.press('Control+z');
  expect(JSON.parse(await correctedJson(app))).toEqual(record);
});

test('a folded branch counts its doubts, and one key settles a field that is never quoted', async ({
  app,
  page,
}) => {
  const guessed = { ...record, mood: 'cheerful', terms: 'N/A' };
  await app.open(['a', 'b', 'c'].map((document_id) => ({ document_id, text, record: guessed })));
  await app.press('z');
  await expect(app.current).toHaveText(/#3 Labour.*1 to review, folded/);
  await app.press('z', 'n');
  await expect(app.current).toContainText('670');

  await expect(page.getByRole('region', { name: 'Triage' })).toContainText('cheerful');
  await app.press('g');
  await expect(page.getByRole('banner')).toContainText('6 to review');
  await expect(app.button('Judgements 1')).toBeVisible();
  const [first] = (await correctedJson(app)).split('\n');
  expect(JSON.parse(first)).toEqual(guessed);
});

test('the booleans and empty values beside a list of quotes can be edited too', async ({ app }) => {
  const total = { value: 823, quote: 'Total due: $832.00', checked: true };
  await app.align(text, { total, paid: true });
  await expect(app.rows).toHaveText([/823/, /paid true/]);
  await app.press('y', 'End');
  await app.box('Value').fill('false');
  await app.press('Enter');
  expect(JSON.parse(await correctedJson(app))).toEqual({ total: { ...total, value: 832 }, paid: false });
});
