// One review in a fresh page, measured from inside it.

/** A brisk reviewer: some seven keys a second. */
const KEY_GAP_MS = 140;
const ROUNDS = 12;
const KEYS = ['n', 'Enter', 'j', 'j', 'k', 'n', 'x', 'n', 'ArrowRight', 'Control+z', '1'];

function instrument() {
  const log = (window.log = { phase: 'start', tasks: [], keys: [], elements: 0 });
  // Chromium reports only the tasks that take more than 50 ms.
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) log.tasks.push({ phase: log.phase, duration });
  }).observe({ type: 'longtask' });
  // A message posted in an animation frame arrives once that frame has been painted.
  const afterPaint = (then) =>
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => then(performance.now());
      port2.postMessage(null);
    });
  const onKey = ({ key, timeStamp }) =>
    key !== 'Control' && afterPaint((now) => log.keys.push(now - timeStamp));
  addEventListener('keydown', onKey, true);
  addEventListener('change', () => (log.chosen ??= performance.now()), true);
  new MutationObserver((_, observer) => {
    if (!document.querySelector('mark')) return;
    observer.disconnect();
    afterPaint((now) => (log.firstSpans = now - log.chosen));
  }).observe(document, { childList: true, subtree: true });
  setInterval(() => (log.elements = Math.max(log.elements, document.getElementsByTagName('*').length)), 100);
}

async function scroll(page, selector) {
  await page.mouse.move(
    ...(await page.evaluate((css) => {
      const { left, top } = document.querySelector(css).getBoundingClientRect();
      return [left + 100, top + 100];
    }, selector)),
  );
  for (let turn = 0; turn < 40; turn++) {
    await page.mouse.wheel(0, 400);
    await page.waitForTimeout(16);
  }
  for (const share of [0.9, 0.2, 0.7, 0.4, 1, 1, 1]) {
    await page.evaluate(
      ([css, to]) => {
        const element = document.querySelector(css);
        element.scrollTop = to * element.scrollHeight;
      },
      [selector, share],
    );
    await page.waitForTimeout(200);
  }
}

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
  await page.getByText('Replace source').click();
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

export async function measure(browser, address, file, text) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const phase = (name) => page.evaluate((next) => void (window.log.phase = next), name);
  const press = async (key) => {
    await page.keyboard.press(key);
    await page.waitForTimeout(KEY_GAP_MS);
  };
  await page.addInitScript(instrument);
  await page.goto(address);
  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.waitForTimeout(1000);

  await phase('aligning');
  await page.setInputFiles('input[type=file]', file);
  await page.waitForFunction(() => window.log.firstSpans, null, { polling: 200, timeout: 300_000 });
  await page.waitForTimeout(500);

  await phase('editing');
  for (let round = 0; round < ROUNDS; round++) for (const key of KEYS) await press(key);
  const keys = await page.evaluate(() => window.log.keys.toSorted((a, b) => a - b));

  await phase('filtering');
  for (const chip of [1, 3, 0, 2, 5, 0]) await clickChip(page, chip);
  for (const key of [
    'f',
    'a',
    'n',
    'Backspace',
    'Backspace',
    'Enter',
    '/',
    't',
    'h',
    'e',
    'Enter',
    'Escape',
    'Escape',
  ])
    await press(key);

  await phase('deciding on all');
  for (const key of ['Control+a', 'Enter', 'Control+z']) await press(key);
  await page.waitForTimeout(1000);

  await phase('scrolling');
  await scroll(page, '#extraction-list');
  await scroll(page, '#source-text');

  const log = await page.evaluate(() => window.log);
  const longest = log.tasks
    .filter((task) => task.phase !== 'start')
    .toSorted((a, b) => b.duration - a.duration);
  return {
    'first spans (ms)': Math.round(log.firstSpans),
    'longest task (ms)': longest[0] ? Math.round(longest[0].duration) : 'under 50',
    'long tasks': [...new Set(longest.map((task) => task.phase))]
      .map((name) => `${longest.filter((task) => task.phase === name).length} ${name}`)
      .join(', '),
    'key to paint, p95 (ms)': Math.round(keys[Math.floor(0.95 * keys.length)]),
    elements: log.elements,
    'last line': await page.evaluate(lastRowIsInView),
    'new source (ms)': await replaceSource(page, text),
  };
}
