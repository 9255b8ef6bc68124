// One review, from opening its file to replacing its source.
import {
  beginPhase,
  KEY_GAP_MS,
  longTasks,
  percentile,
  press,
  scroll,
  untilFirstSpans,
  workPerKey,
} from './harness.mjs';

const ROUNDS = 12;
const KEYS = ['n', 'Enter', 'j', 'j', 'k', 'n', 'x', 'n', 'ArrowRight', 'Control+z', '1'];

/** Clicks without Playwright's own searches of the page, which would count as the page's tasks. */
async function clickChip(page, index) {
  const at = await page.evaluate((nth) => {
    const chips = document.querySelectorAll('[aria-label=Show] button');
    const { left, top } = chips[nth % chips.length].getBoundingClientRect();
    return [left + 8, top + 8];
  }, index);
  await page.mouse.click(...at);
  await page.waitForTimeout(KEY_GAP_MS);
}

function lastRowIsInView() {
  const source = document.getElementById('source-text');
  const { bottom } = [...source.querySelectorAll('[data-start]')].at(-1).getBoundingClientRect();
  const isAtEnd = source.scrollTop + source.clientHeight >= source.scrollHeight - 2;
  return isAtEnd && bottom <= source.getBoundingClientRect().bottom && bottom > 0;
}

/** The first document's source, with a line put before it and one word in a thousand changed. */
async function replaceSource(page, text) {
  let count = 0;
  const edited = `A new first line.\n${text.replace(/\p{L}+/gu, (word) => (++count % 1000 ? word : 'other'))}`;
  await page.getByRole('button', { name: /Replace/ }).click();
  await page.setInputFiles('[role=dialog] input[type=file]', {
    name: 'new.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from(edited),
  });
  const began = performance.now();
  await page.waitForFunction(() => !document.querySelector('[role=dialog]'), null, {
    polling: 50,
    timeout: 300_000,
  });
  return Math.round(performance.now() - began);
}

export async function measureReview(page, file, text) {
  await beginPhase(page, 'aligning');
  await page.setInputFiles('input[type=file]', file);
  await untilFirstSpans(page);

  await beginPhase(page, 'editing');
  const all = Array(ROUNDS).fill(KEYS).flat();
  const work = await workPerKey(page, all.length, () => press(page, ...all));
  const keys = await page.evaluate(() => window.log.keys);

  await beginPhase(page, 'filtering');
  for (const chip of [1, 3, 0, 2, 5, 0]) await clickChip(page, chip);
  await press(page, ...'f a n Backspace Backspace Enter / t h e Enter Escape Escape'.split(' '));

  await beginPhase(page, 'deciding on all');
  await press(page, 'Control+a', 'Enter', 'Control+z');
  await page.waitForTimeout(1000);

  await beginPhase(page, 'scrolling');
  await scroll(page, '#extraction-list');
  await scroll(page, '#source-text');

  const log = await page.evaluate(() => window.log);
  return {
    'first spans (ms)': Math.round(log.firstSpans),
    ...longTasks(log),
    'key to paint, p95 (ms)': percentile(0.95, keys),
    ...work,
    elements: log.elements,
    'last line': await page.evaluate(lastRowIsInView),
    'new source (ms)': await replaceSource(page, text),
  };
}
