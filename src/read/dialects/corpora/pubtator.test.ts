import { expect, test } from 'vitest';
import { readDataSet } from '../../testing/data-sets.ts';

const LINES = [
  '7|t|Gout after β-zorin.',
  '7|a|The gout | pain eased.',
  '7\t0\t4\tGout\tDisease\tMESH:D5',
  '7\t11\t18\tβ-zorin\tChemical\tC9',
  '7\t24\t28\tgout\tDisease\tMESH:D5',
  '7\tCID\tC9\tD5',
  '',
  '8|t|No findings.',
  '8|a|',
];

test.each(['\n', '\r\n', '\r', '\n\n'])('mentions and relations, with lines that end in %j', async (end) => {
  expect(await readDataSet(LINES.join(end), { name: 'corpus.txt' })).toMatchObject({
    format: 'PubTator',
    documents: [
      {
        id: '7',
        extractions: [{ attributes: { identifier: 'MESH:D5' } }, {}, {}],
        relations: [{ from: 1, to: 0 }],
      },
      { id: '8' },
    ],
    texts: ['Gout after β-zorin. The gout | pain eased.', 'No findings.'],
    spans: ['Disease=Gout@0', 'Chemical=β-zorin@11', 'Disease=gout@24'],
    relations: ['β-zorin CID Gout'],
    problems: [],
  });
});

test('a mention without its title, and a relation without its concept, are reported', async () => {
  const { problems } = await readDataSet([...LINES, '9\t0\t2\tNo\tX', '8\tCID\tC1\tD1'].join('\n'), {
    name: 'a.pubtator',
  });
  expect(problems).toEqual([
    expect.stringMatching(/^10: .*no title/),
    expect.stringMatching(/^11: .*is missing/),
  ]);
});
