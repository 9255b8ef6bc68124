import { readFileSync } from 'node:fs';
import { handmadePdf, show } from '../src/source/testing/handmade-pdf.ts';
import { SAMPLES } from '../src/source/testing/parser-output.ts';
import { fixture } from '../src/source/testing/seen.ts';
import { expect, file, test } from './app.ts';
import { expectNoViolations } from './axe.ts';

/** Forty pages, each of which names its crate. Only pages 3 and 30 speak of rope. */
const LOG = handmadePdf(
  Array.from({ length: 40 }, (_, at) =>
    [
      show(`(Crate K${at + 1}Q was weighed at the north gate.)`, 72, 700),
      show(at === 2 || at === 29 ? '(It holds tarred rope.)' : '(It is empty.)', 72, 680),
    ].join(''),
  ),
);

async function review(app, source, extractions) {
  await app.choose(source);
  await app.paste('Extractions', JSON.stringify(extractions));
  await expect(app.page.getByRole('list', { name: 'Chosen files' })).toContainText('characters');
  await app.button('Align').click();
  await app.list.waitFor();
}

const pageOf = (app, number) => app.page.getByRole('group', { name: `Page ${number}`, exact: true });
const currentMark = (app, number) => pageOf(app, number).locator('mark[data-emphasis=current]');

/** The share of the canvas under `mark` that is dark. */
function inkUnder(mark) {
  return mark.evaluate((element) => {
    const canvas = element.closest('.page').querySelector('canvas');
    if (!canvas) return 0;
    const [box, page] = [element.getBoundingClientRect(), canvas.getBoundingClientRect()];
    const area = [box.left - page.left, box.top - page.top, box.width, box.height];
    const { data } = canvas
      .getContext('2d')
      .getImageData(...area.map((n) => (n * canvas.width) / page.width));
    return data.filter((value, at) => at % 4 === 0 && value < 160).length / (data.length / 4);
  });
}

test('stepping, candidates, find and a click lead to the page, and few pages exist', async ({
  app,
  page,
}) => {
  await review(app, file('log.pdf', LOG), ['tarred rope', 'zzz']);
  await expect(currentMark(app, 3)).toBeInViewport();
  await expect.poll(() => inkUnder(currentMark(app, 3))).toBeGreaterThan(0.04);
  await app.press('2');
  await app.press('k');
  await expect(currentMark(app, 30)).toBeInViewport();
  expect(await page.locator('.page').count()).toBeLessThan(5);

  await app.press('j', '/');
  await page.keyboard.type('crate k17q');
  await expect(pageOf(app, 17).locator('[data-shade=pointed]')).toBeInViewport();
  await app.press('Control+Enter');

  await app.box('Page number').fill('30');
  await app.press('Enter');
  await pageOf(app, 30).locator('mark').click();
  await expect(app.current).toContainText('tarred rope');
  const [rope, crate] = (await app.exported())[0].extractions;
  expect(rope).toMatchObject({ page: 30, boxes: [{ page: 30 }] });
  expect(crate).toMatchObject({ source_text: 'Crate K17Q', page: 17 });
  // It begins 72 points from the left of a page that is 612 wide.
  expect(crate.boxes[0].left).toBeCloseTo(72 / 612, 3);
});

test('a typed page number replaces the one that scrolling has put in its box', async ({ app, page }) => {
  await review(app, file('log.pdf', LOG), ['tarred rope']);
  const box = app.box('Page number');
  await currentMark(app, 3).hover();
  await box.focus();
  await page.mouse.wheel(0, 3000);
  await expect.poll(async () => Number(await box.inputValue())).toBeGreaterThan(4);
  await page.keyboard.type('2');
  await expect(box).toHaveValue('2');
  await app.press('Enter');
  await expect(pageOf(app, 2)).toBeInViewport();
});

test('text selected on a page places a span or adds one, at any zoom, and P shows the text', async ({
  app,
  page,
}) => {
  await review(app, file('log.pdf', LOG), ['zzz']);
  await expect(pageOf(app, 1)).toContainText('north gate');
  await app.sweep('weighed at');
  await app.press('m');
  const fitted = (await pageOf(app, 1).boundingBox()).width;
  await app.press('+', '+');
  await expect.poll(async () => (await pageOf(app, 1).boundingBox()).width / fitted).toBeCloseTo(1.5, 1);
  await expect(currentMark(app, 1)).toBeInViewport();
  await app.sweep('K1Q');
  await app.press('a', 'Escape');
  await app.button('Fit to width').click();
  await expect.poll(async () => (await pageOf(app, 1).boundingBox()).width).toBe(fitted);
  expect(await app.column('source_text')).toEqual(['weighed at', 'K1Q']);
  await expectNoViolations(page, 'pages');

  await app.press('p');
  await expect(app.source.locator('mark')).toHaveText(['K1Q', 'weighed at']);
  await expect(page.locator('canvas')).toHaveCount(0);
});

for (const view of ['Pages', 'Text']) {
  test(`${view}: a drag from the first letter selects, and a moved edge leaves a wrong value in doubt`, async ({
    app,
    page,
  }) => {
    const bill = handmadePdf([show('(Invoice 4471 Total: 760.00 by Friday)', 72, 700)]);
    await review(app, file('bill.pdf', bill), { invoice: 4471, total: 670 });
    await app.button(view).click();
    await expect(app.source).toContainText('Friday');
    await app.sweep('760.00 by');
    expect(await page.evaluate(() => String(getSelection().getRangeAt(0)))).toBe('760.00 by');
    await expect(app.button('Undo')).toBeDisabled();

    const handle = await app.source.locator('[data-edge=end]').boundingBox();
    const { right, top, height } = await app.boxOf('Friday');
    await app.drag([handle.x, handle.y + handle.height + 4], [right - 1, top + height / 2]);
    expect((await app.exported())[0].extractions[1]).toMatchObject({
      source_text: '760.00 by Friday',
      needs_review: true,
      decision: null,
    });
  });
}

test('a PDF is read and drawn where streams cannot be iterated, as in Safari', async ({ app, page }) => {
  const removal =
    'delete ReadableStream.prototype[Symbol.asyncIterator]; delete ReadableStream.prototype.values;';
  await page.addInitScript(removal);
  await page.context().route('**/*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: removal + (await response.text()) });
  });
  await app.start();
  await review(app, file('log.pdf', LOG), ['Crate K2Q']);
  await expect.poll(() => inkUnder(currentMark(app, 2))).toBeGreaterThan(0.04);
  const iterates = () => Symbol.asyncIterator in ReadableStream.prototype;
  expect(await Promise.all(page.workers().map((worker) => worker.evaluate(iterates)))).toEqual([
    false,
    false,
  ]);
});

test('a photo that was taken sideways is shown upright, with the span on its words', async ({ app }) => {
  const photo = readFileSync(new URL('../src/source/fixtures/ticket-sideways.jpg', import.meta.url));
  await review(app, file('ticket.jpg', photo), ['Children']);
  await expect.poll(() => inkUnder(currentMark(app, 1))).toBeGreaterThan(0.04);
  const { width, height } = await currentMark(app, 1).boundingBox();
  expect(width).toBeGreaterThan(2 * height);
});

const BILL = handmadePdf([show('(Müller GmbH Item Qty Rope 14)'), show('(Total 1250)', 100, 620)]);

for (const [kind, files, value, number] of [
  ['a field of a form', { 'form.pdf': fixture('form.pdf') }, '410.00', 2],
  ['a word of a fax', { 'fax.tif': fixture('fax.tif') }, 'Orla Finch', 3],
  [
    'a word of two photos',
    { '1.png': fixture('ticket.png'), '2.webp': fixture('transparent.webp') },
    'Swift',
    2,
  ],
  ['a parser’s line', { 'out.json': JSON.stringify(SAMPLES.Textract), 'bill.pdf': BILL }, 'Total 1250', 2],
]) {
  test(`${kind} is marked on its page, also after a reload`, async ({ app, page }) => {
    await app.choose(...Object.entries(files).map(([name, content]) => file(name, content)));
    await app.paste('Extractions', JSON.stringify({ value, count: 72 }));
    await expect(page.getByRole('list', { name: 'Chosen files' })).toContainText('characters');
    await app.button('Align').click();
    await app.saved();
    await page.reload();
    await app.list.getByText(value).click();
    await expect(currentMark(app, number)).toBeInViewport();
    await expect.poll(() => inkUnder(currentMark(app, number))).toBeGreaterThan(0.02);
    expect((await app.exported())[0].extractions[0]).toMatchObject({
      page: number,
      boxes: [{ page: number }],
    });
  });
}
