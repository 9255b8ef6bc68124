import { expect, file, jsonLines, NOTE, test } from './app.ts';

const workerOf = async (page) => page.workers()[0] ?? page.waitForEvent('worker');

/** Leaves the worker alive but unable to answer, like one that is deep in a long task. */
const silence = async (page) => (await workerOf(page)).evaluate(() => void (self.postMessage = () => {}));

test('Cancel stops an alignment, and the next one works', async ({ app, page }) => {
  await app.paste('Source text', NOTE.text);
  await app.paste('Extractions', 'aspirin');
  await expect(page.getByText('1 extraction')).toBeVisible();
  await silence(page);
  await app.button('Align').click();
  await expect(page.getByRole('progressbar')).toBeVisible();
  await app.button('Cancel').click();
  await expect(app.box('Source text')).toHaveValue(NOTE.text);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.button('Align').click();
  await expect(app.rows).toHaveCount(1);
});

for (const [death, die] of Object.entries({
  throws: () =>
    void setTimeout(() => {
      throw new Error('out of luck');
    }),
  'ends without a word': () => void setTimeout(() => self.close()),
})) {
  test(`a worker that ${death} gets a message, and the input stays`, async ({ page }) => {
    await page.goto(process.env.SPANLIGHT_ADDRESS);
    await page.getByRole('textbox', { name: 'Source text' }).fill(NOTE.text);
    await page.getByRole('textbox', { name: 'Extractions' }).fill('aspirin');
    await expect(page.getByText('1 extraction')).toBeVisible();
    await silence(page);
    await page.getByRole('button', { name: 'Align' }).click();
    await (await workerOf(page)).evaluate(die);
    await expect(page.getByRole('alert')).toContainText('The engine stopped');
    await expect(page.getByRole('textbox', { name: 'Source text' })).toHaveValue(NOTE.text);
    await page.getByRole('button', { name: 'Align' }).click();
    await expect(page.getByRole('option')).toHaveCount(1);
  });
}

test('a reload before the engine has answered still moves the twin of a corrected repeat', async ({
  app,
  page,
}) => {
  await app.open([{ text: 'The valve leaked. Later the valve held.', extractions: ['valve', 'valve'] }]);
  expect(await app.column('start')).toEqual([4, 28]);
  await silence(page);
  await app.select('valve', 1);
  await app.press('m');
  await page.reload();
  expect(await app.column('start')).toEqual([28, 4]);
});

test('a worker that died during a review is restarted with every edit', async ({ app, page }) => {
  await app.choose(file('note.jsonl', jsonLines([NOTE])));
  await app.list.waitFor();
  await app.press('Enter');
  const worker = await workerOf(page);
  await Promise.all([
    worker.waitForEvent('close'),
    worker.evaluate(() => void setTimeout(() => self.close())),
  ]);
  await app.press('x');
  expect(await app.column('decision')).toEqual(['accepted', null, 'rejected', null, null]);
});
