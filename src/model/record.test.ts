import fc from 'fast-check';
import { expect, test } from 'vitest';
import { keysOf, parentPath, recordNodes } from './record.ts';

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
