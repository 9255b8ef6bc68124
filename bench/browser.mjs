// Times the production build in Chromium: `node bench/browser.mjs [BOOK.jsonl] [--only NAME,NAME] [--against DIST]`.
// `--against` measures the `dist` folder of another build as well, in the same run.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildsFor, report, withApp } from './browser/harness.mjs';
import { measureReview } from './browser/review.mjs';
import { recordInTable } from './engine/cases.mjs';
import { makeBook } from './make-book.mjs';

const FLUID = { 'longest task (ms)': 50, 'key to paint, p95 (ms)': 20, elements: 3000 };
const TARGETS = { book: { ...FLUID, 'first spans (ms)': 1000 }, record: FLUID };

const { values, positionals } = parseArgs({
  options: { only: { type: 'string' }, against: { type: 'string' } },
  allowPositionals: true,
});

const book = () =>
  positionals[0]
    ? JSON.parse(readFileSync(positionals[0], 'utf8').split('\n')[0])
    : makeBook({ characters: 3_300_000, extractions: 10_000 });

/** The targets bind the book and the record. The others must merely stay usable, with their last line in reach. */
const SCENARIOS = {
  book: () => [book()],
  record: () => {
    const [{ text, record }] = recordInTable(10_000);
    const items = record.items.map((item, at) => (at % 10 ? item : { ...item, amount: 20_000 + at }));
    return [{ text, record: { items } }];
  },
  'one line': () => [book()].map((one) => ({ ...one, text: one.text.replace(/\s/g, ' ') })),
  'ten times': () => [makeBook({ characters: 33_000_000, extractions: 100_000 })],
  '5,000 documents': () =>
    Array.from({ length: 50 }, (_, seed) =>
      makeBook({ characters: 1500, extractions: 10, seed: seed + 1 }),
    ).flatMap((one) => Array(100).fill(one)),
  '50 stacked': () => {
    const stack = (word) =>
      Array.from({ length: 50 }, (_, at) => ({ extraction_class: `class ${at}`, extraction_text: word }));
    const words = Array.from({ length: 200 }, (_, at) => `beacon${at}x`);
    return [
      {
        text: words.map((word) => `The ${word} stands on the cape.`).join('\n'),
        extractions: words.flatMap(stack),
      },
    ];
  },
};

const results = {};
for (const [name, make] of Object.entries(SCENARIOS)) {
  if (values.only && !values.only.split(',').includes(name)) continue;
  const documents = make();
  for (const [ending, build] of buildsFor(values))
    results[name + ending] = await withApp(({ page, folder }) => {
      const file = join(folder, 'input.jsonl');
      writeFileSync(file, documents.map((document) => `${JSON.stringify(document)}\n`).join(''));
      return measureReview(page, file, documents[0].text);
    }, build);
}
const unreachable = Object.keys(results).filter((name) => !results[name]['last line']);
report(
  results,
  TARGETS,
  unreachable.map((name) => `${name}: the last line is out of reach`),
);
