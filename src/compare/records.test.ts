import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compareRecords, replyTree } from './records.ts';
import { DocumentPairer } from './runs.ts';
import { sameValue } from './values.ts';

const compared = (ours, theirs) =>
  compareRecords(replyTree(JSON.stringify(ours)), replyTree(JSON.stringify(theirs)));
const differences = (ours, theirs) =>
  compared(ours, theirs).leaves.flatMap(({ outcome, path, field }) =>
    outcome === 'right' ? [] : `${outcome} ${path} ${field}`,
  );

describe('the same value', () => {
  it.each([
    [1250, '$1,250.00'],
    ['31', 31],
    ['8%', 0.08],
    ['8%', 8],
    ['2024-05-15', '05/15/2024'],
    ['5 March 2024', '2024-03-05'],
    ['Acme, Inc.', 'ACME Inc'],
    ['#30001', '30001'],
    ['#L24', 'L24'],
    ['net_30', 'Net 30'],
    [true, 'yes'],
    [false, 'False'],
    [null, ' '],
    [undefined, 'N/A'],
    [5, '5 mg'],
    ['30 days', '30 Days'],
    [0.1 + 0.2, 0.3],
    ['€40', 'EUR 40'],
    [null, ' n/a '],
    ['03/04/2024', '3/4/2024'],
    ['2024-05-15T09:00', '2024-05-15T09:00Z'],
  ])('%j is %j', (a, b) => expect([sameValue(a, b), sameValue(b, a)]).toEqual([true, true]));

  it.each([
    [670, 760],
    [5, 50],
    [-3, 3],
    ['04101', 4101],
    ['5 mg', '5 g'],
    ['5 mM', '5 mm'],
    ['$5', '€5'],
    ['$5', '5 kg'],
    ['03/04/2024', '04/03/2024'],
    [true, false],
    [true, 1],
    [false, null],
    [0, null],
    ['A-', 'A'],
    ['C#', 'C'],
    ['v1.5', 'v15'],
    ['résumé', 'resume'],
    ['?', '!'],
    ['2024-05-15T09:00', '2024-05-15T10:00'],
    [true, 'constructor'],
    ['2024-05-15T09:00Z', '2024-05-15T09:00+02:00'],
    ['$8', 0.08],
  ])('%j is not %j', (a, b) => expect([sameValue(a, b), sameValue(b, a)]).toEqual([false, false]));

  it('reads a date as its document does', () => {
    expect(sameValue('03/04/2024', '2024-04-03', 'Due 25/04/2024')).toBe(true);
    expect(sameValue('03/04/2024', '2024-03-04', 'Due 25/04/2024')).toBe(false);
  });
});

describe('comparing records', () => {
  const [bolt, nut, washer, rivet] = [
    ['Bolt', 2, 4.5],
    ['Nut', 2, 0.3],
    ['Washer', 9, 0.1],
    ['Rivet', 2, 7],
  ].map(([name, qty, price]) => ({ name, qty, price }));

  it('pairs reordered items, and tells a missing and an extra one from a wrong value', () => {
    const ours = { paid: true, po: null, lines: [washer, rivet, { ...bolt, price: 5.4 }] };
    const theirs = { paid: false, po: 'X1', lines: [bolt, nut, washer], tax: 3 };
    expect(differences(ours, theirs)).toEqual([
      'wrong /paid paid',
      'missed /po po',
      'extra /lines/1/name lines[].name',
      'extra /lines/1/qty lines[].qty',
      'extra /lines/1/price lines[].price',
      'wrong /lines/2/price lines[].price',
      'missed /lines/- lines[].name',
      'missed /lines/- lines[].qty',
      'missed /lines/- lines[].price',
      'missed /tax tax',
    ]);
    expect(compared(ours, theirs).loneItems).toMatchObject([
      { outcome: 'extra', path: '/lines/1' },
      { outcome: 'missed', before: '/lines/0' },
    ]);
  });

  it('knows an item by its name when all its figures differ', () => {
    expect(differences([nut, { name: 'Bolt', qty: 3, price: 9 }], [bolt, nut])).toEqual([
      'wrong /1/qty [].qty',
      'wrong /1/price [].price',
    ]);
  });

  it('gives an item to the one that shares most with it', () => {
    const near = { ...bolt, price: 9 };
    const far = { ...bolt, price: 8, qty: 7 };
    expect(compared([far, near], [bolt, washer]).partners.get('/1').path).toBe('/0');
  });

  it('pairs items that share only one value if that could name them', () => {
    const arePaired = (key) =>
      compared([nut, { key, b: 3, c: 4 }], [nut, { key, b: 5, c: 6 }]).partners.has('/1');
    expect(['Bolt', 100, 4.5].map(arePaired)).toEqual([true, true, true]);
    expect([99, true].map(arePaired)).toEqual([false, false]);
  });

  it('takes no value that several items have for a name', () => {
    const item = (n) => ({ unit: 'box', b: n, c: n });
    expect(compared([item(1), item(2)], [item(3), item(4)]).loneItems).toHaveLength(4);
  });

  it('prefers the item that shares a rare value to one that shares a common one', () => {
    const theirs = [
      { unit: 'box', name: 'Nut' },
      { unit: 'box', name: 'Pin' },
      { unit: 'bag', name: 'Bolt' },
    ];
    expect(compared([{ unit: 'box', name: 'Bolt' }], theirs).partners.get('/0').path).toBe('/2');
  });

  it('does not pair items by equal values of different fields', () => {
    const [out, back] = [
      { from: 'Hull', to: 'Leeds' },
      { from: 'Leeds', to: 'Hull' },
    ];
    expect(differences([out, back], [back, out])).toEqual([]);
  });

  it('gives the missing items in their order, and no empty one', () => {
    const { loneItems } = compared([bolt], [bolt, nut, { name: null }, washer]);
    expect(loneItems.map(({ node }) => node.path)).toEqual(['/1', '/3']);
  });

  it('knows a misspelt value by its neighbour, and does not take a part for the whole', () => {
    expect(differences(['tea', 'cofee'], ['sugar', 'tea', 'coffee'])).toEqual([
      'wrong /1 []',
      'missed /- []',
    ]);
    expect(differences(['cofee', 'tea'], ['coffee', 'tea'])).toEqual(['wrong /0 []']);
    expect(differences(['milk', 'tea'], ['milk', 'teaspoons'])).toEqual(['extra /1 []', 'missed /- []']);
  });

  it('takes a value for a list of that one value, but not for a longer list', () => {
    expect(differences({ tag: 'a' }, { tag: ['a'] })).toEqual([]);
    expect(differences({ tag: ['a', 'b'] }, { tag: 'a' })).toContain('extra /tag/1 tag[]');
  });

  it('counts each copy of an item', () => {
    expect(compared([bolt, bolt, nut], [nut, bolt]).loneItems).toMatchObject([
      { outcome: 'extra', path: '/1' },
    ]);
  });

  it('takes a misspelt value of a list for a wrong one, and another for an extra one', () => {
    expect(differences(['tea', 'cofee', 'milk'], ['tea', 'coffee', 'sugar'])).toEqual([
      'wrong /1 []',
      'extra /2 []',
      'missed /- []',
    ]);
  });

  it('sees through a wrapper, a list of one and the spelling of a key', () => {
    expect(differences({ items: [bolt, nut] }, [nut, bolt])).toEqual([]);
    expect(differences([{ poNumber: ['A1'] }], { po_number: 'A1' })).toEqual([]);
  });

  it('compares long whole numbers digit by digit', () => {
    const { leaves } = compareRecords(
      replyTree('[12345678901234567890]'),
      replyTree('[12345678901234567891]'),
    );
    expect(leaves).toMatchObject([{ outcome: 'wrong' }]);
  });

  it('finds just the changed values of a long shuffled list whose values all repeat', () => {
    const gold = Array.from({ length: 1000 }, (_, n) => ({
      a: n % 10,
      b: Math.floor(n / 10) % 10,
      c: Math.floor(n / 100),
      d: 1,
    }));
    const run = gold.map((_, n) => ({ ...gold[(n * 7) % 1000], ...(n % 50 === 0 && { d: 2 }) }));
    expect(differences(run, gold)).toEqual(Array.from({ length: 20 }, (_, n) => `wrong /${50 * n}/d [].d`));
  });

  it('accounts for every value of both sides once', () => {
    const value = fc.constantFrom('a', 'b', 1, 250, true, null);
    const { json } = fc.letrec((tie) => ({
      json: fc.oneof(
        { maxDepth: 3 },
        value,
        fc.array(tie('json'), { maxLength: 4 }),
        fc.dictionary(fc.constantFrom('x', 'y', 'z'), tie('json')),
      ),
    }));
    const count = (node) =>
      node === null
        ? 0
        : typeof node === 'object'
          ? Object.values(node).reduce((sum, one) => sum + count(one), 0)
          : 1;
    fc.assert(
      fc.property(json, json, (a, b) => {
        const { leaves } = compared(a, b);
        const without = (outcome) => leaves.filter((leaf) => leaf.outcome !== outcome).length;
        expect([without('missed'), without('extra')]).toEqual([count(a), count(b)]);
        expect(differences(a, a)).toEqual([]);
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe('pairing documents', () => {
  it('goes by text, by id among equal texts, and by id alone for a reply without a text', () => {
    const others = [
      { id: 'a', text: 'same' },
      { id: 'b', text: 'same' },
      { id: 'c', text: '' },
      { id: 'x', text: 'one\r\ntwo' },
      { id: 'e', text: 'other' },
    ];
    const pairer = new DocumentPairer(others);
    const taken = [
      ['b', 'same'],
      ['z', 'same'],
      ['c', 'any'],
      ['d', 'one\ntwo\n'],
      ['e', 'changed'],
    ].map(([id, text]) => pairer.take({ id, text })?.id);
    expect(taken).toEqual(['b', 'a', 'c', 'x', undefined]);
    expect(pairer.left).toEqual([others[4]]);
  });
});

it('passes over what only names the document or wraps the record', () => {
  const record = { vendor: 'Acme', total: 5 };
  for (const named of [
    { document_id: 'a', ...record },
    { document_id: 'a', record },
    { id: 'a', output: record },
  ]) {
    expect([differences(record, named), differences(named, record)]).toEqual([[], []]);
  }
  expect(differences([record], { doc_id: 'a', record: [record] })).toEqual([]);
  expect(differences(record, { id: 7, ...record })).toEqual(['missed /id id']);
  expect(differences({ buyer: { name: 'A' } }, { seller: { name: 'A' } })).toHaveLength(2);
});
