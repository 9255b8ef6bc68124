import { beforeEach, expect, test, vi } from 'vitest';
import VERSION_1 from '../saves/fixtures/version-1.json';
import { Browser } from '../testing/browser.ts';
import { answered } from '../testing/fake-worker.ts';

const NOTE = { text: 'One two three.', extractions: ['One', 'two', 'three'] };

const PATIENCE = { timeout: 20_000 };

let browser, first, id;

async function reject(tab, index) {
  tab.goTo({ document: 0, index });
  tab.decide('rejected');
  await answered();
}

const rejectedIn = (tab) => tab.column('decision').flatMap((decision, index) => (decision ? index : []));

/** What each save has rejected, once a tab has opened the project. */
async function rejectedBySave() {
  await browser.tab(id);
  await expect.poll(() => Object.keys(browser.localStorage), PATIENCE).toEqual([]);
  const found = [];
  for (const saveId of browser.saves.keys()) found.push(rejectedIn(await browser.tab(saveId)));
  return found.sort();
}

beforeEach(async () => {
  browser = new Browser();
  first = await browser.tab();
  await first.open(NOTE);
  id = first.session().saveId;
});

test('a tab that took over a stash leaves alone what its writer has stashed since', async () => {
  first.disk = 'full';
  await reject(first, 0);
  first.fire('pagehide');
  const second = await browser.tab(id, 'full');
  await reject(first, 1);
  first.close();
  second.close();
  expect(await rejectedBySave()).toEqual([[0, 1]]);
});

test('a stash that has reached the log does not hide one that has not', async () => {
  await reject(first, 0);
  const landed = { version: 2, revision: 0, entries: browser.saves.get(id).entries };
  browser.localStorage.setItem(`spanlight:stash:${id}:earlier`, JSON.stringify(landed));
  first.disk = 'stalled';
  await reject(first, 1);
  expect(rejectedIn(await first.reload())).toEqual([0, 1]);
  expect(await rejectedBySave()).toEqual([[0, 1]]);
});

test('when two tabs closed with different edits, the next opening saves both, and says so', async () => {
  const second = await browser.tab(id);
  for (const [index, tab] of [first, second].entries()) {
    tab.disk = 'stalled';
    await reject(tab, index);
    tab.close();
  }
  const tab = await browser.tab(id);
  await vi.waitUntil(() => tab.store.get(tab.messagesState).notices.length > 0, PATIENCE);
  expect(tab.store.get(tab.messagesState).notices[0].text).toContain('“notes (copy)”');
  expect(await rejectedBySave()).toEqual([[0], [1]]);
});

test.each(['full', 'broken'])('leaving asks first while storage is %s', async (disk) => {
  first.disk = disk;
  await reject(first, 0);
  await first.session().saver.flush();
  expect(first.fire('beforeunload')).toBe(false);
  expect(await first.closeProject(() => false)).toBe(false);
  expect(await first.closeProject(() => true)).toBe(true);
  expect(await rejectedBySave()).toEqual([[0]]);
});

test('a write that failed is tried again when the user comes back to the tab', async () => {
  first.disk = 'full';
  await reject(first, 0);
  await first.session().saver.flush();
  first.disk = 'working';
  first.fire('focus');
  await expect.poll(() => first.session().saveState, PATIENCE).toBe('saved');
});

test('a project that is slow to open does not take the place of one that is open by then', async () => {
  const tab = await browser.tab();
  const aligning = tab.addFiles([new File([JSON.stringify(NOTE)], 'other.json')]);
  await expect.poll(() => tab.store.get(tab.inputsState).progress, PATIENCE).not.toBeNull();
  await tab.openRecent(id);
  await answered(aligning);
  expect(tab.session().saveId).toBe(id);
  expect(tab.store.get(tab.messagesState).notices).toMatchObject([
    { text: expect.stringContaining('“other”') },
  ]);
});

test('a version 1 save with a stash can be edited further, and reloads with all of it', async () => {
  const { id, revision } = VERSION_1.header;
  browser.saves.set(id, structuredClone(VERSION_1));
  const patches = [{ index: 1, before: { decision: null }, after: { decision: 'rejected' } }];
  const stash = {
    version: 1,
    revision,
    entries: [{ id: 'late', change: { documents: [{ document: 0, patches }] } }],
  };
  browser.localStorage.setItem(`spanlight:stash:${id}:late`, JSON.stringify(stash));
  const tab = await browser.tab(id);
  await reject(tab, 3);
  tab.addExtraction([0, 4]);
  await tab.session().saver.flush();
  const reloaded = await tab.reload();
  expect(reloaded.session()).toMatchObject({ saveId: id, project: tab.session().project });
  expect(reloaded.column('id')).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(reloaded.column('decision').slice(1, 4)).toEqual(['rejected', 'accepted', 'rejected']);
});

test('a reload shows the source in the way that was chosen', async () => {
  first.showAs({ pages: false, reading: true });
  first.stepZoom(1);
  const tab = await first.reload();
  expect(tab.store.get(tab.displayState)).toMatchObject({ pages: false, reading: true, zoom: 1.25 });
});

const noticesIn = (tab) => tab.store.get(tab.messagesState).notices.map(({ text }) => text);

test('replacing the source asks before it clears decisions, and can be undone after a reload', async () => {
  for (const index of [0, 1, 2]) {
    first.goTo({ document: 0, index });
    first.decide('accepted');
  }
  const reviewed = first.session().project;
  const answers = [false, true];
  const asked = [];
  first.store.cell(first.questionState).subscribe(({ question }) => {
    if (question) question.answer(answers[asked.push(question.cleared) - 1]);
  });
  const replace = () =>
    answered(first.replaceSource(first.typed('source', 'Quite unrelated.'), new AbortController().signal));
  await replace().catch(() => {});
  expect(first.session().project).toBe(reviewed);
  await replace();
  expect(asked).toEqual([3, 3]);

  const reloaded = await first.reload();
  expect(reloaded.column('decision')).toEqual([null, null, null]);
  reloaded.undo();
  expect(reloaded.session().project).toEqual(reviewed);
});

test.each([
  ['cut short', (json) => json.slice(0, 40), [0]],
  ['of another shape', () => 'null', [0]],
  ['ahead of its save', (json) => json.replace('"revision":1', '"revision":9'), [0]],
  ['bad in its last edit', (json) => json.replace('"patches":[{"id":2', '"patches":[{"id":7'), [0, 1]],
])('a stash that is %s does not block its project', async (_, damage, rejected) => {
  await reject(first, 0);
  await first.session().saver.flush();
  first.disk = 'stalled';
  await reject(first, 1);
  await reject(first, 2);
  first.close();
  for (const key of Object.keys(browser.localStorage))
    browser.localStorage[key] = damage(browser.localStorage[key]);
  const tab = await browser.tab(id);
  expect(noticesIn(tab)).toEqual([expect.stringContaining('could not all be read')]);
  expect(await rejectedBySave()).toEqual([rejected]);
});

test('a damaged save opens as one copy, up to its last good change, and is left as it is', async () => {
  for (const index of [0, 1, 2]) await reject(first, index);
  await first.session().saver.flush();
  browser.saves.get(id).entries[1] = 'garbled';
  const damaged = structuredClone(browser.saves.get(id));
  const tab = await browser.tab(id);
  expect(tab.session().name).toBe('notes (recovered)');
  expect(noticesIn(tab)).toEqual([expect.stringContaining('is damaged')]);
  expect(rejectedIn(tab)).toEqual([0]);
  await reject(tab, 2);
  await tab.session().saver.flush();
  expect(rejectedIn(await browser.tab(id))).toEqual([0, 2]);
  expect(browser.saves.size).toBe(2);
  expect(browser.saves.get(id)).toEqual(damaged);
});

test('two tabs that open with the same overtaken edits make one copy, which can undo them', async () => {
  const second = await browser.tab(id, 'stalled');
  await reject(second, 1);
  second.close();
  await reject(first, 0);
  await first.session().saver.flush();
  const tabs = await Promise.all([browser.tab(id), browser.tab(id)]);
  expect(tabs[0].session().saveId).toBe(tabs[1].session().saveId);
  expect(await rejectedBySave()).toEqual([[0], [1]]);
  const copy = await tabs[0].reload();
  copy.undo();
  expect(rejectedIn(copy)).toEqual([]);
});
