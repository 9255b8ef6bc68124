import { readFileSync } from 'node:fs';
import { expect, file, NOTE, test } from './app.ts';

const fixture = (name) =>
  file(name, readFileSync(new URL(`../src/source/fixtures/${name}`, import.meta.url)));

test('markup opens as reading text or shows raw, and selecting works in both', async ({ app }) => {
  const text =
    '<html><body><p>Nuts &amp; <b>bolts</b> are in bin six.</p><p>Caf&eacute; stock is low.</p></body></html>';
  await app.align(text, ['Nuts & bolts are', 'zzz', 'yyy']);
  await expect(app.source).toContainText('Nuts & bolts');
  await app.press('v');
  await app.select('<b>bolts</b>');
  await app.press('m', 'n');
  await app.button('Reading text').click();
  await expect(app.source).not.toContainText('<p>');
  await app.sweep('Café stock');
  await app.press('m');
  expect(await app.column('source_text')).toEqual([
    'Nuts &amp; <b>bolts</b> are',
    '<b>bolts</b>',
    'Caf&eacute; stock',
  ]);
});

test('the inspector compares the reading text from the first extraction on', async ({ app }) => {
  await app.align('<p>The <b>main</b> goal was met in <i>42</i> cases.</p>', [
    'main goal was met in 43 cases',
  ]);
  await expect(app.inspector.locator('ins')).toHaveText(['42']);
  await expect(app.inspector).not.toContainText('</b>');
});

test('a quote across cues gets its times', async ({ app }) => {
  const captions =
    '1\n00:00:01,000 --> 00:00:02,500\nThe tide turns\n\n2\n00:00:02,500 --> 00:01:04,000\nat noon today.\n';
  await app.choose(file('talk.srt', captions));
  await expect(app.box('Source text')).toHaveAttribute('placeholder', /Taken from talk.srt/);
  await app.paste('Extractions', 'tide turns at noon');
  await app.button('Align').click();
  await app.button(/^Offsets/).click();
  await expect(app.inspector).toContainText('00:01.000–01:04.000');
  expect((await app.exported())[0].extractions[0]).toMatchObject({
    status: 'exact',
    start_time: 1,
    end_time: 64,
  });
});

test('a PDF’s text becomes the source, with its pages, and can be saved', async ({ app, page }) => {
  await app.choose(fixture('chromium.pdf'));
  await app.paste('Extractions', 'zzz');
  await app.button('Align').click();
  const { name, bytes } = await app.downloadBy(app.button('Save text'));
  const [{ text }] = await app.exported();
  expect([name, String(bytes)]).toEqual(['chromium.txt', text]);
  await app.press('/');
  await page.keyboard.type(text.split('\f')[1].trim().split('\n')[2]);
  await app.press('Control+Enter');
  await app.button(/^Offsets/).click();
  await expect(app.button('Page 2')).toBeVisible();
  await expect(app.source.locator('[data-page="Page 2"]')).toBeVisible();
});

test('a Word file is read, and a scanned or encrypted one says which it is', async ({ app, page }) => {
  await app.choose(fixture('libreoffice.docx'), fixture('scanned.pdf'), fixture('encrypted.pdf'));
  const rows = page.getByRole('list', { name: 'Chosen files' }).getByRole('listitem');
  await expect(rows.nth(0)).toContainText(/Word.* characters/);
  await expect(rows.nth(1)).toContainText('comes from text recognition');
  await expect(rows.nth(2)).toContainText(/password/i);
});

test('chunks show their gaps, overlaps and coverage', async ({ app, page }) => {
  await app.button('Options').click();
  await page.getByLabel('text splitter').check();
  await app.press('Escape');
  await app.align('one two three\nfour five six seven', ['one two three', 'three\nfour', 'six seven']);
  await expect(app.button('1 gap')).toBeEnabled();
  await expect(app.button('1 overlap')).toBeEnabled();
  await app.press('j', 'ArrowRight');
  await expect(page.getByText('cover 100%')).toBeVisible();
  expect((await app.exported())[0].extractions[1]).toMatchObject({
    source_text: 'three\nfour five',
    start_line: 1,
    end_line: 2,
  });
});

test('replacing the source moves spans, keeps decisions, and is one undo step', async ({ app }) => {
  await app.open([NOTE]);
  await app.press('Enter');
  await app.select('stiff knee');
  await app.press('m');
  const before = await app.exported();
  await app.button('Replace source').click();
  await app.paste('New version', `Seen today.\r\n${NOTE.text.replace('aspirin', 'warfarin')}`);
  await app.button('Replace').click();
  await expect(app.page.getByRole('note').last()).toContainText('1 returned to the queue');
  const [drug, stopped, knee] = (await app.exported())[0].extractions;
  expect(drug).toMatchObject({ start: 31, decision: 'accepted' });
  expect(knee).toMatchObject({ source_text: 'stiff knee', status: 'manual' });
  expect(stopped.needs_review).toBe(true);
  await app.press('Control+z');
  expect(await app.exported()).toEqual(before);
});
