import { expect, test } from 'vitest';
import { recordNodes } from '../../model/record.ts';
import { addOmissions, applyEdits, decideOmissions } from '../../review/record-edits.ts';
import { currentRow, cursorOfRow, listingOf, nodeOfRow } from './listing.ts';
import { doubtsUnder, nodeAt } from './outline.ts';
import { INITIAL_VIEW } from './view.ts';

function documentOf(value, omissions = [], quotes = {}) {
  const record = JSON.stringify(value);
  const extractions = [...recordNodes(record).values()]
    .filter((node) => node.value != null && !/quote|confidence/.test(node.path))
    .map(({ path, value: own }, id) => ({
      id,
      path,
      value: own,
      extractionText: quotes[path] ?? String(own),
      extractionClass: null,
      reasons: [],
      decision: null,
    }));
  return {
    text: '',
    record,
    extractions,
    omissions: omissions.map((one, id) => ({ id, start: id, end: id + 1, decision: null, ...one })),
  };
}

const listing = (document, view = {}) => {
  const instances = new Map();
  const instance = (create) => instances.get(create) ?? instances.set(create, create()).get(create);
  return listingOf({ instance }, document, { ...INITIAL_VIEW, ...view });
};

function linesOf(document, view) {
  const { outline, lines } = listing(document, view);
  return Array.from(lines, (row) => {
    const { label, node, omission } =
      nodeOfRow(outline, row) ?? nodeAt(outline, document.extractions[row].path);
    const text = omission ? `+${JSON.stringify(omission.value)}` : node.value;
    return [node.removed && '-', label, text].filter(Boolean).join(' ');
  });
}

const ORDER = documentOf({ due: null, items: ['oar', 'sail'], tags: [] }, [
  { path: '/due', value: 'May' },
  { path: '/items/-', value: 'rope', before: '/items/1' },
  { path: '/items/-', value: 'mast' },
  { path: '/tags/-', value: 'urgent' },
  { path: '/buyer/name', value: 'Ada' },
]);

test('an omission stands where it would go, and takes the row of the empty field that it fills', () => {
  expect(linesOf(ORDER)).toEqual([
    'due +"May"',
    'items',
    '#1 oar',
    '+"rope"',
    '#2 sail',
    '+"mast"',
    'tags',
    '+"urgent"',
    'buyer › name +"Ada"',
  ]);
  const { outline, rows } = listing(ORDER);
  expect(doubtsUnder(outline, ORDER, outline.positions.get('/items'), 'values')).toBe(2);
  expect(cursorOfRow(outline, rows[2])).toEqual({ index: -1, omission: 1 });
  expect(currentRow(outline, { current: -1, path: null, omission: 1 })).toBe(rows[2]);
});

test('items are numbered as the corrected list has them, and a removed one stays in sight', () => {
  const added = addOmissions(ORDER, new Set([1]));
  expect(linesOf(added).slice(2, 5)).toEqual(['#1 oar', '#2 rope', '#3 sail']);
  const removed = applyEdits(added, [{ op: 'remove', path: '/items/0' }]);
  expect(linesOf(removed).slice(2, 5)).toEqual(['- #1 oar', '#1 rope', '#2 sail']);
});

test('a dismissed omission gives the row back, and is listed among what was rejected', () => {
  const dismissed = decideOmissions(ORDER, new Set([0]), 'rejected');
  expect(linesOf(dismissed)[0]).toBe('due');
  expect(linesOf(dismissed, { filter: { stage: 'rejected' } })).toEqual(['due +"May"']);
});

test('an open branch is a row only while it is the current one', () => {
  const heading = ~listing(ORDER).outline.positions.get('/items');
  expect(listing(ORDER).rows).not.toContain(heading);
  expect(listing(ORDER, { path: '/items' }).rows[1]).toBe(heading);
});

test('a value with a quote takes one row under its own key', () => {
  const terms = { value: 'net_30', quote: 'within thirty days', confidence: 0.4 };
  const document = documentOf({ seller: { name: 'Ada' }, terms }, [], { '/terms/value': terms.quote });
  expect(linesOf(document)).toEqual(['seller', 'name Ada', 'terms net_30']);
});
