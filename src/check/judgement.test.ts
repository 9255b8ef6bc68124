import { describe, expect, it } from 'vitest';
import { neverQuotedFields, passagesFor } from './judgement-review.ts';
import { assess } from './assess.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { alignerFor } from '../review/placing.ts';
import { applyEdits } from '../review/record-edits.ts';
import { doubted, judge } from './testing/judge.ts';
import { checked, flagged, pathsWith } from '../testing/checked.ts';

describe('with a schema', () => {
  const schema = {
    type: 'object',
    required: ['ref', 'weight', 'pilot'],
    properties: {
      ref: { type: 'string', pattern: '^[A-Z]+-\\d+$' },
      mode: { enum: ['by_sea', 'by_air'] },
      sailed: { type: 'string', format: 'date' },
      weight: { type: 'number', title: 'Gross mass' },
      berth: { type: 'string' },
      crates: { type: 'array', items: { type: 'integer', maximum: 50 } },
    },
  };
  const text =
    'Waybill WB-2291\nSailed: 4 March 2031\nGross mass: 1,250.5\nBerth: 17\nCrates 12, 30 and 75, by sea.';
  const check = async (record: object) => (await checked([{ text, record }], { schema }))[0]!;

  it('a value that breaks it is flagged, with a spelling that it takes', async () => {
    const record = {
      ref: '2291',
      mode: 'By sea',
      sailed: '4 March 2031',
      weight: '1,250.5',
      crates: [12, 75],
    };
    expect(flagged(await check(record), 'breaks-schema')).toEqual({
      '/ref': 'WB-2291',
      '/mode': 'by_sea',
      '/sailed': '2031-03-04',
      '/weight': 1250.5,
      '/crates/1': null,
    });
  });

  it('a choice is a judgement, and an absent field is an omission in its type', async () => {
    const document = await check({ ref: 'WB-2291', mode: 'by_air', sailed: '2031-03-04' });
    expect(pathsWith(document, 'judgement')).toEqual(['/mode']);
    expect(document.omissions).toMatchObject([
      { path: '/weight', value: 1250.5 },
      { path: '/berth', value: '17' },
      { path: '/pilot', value: null, start: null },
    ]);
  });

  const judgedWith = (fields, record, edits = []) => {
    const options = { ...DEFAULT_OPTIONS, schema: { type: 'object', ...fields } };
    const document = applyEdits(judge(text, record, options), edits);
    return assess(document, { aligner: alignerFor(document), options });
  };

  it.each([
    ['a number as text', { type: 'string' }, 17, '17'],
    ['a yes as a boolean', { type: 'boolean' }, 'Yes', true],
    ['a no as a boolean', { type: 'boolean' }, 'no', false],
    ['a placeholder as null', { type: ['number', 'null'] }, 'n/a', null],
  ])('the fix writes %s', (_, field, given, value) => {
    const [{ findings }] = judgedWith({ properties: { field } }, { field: given }).extractions;
    expect(findings[0].fix).toEqual([{ op: 'set', path: '/field', value }]);
  });

  it('a field that it does not allow is one question, whose fix removes it', () => {
    const { extractions } = judgedWith({ additionalProperties: false }, { crates: [12, 30] });
    const finding = { fix: [{ op: 'remove', path: '/crates' }], group: 'schema /crates' };
    expect(extractions.map(({ findings }) => findings[0])).toMatchObject([finding, finding]);
  });

  it('a list that is too short and a null that it forbids are omissions, until the null is corrected', () => {
    const properties = { boxes: { minItems: 1 }, pilot: { type: 'string' } };
    const omitted = (edits) =>
      judgedWith({ properties }, { boxes: [], pilot: null }, edits).omissions.flatMap(({ path, decision }) =>
        decision ? [] : path,
      );
    expect(omitted([])).toEqual(['/boxes/-', '/pilot']);
    expect(omitted([{ op: 'set', path: '/pilot', value: 'Ann' }])).toEqual(['/boxes/-']);
  });

  it('a correction that makes the record valid lifts the break of its list', () => {
    const fields = { properties: { crates: { uniqueItems: true } } };
    const broken = (edits) => flagged(judgedWith(fields, { crates: [12, 12] }, edits), 'breaks-schema');
    expect(broken([])).toHaveProperty(['/crates/0']);
    expect(broken([{ op: 'set', path: '/crates/1', value: 30 }])).not.toHaveProperty(['/crates/0']);
  });

  it('an absent field is offered only a value that it allows', () => {
    const offered = (berth) => judgedWith({ properties: { berth } }, { ref: 'WB-2291' }).omissions?.[0].value;
    const fields = [{ enum: ['16', '17'] }, { enum: ['1', '2'] }, { type: 'boolean' }, { type: 'integer' }];
    expect(fields.map(offered)).toEqual(['17', undefined, undefined, 17]);
  });

  it('a break stays with its item when an earlier one is removed', async () => {
    const document = applyEdits(await check({ crates: [12, 30, 75] }), [{ op: 'remove', path: '/crates/0' }]);
    const judged = assess(document, {
      aligner: alignerFor(document),
      options: { ...DEFAULT_OPTIONS, schema },
    });
    expect(flagged(judged, 'breaks-schema')).toEqual({ '/crates/2': null });
  });
});

describe('an answer and its evidence', () => {
  it.each([
    ['sublets', true, 'The tenant may not sublet the flat', true],
    ['sublets', false, 'The tenant may not sublet the flat', false],
    ['is_exclusive', 'Yes', 'The licence is non-exclusive', true],
    ['pets_allowed', false, 'Pets are welcome in the garden', true],
    ['pets_allowed', false, 'Pets are prohibited', false],
    ['renews', true, 'If no notice is given the lease renews', false],
    ['liability_capped', true, 'In no event shall liability exceed the fee', false],
    ['no_smoking', true, 'There is no smoking indoors', false],
  ])('%s is %s, given "%s"', async (key, answer, quote, isDenied) => {
    const records = [{ [key]: answer, [`${key}_evidence`]: quote }, { [key]: { value: answer, quote } }];
    for (const document of await checked(
      records.map((record) => ({ text: `Terms. ${quote}. End.`, record })),
    ))
      expect(document.extractions.flatMap(({ reasons }) => reasons)).toEqual(
        isDenied ? ['against-evidence'] : [],
      );
  });

  it.each([
    [true, false],
    ['yes', 'no'],
    ['Yes', 'No'],
    ['TRUE', 'FALSE'],
  ])('a denied %j is mended to %j', (sublets, value) => {
    const quote = 'The tenant may not sublet';
    const { extractions } = judge(quote, { sublets, sublets_evidence: quote });
    expect(extractions[0].findings[0].fix).toEqual([{ op: 'set', path: '/sublets', value }]);
  });

  it('a yes without evidence is in doubt, and one with it is a judgement', () => {
    const record = { sublets: 'yes', sublets_evidence: 'may sublet', renews: 'yes' };
    const document = judge('The tenant may sublet', record);
    expect([pathsWith(document, 'judgement'), doubted(document)]).toEqual([['/sublets'], ['/renews']]);
  });

  it('a figure passes when its evidence has it, has no figure, or is not its own', () => {
    const text = 'We hold $500. You owe us $400 and $30, as agreed.';
    const doubts = (record) => flagged(judge(text, record), 'against-evidence');
    expect(doubts({ charge: 30, charge_evidence: 'You owe us $400 and $30' })).toEqual({});
    expect(doubts({ charge: 500, charge_evidence: 'as agreed' })).toEqual({});
    expect(doubts({ held: 500, owed: 400, evidence: 'You owe us $400' })).toEqual({});
    expect(doubts({ charge: 500, charge_evidence: 'You owe us $400 and $30' })).toEqual({ '/charge': null });
  });

  it('a figure that its evidence lacks is flagged', async () => {
    const record = { charge: 500, charge_evidence: 'You owe us $400' };
    const [document] = await checked([{ text: 'You owe us $400. We hold $500.', record }]);
    expect(flagged(document!, 'against-evidence')).toEqual({ '/charge': 400 });
  });
});

describe('fields that are not quoted', () => {
  const letters = ['Ines', 'Omar', 'Petra', 'Yuto'].map((name) => ({
    text: `Dear ${name}, thank you for writing. The parcel came late and damaged. We will refund the postage.`,
    record: { to: name, tone: 'apologetic', topics: ['logistics'], refund_offered: true },
  }));

  it('are found in the batch, and are judgements once named', async () => {
    const fields = neverQuotedFields(await checked(letters)).map(({ field }) => field);
    expect(fields).toEqual(['tone', 'topics[]']);
    const documents = await checked(letters, { judgementFields: ['tone', 'topics'] });
    expect(pathsWith(documents[0]!, 'judgement')).toEqual(['/tone', '/topics/0']);
    expect(neverQuotedFields(documents)).toEqual([]);
  });

  it('are read against the passages that share their words', async () => {
    const [document] = await checked(letters);
    const { isEvidence, spans } = passagesFor(document!, '/refund_offered');
    expect(isEvidence).toBe(false);
    expect(spans.map(({ start, end }) => document!.text.slice(start, end))).toEqual([
      'We will refund the postage.',
    ]);
  });
});

it('a named item is flagged when its row has another figure, but not for a figure that no row has', async () => {
  const extractions = [
    { name: 'Tea', price: 3.2, rating: 4 },
    { name: 'Scone', price: 4.5, rating: 5 },
    { name: 'Soup', price: '$6.90', rating: 3 },
  ];
  const [document] = await checked([{ text: 'Tea 3.20\nScone 5.40\nSoup $6.90 (2 rolls)\n', extractions }]);
  expect(document!.extractions.map(({ findings }) => findings?.[0]?.evidence)).toEqual([
    undefined,
    expect.stringContaining('“price” is 4.5'),
    undefined,
  ]);
});

it('naming a field as a judgement spares no field whose name only starts alike', () => {
  const record = { tone: 'warm', toner: 'cyan', mood: 'calm' };
  expect(doubted(judge('Dear Ines', record, { judgementFields: ['tone'] }))).toEqual(['/toner', '/mood']);
});

it.each([
  ['its other figure is printed', 'Tea 2 for 3.20', { qty: 2, price: 2.3 }, true],
  ['none of its figures is printed', 'Tea 3.20', { rating: 4 }, false],
  ['its row has no other figure', 'Tea 3.20', { price: 3.2, rating: 4 }, false],
  ['the figure is an id', 'Tea 2 for 3.20', { qty: 2, id: 7 }, false],
  ['the figure is on a line beside it', '2.30\nTea 2 for 3.20', { qty: 2, price: 2.3 }, false],
])('whether a lone named item is flagged where %s', async (_, text, figures, isFlagged) => {
  const [document] = await checked([{ text, extractions: [{ name: 'Tea', ...figures }] }]);
  expect(flagged(document!, 'row-differs')).toEqual(isFlagged ? { Tea: null } : {});
});

it('a named item’s figure is not borne out by the next or the last item’s row', async () => {
  const prices = { Tea: 5.4, Scone: 5.4, Soup: 5.4, Pie: 7.1 };
  const extractions = Object.entries(prices).map(([name, price]) => ({ name, price }));
  const [document] = await checked([{ text: 'Tea 3.20\nScone 5.40\nSoup 6.90\nPie 7.10', extractions }]);
  expect(flagged(document!, 'row-differs')).toEqual({ Tea: null, Soup: null });
});
