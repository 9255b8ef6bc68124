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

export function smallDocuments() {
  return Array.from({ length: 100_000 }, (_, index) => ({
    text: `Visit ${index}: the patient takes aspirin daily, and stopped aspirin once in week ${index % 52}.`,
    extractions: ['aspirin', 'daily', 'aspirin', `week ${index % 52}`],
  }));
}

export function pastTheLimit() {
  return [{ text: 'word '.repeat(10_000_001), extractions: ['word'] }];
}
