import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { at, documentOf } from '../review/testing/placed.ts';
import { exported } from './testing/exported.ts';

const jsonOf = async (format, ...documents) => JSON.parse((await exported(format, documents)).text);

describe('LangExtract', () => {
  const manual = { status: 'manual', decision: 'accepted' };

  it('gets only its own statuses', async () => {
    const { extractions } = await jsonOf(
      'langextract',
      documentOf('Cat', [
        at(0, 3, { status: 'partial' }),
        at(0, 3, { ...manual, extractionText: 'cat' }),
        at(0, 3, { ...manual, extractionText: 'feline' }),
      ]),
    );
    expect(extractions.map((one) => one.alignment_status)).toEqual([
      'match_lesser',
      'match_exact',
      'match_fuzzy',
    ]);
  });

  it('numbers added extractions on from those that came, and gets no other key', async () => {
    const extra = { langextract: { extraction_index: 9, group_index: 4, token_interval: {} } };
    const { extractions } = await jsonOf(
      'langextract',
      documentOf('Cat', [at(0, 3, { extra }), at(0, 3, { added: true })]),
    );
    expect(extractions.map((one) => [one.extraction_index, one.group_index])).toEqual([
      [9, 4],
      [10, 5],
    ]);
    expect(Object.keys(extractions[0]).join(' ')).toBe(
      'extraction_class extraction_text char_interval alignment_status extraction_index group_index description attributes',
    );
  });
});

it('Label Studio gets unique valid ids, and a config with the same names and labels', async () => {
  const withId = (id, fields) => at(3, 4, { extra: { 'label-studio': { id, from_name: 'ner' } }, ...fields });
  const spans = [withId('a b'), withId('s1'), withId('s1', { extractionClass: '"R&D"' })];
  const { files } = await exported('label-studio', [documentOf('😀 x', spans)]);
  const [{ data, predictions }] = JSON.parse(files['tasks.json']);
  expect(data).toEqual({ text: '😀 x', document_id: 'note' });
  expect(predictions[0].result.map(({ id }) => id)).toEqual(['s2', 's1', 's3']);
  expect(predictions[0].result[0]).toMatchObject({
    from_name: 'label',
    to_name: 'text',
    value: { start: 2, end: 3, text: 'x', labels: ['thing'] },
  });
  expect(files['config.xml']).toMatch(
    /<Labels name="label" toName="text">\s+<Label value="thing"\/>\s+<Label value="&quot;R&amp;D&quot;"\/>/,
  );
});

it('doccano counts in UTF-16, and its user is warned of overlaps', async () => {
  const { text, losses } = await exported('doccano', [
    documentOf('😀 ab', [at(3, 5), at(4, 5, { extractionClass: null })]),
  ]);
  expect(JSON.parse(text).label).toEqual([
    [3, 5, 'thing'],
    [4, 5, 'SPAN'],
  ]);
  expect(losses).toEqual([
    expect.stringMatching(/overlapping.* 1 span/),
    expect.stringMatching(/SPAN.* 1 extraction/),
  ]);
});

describe('Prodigy', () => {
  it('gets tokens that spell the text, with every span on their edges', async () => {
    const characters = fc.array(fc.constantFrom('a', 'b', ' ', ' ', '\n', '.', '😀', '東'), {
      minLength: 1,
      maxLength: 20,
    });
    const ranges = fc.array(fc.tuple(fc.nat(19), fc.nat(5)), { maxLength: 4 });
    const property = fc.asyncProperty(characters, ranges, async (all, picks) => {
      const offset = (count) => all.slice(0, count).join('').length;
      const spans = picks.map(([from, more]) =>
        at(offset(from % all.length), offset((from % all.length) + 1 + more)),
      );
      const task = await jsonOf('prodigy', documentOf(all.join(''), spans));
      expect(task.tokens.map(({ text, ws }) => text + (ws ? ' ' : '')).join('')).toBe(task.text);
      for (const token of task.tokens) expect(all.slice(token.start, token.end).join('')).toBe(token.text);
      const onTokens = task.spans.map((span) => [
        task.tokens[span.token_start].start,
        task.tokens[span.token_end].end,
      ]);
      expect(onTokens).toEqual(task.spans.map(({ start, end }) => [start, end]));
    });
    await fc.assert(property, { seed: 5, numRuns: 200 });
  });

  it('is not told that a task in doubt was accepted', async () => {
    expect((await jsonOf('prodigy', documentOf('a', [at(0, 1)]))).answer).toBe('accept');
    expect(
      (await jsonOf('prodigy', documentOf('a', [at(0, 1, { reasons: ['ambiguous'] })]))).answer,
    ).toBeUndefined();
  });

  it('loses relations, whose tokens are numbered anew, and says so', async () => {
    const extra = { prodigy: { meta: { a: 1 }, relations: [{ head: 0, child: 1 }] } };
    const { text, losses } = await exported('prodigy', [{ ...documentOf('a b', []), extra }]);
    expect(JSON.parse(text)).toMatchObject({ meta: { a: 1 } });
    expect([text.includes('relations'), losses]).toEqual([false, ['Left out: 1 relation between spans.']]);
  });
});

it('spaCy gets trimmed spans without overlaps: the sound one, then the longer, then the earlier', async () => {
  const spans = [
    at(0, 5, { reasons: ['inexact'] }),
    at(0, 2),
    at(6, 8),
    at(5, 11),
    at(14, 17),
    at(12, 15),
    at(2, 3),
  ];
  const { text, losses } = await exported('spacy', [documentOf('aa bb cc dd eeeee', spans)]);
  expect(JSON.parse(text)).toEqual([
    [
      'aa bb cc dd eeeee',
      {
        entities: [
          [0, 2, 'thing'],
          [6, 11, 'thing'],
          [12, 15, 'thing'],
        ],
      },
    ],
  ]);
  expect(losses).toEqual([
    'White space is trimmed from the edges of 1 span.',
    'Left out for covering only white space: 1 extraction.',
    expect.stringContaining('overlapping another: 3 extractions'),
  ]);
});

describe('brat', () => {
  it('gets LF, recounted offsets, fragments and labels of one word', async () => {
    const spans = [at(4, 14, { extractionClass: 'side effect' }), at(14, 17)];
    expect((await exported('brat', [documentOf('😀\r\nab\r\n\r\ncd e\r\nf', spans)])).files).toEqual({
      'note.txt': '😀\nab\n\ncd e\nf',
      'note.ann': 'T1\tside_effect 2 4;6 10\tab cd e\nT2\tthing 11 12\tf\n',
    });
  });

  it('gets file names that stay in the folder and differ on any file system', async () => {
    const ids = ['../../up', 'a', 'A', 'a-2', 'a.txt', '', 'CON', 'C:\\x'];
    const { files } = await exported(
      'brat',
      ids.map((id) => documentOf('x', [], id)),
    );
    expect(
      Object.keys(files)
        .filter((name) => name.endsWith('.ann'))
        .join(' '),
    ).toBe('_.._up.ann a.ann A-2.ann a-2-2.ann a-3.ann document.ann _CON.ann C_x.ann');
  });
});

it('CoNLL splits tokens at span edges, and sentences only outside spans', async () => {
  const documents = [
    documentOf('Dr. No took 5mg. He\r\n\r\nleft', [at(0, 6), at(12, 13), at(13, 15)]),
    documentOf('End', []),
  ];
  expect((await exported('conll', documents)).text.replaceAll('\t', ' ').split('\n')).toEqual([
    'Dr B-thing',
    '. I-thing',
    'No I-thing',
    'took O',
    '5 B-thing',
    'mg B-thing',
    '. O',
    '',
    'He O',
    '',
    'left O',
    '',
    '-DOCSTART- O',
    '',
    'End O',
    '',
    '',
  ]);
});

it('a W3C annotation has a position and a quote, and splits no grapheme', async () => {
  expect(await jsonOf('w3c', documentOf('😀 cafe\u0301 noir', [at(3, 7)], 'a b'))).toEqual([
    {
      '@context': 'http://www.w3.org/ns/anno.jsonld',
      id: 'urn:spanlight:annotation:1:a%20b',
      type: 'Annotation',
      body: [{ type: 'TextualBody', purpose: 'tagging', value: 'thing' }],
      target: {
        source: 'urn:spanlight:document:a%20b',
        selector: [
          { type: 'TextPositionSelector', start: 2, end: 7 },
          { type: 'TextQuoteSelector', exact: 'cafe\u0301', prefix: '😀 ', suffix: ' noir' },
        ],
      },
    },
  ]);
});

describe('relations', () => {
  const related = {
    ...documentOf('Ines met Olu', [at(5, 8, { decision: 'rejected' }), at(0, 4), at(9, 12)]),
    relations: [
      { type: 'works with', from: 2, to: 1 },
      { type: 'does', from: 1, to: 0 },
    ],
  };

  it.each([
    ['brat', 'R1\tworks_with Arg1:T2 Arg2:T1\n'],
    [
      'label-studio',
      '{"type":"relation","from_id":"s2","to_id":"s1","direction":"right","labels":["works with"]}',
    ],
    ['label-studio', '<Relation value="works with"/>'],
    [
      'doccano',
      '"start_offset":9,"end_offset":12}],"relations":[{"id":0,"from_id":1,"to_id":0,"type":"works with"}]',
    ],
    ['prodigy', '"relations":[{"head":2,"child":0,"head_span":{"text":"Olu","start":9,"end":12,'],
  ])('go into %s when both ends do', async (format, expected) => {
    const { files, losses } = await exported(format, [related]);
    expect(Object.values(files).join('')).toContain(expected);
    expect(losses).toContain('Left out with one of their ends: 1 relation.');
  });

  it('are counted where the format has none', async () => {
    expect((await exported('spacy', [related])).losses).toContain('Left out: 2 relations between spans.');
  });
});

it('parts are fragments in brat, the only highlights on the page, and one span elsewhere', async () => {
  const documents = [
    documentOf('left and right arm', [
      at(0, 18, {
        parts: [
          { start: 0, end: 4 },
          { start: 15, end: 18 },
        ],
      }),
    ]),
  ];
  expect((await exported('brat', documents)).files['note.ann']).toBe('T1\tthing 0 4;15 18\tleft arm\n');
  expect((await exported('html', documents)).text).toMatch(/left<\/u><\/mark> and right <mark/);
  expect((await exported('doccano', documents)).losses.join()).toContain('1 extraction in several parts');
});

it.each(['\f', '\v', '\x1c', '\x85', '\u2028'])('%j ends no line of brat or CoNLL', async (space) => {
  const documents = [documentOf(`a${space}b${space}`, [at(0, 4, { extractionClass: `x${space}y` })])];
  expect((await exported('brat', documents)).files['note.ann']).toBe('T1\tx_y 0 1;2 3\ta b\n');
  expect((await exported('conll', documents)).text).toBe('a\tB-x_y\nb\tI-x_y\n\n');
});

it('Label Studio’s config keeps the tabs and line ends of a label', async () => {
  const { files } = await exported('label-studio', [
    documentOf('a', [at(0, 1, { extractionClass: 'x\ty\nz' })]),
  ]);
  expect(files['config.xml']).toContain('"x&#9;y&#10;z"');
});

it('a W3C annotation on HTML counts without tags, has boxes, and has no empty body', async () => {
  const text = '<p title="a>b">R&amp;D <b>grew</b> fast</p>';
  const boxes = [{ page: 2, left: 0.1, top: 0.2, right: 0.4, bottom: 0.25 }];
  const [annotation] = await jsonOf('w3c', documentOf(text, [at(26, 39, { extractionClass: null, boxes })]));
  expect(annotation).not.toHaveProperty('body');
  expect(annotation.target.selector).toMatchObject([
    { start: 4, end: 13 },
    { exact: 'grew fast', prefix: 'R&D ', suffix: '' },
    { value: 'page=2', refinedBy: { value: 'xywh=percent:10,20,30,5' } },
  ]);
});
