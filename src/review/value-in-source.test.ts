import { expect, it } from 'vitest';
import { at, documentOf, missing } from './testing/placed.ts';
import { valueInSource } from './value-in-source.ts';

const text = '<p>Moss &amp; Fern billed $760.00 on 5 March 2024.</p>';
const boundsOf = (words) => [text.indexOf(words), text.indexOf(words) + words.length];
const BILL = {
  ...documentOf(text, [
    at(...boundsOf('$760.00'), { path: '/total', value: 670, extractionText: '670' }),
    at(...boundsOf('Moss &amp; Fern'), { path: '/by', value: 'Moss', extractionText: 'Moss' }),
    at(...boundsOf('billed $760.00'), { path: '/kind', value: 'bill' }),
    missing('2024-01-01', { path: '/dates/0', value: '2024-01-01' }),
  ]),
  record: '{"total":670,"by":"Moss","kind":"bill","dates":["2024-01-01",null],"paid":false}',
};

it('reads the span as a reader sees it, in the type of the field or of its fellows', () => {
  expect(valueInSource(BILL, '/total')).toEqual({ value: 760 });
  expect(valueInSource(BILL, '/by')).toEqual({ value: 'Moss & Fern' });
  expect(valueInSource(BILL, '/dates/1', boundsOf('5 March 2024'))).toEqual({ value: '2024-03-05' });
});

it.each([
  ['/dates/0', undefined, 'no place'],
  ['/total', boundsOf('billed'), 'exactly one'],
  ['/paid', boundsOf('billed'), 'true, false or null'],
])('refuses to guess for %s', (path, bounds, why) => {
  expect(valueInSource(BILL, path, bounds).refusal).toContain(why);
});
