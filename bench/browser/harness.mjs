// The production build in Chromium, measured from inside the page.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { ensureChromium, QUIET_FLAGS } from '../../.ci/chromium.mjs';

/** A brisk reviewer: some seven keys a second. */
export const KEY_GAP_MS = 140;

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

/** Gives `measure` a fresh browser with the start screen open, and a folder for its files. */
export async function withApp(measure, build = 'dist') {
  const folder = mkdtempSync(join(tmpdir(), 'spanlight-bench-'));
  const browser = await chromium.launch({ executablePath: ensureChromium(), args: QUIET_FLAGS });
  const server = spawn(process.execPath, [join(build, 'node/cli.js'), '--port', '0'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [address] = /http:\S+/.exec(await once(server.stdout, 'data'));
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await page.addInitScript(instrument);
    await page.goto(address);
    await page.evaluate(() => navigator.serviceWorker.ready);
    await page.waitForTimeout(1000);
    return await measure({ page, folder, browser });
  } finally {
    await browser.close();
    server.kill();
    rmSync(folder, { recursive: true });
  }
}

/** The builds to measure, by the ending of their results' names: ours, and the `dist` folder given as `--against`. */
export function buildsFor({ against }) {
  return [['', 'dist'], ...(against ? [[' (against)', against]] : [])];
}

/** The main thread's own time and its layouts for each of `count` keys, which a busy machine hardly changes. */
export async function workPerKey(page, count, pressAll) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const read = async () =>
    new Map((await session.send('Performance.getMetrics')).metrics.map(({ name, value }) => [name, value]));
  const before = await read();
  await pressAll();
  const after = await read();
  await session.detach();
  const each = (name, unit) => Number(((unit * (after.get(name) - before.get(name))) / count).toFixed(1));
  return { 'CPU a key (ms)': each('TaskDuration', 1000), 'layouts a key': each('LayoutCount', 1) };
}

export const beginPhase = (page, name) => page.evaluate((next) => void (window.log.phase = next), name);

export async function press(page, ...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForTimeout(KEY_GAP_MS);
  }
}

export async function untilFirstSpans(page) {
  await page.waitForFunction(() => window.log.firstSpans, null, { polling: 200, timeout: 300_000 });
  await page.waitForTimeout(500);
}

export async function scroll(page, selector) {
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

export function percentile(share, times) {
  return Math.round(times.toSorted((a, b) => a - b)[Math.floor(share * times.length)]);
}

/** The longest task and the count of long ones in each phase but those `apart`. */
export function longTasks({ tasks }, apart = ['start']) {
  const long = tasks
    .filter(({ phase }) => !apart.includes(phase))
    .toSorted((a, b) => b.duration - a.duration);
  return {
    'longest task (ms)': long[0] ? Math.round(long[0].duration) : 'under 50',
    'long tasks': [...new Set(long.map(({ phase }) => phase))]
      .map((name) => `${long.filter(({ phase }) => phase === name).length} ${name}`)
      .join(', '),
  };
}

/** Prints the results, and exits 1 when one is past its target, or there are other `misses`. */
export function report(results, targets, misses = []) {
  console.log(`${cpus().length} × ${cpus()[0].model}`);
  console.table(results);
  const past = Object.entries(targets).flatMap(([name, limits]) =>
    Object.entries(limits).flatMap(([figure, limit]) =>
      results[name]?.[figure] > limit ? `${name}: ${figure} is ${results[name][figure]}, past ${limit}` : [],
    ),
  );
  for (const miss of [...past, ...misses]) console.log(`Missed: ${miss}`);
  process.exitCode = past.length + misses.length > 0 ? 1 : 0;
}
