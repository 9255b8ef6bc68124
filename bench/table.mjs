// Times the table of all documents at 5,000 by 30, in Chromium: `node bench/table.mjs [--against DIST]`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import {
  beginPhase,
  buildsFor,
  longTasks,
  percentile,
  press,
  report,
  scroll,
  untilFirstSpans,
  withApp,
  workPerKey,
} from './browser/harness.mjs';
import { makeOrders } from './browser/orders.mjs';

const ROUNDS = 12;
const STEPS = ['ArrowDown', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'ArrowUp', 'ArrowDown'];
/** Each of these draws every cell anew. */
const JUMPS = ['PageDown', 'Home', 'End'];

async function measureTable({ page, folder }) {
  /** How long each of the keys took to paint. */
  const timed = async (phase, keys) => {
    await beginPhase(page, phase);
    await press(page, ...keys);
    return page.evaluate(() => window.log.keys.splice(0));
  };
  const file = join(folder, 'orders.jsonl');
  writeFileSync(
    file,
    makeOrders({ documents: 5000, fields: 30 })
      .map((order) => `${JSON.stringify(order)}\n`)
      .join(''),
  );
  await page.setInputFiles('input[type=file]', file);
  await untilFirstSpans(page);
  await page.getByText('Saved in this browser').waitFor({ timeout: 120_000 });

  await beginPhase(page, 'opening');
  const began = performance.now();
  await page.keyboard.press('Shift+T');
  await page.waitForFunction(() => !!document.querySelector('[role=gridcell]'));
  const opening = Math.round(performance.now() - began);
  await timed('opening', ['Home']);
  let steps, jumps;
  const work = await workPerKey(page, ROUNDS * (STEPS.length + JUMPS.length), async () => {
    steps = await timed('stepping', Array(ROUNDS).fill(STEPS).flat());
    jumps = await timed('jumping', Array(ROUNDS).fill(JUMPS).flat());
  });
  const sorts = await timed('sorting', ['s', 's', 'ArrowLeft', 's', 's']);
  await timed('searching', ['f', 'b', 'i', 'r', 'Backspace', 'Backspace', 'Backspace', 'Enter']);
  await beginPhase(page, 'scrolling');
  await scroll(page, '[role=grid]');
  const log = await page.evaluate(() => window.log);
  return {
    'aligned (ms)': Math.round(log.firstSpans),
    'table shown (ms)': opening,
    'step, p95 (ms)': percentile(0.95, steps),
    'jump, p95 (ms)': percentile(0.95, jumps),
    'sort (ms)': Math.round(Math.max(...sorts)),
    ...longTasks(log, ['start', 'opening']),
    ...work,
    elements: log.elements,
  };
}

const { values } = parseArgs({ options: { against: { type: 'string' } } });
const results = {};
for (const [ending, build] of buildsFor(values))
  results[`table${ending}`] = await withApp(measureTable, build);
report(results, {
  table: { 'step, p95 (ms)': 20, 'jump, p95 (ms)': 20, 'longest task (ms)': 50, elements: 3000 },
});
