import { describe, expect, it } from 'vitest';
import { sameMistake } from './batch-corrections.ts';
import { SAMPLE } from '../stream.ts';
import type { ReviewDocument } from '../model/document.ts';
import { DEFAULT_OPTIONS as options } from '../model/options.ts';
import { batchOf, realignDocuments, StreamAligner } from '../pipeline.ts';
import { readInputs } from '../read/read-inputs.ts';
import { alignerFor, settleAround } from '../review/placing.ts';
import { applyEdits } from '../review/record-edits.ts';
import { checked, flagged, linesOf } from '../testing/checked.ts';

const [ours, yours] = [(n: number) => `K${5100 + 7 * n}`, (n: number) => `P${8300 + 11 * n}`];
const note = (n: number, job: string | null = yours(n), title = 'Packing slip') => ({
  text: `${title}\nOur mark: ${ours(n)}\nYour mark: ${yours(n)}\nPallets: ${n + 12}\n`,
  record: { job, pallets: n + 12 },
});
const notes = (count: number, from = 10) => Array.from({ length: count }, (_, n) => note(from + n));
const departures = (documents: readonly ReviewDocument[]) =>
  documents.flatMap((one, at) => Object.values(flagged(one, 'unusual-label')).map((value) => [at, value]));

describe('the usual label', () => {
  it('shows a departure and an omission, also in the first documents', async () => {
    const documents = await checked([note(0, ours(0)), note(1, null), ...notes(6)]);
    expect(departures(documents)).toEqual([[0, yours(0)]]);
    expect(documents.flatMap(({ omissions = [] }) => omissions)).toMatchObject([
      { path: '/job', value: yours(1) },
    ]);
  });

  it('is learned for each layout', async () => {
    const receipts = [0, 1, 2].map((n) => note(n, ours(n), 'Goods received'));
    expect(departures(await checked([...notes(12), ...receipts]))).toEqual([]);
  });

  it('is none where the documents differ', async () => {
    expect(departures(await checked([...notes(4), ...[0, 1, 2].map((n) => note(n, ours(n)))]))).toEqual([]);
  });

  it('may be the header of a column', async () => {
    const sheet = (n: number, offset = 0) => ({
      text: `| Part | Out | In |\n|---|---|---|\n| Bolt | ${100 + n} | ${200 + n} |\n| Nut | ${300 + n} | ${400 + n} |\n`,
      record: {
        parts: [
          { part: 'Bolt', moved: 100 + n + offset },
          { part: 'Nut', moved: 300 + n + offset },
        ],
      },
    });
    expect(departures(await checked([sheet(1), sheet(2), sheet(3, 100), sheet(4), sheet(5)]))).toEqual([
      [2, 103],
      [2, 303],
    ]);
  });
});

describe('one batch is judged alike', () => {
  const batch = [note(0, ours(0)), ...notes(SAMPLE.documents + 5), note(1, ours(1))];

  it('whole and as a stream, which holds only its first documents', async () => {
    const { documents: drafts } = await readInputs([{ name: 'batch.jsonl', content: linesOf(batch) }]);
    const aligner = new StreamAligner(options, { tell() {} });
    const steps = drafts.map((document) => aligner.align({ document }));
    expect(steps.slice(SAMPLE.documents - 2, SAMPLE.documents + 1).map(({ length }) => length)).toEqual([
      0,
      SAMPLE.documents,
      1,
    ]);
    expect(steps.flat()).toEqual(await checked(batch));
    expect(departures(steps.flat()).map(([at]) => at)).toEqual([0, batch.length - 1]);
  });

  it('after realigning and settling', async () => {
    const documents = await checked(batch.slice(0, 8));
    expect(realignDocuments(documents, options).documents).toEqual(documents);
    const engine = { aligner: alignerFor(documents[0]!), options, batch: batchOf(documents) };
    expect(settleAround(documents[0]!, [1], engine)).toEqual(documents[0]);
  });
});

it('a live stream holds nothing, and learns as it goes', async () => {
  const content = linesOf([...notes(4), note(1, ours(1))]);
  const aligner = new StreamAligner(options, { tell() {} }, { isLive: true });
  const steps = (await readInputs([{ name: 'pipe', content }])).documents.map((document) =>
    aligner.align({ document }),
  );
  expect(steps.map(({ length }) => length)).toEqual([1, 1, 1, 1, 1]);
  expect(departures(steps.flat())).toEqual([[4, yours(1)]]);
});

describe('after a correction, the same mistake is found', () => {
  async function offers(batch: object[], path: string, value: string) {
    const documents = await checked(batch);
    const corrected = documents.with(0, applyEdits(documents[0]!, [{ op: 'set', path, value }]));
    return sameMistake({ documents: corrected, options }, 0, path).map(({ document, edits }) => [
      document,
      applyEdits(documents[document]!, edits).extractions.find((one) => one.path === path)?.correctedValue,
    ]);
  }

  it('under the same wrong label', async () => {
    const batch = [note(0, ours(0)), note(1), note(2, ours(2)), note(3, null)];
    expect(await offers(batch, '/job', yours(0))).toEqual([[2, yours(2)]]);
  });

  it('where the field is empty too', async () => {
    expect(await offers([note(0, null), note(1, ours(1)), note(2, null)], '/job', yours(0))).toEqual([
      [2, yours(2)],
    ]);
  });

  const plain = (job) => ({ text: 'Nothing is labelled here.', record: { job } });

  it('where the same string was given, and nowhere else', async () => {
    const batch = ['Acme', 'Bolt', 'Acme'].map(plain);
    expect(await offers(batch, '/job', 'Acme Ltd')).toEqual([[2, 'Acme Ltd']]);
  });

  it('not where the source bears the same string out, or has a third', async () => {
    const rows = [
      'Glucose 126 mg/dL',
      'Urea 18 mg/dL',
      'Salt 9 mg/dL',
      'Iron 71 ug/kg',
      'CRP 3.1 g/l',
      'Zinc 1.4 g/l',
    ];
    const text = ['Test Result Units', ...rows].join('\n').replaceAll(' ', '\t');
    const results = rows
      .map((row) => row.split(' '))
      .map(([test, result]) => ({ test, result: Number(result), units: 'mg/dL' }));
    const [document] = await checked([{ text, record: { results } }]);
    const documents = [applyEdits(document, [{ op: 'set', path: '/results/4/units', value: 'g/l' }])];
    expect(sameMistake({ documents, options }, 0, '/results/4/units')).toMatchObject([
      { path: '/results/5/units' },
    ]);
  });

  it('nowhere after a mistyped figure', async () => {
    expect(await offers([12, 12].map(plain), '/job', 21)).toEqual([]);
  });

  it('under a label whose value was cleared', async () => {
    expect(await offers([note(0, ours(0)), note(1), note(2, ours(2))], '/job', null)).toEqual([[2, null]]);
  });

  it('in an absent field, but not where a person has decided or dismissed', async () => {
    const absent = (n) => ({ ...note(n), record: { pallets: n + 12 } });
    const documents = await checked([note(0, null), absent(1), absent(2), note(3, null), note(4, 'n/a')]);
    const dismissed = (document) => ({ ...document, omissions: [{ path: '/job', decision: 'rejected' }] });
    const set = (document, value) => applyEdits(document, [{ op: 'set', path: '/job', value }]);
    const [first, second, third, fourth, fifth] = documents;
    const reviewed = [set(first, yours(0)), second, dismissed(third), dismissed(fourth), set(fifth, null)];
    const start = second.text.indexOf(yours(1));
    expect(sameMistake({ documents: reviewed, options }, 0, '/job')).toMatchObject([
      { document: 1, edits: [{ op: 'insert', value: yours(1), spans: { '': { start } } }] },
    ]);
  });

  it('not in a date whose month is spelled out', async () => {
    const batch = [
      { text: 'Sent 03/04/2031', record: { on: '2031-04-03' } },
      { text: 'Sent 5 June 2031', record: { on: '2031-06-05' } },
    ];
    expect(await offers(batch, '/on', '2031-03-04')).toEqual([]);
  });

  it('where day and month were read the same way round', async () => {
    const dated = (printed: string, on: string) => ({ text: `Sent ${printed}`, record: { on } });
    const batch = [
      dated('03/04/2031', '2031-03-04'),
      dated('05/06/2031', '2031-05-06'),
      dated('07/08/2031', '2031-08-07'),
    ];
    expect(await offers(batch, '/on', '2031-04-03')).toEqual([[1, '2031-06-05']]);
  });
});

describe('the usual words', () => {
  const STATES = ['Ohio', 'Utah', 'Texas', 'Maine', 'Idaho', 'Oregon'];
  const CLAUSES = [
    'This deal is governed by the laws of',
    'The parties choose the laws of',
    'It shall be construed and governed as in',
  ];
  const FILLER = 'Each side shall keep what the other side tells it to itself. '.repeat(40);
  const deal = (n, venue = STATES[n % 6], clause = CLAUSES[n % 3]) => ({
    text: `Firm ${n} is registered in ${STATES[(n + 1) % 6]}. ${FILLER}${clause} ${STATES[n % 6]}. ${FILLER}`,
    record: { venue },
  });
  const deals = (count) => Array.from({ length: count }, (_, n) => deal(n + 1));

  it('show a value that was taken from another clause', async () => {
    const documents = await checked([deal(0, 'Utah'), ...deals(11)]);
    expect(departures(documents)).toEqual([[0, null]]);
    expect(documents[0].extractions[0].findings[0].evidence).toBe(
      'In most documents this field stands near “laws” or “governed” or “parties”, but “Utah” does not.',
    );
  });

  it.each([
    ['stands near its key', [deal(0, 'Ohio', 'Our venue is'), ...deals(11)]],
    ['has too few others to learn from', [deal(0, 'Utah'), ...deals(7)]],
    [
      'is of a field without firm habits',
      [deal(0, 'Utah'), deal(2, 'Ohio', 'Or'), deal(0, 'Ohio', 'See'), ...deals(9)],
    ],
  ])('spare a value that %s', async (_, batch) => {
    expect(departures(await checked(batch))).toEqual([]);
  });
});
