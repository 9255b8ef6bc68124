import { expect, test } from 'vitest';
import { alignDocument } from '../../library/align-document.ts';

const bays = Array.from({ length: 400 }, (_, number) => `bay${number}x`);
const sentence = 'The crew went ashore to rest until the tide had turned again';
const text = `${bays.map((bay) => `We moored in ${bay} that night.`).join('\n')}\nSuch relief. ${sentence}.`;

const flagged = (quotes) =>
  alignDocument(text, quotes).flatMap(({ reasons, sourceText }) =>
    reasons.map((reason) => [sourceText, reason]),
  );
const amid = (quote) => bays.slice(0, 40).toSpliced(20, 0, quote);

test('a short string far from its neighbours in an orderly list is placed, but flagged', () => {
  expect(flagged(amid('relief'))).toEqual([['relief', 'out-of-order']]);
});

test.each([
  ['a long quote', amid(sentence)],
  ['a string with its occurrence named', amid({ extractionText: 'relief', occurrenceIndex: 0 })],
  ['a jump that the list stays with', [...bays.slice(0, 20), ...bays.slice(380)]],
  [
    'a list in no order',
    bays
      .map((_, at) => bays[(at * at * 7 + at * 131) % 400])
      .filter((bay, at, all) => all.indexOf(bay) === at),
  ],
])('%s is no stray', (_, quotes) => expect(flagged(quotes)).toEqual([]));
