import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';
import { jsonLines } from '../../testing/reading.ts';

const sources = { 'note.txt': '😀 Elm or Elm and Ash' };
const position = (start, end) => ({ type: 'TextPositionSelector', start, end });
const quote = (exact, prefix, suffix) => ({ type: 'TextQuoteSelector', exact, prefix, suffix });
const annotation = (id, ...selector) => ({
  id,
  type: 'Annotation',
  body: [{ purpose: 'tagging', value: 'LOC' }],
  target: { source: 'note', selector },
});

test.each([
  ['a position', [position(9, 12)]],
  ['a quote in its context', [quote('Elm', 'or ', '')]],
  ['a position in UTF-16', [position(10, 13), quote('Elm')]],
])('%s', async (_, selectors) => {
  const one = annotation('a', ...selectors);
  for (const file of [one, [one], { type: 'AnnotationCollection', first: { items: [one] } }])
    expect(await readDataSet(file, { sources })).toMatchObject({
      format: 'W3C annotations',
      spans: ['LOC=Elm@10'],
      problems: [],
    });
});

test('in HTML, positions count the text without its tags', async () => {
  const page = { 'note.html': '<html><body><p>Elm &amp; <b>Elm</b></p></body></html>' };
  expect((await readDataSet([annotation('a', position(6, 9))], { sources: page })).spans).toEqual([
    'LOC=Elm@28',
  ]);
});

test('a link on a line of its own is a relation', async () => {
  const link = { id: 'l', type: 'Annotation', motivation: 'linking', body: 'a', target: 'b' };
  const tag = { id: 't', type: 'Annotation', motivation: 'tagging', body: { value: 'near' }, target: 'l' };
  const file = jsonLines(annotation('a', position(2, 5)), annotation('b', position(17, 20)), link, tag);
  expect(await readDataSet(file, { sources })).toMatchObject({ relations: ['Elm near Ash'], problems: [] });
});

test('annotations beside a text stay with that text', async () => {
  const line = (text) => ({ text, annotations: [annotation('a', position(0, 3))] });
  expect((await readDataSet(jsonLines(line('Elm.'), line('Ash.')))).spans).toEqual([
    'LOC=Elm@0',
    'LOC=Ash@0',
  ]);
});
