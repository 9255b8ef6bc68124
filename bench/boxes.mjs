// Compares each word's box with Poppler's: node bench/boxes.mjs [FILE.pdf…]. Exits 1 when the target is missed.
// Without files, it has each producer that is installed set the same text. It needs pdftotext.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { decodeXML } from 'entities';
import { createServer } from 'vite';

/** This share of words must have a box whose intersection with Poppler's is half of their union. */
const TARGET = 0.95;

const run = (command, args, input) =>
  execFileSync(command, args, { cwd: folder, input, maxBuffer: 2 ** 30, stdio: 'pipe' });

const folder = mkdtempSync(join(tmpdir(), 'spanlight-boxes-'));
const paragraphs = readFileSync(new URL('../docs/alignment.md', import.meta.url), 'utf8')
  .split('\n\n')
  .map((paragraph) => paragraph.replace(/[^\w\s.,;:()%$]+/g, ' ').replace(/\s+/g, ' '))
  .filter((paragraph) => /^[A-Z]/.test(paragraph));
const rows = Array.from({ length: 20 }, (_, row) => [
  `Item ${row}`,
  'Willow trellis, 6 ft',
  `$${row * 37}.50`,
]);

function html(style) {
  const table = rows.map((cells) => `<tr><td>${cells.join('<td>')}`).join('');
  const body = `<h1>Survey</h1><p>${paragraphs.join('<p>')}<table width="100%">${table}</table>`;
  writeFileSync(join(folder, 'page.html'), `<!doctype html><style>${style}</style>${body}`);
  return 'page.html';
}

function chromium(style) {
  run('chromium', ['--headless', '--no-sandbox', '--print-to-pdf=page.pdf', html(style)]);
  return readFileSync(join(folder, 'page.pdf'));
}

function libreOffice() {
  const profile = `-env:UserInstallation=file://${folder}/profile`;
  run('soffice', [profile, '--convert-to', 'pdf:writer_web_pdf_Export', html('p { text-align: justify }')]);
  return readFileSync(join(folder, 'page.pdf'));
}

const groff = (device) => run('groff', ['-ms', `-T${device}`], `.2C\n.PP\n${paragraphs.join('\n.PP\n')}\n`);
const ghostscript = (input) => run('ps2pdf', ['-', '-'], input);

/** In a crop box, and turned by `rotation`. */
function reportLab(rotation) {
  const script = `
import sys
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate
def turn(canvas, _):
    canvas.setPageRotation(${rotation})
    canvas.setCropBox((40, 30, 660, 680))
story = [Paragraph(line, ParagraphStyle('', alignment=4)) for line in sys.stdin]
SimpleDocTemplate(sys.stdout.buffer, pagesize=(700, 700)).build(story, turn, turn)`;
  return run('/usr/bin/python3', ['-c', script], paragraphs.join('\n'));
}

const PRODUCERS = {
  Chromium: () => chromium('body { font-family: sans-serif }'),
  'Chromium, two columns': () => chromium('body { columns: 2; text-align: justify; letter-spacing: .3px }'),
  LibreOffice: libreOffice,
  'groff, two columns': () => groff('pdf'),
  Ghostscript: () => ghostscript(groff('ps')),
  cairo: () => run('pdftocairo', ['-pdf', '-', '-'], groff('pdf')),
  ...Object.fromEntries(
    [0, 90, 180, 270].map((turn) => [`ReportLab, cropped, ${turn}°`, () => reportLab(turn)]),
  ),
};

/** For each page, its words with their boxes in points. */
function popplerWords(bytes) {
  const pages = run('pdftotext', ['-bbox', '-cropbox', '-', '-'], bytes).toString().split('<page ').slice(1);
  return pages.map((page) =>
    [...page.matchAll(/<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)<\/word>/g)].map(
      ([, ...fields]) => ({ text: decodeXML(fields.pop()), box: fields.map(Number) }),
    ),
  );
}

function overlap(a, b) {
  const area = ([left, top, right, bottom]) => Math.max(0, right - left) * Math.max(0, bottom - top);
  const shared = area(a.map((edge, side) => (side < 2 ? Math.max : Math.min)(edge, b[side])));
  return shared / (area(a) + area(b) - shared);
}

const vite = await createServer({
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
const { extractText } = await vite.ssrLoadModule('/src/source/extract-text.ts');
const { boxesOfSpans, rangeOfPage } = await vite.ssrLoadModule('/src/source/geometry.ts');

/** For each of Poppler's words, the best overlap of a box of the same letters. One that we lack counts as 0. */
async function overlapsIn(bytes) {
  const { text, geometry } = await extractText('file.pdf', bytes);
  return popplerWords(bytes).flatMap((words, index) => {
    const { width, height } = geometry[index];
    const { start, end } = rangeOfPage(geometry[index]);
    const page = text.slice(start, end);
    return words.map((word) => {
      const letters = page.includes(word.text) ? word.text : word.text.normalize('NFKC');
      let best = 0;
      for (let at = page.indexOf(letters); at !== -1; at = page.indexOf(letters, at + 1)) {
        const [box] = boxesOfSpans(geometry, [{ start: start + at, end: start + at + letters.length }]);
        if (!box) continue;
        const points = [box.left * width, box.top * height, box.right * width, box.bottom * height];
        best = Math.max(best, overlap(points, word.box));
      }
      return best;
    });
  });
}

const files = process.argv.slice(2).map((path) => [basename(path), () => readFileSync(path)]);
const results = {};
for (const [name, produce] of files.length > 0 ? files : Object.entries(PRODUCERS)) {
  let bytes;
  try {
    bytes = produce();
  } catch (error) {
    console.error(`Skipped ${name}: ${error.message.split('\n')[0]}`);
    continue;
  }
  const overlaps = (await overlapsIn(bytes)).sort((a, b) => a - b);
  const share = overlaps.filter((value) => value >= 0.5).length / overlaps.length;
  if (!(share >= TARGET)) process.exitCode = 1;
  results[name] = {
    words: overlaps.length,
    'overlap by half, %': Number((100 * share).toFixed(1)),
    'median overlap': Number(overlaps[overlaps.length >> 1]?.toFixed(2)),
  };
}
await vite.close();
rmSync(folder, { recursive: true });
console.table(results);
if (Object.keys(results).length === 0) process.exitCode = 1;
