import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reviewedRecord } from '../compare/runs.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import { placeDocuments } from '../pipeline.ts';
import { readInputs } from '../read/read-inputs.ts';
import { carryWork } from './carry-work.ts';
import { addExtraction, addRelation, decide, placeAt, reclassify, setNote } from './edits.ts';
import { applyEdits } from './record-edits.ts';
import { correctValue, setValue } from './value-edits.ts';

const TEXT = 'She takes aspirin 75 mg for pain, and ibuprofin 200 mg for pain in the knee. Total: 2 drugs.';
const DRUGS = [
  { text: 'aspirin', label: 'drug', dose: '57 mg', why: 'pain', daily: true },
  { text: 'ibuprofen', label: 'drug', dose: '200 mg', why: 'pain', daily: false },
];

async function drafts(reply, reading) {
  const content = JSON.stringify({ text: TEXT, extractions: reply });
  return (await readInputs([{ name: 'a.json', content, ...reading }], { preferRecords: true })).documents;
}

const placed = (documents) => placeDocuments(documents, DEFAULT_OPTIONS).documents[0];
const edited = (document, index, edit) => ({
  ...document,
  extractions: document.extractions.with(index, edit(document.extractions[index])),
});

async function readAgain(reply, from, work, to) {
  const before = await drafts(reply, from);
  const carried = carryWork([work(placed(before))], before, await drafts(reply, to));
  return { ...carried, document: placed(carried.documents) };
}

const at = ({ extractions }, path) => extractions.find((one) => one.path === path);

test('a quote’s place, class and note go to the same value of the record', async () => {
  const work = (document) =>
    edited(document, 1, (one) => setNote('typo')(reclassify('nsaid')(placeAt([38, 47])(one))));
  const { document, leftOver, areSameDocuments } = await readAgain(DRUGS, {}, work, { as: 'record' });
  expect({ leftOver, areSameDocuments }).toEqual({ leftOver: 0, areSameDocuments: true });
  expect(at(document, '/1/text')).toMatchObject({
    ...{ start: 38, end: 47, status: 'manual', note: 'typo' },
    ...{ extractionClass: 'nsaid', proposedClass: 'text' },
  });
  expect(at(document, '/0/dose').reasons).not.toEqual([]);
});

test('a corrected value that the new reading does not check stays, with its record', async () => {
  const work = (document) => setValue(setValue(document, '/0/dose', '75 mg'), '/1/daily', true);
  const { document, leftOver } = await readAgain(DRUGS, { as: 'record' }, work, { as: 'quotes' });
  expect(leftOver).toBe(1);
  expect(document.extractions.map((one) => [one.extractionText, one.correctedValue])).toEqual([
    ['aspirin', undefined],
    ['ibuprofen', undefined],
    ['57 mg', '75 mg'],
    ['false', true],
  ]);
  expect(JSON.parse(document.record)).toEqual(DRUGS);
});

test('a decision never passes to an equal value under another key', async () => {
  const work = (document) => edited(document, 0, decide('rejected'));
  const ignoring = (field) => ({ as: 'record', ignoreFields: [field] });
  const { document } = await readAgain({ a: 2, b: 2 }, ignoring('b'), work, ignoring('a'));
  expect([at(document, '/a').decision, at(document, '/b').decision]).toEqual(['rejected', null]);
});

test('the correction of a value beside a quote goes to the value, which is placed anew', async () => {
  const reply = { count: { value: 3, quote: 'Total: 2 drugs' } };
  const work = (document) => edited(document, 0, correctValue(2));
  const { document } = await readAgain(reply, {}, work, { as: 'record' });
  const { correctedValue, start, end } = at(document, '/count/value');
  expect([correctedValue, TEXT.slice(start, end)]).toEqual([2, '2']);
  expect(at(document, '/count/quote')).not.toHaveProperty('correctedValue');
});

test('a replaced source stays, and another text makes other documents', async () => {
  const work = (document) => ({ ...document, text: `${TEXT} Seen.` });
  const same = await readAgain(DRUGS, {}, work, { quoteField: 'dose' });
  expect([same.areSameDocuments, same.document.text]).toEqual([true, `${TEXT} Seen.`]);
  const before = await drafts(DRUGS, {});
  const other = carryWork([placed(before)], before, [{ ...before[0], text: 'aspirin' }]);
  expect([other.areSameDocuments, other.documents[0].text]).toEqual([false, 'aspirin']);
});

test('through any readings, each piece of work stands once, on the same words', async () => {
  const READINGS = [
    ...[{}, { quoteField: 'dose' }, { quoteField: 'why' }, { classField: 'why' }],
    ...[[], ['dose'], ['text', 'why']].map((ignoreFields) => ({ as: 'record', ignoreFields })),
  ];
  const read = await Promise.all(READINGS.map((reading) => drafts(DRUGS, reading)));
  const EDITS = [decide('rejected'), placeAt([0, 3]), correctValue('other'), setNote('look')];
  const workIn = ({ extractions, relations = [] }) => {
    const textOf = (id) => extractions.find((one) => one.id === id).extractionText;
    const rows = extractions
      .filter(
        (one) => one.decision === 'rejected' || one.status === 'manual' || one.note || one.correctedValue,
      )
      .map((one) => [
        one.extractionText,
        one.decision === 'rejected',
        one.status === 'manual' && one.end,
        one.note,
        one.correctedValue,
      ]);
    return [...rows, ...relations.map(({ from, to }) => [textOf(from), textOf(to)])].map(String).sort();
  };
  const step = fc.tuple(fc.constantFrom(...read), fc.nat(), fc.constantFrom(...EDITS));
  fc.assert(
    fc.property(fc.array(step, { minLength: 2, maxLength: 5 }), (steps) => {
      let before = steps[0][0];
      let document = addExtraction(placed(before), [71, 75], 'site');
      document = addRelation(document, { type: 'for', from: 0, to: document.extractions.at(-1).id });
      for (const [after, index, edit] of steps) {
        document = edited(document, index % document.extractions.length, edit);
        const next = placed(carryWork([document], before, after).documents);
        expect(workIn(next)).toEqual(workIn(document));
        expect(new Set(next.extractions.map(({ id }) => id)).size).toBe(next.extractions.length);
        expect(next.extractions.length).toBeGreaterThan(after[0].extractions.length);
        [before, document] = [after, next];
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('a correction is kept when its string stands in two fields', async () => {
  const reply = [{ ...DRUGS[0], instead: 'ibuprofen' }, DRUGS[1]];
  const work = (document) => edited(document, 1, correctValue('ibuprofin'));
  const { document, leftOver } = await readAgain(reply, { as: 'quotes' }, work, { as: 'record' });
  expect([
    leftOver,
    at(document, '/1/text').correctedValue,
    at(document, '/0/instead').correctedValue,
  ]).toEqual([0, 'ibuprofin', undefined]);
});

test.each(['record', 'quotes'])('insertions and removals are kept when it is read as %s', async (as) => {
  const edits = [
    { op: 'remove', path: '/0' },
    { op: 'insert', path: '/-', value: { text: 'knee' } },
  ];
  const { document } = await readAgain(DRUGS, { as: 'record' }, (one) => applyEdits(one, edits), {
    as,
    ignoreFields: ['why'],
  });
  expect(JSON.parse(reviewedRecord(document))).toEqual([DRUGS[1], { text: 'knee' }]);
});
