import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { placeDocuments } from '../pipeline.ts';
import { readInputs } from '../read/read-inputs.ts';
import { exported } from './testing/exported.ts';

const WORDS = [
  'the',
  'cat',
  'The',
  '😀',
  '👩‍👩‍👧',
  'cafe\u0301',
  '東京',
  'שלום',
  '𝒳y',
  '=1+1',
  '-3',
  '"no"',
  'a,b',
  "'@x",
];
const GAPS = [' ', ' ', '\r\n', '\n', '\t', '  ', '. ', '\r\n\r\n'];
const CLASSES = ['drug', 'DOSE', 'lieu-dit', '名前'];
const RUNS = { seed: 5, numRuns: 60 };

/** Spans of up to three words, each different, in a text that is full of repeats. */
const documentArbitrary = (mayOverlap) =>
  fc
    .array(
      fc.record({
        word: fc.constantFrom(...WORDS),
        gap: fc.constantFrom(...GAPS),
        length: fc.nat(3),
        extractionClass: fc.constantFrom(...CLASSES),
      }),
      { minLength: 1, maxLength: 14 },
    )
    .map((parts) => {
      let text = '';
      const words = parts.map(({ word, gap }) => [text.length, (text += word + gap).length - gap.length]);
      const spans = [];
      parts.forEach(({ length, extractionClass }, index) => {
        const [start, end] = [words[index][0], words[index + length - 1]?.[1]];
        const fits = length > 0 && end && (mayOverlap || start >= (spans.at(-1)?.end ?? 0));
        if (fits) spans.push(at(start, end, { extractionClass }));
      });
      return { text, spans };
    })
    .filter(({ spans }) => spans.length > 0);

const documentsArbitrary = (mayOverlap = true) =>
  fc
    .array(documentArbitrary(mayOverlap), { minLength: 1, maxLength: 3 })
    .map((all) => all.map(({ text, spans }, index) => documentOf(text, spans, `note-${index}`)));

async function readBack(files, sources = []) {
  const encoded = (name, text) => ({ name, content: new TextEncoder().encode(text) });
  const { documents, reports, unpaired } = await readInputs([
    ...Object.entries(files).flatMap(([name, text]) => (name === 'config.xml' ? [] : encoded(name, text))),
    ...sources.map(({ id, text }) => ({ ...encoded(`${id}.txt`, text), role: 'source' })),
  ]);
  expect([...reports.flatMap(({ problems }) => problems), ...unpaired]).toEqual([]);
  return placeDocuments(documents, DEFAULT_OPTIONS).documents;
}

const spansIn = ({ text, extractions }) => ({
  text,
  spans: extractions.map(({ start, end, extractionClass }) => [start, end, extractionClass]),
});

describe('export and import give the same spans', () => {
  it.each([
    ['spanlight', {}],
    ['spanlight', { unit: 'utf16' }],
    ['spanlight', { unit: 'utf8' }],
    ['langextract', {}],
    ['label-studio', {}],
    ['doccano', {}],
    ['prodigy', {}],
    ['spacy', {}],
    ['csv', {}],
    ['csv', { unit: 'utf16', inclusiveEnds: true }],
    ['csv', { unit: 'utf8' }],
    ['w3c', {}],
  ])('%s %o', async (format, choices) => {
    const property = fc.asyncProperty(documentsArbitrary(format !== 'spacy'), async (documents) => {
      const { files } = await exported(format, documents, choices);
      const back = await readBack(files, ['csv', 'w3c'].includes(format) ? documents : []);
      expect(back.map(spansIn)).toEqual(documents.map(spansIn));
    });
    await fc.assert(property, RUNS);
  });

  it('CoNLL, in the source that its tokens spell', async () => {
    const property = fc.asyncProperty(documentsArbitrary(false), async ([document]) => {
      const back = await readBack((await exported('conll', [document])).files, [document]);
      expect(back.map(spansIn)).toEqual([spansIn(document)]);
    });
    await fc.assert(property, RUNS);
  });

  it('brat, recounted for LF', async () => {
    const withLf = (text) => text.replaceAll('\r\n', '\n');
    const recounted = ({ text, extractions }) => ({
      text: withLf(text),
      spans: extractions.map(({ start, end, extractionClass }) => [
        withLf(text.slice(0, start)).length,
        withLf(text.slice(0, end)).length,
        extractionClass,
      ]),
    });
    const property = fc.asyncProperty(documentsArbitrary(), async (documents) => {
      const back = await readBack((await exported('brat', documents)).files);
      expect(back.map(spansIn)).toEqual(documents.map(recounted));
    });
    await fc.assert(property, RUNS);
  });
});

describe('parts and relations come back', () => {
  const text = '😀 hip or knee pain after zorin, or hip pain';
  const parts = [
    { start: 3, end: 6 },
    { start: 15, end: 19 },
  ];
  const spans = [at(3, 19, { parts, extractionText: 'hip pain' }), at(26, 31), at(36, 44)];
  const relations = [
    { type: 'causes', from: 1, to: 0 },
    { type: 'causes', from: 1, to: 2 },
  ];
  const review = { ...documentOf(text, spans), relations };
  const back = async (format) =>
    (
      await readBack(
        (await exported(format, [review])).files,
        ['csv', 'w3c'].includes(format) ? [review] : [],
      )
    )[0];

  it.each(['spanlight', 'csv', 'brat', 'w3c'])('parts from %s', async (format) => {
    expect((await back(format)).extractions.map((one) => [one.parts, one.reasons])).toEqual([
      [parts, []],
      [undefined, []],
      [undefined, []],
    ]);
  });

  it.each(['spanlight', 'label-studio', 'doccano', 'prodigy', 'brat', 'w3c'])(
    'relations from %s',
    async (format) => {
      const document = await back(format);
      expect(spansIn(document)).toEqual(spansIn(review));
      expect(document.relations).toEqual(relations);
    },
  );
});

it.each(['codepoint', 'utf16', 'utf8'])(
  'the spanlight format restores a whole review, in %s',
  async (unit) => {
    const candidates = [{ start: 9, end: 12, confidence: 0.25 }];
    const proposed = { start: 9, end: 12, status: 'fuzzy' };
    const review = {
      ...documentOf('\uFEFF😀 cat\r\ncat', [
        at(4, 7, { status: 'manual', decision: 'accepted', extractionText: 'cot', proposed, candidates }),
        at(9, 12, { reasons: ['ambiguous'], confidence: 0.5, occurrenceIndex: 1, attributes: { a: [1] } }),
        missing('dog', {
          decision: 'rejected',
          extractionClass: null,
          extra: { langextract: { group_index: 4 } },
        }),
        at(1, 3, { status: 'manual', decision: 'accepted', added: true }),
      ]),
      chunks: { caseSensitive: false, allowOverlap: true, overlapSize: 3 },
      extra: { prodigy: { meta: 1 } },
    };
    expect(await readBack((await exported('spanlight', [review], { unit })).files)).toMatchObject([review]);
  },
);

it('a LangExtract file goes back as it came', async () => {
  const extraction = (extraction_text, start_pos, fields) => ({
    extraction_class: 'animal',
    extraction_text,
    char_interval: start_pos === null ? null : { start_pos, end_pos: start_pos + 3 },
    alignment_status: start_pos === null ? null : 'match_exact',
    ...fields,
  });
  const file = {
    document_id: 'doc_1',
    text: '😀 cat and dog',
    extractions: [
      extraction('dog', 10, {
        extraction_index: 7,
        group_index: 3,
        description: 'x',
        attributes: { a: ['b'] },
      }),
      extraction('cat', 2, {
        extraction_index: null,
        group_index: null,
        description: null,
        attributes: null,
      }),
      extraction('zebra', null, { extraction_index: 1, group_index: 0, description: null, attributes: {} }),
    ],
  };
  const documents = await readBack({ 'in.jsonl': JSON.stringify(file) });
  expect(JSON.parse((await exported('langextract', documents)).text)).toEqual(file);
});
