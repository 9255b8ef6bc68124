// Times jumps in a PDF of 500 pages, and weighs the browser as it is scrolled through: `node bench/pages.mjs`. Linux only.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { percentile, report, untilFirstSpans, withApp } from './browser/harness.mjs';
import { makeBook, randomNumbers } from './make-book.mjs';

const PAGES = 500;
const CHARACTERS_A_PAGE = 3000;

async function printBook(browser, path) {
  const { text, extractions } = makeBook({ characters: PAGES * CHARACTERS_A_PAGE, extractions: 4000 });
  const printer = await browser.newPage();
  await printer.evaluate(
    ([whole, pages, length]) => {
      for (let at = 0; at < pages; at++) {
        const sheet = document.body.appendChild(document.createElement('p'));
        sheet.textContent = whole.slice(at * length, (at + 1) * length);
        sheet.style.breakBefore = at > 0 ? 'page' : '';
      }
    },
    [text, PAGES, CHARACTERS_A_PAGE],
  );
  await printer.pdf({ path });
  await printer.close();
  return extractions;
}

/** The proportional set size of all the browser's processes, after a collection in the page. */
async function megabytesOf(browser, page) {
  await page.requestGC();
  await page.waitForTimeout(1000);
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  const sizeOf = ({ id }) =>
    Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${id}/smaps_rollup`, 'utf8'))[1]);
  return Math.round(processInfo.reduce((sum, one) => sum + sizeOf(one), 0) / 1024);
}

/** From the key to the page's picture. */
async function jumpTo(page, number) {
  await page.getByRole('textbox', { name: 'Page number' }).fill(String(number));
  const began = performance.now();
  await page.keyboard.press('Enter');
  await page.waitForFunction((at) => !!document.querySelector(`[aria-label="Page ${at}"] canvas`), number);
  return performance.now() - began;
}

const pages = await withApp(async ({ page, folder, browser }) => {
  const [pdf, reply] = [join(folder, 'book.pdf'), join(folder, 'book.json')];
  writeFileSync(reply, JSON.stringify(await printBook(browser, pdf)));
  await page.setInputFiles('input[type=file]', [pdf, reply]);
  await page.getByRole('button', { name: 'Align', exact: true }).click({ timeout: 120_000 });
  await untilFirstSpans(page);
  const random = randomNumbers(6);
  const jumps = [];
  for (let count = 0; count < 40; count++) jumps.push(await jumpTo(page, 1 + Math.floor(random() * PAGES)));
  const weights = [];
  for (let number = 1; number <= PAGES; number++) {
    await jumpTo(page, number);
    if (number % 100 === 0) weights.push(await megabytesOf(browser, page));
  }
  return {
    'opened (ms)': Math.round(await page.evaluate(() => window.log.firstSpans)),
    'jump, median (ms)': percentile(0.5, jumps),
    'jump, longest (ms)': Math.round(Math.max(...jumps)),
    'MB after each 100 pages': weights.join(' '),
    'growth (%)': Math.round(100 * (weights.at(-1) / weights[0] - 1)),
  };
});
report({ pages }, { pages: { 'jump, longest (ms)': 500, 'growth (%)': 10 } });
