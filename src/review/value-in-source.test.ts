import { expect, it } from 'vitest';
import { documentOf } from './testing/placed.ts';
import { agreementWith, passageAt, readValue } from './value-in-source.ts';

const text =
  '<p>Moss &amp; Fern billed $760.00 on 5 March 2024, due 03/04/2024. Sales: 2.5 million; stock 1,500.</p>';
const passageOf = (words) =>
  passageAt(text, [{ start: text.indexOf(words), end: text.indexOf(words) + words.length }]);
const read = (words, field) => readValue(documentOf(text, []), passageOf(words), field);

it.each([
  ['$760.00', { type: 'number' }, 760],
  ['$760.00', { type: 'text' }, '$760.00'],
  ['$760.00', {}, 760],
  ['Moss &amp; Fern', {}, 'Moss & Fern'],
  ['5 March 2024', { type: 'date' }, '2024-03-05'],
  ['billed', { type: 'text', choices: ['BILLED', 'PAID'] }, 'BILLED'],
])('reads “%s” for %j as a reader sees it', (words, field, value) =>
  expect(read(words, field)).toEqual({ value }),
);

it.each([
  ['billed', 'number', 'exactly one'],
  ['billed', 'boolean', 'true, false or null'],
  ['03/04/2024', 'date', 'which is the day'],
])('refuses to guess “%s” as a %s', (words, type, why) =>
  expect(read(words, { type }).refusal).toContain(why),
);

it.each([
  ['billed $760.00 on 5 March 2024', 760, 'same'],
  ['03/04/2024', '2024-04-03', 'same'],
  ['Moss &amp; Fern', 'moss & fern', 'same'],
  ['2.5 million', 2.5, 'unsure'],
  ['1,500', 1_500_000, 'unsure'],
  ['$760.00', 670, 'other'],
])('says whether “%s” states %j', (words, value, agreement) =>
  expect(agreementWith(passageOf(words), value)).toBe(agreement),
);
