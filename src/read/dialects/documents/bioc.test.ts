import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const annotation = (text, ...places) => ({
  infons: { type: 'Disease' },
  text,
  locations: places.map(([offset, length]) => ({ offset, length })),
});
const collection = (...passages) => ({ source: 'Test', documents: [{ id: '7', passages }] });

test.each([
  ['characters', 9, 11],
  ['bytes', 10, 13],
])('offsets that count %s', async (_, second, offset) => {
  const { format, spans, texts } = await readDataSet(
    collection(
      { offset: 0, infons: {}, text: 'α levels' },
      { offset: second, text: 'β gout, gout', annotations: [annotation('gout', [offset, 4])] },
    ),
  );
  expect(format).toBe('BioC');
  expect(spans).toEqual([`Disease=gout@${texts[0].indexOf('gout')}`]);
});

test('several locations are parts, and sentences are passages', async () => {
  const sentences = [
    { offset: 0, text: 'hip or knee pain', annotations: [annotation('hip pain', [0, 3], [12, 4])] },
  ];
  expect((await readDataSet(collection({ offset: 0, sentences }))).spans).toEqual(['Disease=hip…pain@0']);
});

test('a relation between concepts joins their mentions', async () => {
  const mention = (text, offset, identifier) => ({
    ...annotation(text, [offset, text.length]),
    infons: { identifier },
  });
  const annotations = [mention('Gout', 0, 'MESH:D5'), mention('zorin', 11, 'MESH:C9')];
  const relations = [
    { infons: { type: 'CID', role1: { identifier: 'MESH:C9' }, role2: { identifier: 'MESH:D5' } } },
  ];
  const document = { id: '7', passages: [{ offset: 0, text: 'Gout after zorin', annotations }], relations };
  expect((await readDataSet({ PubTator3: [document] })).relations).toEqual(['zorin CID Gout']);
});

test('a document without text is reported', async () => {
  expect((await readDataSet(collection({ offset: 0, infons: {} }))).problems).toEqual([
    expect.stringContaining('“7” has no text'),
  ]);
});
