import { describe, expect, test } from 'vitest';
import type { Json } from './json.ts';
import { fieldSchema, isSchema, parseSchema, readSchema, schemaBreaks } from './record-schema.ts';

const optional = (schema: object) => ({ anyOf: [schema, { type: 'null' }] });

/** As Pydantic writes one. */
const ORDER = readSchema({
  title: 'Order',
  type: 'object',
  required: ['number', 'lines'],
  additionalProperties: false,
  properties: {
    number: { type: 'string', pattern: '^[A-Z]\\-\\d+$', title: 'Order no.' },
    placed: { ...optional({ type: 'string', format: 'date' }), description: 'Date of order' },
    freight: optional({ $ref: '#/$defs/Freight' }),
    buyer: optional({ $ref: '#/$defs/Party' }),
    lines: { type: 'array', items: { $ref: '#/$defs/Line' } },
    'größe/cm': { type: 'number' },
  },
  $defs: {
    Freight: { enum: ['sea', 'air'], type: 'string' },
    Party: { type: 'object', required: ['name'], properties: { name: { type: 'string' } } },
    Line: { type: 'object', required: ['qty'], properties: { qty: { type: 'integer', minimum: 1 } } },
  },
} as never);

const breaksOf = (record: object, schema = ORDER) =>
  Object.fromEntries(
    schemaBreaks(schema, JSON.stringify(record)).map(({ path, message }) => [path, message]),
  );

describe('finding a schema', () => {
  const schema = { type: 'object', properties: { total: { type: 'number' } } };

  test.each<[Json]>([
    [schema],
    [{ type: 'function', function: { name: 'order', parameters: schema } }],
    [[{ name: 'order', description: 'Reads an order', input_schema: schema }]],
    [{ response_format: { type: 'json_schema', json_schema: { name: 'order', strict: true, schema } } }],
    [{ generationConfig: { responseMimeType: 'application/json', responseSchema: schema } }],
    [{ toolSpec: { name: 'order', inputSchema: { json: schema } } }],
  ])('in %j', (given) => {
    expect(isSchema(given)).toBe(true);
    expect(readSchema(given)).toEqual(schema);
  });

  test.each<[Json]>([
    [{ type: 'Feature', properties: { name: { type: 'river' } } }],
    [{ properties: { density: { type: 'measured', value: 2.7 } } }],
    [{ type: 'object', properties: { total: 12 } }],
    [{ output: [], text: { format: { type: 'json_schema', schema } } }],
  ])('%j is a reply', (given) => expect(isSchema(given)).toBe(false));
});

test.each([
  ['{\n "type": object}', 'not valid JSON at line 2, column 10'],
  ['{"total": 4}', 'no JSON Schema'],
  ['{"properties": {"a": {"type": "float"}}}', '/properties/a/type is "float"'],
  ['{"properties": {"a": {"type": "string", "pattern": "(["}}}', '/properties/a/pattern is no regular'],
  ['{"type": "object", "required": "a"}', '/required should be a list'],
  ['{"properties": {"a": "string"}}', '/properties/a should be a schema'],
  ['{"properties": {"a": {"$ref": "#/$defs/A"}}}', '/properties/a/$ref refers to "#/$defs/A", which is not'],
  ['{"properties": {"a": {"$ref": "https://example.com/a.json"}}}', 'fetches nothing'],
  ['{"$ref": "#/$defs/A", "$defs": {"A": {"anyOf": [{"$ref": "#/$defs/A"}]}}}', '/$defs/A refers to itself'],
  ['{"$ref": "#/parts/A", "parts": {"A": {"type": "text"}}}', '/parts/A/type is "text"'],
])('%s is refused', (text, message) => expect(() => parseSchema(text)).toThrow(message));

test('a field is described through references and alternatives', () => {
  expect(fieldSchema(ORDER, '/freight')).toMatchObject({ choices: ['sea', 'air'], required: false });
  expect(fieldSchema(ORDER, '/placed')).toMatchObject({
    types: ['string', 'null'],
    format: 'date',
    description: 'Date of order',
    choices: undefined,
  });
  expect(fieldSchema(ORDER, '/lines/7/qty')).toMatchObject({ types: ['integer'], required: true });
  expect(fieldSchema(ORDER, '/lines/-')?.keys).toEqual(['qty']);
  expect(fieldSchema(ORDER, '/constructor')).toBeUndefined();
});

test('each break is told once, at its value', () => {
  expect(breaksOf({ number: 'A-1', lines: [], freight: null, buyer: null })).toEqual({});
  expect(
    breaksOf({
      number: '1',
      placed: '3 May',
      freight: 'rail',
      buyer: {},
      lines: [{ qty: 0 }, { qty: 1.5 }],
      'größe/cm': 'big',
      note: 'x',
    }),
  ).toEqual({
    '/number': expect.stringContaining('text that matches ^[A-Z]'),
    '/placed': 'The schema asks for the format "date".',
    '/freight': 'The schema allows only "sea", "air".',
    '/buyer/name': 'The schema requires this field.',
    '/lines/0/qty': 'The schema asks for at least 1.',
    '/lines/1/qty': 'The schema asks for a whole number.',
    '/größe~1cm': 'The schema asks for a number.',
    '/note': 'The schema does not allow this field.',
  });
});

test("OpenAPI's and Gemini's spellings are understood", () => {
  const schema = readSchema({
    type: 'OBJECT',
    properties: {
      size: { type: 'STRING', enum: ['S', 'L'], nullable: true },
      price: { type: 'NUMBER', minimum: 0, exclusiveMinimum: true },
    },
  });
  expect(breaksOf({ size: null, price: 0 }, schema)).toEqual({
    '/price': 'The schema asks for more than 0.',
  });
});

test('a record that is too much for the validator still breaks the schema', () => {
  const lines = Array.from({ length: 100_000 }, () => ({ qty: 'x' }));
  expect(breaksOf({ number: 'A-1', lines })).toHaveProperty(['/lines/0/qty']);
  expect(breaksOf({ '\ud800': 1 })).toEqual({ '': expect.stringContaining('could not be checked') });
});

test.each([
  [{ $schema: 'https://json-schema.org/draft/2020-12/schema' }, true],
  [{ $ref: '#/$defs/A', $defs: { A: {} } }, true],
  [{ type: 'array', items: { properties: { total: { type: 'number' } } } }, true],
  [{ type: 'array', items: ['rope'] }, false],
  [{ definitions: { tare: 'The weight of the box' } }, false],
  [{ properties: { a: { type: 'string' }, b: { type: 'measured', value: 2 } } }, false],
  [null, false],
])('whether %j is a schema, and so is not read as a reply', (given, expected) => {
  expect(isSchema(given)).toBe(expected);
});

test.each([
  [[{ parameters: ORDER }, { parameters: ORDER }], 'holds 2 schemas'],
  [{ anyOf: [] }, '/anyOf should be a list of schemas'],
  [{ properties: [] }, '/properties should be an object'],
  [{ items: { enum: [] } }, '/items/enum should be a list of values'],
  [{ required: ['a', 1] }, '/required should be a list of keys'],
  [{ $ref: 1 }, '/$ref should be text'],
  [{ type: 'string', pattern: 1 }, '/pattern should be text'],
  [{ type: 'number', minimum: 'low' }, '/minimum should be a number'],
])('a bad schema is refused, with its fault (%#)', (given, message) => {
  expect(() => readSchema(given)).toThrow(message);
});

test.each([
  ['a count as a string', { type: 'ARRAY', minItems: '2' }, [1, 2], [1]],
  ['draft 4’s upper bound', { maximum: 5, exclusiveMaximum: true }, 4, 5],
  ['a bound of its own', { exclusiveMinimum: 5 }, 6, 5],
  ['Python’s anchors', { pattern: '\\A(?P<code>\\d+)\\Z' }, '12', 'x12'],
  ['a tuple', { items: [{ type: 'STRING' }] }, ['x', 1], [1]],
  ['keys by a pattern', { patternProperties: { '^x\\-': { type: 'STRING' } } }, { y: 1 }, { 'x-a': 1 }],
  ['a type that is not nullable', { type: 'string' }, 'x', null],
])('%s takes a right value and no wrong one', (_, field, right, wrong) => {
  const schema = readSchema({ properties: { field } });
  const counts = [right, wrong].map((value) => Object.keys(breaksOf({ field: value }, schema)).length);
  expect(counts).toEqual([0, 1]);
});

test.each(['anyOf', 'oneOf'])('in a union by %s, the break is that of the member that was meant', (union) => {
  const member = (kind, key) => ({ type: 'object', required: [key], properties: { kind: { const: kind } } });
  const pay = { [union]: [{ type: 'null' }, member('card', 'last4'), member('bank', 'iban')] };
  const schema = readSchema({ properties: { pay, total: { type: 'number' } } });
  const broken = breaksOf({ pay: { kind: 'bank', last4: '1234' }, total: 'x' }, schema);
  expect(Object.keys(broken)).toEqual(['/pay/iban', '/total']);
  expect(fieldSchema(schema, '/pay/kind').choices).toEqual(['card', 'bank']);
});
