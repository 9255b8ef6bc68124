import { describe, expect, it } from 'vitest';
import { judge } from '../check/testing/judge.ts';
import { reviewedRecord } from '../compare/runs.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { realignDocuments } from '../pipeline.ts';
import { applyEdits } from './record-edits.ts';
import { reuseReview } from './reuse.ts';
import { at, documentOf } from './testing/placed.ts';
import { ignoreField, setNoteAt, setValue } from './value-edits.ts';

describe('an earlier review of quotes', () => {
  const TEXT = 'one two one';
  const [rejected, accepted] = [{ decision: 'rejected' }, { decision: 'accepted' }];
  const added = { ...accepted, added: true, status: 'manual' };
  const reused = (rows, earlier, text = TEXT) =>
    reuseReview(documentOf(text, rows), documentOf(TEXT, earlier), 'monday').extractions;
  const decisions = (rows) => rows.map(({ decision }) => decision);

  it('decides equal quotes in turn, but only when both have as many', () => {
    const earlier = [at(0, 3, rejected), at(8, 11, accepted)];
    expect(decisions(reused([at(0, 3), at(8, 11)], earlier))).toEqual(['rejected', 'accepted']);
    expect(decisions(reused([at(8, 11)], earlier))).toEqual([null]);
  });

  it('overrules nothing that was decided since, and decides nothing of another class', () => {
    const rows = [at(0, 3, accepted), at(4, 7, { extractionClass: 'number' })];
    expect(decisions(reused(rows, [at(0, 3, rejected), at(4, 7, rejected)]))).toEqual(['accepted', null]);
  });

  it('brings a note, a chosen place and a changed class, but no draw for the audit', () => {
    const earlier = [
      at(8, 11, { status: 'manual', extractionClass: 'number', proposedClass: 'thing' }),
      at(4, 7, { note: 'Sure?', audited: true }),
    ];
    const [moved, noted] = reused([at(0, 3), at(4, 7)], earlier);
    expect(moved).toMatchObject({ start: 8, extractionClass: 'number' });
    expect([noted.note, noted.audited]).toEqual(['Sure?', undefined]);
    expect(reused([at(0, 3), at(4, 7)], earlier, `${TEXT}\r\n`)).toMatchObject([
      { start: 0, extractionClass: 'number' },
      { start: 4, note: 'Sure?' },
    ]);
  });

  it('brings the quotes that a person added, each once and with an id of its own', () => {
    const earlier = [at(0, 3, rejected), at(8, 11, added), at(4, 7, added), at(0, 7, added), at(4, 11)];
    const rows = reused([at(0, 3), at(4, 7)], earlier);
    expect(rows.map(({ id, start, end, decision }) => [id, start, end, decision])).toEqual([
      [0, 0, 3, 'rejected'],
      [1, 4, 7, 'accepted'],
      [2, 8, 11, 'accepted'],
      [3, 0, 7, 'accepted'],
    ]);
  });

  it('brings its decisions, but not its offsets, to a text that is not the very same', () => {
    const [row] = reused([at(5, 8)], [at(4, 7, rejected)], `\n${TEXT}`);
    expect(row.decision).toBe('rejected');
    expect(row.start).not.toBe(4);
  });
});

describe('an earlier review of a record', () => {
  const TEXT = 'Port: Hull\nBerth: 14\nGoods: rope, tar, oars';
  const REPLY = { port: 'York', berth: null, paid: true, goods: ['rope', 'gold'] };
  const RIGHT = { port: 'Hull', berth: 14, paid: false, goods: ['rope', 'tar'] };
  const START = judge(TEXT, REPLY);
  const spanOf = (words) => ({ start: TEXT.indexOf(words), end: TEXT.indexOf(words) + words.length });
  const REVIEW = applyEdits(START, [
    { op: 'set', path: '/port', value: 'Hull', span: spanOf('Hull') },
    { op: 'set', path: '/berth', value: 14, span: spanOf('14') },
    { op: 'set', path: '/paid', value: false },
    { op: 'remove', path: '/goods/1' },
    { op: 'insert', path: '/goods/-', value: 'tar', spans: { '': spanOf('tar') } },
  ]);
  const reused = (reply, review = REVIEW) =>
    realignDocuments([reuseReview(judge(TEXT, reply), review, 'monday')], DEFAULT_OPTIONS).documents[0];
  const recordOf = (document) => JSON.parse(reviewedRecord(document));
  const rowAt = ({ extractions }, path) => extractions.find((row) => row.path === path);

  it('mends every mistake that the model made again, with the places that were chosen', () => {
    const document = reused({ ...REPLY, goods: REPLY.goods.toReversed() });
    expect(recordOf(document)).toEqual(RIGHT);
    expect(['/port', '/berth', '/goods/2'].map((path) => rowAt(document, path))).toMatchObject(
      ['Hull', '14', 'tar'].map(spanOf),
    );
  });

  it('accepts what the model now has right, without calling it corrected', () => {
    const document = reused(RIGHT);
    expect(recordOf(document)).toEqual(RIGHT);
    expect(
      document.extractions.map(({ path, decision, correctedValue }) => [path, decision, correctedValue]),
    ).toEqual([
      ['/port', 'accepted', undefined],
      ['/berth', 'accepted', undefined],
      ['/goods/0', null, undefined],
      ['/goods/1', 'accepted', undefined],
    ]);
  });

  it('changes nothing that is new, and asks about it', () => {
    const reply = { port: 'Leeds', berth: 41, paid: false, goods: ['rope', 'tar', 'oars'], crew: 'Hull' };
    const document = reused(reply);
    expect(recordOf(document)).toEqual(reply);
    const asked = document.extractions.filter(({ reasons }) => reasons.includes('review-differs'));
    expect(asked.map(({ path, decision, suggestedValue }) => [path, decision, suggestedValue])).toEqual([
      ['/port', null, 'Hull'],
      ['/berth', null, 14],
      ['/goods/2', null, undefined],
      ['/crew', null, undefined],
    ]);
  });

  it('asks about an item that the model has lost since, and does not put it back unasked', () => {
    const document = reused({ ...RIGHT, goods: ['tar'] });
    expect(recordOf(document).goods).toEqual(['tar']);
    expect(document.omissions).toContainEqual(expect.objectContaining({ value: 'rope', decision: null }));
  });

  it('fills a field that is absent again', () => {
    const review = applyEdits(judge(TEXT, { port: 'Hull' }), [{ op: 'insert', path: '/berth', value: 14 }]);
    expect(recordOf(reused({ port: 'Hull' }, review))).toEqual({ port: 'Hull', berth: 14 });
  });

  it('does not fill a field that now has a boolean, and keeps an item that the review had too', () => {
    const filled = applyEdits(judge(TEXT, { port: 'Hull' }), [{ op: 'insert', path: '/paid', value: true }]);
    expect(recordOf(reused({ port: 'Hull', paid: false }, filled)).paid).toBe(false);
    const putBack = applyEdits(START, [
      { op: 'remove', path: '/goods/0' },
      { op: 'insert', path: '/goods/-', value: 'rope' },
    ]);
    expect(recordOf(reused(REPLY, putBack)).goods).toEqual(REPLY.goods);
  });

  it('overrules no correction that was made since', () => {
    const document = reuseReview(setValue(START, '/port', 'Goole'), REVIEW, 'monday');
    expect(recordOf(document).port).toBe('Goole');
  });

  it('brings a note on a boolean only to the same answer', () => {
    const review = setNoteAt(START, '/paid', 'Ask Ann');
    const noteOn = (paid) => rowAt(reused({ ...REPLY, paid }, review), '/paid')?.note;
    expect([true, false].map(noteOn)).toEqual(['Ask Ann', undefined]);
  });

  it('ignores an ignored value again, but checks another in its place', () => {
    const [review] = ignoreField({ documents: [START] }, 'port').documents;
    const pathsWith = (port) => reused({ ...REPLY, port }, review).extractions.map(({ path }) => path);
    expect(pathsWith('York')).toEqual(['/goods/0', '/goods/1']);
    expect(pathsWith('Leeds')).toEqual(['/port', '/goods/0', '/goods/1']);
  });

  it('dismisses again what was dismissed, and nothing else', () => {
    const offer = (id, value, decision = null) => ({
      id,
      path: '/goods/-',
      value,
      ...spanOf(value),
      decision,
    });
    const review = { ...START, omissions: [offer(0, 'oars', 'rejected'), offer(1, 'tar')] };
    const document = { ...START, omissions: [offer(0, 'oars'), offer(1, 'tar')] };
    expect(reuseReview(document, review, 'monday').omissions).toEqual([
      offer(1, 'tar'),
      offer(2, 'oars', 'rejected'),
    ]);
  });
});
