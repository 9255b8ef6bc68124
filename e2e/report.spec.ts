import { expect, file, jsonLines, NOTE, test } from './app.ts';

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
  await app.button('Step through 2 disagreements').click();
  await app.button('Use its span').click();
  await expect(app.button('Add it')).toBeVisible();
  await app.press('t');
  expect(await app.column('source_text')).toEqual(['Ada Byron', 'Charles', 'Monday', 'London']);
});
