import { beforeEach, expect, test } from 'vitest';
import { Browser } from '../testing/browser.ts';
import { answered, FakeWorker, tick } from '../testing/fake-worker.ts';

let tab;

beforeEach(async () => {
  tab = await new Browser().tab();
  await tab.open({ text: 'The valve leaked, and the pump ran.', extractions: ['tap', 'motor'] });
});

test('selecting all never aims a key at one row while another is shown', () => {
  tab.setFilter({ stage: 'open' });
  tab.placeCurrent([4, 9]);
  tab.pickAllShown();
  expect(tab.currentExtraction().extractionText).toBe('motor');
  tab.decide('rejected');
  expect(tab.column('decision')).toEqual(['accepted', 'rejected']);
});

test.each([
  ['taken back', () => {}],
  ['replaced by another', () => tab.addExtraction([26, 30])],
])('a disagreement about an extraction that was %s leads to no other', (_, then) => {
  tab.addExtraction([4, 9]);
  tab.walkThrough([{ kind: 'edges', document: 0, index: 2, theirs: { bounds: [0, 9] } }]);
  tab.undo();
  then();
  expect(tab.stepDisagreement(0)).toBe(false);
});

test('when a search fails, a hit of the earlier query cannot be used', async () => {
  tab.openSearch();
  tab.store.set(tab.searchState, { query: 'valve' });
  await answered(tab.search());
  expect(tab.currentHit()).toEqual([4, 9]);
  tab.store.set(tab.searchState, { query: 'pump' });
  const searching = tab.search();
  await tick();
  FakeWorker.latest.crash();
  await searching;
  expect(tab.currentHit()).toBeNull();
});

test('moving an edge leaves a rejection, and gives a hand-added quote its new words', () => {
  tab.placeCurrent([4, 9]);
  tab.decide('rejected');
  tab.goTo({ document: 0, index: 0 });
  tab.moveEdges([4, 16]);
  expect(tab.currentExtraction()).toMatchObject({ end: 16, decision: 'rejected', extractionText: 'tap' });
  tab.addExtraction([26, 30]);
  tab.moveEdges([26, 34]);
  expect(tab.currentExtraction().extractionText).toBe('pump ran');
});

test('a quote whose number differs is not accepted by moving its edge', async () => {
  tab = await new Browser().tab();
  await tab.open({
    text: 'Peak flow is 380 litres a minute at rest.',
    extractions: ['Peak flow is 330 litres a minute'],
  });
  tab.moveEdges([0, 35]);
  expect(tab.currentExtraction()).toMatchObject({ end: 35, decision: null, reasons: ['number-differs'] });
});

test('clearing the decision on a hand-placed quote returns it to the queue, in its place', () => {
  tab.placeCurrent([4, 9]);
  tab.clearDecision();
  expect(tab.isCurrentQueued()).toBe(true);
  tab.decide('accepted');
  expect(tab.currentDocument().extractions[0]).toMatchObject({ start: 4, reasons: [] });
});

test('accepting all spares a rejection, unless nothing else is picked', () => {
  tab.decide('rejected');
  tab.pickAllShown();
  tab.decide('accepted');
  expect(tab.column('decision')).toEqual(['rejected', 'accepted']);
  for (const decision of ['rejected', 'accepted']) {
    tab.pickAllShown();
    tab.decide(decision);
  }
  expect(tab.column('decision')).toEqual(['accepted', 'accepted']);
});

test('an edit and the move after it reach a subscriber together', () => {
  const seen = [];
  tab.store.cell(tab.sessionState).subscribe(() => seen.push(tab.currentAddress().index));
  tab.decide('rejected');
  expect(seen).toEqual([1]);
});
