import { describe, expect, test } from 'vitest';
import { BiString } from '../../text/bistring.ts';
import { LocatedString } from '../../text/located-string.ts';
import { makeCorpus } from '../../../bench/accuracy/prose.mjs';
import { placeOne } from '../testing/place.ts';

/** The source has the expected span in ⟦ ⟧. */
function expectPlaced(quote, marked, status, options) {
  const result = placeOne(marked.replace(/[⟦⟧]/g, ''), quote, options);
  expect([result.start, result.end, result.status]).toEqual([
    marked.indexOf('⟦'),
    marked.indexOf('⟧') - 1,
    status,
  ]);
  expect(result.reasons.includes('inexact')).toBe(status !== 'exact' && result.sourceText !== quote);
  return result;
}

describe('exact', () => {
  test.each([
    ['car', 'The carpet went into the ⟦car⟧.'],
    ['1.5 mg', 'First 15 mg, then ⟦1.5 mg⟧.'],
    ['5 mg', 'First 1.5 mg, then ⟦5 mg⟧.'],
    ['3', 'From -3 to ⟦3⟧ degrees'],
    ['C', 'We use C++, C# and ⟦C⟧.'],
    ['C++', 'We use C and ⟦C++⟧.'],
    ['can', "She can't, but he ⟦can⟧."],
    ['72 (64.3)', 'Responders: ⟦72 (64.3)⟧ against 41.'],
    ['"Stop," he said.', 'Then: ⟦“Stop,” he said.⟧ Nobody did.'],
    ['the tide.', 'They waited for ⟦the tide⟧ to turn.'],
    ['"Jock"', '“Look at them.” ⟦Jock⟧ leaned over.'],
    ['"Rostov"', 'It was in ⟦Rostov⟧’s face.'],
    ['cafe', 'The ⟦cafe\u0301⟧ opened.'],
    ['depoya', 'İKİ İŞÇİ ⟦DEPOYA⟧ gitti'],
    ['绿茶', '收到四十箱⟦绿茶⟧并转运'],
    ['三国', '统一⟦三国⟧之后'],
    ['smoker', 'A non-smoker and a ⟦smoker⟧ met'],
    ['서울', '그는 ⟦서울⟧에서 산다'],
    ['القاهرة', 'سافر إلى دمشق و⟦القاهرة⟧'],
    ['𠮷', 'The 𠮶 and ⟦𠮷⟧ signs'],
    ['👍', 'Fine ⟦👍🏽⟧ then'],
    ['→', 'A ⟦→⟧ B'],
    ['N/A', 'Allergies: ⟦N/A⟧'],
    ['Not reported', 'Deaths were ⟦not reported⟧.'],
    ['déjà reçu', 'Il a ⟦d´ej`a re¸cu⟧ la lettre'],
    ['这个问题很复杂', '他說⟦這個問題很複雜⟧。'],
    ['這個問題很複雜', '他说⟦这个问题很复杂⟧。'],
    ['  padded\n', 'It is ⟦padded⟧ here'],
    ['{"a": 1}', 'The reply was ⟦{"a": 1}⟧.'],
  ])('%j in %j', (quote, marked) => expect(expectPlaced(quote, marked, 'exact').reasons).toEqual([]));
});

describe('fuzzy', () => {
  test.each([
    ['ibuprofen', 'Patient takes ⟦ibuprofin⟧ daily'],
    ['retsnoschisis', 'Causing ⟦retinoschisis⟧ in boys'],
    ['his patent', 'He sold ⟦his patents⟧ early'],
    ['icecream', 'We had ⟦ice cream⟧ twice'],
    ['the while Stock Association', 'Chair of ⟦the Stock Association⟧ since May'],
    ['Duchenne with muscular dystrophy', 'A boy with ⟦Duchenne muscular dystrophy⟧ came'],
    ['the most companion', 'She was ⟦the most trying companion⟧ of all'],
    ['Brandt Ilse', 'Signed by ⟦Ilse Brandt⟧ today'],
    ['4 hours a week on laundry', 'I spend ⟦four hours a week on laundry⟧ now'],
    ['Those results point to one common cause.', 'We looked. ⟦These results point to one common cause.⟧ So'],
    ['The pump was shut down at noon.', 'Yes. ⟦The pump was shut down at once.⟧ Noon came.'],
    ['Versicherung', 'Die Kranken⟦versicherung⟧spflicht gilt'],
    ['バラク・切オバマ', '大統領の⟦バラク・オバマ⟧が来た'],
    ['《基督教的自由》', '他写了⟦《论基督教的自由》⟧一书'],
  ])('%j in %j', (quote, marked) => expectPlaced(quote, marked, 'fuzzy'));

  test.each([
    ['1.5 mg', 'Give ⟦15 mg⟧ daily', 'number-differs'],
    ['5 mg', 'Give ⟦2.5 mg⟧ daily', 'number-differs'],
    ['3 degrees', 'It was ⟦-3 degrees⟧ out', 'number-differs'],
    ['200 mg twice daily', 'Take ⟦400 mg twice daily⟧ now', 'number-differs'],
    ['the drug is effective', 'So ⟦the drug is not effective⟧ here', 'negation-differs'],
    ['.5 mg', 'Give ⟦2.5 mg⟧ daily', 'number-differs'],
    ['五个人', '来了⟦十五个人⟧', 'number-differs'],
    ['价格是五', '⟦价格是五十⟧元', 'number-differs'],
    ['type I diabetes', 'She has ⟦type II diabetes⟧ now', 'number-differs'],
    ['stage IIa tumour', 'A ⟦stage IIIa tumour⟧ was seen', 'number-differs'],
    ['group A-', 'Blood ⟦group A+⟧ only', 'number-differs'],
    ['smoker', 'He is a ⟦non-smoker⟧ now', 'negation-differs'],
    ['she can', "Sadly ⟦she can't⟧ come", 'negation-differs'],
  ])('%j in %j says %s', (quote, marked, reason) => {
    expect(expectPlaced(quote, marked, 'fuzzy').reasons).toEqual(['inexact', reason]);
  });

  test('the same letters across the end of a sentence are no rival', () => {
    const result = expectPlaced(
      'Ilse and Brandt',
      'Call Ilse!\n\nBRANDT went. Enter ⟦Ilse, Brandt⟧.',
      'fuzzy',
    );
    expect(result.reasons).toEqual(['inexact']);
  });

  test('a dropped "I" is no other number', () => {
    const marked = 'Well, ⟦I think I saw the barge leave⟧ today';
    expect(expectPlaced('I think saw the barge leave', marked, 'fuzzy').reasons).toEqual(['inexact']);
  });

  test('a Thai span does not end on a leading vowel', () => {
    expect(placeOne('เรือออกจากท่าเรือในตอนเช้า', 'ออกจากท่าเรือในตอนเย็น').sourceText).toBe('ออกจากท่าเรือในตอน');
  });

  test('an initial stands for a name', () => {
    expectPlaced('Hildegard Anders', 'Signed by ⟦Hildegard A⟧. today', 'fuzzy');
  });

  test('the best place wins, not the first', () => {
    expectPlaced('chronic kidney disese', 'Chronic kidney failure, or ⟦chronic kidney disease⟧', 'fuzzy');
  });

  test('the span with the replaced word is offered as well', () => {
    const text = 'We saw a severe chronic kidney infection yesterday';
    const { candidates } = placeOne(text, 'severe chronic kidney disease');
    expect(candidates.map(({ start, end }) => text.slice(start, end))).toEqual([
      'severe chronic kidney',
      'severe chronic kidney infection',
    ]);
  });

  test('a misspelt name is found in a long text', () => {
    const text = makeCorpus(90, 5)
      .map((one) => one.text)
      .join('');
    expect(placeOne(text, 'Ketsrel').sourceText).toBe('Kestrel');
  });

  test('a quote of several pages is found in pieces', () => {
    const { text } = makeCorpus(1, 6)[0];
    const source = `Preface. ${text}${text.toUpperCase().replaceAll('E', 'O')}Index.`;
    const quote = source.slice(9, -8).replace(/(?<=^.{300}\S* )\S+/s, 'indeed');
    expect(placeOne(source, quote)).toMatchObject({ start: 9, end: source.length - 8, status: 'fuzzy' });
  });
});

describe('partial', () => {
  test.each([
    [
      'The valve ... was replaced.',
      'Today: ⟦The valve on the north pump, old as it is, was replaced.⟧ Good.',
    ],
    ['valve […] north … replaced', 'The ⟦valve on the north pump was replaced⟧.'],
    ['the crew ... left port', 'The crew slept. Later ⟦the crew woke and left port⟧.'],
    ['update threads and boards', 'So I ⟦update, you know, threads and boards⟧ then'],
    [
      'Every ledger was checked before the barge sailed north',
      '⟦Every ledger was checked\nby two clerks from the customs house on the quay, who took all day,\nbefore the barge sailed north⟧.',
    ],
    ['reported severe chest pain', 'She has ⟦severe chest pain⟧ today'],
  ])('%j in %j', (quote, marked) => {
    const { status } = placeOne(marked.replace(/[⟦⟧]/g, ''), quote);
    expect(['partial', 'fuzzy']).toContain(status);
    expectPlaced(quote, marked, /\.\.\.|…/.test(quote) ? 'partial' : status);
  });

  test('needs as many words as minPartialLength', () => {
    const [text, quote] = ['She has chest pain today', 'chest pain, radiating'];
    expect(placeOne(text, quote).status).toBe('partial');
    expect(placeOne(text, quote, { minPartialLength: 3 }).status).toBe('none');
  });
});

describe('none', () => {
  test.each([
    ['car', 'A new carpet', 'not-found'],
    ['QX-9987', 'Batch QX-4410 passed', 'not-found'],
    ['1990', 'It was 1991', 'not-found'],
    ['Capulet and Paris', 'Enter Capulet and Lady', 'not-found'],
    ['Romeo and Benvolio', 'ROMEO.\nDraw, Benvolio', 'not-found'],
    ['Ilse and Brandt', 'Exit Ilse and Nurse.\n\nBRANDT', 'not-found'],
    ['Ilse and Apothecary', 'There was Ilse, and a dog', 'not-found'],
    ['the end of the', 'the top of the hill', 'not-found'],
    ['not reported', 'The count was 2', 'not-a-quote'],
    ['Not reported', 'It was reported twice', 'not-a-quote'],
    ['N/A', 'Na and K were low', 'not-a-quote'],
    ['None', 'Of these, none came', 'not-a-quote'],
    ['hypertension', 'She has hypotension', 'not-found'],
    ['Austria', 'Made in Australia', 'not-found'],
    ['four', 'It is for you', 'not-found'],
    ['anything', '', 'not-found'],
    ['', 'Some text', 'not-a-quote'],
    [' \n', 'Some \n text', 'not-a-quote'],
    ["{'count': 2}", 'The count 2 was', 'not-a-quote'],
    ['["valve", "pump"]', 'The valve, pump', 'not-a-quote'],
    ['[object Object]', 'An object, object', 'not-a-quote'],
  ])('%j in %j is %s', (quote, text, reason) => {
    expect(placeOne(text, quote)).toMatchObject({
      start: null,
      end: null,
      status: 'none',
      reasons: [reason],
    });
  });

  test('a weak place is still offered', () => {
    expect(placeOne('Batch QX-4410 passed', 'QX-9987').candidates[0]).toMatchObject({ start: 6, end: 13 });
  });

  test('a string past maxTextLength is not searched', () => {
    expect(placeOne('abcdef', 'abcdef', { maxTextLength: 5 }).reasons).toEqual(['too-long']);
    expect(placeOne('abcdef', 'abcdef', { maxTextLength: 6 }).status).toBe('exact');
  });
});

describe('in a reading', () => {
  const html = '<a title="bin six">Nuts</a> in <b>bin</b> six';
  const reading = LocatedString.fromBiString(new BiString(html).replace(/<[^>]*>/g, ''));

  test('what is hidden is no further occurrence', () => {
    expect(placeOne(reading, 'bin six')).toMatchObject({
      sourceText: 'bin</b> six',
      status: 'exact',
      reasons: [],
    });
  });

  test('a near match spans the markup', () => {
    expect(placeOne(reading, 'Nutts in bin')).toMatchObject({
      sourceText: 'Nuts</a> in <b>bin',
      status: 'fuzzy',
    });
  });

  test('a quote with markup is found in the raw text', () => {
    expect(placeOne(reading, '<b>bin</b>')).toMatchObject({ sourceText: '<b>bin</b>', status: 'exact' });
  });
});

test('a search that gives up on a repetitive source says so', () => {
  expect(placeOne('a '.repeat(50_000), 'a a a').reasons).toContain('ambiguous');
  expect(placeOne('a'.repeat(100_000), `${'a'.repeat(30)}b${'a'.repeat(30)}`).needsReview).toBe(true);
});
