// Seeded till receipts of many shops, each with a reply that is right or has one planted mistake.
import { randomOf } from './random.mjs';

const WORDS =
  'Nasi Goreng Ayam Bakar Teh Ice Lemon Tea Choco Bun Cheese Tart Mie Kopi Susu Latte Green Beef Rice Soup Donut Roti Water Sate Crispy Combo'.split(
    ' ',
  );
/** Count, name, unit price and price. */
const ROWS = [
  'C N P',
  'C x N P',
  'Cx N P',
  'N C P',
  'N xC P',
  'N P',
  'N C U P',
  'C N @U P',
  'N\nC x U P',
  'N\nC @U P',
  'N\nC\nP',
];
const LABELS = {
  subtotal: ['Subtotal', 'Sub Total', 'SUBTTL', 'Amount', 'Netto'],
  service: ['Service', 'Svc Chrg 5%', 'SC'],
  tax: ['Tax', 'PB1', 'Pajak 10%', 'PPN'],
  total: ['Total', 'Grand Total', 'TL', 'Due', 'Total Belanja'],
  cash: ['Cash', 'Tunai', 'Bayar', 'Pay'],
  change: ['Change', 'Kembali', 'CG', 'Change Due'],
  card: ['Debit', 'EDC', 'Visa'],
};

function receipt({ next, below, pick, shuffled }, isInStrings) {
  const [row, mark] = [pick(ROWS), pick([',', '.', ''])];
  const printed = (amount) => amount.toLocaleString('en').replaceAll(',', mark);
  const given = (amount) => (isInStrings ? printed(amount) : amount);
  let [text, sum] = [pick(['', 'WARUNG MAJU\nTable 4 Pax 2\n']), 0];
  const spans = [];
  const items = Array.from({ length: pick([1, 2, 2, 3, 3, 4, 7]) }, () => {
    const [count, each] = [row.includes('C') ? pick([1, 1, 2, 3]) : 1, (6 + below(200)) * 500];
    const name = shuffled(WORDS)
      .slice(0, 1 + below(3))
      .join(' ');
    const parts = { C: count, N: name, U: printed(each), P: printed(count * each) };
    const line = row.replace(/[CNUP]/g, (part) => parts[part]);
    spans.push([text.length, text.length + line.length]);
    text += `${line}\n${next() < 0.1 ? 'Take Away\n' : ''}`;
    sum += count * each;
    return {
      name,
      ...(row.includes('C') && { count: given(count) }),
      ...(row.includes('U') && { unit_price: given(each) }),
      price: given(count * each),
    };
  });
  const record = { items, subtotal: null, tax: null, total: null, cash: null, change: null };
  const print = (key, amount) => {
    text += `${pick(LABELS[key])}${pick([' ', ' ', ': ', ' Rp '])}${printed(amount)}\n`;
    if (key in record) record[key] = given(amount);
    return amount;
  };
  if (next() < 0.7) {
    print('subtotal', sum);
    if (next() < 0.25) sum += print('service', Math.round(sum / 20));
    if (next() < 0.6) sum += print('tax', Math.round(sum / 10));
  }
  print('total', sum);
  if (next() < 0.75) print('change', print('cash', Math.ceil(sum / 50_000) * 50_000) - sum);
  else print('card', sum);
  return { text, record, spans };
}

function withMistake({ text, record, spans }, { below, pick }) {
  const { items, total, cash } = record;
  const [at, missed, wrong] = [below(items.length), [], {}];
  const mistake = pick(['none', 'none', 'row', 'row', 'null', 'cash']);
  if (mistake === 'row' && items.length > 1) {
    items.splice(at, 1);
    missed.push({ path: '/items/-', span: spans[at] });
  } else if (mistake === 'null') {
    const key = pick(Object.keys(items[at]));
    items[at][key] = null;
    missed.push({ path: `/items/${at}/${key}` });
  } else if (mistake === 'cash' && cash !== null && cash !== total) {
    record.total = cash;
    wrong['/total'] = { ok: false, gold: total };
  }
  const rightIn = (value, path) =>
    typeof value === 'object'
      ? Object.entries(value ?? {}).flatMap(([key, part]) => rightIn(part, `${path}/${key}`))
      : [[path, { ok: true }]];
  return { text, record, missed, truth: { ...Object.fromEntries(rightIn(record, '')), ...wrong } };
}

/** One model gives numbers, and another copies them as strings. */
export function tillReceipts(seed, count = 400) {
  const random = randomOf(seed);
  return Array.from({ length: count }, (_, at) => ({
    ...withMistake(receipt(random, at % 2 === 1), random),
    model: at % 2,
  }));
}
