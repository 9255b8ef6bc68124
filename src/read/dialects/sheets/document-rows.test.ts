import { describe, expect, it } from 'vitest';
import { workbookOf } from '../../testing/workbook.ts';
import { brief, readFile, readWithSource } from '../../testing/reading.ts';

const MILL = 'The mill at Avon sold 40 sacks, for $1,200.';
const FERRY = 'A ferry left Oban with 12 crates.';
const csv = (rows, separator = ',') =>
  rows
    .map((cells) =>
      cells.map((cell) => (/[",;\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator),
    )
    .join('\n');
const read = async (rows, settings) =>
  readFile(typeof rows === 'string' ? rows : csv(rows), 'sheet.csv', settings);
const briefs = ({ documents }) =>
  documents.map(({ id, extractions }) => [id, ...extractions.map(brief)].join(' '));
const roles = ({ reading }) => Object.fromEntries(reading.fields.map(({ name, role }) => [name, role]));

describe('a document a row', () => {
  const ROWS = [
    ['id', 'town', 'Meldung', 'count', 'paid', 'invoice_id'],
    ['m', 'Avon', ` ${MILL}`, '40', 'TRUE', ''],
    ['f', 'Leith', FERRY, '012', 'false', 'X9'],
  ];

  it('proposes the text, keeps it unaltered, and makes a record of the other cells', async () => {
    const result = await read(ROWS);
    expect(briefs(result)).toEqual(['m town=Avon count=40', 'f town=Leith count=012 invoice_id=X9']);
    expect(result.documents[0]).toMatchObject({
      text: ` ${MILL}`,
      record: '{"town":"Avon","count":"40","paid":true,"invoice_id":""}',
    });
    expect(result.reading.applied).toEqual({ as: 'record', textField: 'Meldung' });
    expect(roles(result)).toMatchObject({ id: 'set aside', count: 'checked' });
  });

  it.each([
    ['semicolons and a title', `Export;2031\n\n${csv(ROWS, ';')}\n;;\n`, 'sheet.csv'],
    ['pasted cells', csv(ROWS, '\t'), 'Extractions'],
    ['a pipe', csv(ROWS), 'stdin'],
    ['a workbook with a cover', workbookOf({ About: [['Made on', 'Monday']], Data: ROWS }), 'sheet.xlsx'],
  ])('reads the same from %s', async (_, content, name) => {
    const { documents } = await readFile(content, name, { role: 'extractions' });
    // Only where the rows stand in their file differs.
    const plain = (all) =>
      JSON.stringify(all, (key, value) => (key === 'file' || key === 'line' ? undefined : value));
    expect(plain(documents)).toEqual(plain((await read(ROWS)).documents));
  });

  it('checks every value of a sheet whose texts hold none of them', async () => {
    const rows = [
      ['text', 'name', 'category'],
      [MILL, 'Ines', 'toys'],
      [FERRY, 'Omar', 'tools'],
    ];
    expect(briefs(await read(rows))).toEqual([
      'sheet-1 name=Ines category=toys',
      'sheet-2 name=Omar category=tools',
    ]);
  });

  it('takes the column that the user names, and leaves out the one to ignore', async () => {
    const rows = [
      ['text', 'gist', 'town', 'by'],
      [MILL, 'Sacks sold at Avon', 'Avon', 'Jo'],
    ];
    const result = await read(rows, { textField: 'GIST', ignoreFields: ['text', 'by'] });
    expect([result.documents[0].text, briefs(result), result.problems]).toEqual([
      'Sacks sold at Avon',
      ['sheet-1 town=Avon'],
      [],
    ]);
  });

  it('reads a sheet without a header, or with an unnamed index', async () => {
    expect(
      briefs(
        await read([
          [MILL, 'Avon'],
          [FERRY, 'Oban'],
        ]),
      ),
    ).toEqual(['sheet-1 column 2=Avon', 'sheet-2 column 2=Oban']);
    expect(
      briefs(
        await read([
          ['', 'body', 'town'],
          ['0', MILL, 'Avon'],
        ]),
      ),
    ).toEqual(['0 town=Avon']);
  });

  it('keeps a row without a text, and reports it', async () => {
    const result = await read([
      ['text', 'town'],
      [MILL, 'Avon'],
      ['', 'Oban'],
    ]);
    expect([result.documents.length, result.problems.map(({ line }) => line)]).toEqual([2, [3]]);
  });

  it('reads a reply in any syntax, and a bad one costs only itself', async () => {
    const result = await read([
      ['note', 'model', 'llm_output'],
      [MILL, 'm1', 'Sure:\n```json\n{"town": "Avon", "sacks": 40}\n```'],
      [FERRY, 'm1', "[{'text': 'Oban', 'label': 'port'}]"],
      [FERRY, 'm1', '{"town": "Ob'],
      [MILL, 'm1', ''],
    ]);
    expect(briefs(result)).toEqual(['sheet-1 town=Avon sacks=40', 'sheet-2 port=Oban', 'sheet-3', 'sheet-4']);
    expect([result.problems.map(({ line }) => line), roles(result).model]).toEqual([[7], 'set aside']);
  });

  it('takes JSON under a field’s name as part of the record', async () => {
    const { extractions } = await read([
      ['text', 'items', 'total'],
      [MILL, '[{"qty": 40}]', '1200'],
    ]);
    expect(extractions.map(({ path }) => path)).toEqual(['/items/0/qty', '/total']);
  });
});

describe('the text repeated', () => {
  it('joins the rows of a text, wherever they stand, and takes no row number for its name', async () => {
    const rows = [
      ['id', 'text', 'entity', 'label'],
      ['1', MILL, 'Avon', 'town'],
      ['2', FERRY, 'Oban', 'town'],
      ['3', MILL, 'Mars', 'town'],
    ];
    expect(briefs(await read(rows))).toEqual(['sheet-1 town=Avon town=Mars', 'sheet-2 town=Oban']);
  });

  it('keeps equal texts apart by their names, and carries a merged cell down', async () => {
    const rows = [
      ['case_id', 'body', 'field', 'value'],
      ['a', MILL, 'town', 'Avon'],
      ['', '', 'sacks', '40'],
      ['b', MILL, 'town', ''],
      ['c', FERRY, '', ''],
    ];
    expect(briefs(await read(rows))).toEqual(['a town=Avon sacks=40', 'b town=', 'c']);
  });

  it('cuts the quote from offsets, and takes no years for them', async () => {
    expect(
      briefs(
        await read([
          ['text', 'start', 'end', 'label'],
          [MILL, '12', '16', 'town'],
        ]),
      ),
    ).toEqual(['sheet-1 town=Avon']);
    expect(
      briefs(
        await read([
          ['body', 'name', 'start', 'end'],
          [MILL, 'Avon', '1990', '1994'],
        ]),
      ),
    ).toEqual(['sheet-1 name=Avon start=1990 end=1994']);
  });

  it('makes a list of the records of one text', async () => {
    const { extractions } = await read([
      ['text', 'thing', 'count'],
      [MILL, 'sacks', '40'],
      [MILL, 'mill', '1'],
    ]);
    expect(extractions.map(({ path }) => path)).toEqual(['/0/thing', '/0/count', '/1/thing', '/1/count']);
  });
});

it.each([
  [
    [
      ['text', 'label'],
      [MILL, 'sale'],
    ],
  ],
  [
    [
      ['text', 'label', 'speaker'],
      [FERRY, 'trip', 'Jo'],
    ],
  ],
  [
    [
      ['quote', 'town'],
      [MILL, 'Avon'],
    ],
  ],
  [
    [
      ['text', 'start', 'end'],
      [FERRY, '0', '33'],
    ],
  ],
  [
    [
      ['drug', 'dose'],
      ['aspirin', '20 mg a day'],
    ],
  ],
])('waits for a source where the long column is the quote: %j', async (rows) => {
  const { documents, unpaired } = await read(rows);
  expect([documents.length, unpaired.length]).toEqual([0, 1]);
});

it('takes no column for the text beside a source, though the source lacks it', async () => {
  const { documents } = await readWithSource(
    csv([
      ['text', 'entity'],
      [MILL, 'Avon'],
    ]),
    { name: 'a.csv', source: FERRY },
  );
  expect(documents.map(({ text }) => text)).toEqual([FERRY]);
});
