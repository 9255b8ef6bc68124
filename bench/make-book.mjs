// A seeded novel-like text with extractions, for benchmarks that need no data from outside.

const SYLLABLES =
  'a an ar at be ble ca co de di e ed en er es fa for ge ha he i im in ing is la le li lo ly ma me mo na ne no o on or ou pe per pro ra re ri ro sa se sh si so st ta te th ti tion to u un ur va ve wa wi'.split(
    ' ',
  );
const COMMON_WORDS = 'the and to of a he in his that was with had it her not at him but as on'.split(' ');
const VOCABULARY = 18_000;
const NAMES = 14;
const MEAN_SENTENCE = 110;
const LINE_WIDTH = 72;
/** Of the extractions: every mention of the names, and some sentences, a fifth of them with an edit. */
const SHARES = { names: 0.85, edited: 0.2 };

/** Numbers from 0 up to 1, the same for the same seed (Mulberry32). */
export function randomNumbers(seed) {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A document in the input format: about `characters` of wrapped prose, and `extractions` in reading order. */
export function makeBook({ characters, extractions, seed = 1 }) {
  const random = randomNumbers(seed);
  const below = (count) => Math.floor(random() * count);
  const coin = (syllables) =>
    Array.from({ length: syllables }, () => SYLLABLES[below(SYLLABLES.length)]).join('');
  const vocabulary = [
    ...COMMON_WORDS,
    ...Array.from({ length: VOCABULARY }, (_, rank) => coin(rank < 300 ? 2 : 2 + below(3))),
  ];
  const names = Array.from({ length: NAMES }, () => capitalised(`${coin(2)}kov`));
  // Zipf's law: a word is as frequent as the inverse of its rank.
  const zipf = (items) => items[Math.floor(items.length ** random()) - 1];

  const paragraphs = [];
  const quotes = [];
  let paragraph = [];
  for (let length = 0; length < characters;) {
    const words = Array.from(
      { length: 6 + below(26) },
      () => zipf(vocabulary) + (random() < 0.08 ? ',' : ''),
    );
    words[0] = capitalised(words[0]);
    words.push(`${zipf(vocabulary)}.`);
    // What is still owed is spread over what is still to write, so the count comes out right.
    const owed =
      ((extractions - quotes.length) * MEAN_SENTENCE) / Math.max(MEAN_SENTENCE, characters - length);
    const isQuoted = random() < owed * (1 - SHARES.names);
    const mentioned = [];
    for (let at = 1, left = owed * SHARES.names; at < words.length - 1 && random() < left; at += 2, left--) {
      mentioned.push((words[at] = zipf(names)));
    }
    if (isQuoted) {
      const quoted = random() < SHARES.edited ? edited(words, below) : words;
      quotes.push({ extraction_class: 'sentence', extraction_text: quoted.join(' ') });
    }
    for (const name of mentioned) quotes.push({ extraction_class: 'name', extraction_text: name });
    paragraph.push(...words);
    length += words.join(' ').length + 3;
    if (random() < 0.3 || length >= characters) {
      paragraphs.push(wrapped(paragraph));
      paragraph = [];
    }
  }
  return { text: paragraphs.join('\r\n\r\n'), extractions: quotes.slice(0, extractions) };
}

function edited(words, below) {
  const at = 2 + below(words.length - 4);
  const edits = [
    () => words.with(at, `${words[at].slice(0, 1)}x${words[at].slice(2)}`),
    () => words.with(at, 'perhaps'),
    () => words.toSpliced(at, 1),
    () => words.toSpliced(at, 0, 'indeed'),
    () => [...words.slice(0, 3), '...', ...words.slice(-3)],
  ];
  return edits[below(edits.length)]();
}

function wrapped(words) {
  const lines = [''];
  for (const word of words) {
    if (lines.at(-1).length + word.length >= LINE_WIDTH) lines.push(word);
    else lines[lines.length - 1] += lines.at(-1) ? ` ${word}` : word;
  }
  return lines.join('\r\n');
}

function capitalised(word) {
  return word[0].toUpperCase() + word.slice(1);
}
