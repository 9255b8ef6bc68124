import { describe, expect, it } from 'vitest';
import { alignFiles, exportDocuments } from '../../library/files.ts';
import { stemOf } from '../file-names.ts';

const HARBOUR = 'Harbour report\nThe north pier was rebuilt in 2031. Dues are paid in advance.';
const FERRY = 'Ferry timetable\nThe last ferry leaves at nine each evening. Dues are paid in advance.';
const PIER = 'The north pier was rebuilt in 2031';
const LAST = 'The last ferry leaves at nine';
const DUES = 'Dues are paid in advance';
const PROSE = 'The pier is new [1], and boats stop early [2].';

const source = (name, content) => ({ name, content, role: 'source' });
const SOURCES = [source('harbour.txt', HARBOUR), source('ferry.txt', FERRY)];
const align = (reply, sources = SOURCES, name = 'reply') =>
  alignFiles([
    { name, content: typeof reply === 'string' ? reply : JSON.stringify(reply), role: 'extractions' },
    ...sources,
  ]);
const rows = ({ documents }) =>
  documents.flatMap(({ id, extractions }) =>
    extractions.map(({ sourceText, reasons }) => [stemOf(id), sourceText, ...reasons]),
  );
const BOTH = [
  ['harbour', PIER],
  ['ferry', LAST],
];

describe('a quote', () => {
  it.each([
    ['source', 1, 2],
    ['source', '[1]', 'Doc 2'],
    ['doc', 0, 1],
    ['document_index', 0, 1],
    ['document_id', 'harbour', 'ferry'],
    ['document_id', 1, 2],
    ['file', 'harbour.txt', 'ferry.txt'],
    ['title', 'Harbour Report', 'the ferry timetable'],
  ])('names its source under %s as %s', async (key, first, second) => {
    const right = await align([
      { quote: PIER, [key]: first },
      { quote: LAST, [key]: second },
      { quote: DUES, [key]: second },
    ]);
    expect([rows(right), right.problems]).toEqual([[...BOTH, ['ferry', DUES]], []]);
    const wrong = await align([
      { quote: PIER, [key]: first },
      { quote: LAST, [key]: first },
    ]);
    expect(rows(wrong)).toEqual([BOTH[0], ['ferry', LAST, 'other-source']]);
  });

  it('that names none is looked for in all, and is in doubt when several have it', async () => {
    const result = await align([LAST, PIER, DUES, 'Whales sing under the bridge']);
    expect(rows(result)).toEqual([
      BOTH[0],
      ['harbour', DUES, 'ambiguous'],
      ['harbour', null, 'not-found'],
      BOTH[1],
    ]);
    expect(result.problems).toEqual([]);
  });

  it('that was altered goes to the source that has most of it', async () => {
    const [[id, text]] = rows(
      await align([{ quote: 'The last ferry leves at nine each evening', source: 1 }]),
    );
    expect([id, text]).toEqual(['ferry', `${LAST} each evening`]);
  });

  it('that names a source which was not given is in doubt', async () => {
    const result = await align([
      { quote: PIER, source: 1 },
      { quote: LAST, source: 7 },
    ]);
    expect(rows(result)).toEqual([BOTH[0], ['ferry', LAST, 'other-source']]);
  });

  it('goes by the numbers in the names of the sources, whatever their order', async () => {
    const result = await align(
      [{ quote: DUES, source: 1 }],
      [source('doc2.txt', FERRY), source('doc1.txt', HARBOUR)],
    );
    expect(rows(result)).toEqual([['doc1', DUES]]);
  });

  it('leaves the source that its file is named after only by naming another', async () => {
    expect(rows(await align([PIER, LAST], SOURCES, 'harbour.json'))[1]).toEqual([
      'harbour',
      null,
      'not-found',
    ]);
    const named = [
      { quote: PIER, source: 'harbour.txt' },
      { quote: LAST, source: 'ferry.txt' },
    ];
    expect(rows(await align(named, SOURCES, 'harbour.json'))).toEqual(BOTH);
  });
});

describe('an answer', () => {
  it.each([
    ['footnotes', `${PROSE}\n\n[1] "${PIER}"\n[2] "${LAST}"`],
    ['a heading', `${PROSE}\n\n**Quotes:**\n1. “${PIER}” (Harbour report)\n2. “${LAST}” — ferry.txt`],
    ['its quotes first', `Quotes:\n[1] ${PIER}\n[2] ${LAST}\n\nAnswer: ${PROSE}`],
    ['titles', `${PROSE}\n\nSources:\n- [1] Harbour report: "${PIER}"\n- [2] Ferry timetable: "${LAST}"`],
    ['a code block', `${PROSE}\n\`\`\`json\n${JSON.stringify([PIER, LAST])}\n\`\`\``],
    [
      'JSON',
      {
        question: 'What?',
        answer: PROSE,
        confidence: 0.9,
        citations: [
          { id: 1, quote: PIER },
          { id: 2, quote: LAST },
        ],
      },
    ],
  ])('with %s gives its quotes, and stays with each source', async (_, reply) => {
    const result = await align(reply);
    expect([rows(result), result.problems]).toEqual([BOTH, []]);
    expect(result.documents.map(({ answer }) => answer)).toEqual([PROSE, PROSE]);
  });

  it.each(['', '\n\n[1] Harbour report\n[2] Ferry timetable'])(
    'may have its quotes in the prose',
    async (list) => {
      const result = await align(`One says "${PIER}" [1], and the other "${LAST}" [2].${list}`);
      expect(rows(result)).toEqual(BOTH);
    },
  );

  it('may number its quotes, of a single source', async () => {
    const result = await align(`${PROSE} Pay first [3].\n[1] "${PIER}"\n[2] "${DUES}"`, SOURCES.slice(0, 1));
    expect(rows(result)).toEqual([BOTH[0], ['harbour', DUES]]);
    expect(result.notes).toContain('reply: The answer gives no quote for [3].');
  });

  it('is not made of a list whose quotes have footnotes', async () => {
    const { documents } = await align(`- "${PIER}"\n- Dues are waived [2]`, SOURCES.slice(0, 1));
    expect([documents[0].answer, documents[0].extractions.length]).toEqual([undefined, 2]);
  });

  it('stays a checked part of a record that has other values', async () => {
    const record = { year: 2031, summary: PROSE, quotes: [PIER] };
    const [document] = (await align(record, SOURCES.slice(0, 1))).documents;
    expect(JSON.parse(document.record)).toEqual(record);
    expect(document.extractions.map(({ path }) => path)).toContain('/summary');
  });

  it('keeps its prose and its doubts in a saved review', async () => {
    const first = await align(`${PROSE}\n[2] "${PIER}"\n[1] "${LAST}"`);
    expect(rows(first)).toEqual(BOTH.map((row) => [...row, 'other-source']));
    const { content } = await exportDocuments(first.documents);
    const again = await alignFiles([{ name: 'saved.jsonl', content }]);
    expect([rows(again), again.documents[1].answer]).toEqual([rows(first), PROSE]);
  });
});

it('keeps the answers of a data set apart, and still tells of a source without extractions', async () => {
  const { documents, problems } = await align([{ document_id: 'harbour', quote: PIER }]);
  expect([documents.length, problems.map(({ input }) => input)]).toEqual([1, ['ferry.txt']]);
  const response = (custom_id, quote) => ({
    custom_id,
    result: {
      type: 'succeeded',
      message: {
        role: 'assistant',
        content: [{ type: 'text', text: `On ${custom_id} [1].\n[1] "${quote}"` }],
      },
    },
  });
  const result = await align([response('harbour', PIER), response('ferry', LAST)]);
  expect(result.documents.map(({ answer }) => answer)).toEqual(['On harbour [1].', 'On ferry [1].']);
});

it('leads each quote to the passage that it names, among those of its own line', async () => {
  const line = {
    documents: [
      { title: 'Harbour', text: HARBOUR },
      { title: 'Ferry', text: FERRY },
    ],
    answer: PROSE,
    citations: [
      { quote: DUES, source: 'Ferry' },
      { quote: LAST, source: 'Harbour' },
    ],
  };
  const [{ text, answer, extractions }] = (await align(line, [])).documents;
  expect([answer, ...extractions.map(({ start, reasons }) => [start, ...reasons])]).toEqual([
    PROSE,
    [text.lastIndexOf(DUES)],
    [text.indexOf(LAST), 'other-source'],
  ]);
});

it('knows an answer among plain text files by its numbered quotes, and says what goes unchecked', async () => {
  const { documents, notes } = await alignFiles([
    { name: 'a.txt', content: `${PROSE}\n\nThat is all there is to say.\n\n[1] "${PIER}"` },
    { name: 'harbour.txt', content: HARBOUR },
  ]);
  expect(documents.map(({ text, extractions }) => [text, extractions.length])).toEqual([[HARBOUR, 1]]);
  expect(JSON.stringify(notes)).toContain('own words are not');
});
