import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Aligner } from '../../align/aligner.ts';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { realign } from '../placing.ts';
import { replaceSource } from './replace-source.ts';

const UNPLACED = { start: null, end: null, status: 'none', reasons: ['not-found'], decision: null };

/** A document with an accepted span for each [bracketed] part. */
function documentOf(marked, ...overrides) {
  const text = marked.replace(/[[\]]/g, '');
  const extractions = [...marked.matchAll(/\[([^\]]*)\]/g)].map(({ 1: quote, index }, n) => ({
    extractionText: quote,
    extractionClass: null,
    attributes: {},
    start: index - 2 * n,
    end: index - 2 * n + quote.length,
    status: 'exact',
    confidence: 1,
    reasons: [],
    candidates: [],
    decision: 'accepted',
    ...overrides[n],
  }));
  return { id: 'note', text, extractions };
}

const replace = (document, text) => replaceSource(document, { text }, new Aligner(text), DEFAULT_OPTIONS);
const after = (marked, text, fields) => replace(documentOf(marked, fields), text).document.extractions[0];
const slice = (text, { start, end }) => text.slice(start, end);

describe('a span follows its text', () => {
  test.each([
    ['an insertion', 'Take [aspirin] daily.', '😀 Note. Take [aspirin] daily.'],
    ['CRLF to LF', 'One\r\n[two\r\nthree\r\n]\r\nfour', 'One\n[two\nthree\n]\nfour'],
    ['new wrapping', 'We gave [two\ntablets] daily.', 'We gave\n[two tablets] daily.'],
    [
      'a repeat before it',
      'Take [aspirin] daily. Stop aspirin.',
      'No aspirin yet. Take [aspirin] daily. Stop aspirin.',
    ],
    [
      'a sentence that begins alike',
      'Hi. [Aspirin] helps a lot.',
      'Hi. Aspirin is cheap. [Aspirin] helps a lot.',
    ],
    ['a deleted repeat', 'Hi. Aspirin is cheap. [Aspirin] helps.', 'Hi. [Aspirin] helps.'],
    ['swapped lines', 'Ann takes [aspirin].\nBo takes aspirin.', 'Bo takes aspirin.\nAnn takes [aspirin].'],
    [
      'an edit beside it',
      'Ann takes [aspirin] daily. Bo hates aspirin.',
      'Ann took [aspirin] daily. Bo hates aspirin.',
    ],
    ['a new sentence around it', 'Ann takes [aspirin] daily.', 'Allergic to [aspirin], she says'],
    [
      'a record like its own before it',
      'No 1\nTakes [it] daily.\n\nNo 2\nRests.',
      'No 1\nTakes [it] daily.\n\nNo 9\nTakes it daily.\n\nNo 2\nRests.',
    ],
    ['part of a word', 'It is [un]safe now.', 'Sadly it is [un]safe now.'],
    ['Chinese', '他在[北京]工作。她也去北京。', '北京很大。他在[北京]工作。她也去北京。'],
    ['text that repeats itself', 'a b. [a] b. a b.', 'Top\na b. [a] b. a b.\nEnd'],
  ])('%s', (_, before, marked) => {
    const expected = documentOf(marked);
    const { start, end } = expected.extractions[0];
    expect(after(before, expected.text)).toMatchObject({ start, end, decision: 'accepted', reasons: [] });
  });
});

describe('a span returns to the queue', () => {
  test.each([
    ['a doubled word', 'It is [very] good.', 'It is very very good.'],
    [
      'a doubled sentence',
      'Hi. Take [aspirin] now. Bye.',
      'Hi. Take aspirin now. Wait. Take aspirin now. Bye.',
    ],
    ['one of two alike is gone', 'Hi. Take [it]. Take it. Bye.', 'Hi. Take it. Bye.'],
    [
      'its sentence is gone, and the next begins alike',
      'Hi. [Aspirin] helps. Aspirin is cheap.',
      'Hi. Aspirin is cheap.',
    ],
    [
      'a reworded passage has it twice',
      'Hi there you. [Aspirin] helps.',
      'Hi there you. Aspirin is cheap, so Aspirin may do.',
    ],
    [
      'its word now stands in another passage',
      'Take [aspirin]. Rest for a week. Come back in May.',
      'Rest for a week. Come back in May. Avoid aspirin!',
    ],
    ['its word grew', 'Take [aspirin] now.', 'Take aspirins now.'],
    ['its number got decimals', 'Take [5 mg] now.', 'Take 2.5 mg now.'],
    ['its number got a sign', 'It was [5 degrees] then.', 'It was -5 degrees then.'],
    ['the source is empty', 'Take [aspirin].', ''],
  ])('%s', (_, before, text) => {
    const { document, requeued } = replace(documentOf(before), text);
    expect(document.extractions[0].decision).toBeNull();
    expect(document.extractions[0].reasons).toContain('source-changed');
    expect(requeued).toBe(1);
  });

  test("on the changed form of a person's choice, not on what the model wrote", () => {
    const text = 'Pain is rare. We gave two tablets of 400 mg after meals today.';
    const manual = { extractionText: 'pain', status: 'manual' };
    const moved = after('Pain is rare. We gave [two tablets of 200 mg after meals] today.', text, manual);
    expect(slice(text, moved)).toBe('two tablets of 400 mg after meals');
    expect(moved).toMatchObject({ status: 'fuzzy', decision: null });
  });

  test('unless it was rejected', () => {
    const { document, requeued } = replace(documentOf('Take [aspirin].', { decision: 'rejected' }), 'Rest.');
    expect(document.extractions[0]).toMatchObject({ decision: 'rejected', start: null });
    expect(requeued).toBe(0);
  });

  test('and stays there through the next version', () => {
    const { document } = replace(documentOf('Take [aspirin].'), 'Rest.');
    const [back] = replace(document, 'Take aspirin.').document.extractions;
    expect(back).toMatchObject({ start: 5, decision: null, reasons: ['source-changed'] });
  });
});

test('nothing points into the old text', () => {
  const candidates = [0, 9].map((start) => ({ start, end: start + 3, confidence: 0.5 }));
  const proposed = { start: 0, end: 3, status: 'fuzzy' };
  const manual = { status: 'manual', candidates, proposed };
  expect(after('Ann came then [Bo] left.', 'So. Ann came now Bo left.', manual)).toMatchObject({
    status: 'manual',
    candidates: [{ start: 4, end: 7 }],
    proposed: { start: 4, end: 7, status: 'fuzzy' },
  });
  expect(after('Ann came then [Bo] left.', 'Bo left.', manual).proposed.start).toBeNull();
});

test.each([{ occurrenceIndex: 1 }, { supplied: [10, 13] }])('%j does not pull it back later', (evidence) => {
  const text = '😀 Ann sat. Ann came. Ann left.';
  const { document } = replace(documentOf('Ann came. [Ann] left.', { ...evidence, decision: null }), text);
  const again = realign(document, { aligner: () => new Aligner(text), options: DEFAULT_OPTIONS }).document;
  expect(again.extractions[0].start).toBe(text.lastIndexOf('Ann'));
});

test('the unplaced get another try, unless a person has dealt with them', () => {
  const lost = { ...UNPLACED, extractionText: 'aspirin' };
  const proposed = { start: 0, end: 1, status: 'fuzzy' };
  const document = documentOf('[a] [b] [c]', lost, { ...lost, decision: 'accepted' }, { ...lost, proposed });
  const [retried, accepted, unplaced] = replace(document, 'Take aspirin.').document.extractions;
  expect(retried).toMatchObject({ start: 5, status: 'exact' });
  expect(accepted).toMatchObject({ start: null, decision: 'accepted' });
  expect(unplaced).toMatchObject({ start: null, candidates: [{ start: 5 }] });
});

test('counts the spans that moved', () => {
  expect(replace(documentOf('[Ann] came. [Bo] left.'), 'Ann came late. Bo left.')).toMatchObject({
    moved: 1,
    requeued: 0,
  });
});

test('when sentences are moved, added and dropped, those that stay keep every span, and the rest keep none', () => {
  const word = fc.constantFrom('tide', 'boat', 'the', 'quay', 'silt', 'and');
  const sentence = fc.record({
    words: fc.array(word, { minLength: 4, maxLength: 8 }),
    fate: fc.constantFrom('stays', 'stays', 'stays', 'moves', 'goes', 'comes'),
    rank: fc.double({ min: 0, max: 30, noNaN: true }),
  });
  fc.assert(
    fc.property(fc.array(sentence, { maxLength: 30, size: 'max' }), (drawn) => {
      const all = drawn.map((one, n) => ({ ...one, n, rank: one.fate === 'moves' ? one.rank : n }));
      const write = ({ words, n }) => `${words.map((one) => `[${one}]`).join(' ')} no${n}.`;
      const old = all.filter(({ fate }) => fate !== 'comes');
      const fresh = all.filter(({ fate }) => fate !== 'goes').sort((a, b) => a.rank - b.rank);
      const expected = documentOf(fresh.map(write).join('\n'));
      const keysOf = (list) => list.flatMap(({ words, n }) => words.map((_, at) => `${n}:${at}`));
      const places = new Map(keysOf(fresh).map((key, index) => [key, expected.extractions[index].start]));

      const { extractions } = replace(documentOf(old.map(write).join('\r\n')), expected.text).document;
      const isEdit = all.some(({ fate }) => fate === 'comes');
      keysOf(old).forEach((key, index) => {
        const { start, decision } = extractions[index];
        if (places.has(key))
          expect({ start, decision }).toEqual({ start: places.get(key), decision: 'accepted' });
        // A sentence that goes and a like one that comes cannot be told from an edit.
        else if (!isEdit) expect(decision).toBeNull();
      });
    }),
    { seed: 5, numRuns: 200 },
  );
});

describe('what else points into the old source', () => {
  const text = 'The valve on the big pump was replaced today.';
  const parts = [
    { start: 0, end: 9 },
    { start: 26, end: 38 },
  ];
  const marked = '[The valve on the big pump was replaced] today.';

  test('parts follow their text, and wait for a person when what stands between them changed', () => {
    for (const [next, decision] of [
      [`Note. ${text}`, 'accepted'],
      [text.replace('on the big', 'held, but the'), null],
    ]) {
      const moved = after(marked, next, { parts, boxes: [{ page: 1 }] });
      expect(moved.parts.map((part) => slice(next, part))).toEqual(['The valve', 'was replaced']);
      expect([moved.decision, moved.boxes]).toEqual([decision, undefined]);
    }
    expect(after(marked, 'Something else.', { parts, restated: true })).not.toHaveProperty('parts');
  });

  test('the versions of a conflict follow too', () => {
    const versions = [{ reviewer: 'a', start: 4, end: 9, status: 'manual' }];
    expect(after(marked, `Note. ${text}`, { versions }).versions).toMatchObject([{ start: 10, end: 15 }]);
  });

  test.each([text, `Note. ${text}`])('tables, geometry and file are the new source’s', (next) => {
    const old = { ...documentOf(marked), tables: [], geometry: [], file: { name: 'a.pdf' } };
    const { document } = replaceSource(
      old,
      { text: next, file: { name: 'b.pdf' } },
      new Aligner(next),
      DEFAULT_OPTIONS,
    );
    expect([document.tables, document.geometry, document.file]).toEqual([
      undefined,
      undefined,
      { name: 'b.pdf' },
    ]);
  });
});

test('a dismissed omission follows its text, and goes with it', () => {
  const omission = (id, start) => ({
    id,
    path: '/-',
    value: 'x',
    start,
    end: start + 4,
    evidence: '',
    decision: 'rejected',
  });
  const document = {
    ...documentOf('Rope and oars. Some tart smell. Pins.'),
    omissions: [omission(0, 9), omission(1, 32)],
  };
  expect(replace(document, 'New: Rope and oars. Some tart smell.').document.omissions).toEqual([
    omission(0, 14),
  ]);
});
