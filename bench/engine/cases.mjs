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

export function smallDocuments() {
  return Array.from({ length: 100_000 }, (_, index) => ({
    text: `Visit ${index}: the patient takes aspirin daily, and stopped aspirin once in week ${index % 52}.`,
    extractions: ['aspirin', 'daily', 'aspirin', `week ${index % 52}`],
  }));
}

export function pastTheLimit() {
  return [{ text: 'word '.repeat(10_000_001), extractions: ['word'] }];
}
