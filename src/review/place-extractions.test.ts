// What placing again, in the same source or in a new one, must leave alone and must ask again.

import { describe, expect, it } from 'vitest';
import { Aligner } from '../align/aligner.ts';
import { doubted, judge } from '../check/testing/judge.ts';
import { DEFAULT_OPTIONS as options } from '../model/options.ts';
import { alignerFor, placeDraft, realign } from './placing.ts';
import { replaceSource } from './replace-source/replace-source.ts';
import { at, documentOf } from './testing/placed.ts';

const engineFor = (document, more) => ({ aligner: alignerFor(document), options: { ...options, ...more } });

describe('placing again', () => {
  const misplaced = (fields) => documentOf('one two', [at(0, 3, { extractionText: 'two', ...fields })]);
  const startAfter = (document) => realign(document, engineFor(document)).document.extractions[0].start;

  it('moves no value that was drawn for the audit, and none whose doubt is not the engine’s', () => {
    const held = [{ audited: true }, { reasons: ['conflict'] }, { reasons: ['source-changed'] }];
    expect([{}, ...held].map(misplaced).map(startAfter)).toEqual([4, 0, 0, 0]);
  });

  it('moves the end of a relation only while it is in doubt', () => {
    const related = (reasons) => ({
      ...documentOf('one two', [at(0, 3, { extractionText: 'two', reasons }), at(0, 3)]),
      relations: [{ type: 'near', from: 0, to: 1 }],
    });
    expect([[], ['ambiguous']].map(related).map(startAfter)).toEqual([0, 4]);
  });

  it('gives the place of a rejected quote to its copy', () => {
    const document = documentOf('one two', [
      at(0, 3, { decision: 'rejected' }),
      at(0, 3, { reasons: ['duplicate'] }),
    ]);
    expect(realign(document, engineFor(document)).document.extractions[1].reasons).toEqual([]);
  });
});

it('an acceptance that came with a file lapses when the place is in doubt, and a rejection does not', () => {
  const extractions = [
    ['one', 'accepted'],
    ['six', 'accepted'],
    ['ten', 'rejected'],
  ].map(([extractionText, decision]) => ({
    extractionText,
    extractionClass: null,
    attributes: {},
    decision,
  }));
  const draft = { id: '', text: 'one two', extractions };
  const { document } = placeDraft(draft, engineFor(draft));
  expect(document.extractions.map(({ decision }) => decision)).toEqual(['accepted', null, 'rejected']);
});

it('a saved review is checked again when it is opened with a schema, judgements or another run', () => {
  const saved = judge('Berth 14', { berth: 14, tide: 'low' });
  const opened = (draft, more) => doubted(placeDraft(draft, engineFor(draft, more)).document);
  expect(opened(saved, { schema: { properties: { berth: { maximum: 9 } } } })).toContain('/berth');
  expect(opened(saved, { judgementFields: ['tide'] })).toEqual([]);
  expect(opened({ ...saved, runs: [{ name: 'other', record: '{"berth":41}' }] })).toContain('/berth');
});

describe('a new source', () => {
  const TEXT = 'Good day. The crew will load 12 crates of rope at noon. Farewell.';
  const replaced = (document, text, more) =>
    replaceSource(document, { text, ...more }, new Aligner(text), options).document;

  it.each([
    ['12', '21', ['number-differs']],
    ['will load', 'will not load', ['negation-differs']],
    ['crates', 'cases', []],
  ])('that has %s changed to %s says how the quote now differs', (before, after, reasons) => {
    const document = documentOf(TEXT, [at(10, 54, { decision: 'accepted' })]);
    expect(replaced(document, TEXT.replace(before, after)).extractions).toMatchObject([
      { decision: null, reasons: ['source-changed', 'inexact', ...reasons] },
    ]);
  });

  it('brings its own tables, and keeps another set’s offsets only if the text is the same', () => {
    const document = { ...documentOf(TEXT, []), otherSet: { name: 'gold', spans: [] } };
    expect(replaced(document, TEXT, { tables: [] })).toEqual({ ...document, tables: [] });
    expect(replaced(document, `Dear all. ${TEXT}`).otherSet).toBeUndefined();
  });

  it('keeps a dismissal that has no place, and leaves open omissions to the checks', () => {
    const omission = (id, decision) => ({
      id,
      path: `/${id}`,
      value: null,
      start: null,
      end: null,
      decision,
    });
    const document = { ...documentOf(TEXT, []), omissions: [omission(0, 'rejected'), omission(1, null)] };
    expect(replaced(document, `Dear all. ${TEXT}`).omissions).toEqual([omission(0, 'rejected')]);
  });
});
