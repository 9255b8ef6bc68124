import { expect, it } from 'vitest';
import { at, documentOf, missing } from './testing/placed.ts';
import { settleGroup, triage } from './triage.ts';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const summary = (...documents) =>
  triage(documents).map((one) => [one.key, one.decision, one.addresses.length]);
const FOUND = times(9, () => at(0, 3));
const PARTIAL = { status: 'partial', reasons: ['inexact'] };

it('groups placeholders and serialised objects, but only those in doubt that the source lacks', () => {
  const document = documentOf('N/A', [
    ...FOUND,
    ...['N/A', 'Not explicitly stated.', '[name]', 'N/A', 'none of the valves'].map((text) => missing(text)),
    ...['{"a": 1}', "['b']", '[]'].map((text) => missing(text)),
    missing('unknown', { decision: 'accepted' }),
    missing('unknown', { reasons: ['value-differs'] }),
    missing('unknown', { note: 'ask the supplier' }),
    at(0, 3, { reasons: ['ambiguous'] }),
  ]);
  expect(summary(document)).toEqual([
    ['placeholders', 'reject', 4],
    ['serialised', 'reject', 3],
  ]);
  const [group] = triage([document]);
  expect(group.examples).toEqual(['N/A', 'Not explicitly stated.', '[name]']);
  const settled = settleGroup({ documents: [document] }, group).documents[0];
  expect(settled.extractions.filter((row) => row.decision === 'rejected').map((row) => row.id)).toEqual([
    9, 10, 11, 12,
  ]);
});

it('asks once about a field that no source holds, and not one that is merely wrong at times', () => {
  const documents = times(4, (index) =>
    documentOf('7', [
      missing('calm', { path: `/calls/${index}/mood`, value: 'calm' }),
      index === 0 ? at(0, 1, { path: '/total', value: 7 }) : missing('8', { path: '/total', value: 8 }),
      at(0, 1, { extractionText: '9', path: '/tax', value: 9, status: 'fuzzy', reasons: ['number-differs'] }),
    ]),
  );
  expect(summary(...documents)).toEqual([['field:calls[].mood', 'ignore', 4]]);
  const settled = settleGroup({ documents, options: {} }, triage(documents)[0]);
  expect(settled.options.judgementFields).toEqual(['calls[].mood']);
  expect(settled.documents[3].extractions).toMatchObject([
    { judgement: true, reasons: [] },
    { reasons: ['not-found'] },
    {},
  ]);
  expect(summary(...settled.documents)).toEqual([]);
});

it('rejects the unfounded rows of a class of descriptions, and leaves its real questions', () => {
  const rows = [
    ...times(10, (index) => missing(`gloss ${index}`)),
    ...times(4, () => at(0, 3, { ...PARTIAL, extractionText: 'one of those things' })),
    at(0, 3, { status: 'fuzzy', reasons: ['inexact'] }),
    at(0, 3, { reasons: ['ambiguous'] }),
    ...times(4, () => at(0, 3)),
  ];
  expect(summary(documentOf('one', rows))).toEqual([['class:thing', 'reject', 14]]);
  expect(summary(documentOf('one', [...rows, ...FOUND, ...FOUND]))).toEqual([]);
});

it('never rejects a quote or a near quote along with the descriptions of its class', () => {
  const text = 'the old ferry left the quay at dawn';
  const document = documentOf(text, [
    ...times(16, (index) => missing(`gloss ${index}`)),
    missing('a farewell: “we shall not return”'),
    at(0, 27, { ...PARTIAL, extractionText: 'the ferry left quay' }),
    at(8, 27, { ...PARTIAL, extractionText: 'a sad scene in which a ferry left the quay for good' }),
    at(8, 13, { reasons: ['out-of-order'] }),
    at(23, 27, { reasons: ['duplicate'] }),
    at(31, 35),
    ...times(3, (mood) => at(31, 35, { reasons: ['duplicate'], attributes: { mood } })),
  ]);
  expect(summary(document)).toEqual([
    ['class:thing', 'reject', 16],
    ['repeats:class:thing', 'reject', 3],
  ]);
});

it('rejects repeats only when they add nothing to one that stays', () => {
  const repeats = (fields) => times(3, () => at(0, 3, { reasons: ['duplicate'], ...fields }));
  expect(summary(documentOf('one', [at(0, 3), ...repeats()]))).toEqual([['repeats', 'reject', 3]]);
  expect(summary(documentOf('one', [at(0, 3), ...repeats({ attributes: { a: 1 } })]))).toEqual([]);
  expect(summary(documentOf('one', [at(0, 3, { decision: 'rejected' }), ...repeats()]))).toEqual([]);
});

it.each([
  [true, 'The valve … was replaced', '|The valve| on the pump |was replaced|.'],
  [true, 'It leaked. We left.', '|It leaked.| Nobody knew why, not even at 5. |We left.|'],
  [true, 'It leaked ... we left', '|It leaked|. It was not loud. Then |we left|.'],
  [false, 'The valve was replaced', '|The valve| beside the pump that |was replaced|.'],
  [false, 'The valve was … replaced', '|The valve was| in the end, after a long debate, never |replaced|.'],
  [false, 'It costs … euros', '|It costs| 40 thousand |euros|.'],
  [false, 'The valve … was replaced', '|The valve| held. The pump |was replaced|.'],
  [false, 'The valves … was replaced', '|The valve| on the pump |was replaced|.'],
])('accepts a stitched quote: %s for “%s” on “%s”', (accepted, extractionText, marked) => {
  const [a, b, c, d] = [...marked.matchAll(/\|/g)].map((match, index) => match.index - index);
  const parts = [
    { start: a, end: b },
    { start: c, end: d },
  ];
  const rows = times(3, () => at(a, d, { extractionText, parts, status: 'partial', reasons: ['inexact'] }));
  expect(summary(documentOf(marked.replaceAll('|', ''), rows))).toEqual(
    accepted ? [['stitched', 'accept', 3]] : [],
  );
});
