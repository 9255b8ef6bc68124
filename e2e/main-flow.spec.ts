import { expect, file, jsonLines, ledger, NOTE, test } from './app.ts';

const sliceOf = (text, { start, end }) => (start === null ? null : [...text].slice(start, end).join(''));

test('a LangExtract file opens whole, a failure is corrected, and every offset slices right', async ({
  app,
}) => {
  const { text, extractions: strings } = ledger(1400, 1);
  strings[700] = 'the missing box';
  const extractions = strings.map((extraction_text, at) => ({
    extraction_class: 'crate',
    extraction_text,
    char_interval: at % 7 === 3 ? { start_pos: 3, end_pos: 9 } : null,
    alignment_status: null,
    extraction_index: at + 1,
  }));
  await app.open([{ document_id: 'yard', text, extractions }]);
  await expect(app.current).toHaveAttribute('aria-setsize', '1400');
  await expect(app.current).toHaveAttribute('data-status', 'none');
  await expect(app.page.getByRole('note')).toContainText('200 offsets did not match');

  await app.select('📦 lists crate K701Q');
  await app.press('m');
  await expect(app.current).toHaveAttribute('data-status', 'manual');
  await expect(app.source.locator('mark[data-status=manual]')).toHaveText('📦 lists crate K701Q');

  const [document] = await app.exported();
  expect(document.text).toBe(text);
  expect(document.extractions.map((one) => sliceOf(text, one))).toEqual(
    strings.with(700, '📦 lists crate K701Q'),
  );
  expect(document.extractions.map((one) => one.source_text)).toEqual(
    strings.with(700, '📦 lists crate K701Q'),
  );
  expect(document.extractions[700]).toMatchObject({
    needs_review: false,
    proposed: { start: null, status: 'none' },
  });
});

test('pasted text keeps its CRLF through typing, and selections are right in every script', async ({
  app,
}) => {
  const words = ['الميناء', 'می‌خواهم', '绿茶', 'ท่าเรือ', '👩🏽‍🔧'];
  const text =
    '🚢 log\r\nوصلت السفينة إلى الميناء صباحا\r\nمن می‌خواهم بروم\r\n仓库收到绿茶。\r\nเรือถึงท่าเรือแล้ว\r\nby 👩🏽‍🔧 today';
  await app.paste('Source text', text);
  await app.page.keyboard.type('!');
  await app.paste('Extractions', 'alpha\nbravo\ncharlie\ndelta\necho');
  await app.button('Align').click();
  for (const [row, word] of words.entries()) {
    await app.rows.nth(row).click();
    await app.page.keyboard.down('Alt');
    await app.sweep(word);
    await app.page.keyboard.up('Alt');
    await app.button('Use selection').click();
  }
  const [document] = await app.exported();
  expect(document.text).toBe(`${text}!`);
  expect(document.extractions.map((one) => sliceOf(text, one))).toEqual(words);
  await expect(app.source.locator('[dir=rtl]')).toHaveCount(2);
});

test('says at once what it understood, or what is missing, and keeps what was typed', async ({
  app,
  page,
}) => {
  await app.button('Align').click();
  await expect(page.getByRole('alert')).toContainText('nothing to align yet');
  await app.box('Extractions').fill('[{"text": "a", "class": "x"}, {"text": "b", "class": "y"}]');
  await expect(page.getByText('JSON list · 2 extractions · 2 classes')).toBeVisible();
  await app.button('Align').click();
  await expect(page.getByRole('alert')).toContainText('source text is missing');
  await expect(app.box('Extractions')).toHaveValue(/"class": "y"/);
  await app.choose(file('photo.png', [0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13, 1, 0, 0, 2]));
  await expect(page.getByRole('list', { name: 'Chosen files' })).toContainText('is a damaged picture');
});

test('the samples show every status', async ({ app }) => {
  const statuses = new Set();
  for (const sample of ['Clinic note', 'Lease', 'Harbour log']) {
    await app.button(sample).click();
    await app.button('Align').click();
    for (const status of await app.column('status')) statuses.add(status);
    await expect(app.page.getByRole('alert')).toHaveCount(0);
    await app.button('Projects').click();
  }
  expect([...statuses].sort()).toEqual(['exact', 'fuzzy', 'manual', 'none', 'partial']);
});

test('rows and spans lead to each other, and crossing spans are drawn in flat segments', async ({ app }) => {
  const { text, extractions } = ledger(3000, 10);
  await app.open([
    {
      text: `${text}\nThe cold water pump room.`,
      extractions: [...extractions, 'cold water pump', 'pump room'],
    },
  ]);
  await app.press('End');
  await expect(app.source.locator('mark', { hasText: 'room' })).toBeInViewport();
  expect((await app.source.locator('mark').allTextContents()).slice(-3)).toEqual([
    'cold water ',
    'pump',
    ' room',
  ]);
  await app.list.evaluate((list) => list.scrollTo(0, 0));
  await app.source.locator('mark', { hasText: 'cold' }).click();
  await expect(app.current).toContainText('cold water pump');
  await expect(app.current).toBeInViewport();
  const shared = app.source.locator('mark', { hasText: 'pump' });
  await shared.click();
  await expect(app.current).toContainText('pump room');
  await shared.click({ delay: 10, position: { x: 25, y: 8 } });
  await expect(app.current).toContainText('cold water pump');
  expect(await app.page.locator('*').count()).toBeLessThan(1500);
});

test('a dropped file opens, and the export can go to the clipboard', async ({ app, page }) => {
  const dataTransfer = await page.evaluateHandle(
    (content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], 'dropped.jsonl'));
      return transfer;
    },
    jsonLines([NOTE]),
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await app.button('Export').click();
  await app.button('Copy').click();
  await expect(app.dialog).toContainText('Copied');
  const copied = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  expect(copied.extractions[1]).toMatchObject({ start: 64, end: 71, source_text: 'aspirin' });
});

test('a pasted book is summarised, and kept whole', async ({ app, page }) => {
  const { text } = ledger(5000, 1);
  await app.paste('Source text', text);
  await expect(page.getByText('kept whole')).toBeVisible();
  await app.paste('Extractions', 'crate K5000Q');
  await app.button('Align').click();
  expect((await app.exported())[0].text).toBe(text);
});
