import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isWithin, keysOf, parentPath, recordNodes, recordText, recordTree } from './record.ts';

test('nodes keep the order of keys and the spelling of numbers', () => {
  const record = '{"b":1.50,"2":[true,null],"a/~":"x"}';
  const nodes = [...recordNodes(record).values()].slice(1);
  expect(nodes.map(({ path, start, end }) => [path, record.slice(start, end)])).toEqual([
    ['/b', '1.50'],
    ['/2', '[true,null]'],
    ['/2/0', 'true'],
    ['/2/1', 'null'],
    ['/a~1~0', '"x"'],
  ]);
});

test('each path leads to the value that its node slices to', () => {
  fc.assert(
    fc.property(fc.json(), (record) => {
      const nodes = recordNodes(record);
      for (const node of nodes.values()) {
        const value = keysOf(node.path).reduce((parent, key) => parent[key], JSON.parse(record));
        expect(JSON.parse(record.slice(node.start, node.end))).toEqual(value);
        if (node.path !== '') expect(nodes.get(parentPath(node.path)).children).toContain(node);
      }
    }),
    { seed: 1 },
  );
});

test('a path is not within another that it merely starts with', () => {
  const paths = ['/lines/1', '/lines/1/qty', '/lines/10', '/lines'];
  expect(paths.filter((path) => isWithin(path, '/lines/1'))).toEqual(['/lines/1', '/lines/1/qty']);
});

test('the tree follows each edit of one record, and all under a removed node is removed', () => {
  const record = '{"a":{"b":1}}';
  const insertions = [{ path: '/c', json: '2' }];
  const left = (edits) => [...recordTree({ record, ...edits }).values()].filter(({ removed }) => !removed);
  const pathsLeft = [{}, { insertions }, { insertions, removals: ['/a'] }].map((edits) =>
    left(edits).map(({ path }) => path),
  );
  expect(pathsLeft).toEqual([
    ['', '/a', '/a/b'],
    ['', '/a', '/a/b', '/c'],
    ['', '/c'],
  ]);
});

test.each([
  ['the whole record', '', '5'],
  ['a part of a plain value', '/n/x', '5'],
  ['a part of an absent object', '/gone/x', '5'],
  ['a list that is there', '/list', '5'],
  ['nothing', '/x', ''],
])('a saved insertion of %s leaves the record as it is', (_, path, json) => {
  const record = '{"n":1,"list":[2]}';
  expect(recordText({ record, insertions: [{ path, json }] }, new Map())).toBe(record);
});
