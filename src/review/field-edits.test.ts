// What a person says of a field must reach no other field, and undo none of their work.

import { describe, expect, it } from 'vitest';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { at, documentOf, missing } from './testing/placed.ts';
import {
  checkFieldAgain,
  decidedPaths,
  ignoreField,
  judgeAt,
  markJudgementField,
  setNoteAt,
  setValue,
} from './value-edits.ts';

const value = (path, fields) => at(0, 3, { path, value: 'one', ...fields });
const projectOf = (rows, omissions) => ({
  documents: [{ ...documentOf('one two', rows), omissions }],
  options: DEFAULT_OPTIONS,
});
const omissionsOf = ({ documents }) => documents[0].omissions.map(({ path, decision }) => [path, decision]);

describe('ignoring a field', () => {
  const project = projectOf(
    [value('/tax/rate'), value('/tax/code', { decision: 'rejected' }), value('/taxi'), at(4, 7)],
    [
      { path: '/tax/sum', decision: null },
      { path: '/tax/base', decision: 'accepted' },
      { path: '/total', decision: null },
      { path: '/fee', decision: 'rejected' },
    ],
  );
  const ignored = ignoreField(project, 'tax');

  it('takes out what lies under it, but no rejection', () => {
    expect(ignored.documents[0].extractions.map(({ path }) => path)).toEqual([
      '/tax/code',
      '/taxi',
      undefined,
    ]);
  });

  it('dismisses only its own open omissions', () => {
    expect(omissionsOf(ignored)).toEqual(omissionsOf(project).with(0, ['/tax/sum', 'rejected']));
  });

  it('is taken back for that field alone', () => {
    const again = checkFieldAgain(ignoreField(ignored, 'note'), 'tax');
    expect(again.ignoredFields).toEqual(['note']);
    expect(omissionsOf(again)).toEqual(omissionsOf(project).slice(1));
    expect(omissionsOf(checkFieldAgain(project, 'fee'))).toEqual(omissionsOf(project));
  });
});

describe('making a field a judgement', () => {
  const marked = (...rows) => markJudgementField(projectOf(rows), 'tags[]').documents[0].extractions;

  it('leaves other fields, quotes and decided values as they are', () => {
    const rows = [value('/tags/0'), value('/tags/1', { decision: 'accepted' }), value('/name'), at(4, 7)];
    expect(marked(...rows).map(({ judgement }) => judgement === true)).toEqual([true, false, false, false]);
  });

  it('lifts only the doubts that say that a value is not printed', () => {
    const findings = [{ reason: 'value-differs' }, { reason: 'breaks-schema' }];
    const rows = marked(
      value('/tags/0', { reasons: ['value-differs', 'breaks-schema', 'conflict'], findings }),
      missing('a quote', { path: '/tags/1', value: 'urgent', reasons: ['not-found', 'value-differs'] }),
    );
    expect(rows.map(({ reasons }) => reasons)).toEqual([['breaks-schema', 'conflict'], ['not-found']]);
    expect(rows[0].findings).toEqual([findings[1]]);
  });

  it('gives up only a place that the engine guessed for the value itself', () => {
    const rows = marked(
      value('/tags/0'),
      value('/tags/1', { status: 'manual' }),
      value('/tags/2', { status: 'fuzzy', value: 'urgent' }),
      value('/tags/3', { status: 'fuzzy' }),
    );
    expect(rows.map(({ start }) => start)).toEqual([0, 0, 0, null]);
  });
});

it('a note on a value without an extraction decides nothing, until the value is changed, placed or judged', () => {
  const noted = setNoteAt({ ...documentOf('one two', []), record: '{"paid":true}' }, '/paid', 'Sure?');
  const states = [
    noted,
    setValue(noted, '/paid', false),
    setValue(noted, '/paid', true, [0, 3]),
    judgeAt(noted, '/paid', 'accepted'),
  ];
  expect(states.map((document) => decidedPaths(document).has('/paid'))).toEqual([false, true, true, true]);
});

it('an omission stays open while its field is set to a blank', () => {
  const omissions = [
    { path: '/a', decision: null },
    { path: '/b', decision: null },
  ];
  const document = { ...documentOf('one', []), record: '{"a":null,"b":null}', omissions };
  const decisions = (text) => setValue(document, '/a', text).omissions.map(({ decision }) => decision);
  expect([' ', 'one'].map(decisions)).toEqual([
    [null, null],
    ['accepted', null],
  ]);
});
