import { describe, expect, test } from 'vitest';
import { readInputs } from '../../read-inputs.ts';
import { readWithSource } from '../../testing/reading.ts';

const source =
  '🙂 Mira Holt left Leeds for York. In York, Mira Holt paid £1,200 to Oak & Ash, and went on to Hexham.';
const read = (reply, settings) => readWithSource(reply, { source, ...settings });
const placesOf = ({ extractions }) => extractions.map(({ supplied }) => supplied);

describe.each([
  ['LF', (text) => text],
  ['CRLF and empty lines', (text) => `\r\n${text.replaceAll('\n', '\r\n\r\n')}\r\n`],
])('a reply as text, with %s', (_, saved) => {
  test.each([
    ['<quotes>\n<quote>left Leeds</quote>\n<quote>Oak &amp; Ash</quote>\n</quotes>', 'left Leeds|Oak & Ash'],
    [
      'Here you are:\n<quote id="1">left Leeds</quote>\n<quote id="2">Oak & Ash</quote>',
      'left Leeds|Oak & Ash',
    ],
    ['<entities><town>York</town><person>Nobody</person></entities>', 'town=York|person=Nobody'],
    ['<entities>\n<entity type="town">York</entity>\n</entities>', 'town=York'],
    ['<entities><entity><text>York</text><type>town</type></entity></entities>', 'town=York'],
    ['<entities>\n<entity name="York" type="town"/>\n</entities>', 'town=York'],
    ['<text>York</text><label>town</label>\n<text>Mira</text><label>name</label>', 'town=York|name=Mira'],
    ['<?xml version="1.0"?>\n<quotes><quote><![CDATA[Oak & Ash]]></quote></quotes>', 'Oak & Ash'],
    ['```xml\n<payment><payee>Oak</payee><sum>9</sum></payment>\n```', 'payee=Oak|sum=9'],
    [
      '<trip><stops><stop>York</stop><stop>Hull</stop></stops><who>Mira</who></trip>',
      'stops=York|stops=Hull|who=Mira',
    ],
    ['<answer>\n- Leeds\n- York\n</answer>', 'Leeds|York'],
    ['<answer>\n["Leeds", "York"]\n</answer>', 'Leeds|York'],
    [
      'Towns: Leeds, Hexham, and Hull\nSums: £1,200\nPeople:',
      'Towns=Leeds|Towns=Hexham|Towns=Hull|Sums=£1,200',
    ],
    [
      '- **Towns**: Leeds; Hexham\n- **Phrase**: York, Mira Holt',
      'Towns=Leeds|Towns=Hexham|Phrase=York, Mira Holt',
    ],
    [
      'Towns: ["Leeds",\n "York"]\nFirms:\n["Oak & Ash"]\nDates: []',
      'Towns=Leeds|Towns=York|Firms=Oak & Ash',
    ],
    ['- Mira Holt **left** Leeds\n- went on to **Hexham**', 'Mira Holt **left** Leeds|went on to **Hexham**'],
    ['Towns: [Leeds, Hexham]\nFirms: [Oak & Ash]', 'Towns=Leeds|Towns=Hexham|Firms=Oak & Ash'],
    ['Towns:\nLeeds, Hexham\nFirms:\nOak & Ash', 'Towns=Leeds|Towns=Hexham|Firms=Oak & Ash'],
    ['<answer>\n<quote>left Leeds</quote>\n<quote>went on</quote>\n</answer>', 'left Leeds|went on'],
    ['* **Leeds** - her home.\n* **Hull** - a port.\n* **Goole** - a port.', 'Leeds|Hull|Goole'],
    ['“left Leeds”¹\n“went on”²', 'left Leeds|went on'],
    ['("entity"|LEEDS|TOWN|A town)\n##\n("entity"|YORK|TOWN|Another)', 'TOWN=LEEDS|TOWN=YORK'],
    ['Output: ["Leeds"]', 'Leeds'],
    ['## Towns\n- **Leeds** – where she began.\n- **Hull:** not named', 'Towns=Leeds|Towns=Hull'],
    [
      '1. **Leeds** (town): where she began\n2. **Mira Holt** (person): who left',
      'town=Leeds|person=Mira Holt',
    ],
    ['1. Leeds | True | TOWN | a town\n2. left | False | ==NONE== | a verb', 'TOWN=Leeds'],
    ['Found these:\n- Leeds | town\n- Mira Holt | person', 'town=Leeds|person=Mira Holt'],
    [
      '("entity"<|>"LEEDS"<|>"TOWN"<|>A town (north))##("entity"<|>YORK<|>TOWN<|>Another)\n<|COMPLETE|>',
      'TOWN=LEEDS|TOWN=YORK',
    ],
    ['[1] “left Leeds” (p. 4)\n[2] “paid £1,200” — the ledger', 'left Leeds|paid £1,200'],
    ['Quote 1: "left Leeds"\nQuote 2: "went on" [page 2]', 'left Leeds|went on'],
  ])('%j', async (reply, expected) => {
    const { briefs, problems } = await read(saved(reply));
    expect([briefs.join('|'), problems]).toEqual([expected, []]);
  });

  test.each([
    [
      'entity<|#|>Mira Holt<|#|>person<|#|>She\nentity<|#|>Leeds<|#|>town<|#|>It\nrelation<|#|>Mira Holt<|#|>Leeds<|#|>travel<|#|>She left',
      'related',
    ],
    ['(Mira Holt; departed from; Leeds)', 'departed from'],
    ['1. (Mira Holt, departed_from, Leeds)', 'departed_from'],
    ['- Mira Holt -> departed from -> Leeds', 'departed from'],
    ['[{"subject": "Mira Holt", "predicate": "left", "object": "Leeds"}]', 'left'],
    ['[["Mira Holt", "departed_from", "Leeds"]]', 'departed_from'],
    [
      '{"nodes": [{"id": 1, "name": "Mira Holt"}, {"id": 2, "name": "Leeds"}], "edges": [{"source": 1, "target": 2, "type": "left"}]}',
      'left',
    ],
  ])('%j is two ends and a relation', async (reply, type) => {
    const { documents, extractions } = await read(saved(reply));
    expect(extractions.map(({ extractionText }) => extractionText)).toEqual(['Mira Holt', 'Leeds']);
    expect(documents[0].relations).toEqual([{ type, from: 0, to: 1 }]);
  });
});

describe('the source echoed with marks', () => {
  const echo = (mark) => source.replace('In York', `In ${mark}`);

  test.each([
    ['<TOWN>York</TOWN>', 'TOWN=York'],
    ['<entity type="TOWN">York</entity>', 'TOWN=York'],
    ['[York](TOWN)', 'TOWN=York'],
    ['[York | TOWN]', 'TOWN=York'],
    ['[TOWN York]', 'TOWN=York'],
    ['**York** (TOWN)', 'TOWN=York'],
    ['{York|TOWN}', 'TOWN=York'],
    ['@@York##', 'York'],
    ['[[York]]', 'York'],
  ])('%s is the second York', async (mark, brief) => {
    const reading = await read(`Here is the tagged text:\n${echo(mark)}`);
    expect([reading.briefs, placesOf(reading)]).toEqual([[brief], [[36, 40]]]);
  });

  test('marks may nest, within a wrapper', async () => {
    const reply = `<output>${source.replace('Oak & Ash', '<FIRM><TREE>Oak</TREE> & Ash</FIRM>')}</output>`;
    expect((await read(reply)).briefs).toEqual(['FIRM=Oak & Ash', 'TREE=Oak']);
  });

  test('in an altered line, the words around a mark say where it is', async () => {
    const { extractions } = await read(echo('<TOWN>York</TOWN>').replace('went on', 'went'));
    expect(extractions[0].supplied).toBeUndefined();
    expect(extractions[0].attributes.context).toContain('In York, Mira');
  });

  test('the source’s own tags are no marks', async () => {
    const html = 'She <b>left</b> Leeds for York.';
    expect((await read(html.replace('York', '<T>York</T>'), { source: html })).briefs).toEqual(['T=York']);
    expect((await read('<b>left</b> Leeds\nYork', { source: html })).briefs).toEqual([
      '<b>left</b> Leeds',
      'York',
    ]);
  });

  test('of two plain files, the marked one holds the extractions', async () => {
    const { documents } = await readInputs([
      { name: 'a.txt', content: echo('<TOWN>York</TOWN>') },
      { name: 'b.txt', content: source },
    ]);
    expect(documents.map(({ text, extractions }) => [text, extractions.length])).toEqual([[source, 1]]);
  });
});

test.each(['page.html', 'page.txt'])(
  '%s with hundreds of unclosed tags is the source of a plain list',
  async (name) => {
    const page = `<p>Ada went home.${'<br>and on'.repeat(300)}</p>`;
    const { documents } = await readInputs([
      { name, content: page },
      { name: 'quotes.txt', content: 'Ada went home\nand on' },
    ]);
    expect(documents.map(({ text, extractions }) => [text, extractions.length])).toEqual([[page, 2]]);
  },
);

test('reference marks are kept as attributes, unless the source has them', async () => {
  expect((await read('[1] "left Leeds" (p. 4)')).extractions[0].attributes).toEqual({
    reference: '[1] (p. 4)',
    page: 4,
  });
  expect((await read('as shown [2]', { source: 'It is as shown [2].' })).briefs).toEqual(['as shown [2]']);
});

test.each([
  ['<quotes>\n<quote>York</quote>\n<quote>left Le', /cut off inside <quote>/],
  ['("entity"<|>YORK<|>TOWN<|>A town)##\n("entity"<|>LEE', /cut off/],
])('a cut in %j is a problem', async (reply, message) => {
  expect((await read(reply)).problems.map((problem) => problem.message)).toEqual([
    expect.stringMatching(message),
  ]);
});
