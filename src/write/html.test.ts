import { parse } from 'parse5';
import { expect, it } from 'vitest';
import { at, documentOf, missing } from '../review/testing/placed.ts';
import { withOtherSet } from '../review/comparison/pairing.ts';
import { applyEdits } from '../review/record-edits.ts';
import { exported } from './testing/exported.ts';

const descendants = (node) => (node.childNodes ?? []).flatMap((child) => [child, ...descendants(child)]);
const textOf = (node) =>
  descendants(node)
    .map(({ value }) => value ?? '')
    .join('');
const attribute = (node, name) => node.attrs?.find((one) => one.name === name)?.value;

async function pageOf(...documents) {
  const nodes = descendants(parse((await exported('html', documents)).text));
  return {
    nodes,
    named: (name) => nodes.filter(({ tagName }) => tagName === name),
    classed: (name) => nodes.filter((node) => attribute(node, 'class')?.split(' ').includes(name)),
  };
}

it("keeps users' text as text, wherever it stands", async () => {
  const text = '</title></style>"\'><script>alert(1)</script><img src=x onerror=y>&amp;';
  const fields = { extractionClass: text, attributes: { [text]: text } };
  const document = documentOf(text, [at(0, 30, fields), missing(text, fields)], text);
  for (const page of [await pageOf(document), await pageOf(document, document)]) {
    expect([...page.named('script'), ...page.named('img')]).toEqual([]);
    expect(page.nodes.filter((node) => attribute(node, 'onerror') ?? attribute(node, 'src'))).toEqual([]);
    expect(textOf(page.classed('text')[0]).trim()).toBe(text);
  }
});

it('forbids scripts and requests, and links only to what it holds', async () => {
  const page = await pageOf(documentOf('ab', [at(0, 1), missing('x')]), documentOf('cd', [at(0, 1)]));
  expect(page.named('meta').map((node) => attribute(node, 'content'))).toContain(
    "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'",
  );
  const targets = page.nodes.map((node) => `#${attribute(node, 'id')}`);
  expect(targets).toEqual(expect.arrayContaining(page.named('a').map((node) => attribute(node, 'href'))));
});

it('underlines each of two crossing spans from end to end, in a lane of its own', async () => {
  const page = await pageOf(documentOf('one two\r\nthree four', [at(0, 14), at(4, 19, { status: 'fuzzy' })]));
  const underlined = (name) => page.classed(name).map(textOf).join('');
  expect([underlined('lane0'), underlined('lane1')]).toEqual(['one twothree', 'twothree four']);
  expect(page.named('mark').map(textOf)).toEqual(['one ', 'two', 'three', ' four']);
});

it('cuts a giant line into passages without losing or splitting a character', async () => {
  const text = `x${'👩‍👩‍👧'.repeat(500)}`;
  const passages = (await pageOf(documentOf(text, [at(1, 2001)])))
    .classed('text')
    .map((node) => textOf(node).trim());
  expect(passages.length).toBeGreaterThan(3);
  expect(passages.join('')).toBe(text);
  expect(passages.every((passage) => passage.endsWith('👧'))).toBe(true);
});

it('holds the report, whose figures lead to their rows', async () => {
  const page = await pageOf(documentOf('ab', [at(0, 1), missing('n/a'), missing('n/a'), missing('other')]));
  expect(textOf(page.classed('lead')[0])).toBe('25% grounded: 1 of 4');
  const filter = attribute(
    page.named('a').find((node) => textOf(node) === 'n/a'),
    'href',
  ).slice(1);
  const rows = page.classed(filter).filter(({ tagName }) => tagName === 'li');
  expect(rows.map((node) => attribute(node, 'id'))).toEqual(['d0-2', 'd0-3']);
  expect(textOf(page.named('style')[0])).toContain(`#${filter}:target~* .rows:not(.${filter}){display:none}`);
});

it('leads with the model’s own score, and shows paths, corrected values and notes', async () => {
  const corrected = {
    path: '/sum',
    value: 'b',
    correctedValue: 'c',
    reasons: ['value-differs'],
    note: 'see page 2',
    decision: 'accepted',
  };
  const page = await pageOf(
    documentOf('ab', [at(0, 1), at(1, 2, corrected), missing('x', { decision: 'rejected' })]),
  );
  expect(textOf(page.classed('lead')[0])).toBe('33.3% grounded as the model gave them: 1 of 3');
  expect(page.named('tr').map(textOf)).toContain('/sum"b" →"c"');
  expect(textOf(page.named('li')[1])).toMatch(/\/sum b corrected to c.*Note: see page 2/);
});

it('shows the comparisons, and what the record lacks, gained and lost', async () => {
  const item = (index, value) => at(2 * index, 2 * index + 1, { path: `/${index}`, value });
  const given = {
    ...documentOf('a\nb\nc\nd', [item(0, 'a'), item(1, 'b')]),
    record: '["a","b"]',
    runs: [{ name: 'truth', record: '["a","c","d"]', confirmed: ['/0'] }],
    omissions: [
      { id: 0, path: '/-', value: '<d>', start: 6, end: 7, evidence: 'No item has it.', decision: null },
    ],
  };
  const edited = applyEdits(given, [
    { op: 'remove', path: '/1' },
    { op: 'insert', path: '/-', value: 'c' },
  ]);
  const page = await pageOf(...withOtherSet([edited], [given], 'truth').documents);
  expect(page.classed('changes').map((node) => textOf(node).replaceAll('\n', ' ').trim())).toEqual([
    'Probably missing from the record 6–7/- "<d>"No item has it.',
    'Added in the review /2 "c"',
    'Removed in the review /1 "b"',
  ]);
  expect(page.classed('omitted').map(textOf)).toEqual(['d']);
  const scores = textOf(page.classed('scores')[0]);
  expect(scores).toMatch(
    /A person confirmed 1 of its 3 values[^]*all2010100%66.7%80%[^]*Exact spans[^]*all221/,
  );
});
