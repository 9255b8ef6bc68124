import { expect, test } from 'vitest';
import { alignDocument } from '../../library/align-document.ts';
import { makeCorpus } from '../../../bench/accuracy/prose.mjs';
import { randomOf } from '../../../bench/accuracy/random.mjs';

const place = (text, extractionText) => alignDocument(text, [{ extractionText }])[0];

test.each(makeCorpus(6, 11))('a long passage with scattered changes keeps its edges (%#)', (document) => {
  const { text, sentences, space, stop } = document;
  const { next } = randomOf(3);
  const passage = sentences.slice(3, 11);
  const altered = passage.map(({ tokens }) =>
    tokens.filter((_, at) => at < 4 || at > tokens.length - 4 || next() > 0.1).join(space),
  );
  expect(place(text, altered.join(stop + space) + stop)).toMatchObject({
    start: passage[0].gold[0],
    end: passage.at(-1).gold[1],
    needsReview: true,
  });
});

const STORY = `The barge left the quay before dawn, and nobody on board spoke until the lights of the town had gone.
“Well... I hoped... but no matter,” said the captain, who had counted 40 crates twice over and was not satisfied
with the ledger. They passed the northern crane, the customs shed and the long wall of the timber yard, and by noon
the weather had turned so foul that the mate asked leave to put back.`;
const withTypos = (text) => text.replace('barge', 'barje').replace('weather', 'wether');

test("an author's own ellipses do not make a stitched quote of a passage", () => {
  const result = place(STORY, withTypos(STORY));
  expect(result).toMatchObject({ start: 0, end: STORY.length, status: 'fuzzy', reasons: ['inexact'] });
});

test.each([
  ['40 crates', '48 crates', 'number-differs'],
  ['was not satisfied', 'was satisfied', 'negation-differs'],
])('a change amid a long passage is named: %s', (words, changed, reason) => {
  expect(place(STORY, withTypos(STORY).replace(words, changed)).reasons).toEqual(['inexact', reason]);
});
