import { describe, expect, test } from 'vitest';
import { readWithSource } from './testing/reading.ts';

const BARE = ['aspirin', 'Paris'];
const CLASSED = ['drug=aspirin', 'city=Paris'];
const RECORDS = '[{"text": "aspirin", "label": "drug"}, {"text": "Paris", "label": "city"}]';

async function expectRead(content, briefs, settings) {
  const read = await readWithSource(content, settings);
  expect({ briefs: read.briefs, problems: read.problems }).toEqual({ briefs, problems: [] });
}

describe('JSON as models write it', () => {
  test.each([
    ['a list of strings', '["aspirin", "Paris"]', BARE],
    ['an empty list', '[]', []],
    ['empty strings', '["", " aspirin "]', ['', ' aspirin ']],
    [
      'numbers, as they were spelled',
      '[1.50, 36, 12345678901234567890]',
      ['1.50', '36', '12345678901234567890'],
    ],
    ['a number in a field', '{"text": 1.50}\n{"text": 36}', ['1.50', '36']],
    ['trailing commas and comments', '[\n "aspirin", // a drug\n /* a city */ "Paris",\n]', BARE],
    ['bare keys', '[{text: "aspirin", label: "drug"}]', ['drug=aspirin']],
    ['curly quotation marks', '[“aspirin”, “Paris”]', BARE],
    ['missing commas', '[\n{"text": "aspirin"}\n{"text": "Paris"}\n]', BARE],
    ['unescaped quotation marks', '["said "no more" to", "Paris"]', ['said "no more" to', 'Paris']],
    ['a code fence', `Sure! Here they are:\n\n\`\`\`json\n${RECORDS}\n\`\`\`\nAnything else?`, CLASSED],
    ['a fence on one line', '```json ["aspirin", "Paris"]```', BARE],
    ['a fence never closed', '```\n["aspirin", "Paris"]', BARE],
    ['a fence inside a string', '["```json", "a\\n```"]', ['```json', 'a\n```']],
    ['reasoning', `<think>Perhaps ["ibuprofen"]?\n</think>\n${RECORDS}`, CLASSED],
    ['reasoning without its opening', `Perhaps ["ibuprofen"]?\n</think>\n${RECORDS}`, CLASSED],
    ['talk', `I found these [see below], as asked:\n${RECORDS}\nHope that helps!`, CLASSED],
    ['talk on the same line', 'The quotes are ["aspirin", "Paris"], I think.', BARE],
    ['talk with commas', 'Sure, here it is:\n["aspirin", "Paris"]\nWell, that is all.', BARE],
    ['talk before several lines', 'Answer:\n{\n  "drug": ["aspirin"],\n  "city": ["Paris"]\n}', CLASSED],
    ['tags around it', `<answer>\n${RECORDS}\n</answer>`, CLASSED],
    [
      'JSON Lines',
      '{"text": "aspirin", "label": "drug"}\r\n\r\n{"text": "Paris", "label": "city"}\r\n',
      CLASSED,
    ],
    ['objects one after another', '{\n "text": "aspirin"\n}\n{\n "text": "Paris"\n}', BARE],
    ['strings without brackets', '"aspirin", "Paris"', BARE],
    ['JSON in a JSON string', JSON.stringify(RECORDS), CLASSED],
    ['a reply stored unparsed', JSON.stringify({ id: 1, output: RECORDS }), CLASSED],
    [
      'a Python list',
      `['aspirin', "O'Brien", 'caf\\xe9', u'\\U0001F600']`,
      ['aspirin', "O'Brien", 'café', '😀'],
    ],
    [
      'a Python dict',
      "found = [{'text': 'aspirin', 'label': 'drug', 'sure': True, 'note': None}]",
      ['drug=aspirin'],
    ],
    ['a Python set', "{'aspirin', 'Paris'}", BARE],
    ['a Python tuple', "('aspirin', 'Paris')", BARE],
    ['Python pairs', "[('aspirin', 'drug'), ('Paris', 'city')]", CLASSED],
    ['Python pairs, class first', "[('drug', 'aspirin'), ('city', 'Paris')]", CLASSED],
    ['printed Python objects', "[Entity(text='aspirin', label='drug')]", ['drug=aspirin']],
  ])('%s', (_, content, briefs) => expectRead(content, briefs));
});

describe('shapes', () => {
  test.each([
    ['a wrapped list', `{"count": 2, "entities": ${RECORDS}}`, CLASSED],
    ['a list wrapped twice', `{"result": {"entities": ${RECORDS}}}`, CLASSED],
    ['other names', '[{"Quote": "aspirin", "entityType": "drug"}]', ['drug=aspirin']],
    ['names that differ by item', '[{"text": "aspirin"}, {"quote": "Paris"}]', BARE],
    ['a pipeline’s names', '[{"entity": "drug", "word": "aspirin", "score": 0.9}]', ['drug=aspirin']],
    ['name and type', '[{"name": "aspirin", "type": "drug"}]', ['drug=aspirin']],
    ['name and value', '[{"name": "drug", "value": "aspirin"}, {"name": "city", "value": "Paris"}]', CLASSED],
    ['a quote under "label"', '[{"label": "aspirin", "type": "drug"}]', ['drug=aspirin']],
    ['one record', '{"text": "aspirin", "label": "drug"}', ['drug=aspirin']],
    ['a map of classes', '{"drug": ["aspirin"], "city": "Paris", "dose": null, "date": []}', CLASSED],
    ['a map with a name in it', '{"name": "Ada Lovelace", "age": 36}', ['name=Ada Lovelace', 'age=36']],
    ['a repeated key', '{"drug": "aspirin", "drug": "ibuprofen"}', ['drug=aspirin', 'drug=ibuprofen']],
    ['a map from quotes to classes', '{"aspirin": "drug", "Paris": "city"}', CLASSED],
    ['nested maps', '{"patient": {"drug": "aspirin", "visit": {"city": "Paris"}}}', CLASSED],
    [
      'records under classes',
      '{"drug": [{"text": "aspirin"}], "city": {"value": "P.", "quote": "Paris"}}',
      CLASSED,
    ],
    [
      'groups',
      '[{"type": "drug", "mentions": ["aspirin"]}, {"type": "city", "mentions": ["Paris"]}]',
      CLASSED,
    ],
    ['groups of records', '[{"category": "drug", "items": [{"text": "aspirin"}]}]', ['drug=aspirin']],
    [
      'records in records',
      '[{"text": "aspirin", "type": "drug", "near": [{"text": "Paris", "type": "city"}]}]',
      CLASSED,
    ],
    ['lists of lists', '[["aspirin", "Paris"], ["ibuprofen", "Ada"]]', [...BARE, 'ibuprofen', 'Ada']],
    ['offsets alone', '[{"start": 18, "end": 25, "label": "drug"}]', ['drug=aspirin']],
    ['triples', '[[18, 25, "drug"], [39, 44, "city"]]', CLASSED],
    [
      'a key for each class',
      '[{"drug": "aspirin"}, {"city": "Paris"}, {"city": "Rome"}]',
      [...CLASSED, 'city=Rome'],
    ],
    ['several classes in a record', '[{"drug": "aspirin", "city": "Paris"}]', CLASSED],
  ])('%s', (_, content, briefs) => expectRead(content, briefs));

  test('keeps offsets as they came, and other fields as attributes', async () => {
    const { extractions } = await readWithSource(
      '[{"text": "aspirin", "start_char": 19, "end_char": "25", "occurrence_index": 1, "dose": {"mg": 5}}]',
    );
    expect(extractions).toEqual([
      {
        extractionText: 'aspirin',
        extractionClass: null,
        supplied: [19, 25],
        occurrenceIndex: 1,
        attributes: { dose: { mg: 5 } },
      },
    ]);
  });

  test.each([
    [
      'JSON',
      '{"extractions": [{"drug": "aspirin", "drug_attributes": {"by": "mouth"}, "age": 36, "age_index": 2}]}',
    ],
    ['YAML', '```yaml\n- drug: aspirin\n  drug_attributes:\n    by: mouth\n  age: 36\n  age_index: 2\n```'],
  ])('reads LangExtract’s raw reply in %s', async (_, content) => {
    expect((await readWithSource(content)).extractions).toEqual([
      { extractionText: 'aspirin', extractionClass: 'drug', attributes: { by: 'mouth' } },
      {
        extractionText: '36',
        extractionClass: 'age',
        attributes: {},
        extra: { langextract: { extraction_index: 2 } },
      },
    ]);
  });

  test.each([
    '[{"text": "aspirin", "__proto__": {"polluted": "x"}, "constructor": "y"}]',
    '- text: aspirin\n  __proto__:\n    polluted: x\n  constructor: y',
    'text,__proto__,constructor\naspirin,x,y',
  ])('keeps __proto__ as data in %j', async (content) => {
    const [{ attributes }] = (await readWithSource(content)).extractions;
    expect(Object.keys(attributes)).toEqual(['__proto__', 'constructor']);
    expect(attributes.polluted).toBeUndefined();
  });
});

describe('the quote’s field', () => {
  const content =
    '[{"name": "ASA", "said": "aspirin", "type": "drug"}, {"name": "Lutetia", "said": "Paris", "type": "city"}]';

  test('is the one with a usual name, and a likelier one is pointed out', async () => {
    const { briefs, quoteField, notes } = await readWithSource(content);
    expect(briefs).toEqual(['drug=ASA', 'city=Lutetia']);
    expect(quoteField).toEqual({ chosen: 'name', choices: ['name', 'type', 'said'] });
    expect(notes).toContainEqual(expect.stringContaining('If “said” holds them'));
  });

  test('can be chosen', () => expectRead(content, CLASSED, { quoteField: 'Said' }));

  test('is not a column of small numbers', () =>
    expectRead('n,said\n36,aspirin\n3,Paris\n1,Rome', [...BARE, 'Rome'], { as: 'quotes' }));

  test('that does not exist is a problem', async () => {
    const { problems } = await readWithSource(content, { quoteField: 'quotation' });
    expect(problems[0].message).toContain('“quotation”');
  });
});

describe('providers’ responses', () => {
  const call = { name: 'extract', arguments: `{"entities": ${RECORDS}}` };
  test.each([
    [
      'a chat completion',
      { choices: [{ message: { role: 'assistant', content: `\`\`\`json\n${RECORDS}\n\`\`\`` } }] },
    ],
    ['a list in a completion', { choices: [{ message: { content: '- drug: aspirin\n- city: Paris' } }] }],
    [
      'a tool call',
      { choices: [{ message: { content: null, tool_calls: [{ type: 'function', function: call }] } }] },
    ],
    ['a bare tool call', call],
    ['a list of tool calls', [{ type: 'function', function: call }]],
    [
      'a response',
      {
        output: [
          { type: 'reasoning' },
          { type: 'message', content: [{ type: 'output_text', text: RECORDS }] },
        ],
      },
    ],
    [
      'a tool use',
      {
        role: 'assistant',
        content: [
          { type: 'text', text: 'Sure.' },
          { type: 'tool_use', input: { entities: JSON.parse(RECORDS) } },
        ],
      },
    ],
    [
      'candidates',
      { candidates: [{ content: { parts: [{ text: 'Hm', thought: true }, { text: RECORDS }] } }] },
    ],
    ['a local model’s', { model: 'm', response: RECORDS, done: true }],
    [
      'a conversation',
      [
        { role: 'user', content: 'Extract.' },
        { role: 'assistant', content: RECORDS },
      ],
    ],
    [
      'a batch result',
      { custom_id: 'note', response: { body: { choices: [{ message: { content: RECORDS } }] } } },
    ],
  ])('%s', (_, response) => expectRead(JSON.stringify(response, null, 1), CLASSED));

  test('says when the model ran out of tokens', async () => {
    const response = { choices: [{ message: { content: 'aspirin\nPar' }, finish_reason: 'length' }] };
    expect((await readWithSource(JSON.stringify(response))).problems[0].message).toContain('cut off');
  });
});

describe('YAML', () => {
  test.each([
    ['records', '- text: aspirin\n  label: drug\n- text: Paris\n  label: city', CLASSED],
    ['a map of classes', 'drug:\n  - aspirin\ncity:\n  - Paris', CLASSED],
    [
      'amid talk',
      'Here is what I found:\nextractions:\n  - drug: aspirin\n  - city: Paris\nHope it helps!',
      CLASSED,
    ],
    [
      'numbers and words as written',
      '```yaml\n- 1.50\n- 007\n- no\n- true\n```',
      ['1.50', '007', 'no', 'true'],
    ],
    ['tabs and no-break spaces', '```yaml\ndrug:\n\t- text:\u00a0aspirin\n```', ['drug=aspirin']],
    ['a tab among spaces', '- text: aspirin\n  label: drug\n- text: Paris\n\tlabel: city', CLASSED],
    ['an alias', '- text: aspirin\n  attributes: &a {by: mouth}\n- text: Paris\n  attributes: *a', BARE],
    ['a colon in a quote', '- text: Note: aspirin\n  label: drug', ['drug=Note: aspirin']],
    ['items with a hash', 'drugs:\n- aspirin #1\n- ibuprofen', ['drugs=aspirin #1', 'drugs=ibuprofen']],
  ])('%s', (_, content, briefs) => expectRead(content, briefs));
});

describe('lists', () => {
  test.each([
    ['[citation needed]'],
    ['[citation needed]', 'aspirin'],
    ['[1]', '[2]'],
    ['{name}', '{city}'],
    ['1.5 mg', '2.5 mg'],
    ['-3 °C', '-4 °C'],
    ['3. Mai', '17. Juni'],
    ['Paris, France', 'aspirin, 1.50 mg'],
    ['1,000 mg', '2,500 mg'],
    ['"no more"', 'aspirin'],
    ['"no more" to ibuprofen', 'She said'],
    ['aspirin', 'x = ["a"]', 'Paris'],
    ['- 5', 'aspirin', 'Paris'],
    ['Ada: Lovelace took', 'Paris (France)'],
    ['a | b', 'aspirin'],
    ['name', 'aspirin'],
    ['36'],
  ])('keeps the plain lines %j as they are', (...lines) => expectRead(lines.join('\n'), lines));

  test.each([
    ['blank lines and any line end', ' aspirin \r\r\n\nParis\r', BARE],
    ['bullets', '- aspirin\n* Paris\n• -3 °C', [...BARE, '-3 °C']],
    ['numbers', '1. aspirin\n2) 1.50 mg', ['aspirin', '1.50 mg']],
    ['bullets from a word processor', '•\taspirin\n•\tParis', BARE],
    [
      'talk around',
      'Here are the quotes:\n\n1. "aspirin"\n2. "Paris"\n\nLet me know if you need more.',
      BARE,
    ],
    ['headings', '## drug\n- **aspirin**\n\n**city:**\n- Paris', CLASSED],
    ['nested bullets', '- drug:\n  - aspirin\n- city:\n  - Paris', CLASSED],
    ['a wrapped item', '- Ada Lovelace\n  took aspirin\n- Paris', ['Ada Lovelace took aspirin', 'Paris']],
    ['the class in front', '- **drug**: aspirin\n- **city**: Paris', CLASSED],
    ['headings over plain lines', 'drug:\naspirin\ncity:\nParis', CLASSED],
    ['a remark behind', '1. aspirin - which she took for pain\n2. Paris - where all this happened', BARE],
    ['block quotes', '> aspirin\n> Paris', BARE],
    [
      'a field a line',
      '1. **Text:** aspirin\n   **Type:** drug\n2. **Text:** "Paris"\n   **Type:** city',
      CLASSED,
    ],
    ['the class behind', 'aspirin (drug)\nParis (city)', CLASSED],
  ])('%s', (_, content, briefs) => expectRead(content, briefs));

  test('keeps chunks untouched', async () => {
    const chunks = { caseSensitive: true, allowOverlap: false };
    const { briefs, documents } = await readWithSource('- a, b \n\t- c, d\n', { chunks });
    expect(briefs).toEqual(['- a, b ', '\t- c, d']);
    expect(documents[0].chunks).toEqual(chunks);
  });
});

describe('tables', () => {
  test.each([
    ['CSV', 'text,label\naspirin,drug\nParis,city', CLASSED],
    [
      'semicolons, capitals and empty rows',
      ' LABEL ;Text\r\n;\r\ndrug;aspirin\r\n\r\ncity;"Paris"\r\n',
      CLASSED,
    ],
    ['a title', 'Found on Monday,,\n\ntext,label,note\naspirin,drug,\nParis,city,x', CLASSED],
    ['a space after the separator', 'label, text\ncity, "Paris, France"', ['city=Paris, France']],
    ['a named separator', 'sep=|\ntext|label\naspirin|drug', ['drug=aspirin']],
    [
      'quoted cells',
      'text,label\r\n"Paris, France",city\r\n"a ""b""\r\nc",x',
      ['city=Paris, France', 'x=a "b"\r\nc'],
    ],
    [
      'a stray quotation mark',
      'text\tlabel\n"no more\tsaid\naspirin\tdrug\nParis\tcity',
      ['said="no more', ...CLASSED],
    ],
    ['cells without a header', 'aspirin\tdrug\nParis\tcity', CLASSED],
    ['cells with the class first', 'drug\taspirin\t18\t25\ncity\tParis\t39\t44', CLASSED],
    [
      'cells whose first quote is absent',
      'heroin\tdrug\naspirin\tdrug\nParis\tcity',
      ['drug=heroin', ...CLASSED],
    ],
    ['a header in other words', 'Mittel;Ort\naspirin;Paris', ['Mittel=aspirin', 'Ort=Paris']],
    ['one column', 'quote\nParis, France\naspirin', ['Paris, France', 'aspirin']],
    ['cells that hold JSON', 'text,label,more\naspirin,drug,"{""a"": [""b""]}"', ['drug=aspirin']],
    [
      'Markdown',
      'Here:\n\n| # | Quote | Type |\n|--:|:--|---|\n| 1 | **aspirin** | drug |\n| 2 | a \\| b | x |\n\nDone.',
      ['drug=aspirin', 'x=a | b'],
    ],
    ['Markdown without its frame', 'text | label\n--- | ---\naspirin | drug', ['drug=aspirin']],
  ])('%s', (_, content, briefs) => expectRead(content, briefs));

  test('a .csv of one column keeps its commas and loses its quotation marks', () =>
    expectRead('text\n"Paris, France"\naspirin, 1.50 mg\nAda', ['Paris, France', 'aspirin, 1.50 mg', 'Ada'], {
      name: 'a.csv',
    }));
});

describe('bad input', () => {
  test.each([
    ['a cut inside a string', '[\n"aspirin",\n"Paris",\n"ibupro', 4, 'cut off'],
    ['a cut inside a number', '["aspirin", "Paris", 3', 1, 'cut off'],
    [
      'a cut inside a record',
      '{"entities": [{"text": "aspirin"},\n{"text": "Paris"},\n{"text": "Ada", "lab',
      3,
      'cut off',
    ],
    ['a cut in a fence', 'Sure:\n```json\n["aspirin", "Paris",', 3, 'cut off'],
    ['a cut last line', '{"text": "aspirin"}\n{"text": "Paris"}\n{"text": "Ada", "la', 3, 'cut off'],
    ['a cut first line', '{"text": "Ad\n{"text": "aspirin"}\n{"text": "Paris"}', 1, 'cut off'],
    ['a line of rubbish', '{"text": "aspirin"}\noops\n{"text": "Paris"}', 2, 'not valid JSON'],
    ['a bare word', '[\n"aspirin",\nno idea,\n"Paris"]', 3, 'outside quotation marks'],
    ['a bad record', '[{"text": "aspirin"}, {"text": , "a": [1]}, {"text": "Paris"}]', 1, 'value is missing'],
    [
      'an unclosed string',
      '[\n {"text": "aspirin"},\n {"text": "Ada, "label": "x"},\n {"text": "Paris"}\n]',
      3,
      'quotation mark',
    ],
    ['an unclosed record', '[\n {"text": "aspirin"},\n {"text": "Ada",\n {"text": "Paris"}\n]', 3, 'skipped'],
    ['null', '["aspirin",\nnull, "Paris"]', 2, 'holds no quote'],
    [
      'a record without a quote',
      '[{"text": "aspirin"},\n{"label": "x"},\n{"text": "Paris"}]',
      2,
      'holds no quote',
    ],
    ['a row without a quote', 'text,note\naspirin,\n,x\nParis,', 3, 'holds no quote'],
    [
      'offsets past the end',
      '[{"start": 18, "end": 25},\n{"start": 900, "end": 905},\n{"start": 39, "end": 44}]',
      2,
      '900–905',
    ],
    ['a row too wide', `text,note\naspirin,\n${'a,'.repeat(20_000)}\nParis,`, 3, '16,384 cells'],
    ['a bad line of YAML', '```yaml\n- aspirin\n- "a" b\n- Paris\n```', 3, 'not valid YAML'],
  ])('%s costs only itself, and is reported with its line', async (_, content, line, cause) => {
    const { briefs, problems } = await readWithSource(content);
    expect(briefs).toEqual(BARE);
    expect(problems).toEqual([{ input: 'Extractions', line, message: expect.stringContaining(cause) }]);
  });

  test.each([
    ['nothing', ' \n', 'empty'],
    ['deep JSON', '['.repeat(100_000), '200 levels'],
    ['deep valid JSON', `${'{"a":'.repeat(201)}"x"${'}'.repeat(201)}`, '200 levels'],
    ['deep YAML', `\`\`\`yaml\n${'- '.repeat(5000)}a\n\`\`\``, '200 levels'],
    ['deep brackets in YAML', `\`\`\`yaml\na: ${'['.repeat(50_000)}\n\`\`\``, '200 levels'],
    ['bare words in brackets', '[\naspirin,\nParis\n]', 'outside quotation marks'],
    ['reasoning alone', '<think>Let me see', 'cut off'],
    ['a web page', '<!DOCTYPE html>\n<p>aspirin</p>', 'HTML'],
  ])('%s is refused', async (_, content, cause) => {
    const { role, documents, problems } = await readWithSource(content);
    expect({ role, documents }).toEqual({ role: null, documents: [] });
    expect(problems[0].message).toContain(cause);
  });

  test('200 levels are read', () => expectRead(`${'['.repeat(200)}"aspirin"${']'.repeat(200)}`, ['aspirin']));
});
