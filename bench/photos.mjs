// How a tilt affects the reading of a photographed invoice: `node bench/photos.mjs [CLI] [DEGREES...]`, after a build.
// Chromium draws a ruled invoice with a shadow and a slight blur, and says where each value truly is.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findChromium } from '../.ci/chromium.mjs';

const [cli = 'dist/node/cli.js', ...given] = process.argv.slice(2);
const tilts = given.length > 0 ? given.map(Number) : [0, 2, -5, 12];
const SIZE = { width: 1100, height: 1000 };

const head = {
  supplier: 'Quayside Ropes Ltd',
  invoice_number: 'QR-20417',
  date: '14 March 2031',
  customer: 'Orla Finch',
};
const lines = [
  ['Mooring line', 30, '2.10', '63.00'],
  ['Bronze cleat', 12, '14.50', '174.00'],
  ['Fender', 4, '18.25', '73.00'],
  ['Anchor chain', 25, '9.60', '240.00'],
  ['Deck paint', 6, '31.75', '190.50'],
].map(([item, quantity, price, amount]) => ({ item, quantity, price, amount }));
const sums = { subtotal: '740.50', tax: '148.10', total: '888.60' };

const value = (path, text) => `<span id="${path}">${text}</span>`;
const label = (key) => key[0].toUpperCase() + key.slice(1).replace('_', ' ');
const row = (cells) => `<tr>${cells.map((cell) => `<td>${cell}`).join('')}`;
const pairs = (fields) =>
  Object.entries(fields)
    .map(([key, text]) => row([label(key), value(`/${key}`, text)]))
    .join('');
const items = lines.map((line, index) =>
  row(Object.entries(line).map(([key, text]) => value(`/lines/${index}/${key}`, text))),
);
const html = (
  tilt,
) => `<style>table { border-collapse: collapse; width: 100% } td { padding: 5px 10px; border: 1px solid #555 }</style><body style="margin: 0; background: #8a8072">
  <div style="margin: 90px 130px; padding: 50px; font: 19px sans-serif; color: #222; filter: blur(0.6px); rotate: ${tilt}deg;
    background: linear-gradient(120deg, #f4f1ea, #c9c5bb)"><h2>Invoice</h2><table>${pairs(head)}</table><br>
  <table>${row(Object.keys(lines[0]).map(label))}${items.join('')}</table><br><table>${pairs(sums)}</table></div>`;

const folder = mkdtempSync(join(tmpdir(), 'spanlight-photos-'));
const [photo, reply] = [join(folder, 'photo.jpg'), join(folder, 'reply.json')];
writeFileSync(reply, JSON.stringify({ ...head, lines, ...sums }));
const browser = await chromium.launch({ executablePath: findChromium() });
const results = [];
try {
  const page = await browser.newPage({ viewport: SIZE });
  for (const tilt of tilts) {
    await page.setContent(html(tilt));
    await page.screenshot({ path: photo, quality: 70 });
    const truth = await page.$$eval('span', (all) =>
      all.map((span) => [span.id, span.getBoundingClientRect().toJSON()]),
    );
    const output = execFileSync('node', [cli, 'align', reply, '--source', photo], {
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const { extractions } = JSON.parse(output);
    const isOnValue = ({ path, boxes: [box] = [] }) => {
      const { left, right, top, bottom } = new Map(truth).get(path);
      const [x, y] = box
        ? [((box.left + box.right) / 2) * SIZE.width, ((box.top + box.bottom) / 2) * SIZE.height]
        : [];
      return x > left && x < right && y > top && y < bottom;
    };
    results.push({
      tilt,
      values: extractions.length,
      queued: extractions.filter(({ needs_review }) => needs_review).length,
      'box on its value': extractions.filter(isOnValue).length,
    });
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
console.table(results);
