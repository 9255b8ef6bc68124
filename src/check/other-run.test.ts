import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { alignerFor } from '../review/placing.ts';
import { judgeAt, setNoteAt, setValue } from '../review/value-edits.ts';
import { assess } from './assess.ts';
import { doubted, judge } from './testing/judge.ts';

const TEXT =
  'From Hull to Goole, and back to Goole.\n\nWe took 12 of rope\n\nand 12 of tar,\n\nall in 75 crates.';
const again = (document) => assess(document, { aligner: alignerFor(document), options: DEFAULT_OPTIONS });
const withRun = (document, other, more) =>
  again({ ...document, runs: [{ name: 'other', record: JSON.stringify(other), ...more }] });
const against = (own, other, more) => withRun(judge(TEXT, own), other, more);
const spanOf = (words, from = 0) => {
  const start = TEXT.indexOf(words, from);
  return { start, end: start + words.length };
};
const riskIn = ({ extractions }) => extractions[0].risk;

describe('another run', () => {
  it('that agrees lowers the risk, and asks nothing', () => {
    const document = against({ a: 'Hull', b: null, c: true }, { a: 'HULL', b: 'n/a', c: true });
    expect([doubted(document), document.omissions]).toEqual([[], undefined]);
    expect(riskIn(document)).toBeLessThan(riskIn(judge(TEXT, { a: 'Hull' })));
  });

  it('that differs flags the value, and offers its own at the nearest place', () => {
    const document = against({ a: 'Hull' }, { a: 'Goole' });
    const fix = [{ op: 'set', path: '/a', value: 'Goole', span: spanOf('Goole') }];
    expect(document.extractions[0].findings).toMatchObject([{ reason: 'runs-differ', fix }]);
    expect(document.omissions).toBeUndefined();
    expect(against({ a: 'rope' }, { a: 'Goole' }).extractions[0].findings[0].span).toEqual(
      spanOf('Goole', 20),
    );
  });

  it('has its value suggested only if the source prints that and not ours', () => {
    const suggested = (a, other) => against({ a }, { a: other }).extractions[0].suggestedValue;
    expect([suggested('York', 'Hull'), suggested('Hull', 'Goole'), suggested('York', 'Leeds')]).toEqual([
      'Hull',
      undefined,
      undefined,
    ]);
  });

  it('flags a field that it left empty, but only raises the risk of an item that it lacks', () => {
    expect(doubted(against({ a: 'Hull' }, { a: null }))).toEqual(['/a']);
    const document = against(['Hull', 'rope'], ['rope']);
    expect(doubted(document)).toEqual([]);
    expect(riskIn(document)).toBeGreaterThan(riskIn(judge(TEXT, ['Hull', 'rope'])));
  });

  it('offers the values that only it has, with their places if they have any', () => {
    expect(against({ a: 'Hull', b: null }, { a: 'Hull', b: 75, c: 'York' }).omissions).toMatchObject([
      { path: '/b', value: 75, ...spanOf('75') },
      { path: '/c', value: 'York', start: null },
    ]);
  });

  it('offers an item once, in its order, on the words that stand together', () => {
    const [hull, tar] = [{ what: 'Hull' }, { count: 12, what: 'tar', crates: 75 }];
    const [omission, ...more] = against([hull], [tar, hull]).omissions;
    expect(omission).toMatchObject({ path: '/-', value: tar, before: '/0', ...spanOf('12 of tar') });
    expect(omission.spans).toEqual({ '/count': spanOf('12', omission.start), '/what': spanOf('tar') });
    expect(more).toEqual([]);
  });

  it('disputes a boolean until a person has answered for it, which a note does not', () => {
    const own = judge(TEXT, { paid: true, sent: true });
    const disputed = (document) =>
      withRun(document, { paid: false, sent: true }).omissions?.map(({ path }) => path);
    expect([own, setNoteAt(own, '/paid', 'Sure?')].map(disputed)).toEqual([['/paid'], ['/paid']]);
    expect([judgeAt(own, '/paid', 'accepted'), setValue(own, '/paid', null)].map(disputed)).toEqual([
      undefined,
      undefined,
    ]);
  });

  it('still counts when the review is opened without it', () => {
    const { runs: _runs, ...saved } = against({ a: 'York' }, { a: 'Hull', b: 'Leeds' });
    expect(again(saved)).toEqual(saved);
    expect([doubted(saved), saved.omissions.length]).toEqual([['/a'], 1]);
  });
});

describe('an earlier review', () => {
  const reviewed = (own, other, confirmed) => against(own, other, { confirmed, reused: true });

  it('asks nothing while it is only gold to score against', () => {
    expect(doubted(against({ a: 'Hull' }, { a: 'Goole' }, { confirmed: ['/a'] }))).toEqual([]);
  });

  it('lowers the risk only of what a person confirmed', () => {
    const [seen, unseen] = [['/a'], []].map((paths) => riskIn(reviewed({ a: 'Hull' }, { a: 'Hull' }, paths)));
    expect(seen).toBeLessThan(unseen);
    expect(unseen).toBe(riskIn(judge(TEXT, { a: 'Hull' })));
  });

  it('offers to empty a field only if a person emptied it', () => {
    const findings = [['/a'], []].map(
      (paths) => reviewed({ a: 'Hull' }, { a: null }, paths).extractions[0].findings,
    );
    expect(findings.map(([{ reason, fix }]) => [reason, fix])).toEqual([
      ['review-differs', [{ op: 'set', path: '/a', value: null }]],
      ['review-differs', undefined],
    ]);
  });
});
