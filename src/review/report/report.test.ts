import { describe, expect, it } from 'vitest';
import { addExtraction, decide, placeAt, reclassify, unplace } from '../edits.ts';
import { applyEdits } from '../record-edits.ts';
import { correctValue, setValue } from '../value-edits.ts';
import { isGrounded } from './grounding.ts';
import { verdictText } from './sections.ts';
import { formatShare } from './wording.ts';
import { buildReport } from './report.ts';
import { at, documentOf, missing } from '../testing/placed.ts';

const TEXT = 'abcdefghi\n'.repeat(40);
const fuzzy = (...more) => ({ status: 'fuzzy', reasons: ['inexact', ...more] });
const reportOf = (...extractions) => buildReport([documentOf(TEXT, extractions)]);

describe('grounded', () => {
  it.each([
    ['exact', at(0, 1), true],
    ['exact in a doubtful place', at(0, 1, { reasons: ['ambiguous'] }), true],
    ['manual', at(0, 1, { status: 'manual' }), true],
    ['fuzzy', at(0, 1, fuzzy()), true],
    ['fuzzy with another number', at(0, 1, fuzzy('number-differs')), false],
    ['fuzzy with another negation', at(0, 1, fuzzy('negation-differs')), false],
    ['the same, accepted', at(0, 1, { ...fuzzy('number-differs'), decision: 'accepted' }), true],
    ['exact, with another value', at(0, 1, { reasons: ['value-differs'] }), false],
    ['exact, in another row', at(0, 1, { reasons: ['apart'] }), false],
    ['partial', at(0, 1, { status: 'partial' }), false],
    ['partial, accepted', at(0, 1, { status: 'partial', decision: 'accepted' }), true],
    ['accepted without a place', missing('x', { decision: 'accepted' }), false],
    ['a value that is accepted without a place', missing('x', { value: 'x', decision: 'accepted' }), true],
    ['a typed correction', missing('x', { value: 'x', correctedValue: 'y', decision: 'accepted' }), true],
    ['a judgement, even on its own words', at(0, 1, { judgement: true }), false],
    ['rejected', at(0, 1, { decision: 'rejected' }), false],
  ])('%s', (_, fields, expected) => {
    expect(isGrounded(documentOf(TEXT, [fields]).extractions[0])).toBe(expected);
  });
});

describe('buildReport', () => {
  const report = reportOf(
    at(0, 1, { extractionClass: 'drug' }),
    at(1, 2, { extractionClass: 'dose', ...fuzzy('number-differs') }),
    at(2, 3, { extractionClass: 'dose', ...fuzzy() }),
    missing('n/a', { extractionClass: 'dose' }),
    missing('none', { extractionClass: null }),
    missing('none', { extractionClass: null }),
    missing('n/a', { extractionClass: 'dose', decision: 'rejected' }),
  );

  it('leaves rejected extractions out of the share, and in the totals', () => {
    expect(report).toMatchObject({ total: 7, rejected: 1, grounded: 2, share: 2 / 6, open: 5 });
    expect(report.byStatus).toEqual({ exact: 1, fuzzy: 2, partial: 0, none: 4, manual: 0 });
  });

  it('counts by class, the largest first', () => {
    expect(report.byClass.map((one) => [one.extractionClass, one.total, one.share])).toEqual([
      ['dose', 4, 1 / 3],
      [null, 2, 0],
      ['drug', 1, 1],
    ]);
  });

  it('ranks the reasons and the unplaced strings that are not dealt with', () => {
    expect(report.reasons.map(Object.values)).toEqual([
      ['not-found', 3],
      ['inexact', 2],
      ['number-differs', 1],
    ]);
    expect(report.unplaced.map(Object.values)).toEqual([
      ['none', 2],
      ['n/a', 1],
    ]);
  });

  it('has no shares where there is nothing to count', () => {
    const empty = { share: null, stretches: [], review: { precision: null, recall: null } };
    expect(buildReport([])).toMatchObject(empty);
    expect(buildReport([documentOf('', [])])).toMatchObject(empty);
  });

  it('derives precision and recall from what was reviewed', () => {
    const manual = { status: 'manual', decision: 'accepted' };
    const { review } = reportOf(
      at(0, 1),
      at(1, 2, { decision: 'accepted' }),
      at(2, 3, { ...manual, proposed: { start: 2, end: 3, status: 'fuzzy' } }),
      at(3, 4, { ...manual, proposed: { start: null, end: null, status: 'none' } }),
      missing('x', { decision: 'rejected' }),
      at(4, 5, { ...manual, added: true }),
      at(5, 6, { ...manual, added: true }),
      at(6, 7, { ...manual, added: true, decision: 'rejected' }),
    );
    expect(review).toEqual({
      accepted: 2,
      moved: 1,
      corrected: 0,
      rejected: 1,
      added: 2,
      kept: 3,
      precision: 3 / 4,
      recall: 3 / 5,
    });
  });

  it('names the least grounded documents, and none without failures', () => {
    const { worst } = buildReport([
      documentOf(TEXT, [at(0, 1)], 'clean'),
      documentOf(TEXT, [at(0, 1), missing('x')], 'half'),
      documentOf(TEXT, [missing('x')], 'lost'),
      documentOf(TEXT, [missing('x'), missing('y')], 'more lost'),
    ]);
    expect(worst.map(({ document, id }) => [document, id])).toEqual([
      [3, 'more lost'],
      [2, 'lost'],
      [1, 'half'],
    ]);
  });
});

describe("the model's score", () => {
  const amount = (row) => ({ extractionClass: 'amount', path: `/items/${row}/amount`, value: 670 });
  const ROWS = [
    at(0, 1, amount(0)),
    at(1, 2, { ...amount(1), reasons: ['value-differs'] }),
    missing('x', amount(2)),
    at(2, 3, { extractionClass: 'name', path: '/vendor/name', value: 'c' }),
    at(3, 4, { extractionClass: 'total', path: '/3/value', value: 4 }),
  ];

  it('is given by field, whatever the row', () => {
    const { model } = reportOf(...ROWS);
    expect(model).toMatchObject({ total: 5, grounded: 3, share: 3 / 5 });
    expect(model.byField.map(({ field, grounded, total }) => [field, grounded, total])).toEqual([
      ['items[].amount', 1, 3],
      ['vendor.name', 1, 1],
      ['total', 1, 1],
    ]);
  });

  it.each([
    ['rejecting', decide('rejected')],
    ['accepting', decide('accepted')],
    ['correcting', correctValue(760)],
    ['moving', placeAt([5, 6])],
    ['taking the place away', unplace],
    ['changing the class', reclassify('other')],
  ])('is not changed by %s, nor by adding', (_, edit) => {
    const given = documentOf(TEXT, [...ROWS, at(4, 5, fuzzy()), at(4, 5, fuzzy('number-differs'))]);
    const reviewed = addExtraction({ ...given, extractions: given.extractions.map(edit) }, [7, 8], 'name');
    expect(buildReport([reviewed]).model).toEqual(buildReport([given]).model);
  });

  it('lists corrected values, and counts them against precision', () => {
    const { review, corrections } = reportOf(
      { ...ROWS[0], decision: 'accepted', correctedValue: 670 },
      { ...ROWS[1], decision: 'accepted', correctedValue: null },
    );
    expect(review).toMatchObject({ accepted: 1, corrected: 1, precision: 1 / 2 });
    expect(corrections).toMatchObject([
      { index: 1, path: '/items/1/amount', value: 670, correctedValue: null },
    ]);
  });
});

describe('the verdict', () => {
  const value = (path, given) => ({
    path,
    value: given,
    extractionText: String(given),
    extractionClass: path.split('/').at(-1),
  });
  const record = {
    name: 'a',
    city: 'b',
    sum: 7,
    tax: 8,
    net: 1,
    mood: 'glad',
    fax: 'n/a',
    paid: true,
    due: null,
    po: null,
    rank: 0,
    rows: [],
  };
  const omission = (id, path, offered, decision = null) => ({
    id,
    path,
    value: offered,
    start: 0,
    end: 1,
    evidence: '',
    decision,
  });
  const document = {
    ...documentOf(TEXT, [
      at(0, 1, value('/name', 'a')),
      at(1, 2, { ...value('/city', 'b'), reasons: ['ambiguous'] }),
      missing('7', value('/sum', 7)),
      at(2, 3, { ...value('/tax', 8), reasons: ['ambiguous', 'other-label'] }),
      missing('1', { ...value('/net', 1), reasons: [], computed: true }),
      missing('glad', { ...value('/mood', 'glad'), reasons: [], judgement: true }),
      missing('n/a', { ...value('/fax', 'n/a'), reasons: [] }),
    ]),
    record: JSON.stringify(record),
    omissions: [
      omission(0, '/po', 'x'),
      omission(1, '/rows/-', { qty: 1, each: 2, note: null }),
      omission(2, '/rows/-', { qty: 3 }, 'rejected'),
    ],
  };
  const causesOf = ({ verdict }) =>
    Object.fromEntries(verdict.causes.map(({ cause, count }) => [cause, count]));

  it('counts each value once, and those that the record lacks', () => {
    const report = buildReport([document]);
    expect(causesOf(report)).toEqual({
      printed: 2,
      computed: 1,
      'not-found': 1,
      'other-label': 1,
      omitted: 3,
      judgement: 1,
      boolean: 1,
      empty: 2,
      ignored: 1,
    });
    expect(report.omissions).toEqual({ open: 2, added: 0, dismissed: 1 });
    const { headline, state, worstFields } = verdictText(report);
    expect(headline).toBe('23.1% of 13 values are borne out. 2 are in doubt, 3 missing and 5 unchecked.');
    expect(state).toBe(
      'Still to review: 2 values and 2 omissions. For 1 value, only the place is unconfirmed.',
    );
    expect(worstFields.figures.map(({ label, note }) => `${label}: ${note}`)).toEqual([
      'sum: Not found 1',
      'tax: Under another label 1',
      'po: Left out 1',
      'rows[].qty: Left out 1',
      'rows[].each: Left out 1',
    ]);
  });

  it('calls a value wrong only if the source says otherwise, and names the check’s cause', () => {
    const swapped = {
      reasons: ['value-differs', 'swapped'],
      findings: [{ reason: 'swapped', evidence: '' }],
    };
    const rows = [at(0, 1, { ...value('/a', 1), ...swapped }), missing('2', value('/b', 2))];
    expect(buildReport([documentOf(TEXT, rows)]).verdict.causes).toEqual([
      { standing: 'wrong', cause: 'swapped', count: 1 },
      { standing: 'inDoubt', cause: 'not-found', count: 1 },
    ]);
  });

  it('leaves a judgement out of the grounded share', () => {
    expect(buildReport([document])).toMatchObject({ share: 3 / 6, model: { total: 6, grounded: 3 } });
  });

  it('takes a filled cell as added, and a changed boolean as corrected', () => {
    const inserted = applyEdits(document, [{ op: 'insert', path: '/rows/-', value: { qty: 5 } }]);
    const changes = { '/due': 'May', '/fax': '555', '/paid': false, '/sum': 9, '/rows/0/qty': 6 };
    const report = buildReport([
      Object.entries(changes).reduce((held, change) => setValue(held, ...change), inserted),
    ]);
    expect(report.review).toMatchObject({ added: 3, corrected: 2 });
    expect(causesOf(report)).toMatchObject({ added: 3, corrected: 2 });
    expect(report.unplaced).toEqual([{ text: '1', count: 1 }]);
  });
});

describe('clusters', () => {
  const oneALine = (fails) =>
    Array.from({ length: 40 }, (_, line) => (fails(line) ? missing('x') : at(line * 10, line * 10 + 3)));

  it('puts unplaced extractions beside their neighbours in the list', () => {
    const { clusters, stretches } = reportOf(...oneALine((line) => [2, 22, 23, 25].includes(line)));
    expect(stretches.map(({ failures }) => failures)).toEqual([[2], [], [22, 23, 25], []]);
    expect(clusters).toEqual([
      {
        document: 0,
        id: 'note',
        start: 200,
        end: 300,
        firstLine: 21,
        lastLine: 30,
        total: 10,
        failures: [22, 23, 25],
      },
    ]);
  });

  it('joins neighbouring stretches', () => {
    const { clusters } = reportOf(...oneALine((line) => line > 20 && line % 10 > 5));
    expect(clusters).toMatchObject([{ start: 200, end: 400, total: 20 }]);
  });

  it('finds none where failures are spread evenly', () => {
    expect(reportOf(...oneALine((line) => line % 2 === 1)).clusters).toEqual([]);
  });
});

it('never rounds a share to all or nothing', () => {
  expect([0, 0.00001, 0.5, 2 / 3, 0.99999, 1, null].map(formatShare).join(' ')).toBe(
    '0% 0.1% 50% 66.7% 99.9% 100% –',
  );
});
