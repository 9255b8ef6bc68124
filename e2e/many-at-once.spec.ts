import { expect, ledger, NOTE, test } from './app.ts';

const notes = (count) =>
  Array.from({ length: count }, (_, at) => ({ ...NOTE, document_id: `note-${at + 1}` }));

test('one key rejects the same string in every document, and one undo brings all back', async ({
  app,
  page,
}) => {
  await app.open(notes(200));
  await app.rows.last().click();
  await expect(app.inspector).toContainText('×200 in 200 documents');
  await app.press('Shift+X');
  await expect(page.getByText('600 to review')).toBeVisible();
  await app.press('Control+z');
  await expect(page.getByText('800 to review')).toBeVisible();
  await expect(app.current).toContainText('not reported');
});

test('a decision applies to picked rows, or to all that the filter shows', async ({ app }) => {
  await app.open([NOTE]);
  await app.rows.nth(3).click({ modifiers: ['Control'] });
  await app.button('Accept 2').click();
  await app.button(/^none/).click();
  await expect(app.rows).toHaveCount(2);
  await app.press('Control+a', 'x');
  expect(await app.column('decision')).toEqual(['accepted', null, 'rejected', 'accepted', 'rejected']);
  await app.press('Control+z');
  expect(await app.column('decision')).toEqual(['accepted', null, null, 'accepted', null]);
  await app.button(/^All/).click();
  await app.press('Home', 'Shift+J', 'Shift+J', 'Shift+K', 'x');
  expect(await app.column('decision')).toEqual(['rejected', 'rejected', null, 'accepted', null]);
});

test('three keys clear a class of labels', async ({ app }) => {
  const labels = Array.from({ length: 30 }, (_, at) => ({
    extraction_class: 'theme',
    extraction_text: `zzz ${at}`,
  }));
  await app.open([{ ...NOTE, extractions: [...labels, ...NOTE.extractions] }]);
  await expect(app.button('by class 30')).toBeVisible();
  await app.press('s', 'Control+a', 'x');
  await expect(app.current).toContainText('ibuprofen');
  await expect(app.page.getByText('4 to review')).toBeVisible();
});

test('three keys clear a reason, across classes', async ({ app }) => {
  const labels = Array.from({ length: 12 }, (_, at) => ({
    extraction_class: `c${at}`,
    extraction_text: 'zzz',
  }));
  await app.open([{ ...NOTE, extractions: [...labels, ...NOTE.extractions] }]);
  await expect(app.button('by reason 13')).toBeVisible();
  await app.press('w', 'Control+a', 'x');
  await expect(app.current).toContainText('ibuprofen');
  await expect(app.page.getByText('3 to review')).toBeVisible();
});

test('an action on many keeps to the queue, or says what it would reach beyond it', async ({ app }) => {
  await app.open([{ ...NOTE, extractions: [...NOTE.extractions, ...Array(3).fill('stiff knee')] }]);
  await app.press('Enter', 'End');
  await expect(app.inspector).toContainText('Same string ×2');
  await app.press('Control+a');
  await expect(app.inspector).toContainText('1 has a decision already');
  await expect(app.inspector).toContainText('2 are not in doubt');
  await expect(app.inspector.getByLabel('Class')).toHaveAttribute('placeholder', '5 classes');
});

test('the list filters, searches and sorts', async ({ app, page }) => {
  await app.open([{ ...NOTE, extractions: NOTE.extractions.toReversed() }]);
  await page.getByRole('searchbox').fill('IBUPROFIN');
  await expect(app.rows).toHaveText([/ibuprofen/]);
  await app.button('Clear filter').click();
  await app.button('Filter and sort').click();
  await app.dialog.getByLabel('Reason').selectOption('Number differs');
  await expect(app.rows).toHaveText([/Peak flow/]);
  await app.dialog.getByLabel('Reason').selectOption('Any');
  await app.dialog.getByLabel('Class').first().selectOption('drug (2)');
  await expect(app.rows).toHaveText([/aspirin/, /ibuprofen/]);
  await app.dialog.getByLabel('Sort by').selectOption('Position in the source');
  await expect(app.rows).toHaveText([/ibuprofen/, /aspirin/]);
  await app.dialog.getByLabel('Colour by').selectOption('Class');
  const hues = await app.source
    .locator('mark')
    .evaluateAll((marks) => marks.map((mark) => mark.style.getPropertyValue('--hue')));
  expect(hues[0]).toBe(hues[1]);
  expect(hues[0]).not.toBe(hues[2]);
});

test('n crosses documents, and the switcher says what each has left', async ({ app, page }) => {
  const clean = { document_id: 'clean', text: 'All is well.', extractions: ['well'] };
  await app.open([{ ...NOTE, extractions: ['ibuprofen'] }, clean, ...notes(3000)]);
  await app.press('n');
  await expect(app.button(/3 of 3,002/)).toBeVisible();
  await app.press('d');
  const documents = page.getByRole('listbox', { name: 'Documents' }).getByRole('option');
  await expect(documents.filter({ hasText: 'clean' })).toContainText('done');
  await expect(documents.nth(2)).toContainText('4 left');
  expect(await documents.count()).toBeLessThan(30);
  await page.keyboard.type('note-3000\n');
  await expect(app.button(/3,002 of 3,002/)).toBeVisible();
  await expect(app.list).toBeFocused();
});

test('the overview strip jumps to the trouble', async ({ app, page }) => {
  const { text, extractions } = ledger(2000, 100);
  await app.open([
    { text, extractions: ['zzz', ...extractions, 'Entry 1995 lists crate K1995Q in that yard'] },
  ]);
  const strip = page.getByRole('img', { name: /Overview/ });
  await strip.click({ position: { x: 8, y: (await strip.boundingBox()).height - 3 } });
  await expect(app.current).toContainText('Entry 1995');
  await expect(app.source.getByText('K1995Q')).toBeInViewport();
});

test('beside a short text, a tick stands at its line', async ({ app, page }) => {
  await app.open([NOTE]);
  const { top, height } = await app.boxOf('Peak flow');
  const strip = page.getByRole('img', { name: /Overview/ });
  await page.mouse.click((await strip.boundingBox()).x + 8, top + height / 2);
  await expect(app.current).toContainText('Peak flow');
});

for (const [shape, text] of Object.entries({
  'on one line': `${'Some words of no weight. '.repeat(60_000)}The very end.`,
  'of more lines than a browser can lay out': `${'x\n'.repeat(1_200_000)}The very end.`,
})) {
  test(`the last line of a source ${shape} is reachable`, async ({ app, page }) => {
    await app.open([{ text, extractions: [] }]);
    await expect(async () => {
      await app.source.evaluate((source) => source.scrollTo(0, source.scrollHeight));
      const { top } = await app.boxOf('The very end.');
      expect(top).toBeLessThan(900);
    }).toPass();
    expect(await page.locator('*').count()).toBeLessThan(3000);
  });
}

test('each of 50 spans on one word can be clicked', async ({ app }) => {
  const span = (at) => ({ extraction_class: `class-${at}`, extraction_text: 'lighthouse' });
  await app.open([
    { text: 'The lighthouse stands.', extractions: Array.from({ length: 50 }, (_, at) => span(at)) },
  ]);
  await app.rows.first().click();
  await expect(app.source.locator('[data-tag="+48"]')).toHaveCount(1);
  await app.source.locator('mark').click();
  await expect(app.current).toContainText('class-1');
});
