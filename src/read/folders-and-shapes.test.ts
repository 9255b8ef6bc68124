import { describe, expect, it } from 'vitest';
import { eventsOf } from './input.ts';
import { readInputs } from './read-inputs.ts';
import { brief, jsonLines, readFile, readWithSource, streamFile } from './testing/reading.ts';
import { workbookOf, zipOf } from './testing/workbook.ts';
import { strFromU8, unzipSync } from 'fflate';

const read = (files, settings) =>
  readInputs(Object.entries(files).map(([name, content]) => ({ name, content, ...settings })));
const told = ({ documents }) =>
  documents.map(({ id, extractions }) => `${id}: ${extractions.map(brief).join(' ')}`);
const [MILL, QUAY] = ['The mill at Avon ground 40 sacks.', 'The quay at Leith took 12 ships.'];

describe('a folder', () => {
  it('may have a subfolder for each document', async () => {
    const files = {
      'm/source.txt': MILL,
      'm/reply.json': '["Avon"]',
      'q/source.txt': QUAY,
      'q/reply.json': '["Leith"]',
    };
    expect(told(await read(files))).toEqual(['m: Avon', 'q: Leith']);
  });

  it('does not take a prompt in a subfolder for its source', async () => {
    const files = { 'm/source.txt': MILL, 'm/prompt.txt': 'Name the town.', 'm/reply.json': '["Avon"]' };
    const others = { 'q/source.txt': QUAY, 'q/prompt.txt': 'Name the town.', 'q/reply.json': '["Leith"]' };
    expect(told(await read({ ...files, ...others }))).toEqual(['m: Avon', 'q: Leith']);
  });

  it('keeps an answer with the source of its own subfolder', async () => {
    const answer = (quote) => JSON.stringify({ answer: 'It is said so in the text [1].', quotes: [quote] });
    const files = {
      'm/in.txt': MILL,
      'm/out.json': answer(QUAY),
      'q/in.txt': QUAY,
      'q/out.json': answer(QUAY),
    };
    expect(told(await read(files))).toEqual([`m: ${QUAY}`, `q: ${QUAY}`]);
  });

  it('tells a note once when it holds for many files', async () => {
    const pairs = [1, 2, 3, 4].flatMap((n) => [
      [`d${n}.txt`, MILL],
      [`d${n}.md`, '- Avon\n- 40 sacks'],
    ]);
    expect([...eventsOf(await read(Object.fromEntries(pairs)))].flatMap(({ note }) => note ?? [])).toEqual([
      'd1.md and 3 other files: This file was taken as the extractions, not as a source.',
    ]);
  });

  it('reports a document that lacks the run under review', async () => {
    const reply = '{"sacks": 40}';
    const { reports } = await read({
      ...{ 'm.txt': MILL, 'm.claude.json': reply, 'm.gpt.json': reply },
      ...{ 'q.txt': QUAY, 'q.gpt.json': reply, 'r.txt': MILL, 'r.claude.json': reply },
    });
    expect(reports.flatMap(({ problems }) => problems)).toEqual([
      { input: 'q.gpt.json', message: expect.stringContaining('“claude” has no reply') },
    ]);
  });

  it('never gives a reply to the source of another', async () => {
    const { documents, unpaired } = await read({
      'x/a.txt': MILL,
      'x/a.json': '["Avon"]',
      'x/b.json': '["Hull"]',
      'y/c.txt': QUAY,
    });
    expect([told({ documents }), unpaired.map(({ input }) => input)]).toEqual([
      ['a: Avon'],
      ['x/b.json', 'y/c.txt'],
    ]);
  });

  it.each(['```json\n["Avon", "40 sacks"]\n```', '- Avon\n- 40 sacks'])(
    'may hold replies as Markdown: %j',
    async (reply) => {
      expect(told(await read({ 'm.txt': MILL, 'm.md': reply }))).toEqual(['m: Avon 40 sacks']);
      expect(told(await read({ 'm.md': `${MILL}\n${reply}`, 'm.json': '["mill"]' }))).toEqual(['m: mill']);
    },
  );

  it.each([(n) => [`d${n}.txt`, `d${n}_quotes.txt`], (n) => [`d${n}/source.txt`, `d${n}/reply.txt`]])(
    'pairs many plain texts',
    async (namesOf) => {
      const pairs = Array.from({ length: 30 }, (_, n) => [
        [namesOf(n)[0], `Ship ${n} sailed from the quay at dawn.`],
        [namesOf(n)[1], `Ship ${n} sailed`],
      ]);
      expect(told(await read(Object.fromEntries(pairs.flat())))).toEqual(
        pairs.map((_, n) => `d${n}: Ship ${n} sailed`),
      );
    },
  );

  it.each([
    [['m.gpt-4.json', 'm.gpt-5.json'], 'gpt-4', 'gpt-5'],
    [['old/m.json', 'new/m.json'], 'old', 'new'],
    [['m_v1.json', 'm_v2.json'], 'v1', 'v2'],
  ])('takes %j for two runs', async ([first, second], own, other) => {
    const { documents, reports } = await read({
      'm.txt': MILL,
      'q.txt': QUAY,
      [first]: '{"sacks": 40}',
      [second]: '{"sacks": 4}',
    });
    expect(documents).toMatchObject([
      { record: '{"sacks":40}', runName: own, runs: [{ name: other, record: '{"sacks":4}' }] },
    ]);
    expect(reports[3].notes[0]).toContain(`the run “${other}”`);
  });

  it.each([
    ['m.page1.json', 'm.page2.json', '{"sacks": 4}'],
    ['m.amounts.json', 'm.places.json', '{"town": "Avon"}'],
  ])('joins %s and %s, and says so', async (first, second, reply) => {
    const { documents, reports } = await read({ 'm.txt': MILL, [first]: '{"sacks": 40}', [second]: reply });
    expect([documents[0].runs, documents[0].extractions.length, reports[2].notes[0]]).toEqual([
      undefined,
      2,
      expect.stringContaining('joined'),
    ]);
  });

  it('takes a schema among its files, and then reads the replies as records', async () => {
    const schema = { type: 'array', items: { type: 'object', properties: { text: { type: 'string' } } } };
    const files = { 'm.txt': MILL, 'm.json': '[{"text": "Avon", "sacks": 40}]' };
    const result = await read({ ...files, 's.json': JSON.stringify(schema) });
    expect([told(result), result.settings.options, result.reports[2].role]).toEqual([
      ['m: text=Avon sacks=40'],
      { schema },
      'schema',
    ]);
    const remote = await read({
      ...files,
      's.json': '{"type": "object", "properties": {"a": {"$ref": "https://example.org/a"}}}',
    });
    expect([remote.settings, remote.reports[2].problems.length]).toEqual([undefined, 1]);
  });

  it.each([
    ['document_id', 'record'],
    ['id', 'prediction'],
  ])('reads rows of %s and %s as the replies of their sources', async (id, key) => {
    const rows = jsonLines(
      { [id]: 'q', [key]: { ships: 12 }, model: 'x' },
      { [id]: 'm', [key]: { sacks: 40 } },
    );
    const { documents } = await read({ 'm.txt': MILL, 'q.txt': QUAY, 'run.jsonl': rows });
    expect(documents.map(({ id, record }) => id + record)).toEqual(['q{"ships":12}', 'm{"sacks":40}']);
  });
});

describe('lines without a header', () => {
  const source =
    'Rent is due from April 1, 2021; it ends on June 30, 2024. Paid in 2021: 500. Late in 2021: 20.';

  it.each([
    [',', 'Rent is due from April 1, 2022\nit ends on June 30, 2025', 'Rent is due from April 1'],
    [';', 'April 1; 2022\nJune 30; 2025', 'April 1'],
    [':', 'Paid in 2022: 500\nLate in 2023: 20', '500'],
  ])('stay whole at %j, unless the user has them cut', async (separator, lines, cut) => {
    const whole = await readWithSource(lines, { source });
    expect([whole.briefs, whole.reading.lines]).toEqual([lines.split('\n'), { separator, applied: 'whole' }]);
    const split = await readWithSource(lines, { source, lines: 'split' });
    expect([split.extractions[0].extractionText, split.reading.lines.applied]).toEqual([cut, 'split']);
  });

  it('stay whole in a .csv file where a figure would be cut off as a class', async () => {
    const briefs = async (lines) => (await readWithSource(lines, { source, name: 'quotes.csv' })).briefs;
    expect(await briefs('April 1, 2022\nJune 30, 2025')).toEqual(['April 1, 2022', 'June 30, 2025']);
    expect(await briefs('Rent, charge\nJune 30, date')).toEqual(['charge=Rent', 'date=June 30']);
  });

  it.each(['Rent,charge\nJune 30,date', 'charge: Rent\ndate: June 30'])(
    'are cut where prose has no such form: %j',
    async (lines) => {
      expect((await readWithSource(lines, { source })).briefs).toEqual(['charge=Rent', 'date=June 30']);
      expect((await readWithSource(lines, { source, lines: 'whole' })).briefs).toEqual(lines.split('\n'));
    },
  );
});

describe('shapes', () => {
  const json = (value, settings) => readWithSource(JSON.stringify(value), { source: MILL, ...settings });

  it('finds a text and a reply in a string under any names', async () => {
    const rows = jsonLines(
      ...[MILL, QUAY].map((Meldung) => ({
        Meldung,
        Antwort: JSON.stringify([
          { text: Meldung.split(' ')[3], label: 'TOWN', why: 'It is the name of a place.' },
        ]),
      })),
    );
    for (const { documents } of [await readFile(rows), await streamFile(rows)])
      expect(documents.map(({ text, extractions }) => [text, extractions.map(brief)])).toEqual([
        [MILL, ['TOWN=Avon']],
        [QUAY, ['TOWN=Leith']],
      ]);
  });

  it('reads items that are each a string of JSON', async () => {
    const items = [
      { text: 'Avon', label: 'TOWN' },
      { text: 'mill', label: 'SITE' },
    ].map((item) => JSON.stringify(item));
    for (const reply of [items, { entities: items }])
      expect((await json(reply)).briefs).toEqual(['TOWN=Avon', 'SITE=mill']);
  });

  it('takes offsets from lists as long as the quotes', async () => {
    const mentions = [
      { text: ['Avon'], offsets: [[12, 16]] },
      { text: ['mill'], start: [4], end: [8] },
      {
        text: ['40', 'sacks'],
        offsets: [
          [24, 26],
          [27, 32],
        ],
      },
    ];
    expect((await json(mentions)).extractions.map(({ supplied }) => supplied)).toEqual([
      [12, 16],
      [4, 8],
      [24, 26],
      [27, 32],
    ]);
  });

  it.each([
    [['Avon'], ['40 sacks']],
    [[{ text: 'Avon' }], [{ text: '40 sacks' }]],
    [[{ quote: 'Avon' }], [{ amount: '40 sacks' }]],
  ])('keeps a second list beside the quotes %j', async (quotes, facts) => {
    const texts = ({ extractions }) => extractions.map(({ extractionText }) => extractionText);
    expect(texts(await readFile(JSON.stringify({ text: MILL, quotes, facts })))).toEqual([
      'Avon',
      '40 sacks',
    ]);
    expect(texts(await json({ quotes, facts }))).toEqual(['Avon', '40 sacks']);
  });

  it.each([
    { body: { 0: MILL, 1: QUAY }, count: { 0: 40, 1: 12 } },
    { body: [MILL, QUAY], count: [40, 12] },
    {
      columns: ['body', 'count'],
      index: [0, 1],
      data: [
        [MILL, 40],
        [QUAY, 12],
      ],
    },
  ])('reads a data frame as a document a row', async (frame) => {
    const { documents } = await readFile(JSON.stringify(frame), 'frame.json');
    expect(documents.map(({ text, record }) => text + record)).toEqual([
      `${MILL}{"count":40}`,
      `${QUAY}{"count":12}`,
    ]);
  });

  it.each([undefined, 'record'])('sets aside what a service says of its values, read as %s', async (as) => {
    const place = {
      confidence: 0.9,
      boundingRegions: [{ pageNumber: 1, polygon: [1, 2] }],
      spans: [{ offset: 3, length: 4 }],
    };
    const fields = {
      Town: { type: 'string', valueString: 'Avon', source: 'D(1,8,6)', ...place },
      Loads: {
        type: 'array',
        valueArray: [
          {
            type: 'object',
            valueObject: { Sacks: { type: 'integer', valueInteger: 40, ...place } },
            ...place,
          },
        ],
      },
      Site: { value: 'mill', ocr_confidence: 0.5, page_id: 0, references: ['c-17'] },
    };
    const { extractions } = await json({ docType: 'invoice', fields, ...place }, { as });
    expect(extractions.map(({ extractionText }) => extractionText)).toEqual(['Avon', '40', 'mill']);
  });

  it('still checks a type or a source that is data', async () => {
    const { extractions } = await json(
      { load: { value: 40, type: 'sacks', source: 'mill', regions: ['Avon'] } },
      { as: 'record' },
    );
    expect(extractions.map(({ extractionText }) => extractionText)).toEqual(['40', 'sacks', 'mill', 'Avon']);
  });

  it('keeps a record of nothing but nulls, which an empty list of quotes is not', async () => {
    const record = { mill: { sacks: null }, loads: [] };
    expect((await json(record)).documents[0].record).toBe(JSON.stringify(record));
    expect((await readFile(jsonLines({ text: MILL, record }))).documents[0].record).toBe(
      JSON.stringify(record),
    );
    expect((await json({ extractions: null })).documents[0].record).toBeUndefined();
  });

  it('tells one key under two parents apart', async () => {
    const record = { vendor: { name: 'mill', town: 'Avon' }, customer: { name: 'Ada' } };
    const { reading, briefs, problems } = await json(record, {
      as: 'record',
      ignoreFields: ['customer.name'],
    });
    expect(reading.fields.map(({ name, role }) => `${name} ${role}`)).toEqual([
      'vendor.name checked',
      'customer.name ignored',
      'town checked',
    ]);
    expect([briefs, problems]).toEqual([['name=mill', 'town=Avon'], []]);
  });
});

it('reads the visible cells of a workbook as a source', async () => {
  const book = workbookOf({
    Order: [
      ['Item', 'Cost', 'Qty'],
      ['Cleat', 4, 6],
      ['Fender', 5, 9],
    ],
    Notes: [['secret']],
  });
  const hide = (xml) =>
    xml
      .replace('name="Notes"', '$& state="hidden"')
      .replace('<row r="3"', '$& hidden="1"')
      .replace('<sheetData>', '<cols><col min="2" max="2" hidden="1"/></cols>$&');
  const content = zipOf(
    Object.fromEntries(Object.entries(unzipSync(book)).map(([name, part]) => [name, hide(strFromU8(part))])),
  );
  const { documents, reports } = await readInputs([
    { name: 'order.xlsx', content },
    { name: 'order.json', content: '{"qty": 6}' },
  ]);
  const [{ text, tables }] = documents;
  expect(text).toBe('Item\tQty\nCleat\t6\n');
  expect(tables[0].rows[1].map(({ start, end, column }) => [text.slice(start, end), column])).toEqual([
    ['Cleat', 0],
    ['6', 1],
  ]);
  expect(reports[0].notes.join()).toMatch(/“Notes”.*1 hidden row and 1 hidden column/);
});

it('a number that its format hides is no part of a source', async () => {
  const parts = Object.entries(
    unzipSync(
      workbookOf({
        Order: [
          ['Item', 'Qty'],
          ['Cleat', 6],
        ],
      }),
    ),
  );
  const book = zipOf({
    ...Object.fromEntries(parts.map(([name, xml]) => [name, strFromU8(xml).replace('r="B2"', '$& s="1"')])),
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode=";;;"/></numFmts><cellXfs><xf/><xf numFmtId="164"/></cellXfs></styleSheet>',
  });
  const { documents, reports } = await read({ 'order.xlsx': book, 'order.json': '{"qty": 6}' });
  expect([documents[0].text, reports[0].notes.join()]).toEqual([
    'Item\tQty\nCleat\t\n',
    expect.stringContaining('format hides'),
  ]);
});
