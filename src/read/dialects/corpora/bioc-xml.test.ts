import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const annotation = (id, type, offset, text) =>
  `<annotation id="${id}"><infon key="type">${type}</infon><location offset="${offset}" length="${text.length}"/><text>${text}</text></annotation>`;
const XML = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE collection SYSTEM "BioC.dtd">
<collection><source>Test</source>
<document><id>7</id>
<passage><offset>0</offset><text>Gout &amp; rash</text>${annotation('a', 'Disease', 7, 'rash')}</passage>
<passage><offset>12</offset><text>After zorin.</text>${annotation('b', 'Chemical', 18, 'zorin')}</passage>
<relation><infon key="type">causes</infon><node refid="b" role="agent"/><node refid="a" role="theme"/></relation>
</document>
<document><id>8</id><passage><offset>0</offset><text>None.</text></passage></document></collection>`;

test('passages, annotations and relations', async () => {
  expect(await readDataSet(XML, { name: 'corpus.xml' })).toMatchObject({
    format: 'BioC',
    texts: ['Gout & rash\nAfter zorin.', 'None.'],
    spans: ['Disease=rash@7', 'Chemical=zorin@18'],
    relations: ['zorin causes rash'],
    problems: [],
  });
});

test('a file that is cut off keeps its whole documents', async () => {
  const { texts, problems } = await readDataSet(XML.slice(0, -30), { name: 'corpus.xml' });
  expect(texts).toHaveLength(1);
  expect(problems).toEqual([expect.stringMatching(/cut off.*after the document “7”/)]);
});
