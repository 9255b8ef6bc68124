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
