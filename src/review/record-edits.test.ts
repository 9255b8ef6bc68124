import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyChange, changeBetween, invertChange } from '../model/change.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { toParcels } from '../model/parcels.ts';
import { placeDocuments } from '../pipeline.ts';
import { readFile } from '../read/testing/reading.ts';
import { newEntry, SAVE_VERSION } from '../store/saves/records.ts';
import { restore } from '../store/saves/restore.ts';
import { exported } from '../write/testing/exported.ts';
import { addOmissions, applyEdits, restoreNode, swapEdits } from './record-edits.ts';

const TEXT = '🧾 Rope 2 4.50\nTar 7 1.25\nOars 3 9.00\nPins 8 0.10';

async function opened(line) {
  return placeDocuments((await readFile(line, 'a.jsonl', { as: 'record' })).documents, DEFAULT_OPTIONS)
    .documents[0];
}
const documentOf = (record) => opened(`{"text":${JSON.stringify(TEXT)},"record":${record}}`);
const written = async (document) => (await exported('record', [document])).text.trim();

test('what no edit touched keeps its order and its spelling', async () => {
  const document = await documentOf('{"2":1e3,"1":[{"p":4.50},{"p":1.250}],"x":null,"a/b":[]}');
  const edits = [
    { op: 'remove', path: '/1/0' },
    { op: 'insert', path: '/1/-', value: { p: 9 }, before: '/1/1' },
    { op: 'insert', path: '/x/-', value: 'Tar' },
    { op: 'insert', path: '/a~1b/-', value: true },
    { op: 'insert', path: '/new/deep', value: 7 },
  ];
  expect(await written(applyEdits(document, edits))).toBe(
    '{"2":1e3,"1":[{"p":9},{"p":1.250}],"x":["Tar"],"a/b":[true],"new":{"deep":7}}',
  );
});

test('omitted rows end up in the source’s order, in whatever order they are added, with their offsets', async () => {
  const omissions = ['Tar', 'Oars'].map((name, id) => {
    const span = { start: TEXT.indexOf(name), end: TEXT.indexOf(name) + name.length };
    return {
      id,
      path: '/-',
      value: { name },
      ...span,
      spans: { '/name': span },
      before: '/1',
      evidence: '',
      decision: null,
    };
  });
  const document = { ...(await documentOf('[{"name":"Rope"},{"name":"Pins"}]')), omissions };
  for (const turns of [[[0], [1]], [[1], [0]], [[0, 1]]]) {
    const added = turns.reduce((edited, ids) => addOmissions(edited, new Set(ids)), document);
    expect(JSON.parse(await written(added)).map(({ name }) => name)).toEqual(['Rope', 'Tar', 'Oars', 'Pins']);
    expect(
      added.extractions
        .slice(2)
        .map(({ start, end }) => TEXT.slice(start, end))
        .sort(),
    ).toEqual(['Oars', 'Tar']);
    expect(addOmissions(added, new Set([0, 1]))).toEqual(added);
  }
});

test('a swap exchanges values and places, and a removed item can be put back', async () => {
  const document = await documentOf('[{"name":"Rope"},{"name":"Tar"}]');
  const swapped = applyEdits(document, swapEdits(document, '/0/name', '/1/name'));
  expect(swapped.extractions[0]).toMatchObject({ correctedValue: 'Tar', start: TEXT.indexOf('Tar') });
  const restored = restoreNode(applyEdits(swapped, [{ op: 'remove', path: '/0' }]), '/0');
  expect(await written(restored)).toBe('[{"name":"Tar"},{"name":"Rope"}]');
});

// The model is plain JSON whose nodes carry the ids that the rules give them.
const modelOf = (json, path = '') =>
  typeof json === 'object' && json !== null
    ? {
        path,
        isList: Array.isArray(json),
        used: Object.keys(json).length,
        children: Object.entries(json).map(([key, one]) => ({ key, ...modelOf(one, `${path}/${key}`) })),
      }
    : { path, value: json };
const plain = ({ isList, children, value }) =>
  !children
    ? value
    : isList
      ? children.map(plain)
      : Object.fromEntries(children.map((child) => [child.key, plain(child)]));
const nodesOf = (node) => [node, ...(node.children ?? []).flatMap(nodesOf)];

function editOn(root, { kind, pick, slot, scalar, json }, turn) {
  const among = (list, index) => list[index % list.length];
  const branches = nodesOf(root).filter(({ children }) => children);
  const parent = among(branches, pick);
  const child = among(parent.children, slot);
  if (kind === 'set' && child && !child.children)
    return ((child.value = scalar), { op: 'set', path: child.path, value: scalar });
  if (kind === 'remove' && child) {
    parent.children.splice(parent.children.indexOf(child), 1);
    return { op: 'remove', path: child.path };
  }
  if (kind === 'fill' && child && !child.children && !parent.isList) {
    Object.assign(child, modelOf([json], child.path), { original: 0 });
    return { op: 'insert', path: `${child.path}/-`, value: json };
  }
  const before = kind === 'append' ? undefined : child;
  const index = Math.max(
    parent.original ?? parent.used,
    ...parent.children.map(({ key }) => Number(key) + 1),
  );
  const key = parent.isList ? String(index) : `k${turn}`;
  parent.children.splice(before ? parent.children.indexOf(before) : Infinity, 0, {
    key,
    ...modelOf(json, `${parent.path}/${key}`),
  });
  return {
    op: 'insert',
    path: `${parent.path}/${parent.isList ? '-' : key}`,
    value: json,
    before: before?.path,
  };
}

test('random edits give what they give on plain JSON, through undo, a save and the Spanlight file', async () => {
  const scalar = fc.constantFrom('Rope', 'Tar', 'Sails', 2, 4.5, 99, true, null, '');
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 2 },
      scalar,
      fc.array(tie('json'), { maxLength: 3 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('json'), { noNullPrototype: true }),
    ),
  }));
  const step = fc.record({
    kind: fc.constantFrom('set', 'remove', 'remove', 'insert', 'append', 'fill'),
    pick: fc.nat(),
    slot: fc.nat(),
    scalar,
    json,
  });
  const property = fc.asyncProperty(
    json,
    fc.array(json, { maxLength: 3 }),
    fc.array(step, { minLength: 4, maxLength: 14 }),
    async (x, list, steps) => {
      const reply = { first: 'Rope', x, list };
      const model = modelOf(reply);
      const base = { documents: [await documentOf(JSON.stringify(reply))], options: DEFAULT_OPTIONS };
      let project = base;
      const changes = [];
      for (const [turn, one] of steps.entries()) {
        const next = {
          ...project,
          documents: [applyEdits(project.documents[0], [editOn(model, one, turn)])],
        };
        changes.push(changeBetween(project, next));
        project = next;
      }
      const expected = JSON.stringify(plain(model));
      expect(await written(project.documents[0])).toBe(expected);
      expect(project.documents[0].record).toBe(JSON.stringify(reply));
      expect(
        changes.reduceRight((undone, change) => applyChange(undone, invertChange(change)), project),
      ).toEqual(base);

      const header = {
        version: SAVE_VERSION,
        parcelsVersion: SAVE_VERSION,
        id: 'a',
        options: base.options,
        parcels: 1,
        revision: changes.length,
      };
      const save = {
        header,
        parcels: toParcels(base.documents),
        entries: changes.map((change) => newEntry(change, { kind: 'undo' })),
      };
      expect((await restore(structuredClone(save))).project).toEqual(project);

      const file = (await exported('spanlight', project.documents)).text;
      expect((await readFile(file)).problems).toEqual([]);
      expect(await written(await opened(file))).toBe(expected);
    },
  );
  await fc.assert(property, { seed: 20, numRuns: 150 });
});
