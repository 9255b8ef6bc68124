import { describe, expect, test } from 'vitest';
import { makeCorpus } from '../../bench/accuracy/prose.mjs';
import { randomOf } from '../../bench/accuracy/random.mjs';
import { score, verdictsOn } from './testing/score.ts';

const corpus = makeCorpus(60, 1);
const listed = (arrange) => {
  const random = randomOf(2);
  return corpus.map((one) => ({ text: one.text, items: arrange(one, random) }));
};
const byClass = (a, b) => a.extractionClass.localeCompare(b.extractionClass);
const thinned = ({ mentions }, { next }) => mentions.filter(() => next() < 0.5);

function expectScore(cases, { right, flagged = 100, silent = 0 }) {
  const got = score(cases);
  expect(got.right).toBeGreaterThanOrEqual(right);
  expect(got.flagged).toBeLessThanOrEqual(flagged);
  expect(got.silent).toBeLessThanOrEqual(silent);
}

describe('repeats', () => {
  test.each([
    ['in reading order', ({ mentions }) => mentions, { right: 100, flagged: 0 }],
    ['class by class', ({ mentions }) => mentions.toSorted(byClass), { right: 100, flagged: 0 }],
    ['shuffled', ({ mentions }, { shuffled }) => shuffled(mentions), { right: 100, flagged: 1 }],
    ['thinned out', thinned, { right: 80, flagged: 45, silent: 0.7 }],
  ])('%s', (_, arrange, target) => expectScore(listed(arrange), target));

  test('confidence is the share that is right', () => {
    const lists = [thinned, (one, random) => random.shuffled(thinned(one, random))];
    const verdicts = lists.flatMap((arrange) => verdictsOn(listed(arrange)));
    for (const [low, high] of [
      [0, 0.5],
      [0.5, 0.75],
      [0.75, 0.97],
      [0.97, 1.01],
    ]) {
      const band = verdicts.filter(({ confidence }) => confidence >= low && confidence < high);
      const mean = (value) => band.reduce((sum, verdict) => sum + value(verdict), 0) / band.length;
      expect(band.length).toBeGreaterThan(40);
      expect(
        Math.abs(mean((verdict) => verdict.confidence) - mean((verdict) => verdict.isRight)),
      ).toBeLessThan(0.15);
    }
  });
});

describe('another surface', () => {
  test.each([
    ['upper case', (string) => string.toUpperCase()],
    ['lower case', (string) => string.toLowerCase()],
    ['decomposed', (string) => string.normalize('NFD')],
    ['other spaces', (string) => string.replaceAll(' ', '\n\u00a0')],
    ['emphasis', (string) => `**${string}**`],
  ])('%s in the quote', (_, change) => {
    const changed = (item) => ({ ...item, extractionText: change(item.extractionText) });
    expectScore(
      listed(({ mentions }) => mentions.map(changed)),
      { right: 100, flagged: 0 },
    );
  });

  test.each([
    ['hyphens at line ends', '-\n'],
    ['soft hyphens', '\u00ad'],
    ['zero-width spaces', '\u200b'],
  ])('%s in the source', (_, inserted) => {
    const damaged = (string) => string.replace(/\p{L}{4}(?=\p{L}{3})/gu, `$&${inserted}`);
    const cases = corpus.map(({ sentences }) => {
      let text = '';
      const items = sentences.map(({ extractionText }) => {
        const start = text.length;
        text += `${damaged(extractionText)} `;
        return { extractionText, gold: [start, text.length - 1] };
      });
      return { text, items };
    });
    expectScore(cases, { right: 100, flagged: 0 });
  });
});

describe('edited sentences', () => {
  const edited = (edit) =>
    listed(({ sentences, space, stop }, { below }) =>
      sentences.slice(0, 5).map(({ tokens, gold }) => ({
        extractionText: edit(tokens, 3 + below(tokens.length - 7)).join(space) + stop,
        gold,
      })),
    );

  test.each([
    ['a typo', (tokens, at) => tokens.with(at, `${tokens[at]}x`), 100],
    ['a word dropped', (tokens, at) => tokens.toSpliced(at, 1), 99],
    ['a word added', (tokens, at) => tokens.toSpliced(at, 0, 'indeed'), 100],
    ['a word replaced', (tokens, at) => tokens.with(at, 'indeed'), 100],
    ['the last word replaced', (tokens) => tokens.with(-1, 'indeed'), 90],
    ['two words swapped', (tokens, at) => tokens.toSpliced(at, 2, tokens[at + 1], tokens[at]), 99],
    ['an ellipsis', (tokens) => [...tokens.slice(0, 4), '…', ...tokens.slice(-4)], 99],
    ['a stretch left out', (tokens) => tokens.toSpliced(4, 4), 95],
    ['a rewording', (tokens) => tokens.with(2, 'indeed').toSpliced(5, 1).toSpliced(7, 0, 'quite', 'so'), 95],
  ])('%s', (_, edit, right) => expectScore(edited(edit), { right }));
});

test('what is absent is not placed', () => {
  const strangers = corpus.flatMap(({ mentions }) => mentions).map((mention) => mention.extractionText);
  const absent = ({ text }) =>
    [...new Set(strangers)]
      .filter((name) => !text.includes(name))
      .map((name) => ({ extractionText: name, gold: null }));
  expectScore(listed(absent), { right: 99.5 });
});

describe('supplied offsets', () => {
  const bytes = (text, offset) => new TextEncoder().encode(text.slice(0, offset)).length;
  const withLineFeeds = (text, offset) => text.slice(0, offset).replaceAll('\r\n', '\n').length;
  const supplied = (convert) =>
    listed((one, random) =>
      random.shuffled(thinned(one, random)).map((item) => {
        const [start, end] = convert(item.gold, one.text, random);
        return { ...item, start, end };
      }),
    );

  test.each([
    ['right', (gold) => gold],
    ['in bytes', (gold, text) => gold.map((offset) => bytes(text, offset))],
    ['from 1', (gold) => gold.map((offset) => offset + 1)],
    ['inclusive', ([start, end]) => [start, end - 1]],
    ['before CRLF', (gold, text) => gold.map((offset) => withLineFeeds(text, offset))],
  ])('%s', (_, convert) => expectScore(supplied(convert), { right: 100, flagged: 1 }));

  test('guessed', () => {
    const guess = (gold, _, { below }) => gold.map((offset) => Math.max(0, offset + below(21) - 10));
    expectScore(supplied(guess), { right: 97, flagged: 12, silent: 0.2 });
  });
});

test('a book, where names stand hundreds of times', () => {
  let text = '';
  const items = makeCorpus(450, 3).flatMap((one) => {
    const shift = text.length;
    text += one.text;
    return [one.sentences[0], ...one.mentions].map((item) => ({
      ...item,
      gold: item.gold.map((offset) => offset + shift),
    }));
  });
  expectScore([{ text, items }], { right: 100, flagged: 0 });
});
