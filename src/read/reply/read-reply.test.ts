import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { recordNodes } from '../../model/record.ts';
import { readInputs } from '../read-inputs.ts';
import { brief, jsonLines, readFile, readWithSource, streamFile } from '../testing/reading.ts';
import { recordExtractions } from './record.ts';

const read = (reply, settings) =>
  readWithSource(typeof reply === 'string' ? reply : JSON.stringify(reply), settings);
/** "/total=36" for a value, and "drug=aspirin" for a quote. */
const rowsOf = ({ extractions }) =>
  extractions.map((one) => (one.path === undefined ? brief(one) : `${one.path}=${one.extractionText}`));
const rolesOf = ({ reading }) => Object.fromEntries(reading.fields.map(({ name, role }) => [name, role]));

describe('quotes or a record', () => {
  test.each([
    ['items', [{ text: 'heroin', label: 'drug', patient: 'Ada' }], ['drug=heroin']],
    ['a value and its quote', { age: { value: 63, quote: 'age is 36' } }, ['/age/value=age is 36']],
    ['less sure quotes', [{ name: 'Bob', city: 'Paris' }], ['Bob']],
    [
      'values beside quotes',
      { number: 7, items: [{ text: 'aspirin', amount: 2 }], total: 9 },
      ['aspirin', '/number=7', '/total=9'],
    ],
    ['keys that hold a class', { Paris: { type: 'city', count: 1 } }, ['city=Paris']],
    ['items without a quote', [{ drug: 'aspirin', city: 'Rome' }], ['/0/drug=aspirin', '/0/city=Rome']],
    [
      'nested values',
      { id: 'A7', vendor: { name: 'Ada' }, items: [{ item: 'pen', qty: 2 }] },
      ['/id=A7', '/vendor/name=Ada', '/items/0/item=pen', '/items/0/qty=2'],
    ],
    ['a value and its unit', { dose: { value: 5, unit: 'g', page: 1 } }, ['/dose/value=5', '/dose/unit=g']],
    [
      'years',
      { firm: 'Ada', jobs: [{ start: 3, end: 9 }] },
      ['/firm=Ada', '/jobs/0/start=3', '/jobs/0/end=9'],
    ],
    ['rows among values', { total: 4, items: [['pen', 2]] }, ['/total=4', '/items/0/0=pen', '/items/0/1=2']],
    ['an index of a number', { mass: 70, mass_index: 22 }, ['/mass=70', '/mass_index=22']],
    [
      'a form whose labels are in the source',
      { age: 'Sixty', aspirin: 'Daily' },
      ['/age=Sixty', '/aspirin=Daily'],
    ],
    ['keys that may be quotes', { aspirin: 'painkiller' }, ['painkiller=aspirin', '/aspirin=painkiller']],
    ['nothing to search for', { paid: true, due: null, note: ' ' }, []],
    ['a list in a string', { entities: '[{"text": "Paris", "label": "city"}]' }, ['city=Paris']],
    [
      'columns',
      { text: { 0: 'Ada', 1: 'Paris' }, label: { 0: 'name', 1: 'city' } },
      ['name=Ada', 'city=Paris'],
    ],
    ['columns as lists', { text: ['Ada', 'Paris'], label: ['name', 'city'] }, ['name=Ada', 'city=Paris']],
    ['a mention in its sentence', [{ text: 'took aspirin, 1.50 mg, in Paris', entity: 'Paris' }], ['Paris']],
  ])('%s', async (_, reply, rows) => {
    const result = await read(reply);
    expect({ rows: rowsOf(result), problems: result.problems }).toEqual({ rows, problems: [] });
  });

  test.each([
    ['a length', [{ text: 'Paris', offset: 39, length: 5 }]],
    ['rarer names', [{ entity_value: 'Paris', start_position: 39, end_position: 44 }]],
    ['a start alone', [{ page_content: 'Paris', metadata: { start_index: 39 } }]],
    ['a wide row', [[39, 5, 'Paris', 'Paris_(city)', 0.5, 'LOC']]],
    ['a mention', [{ name: 'Paris', mentions: [{ text: { content: 'Paris', beginOffset: 39 } }] }]],
    ['a sentence', { sentences: [{ text: 'in Paris, France', entities: [{ start: 3, end: 8 }] }] }],
    ['a normal form', [{ entity: 'city', value: 'FR-75', start: 39, end: 44 }]],
  ])('offsets with %s', async (_, reply) => {
    expect((await read(reply)).extractions).toMatchObject([{ extractionText: 'Paris', supplied: [39, 44] }]);
  });

  test.each([
    ['JSON', '{"b": 1.50, "2": [1e3, 0.0], "a/": 12345678.123456789}'],
    ['Python', "{'b': 1.50, '2': (1e3, 0.0), 'a/': 12345678.123456789}"],
    ['YAML', '```yaml\nb: 1.50\n2: [1e3, 0.0]\na/: 12345678.123456789\n```'],
  ])('a record in %s keeps its order and spelling', async (_, reply) => {
    const record = '{"b":1.50,"2":[1e3,0.0],"a/":12345678.123456789}';
    const { documents, extractions } = await read(reply);
    expect(documents[0].record).toBe(record);
    expect(rowsOf({ extractions })).toEqual(['/b=1.50', '/2/0=1e3', '/2/1=0.0', '/a~1=12345678.123456789']);
    expect(recordExtractions(record)).toEqual(extractions);
    expect((await streamFile(`{"text": "a", "record": ${record}}`)).documents[0].record).toBe(record);
  });

  test('a repeated key loses no value in a stream', async () => {
    const { documents } = await streamFile('{"text": "a", "record": {"n": 1, "n": 2}}');
    expect(rowsOf(documents[0])).toEqual(['/n/0=1', '/n/1=2']);
  });

  test('replies that join on one source become one list of records', async () => {
    const files = {
      'a.json': '{"n": 1}',
      'b.json': '["Ada"]',
      'c.json': '{"n": 2}',
      'd.txt': 'Ada has 1 or 2.',
    };
    const { documents } = await readInputs(
      Object.entries(files).map(([name, content]) => ({ name, content })),
    );
    expect(documents[0].record).toBe('[{"n":1},{"n":2}]');
    expect(rowsOf(documents[0])).toEqual(['/0/n=1', 'Ada', '/1/n=2']);
  });

  test('a record that could not be saved and opened again is refused', async () => {
    const { problems } = await read(`${'{"a":'.repeat(200)}1${'}'.repeat(200)}`);
    expect(problems).toMatchObject([{ message: expect.stringContaining('200 levels') }]);
  });
});

describe('documents', () => {
  const text = 'Ada left Paris.';
  test.each([
    ['other names', { body: text, found: [{ text: 'Ada' }] }, ['found=Ada']],
    [
      'two lists',
      { text, entities: ['Ada'], events: [{ text: 'left' }], tokens: [{ text: 'Ada' }] },
      ['Ada', 'events=left'],
    ],
    ['values beside items', { text, total: 5, items: [{ item: 'pen' }] }, ['/total=5', '/items/0/item=pen']],
    ['a question', { input: 'Who left?', context: text, output: [{ answer: 'Ada' }] }, ['Ada']],
    ['passages', { input: 'Who left?', passages: [{ text }], output: ['Ada'] }, ['Ada']],
  ])('with %s', async (_, document, rows) => {
    for (const { documents } of [await readFile(jsonLines(document)), await streamFile(jsonLines(document))])
      expect(documents.map((one) => [one.text, rowsOf(one)])).toEqual([[text, rows]]);
  });

  test('a summary is not taken for the source that was given', async () => {
    expect(rowsOf(await read({ summary: text, entities: ['Ada'] }))).toEqual(['Ada', `/summary=${text}`]);
  });
});

describe('the reading', () => {
  const people = [{ name: 'Ada', city: 'Rome' }];

  test('is reported, with what went unchecked', async () => {
    const result = await read({
      model: 'm',
      entities: [{ text: 'Ada', label: 'name', start: 0, end: 3, born: 1815, score: 1 }],
    });
    expect(rolesOf(result)).toEqual({
      model: 'set aside',
      text: 'quote',
      label: 'class',
      start: 'start',
      end: 'end',
      born: 'attribute',
      score: 'set aside',
    });
    expect(result.reading).toMatchObject({
      applied: {
        as: 'quotes',
        quoteField: 'text',
        classField: 'label',
        startField: 'start',
        endField: 'end',
      },
      preview: [{ extractionText: 'Ada', extractionClass: 'name' }],
      uncheckedAttributes: 1,
    });
    expect(result.notes).toEqual([
      'Set aside, and not searched for: “score”, “model”.',
      '1 attribute went unchecked (“born”). --as record would check them.',
    ]);
  });

  test.each([
    [{ as: 'record' }, ['/0/name=Ada', '/0/city=Rome']],
    [{ preferRecords: true }, ['/0/name=Ada', '/0/city=Rome']],
    [{ preferRecords: true, as: 'quotes' }, ['Ada']],
    [{ preferRecords: true, quoteField: 'city' }, ['Rome']],
    [{ as: 'record', ignoreFields: ['City'] }, ['/0/name=Ada']],
    [{ ignoreFields: ['name'] }, ['/0/city=Rome']],
    [{ classField: 'city' }, ['Rome=Ada']],
  ])('follows %j', async (settings, rows) => {
    const result = await read(people, settings);
    expect({ rows: rowsOf(result), problems: result.problems }).toEqual({ rows, problems: [] });
  });

  test('takes offsets from the fields that are named', async () => {
    const { extractions } = await read('von,bis,art\n39,44,city', {
      startField: 'von',
      endField: 'bis',
      classField: 'art',
    });
    expect(extractions).toMatchObject([{ extractionText: 'Paris', extractionClass: 'city' }]);
  });

  test.each([jsonLines({ memo: 'Ada paid 5', total: 5 }), 'memo,total\nAda paid 5,5'])(
    'takes the text from a named field of %j',
    async (content) => {
      for (const { documents } of [
        await readFile(content, 'a', { textField: 'Memo', role: 'extractions' }),
        await streamFile(content, { name: 'a', textField: 'Memo' }),
      ])
        expect(documents.map((one) => [one.text, rowsOf(one)])).toEqual([['Ada paid 5', ['/total=5']]]);
    },
  );

  test('as a record gives a value its quote as context', async () => {
    const { extractions } = await read({ value: 36, quote: 'age is 36', page: 1 }, { as: 'record' });
    expect(extractions.map(({ path, attributes }) => [path, attributes])).toEqual([
      ['/value', { page: 1, context: 'age is 36' }],
      ['/quote', { page: 1 }],
    ]);
  });

  test.each(['textField', 'quoteField', 'classField', 'startField', 'endField', 'ignoreFields'])(
    'is a problem when its %s is nowhere',
    async (setting) => {
      const settings = { [setting]: setting === 'ignoreFields' ? ['typo'] : 'typo' };
      const content = jsonLines({ text: 'Ada', extractions: people });
      for (const { problems } of [
        await readFile(content, 'a.json', settings),
        await streamFile(content, settings),
      ])
        expect(problems).toMatchObject([{ message: expect.stringContaining('“typo”') }]);
    },
  );
});

describe('random replies', () => {
  const PLAIN_KEYS = ['total', 'vendor', 'city', 'lines', 'drug'];
  const KEYS = [
    ...PLAIN_KEYS,
    ...'text quote name value entity label type start end id page model items entities mentions attributes drug_attributes'.split(
      ' ',
    ),
  ];
  const repliesOf = (keys) =>
    fc
      .letrec((tie) => ({
        value: fc.oneof(
          { maxDepth: 4 },
          fc.constantFrom('word', 'word', 'word', 1, null, true, ''),
          tie('list'),
          tie('object'),
          tie('object'),
        ),
        list: fc.array(tie('value'), { maxLength: 3 }),
        object: fc.dictionary(fc.constantFrom(...keys), tie('value'), { maxKeys: 4 }),
      }))
      .object.map((reply) => {
        // Each leaf is made unlike any other, so that it can be traced.
        let count = 100;
        const word = () => `w${String(count++).replace(/\d/g, (digit) => 'abcdefghij'[digit])}`;
        return JSON.stringify(reply, (_, value) =>
          value === 'word' ? word() : value === 1 ? count++ : value,
        );
      });
  const leavesOf = (reply) =>
    [...recordNodes(reply).values()].filter(
      ({ type, value }) => type === 'number' || (type === 'string' && value !== ''),
    );
  const check = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 11, numRuns: 500 });
  /** A source with some of the reply's keys and values. */
  const sourceOf = (reply, picks) =>
    `Text: ${(reply.match(/\w+/g) ?? []).filter((_, index) => picks[index % picks.length]).join(' ')}${' .'.repeat(200)}`;
  const picks = fc.array(fc.boolean(), { minLength: 1, maxLength: 7 });
  const settings = fc.constantFrom({}, { preferRecords: true }, { as: 'record' }, { as: 'quotes' });

  test('each leaf is checked, used, or set aside by name, and each path leads to its value', () =>
    check(repliesOf(KEYS), picks, settings, async (reply, picks, settings) => {
      const { documents, problems, notes, reading } = await read(reply, {
        ...settings,
        source: sourceOf(reply, picks),
      });
      fc.pre(problems.length === 0 && documents.length === 1);
      const [{ id, text, record, extractions }] = documents;
      const kept = JSON.stringify([id, text.startsWith('Text:') ? '' : text, extractions]);
      const aside = reading?.fields.filter(({ role }) => role === 'set aside').map(({ name }) => name) ?? [];
      const lost = leavesOf(reply).filter(
        ({ value, path }) =>
          !kept.includes(String(value)) && !path.split('/').some((key) => aside.includes(key)),
      );
      expect(lost.map(({ path }) => path)).toEqual([]);
      for (const name of aside) expect(notes.join()).toContain(`“${name}”`);
      for (const { path, value } of extractions)
        if (path !== undefined) expect(recordNodes(record).get(path).value).toBe(value);
    }));

  test('every value of a record is checked, whatever the source holds', () =>
    check(repliesOf(PLAIN_KEYS), picks, async (reply, picks) => {
      const { extractions, notes } = await read(reply, { source: sourceOf(reply, picks) });
      fc.pre(!notes.some((note) => note.includes('columns have no names')));
      const checked = extractions.flatMap(({ path }) => path ?? []);
      expect(checked).toEqual(leavesOf(reply).map(({ path }) => path));
    }));

  test('no source takes a value or a named quote out of the check', () =>
    check(repliesOf(KEYS), picks, async (reply, picks) => {
      const checkedWith = async (source) => {
        const { extractions, notes, problems } = await read(reply, { source });
        // Where nothing is named the source may have a say, and the user is told.
        fc.pre(
          problems.length === 0 &&
            !notes.some((note) => /columns have no names|were taken from .*, wh/.test(note)),
        );
        return extractions.flatMap(({ extractionText, value }) => [extractionText, String(value)]);
      };
      const leaves = leavesOf(reply).map(({ value }) => String(value));
      const [one, other] = [
        await checkedWith(sourceOf(reply, picks)),
        await checkedWith(sourceOf(reply, [true])),
      ];
      expect(leaves.filter((leaf) => one.includes(leaf))).toEqual(
        leaves.filter((leaf) => other.includes(leaf)),
      );
    }));
});
