import { expect, test } from 'vitest';
import { reviewedRecord } from '../../compare/runs.ts';
import VERSION_1 from './fixtures/version-1.json';
import VERSION_2 from './fixtures/version-2.json';
import VERSION_3 from './fixtures/version-3.json';
import { restore } from './restore.ts';

const altered = (alter) => {
  const save = structuredClone(VERSION_1);
  alter(save);
  return save;
};

const rejecting = (id) => ({
  id,
  change: {
    documents: [
      { document: 1, patches: [{ index: 0, before: { decision: null }, after: { decision: 'rejected' } }] },
    ],
  },
});

test('a version 1 save opens whole', async () => {
  const { documents, options } = (await restore(VERSION_1)).project;
  const rowsOf = ({ text, extractions }) =>
    extractions.map(({ start, end, status, decision }) => [
      start === null ? null : text.slice(start, end),
      status,
      decision,
    ]);
  expect(documents.map(rowsOf)).toEqual([
    [
      ['ibuprofin', 'fuzzy', 'accepted'],
      [null, 'none', null],
      ['stiff knee', 'manual', 'accepted'],
      ['Peak flow is 380 litres a minute', 'fuzzy', null],
      [null, 'none', 'rejected'],
      ['last week', 'manual', 'accepted'],
    ],
    [['Bay two', 'exact', null]],
  ]);
  expect(documents[0].text).toMatch(/^Seen 🩺 today/);
  expect(documents[0].extractions[0]).toMatchObject({
    attributes: { route: 'by mouth' },
    extra: { langextract: { extraction_index: 1 } },
  });
  expect(options.fuzzyThreshold).toBe(0.8);
});

test('a version 2 save opens whole', async () => {
  const [document] = (await restore(VERSION_2)).project.documents;
  expect(document).toMatchObject({
    record: '{"item":"Rope","note":"urgent","total":45}',
    relations: [{ type: 'costs', from: 0, to: 2 }],
    file: { hash: 'c0ffee' },
    geometry: [{ width: 595 }],
    extractions: [
      { id: 0, path: '/item', start: 0, end: 4 },
      { id: 2, value: 45, correctedValue: null, note: 'Not agreed yet.' },
    ],
  });
});

test('a version 3 save opens whole', async () => {
  const { project, isDamaged } = await restore(VERSION_3);
  const [document] = project.documents;
  expect([isDamaged, project.leftOut, project.options.schema.required]).toEqual([
    false,
    ['scan.pdf: It is encrypted.'],
    ['total'],
  ]);
  expect(JSON.parse(reviewedRecord(document)).lines.map(({ item }) => item)).toEqual(['Rope', 'Tar', 'Oars']);
  expect(document).toMatchObject({ runs: [{ name: 'second' }], omissions: [{ decision: 'accepted' }] });
  expect(document.extractions[6]).toMatchObject({ path: '/total', suggestedValue: 12 });
});

test('a version 1 text in several pieces is joined, and an addition that was undone is gone', async () => {
  const save = altered(({ header, parcels: [pieces], entries }) => {
    const { head } = pieces[2];
    pieces.splice(3, 0, { text: head.text.slice(5), extractions: [] });
    head.text = head.text.slice(0, 5);
    const patches = [{ index: 5, before: entries[3].change.documents[0].patches[0].after, after: null }];
    header.revision = entries.push({ id: 'undo', change: { documents: [{ document: 0, patches }] } });
  });
  const { documents } = (await restore(save)).project;
  expect(documents[1].text).toBe(VERSION_1.parcels[0][2].head.text);
  expect(documents.map(({ extractions }) => extractions.map(({ id }) => id))).toEqual([[0, 1, 2, 3, 4], [0]]);
});

test('fields that this release does not know are kept', async () => {
  const { project } = await restore(altered((save) => (save.parcels[0][1].extractions[0].colour = 'red')));
  expect(project.documents[0].extractions[0].colour).toBe('red');
});

test.each([
  ['newer Spanlight', (save) => (save.header.version = 99)],
  ['no format version', (save) => (save.header = undefined)],
  ['documents is missing', (save) => save.parcels.pop()],
  ['documents cannot be read', (save) => (save.parcels[0][1].extractions[0].status = 'fine')],
  ['do not fit', (save) => (save.parcels[0][3].extractions[0].end = 999)],
])('refuses by name: %s', async (words, alter) => {
  await expect(restore(altered(alter))).rejects.toThrow(words);
});

const LAST = VERSION_1.entries.length - 1;

test.each([
  ['is missing', LAST, (save) => save.entries.pop()],
  ['cannot be read', 2, (save) => (save.entries[2].change = null)],
  ['names no document', 0, (save) => (save.entries[0].change.documents[0].document = 9)],
  ['names no extraction', 1, (save) => (save.entries[1].change.documents[0].patches[0].index = 40)],
  [
    'puts a span past the text',
    1,
    (save) => Object.assign(save.entries[1].change.documents[0].patches[0].after, { start: 0, end: 999 }),
  ],
])('a save opens up to an edit that %s', async (_, good, alter) => {
  const { project } = await restore(altered((save) => (save.header.revision = save.entries.length = good)));
  expect(await restore(altered(alter))).toMatchObject({ isDamaged: true, revision: good, project });
});

test('of a stash, only what has not reached the log is applied', async () => {
  const { revision } = VERSION_1.header;
  const stash = {
    version: 1,
    revision: revision - 1,
    entries: [VERSION_1.entries.at(-1), rejecting('late')],
  };
  const restored = await restore(VERSION_1, stash);
  expect(restored.revision).toBe(revision);
  expect(restored.log.slice(revision)).toMatchObject([{ id: 'late' }]);
  expect(restored.project.documents[1].extractions[0].decision).toBe('rejected');
});

test('a stash that another tab has overtaken goes on from its own past', async () => {
  const { revision, project } = await restore(VERSION_1, {
    version: 1,
    revision: 0,
    entries: [rejecting('late')],
  });
  expect(revision).toBe(0);
  expect(project.documents.map(({ extractions }) => extractions[0].decision)).toEqual([null, 'rejected']);
});
