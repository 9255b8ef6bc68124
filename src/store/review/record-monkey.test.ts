// Random edits to a record, and then each way in which a review travels. None may lose or change any of the work.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareRecords, leavesOf, replyTree, reviewedTree } from '../../compare/records.ts';
import { reviewedRecord } from '../../compare/runs.ts';
import { sameValue } from '../../compare/values.ts';
import { currentValue } from '../../model/extraction.ts';
import { openOmissions } from '../../model/finding.ts';
import { queueOf } from '../../review/queue.ts';
import { isJustNote } from '../../review/value-edits.ts';
import { LINES, open, TEXT } from '../testing/bill.ts';
import { Browser } from '../testing/browser.ts';
import { answered } from '../testing/fake-worker.ts';

const never = new AbortController().signal;
const REPLY = {
  issued: '2031-02-09',
  due: null,
  ref: 'N/A',
  lines: [...LINES.toSpliced(1, 1), { item: 'Teak', qty: 77, amount: 1.25 }],
  freight: 54,
  paid: true,
};

const word = (number) => {
  const { 0: text, index } = [...TEXT.matchAll(/\S+/g)].at(-number);
  return [index, index + text.length];
};
const moves = {
  step: (tab, number) => tab.step((number % 9) - 4),
  next: (tab) => tab.goToNextOpen(),
  accept: (tab) => (tab.currentOmission() ? tab.addOmissions() : tab.decide('accepted')),
  reject: (tab) => (tab.currentOmission() ? tab.dismissOmissions() : tab.decide('rejected')),
  clear: (tab) => tab.restoreCurrent() || tab.clearDecision(),
  select: (tab, number) => tab.applySelection(word(number)),
  edges: (tab, number) => tab.moveEdges(word(number)),
  take: (tab) => tab.takeSourceValue(),
  type: (tab, number) => tab.typeValue(['12', 'N/A', '', '04101'][number % 4]),
  retype: (tab, number) => tab.changeType(['text', 'number', 'date'][number % 3]),
  note: (tab) => tab.setNote('look'),
  add: (tab, number) => answered(tab.addSelection([word(number + 2)[0], word(number)[1]])),
  item: (tab) => tab.addEmptyItem(),
  field: (tab, number) => (
    tab.startField(),
    tab.store.get(tab.newFieldState).field && tab.addField('', `key${number % 2}`)
  ),
  remove: (tab, number) => tab.toggleRemoved(number % 2 ? 'item' : 'field'),
  swap: (tab) => tab.swapValues(),
  ignore: (tab) => tab.ignoreCurrentField(),
  judge: (tab, number) => {
    tab.go('/paid');
    tab.startRound({ kind: 'field', field: 'paid' });
    tab.decide(number % 2 ? 'accepted' : 'rejected');
    tab.endRound();
  },
  flip: (tab, number) => (tab.go('/paid'), tab.correctValue(number % 2 === 0)),
  undo: (tab) => tab.undo(),
  redo: (tab) => tab.redo(),
  answer: () => answered(),
};
const script = fc.array(fc.tuple(fc.constantFrom(...Object.keys(moves)), fc.integer({ min: 1, max: 30 })), {
  minLength: 5,
  maxLength: 40,
  size: 'max',
});

async function reviewed(steps) {
  const tab = await open(REPLY);
  tab.store.cell(tab.questionState).subscribe(({ question }) => question?.answer(true));
  const first = tab.session().project;
  for (const [name, number] of steps) await moves[name](tab, number);
  while (tab.session().future.length > 0) tab.redo();
  const corrected = await tab.corrected();
  expect(tab.store.get(tab.messagesState).notices.filter(({ tone }) => tone === 'error')).toEqual([]);
  return { tab, first, corrected };
}

async function opened(...reviews) {
  const tab = await new Browser().tab();
  await answered(tab.addFiles(reviews.map((review, at) => new File([review], `review-${at}.jsonl`))));
  return tab;
}

const recordIn = (tab) => JSON.parse(reviewedRecord(tab.currentDocument()));
/** Empty items and fields, and the order of items, make no difference. */
const differences = (...records) =>
  compareRecords(...records.map((record) => replyTree(JSON.stringify(record)))).leaves.filter(
    ({ outcome }) => outcome !== 'right',
  );
const queued = (tab) => [
  ...queueOf(tab.currentDocument()).map((index) => tab.currentDocument().extractions[index]),
  ...openOmissions(tab.currentDocument()),
];
const notesIn = (tab) => tab.column('note').filter(Boolean).length;
const forAll = (check) => fc.assert(fc.asyncProperty(script, check), { seed: 1, numRuns: 15 });

test('edits can be undone, redone and reloaded', () =>
  forAll(async (steps) => {
    const { tab, first, corrected } = await reviewed(steps);
    const last = tab.session().project;
    while (tab.session().past.length > 0) tab.undo();
    expect(tab.session().project).toEqual(first);
    while (tab.session().future.length > 0) tab.redo();
    expect(await tab.corrected()).toEqual(corrected);
    expect((await tab.reload()).session().project).toEqual(last);
  }));

test('reading again keeps them', () =>
  forAll(async (steps) => {
    const { tab, corrected } = await reviewed(steps);
    const notes = notesIn(tab);
    await answered(tab.readAgain(await answered(tab.currentRequest()), {}, () => {}, never));
    expect([await tab.corrected(), notesIn(tab)]).toEqual([corrected, notes]);
  }));

test('the Spanlight file keeps them, also when it is merged with itself or with an untouched copy', () =>
  forAll(async (steps) => {
    const untouched = await answered((await open(REPLY)).exported());
    const { tab, corrected } = await reviewed(steps);
    const file = await answered(tab.exported());
    for (const files of [[file], [file, file], [untouched, file]]) {
      const other = await opened(...files);
      expect([files.length, recordIn(other), notesIn(other)]).toEqual([
        files.length,
        corrected,
        notesIn(tab),
      ]);
    }
  }));

test('the same reply again takes a finished review over, and asks about no value', () =>
  forAll(async (steps) => {
    const { tab } = await reviewed(steps);
    for (let turn = 0; turn < 50 && queued(tab).length > 0; turn++) {
      if (!tab.isCurrentQueued()) tab.goToNextOpen();
      if (tab.currentOmission()) tab.dismissOmissions();
      else tab.decide('accepted');
      await answered();
    }
    const corrected = await tab.corrected();
    const files = [tab.attach(new File([await answered(tab.exported())], 'review.jsonl'))];
    const next = await open(REPLY);
    await answered(next.addRun({ files, asGold: false }, () => {}, never));
    expect(differences(await next.corrected(), corrected)).toEqual([]);
    expect(queueOf(next.currentDocument())).toEqual([]);
  }));

test('two reviews merge with each entered value in the record, or in a conflict', () =>
  forAll(async (steps) => {
    const [files, entered] = [[], []];
    for (const share of [0, 1]) {
      const { tab } = await reviewed(steps.filter((_, at) => at % 2 === share));
      files.push(await answered(tab.exported()));
      for (const row of tab.currentDocument().extractions)
        if (row.decision === 'accepted' && (row.added || 'correctedValue' in row) && !isJustNote(row))
          entered.push(currentValue(row));
    }
    const merged = (await opened(...files)).currentDocument();
    const kept = [
      ...[...leavesOf(reviewedTree(merged))].map(({ value }) => value),
      ...merged.extractions.flatMap(({ versions = [], value }) =>
        versions.map(({ correctedValue = value }) => correctedValue),
      ),
    ];
    expect(entered.filter((value) => !kept.some((other) => sameValue(value, other, TEXT)))).toEqual([]);
  }));
