import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import sirv from 'sirv';
import { App, expect, file, NOTE, test } from './app.ts';

const BUILT = fileURLToPath(new URL('../dist/app/', import.meta.url));

/** A plain static host, which knows nothing of Spanlight and sends no policy. */
async function host(prefix) {
  const files = sirv(BUILT);
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    if (!request.url.startsWith(prefix)) return response.writeHead(404).end();
    request.url = request.url.slice(prefix.length - 1);
    files(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const stop = () => server.close().closeAllConnections();
  return { address: `http://127.0.0.1:${server.address().port}${prefix}`, requests, stop };
}

test('the app asks only for its own files, and its policy blocks any other request', async ({
  app,
  page,
}) => {
  const elsewhere = await host('/');
  const requested = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await page.reload();
  await app.open([NOTE]);
  await app.exported();
  expect(requested.length).toBeGreaterThan(2);
  expect(requested.filter((url) => !url.startsWith(process.env.SPANLIGHT_ADDRESS))).toEqual([]);

  const attempt = (address) =>
    fetch(address, { mode: 'no-cors' }).then(
      () => 'sent',
      () => 'blocked',
    );
  expect(await page.evaluate(attempt, elsewhere.address)).toBe('blocked');
  expect(await page.workers()[0].evaluate(attempt, elsewhere.address)).toBe('blocked');
  expect(elsewhere.requests).toEqual([]);
  elsewhere.stop();
});

test('users’ text stays text, in the app and in the exported page', async ({ app, page }) => {
  const tag = '<img src=x id=planted onerror="window.ran=1">';
  await app.open([
    {
      document_id: tag,
      text: `Before ${tag} after.`,
      extractions: [{ extraction_class: tag, extraction_text: tag, attributes: { [tag]: tag } }],
    },
  ]);
  await expect(app.source).toContainText(tag);
  await expect(app.inspector).toContainText(tag);
  await expect(page.locator('#planted')).toHaveCount(0);
  const { bytes } = await app.download((dialog) => dialog.getByRole('radio', { name: 'Web page' }).check());
  const exported = await page.context().newPage();
  await exported.setContent(String(bytes));
  await expect(exported.locator('body')).toContainText(tag);
  await expect(exported.locator('#planted')).toHaveCount(0);
});

test('the first screen needs under 200 kB of compressed script', async ({ app, page }) => {
  await app.button('Align').waitFor();
  const loaded = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  const scripts = [...new Set([...loaded, ...page.workers().map((worker) => worker.url())])].filter((url) =>
    url.endsWith('.js'),
  );
  const bytes = scripts.map((url) => gzipSync(readFileSync(BUILT + new URL(url).pathname)).length);
  expect(bytes.length).toBeGreaterThan(0);
  expect(bytes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('it works from a sub-path and, after one visit, with the host gone', async ({ page }) => {
    const { address, requests, stop } = await host('/tools/spanlight/');
    const app = new App(page);
    await page.goto(address);
    await page.evaluate(() => navigator.serviceWorker.ready);
    expect(requests.filter((url) => !url.startsWith('/tools/spanlight/'))).toEqual([]);
    stop();
    await page.reload();
    await app.choose(file('note.txt', NOTE.text), file('note.yaml', 'drug:\n  - aspirin\n'));
    await app.button('Align').click();
    expect(await app.column('start')).toEqual([64]);
  });
});
