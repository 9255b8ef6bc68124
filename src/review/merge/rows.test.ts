import { expect, test } from 'vitest';
import { decide, placeAt, reclassify, addPart, takeVersion, unplace } from '../edits.ts';
import { at, documentOf, missing } from '../testing/placed.ts';
import { mergeRow } from './rows.ts';

const [ROW, LOST] = documentOf('one two three four', [at(0, 3), missing('six', { reasons: [] })]).extractions;
const merged = (...rows) => mergeRow(rows.map((extraction, turn) => ({ reviewer: `r${turn}`, extraction })));
const [accept, reject] = [decide('accepted'), decide('rejected')];

test('notes are signed when several wrote them, and merging again repeats none', () => {
  const [ann, bob] = ['Ann', 'Bob'].map((reviewer) => ({ ...ROW, reviewer, note: `Seen by ${reviewer[0]}` }));
  const both = merged(ann, bob).extraction;
  expect(both.note).toBe('Ann: Seen by A\nBob: Seen by B');
  expect(merged(both, bob).extraction.note).toBe(both.note);
  expect(merged(ann, ROW).extraction.note).toBe('Seen by A');
});

test('a draw for the audit, and a doubt, in one review stay', () => {
  expect(merged(ROW, { ...ROW, audited: true }).extraction.audited).toBe(true);
  const doubted = { ...ROW, reasons: ['out-of-order'] };
  expect(merged(ROW, doubted, ROW).extraction).toEqual(doubted);
});

test('rejections agree, whatever else was changed', () => {
  expect(merged(reject(ROW), reject(placeAt([4, 7])(ROW))).result).toBe('agreed');
});

test('a conflict lasts through another merge', () => {
  const conflict = merged(accept(ROW), reject(ROW)).extraction;
  expect(merged(ROW, conflict)).toEqual({ extraction: conflict, result: 'conflict' });
});

test('a conflict shows the model’s class, and says when the engine found no place', () => {
  const { extraction } = merged(placeAt([4, 7])(LOST), reclassify('mine')(placeAt([8, 13])(LOST)));
  expect(extraction).toMatchObject({ extractionClass: 'thing', reasons: ['not-found', 'conflict'] });
  expect(extraction.candidates.map(({ start }) => start)).toEqual([4, 8]);
});

test.each([
  ['the engine’s place', accept(ROW)],
  ['the same place, chosen', placeAt([0, 3])(ROW)],
  ['parts', addPart([8, 13])(ROW)],
  ['no place', accept(unplace(ROW))],
])('taking a reviewer’s version with %s gives what that reviewer had', (_, own) => {
  const { extraction } = merged(own, placeAt([14, 18])(ROW));
  const { start, end, parts, status, decision, reasons, proposed } = takeVersion(0)(extraction);
  expect({ ...own, start, end, parts, status, decision, reasons, proposed }).toEqual(own);
});
