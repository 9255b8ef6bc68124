import { expect, test } from 'vitest';
import { Aligner } from '../align/aligner.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { assess } from '../check/assess.ts';
import { hasOnlyBareQuotes, QUOTE_PLACER } from './place-extractions.ts';
import { placeDraft, PLACER, realign, settleAround } from './placing.ts';
import { needsReview } from '../model/extraction.ts';
import { at, documentOf } from './testing/placed.ts';

const TEXT = 'The valve leaked. Later the valve held.';
const engine = { aligner: () => new Aligner(TEXT), options: DEFAULT_OPTIONS };
const startsOf = ({ extractions }) => extractions.map(({ start }) => start);

test('a repeat that a person placed pushes its undecided twin to the other occurrence', () => {
  const document = documentOf(TEXT, [at(28, 33, { status: 'manual', decision: 'accepted' }), at(28, 33)]);
  expect(startsOf(settleAround(document, [0], engine))).toEqual([28, 4]);
});

test.each([
  ['accepted', { decision: 'accepted' }],
  ['rejected', { decision: 'rejected' }],
  ['placed by hand', { status: 'manual' }],
  ['in a doubtful unit', { reasons: ['unit-in-doubt'] }],
  ['waiting since its source changed', { reasons: ['source-changed'] }],
])('aligning again leaves one that is %s', (_, fields) => {
  const document = documentOf(TEXT, [
    at(0, 3, { extractionText: 'held', ...fields }),
    at(0, 3, { extractionText: 'leaked' }),
  ]);
  const again = realign(document, engine).document;
  expect(again.extractions[0]).toBe(document.extractions[0]);
  expect(again.extractions[1].start).toBe(10);
});

test('a file’s acceptance does not cover a place that is in doubt', () => {
  const accepted = (extractionText) => ({
    extractionText,
    extractionClass: null,
    attributes: {},
    decision: 'accepted',
  });
  const { extractions } = placeDraft(
    { id: 'a', text: TEXT, extractions: [accepted('leaked'), accepted('gasket')] },
    engine,
  ).document;
  expect(extractions.map(needsReview)).toEqual([false, true]);
});

test('bare quotes get the same without records and checks, which would have nothing to say of them', () => {
  const draftOf = (fields) => ({
    id: 'a',
    text: TEXT,
    extractions: ['valve', 'leeked', 'N/A', 'pump'].map((extractionText) => ({
      extractionText,
      extractionClass: null,
      attributes: {},
      ...fields,
    })),
  });
  const [small, full] = [QUOTE_PLACER, PLACER].map((placer) =>
    placer.place(draftOf(), engine, false).judge(),
  );
  expect([full, assess(small, engine)]).toEqual([small, small]);
  const others = [{ attributes: { qty: 2 } }, { path: '/a' }, { value: 1 }, { judgement: true }];
  expect([{}, ...others].map((fields) => hasOnlyBareQuotes(draftOf(fields)))).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});
