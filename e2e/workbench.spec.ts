import { expect, INVOICE, NOTE, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

const { text, record } = INVOICE;
const place = (words) => ({
  start: text.indexOf(words),
  end: text.indexOf(words) + words.length,
  source_text: words,
});

/** A saved review of the invoice that lacks its second row and its due date. */
async function openIncomplete(app) {
  await app.align(text, { ...record, items: record.items.toSpliced(1, 1) });
  const [saved] = await app.exported();
  const omissions = [
    { path: '/due', value: '2031-03-11', ...place('11 March 2031'), evidence: 'It is printed under “Due”.' },
    {
      path: '/items/-',
      value: record.items[1],
      before: '/items/1',
      ...place('Rope     30    $2.10    $63.00'),
      evidence: 'No item claims this row.',
    },
  ];
  await app.button('Projects').click();
  await app.open([{ ...saved, omissions }]);
}

test('an omission is drawn in the source, the list and the table, and each leads to it', async ({
  app,
  page,
}) => {
  await openIncomplete(app);
  const missing = app.source.locator('mark[data-missing]');
  await expect(missing).toHaveText(['11 March 2031', /^Rope/]);
  await missing.last().hover();
  await expect(page.getByRole('tooltip')).toContainText('No item claims this row.');
  await missing.last().click();
  await expect(app.current).toContainText('Rope · 30 · 2.1 · 63');
  await expectNoViolations(page, 'an omission');
  await app.press('k');
  await expect(app.current).toHaveText(/^amount 9 /);
  const lefts = await Promise.all(
    ['Amount', '$9.00', '$760.00'].map(async (cell) => (await app.boxOf(cell)).left),
  );
  expect(Math.max(...lefts) - Math.min(...lefts)).toBeLessThan(1);

  await app.button('Table').click();
  await expect(page.getByRole('columnheader', { name: /^due/ })).toContainText('1 empty');
  await page.getByRole('gridcell', { name: /2031-03-11/ }).dblclick();
  await expect(app.current).toHaveText(/^due 2031-03-11/);
});

test('the palette runs a command on the selected text, and what is typed for it decides nothing', async ({
  app,
  page,
}) => {
  await app.open([NOTE]);
  await app.sweep('ibuprofin daily');
  await app.press('Control+k');
  await page.keyboard.type('use selected tex');
  await expect(app.dialog.getByRole('option').first()).toContainText('Use the selected text');
  await expectNoViolations(page, 'the palette');
  await app.press('Enter');
  await expect(app.list).toBeFocused();
  await expect(app.source.locator('mark').first()).toHaveText('ibuprofin daily');
  expect((await app.column('decision')).slice(1)).toEqual([null, null, null, null]);
});

test('a long quote in doubt is shown whole in the list, the table and the queue', async ({ app, page }) => {
  const quote = `${'The pump was overhauled in the spring, and has run without a fault ever since. '.repeat(3)}Really.`;
  await app.open([{ text: 'Nothing of the kind.', extractions: [quote, 'kind'] }]);
  const hidden = (box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth;
  for (const [key, rows] of [
    ['Home', app.list],
    ['Shift+T', page.getByRole('grid', { name: 'All documents' })],
    ['q', page.getByRole('grid', { name: 'Queue' })],
  ]) {
    await app.press(key);
    await expect.poll(() => rows.getByText(/Really\./).evaluate(hidden)).toBe(0);
  }
});

test('reviewing a column keeps to the table’s search, whatever its accents', async ({ app, page }) => {
  const order = (name) => ({
    document_id: name,
    text: `Buyer: ${name}\nTotal: 40.00`,
    record: { buyer: name, total: 41 },
  });
  await app.open(['Adler', 'Müller', 'Mülheim', 'Zorn'].map(order));
  await app.press('Shift+T');
  await page.getByLabel('Search the table').fill('mul');
  await expect(page.getByRole('rowheader')).toHaveText([/Müller/, /Mülheim/]);
  await app.press('Enter', 'End', 'c');
  await expect(app.source).toContainText('Müller');
  await app.press('x');
  await expect(app.source).toContainText('Mülheim');
  await app.press('x');
  await expect(app.status).toContainText('That was the last of total.');
  const decisions = (await app.exported()).map(({ extractions }) => extractions[1].decision);
  expect(decisions).toEqual([null, 'rejected', 'rejected', null]);
  await app.press('/');
  await page.keyboard.type('mulheim');
  await expect(page.getByRole('search')).toContainText('1 of 1');
});
