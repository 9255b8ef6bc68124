import { describe, expect, it } from 'vitest';
import { folderWith, jsonLines, spanlight } from './testing/command.ts';

const TEXT = 'Ada took aspirin in Paris';
const quote = (extraction_class, extraction_text) => ({ extraction_class, extraction_text });
const OURS = jsonLines({
  document_id: 'note',
  text: TEXT,
  extractions: [
    quote('name', 'Ada'),
    quote('drug', 'aspirin'),
    quote('name', 'in Paris'),
    quote('drug', 'zebra'),
  ],
});
const report = (...flags) => spanlight(['report', '-', ...flags], OURS);

it('has exactly the fields that other programs rely on', async () => {
  const grounding = (exact, none) => ({
    total: exact + none,
    rejected: 0,
    grounded: exact / (exact + none),
    by_status: { exact, fuzzy: 0, partial: 0, none, manual: 0 },
  });
  const breakdown = (found, lost) => ({
    total: found + lost,
    borne_out: found,
    in_doubt: lost,
    wrong: 0,
    missing: 0,
    unchecked: 0,
    causes: { printed: found, ...(lost > 0 && { 'not-found': lost }) },
  });
  expect(JSON.parse((await report('--json')).out)).toEqual({
    verdict: {
      ...breakdown(3, 1),
      by_field: { name: breakdown(2, 0), drug: breakdown(1, 1) },
    },
    omissions: { open: 0, added: 0, dismissed: 0 },
    left_out: [],
    model: {
      total: 4,
      grounded: 3 / 4,
      by_field: { name: { total: 2, grounded: 1 }, drug: { total: 2, grounded: 1 / 2 } },
    },
    documents: 1,
    ...grounding(3, 1),
    by_class: { name: grounding(2, 0), drug: grounding(1, 1) },
    needs_review: 1,
    reasons: { 'not-found': 1 },
    unplaced: [{ text: 'zebra', count: 1 }],
    clusters: [],
    worst_documents: [],
    review: { accepted: 0, moved: 0, corrected: 0, rejected: 0, added: 0, precision: null, recall: null },
    corrections: [],
    audit: { checked: 0, wrong: 0, upper_bound: 1 },
  });
});

it('prints tables, in which no quote can steer the terminal', async () => {
  expect((await report()).out).toMatch(
    /^75% grounded: 3 of 4 in 1 document, 1 to review\n[^]*drug +1 of 2 +50%/,
  );
  const { out } = await spanlight(['report', '-'], jsonLines({ text: 'a', extractions: ['zebra\u001b[2J'] }));
  expect(out).toContain('zebra [2J');
});

it('fails below the threshold, and still prints', async () => {
  expect((await report('--min-grounded', '75')).code).toBe(0);
  expect(await report('--min-grounded', '75.1')).toEqual({
    code: 1,
    out: expect.stringContaining('75% grounded'),
    err: 'Grounded: 75% (3 of 4), below the 75.1% asked for.\n',
  });
  const nothing = jsonLines({ text: 'a', extractions: [] });
  expect((await spanlight(['report', '-', '--min-grounded', '1'], nothing)).code).toBe(1);
});

describe('--against', () => {
  const gold = [quote('name', 'Ada'), quote('name', 'Paris')];

  it.each([
    ['whole documents', jsonLines({ document_id: 'other', text: TEXT, extractions: gold })],
    ['bare extractions', JSON.stringify(gold)],
  ])('takes %s', async (_, content) => {
    const { path } = folderWith({ 'gold.json': content });
    const { code, out, err } = await report('--against', path('gold.json'), '--json');
    expect([code, err]).toEqual([0, '']);
    expect(JSON.parse(out).comparison).toEqual({
      documents: 1,
      ours: 4,
      theirs: 2,
      exact: { matched: 1, precision: 1 / 4, recall: 1 / 2, f1: 1 / 3 },
      overlap: { matched: 2, precision: 1 / 2, recall: 1, f1: 2 / 3 },
      by_class: {
        name: expect.objectContaining({ ours: 2, theirs: 2 }),
        drug: expect.objectContaining({ theirs: 0 }),
      },
      classes_ignored: false,
      uncompared: [],
    });
    expect((await report('--against', path('gold.json'))).out).toMatch(
      /Overlapping spans[^]*all +4 +2 +2 +50% +100% +66.7%/,
    );
  });

  it('fails rather than compare offsets in another text', async () => {
    const { path } = folderWith({
      gold: jsonLines({ document_id: 'note', text: `${TEXT}.`, extractions: gold }),
    });
    expect(await report('--against', path('gold'))).toMatchObject({
      code: 1,
      err: expect.stringContaining('note was not compared: its text differs'),
    });
  });
});

describe('the gate', () => {
  const documents = (...records) =>
    jsonLines(
      ...records.map((record, at) => ({
        document_id: `d${at}`,
        text: `Visit ${at}: Ada took 20 mg of aspirin.`,
        record,
      })),
    );
  const RIGHT = { patient: 'Ada', dose: 20, drug: 'aspirin', urgent: false };
  const FILES = {
    'gold.jsonl': documents(RIGHT, RIGHT, RIGHT),
    'two.jsonl': documents(RIGHT, RIGHT),
    'nulls.jsonl': documents(
      { patient: 'Ada', dose: null, drug: null },
      { patient: null, dose: null, drug: null },
    ),
    'old.jsonl': documents({ ...RIGHT, dose: 200 }),
    'new.jsonl': documents(RIGHT, { ...RIGHT, urgent: true }),
    'elsewhere.jsonl': jsonLines({ text: 'Bo', record: RIGHT }),
  };
  const path = (name) => folderWith(FILES).path(name);
  const gate = (run, ...flags) => spanlight(['report', path(run), '--against', path('gold.jsonl'), ...flags]);

  it('fails a run of nulls, which is fully grounded', async () => {
    expect((await gate('nulls.jsonl', '--min-grounded', '100')).code).toBe(0);
    expect(await gate('nulls.jsonl', '--min-f1', '90')).toMatchObject({
      code: 1,
      err: expect.stringContaining(
        'F1: 22.2%, below the 90% asked for. 1 value is right, 0 wrong, 7 missed and 0 extra.',
      ),
    });
  });

  it('passes at the threshold, but not while the run lacks a document of the gold', async () => {
    const against = (gold, least) =>
      spanlight(['report', path('new.jsonl'), '--against', path(gold), '--min-f1', least]);
    expect([(await against('two.jsonl', '87.5')).code, (await against('two.jsonl', '87.6')).code]).toEqual([
      0, 1,
    ]);
    expect(await against('gold.jsonl', '50')).toMatchObject({
      code: 1,
      err: expect.stringContaining('the run lacks 1 document of the gold'),
    });
  });

  it('names what it could not pair, and goes on', async () => {
    const { code, out, err } = await gate('new.jsonl', '--baseline', path('old.jsonl'), '--json');
    expect([code, err]).toEqual([0, 'd2 was not compared: only the other set has it.\nd1 is not in old.\n']);
    expect(JSON.parse(out).comparison).toMatchObject({
      fixed: [{ document_id: 'd0', path: '/dose', value: 20, gold: 20 }],
      regressed: [],
    });
  });

  it('does not pass in silence without gold, or with a baseline of other documents', async () => {
    expect(await report('--min-f1', '1')).toMatchObject({
      code: 2,
      err: expect.stringContaining('needs --against'),
    });
    expect((await gate('new.jsonl', '--baseline', path('elsewhere.jsonl'))).code).toBe(1);
  });

  it('scores bare records that are named after their sources, whatever their items are called', async () => {
    const folder = folderWith({
      'a.txt': 'Tea 4.50\nCake 6.00',
      'a.json': '[{"name": "Tea", "price": 6}, {"name": "Cake", "price": 6}]',
      'gold/a.json': '[{"name": "Cake", "price": 6}, {"name": "Tea", "price": 4.5}]',
    });
    const { out } = await spanlight([
      'report',
      folder.path('a.json'),
      '--source',
      folder.path('a.txt'),
      '--against',
      folder.path('gold'),
      '--json',
    ]);
    expect(JSON.parse(out).comparison.values).toMatchObject({ right: 3, wrong: 1, missed: 0, extra: 0 });
    const piped = [
      'report',
      '-',
      '--source',
      folder.path('a.txt'),
      '--against',
      folder.path('gold/a.json'),
      '--min-f1',
      '80',
    ];
    expect((await spanlight(piped, '[{"name": "Tea", "price": 4.5}]')).err).toContain('F1: 66.7%');
  });

  it('takes gold that names its documents instead of holding their text', async () => {
    const gold = jsonLines({ document_id: 'd0', record: RIGHT }, { document_id: 'd1', record: RIGHT });
    const { out } = await spanlight([
      'report',
      path('new.jsonl'),
      '--against',
      folderWith({ gold }).path('gold'),
      '--json',
    ]);
    expect(JSON.parse(out).comparison).toMatchObject({
      values: { right: 7, wrong: 1, missed: 0, extra: 0, by_field: { urgent: { wrong: 1 } } },
      gold: { values: 8 },
    });
  });

  it('tests the exact spans of quotes, which have no values', async () => {
    const gold = folderWith({ gold: JSON.stringify([quote('name', 'Ada'), quote('name', 'Paris')]) }).path(
      'gold',
    );
    expect((await report('--against', gold, '--min-f1', '33')).code).toBe(0);
    expect((await report('--against', gold, '--min-f1', '34')).err).toContain('F1 of exact spans: 33.3%');
  });
});
