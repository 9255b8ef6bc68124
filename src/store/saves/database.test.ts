import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { beforeEach, expect, test, vi } from 'vitest';
import { DEFAULT_OPTIONS } from '../../model/options.ts';
import { at, documentOf } from '../../review/testing/placed.ts';
import { FakeStorage } from '../testing/fake-storage.ts';
import { Database } from './database.ts';
import { ProjectFiles } from './files.ts';
import VERSION_1 from './fixtures/version-1.json';
import { newEntry } from './records.ts';
import { restore } from './restore.ts';
import { Saver } from './saver.ts';
import { Stashes } from './stash.ts';

const PROJECT = { documents: [documentOf('One two.', [at(0, 3)])], options: DEFAULT_OPTIONS };
const REJECTION = {
  documents: [
    { document: 0, patches: [{ id: 0, before: { decision: null }, after: { decision: 'rejected' } }] },
  ],
};

const rejection = () =>
  newEntry(REJECTION, { kind: 'edit', label: 'Rejected.', at: { document: 0, index: 0 } });

let database, ids, state;

function saverAt(cursor?) {
  const storage = { database, stashes: new Stashes(() => new FakeStorage()) };
  const events = { onState: (next) => (state = next), onCreated: (id) => ids.push(id) };
  return new Saver(storage, 'Notes', PROJECT, events, cursor);
}

async function savedWithFile() {
  const saver = saverAt();
  void saver.files.put('abc', new Blob(['%PDF']));
  await saver.flush();
  return saver;
}

const storedText = async (id) => (await new ProjectFiles(database, id).get('abc'))?.text();

beforeEach(() => {
  vi.stubGlobal('indexedDB', new IDBFactory());
  database = new Database();
  ids = [];
});

test('a database of the first release gains the store for files, and its saves take further edits', async () => {
  const { header, parcels, entries } = VERSION_1;
  const old = await openDB('spanlight', 1, {
    upgrade: (fresh) => ['headers', 'parcels', 'entries'].forEach((name) => fresh.createObjectStore(name)),
  });
  await old.put('headers', header, header.id);
  await old.put('parcels', parcels[0], [header.id, 0]);
  for (const [index, entry] of entries.entries()) await old.put('entries', entry, [header.id, index]);
  old.close();

  await database.putFile(header.id, 'abc', new Blob(['%PDF']));
  expect(await database.appendEntries(header.id, header.revision, [rejection()], PROJECT)).toBe(
    header.revision + 1,
  );
  const save = await database.readSave(header.id);
  expect(save.header.version).toBe(3);
  expect((await restore(save)).project.documents[0].extractions[0].decision).toBe('rejected');
  expect(await storedText(header.id)).toBe('%PDF');
});

test('a copy gets the files, and deleting a project deletes only its own', async () => {
  const first = await savedWithFile();
  const second = saverAt({ id: ids[0], base: PROJECT, log: [], revision: 0 });
  for (const saver of [first, second]) {
    saver.record(rejection(), PROJECT);
    await saver.flush();
  }
  expect(await second.files.get('abc')).toBeDefined();
  await database.deleteSave(ids[0]);
  expect(await first.files.put('late', new Blob([]))).toBe(false);
  expect(await database.listFiles(ids[0])).toEqual([]);
  expect(await storedText(ids[1])).toBe('%PDF');
});

test('a file that cannot be stored leaves the review saved, and can be read until the project closes', async () => {
  vi.spyOn(database, 'putFile').mockRejectedValue(new DOMException('', 'QuotaExceededError'));
  const saver = await savedWithFile();
  expect(state).toBe('without-files');
  expect(await (await saver.files.get('abc')).text()).toBe('%PDF');
  expect(await storedText(ids[0])).toBeUndefined();
});

test('tabs that hold the same edits write them once, and come to the same copy', async () => {
  await saverAt().flush();
  const [kept, overtaken] = [rejection(), rejection()];
  const flushAll = (entry) =>
    Promise.all(
      [1, 2, 3].map(() => saverAt({ id: ids[0], base: PROJECT, log: [entry], revision: 0 }).flush()),
    );
  await flushAll(kept);
  await flushAll(overtaken);
  const saves = await Promise.all((await database.readHeaders()).map(({ id }) => database.readSave(id)));
  expect(Object.fromEntries(saves.map(({ header, entries }) => [header.name, entries]))).toEqual({
    Notes: [kept],
    'Notes (copy)': [overtaken],
  });
  expect(saves).toHaveLength(2);
});

test('edits after one that is lost are not applied', async () => {
  await database.createSave('a', 'Notes', PROJECT, [rejection(), rejection(), rejection()], PROJECT);
  await (await openDB('spanlight')).delete('entries', ['a', 1]);
  expect(await restore(await database.readSave('a'))).toMatchObject({ isDamaged: true, revision: 1 });
});

test('the state says so when a file was refused, until it has been stored', async () => {
  const putFile = vi.spyOn(database, 'putFile').mockRejectedValue(new DOMException('', 'QuotaExceededError'));
  const saver = await savedWithFile();
  await vi.waitFor(() => expect(state).toBe('without-files'));
  putFile.mockRestore();
  const stored = saver.files.put('abc', new Blob(['%PDF']));
  expect(state).toBe('saving');
  await stored;
  expect(state).toBe('saved');
});

test('a browser that refuses Blobs is given bytes', async () => {
  const { put } = IDBObjectStore.prototype;
  const refusing = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (value, key) {
    if (value instanceof Blob) throw new DOMException('', 'UnknownError');
    return put.call(this, value, key);
  });
  await savedWithFile();
  await vi.waitFor(() => expect(state).toBe('saved'));
  refusing.mockRestore();
  expect(await storedText(ids[0])).toBe('%PDF');
});

test('the project’s own fields are saved with it', async () => {
  const project = { ...PROJECT, leftOut: ['scan.pdf: It is encrypted.'] };
  await database.createSave('id', 'Notes', project, [], project);
  expect((await restore(await database.readSave('id'))).project).toEqual(project);
});
