import { expect, file, test } from './app.ts';
import { expectNoViolations } from './axe.ts';
import { orderSheet } from './batch-sheet.ts';

async function openSheet(app, rows) {
  await app.choose(file('orders.csv', orderSheet(rows)));
  await app.list.waitFor();
}

const toReview = (app, count) => expect(app.page.getByRole('banner')).toContainText(`${count} to review`);

test('a sheet of 200 rows goes through two reviewers and comes out corrected', async ({ app }) => {
  await openSheet(app, 200);
  await toReview(app, 8);
  const shares = [];
  for (const numbers of ['1-125', '101-200']) {
    const { bytes } = await app.download(async (dialog) => {
      await dialog.getByLabel('Documents').selectOption('Some, by number…');
      await dialog.getByLabel('Numbers').fill(numbers);
    });
    shares.push(bytes);
  }

  // Both have row 108, and the second rejects its total.
  const reviews = [];
  for (const [at, keys] of ['yyyyy', 'xyyy'].entries()) {
    await app.button('Projects').click();
    await app.choose(file('share.jsonl', shares[at]));
    for (const [done, key] of [...keys].entries()) {
      await toReview(app, keys.length - done);
      await expect(app.button('Use source value')).toBeEnabled();
      await app.press(key);
    }
    await toReview(app, 0);
    reviews.push(file(`reviewer-${at + 1}.jsonl`, (await app.download()).bytes));
  }

  await app.button('Projects').click();
  await app.choose(...reviews);
  await toReview(app, 1);
  await expect(app.inspector).toContainText(/reviewer-1.*reviewer-2/);
  await app.press('1');
  await toReview(app, 0);
  const { bytes } = await app.download((dialog) => dialog.getByRole('radio', { name: /sheet/i }).check());
  expect(String(bytes).replace('\ufeff', '')).toBe(orderSheet(200, { corrected: true }));
});

test('the table sorts, filters, opens a cell, and leads through a column', async ({ app, page }) => {
  await openSheet(app, 200);
  await app.button('Table').click();
  const grid = page.getByRole('grid');
  const ids = grid.getByRole('rowheader');
  await expect(grid.getByRole('columnheader', { name: /^total/ })).toContainText('96% grounded');
  expect(await ids.count()).toBeLessThan(40);
  await expectNoViolations(page, 'the table');

  await grid.getByRole('columnheader', { name: /^To review/ }).click();
  await expect(ids.nth(1)).toContainText('order-33');
  await page.getByLabel('Filter the documents').selectOption('With any doubt');
  await expect(ids).toHaveCount(8);
  await app.press('ArrowDown', 'n', 'Enter');
  await expect(app.current).toContainText(String(9000 + 300 + ((32 * 37) % 600)));

  await app.press('Shift+T');
  await app.button(/^Review this column/).click();
  await expect(app.rows).toHaveText([/total/]);
  await app.press('q');
  await expect(grid).toHaveAttribute('aria-rowcount', '9');
});

test('an audit draws from the unflagged, and bounds their errors', async ({ app, page }) => {
  await openSheet(app, 5);
  await app.press('r');
  await page.getByLabel('Sample size').fill('4');
  await app.button('Draw a sample').click();
  await toReview(app, 4);
  await app.press('Enter', 'Enter', 'Enter', 'Enter', 'r');
  await expect(page.getByRole('region', { name: 'Report' })).toContainText(
    /0 of 4 wrong: at most 5[23](\.\d)?%, with 95% confidence/,
  );
});

test('relations are shown, followed, removed and added, and parts are added', async ({ app, page }) => {
  await app.align('Ada founded Oakline in a shed. Bo joined later.', [
    { subject: 'Ada', predicate: 'founded', object: 'Oakline' },
  ]);
  const relations = async () => (await app.exported())[0].relations ?? [];
  await app.rows.first().click();
  await expect(app.inspector).toContainText(/founded.*Oakline/);
  await app.press('l');
  await expect(app.current).toContainText('Oakline');
  await app.button(/^Remove the relation/).click();
  expect(await relations()).toEqual([]);

  await app.press('Shift+L', 'k', 'k', 'Shift+L');
  await page.keyboard.type('founder\n');
  expect(await relations()).toEqual([{ type: 'founder', from: 1, to: 0 }]);

  await app.select('Bo');
  await app.press('b');
  expect((await app.column('parts'))[0]).toEqual([
    { start: 0, end: 3 },
    { start: 31, end: 33 },
  ]);
});
