// Lists of quotes from the seeded prose, each tier with one way in which a model's list differs from its source.
import { makeCorpus } from './prose.mjs';
import { randomOf } from './random.mjs';

const DOCUMENTS = 300;

const SURFACES = [
  (text) => text.toUpperCase(),
  (text) => text.toLowerCase(),
  (text) => text.normalize('NFD'),
  (text) => text.replaceAll(' ', '\n'),
  (text) => `**${text}**`,
];

const EDITS = [
  (words, at) => words.with(at, `${words[at]}x`),
  (words, at) => words.toSpliced(at, 1),
  (words, at) => words.toSpliced(at, 0, 'indeed'),
  (words, at) => words.with(at, 'indeed'),
  (words, at) => words.toSpliced(at, 2, words[at + 1], words[at]),
  (words) => [...words.slice(0, 4), '…', ...words.slice(-4)],
];

const half = (items, { next }) => items.filter(() => next() < 0.5);

const TIERS = {
  ordered: ({ mentions }) => mentions,
  sparse: ({ mentions }, random) => half(mentions, random),
  shuffled: ({ mentions }, { shuffled }) => shuffled(mentions),
  surface: ({ mentions }, { pick }) => {
    const change = pick(SURFACES);
    return mentions.map((item) => ({ ...item, extractionText: change(item.extractionText) }));
  },
  edited: ({ sentences, space, stop }, { pick, below }) =>
    sentences.slice(0, 6).map(({ tokens, gold }) => ({
      extractionText: pick(EDITS)(tokens, 3 + below(tokens.length - 7)).join(space) + stop,
      gold,
    })),
  absent: ({ text }, _, sameLanguage) =>
    [...sameLanguage.sentences.slice(0, 3), ...sameLanguage.mentions]
      .filter((item) => !text.includes(item.extractionText))
      .map((item) => ({ ...item, gold: null })),
};

/** Pairs of a tier's name and its labelled documents. */
export function quoteTiers(seed) {
  const corpus = makeCorpus(DOCUMENTS, seed);
  return Object.entries(TIERS).map(([name, listOf]) => {
    const random = randomOf(seed + 1);
    const documents = corpus.map((document, index) => ({
      text: document.text,
      extractions: listOf(document, random, corpus[(index + 3) % DOCUMENTS]).map((item) => ({
        extraction_class: item.extractionClass,
        extraction_text: item.extractionText,
        gold: item.gold,
      })),
    }));
    return [name, documents.filter(({ extractions }) => extractions.length > 0)];
  });
}
