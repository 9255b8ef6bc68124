// The inputs that the engine is timed on beside the book. Each is a list of documents.
import { makeBook, randomNumbers } from '../make-book.mjs';

const BOOK = { characters: 3_300_000, extractions: 10_000, seed: 1 };

export function seededBook(scale = 1) {
  return [makeBook({ ...BOOK, characters: scale * BOOK.characters, extractions: scale * BOOK.extractions })];
}

/** Each document ten times over, so that no string stands only once. */
export function tenfold(documents) {
  return documents.map(({ text, extractions }) => ({
    text: Array(10).fill(text).join('\n\n'),
    extractions: Array(10).fill(extractions).flat(),
  }));
}

export function oneWordRepeated([{ text }]) {
  return [{ text, extractions: Array(5000).fill('the') }];
}

export function nearMisses() {
  const nearMiss = (_, index) =>
    `${'a'.repeat(10 + (index % 40))}b${'a'.repeat(10 + Math.floor(index / 40))}`;
  return [{ text: 'a'.repeat(1_000_000), extractions: Array.from({ length: 1000 }, nearMiss) }];
}

export function tableOfNumbers() {
  const random = randomNumbers(2);
  const cell = () => (random() * 10 ** Math.ceil(random() * 3)).toFixed(random() < 0.3 ? 1 : 0);
  const rows = Array.from({ length: 1000 }, () => Array.from({ length: 8 }, cell));
  return [{ text: rows.map((row) => `| ${row.join(' | ')} |`).join('\n'), extractions: rows.flat() }];
}

const LONG_QUOTE = 1500;

/** One word in 40 is misspelt, replaced or dropped, and the lines are joined, as a model would copy a passage. */
function altered(words, random, replacement) {
  const edits = [(word) => word.slice(0, -1), () => replacement, () => ''];
  const spoilt = Math.floor(random() * words.length);
  const edit = (word, index) =>
    index === spoilt || random() < 1 / 40 ? edits[Math.floor(random() * 3)](word) : word;
  return words.map(edit).filter(Boolean);
}

/** `count` passages of about `length` characters, spread evenly over the text. */
function passagesOf(text, count, length) {
  const step = Math.floor(text.length / count);
  return Array.from({ length: count }, (_, index) => text.slice(index * step, index * step + length));
}

function alteredProse(text, count, length) {
  const random = randomNumbers(3);
  const alter = (passage) => altered(passage.split(/\s+/).slice(1, -1), random, 'perhaps').join(' ');
  return [{ text, extractions: passagesOf(text, count, length).map(alter) }];
}

export function longAlteredQuotes([{ text }]) {
  return alteredProse(text, 800, LONG_QUOTE);
}

/** The whole book in chunks of 1,000 characters, none of which stands in it letter for letter. */
export function alteredChunks([{ text }]) {
  return alteredProse(text, Math.floor(text.length / 1000), 1000);
}

/** A million characters, in words of one to three, drawn by Zipf's law from 3,000 characters and 20,000 words. */
export function longAlteredChinese() {
  const random = randomNumbers(4);
  const zipf = (count) => Math.floor(count ** random()) - 1;
  const character = () => String.fromCharCode(0x4e00 + 6 * zipf(3000));
  const words = Array.from({ length: 20_000 }, () =>
    Array.from({ length: 1 + Math.floor(random() * 2.5) }, character).join(''),
  );
  let text = '';
  while (text.length < 1_000_000)
    text += words[zipf(words.length)] + (random() < 0.15 ? '，，。'[Math.floor(random() * 3)] : '');
  const alter = (passage) => altered([...passage], random, '或').join('');
  return [{ text, extractions: passagesOf(text, 200, LONG_QUOTE).map(alter) }];
}

/** A table of five columns, and a record that restates each of its cells. */
export function recordInTable(values) {
  const random = randomNumbers(5);
  const below = (count) => Math.floor(random() * count);
  const items = Array.from({ length: values / 5 }, (_, index) => ({
    code: `SKU-${10_000 + index}`,
    item: ['Cleat', 'Shackle', 'Winch handle', 'Mooring line', 'Fender', 'Bilge pump'][below(6)],
    shipped: new Date(Date.UTC(2030, 0, 1 + below(365))).toISOString().slice(0, 10),
    quantity: 1 + below(20),
    amount: below(1_000_000) / 100,
  }));
  const row = ({ code, item, shipped, quantity, amount }) => {
    const [year, month, day] = shipped.split('-');
    const price = amount.toLocaleString('en-US', { style: 'currency', currency: 'USD' });
    return `| ${code} | ${item} | ${month}/${day}/${year} | ${quantity} | ${price} |`;
  };
  const head = ['| Code | Item | Shipped | Quantity | Amount |', '| --- | --- | --- | --- | --- |'];
  return [{ text: [...head, ...items.map(row)].join('\n'), record: { items } }];
}

/** Invoices in three layouts, each with a record of 30 values. One in ten has a mistake. */
export function invoices(count) {
  const random = randomNumbers(6);
  const below = (limit) => Math.floor(random() * limit);
  const cents = (amount) => Math.round(100 * amount) / 100;
  const GOODS = [
    'Cleat',
    'Shackle',
    'Winch handle',
    'Mooring line',
    'Fender',
    'Bilge pump',
    'Anchor light',
    'Tiller',
  ];
  const SELLERS = ['Harbour Supplies Ltd', 'Northsea Rigging', 'Keel and Company'];
  const BUYERS = ['Marta Okafor', 'Jonas Lindqvist', 'Priya Raman', 'Tomas Herrera'];
  return Array.from({ length: count }, (_, index) => {
    const first = below(GOODS.length);
    const lines = Array.from({ length: 5 }, (_line, at) => {
      const [quantity, price] = [1 + below(12), (100 + below(9000)) / 100];
      return { item: GOODS[(first + at) % GOODS.length], quantity, price, amount: cents(quantity * price) };
    });
    const subtotal = cents(lines.reduce((sum, { amount }) => sum + amount, 0));
    const [tax, shipping] = [cents(0.08 * subtotal), 5 + below(40)];
    const day = (offset) =>
      new Date(Date.UTC(2030, 0, 1 + (index % 300) + offset)).toISOString().slice(0, 10);
    const record = {
      seller: SELLERS[index % 3],
      buyer: BUYERS[below(BUYERS.length)],
      invoice_number: `INV-${20_000 + index}`,
      purchase_order: `PO-${10_000 + below(80_000)}`,
      invoice_date: day(0),
      due_date: day(30),
      lines,
      subtotal,
      tax,
      shipping,
      total: cents(subtotal + tax + shipping),
    };
    const money = (amount) => `$${amount.toFixed(2)}`.padStart(10);
    const text = [
      record.seller,
      `${['Invoice number', 'Invoice no.', 'Our ref'][index % 3]}: ${record.invoice_number}`,
      `${['Purchase order', 'Order', 'Your ref'][index % 3]}: ${record.purchase_order}`,
      `Invoice date: ${record.invoice_date}\nDue date: ${record.due_date}\nBill to: ${record.buyer}\n`,
      'Item           Qty     Price    Amount',
      ...lines.map(
        (line) =>
          line.item.padEnd(14) + String(line.quantity).padStart(4) + money(line.price) + money(line.amount),
      ),
      `\nSubtotal:${money(subtotal)}\nTax (8%):${money(tax)}\nShipping:${money(shipping)}\nTotal:   ${money(record.total)}`,
      '\nPlease pay within thirty days. Thank you for your order.',
    ].join('\n');
    const mistakes = [{ total: subtotal }, { lines: lines.toSpliced(2, 1) }, { purchase_order: null }];
    return { text, record: { ...record, ...(index % 10 === 9 && mistakes[below(3)]) } };
  });
}

export function smallDocuments() {
  return Array.from({ length: 100_000 }, (_, index) => ({
    text: `Visit ${index}: the patient takes aspirin daily, and stopped aspirin once in week ${index % 52}.`,
    extractions: ['aspirin', 'daily', 'aspirin', `week ${index % 52}`],
  }));
}

export function pastTheLimit() {
  return [{ text: 'word '.repeat(10_000_001), extractions: ['word'] }];
}
