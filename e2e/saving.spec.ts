import { readFileSync } from 'node:fs';
import { App, expect, NOTE, test } from './app.ts';

const VERSION_1 = JSON.parse(
  readFileSync(new URL('../src/store/saves/fixtures/version-1.json', import.meta.url)),
);

/** Writes a save as another release, or a failing disk, would have left it. */
async function plant(app, save) {
  await app.open([NOTE]);
  await app.button('Projects').click();
  await app.page.evaluate(async ({ header, parcels, entries }) => {
    const opening = indexedDB.open('spanlight');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction(['headers', 'parcels', 'entries'], 'readwrite');
    transaction.objectStore('headers').put(header, header.id);
    parcels.forEach((parcel, at) => transaction.objectStore('parcels').put(parcel, [header.id, at]));
    entries.forEach((entry, at) => transaction.objectStore('entries').put(entry, [header.id, at]));
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, save);
  await app.page.reload();
}

/** Holds the database, so that the app's next write waits for as long as the page lives. */
const stall = (page) =>
  page.evaluate(async () => {
    const opening = indexedDB.open('spanlight');
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const store = opening.result.transaction('headers', 'readwrite').objectStore('headers');
    const spin = () => (store.count().onsuccess = spin);
    spin();
  });

const project = (app, name) => app.button(new RegExp(`^${name} \\d`));

test('Back leads to the projects, and Forward to the review with its edits', async ({ app, page }) => {
  await app.open([NOTE]);
  await app.press('Enter', 'x');
  await page.goBack();
  await expect(app.button('Align')).toBeVisible();
  await page.goForward();
  await expect(app.current).toContainText('Peak flow');
});

test('a reload straight after a key returns to the same review with that edit', async ({ app, page }) => {
  await app.open([NOTE]);
  await app.press('Enter', 'x');
  await page.reload();
  await expect(app.current).toContainText('Peak flow');
  expect(await app.column('decision')).toEqual(['accepted', null, 'rejected', null, null]);
});

test('an edit that had not reached the database survives two reloads', async ({ app, page }) => {
  await app.open([NOTE]);
  await stall(page);
  await app.press('x');
  await expect(page.getByText('Saving…')).toBeVisible();
  await page.reload();
  await app.saved();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  await page.reload();
  expect((await app.column('decision'))[0]).toBe('rejected');
});

test('recent projects open, rename and delete, and the browser is asked to keep them', async ({
  app,
  page,
}) => {
  await page.evaluate(() => void (navigator.storage.persist = async () => (window.asked = true)));
  await app.open([NOTE]);
  expect(await page.evaluate(() => window.asked)).toBe(true);
  await app.press('x');
  await app.button('Projects').click();
  await app.button('Rename notes').click();
  await page.keyboard.type('Ward round\n');
  await expect(project(app, 'Ward round')).toContainText('3 to review');
  await project(app, 'Ward round').click();
  await expect(page.getByRole('heading', { name: 'Ward round' })).toBeVisible();
  await app.button('Projects').click();
  await app.button('Delete Ward round').click();
  await app.button('Delete for good').click();
  await expect(page.getByText('Recent projects')).toHaveCount(0);
});

test('a version 1 save opens whole, and keeps further edits', async ({ app, page }) => {
  await plant(app, VERSION_1);
  await project(app, VERSION_1.header.name).click();
  expect(await app.column('source_text')).toEqual([
    'ibuprofin',
    null,
    'stiff knee',
    expect.stringContaining('380'),
    null,
    'last week',
  ]);
  expect(await app.column('decision')).toEqual(['accepted', null, 'accepted', null, 'rejected', 'accepted']);
  await app.press('x');
  await app.saved();
  await page.reload();
  expect((await app.column('decision')).slice(0, 3)).toEqual(['accepted', 'rejected', 'accepted']);
});

for (const [kind, message, save] of [
  ['newer', 'newer Spanlight', { ...VERSION_1, header: { ...VERSION_1.header, version: 99 } }],
  ['damaged', 'is damaged', { ...VERSION_1, parcels: [[{ extractions: 'lost' }]] }],
]) {
  test(`a ${kind} save is left as it is, and can be downloaded`, async ({ app, page }) => {
    await plant(app, save);
    await page.goto(`about:blank`);
    await page.goto(`${process.env.SPANLIGHT_ADDRESS}#${save.header.id}`);
    await expect(page.getByRole('alert')).toContainText(message);
    const { bytes } = await app.downloadBy(app.button(`Download ${save.header.name}`));
    expect(JSON.parse(bytes)).toEqual({ ...save, stashes: [] });
  });
}

test('full storage shows a standing warning, and nothing is lost once there is room', async ({
  app,
  page,
}) => {
  await app.open([NOTE]);
  await page.evaluate(() => {
    const { add } = IDBObjectStore.prototype;
    window.isFull = true;
    IDBObjectStore.prototype.add = function (...values) {
      if (window.isFull) throw new DOMException('No room', 'QuotaExceededError');
      return add.apply(this, values);
    };
  });
  await app.press('Enter', 'x');
  await expect(page.getByRole('alert')).toContainText('storage is full');
  await expect(app.button('Export now')).toBeVisible();
  await page.evaluate(() => (window.isFull = false));
  await app.button('Try again').click();
  await app.saved();
  await page.reload();
  expect(await app.column('decision')).toEqual(['accepted', null, 'rejected', null, null]);
});

test('without storage the review works, warns, and asks before it is left', async ({ app, page }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('Denied', 'SecurityError');
    };
  });
  await page.reload();
  await app.open([NOTE]);
  await expect(page.getByRole('alert')).toContainText('storage is unavailable');
  await app.press('x');
  const [question] = await Promise.all([
    page.waitForEvent('dialog').then(async (dialog) => (await dialog.dismiss(), dialog.message())),
    app.button('Projects').click(),
  ]);
  expect(question).toContain('could not be saved');
  expect((await app.column('decision'))[0]).toBe('rejected');
});

test('two tabs on one project never overwrite each other', async ({ app, page, context }) => {
  await app.open([NOTE]);
  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await other.list.waitFor();
  await app.press('Enter');
  await app.saved();
  await other.press('n', 'x');
  await expect(other.page.getByRole('alert')).toContainText('now saved as “notes (copy)”');
  await Promise.all([page.reload(), other.page.reload()]);
  expect(await app.column('decision')).toEqual(['accepted', null, null, null, null]);
  expect(await other.column('decision')).toEqual([null, null, 'rejected', null, null]);
});

test('an exported review opens again as it was left', async ({ app }) => {
  await app.open([NOTE]);
  await app.press('Enter');
  await app.select('stiff knee');
  await app.press('m', 'n', 'x');
  const first = await app.exported();
  await app.button('Projects').click();
  await app.open(first, 'again.jsonl');
  expect(await app.exported()).toEqual(first);
});
