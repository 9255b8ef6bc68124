import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, file, jsonLines, NOTE, test } from './app.ts';

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const fixture = (name) => file(name, readFileSync(pathOf(`../src/source/fixtures/${name}`)));

function makeFolder() {
  const folder = test.info().outputPath('harbour');
  const files = {
    'texts/day-2.txt': 'The tide turns at noon.',
    'texts/day-10.txt': 'The ferry is late again.',
    'replies/day-2.json': '{"time": "noon", "rank": 1}',
    'replies/day-10.json': '{"vessel": "ferry"}',
    'replies/day-11.json': '{"bird": "gull"}',
    'broken.pdf': '%PDF-1.7 and no more',
    '.cache/day-2.json': '{"hidden": "tide"}',
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

const sourceTexts = async (app) =>
  (await app.exported()).map(({ document_id, extractions }) => [
    document_id,
    ...extractions.map(({ source_text }) => source_text),
  ]);

/** Drops as the system does: a page cannot make the entries of a folder itself. */
async function drop(page, path) {
  const browser = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await browser.send('Input.dispatchDragEvent', { type, x: 20, y: 20, data });
}

for (const [way, give] of Object.entries({
  chosen: (page, folder) => page.getByLabel('Open a folder').setInputFiles(folder),
  dropped: drop,
})) {
  test(`a ${way} folder names the project, and what cannot be used of it is listed`, async ({
    app,
    page,
  }) => {
    await app.button('Align').waitFor();
    await give(page, makeFolder());
    await expect(page.getByRole('list', { name: 'Without a partner' })).toContainText('replies/day-11.json');
    await page.getByLabel('Ignore rank').check();
    await app.button('Align').click();
    await expect(page.getByRole('heading', { name: 'harbour' })).toBeVisible();
    await expect(page.getByRole('alert')).toContainText(/2 parts.*broken\.pdf.*day-11/);
    expect(await sourceTexts(app)).toEqual([
      ['day-2', 'noon'],
      ['day-10', 'ferry'],
    ]);
  });
}

test('“spanlight open” shows its files under review, read as its flags say', async ({ app, page }) => {
  const flags = ['--port', '0', '--ignore-field', 'rank'];
  const command = spawn(process.execPath, [pathOf('../dist/node/cli.js'), 'open', makeFolder(), ...flags]);
  try {
    const [address] = /http:\S+/.exec(await once(command.stdout, 'data'));
    await page.goto(address.replace(/=.*/, '=outdated'));
    await expect(page.getByRole('alert')).toContainText('no longer being served');
    await page.goto(address);
    await expect(page.getByRole('heading', { name: 'harbour' })).toBeVisible();
    expect(page.url()).not.toContain('open=');
    await page.reload();
    expect(await sourceTexts(app)).toEqual([
      ['day-2', 'noon'],
      ['day-10', 'ferry'],
    ]);
  } finally {
    command.kill();
  }
});

test('two reviews that are opened together are merged', async ({ app, page }) => {
  const reviews = [];
  for (const keys of [
    ['Enter', 'x'],
    ['x', 'x', 'x'],
  ]) {
    await app.open([NOTE]);
    await app.press(...keys);
    reviews.push(file('notes.jsonl', jsonLines(await app.exported())));
    await app.button('Projects').click();
  }
  await app.choose(...reviews);
  await expect(page.getByRole('note')).toContainText(/Merged 2 reviews.*1 conflict/);
  const [{ extractions }, ...others] = await app.exported();
  expect(others).toEqual([]);
  expect(extractions.map(({ decision }) => decision)).toEqual([null, null, 'rejected', 'rejected', null]);
  expect(extractions[0].reasons).toContain('conflict');
});

test('one answer is checked against several sources', async ({ app }) => {
  const citations = [
    { source: 'tides', quote: 'turns at noon' },
    { source: 'tides', quote: 'late again' },
  ];
  await app.choose(
    file('tides.txt', 'The tide turns at noon.'),
    file('ferry.txt', 'The ferry is late again.'),
    file('answer.json', JSON.stringify({ answer: 'Expect delays after midday [1] [2].', citations })),
  );
  await app.button('Align').click();
  await expect(app.page.getByRole('region', { name: 'Answer' })).toContainText('Expect delays after midday');
  const documents = await app.exported();
  expect(documents.map(({ document_id, extractions }) => [document_id, extractions[0].reasons])).toEqual([
    ['tides', []],
    ['ferry', ['other-source']],
  ]);
});

test.describe('a PDF’s pages', () => {
  const pdf = fixture('libreoffice.pdf');
  const pagesOf = (page) => page.getByRole('region', { name: 'Pages' }).locator('[data-status]').first();
  async function review(app) {
    await app.choose(pdf, file('reply.json', '{"word": "the", "rank": 987}'));
    await app.button('Align').click();
    await expect(pagesOf(app.page)).toBeVisible();
  }

  test('stay through a reload and another reading, and come back beside a Spanlight file', async ({
    app,
    page,
  }) => {
    await review(app);
    await page.reload();
    await app.button('Fields').click();
    await page.getByLabel('Ignore rank').check();
    await app.button('Read again').click();
    await expect(app.dialog).toHaveCount(0);
    await expect(pagesOf(page)).toBeVisible();
    const saved = await app.exported();
    expect(saved[0].extractions.map(({ boxes }) => boxes.length)).toEqual([1]);
    await app.button('Projects').click();
    await app.choose(file('review.jsonl', jsonLines(saved)), pdf);
    await expect(pagesOf(page)).toBeVisible();
    expect(await app.exported()).toEqual(saved);
  });

  test('may be refused by storage, and the review is saved all the same', async ({ app, page }) => {
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...values) {
        if (this.name === 'files') throw new DOMException('No room', 'QuotaExceededError');
        return put.apply(this, values);
      };
    });
    await review(app);
    await expect(page.getByRole('alert')).toContainText('would not store its PDFs');
    await app.press('x');
    await expect(page.getByText('Review saved, but not its files')).toBeVisible();
    await page.reload();
    expect(await app.column('decision')).toContain('rejected');
    await app.button('Fields').click();
    await expect(app.dialog).toContainText('was not kept');
  });
});

test('a scan shows its progress, can be cancelled, and is recognised once', async ({
  app,
  page,
  context,
}) => {
  const english = pathOf('../node_modules/@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz');
  const scanning = page.getByText('Recognising the text of ticket.png');
  let loads = 0;
  // The first load is left waiting, as on a slow line.
  await context.route(/tesseract-core.*wasm/, (route) => (loads++ > 0 ? route.continue() : undefined));
  await app.choose(fixture('ticket.png'));
  await expect(scanning).toBeVisible();
  await expect.poll(() => loads).toBe(1);
  await app.button('Cancel').click();
  await expect(app.button('Align')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Chosen files' })).toHaveCount(0);

  await app.choose(fixture('ticket.png'), file('xyz.traineddata', 'not a language'));
  await expect(page.getByRole('list', { name: 'Chosen files' })).toContainText(
    'language data cannot be used',
  );
  await app.choose(file('own.traineddata.gz', readFileSync(english)));
  await expect(page.getByText(/^Picture · \d+/)).toBeVisible({ timeout: 60_000 });
  const loaded = loads;
  await app.paste('Extractions', 'ferry');
  await app.button('Align').click();
  await expect(page.getByRole('region', { name: 'Pages' })).toBeVisible();
  expect(loads).toBe(loaded);
});
