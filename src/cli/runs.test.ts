import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { placeDocuments } from '../pipeline.ts';
import { readFile } from '../read/testing/reading.ts';
import { decide } from '../review/edits.ts';
import { applyEdits, decideOmissions } from '../review/record-edits.ts';
import { exported } from '../write/testing/exported.ts';
import { folderWith, jsonLines, parseLines, spanlight } from './testing/command.ts';

const TEXT = `Order 7731 of Tarn Nursery, paid in advance
Plant       Pots   Each
Yarrow        12   3.15
Foxglove      40   2.85
Lupin         17   4.45
Hellebore      6   9.95
Delivery: 18.50
`;
const [yarrow, foxglove, lupin, hellebore] = [
  ['Yarrow', 12, 3.15],
  ['Foxglove', 40, 2.85],
  ['Lupin', 17, 4.45],
  ['Hellebore', 6, 9.95],
].map(([plant, pots, each]) => ({ plant, pots, each }));
const RIGHT = { order: '7731', paid: true, delivery: 18.5, lines: [yarrow, foxglove, lupin, hellebore] };
const fern = { plant: 'Fern', pots: 77, each: 1.23 };
const FLAWED = {
  order: '7713',
  paid: false,
  delivery: null,
  lines: [yarrow, fern, { ...lupin, each: 4.54 }, hellebore],
};

const lineOf = (record) => jsonLines({ document_id: 'order', text: TEXT, record });
const queued = ({ extractions, omissions }) =>
  [...extractions, ...omissions]
    .filter((one) => one.needs_review && one.doubt !== 'place')
    .map(({ path }) => path);

async function reviewOf(record, work) {
  const [document] = placeDocuments((await readFile(lineOf(record))).documents, DEFAULT_OPTIONS).documents;
  return (await exported('spanlight', [work(document)])).text;
}

const mended = (document) =>
  applyEdits(document, [
    { op: 'set', path: '/order', value: '7731' },
    { op: 'set', path: '/paid', value: true },
    {
      op: 'set',
      path: '/delivery',
      value: 18.5,
      span: { start: TEXT.indexOf('18.50'), end: TEXT.length - 1 },
    },
    { op: 'set', path: '/lines/2/each', value: 4.45 },
    { op: 'remove', path: '/lines/1' },
    {
      op: 'insert',
      path: '/lines/-',
      value: foxglove,
      before: '/lines/2',
      spans: { '/plant': { start: TEXT.indexOf('Fox'), end: TEXT.indexOf('Fox') + 8 } },
    },
  ]);

async function aligned(files, ...args) {
  const { path } = folderWith(files);
  const run = await spanlight(['align', ...args.map((arg) => (arg in files ? path(arg) : arg))]);
  return { ...run, documents: parseLines(run.out) };
}

describe('--reuse', () => {
  const reusing = async (record, ...args) =>
    aligned(
      { 'run.jsonl': lineOf(record), 'review.jsonl': await reviewOf(FLAWED, mended) },
      'run.jsonl',
      '--reuse',
      'review.jsonl',
      ...args,
    );

  it('mends the same mistakes again, in a reordered list, and queues nothing', async () => {
    const again = { ...FLAWED, lines: FLAWED.lines.toReversed() };
    expect(queued((await reusing(again)).documents[0])).toEqual([]);
    const [record] = (await reusing(again, '--to', 'record')).documents;
    expect(record).toEqual({ ...RIGHT, lines: [hellebore, foxglove, lupin, yarrow] });
  });

  it('accepts what the model now has right, without a correction', async () => {
    const [document] = (await reusing(RIGHT)).documents;
    expect(queued(document)).toEqual([]);
    expect(document.extractions[0]).toMatchObject({ value: '7731', decision: 'accepted' });
    expect(
      [
        document.insertions,
        document.removals,
        ...document.extractions.map((one) => one.corrected_value),
      ].filter(Boolean),
    ).toEqual([]);
  });

  it('queues just the three values that changed, each with the reviewed one', async () => {
    const lines = [{ ...hellebore, pots: 60 }, { ...lupin, each: 4.05 }, foxglove, yarrow];
    const [document] = (await reusing({ ...RIGHT, order: '7137', lines })).documents;
    expect(queued(document)).toEqual(['/order', '/lines/0/pots', '/lines/1/each']);
    expect(document.extractions.flatMap((one) => (one.needs_review ? one.suggested_value : []))).toEqual([
      '7731',
      6,
      4.45,
    ]);
  });

  it('does not ask again about what was dismissed', async () => {
    const chosen = { ...RIGHT, lines: [yarrow, foxglove, lupin] };
    const start = TEXT.indexOf('Hellebore');
    const omission = {
      id: 0,
      path: '/lines/-',
      value: hellebore,
      start,
      end: start + 9,
      evidence: '',
      decision: null,
    };
    const review = await reviewOf(chosen, (document) =>
      decideOmissions({ ...document, omissions: [omission] }, new Set([0]), 'rejected'),
    );
    const [document] = (
      await aligned(
        { 'run.jsonl': lineOf(chosen), 'review.jsonl': review },
        'run.jsonl',
        '--reuse',
        'review.jsonl',
      )
    ).documents;
    expect(document.omissions).toMatchObject([{ path: '/lines/-', decision: 'rejected' }]);
  });

  it('carries decisions on quotes over, wherever they moved', async () => {
    const quotes = (...extractions) => jsonLines({ text: TEXT, extractions });
    const [document] = placeDocuments(
      (await readFile(quotes('Fern', 'Foxgloves'))).documents,
      DEFAULT_OPTIONS,
    ).documents;
    const extractions = document.extractions.map((one, at) => decide(at ? 'accepted' : 'rejected')(one));
    const review = (await exported('spanlight', [{ ...document, extractions }])).text;
    const { documents } = await aligned(
      { 'run.jsonl': quotes('Foxgloves', 'Lupin', 'Fern'), 'review.jsonl': review },
      'run.jsonl',
      '--reuse',
      'review.jsonl',
    );
    expect(documents[0].extractions.map(({ decision }) => decision)).toEqual(['accepted', null, 'rejected']);
  });
});

describe('--other-run', () => {
  it('pairs replies that have no text by their ids, and names those that it cannot pair', async () => {
    const other = jsonLines({
      document_id: 'order',
      record: { ...RIGHT, order: 'Tarn Nursery', lines: RIGHT.lines.toReversed() },
    });
    const run = lineOf(RIGHT) + jsonLines({ document_id: 'memo', text: 'Bay 4', record: { bay: 4 } });
    const { documents, err, code } = await aligned(
      { 'run.jsonl': run, 'b.jsonl': other },
      'run.jsonl',
      '--other-run',
      'b.jsonl',
    );
    expect([code, documents.map(queued)]).toEqual([0, [['/order'], []]]);
    expect(documents[0].extractions[0].suggested_value).toBeUndefined();
    expect(err).toContain('“b” has nothing for the text of 1 document: memo.');
  });
});

describe('--to examples', () => {
  it('writes corrected records, and leaves out those that are still in doubt', async () => {
    const done = (document) =>
      decideOmissions(mended(document), new Set(document.omissions?.map(({ id }) => id)), 'rejected');
    const { documents, err } = await aligned(
      { 'all.jsonl': (await reviewOf(FLAWED, done)) + (await reviewOf(FLAWED, (one) => one)) },
      'all.jsonl',
      '--to',
      'examples',
    );
    expect(documents).toEqual([{ text: TEXT, record: RIGHT }]);
    expect(err).toContain('still needs review: 1 document');
  });
});

describe('merge', () => {
  const merged = async (works, ...args) => {
    const reviews = await Promise.all(
      works.map((edits) => reviewOf(FLAWED, (document) => applyEdits(document, edits))),
    );
    const { path } = folderWith(Object.fromEntries(reviews.map((review, at) => [`${at}.jsonl`, review])));
    const { out, err } = await spanlight(['merge', path(), ...args]);
    return { ...parseLines(out)[0], err };
  };
  const spans = { '/plant': { start: TEXT.indexOf('Fox'), end: TEXT.indexOf('Fox') + 8 } };
  const adding = (value, more = {}) => ({ op: 'insert', path: '/lines/-', value, ...more });
  const conflicts = ({ extractions }) =>
    extractions.filter(({ reasons }) => reasons.includes('conflict')).map(({ path }) => path);

  it('joins insertions and removals, and has an item that both added once', async () => {
    const works = [
      [adding(foxglove, { spans }), { op: 'remove', path: '/lines/1' }],
      [adding({ plant: 'Iris' }), adding(foxglove)],
    ];
    expect((await merged(works, '--to', 'record')).lines).toEqual([
      yarrow,
      FLAWED.lines[2],
      hellebore,
      foxglove,
      { plant: 'Iris' },
    ]);
    expect(conflicts(await merged(works))).toEqual([]);
  });

  it('has a conflict where both added one row with different values', async () => {
    expect(
      conflicts(await merged([[adding(foxglove, { spans })], [adding({ ...foxglove, pots: 4 }, { spans })]])),
    ).toEqual(['/lines/4/pots']);
  });

  it('keeps an item that one removed and the other corrected, and asks', async () => {
    const document = await merged([
      [{ op: 'remove', path: '/lines/2' }],
      [{ op: 'set', path: '/lines/2/each', value: 4.45 }],
    ]);
    expect([document.removals, conflicts(document)]).toEqual([undefined, ['/lines/2/each']]);
    expect(document.extractions.filter(({ decision }) => decision === 'rejected')).toEqual([]);
  });

  it('has no conflict where one typed a value and the other took it from the source', async () => {
    const set = { op: 'set', path: '/order', value: '7731' };
    const { extractions } = await merged([[set], [{ ...set, span: { start: 5, end: 10 } }]]);
    expect(extractions[0]).toMatchObject({ corrected_value: '7731', decision: 'accepted', start: 5 });
  });
});
