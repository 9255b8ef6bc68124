import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { alignerFor, settleAround } from '../review/placing.ts';
import { applyEdits, decideOmissions } from '../review/record-edits.ts';
import { doubted, judge } from './testing/judge.ts';
import { assess } from './assess.ts';

const engineFor = (document, checks) => ({ aligner: alignerFor(document), options: DEFAULT_OPTIONS, checks });
const judgedBy = (document, ...reports) =>
  assess(document, engineFor(document, [{ name: 'given', run: () => reports }]));
const plain = () =>
  judge('Berth 14, Hull. Ropes and cleats.', { berth: 14, town: 'Hull', tide: 'low', goods: [] });
const finding = { kind: 'finding', reason: 'arithmetic', evidence: 'It is odd.', on: ['/berth'] };

describe('reports', () => {
  it('give a value its reason, finding, risk and suggestion, which go when the report does', () => {
    const before = plain();
    const after = judgedBy(before, { ...finding, fix: [{ op: 'set', path: '/berth', value: 41 }] });
    expect(after.extractions[0]).toMatchObject({ reasons: ['arithmetic'], suggestedValue: 41 });
    expect(after.extractions[0].risk).toBeGreaterThan(before.extractions[0].risk);
    expect(assess(after, engineFor(after))).toEqual(before);
  });

  it('change nothing when they are the same again', () => {
    const document = judge('Total: 5.00\nCash: 9.00', { total: 9, note: 'n/a' });
    expect(assess(document, engineFor(document)).extractions).toEqual(document.extractions);
  });

  it('that are hints flag a value only together', () => {
    const hint = (signal) => ({
      kind: 'hint',
      signal,
      on: ['/berth'],
      finding: { reason: 'out-of-context', evidence: signal },
    });
    const [one, all] = [['far-from-partner'], ['far-from-partner', 'gathered', 'end-of-range']].map(
      (signals) => judgedBy(plain(), ...signals.map(hint)).extractions[0].reasons,
    );
    expect([one, all]).toEqual([[], ['out-of-context']]);
  });

  it.each(['computed', 'judgement'])('that a value is %s lift its doubts', (kind) => {
    expect(judgedBy(plain(), { kind, on: ['/tide'] }).extractions[2]).toMatchObject({
      [kind]: true,
      reasons: [],
    });
  });

  it('that a value is computed are taken back with the doubt that they lifted', () => {
    const computed = judgedBy(plain(), { kind: 'computed', on: ['/tide'] });
    expect(judgedBy(computed).extractions[2].reasons).toEqual(['not-found']);
  });

  it('come gravest first, and the gravest makes the suggestion', () => {
    const offering = (reason, value) => ({ ...finding, reason, fix: [{ op: 'set', path: '/berth', value }] });
    const [berth] = judgedBy(plain(), offering('apart', 1), offering('breaks-schema', 2)).extractions;
    expect(berth).toMatchObject({ reasons: ['breaks-schema', 'apart'], suggestedValue: 2 });
  });

  it('suggest nothing from a fix of another value', () => {
    const fix = [{ op: 'set', path: '/town', value: 'York' }];
    expect(judgedBy(plain(), { ...finding, fix }).extractions[0].suggestedValue).toBeUndefined();
  });

  it('replace an earlier finding that differs only in its words', () => {
    const [berth] = judgedBy(judgedBy(plain(), finding), { ...finding, evidence: 'It is even.' }).extractions;
    expect(berth.findings).toEqual([{ reason: 'arithmetic', evidence: 'It is even.' }]);
  });

  it('that a value stands apart go when the report does', () => {
    const apart = judgedBy(plain(), { ...finding, reason: 'apart' });
    expect(judgedBy(apart).extractions[0].reasons).toEqual([]);
  });

  it('that a value is a judgement lift no finding, no conflict and no doubt about its quote', () => {
    const judged = (fields, ...more) => {
      const extractions = [{ ...plain().extractions[0], ...fields }];
      return judgedBy({ ...plain(), extractions }, { kind: 'judgement', on: ['/berth'] }, ...more)
        .extractions[0];
    };
    expect(judged({}, finding).reasons).toEqual(['arithmetic']);
    expect(judged({ reasons: ['ambiguous', 'conflict'] })).toMatchObject({ reasons: ['conflict'], start: 6 });
    const quote = { extractionText: 'Birth 14', status: 'fuzzy', reasons: ['inexact', 'value-differs'] };
    expect(judged(quote)).toMatchObject({ reasons: ['inexact'], start: 6 });
    expect(judged({ status: 'manual', reasons: ['value-differs'] })).toMatchObject({ reasons: [], start: 6 });
    expect(judged({ status: 'fuzzy', reasons: ['inexact'] })).toMatchObject({ reasons: [], start: null });
  });

  it('that a value is a judgement stay as they were saved, until the fields are named anew', () => {
    const saved = judge('Berth 14', { berth: 14, tide: 'low' }, { judgementFields: ['tide'] });
    expect(doubted(assess(saved, engineFor(saved)))).toEqual([]);
    const options = { ...DEFAULT_OPTIONS, judgementFields: [] };
    expect(doubted(assess(saved, { ...engineFor(saved), options }))).toEqual(['/tide']);
  });

  it('give a value that was decided before any check a risk, and nothing else', () => {
    const { risk: _risk, ...berth } = { ...plain().extractions[0], decision: 'accepted' };
    const { extractions } = judgedBy({ ...plain(), extractions: [berth] }, finding);
    expect(extractions).toEqual([{ ...berth, risk: expect.any(Number) }]);
  });

  it('leave alone what a person has decided on', () => {
    const document = applyEdits(plain(), [{ op: 'set', path: '/berth', value: 15 }]);
    expect(judgedBy(document, finding).extractions[0]).toBe(document.extractions[0]);
  });

  it('of a check that lacks its schema stay as they were saved', () => {
    const schema = { type: 'object', properties: { berth: { type: 'number', maximum: 9 } } };
    const saved = judge('Berth 14', { berth: 14 }, { schema });
    expect(assess(saved, engineFor(saved)).extractions[0].reasons).toEqual(['breaks-schema']);
  });
});

it('a placeholder is no doubt', () => {
  expect(doubted(judge('Oxford shoe, black', { colour: 'black', material: 'n/a' }))).toEqual([]);
});

it('a mended value lifts the flags that it caused', () => {
  const text = 'ROPE\n 5 x 12.00 60.00\nPAINT\n 3 x 95.00 285.00';
  const items = [
    { name: 'ROPE', count: 12, price: 12 },
    { name: 'PAINT', count: 3, price: 95 },
  ];
  const document = judge(text, items);
  expect(doubted(document)).toEqual(['/0/count', '/0/price']);
  const mended = applyEdits(document, [
    { op: 'set', path: '/0/count', value: 5, span: { start: 6, end: 7 } },
  ]);
  expect(settleAround(mended, [1], engineFor(mended)).extractions[2].reasons).toEqual([]);
});

it('a value is riskier when others of its field are in doubt', () => {
  const text = 'oar\t11\t71\nmast\t12\t72\nsail\t13\t73';
  const rows = [
    { part: 'oar', a: 99, b: 71 },
    { part: 'mast', a: 12, b: 72 },
    { part: 'sail', a: 13, b: 73 },
  ];
  const [a, b] = judge(text, rows).extractions.slice(4, 6);
  expect(a.risk).toBeGreaterThan(b.risk);
});

describe('omissions', () => {
  const missing = (value, start, end, evidence = 'It is printed.') => ({
    kind: 'omission',
    path: '/goods/-',
    value,
    start,
    end,
    evidence,
  });
  const [ropes, cleats] = [missing('Ropes', 16, 21), missing('cleats', 26, 32)];
  const listed = ({ omissions }) => omissions.map(({ id, value, decision }) => [id, value, decision]);

  it('are merged by place or by value, in the source’s order', () => {
    const document = judgedBy(plain(), missing('cleats', null, null), cleats, ropes, missing('Rope', 16, 20));
    expect(listed(document)).toEqual([
      [1, 'Ropes', null],
      [0, 'cleats', null],
    ]);
  });

  it('keep their ids, and go when no check reports them', () => {
    expect(listed(judgedBy(judgedBy(plain(), ropes, cleats), cleats))).toEqual([[1, 'cleats', null]]);
  });

  it('that only touch, or that are equal at two places, are two', () => {
    const touching = judgedBy(plain(), ropes, missing('before', 14, 16), missing('after', 21, 25));
    expect(touching.omissions).toHaveLength(3);
    expect(judgedBy(plain(), ropes, missing('Ropes', 26, 32)).omissions).toHaveLength(2);
  });

  it('of one field are one, whatever each offers, and a second may add its evidence', () => {
    const [first, second] = [ropes, { ...cleats, evidence: 'It adds up.' }].map((one) => ({
      ...one,
      path: '/cargo',
    }));
    const evidenceOf = (...reports) =>
      judgedBy(plain(), ...reports).omissions.map(({ evidence }) => evidence);
    expect(evidenceOf(first, second)).toEqual(['It is printed.']);
    expect(evidenceOf(first, { ...second, addsEvidence: true })).toEqual(['It is printed. It adds up.']);
  });

  it('still offer another printed value for a field that a person has emptied', () => {
    const emptied = applyEdits(plain(), [{ op: 'set', path: '/town', value: null }]);
    expect(listed(judgedBy(emptied, { ...ropes, path: '/town' }))).toEqual([[0, 'Ropes', null]]);
  });

  it('do not come back once they are dismissed', () => {
    const dismissed = decideOmissions(judgedBy(plain(), ropes), new Set([0]), 'rejected');
    expect(listed(judgedBy(dismissed, missing('Ropes and', 16, 25)))).toEqual([[0, 'Ropes', 'rejected']]);
  });

  it('are not reported under a removed node, or for a value that a person has emptied', () => {
    const edits = [
      { op: 'remove', path: '/goods' },
      { op: 'set', path: '/town', value: null },
    ];
    const town = { ...missing('Hull', 10, 14), path: '/town' };
    expect(judgedBy(applyEdits(plain(), edits), ropes, town).omissions).toBeUndefined();
  });
});

it('a rejected value is offered its label’s, unless that is the one that was on offer', () => {
  const rejecting = (change) => {
    const document = judge('Freight: $45.00\nTotal: $1,459.79', { freight: 54, total: 1459.79 });
    const freight = { ...document.extractions[0], decision: 'rejected', ...change };
    const rejected = { ...document, extractions: document.extractions.with(0, freight) };
    return assess(rejected, { aligner: alignerFor(document), options: DEFAULT_OPTIONS }).omissions;
  };
  expect(rejecting()).toBe(undefined);
  expect(rejecting({ start: null, end: null, suggestedValue: undefined })).toMatchObject([{ value: 45 }]);
});
