import { beforeEach, expect, test } from 'vitest';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { Browser } from '../testing/browser.ts';
import { answered, FakeWorker, tick } from '../testing/fake-worker.ts';

const VALVES = {
  text: 'The valve leaked. Later the valve held. A pump ran, and a pump stood. The gasket was new.',
  extractions: ['valve', 'valve', 'pump', 'pump', 'gasket'],
};
const ALIGNED = [4, 28, 42, 58, 74];
const VALVES_SWAPPED = [28, 4, 42, 58, 74];

let browser, tab;
const goTo = (index) => tab.goTo({ document: 0, index });

function rejectGasket() {
  goTo(4);
  tab.decide('rejected');
}

// Each test begins with the first valve put on its twin's place, and the engine's answer still to come.
beforeEach(async () => {
  browser = new Browser();
  tab = await browser.tab();
  await tab.open(VALVES);
  goTo(0);
  tab.placeCurrent([28, 33]);
});

test('the twin moves, and one undo takes back both', async () => {
  await answered();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
  tab.undo();
  expect(tab.column('start')).toEqual(ALIGNED);
});

test('the move belongs to its cause, not to an edit made before the answer', async () => {
  rejectGasket();
  await answered();
  tab.undo();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
});

test('undoing a later edit does not lose the move', async () => {
  rejectGasket();
  tab.undo();
  await answered();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
});

test('an edit that was undone before the answer moves nothing', async () => {
  await answered();
  goTo(4);
  tab.placeCurrent([74, 84]);
  goTo(2);
  tab.placeCurrent([58, 62]);
  await tick();
  tab.undo();
  rejectGasket();
  await answered();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
});

test('an edit that is redone after the answer still moves its twin', async () => {
  tab.undo();
  await answered();
  expect(tab.column('start')).toEqual(ALIGNED);
  tab.redo();
  await answered();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
});

test.each([
  ['stands', () => {}, () => {}],
  ['is redone after it', () => tab.undo(), () => tab.redo()],
])('a twin accepted before the answer stays, if that %s', async (_, before, after) => {
  await tick();
  goTo(1);
  tab.decide('accepted');
  before();
  await answered();
  after();
  await answered();
  expect(tab.column('start').slice(0, 2)).toEqual([28, 28]);
});

test('a twin whose class changed before the answer moves', async () => {
  await tick();
  goTo(1);
  tab.setClass('part');
  goTo(4);
  await answered();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
  expect(tab.column('extractionClass')[1]).toBe('part');
});

test.each([
  ['has had time to read', () => (browser.now += 1000)],
  ['has begun to work on', () => tab.fire('keydown')],
])('a twin that the user %s stays, but is flagged', async (_, look) => {
  goTo(1);
  look();
  await answered();
  expect(tab.currentExtraction()).toMatchObject({ start: 28, reasons: ['ambiguous'] });
});

test('rejecting a span that was placed by hand frees its place again', async () => {
  await answered();
  tab.decide('rejected');
  goTo(4);
  await answered();
  expect(tab.column('reasons')[1]).toEqual(['ambiguous']);
});

test.each([
  ['nothing goes wrong', () => {}],
  ['the worker crashes', () => FakeWorker.latest.crash()],
  [
    'another task is cancelled',
    () => {
      const controller = new AbortController();
      tab.realign(DEFAULT_OPTIONS, () => {}, controller.signal).catch(() => {});
      controller.abort();
    },
  ],
])('an export asked for at once has the move when %s', async (_, disturb) => {
  await tick();
  disturb();
  const { extractions } = JSON.parse(await answered(tab.exported()));
  expect(extractions.map(({ start }) => start)).toEqual(VALVES_SWAPPED);
});

test('a worker that keeps crashing is given up on, with a notice', async () => {
  for (let crashes = 0; crashes < 2; crashes++) {
    await tick();
    FakeWorker.latest.crash();
  }
  await answered();
  expect(tab.column('start')[0]).toBe(28);
  expect(tab.store.get(tab.messagesState).notices).toMatchObject([{ tone: 'error' }]);
});

test('a reload before the answer does not lose the move', async () => {
  tab = await tab.reload();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
  tab = await tab.reload();
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
});

test('nor does closing the tab', async () => {
  tab.close();
  expect((await browser.tab(tab.session().saveId)).column('start')).toEqual(VALVES_SWAPPED);
});

test('nor does closing the project', async () => {
  const { saveId } = tab.session();
  await answered(tab.closeProject(() => false));
  await answered(tab.openRecent(saveId));
  expect(tab.column('start')).toEqual(VALVES_SWAPPED);
});

test.each([
  ['a row before the twin', 0, [4, 42, 58, 74]],
  ['the twin', 1, [28, 42, 58, 74]],
])('the answer lands on no other row when %s is removed first', async (_, index, starts) => {
  await tick();
  goTo(4);
  tab.remove(index);
  await answered();
  expect(tab.column('start')).toEqual(starts);
  expect(tab.currentExtraction().extractionText).toBe('gasket');
  tab.undo();
  tab.undo();
  expect(tab.column('start')).toEqual(ALIGNED);
});
