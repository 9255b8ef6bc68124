import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareRecords, replyTree, reviewedTree } from '../../compare/records.ts';
import { alignFiles } from '../../library/files.ts';
import { reportDocuments } from '../../library/report.ts';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { realignDocuments } from '../../pipeline.ts';
import { buildReport } from '../report/report.ts';
import { addRun } from './add-run.ts';
import { f1Interval, leadInterval } from './bootstrap.ts';
import { differencesFrom, settle } from './differences.ts';
import { removeRun, renameRun, runsIn, withLeftOut } from './run-edits.ts';
import { stepsOf } from './run-table.ts';
import { describeGold, describeRuns } from './wording.ts';

const TEXT = `Acme, Inc.  Paid in full.
Cleats          2     9.00
Labour          8   760.00
Mooring line   30    63.00
Fenders         4    72.00
Total               904.00`;
const line = (item, qty, sum) => ({ item, qty, sum });
const [CLEATS, LABOUR, MOORING, FENDERS] = [
  line('Cleats', 2, 9),
  line('Labour', 8, 760),
  line('Mooring line', 30, 63),
  line('Fenders', 4, 72),
];
const GOLD = {
  vendor: 'Acme, Inc.',
  paid: true,
  due: null,
  total: 904,
  lines: [CLEATS, LABOUR, MOORING, FENDERS],
};
/** Reordered, with two values in other words, two wrong, a null, a dropped row, an invented date and an invented row. */
const RUN = {
  vendor: 'ACME Inc',
  paid: false,
  due: '2024-04-01',
  total: '$904.00',
  lines: [FENDERS, line('Labour', 8, 670), line('Cleats', null, 9), line('Anchor', null, 500)],
};
const BASELINE = { ...GOLD, total: 94, lines: [CLEATS, LABOUR, MOORING, line('Tip', null, 5)] };

async function read(...records) {
  const lines = records.map((record, at) =>
    JSON.stringify({ document_id: `d${at}`, text: `${TEXT}\nPage ${at}`, record }),
  );
  return (await alignFiles([{ name: 'run.jsonl', content: lines.join('\n') }], { as: 'record' })).documents;
}

async function withRun(documents, name, records, asGold = false) {
  const added = addRun(documents, { name, documents: await read(...records) }, asGold);
  return realignDocuments(added.documents, DEFAULT_OPTIONS).documents;
}

function settled(document, sideOf) {
  const [run] = document.runs;
  differencesFrom(document, run).forEach((_, at) => {
    const difference = differencesFrom(document, run)[at];
    document = settle(document, difference, sideOf(difference, at), new Map());
  });
  return document;
}

const mistakesIn = (document, record) =>
  compareRecords(reviewedTree(document), replyTree(JSON.stringify(record))).leaves.filter(
    ({ outcome }) => outcome !== 'right',
  );

describe('against gold', () => {
  it('equals a count by hand', async () => {
    const { comparison } = await reportDocuments(await read(RUN), { against: await read(GOLD) });
    expect(comparison.values).toMatchObject({
      right: 9,
      wrong: 2,
      missed: 4,
      extra: 3,
      precision: 9 / 14,
      recall: 9 / 15,
      f1: 18 / 29,
    });
    const counts = Object.entries(comparison.values.by_field).map(([field, one]) => [
      field,
      one.right,
      one.wrong,
      one.missed,
      one.extra,
    ]);
    expect(counts).toEqual([
      ['lines[].sum', 2, 1, 1, 1],
      ['lines[].item', 3, 0, 1, 1],
      ['lines[].qty', 2, 0, 2, 0],
      ['paid', 0, 1, 0, 0],
      ['due', 0, 0, 0, 1],
      ['vendor', 1, 0, 0, 0],
      ['total', 1, 0, 0, 0],
    ]);
    expect(comparison.gold).toEqual({ documents: 1, values: 15, confirmed: 0 });
  });

  it('lists what was fixed and what regressed since a baseline', async () => {
    const { comparison } = await reportDocuments(await read(RUN), {
      against: await read(GOLD),
      baseline: await read(BASELINE),
    });
    const listed = (changes) => changes.map(({ path, value, gold }) => `${path} ${value} ${gold}`).sort();
    expect(listed(comparison.fixed)).toEqual([
      '/lines/0/item Fenders Fenders',
      '/lines/0/qty 4 4',
      '/lines/0/sum 72 72',
      '/lines/3/item null null',
      '/lines/3/sum null null',
      '/total $904.00 904',
    ]);
    expect(listed(comparison.regressed)).toEqual([
      '/due 2024-04-01 null',
      '/lines/1/sum 670 760',
      '/lines/2/item null Mooring line',
      '/lines/2/qty null 2',
      '/lines/2/qty null 30',
      '/lines/2/sum null 63',
      '/lines/3/item Anchor null',
      '/lines/3/sum 500 null',
      '/paid false true',
    ]);
  });

  it('applies a review’s corrections, and says how much of it a person confirmed', async () => {
    const [document] = await withRun(await read(BASELINE), 'right', [GOLD]);
    const { comparison } = await reportDocuments(await read(GOLD), {
      against: [settled(document, () => 'run')],
    });
    expect(comparison.values).toMatchObject({ right: 15, f1: 1 });
    expect(comparison.gold).toMatchObject({ values: 15, confirmed: 4 });
  });

  it('gives the table and the steps the same figures, and leaves out documents without gold', async () => {
    const documents = await withRun(
      await withRun(await read(BASELINE, RUN), 'new', [RUN, GOLD]),
      'truth',
      [GOLD],
      true,
    );
    const { runs } = buildReport(documents);
    expect(runs.runs).toMatchObject([
      { name: 'This run', documents: 1, right: 11, wrong: 1, missed: 3, extra: 2 },
      { name: 'new', documents: 1, right: 9, wrong: 2, missed: 4, extra: 3, fixed: 6, regressed: 9 },
    ]);
    expect(
      stepsOf(documents, { run: 'new', field: 'lines[].sum' }).map(({ kind, path, effect }) => [
        kind,
        path,
        effect,
      ]),
    ).toEqual([
      ['value', '/lines/1/sum', 'regressed'],
      ['extra', '/lines/2', 'regressed'],
      ['extra', '/lines/3', 'fixed'],
      ['missed', '/lines/-', 'fixed'],
      ['missed', '/lines/-', 'regressed'],
    ]);
  });
});

describe('without gold', () => {
  it('scores nothing until something is settled, and then only what is', async () => {
    const [document] = await withRun(await read(RUN), 'other', [GOLD]);
    expect(buildReport([document]).runs).toMatchObject({
      isScored: false,
      disagreements: 6,
      open: 6,
      lead: null,
    });
    const wrongSum = differencesFrom(document, document.runs[0]).find(({ other }) => other === 760);
    const { runs } = buildReport([settle(document, wrongSum, 'run', new Map())]);
    expect(runs).toMatchObject({
      open: 5,
      runs: [
        { right: 9, wrong: 1, missed: 0, extra: 0 },
        { right: 10, wrong: 0, missed: 0, extra: 0, fixed: 1 },
      ],
    });
    expect(describeGold(runs.gold, runs.open)).toMatch(/confirmed 1 of .* 5 disagreements are not settled/);
  });

  it('makes the gold as the disagreements are settled', async () => {
    const [document] = await withRun(await read(RUN), 'other', [GOLD]);
    expect(buildReport([settled(document, () => 'run')]).runs).toMatchObject({
      open: 0,
      runs: [
        { right: 9, wrong: 2, missed: 4, extra: 3 },
        { right: 15, f1: 1 },
      ],
    });
  });

  it('ends with exactly the side that was taken last, whatever was taken before', async () => {
    const pairs = [
      [RUN, GOLD],
      [GOLD, RUN],
      [BASELINE, RUN],
      [{ total: 904, lines: [] }, GOLD],
      [{ ...GOLD, vendor: 'n/a' }, GOLD],
    ];
    const documents = await withRun(
      await read(...pairs.map(([own]) => own)),
      'other',
      pairs.map(([, other]) => other),
    );
    const side = fc.constantFrom('reply', 'run');
    const sides = fc.array(side, { minLength: 10, maxLength: 10 });
    fc.assert(
      fc.property(fc.nat(pairs.length - 1), fc.array(sides, { maxLength: 2 }), side, (at, earlier, last) => {
        const before = earlier.reduce(
          (document, taken) => settled(document, (_, step) => taken[step]),
          documents[at],
        );
        const after = settled(before, () => last);
        expect(mistakesIn(after, pairs[at][last === 'run' ? 1 : 0])).toEqual([]);
        expect(after.extractions.filter(({ path }) => path === undefined)).toEqual([]);
        const [checked] = realignDocuments([after], DEFAULT_OPTIONS).documents;
        expect(differencesFrom(checked, checked.runs[0]).filter(({ isSettled }) => !isSettled)).toEqual([]);
      }),
      { seed: 22, numRuns: 60 },
    );
  });

  it('never leaves a taken value on the old value’s place', async () => {
    const [document] = await withRun(await read({ total: 904, sum: 9 }), 'other', [{ total: 905, sum: 72 }]);
    const places = new Map([['/sum', { start: TEXT.indexOf('72.00'), end: TEXT.indexOf('72.00') + 5 }]]);
    const { extractions } = differencesFrom(document, document.runs[0]).reduce(
      (held, one) => settle(held, one, 'run', places),
      document,
    );
    expect(extractions).toMatchObject([
      { correctedValue: 905, start: null },
      { correctedValue: 72, start: TEXT.indexOf('72.00') },
    ]);
  });
});

describe('which run is better', () => {
  const sentence = async (own, other) => {
    const documents = await withRun(
      await withRun(await read(...own), 'other', other),
      'gold',
      own.map(() => GOLD),
      true,
    );
    return describeRuns(buildReport(documents).runs).finding;
  };
  const times = (count, ...records) => Array.from({ length: count }, () => records).flat();
  const CANNOT_TELL = /^The data cannot tell/;

  it('is told only when the documents bear it out', async () => {
    expect(await sentence(times(6, RUN), times(6, GOLD))).toBe('“other” is better than “This run”.');
    expect(await sentence(times(5, RUN), times(5, GOLD))).toMatch(CANNOT_TELL);
    expect(await sentence([RUN, ...times(3, RUN, GOLD)], [GOLD, ...times(3, GOLD, RUN)])).toMatch(
      CANNOT_TELL,
    );
    expect(await sentence(times(6, RUN), times(6, RUN))).toMatch(CANNOT_TELL);
  });

  const counts = (wrong) => ({ right: 100 - wrong, wrong, missed: 0, extra: 0 });

  it('has about the interval that the normal approximation gives, and the same each time', () => {
    // F1 is 0.7 and 0.9 in turn: the mean is 0.8, and its standard error 0.01.
    const documents = times(50, counts(10), counts(30));
    const [low, high] = f1Interval(documents);
    expect(Math.abs(low - (0.8 - 0.0196))).toBeLessThan(0.003);
    expect(Math.abs(high - (0.8 + 0.0196))).toBeLessThan(0.003);
    expect(f1Interval(documents)).toEqual([low, high]);
  });

  it('sees a small lead in every document, however much the documents differ', () => {
    const [low, high] = leadInterval(times(5, counts(0), counts(80)), times(5, counts(1), counts(81)));
    expect(low).toBeCloseTo(0.01);
    expect(high).toBeCloseTo(0.01);
  });
});

it('renames and removes a run, with what was left out of it', async () => {
  const own = await read(RUN, RUN);
  const { documents, notes } = addRun(own, { name: 'other', documents: await read(GOLD) }, false);
  const project = withLeftOut({ documents, options: DEFAULT_OPTIONS }, 'other', notes);
  const renamed = renameRun(project, runsIn(documents)[1], 'cheap');
  expect(runsIn(renamed.documents)[1]).toEqual({ name: 'cheap', kind: 'other', documents: 1 });
  expect(renamed.leftOut).toEqual([expect.stringMatching(/^Run “cheap”: .*d1/)]);
  expect(removeRun(renamed, 'cheap')).toEqual({ documents: own, options: DEFAULT_OPTIONS });
});

it('takes an added review as gold, and carries its decisions over', async () => {
  const [document] = await withRun(await read(BASELINE), 'right', [GOLD]);
  const review = settled(document, () => 'run');
  const again = await read({ ...BASELINE, lines: BASELINE.lines.toReversed() });
  const { documents, kind } = addRun(again, { name: 'monday', documents: [review] }, false);
  expect([kind, runsIn(documents)[1].kind]).toEqual(['review', 'reused']);
  expect(mistakesIn(documents[0], GOLD)).toEqual([]);
  // The run itself is scored as the model gave it.
  expect(buildReport(documents).runs.runs).toMatchObject([{ right: 11, wrong: 1, missed: 3, extra: 2 }]);
});
