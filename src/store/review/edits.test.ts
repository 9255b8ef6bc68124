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
