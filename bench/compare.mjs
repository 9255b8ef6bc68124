// Comparing two long lists, beside aligning one of them. The second list is shuffled, one item in ten has a wrong
// value, and one in fifty is missing.
import { runnerImport } from 'vite';
import { randomNumbers } from './make-book.mjs';

const ITEMS = 5000;
const RUNS = 5;

const load = async (path) => (await runnerImport(new URL(path, import.meta.url).pathname)).module;
const { compareRecords, replyTree } = await load('../src/compare/records.ts');
const { alignRecord } = await load('../src/library/align-document.ts');

const random = randomNumbers(5);
const whole = (most) => 1 + Math.floor(random() * most);
const items = Array.from({ length: ITEMS }, () => ({
  part: `${['Bolt', 'Nut', 'Washer', 'Rivet'][whole(4) - 1]} M${whole(900)}`,
  shipped: `2030-0${whole(9)}-1${whole(9)}`,
  count: whole(20),
  price: whole(9000) / 100,
}));
const text = ['Part\tShipped\tCount\tPrice', ...items.map((item) => Object.values(item).join('\t'))].join(
  '\n',
);
const other = items
  .filter(() => random() > 1 / 50)
  .map((item) => [random(), random() < 1 / 10 ? { ...item, count: item.count + 1 } : item])
  .sort(([a], [b]) => a - b)
  .map(([, item]) => item);
const [ours, theirs] = [items, other].map((list) => JSON.stringify(list));

function median(work) {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[RUNS >> 1];
}

const comparing = median(() => compareRecords(replyTree(ours), replyTree(theirs), text));
const aligning = median(() => alignRecord(text, ours));
console.log(`${ITEMS} items: comparing ${Math.round(comparing)} ms, aligning ${Math.round(aligning)} ms`);
process.exitCode = comparing < aligning ? 0 : 1;
