// The user's JSON Schema for the records: finding it in a tool definition or a request, refusing a bad one, what it
// says of a field, and where a record breaks it. Nothing is ever fetched.

import { dereference, validate, type OutputUnit, type Schema } from '@cfworker/json-schema';
import { parse, type ParseError } from 'jsonc-parser';
import { InputError } from '../text/input-error.ts';
import type { Json, JsonObject, Scalar } from './json.ts';
import { childPath, isWithin, keysOf } from './record.ts';

const TYPES = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  null: 'null',
  object: 'an object',
  array: 'a list',
};
export type SchemaType = keyof typeof TYPES;

/** What a schema says of one field. */
export interface FieldSchema {
  /** Empty when any type will do. */
  readonly types: readonly SchemaType[];
  /** The only values that it may have, besides null. */
  readonly choices?: readonly Scalar[];
  readonly format?: string;
  readonly title?: string;
  readonly description?: string;
  /** Its object must have this key. */
  readonly required: boolean;
  /** Of an object: the keys that the schema names, in its order. */
  readonly keys: readonly string[];
}

/** One way in which a record breaks its schema. */
export interface SchemaBreak {
  /** A JSON Pointer into the record that was validated. With the keyword `required`, it names the absent key. */
  readonly path: string;
  readonly keyword: string;
  /** One plain sentence, which does not name the field. */
  readonly message: string;
}

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

// Finding the schema

/** The keys under which providers put a schema, or something that holds one. */
const WRAPPERS =
  /^(?:response_?format|(?:response_?)?(?:json_?)?schema|input_?schema|parameters(?:_?json_?schema)?|functions?|function_?declarations|tools|tool_?(?:spec|config)|json|text|format|output_?(?:format|config)|(?:generation_?)?config)$/i;
/** What may stand beside those. Anything else shows a reply, some of which repeat their request's schema. */
const BESIDE_WRAPPERS =
  /^(?:type|name|title|description|strict|model|tool_?choice|cache_control|temperature|max_\w*tokens|response_?mime_?type)$/i;
const DESCRIBING = ['type', '$ref', 'anyOf', 'oneOf', 'allOf', 'enum', 'const', 'properties', 'description'];

function looksLikeSchema(value: Json | undefined): value is JsonObject {
  if (!isObject(value)) return false;
  const { $schema, $defs, definitions, type, properties, items } = value;
  if (typeof $schema === 'string' && $schema.includes('json-schema.org')) return true;
  if (isObject($defs ?? definitions) && DESCRIBING.some((key) => key in value)) return true;
  if (/^array$/i.test(typeof type === 'string' ? type : '')) return looksLikeSchema(items);
  if (!isObject(properties) || (typeof type === 'string' && !/^object$/i.test(type))) return false;
  const fields = Object.values(properties);
  const described = fields.filter((one) => isObject(one) && DESCRIBING.some((key) => key in one));
  // A record may have `properties` too, but then they hold its values.
  return 2 * described.length > fields.length && !described.some((one) => 'value' in (one as JsonObject));
}

function schemasIn(value: Json | undefined, mayHoldMore: boolean): JsonObject[] {
  if (looksLikeSchema(value)) return [value];
  if (Array.isArray(value)) return value.flatMap((one: Json) => schemasIn(one, mayHoldMore));
  if (!isObject(value)) return [];
  const keys = Object.keys(value);
  if (!mayHoldMore && !keys.every((key) => WRAPPERS.test(key) || BESIDE_WRAPPERS.test(key))) return [];
  return keys.flatMap((key) => (WRAPPERS.test(key) ? schemasIn(value[key], mayHoldMore) : []));
}

/** Whether a file that came without a role is a schema, bare or wrapped, and so no reply. It may still be a bad one. */
export function isSchema(value: Json): boolean {
  return schemasIn(value, false).length > 0;
}

/** The schema that `value` is or holds, for `options.schema`. Throws an `InputError` that names the place of a fault. */
export function readSchema(value: Json): JsonObject {
  const found = schemasIn(value, true);
  if (found.length > 1)
    throw new InputError(`This holds ${found.length} schemas. Give only the one for the records.`);
  const isBare = isObject(value) && [...DESCRIBING, 'required', 'items'].some((key) => key in value);
  const schema = found[0] ?? (isBare ? value : undefined);
  if (!schema)
    throw new InputError('This is no JSON Schema, and no tool definition or response format with one.');
  compiled(schema);
  return schema;
}

/** As `readSchema`, from a file's text. */
export function parseSchema(text: string): JsonObject {
  const errors: ParseError[] = [];
  const json = text.replace(/^\uFEFF/, '');
  const value = parse(json, errors, { allowTrailingComma: true }) as Json;
  if (!errors[0]) return readSchema(value);
  const lines = json.slice(0, errors[0].offset).split('\n');
  throw new InputError(
    `The schema is not valid JSON at line ${lines.length}, column ${lines.at(-1)!.length + 1}.`,
  );
}

// Refusing a bad one

interface Compiled {
  /** A copy in the dialect that the validator knows. */
  readonly root: Schema;
  readonly lookup: Record<string, Schema | boolean>;
  readonly fields: Map<string, FieldSchema | undefined>;
}

const MAX_DEPTH = 200;
const MAX_KNOWN_FIELDS = 10_000;
const SUBSCHEMA =
  /^(?:items|additionalItems|unevaluatedItems|contains|additionalProperties|unevaluatedProperties|propertyNames|not|if|then|else)$/;
const SUBSCHEMA_LIST = /^(?:allOf|anyOf|oneOf|prefixItems)$/;
const SUBSCHEMA_MAP = /^(?:properties|patternProperties|dependentSchemas|\$defs|definitions)$/;
const NUMERIC =
  /^(?:(?:exclusiveM|m)(?:in|ax)imum|multipleOf|m(?:in|ax)(?:Length|Items|Properties|Contains))$/;

const compiledSchemas = new WeakMap<JsonObject, Compiled>();

function fault(place: string, problem: string): InputError {
  return new InputError(`In the schema, ${place || 'the top level'} ${problem}.`);
}

function compiled(schema: JsonObject): Compiled {
  const known = compiledSchemas.get(schema);
  if (known) return known;
  const places = new Map<Schema, string>();
  const root = JSON.parse(JSON.stringify(schema)) as Schema;
  standardize(root, '', places);
  let lookup: Compiled['lookup'];
  try {
    lookup = dereference(root);
  } catch {
    throw new InputError(
      'In the schema, an $id or a $ref is no valid address, or two parts have the same $id.',
    );
  }
  // A reference may lead to a part under a key of the author's own, such as OpenAPI's `components`.
  for (const [part, place] of places) {
    if (part.$ref === undefined) continue;
    const target = lookup[part.__absolute_ref__ ?? ''];
    if (target === undefined)
      throw fault(
        `${place}/$ref`,
        part.$ref.startsWith('#')
          ? `refers to "${part.$ref}", which is not there`
          : `refers to "${part.$ref}", outside the file. Spanlight fetches nothing, so put that part under $defs`,
      );
    if (typeof target === 'object' && !places.has(target))
      standardize(target, part.$ref.replace(/^[^#]*#/, ''), places);
  }
  refuseCycles(places, lookup);
  const made = { root, lookup, fields: new Map() };
  compiledSchemas.set(schema, made);
  return made;
}

/** Checks each keyword's value, and rewrites the spellings of OpenAPI, Gemini and draft 4 in place. */
function standardize(value: unknown, place: string, places: Map<Schema, string>, depth = 0): void {
  if (typeof value === 'boolean') return;
  if (!isObject(value)) throw fault(place, 'should be a schema, which is an object');
  if (depth > MAX_DEPTH) throw new InputError(`The schema is nested more than ${MAX_DEPTH} levels deep.`);
  const schema = value as Schema;
  places.set(schema, place);
  for (const [key, given] of Object.entries(value)) {
    const at = childPath(place, key);
    const descend = (parts: object) => {
      for (const [name, part] of Object.entries(parts))
        standardize(part, childPath(at, name), places, depth + 1);
    };
    if (SUBSCHEMA_LIST.test(key) || (key === 'items' && Array.isArray(given))) {
      if (!Array.isArray(given) || given.length === 0) throw fault(at, 'should be a list of schemas');
      descend(given);
    } else if (SUBSCHEMA_MAP.test(key)) {
      if (!isObject(given)) throw fault(at, 'should be an object with a schema under each key');
      descend(given);
      if (key === 'patternProperties')
        schema[key] = Object.fromEntries(
          Object.entries(given).map(([name, part]) => [patternOf(name, at), part as Schema]),
        );
    } else if (SUBSCHEMA.test(key)) standardize(given, at, places, depth + 1);
    else if (key === 'type') schema.type = [given].flat().map((name) => typeOf(name, at));
    else if (key === 'pattern') schema.pattern = patternOf(given, at);
    else if (key === 'enum' && !(Array.isArray(given) && given.length > 0))
      throw fault(at, 'should be a list of values');
    else if (key === 'required' && !(Array.isArray(given) && given.every((one) => typeof one === 'string')))
      throw fault(at, 'should be a list of keys');
    else if (key === '$ref' && typeof given !== 'string') throw fault(at, 'should be text');
    else if (key.startsWith('exclusiveM') && typeof given === 'boolean') {
      schema[key] = given ? schema[key === 'exclusiveMinimum' ? 'minimum' : 'maximum'] : undefined;
    } else if (NUMERIC.test(key)) {
      // Gemini writes its counts as strings.
      if (typeof given !== 'number' && !(typeof given === 'string' && /^\d+$/.test(given)))
        throw fault(at, 'should be a number');
      schema[key] = Number(given);
    }
  }
  if (schema['nullable'] !== true) return;
  if (schema.type) schema.type = [schema.type, 'null' as const].flat();
  schema.enum?.push(null);
}

function typeOf(name: unknown, place: string): SchemaType {
  const type = typeof name === 'string' ? name.toLowerCase() : '';
  if (Object.hasOwn(TYPES, type)) return type as SchemaType;
  throw fault(place, `is ${JSON.stringify(name)}, but should be one of ${Object.keys(TYPES).join(', ')}`);
}

/** Patterns are often written for Python, which names its groups otherwise and lets any sign be escaped. */
function patternOf(pattern: Json, place: string): string {
  if (typeof pattern !== 'string') throw fault(place, 'should be text');
  const rewritten = pattern.replaceAll('(?P<', '(?<').replace(/\\([^])/g, (escape, sign: string) => {
    if (sign === 'A' || sign === 'Z') return sign === 'A' ? '^' : '$';
    return /[ !"#%&',:;<=>@_`~-]/.test(sign) ? `\\x${sign.charCodeAt(0).toString(16)}` : escape;
  });
  for (const spelling of [pattern, rewritten]) {
    try {
      void new RegExp(spelling, 'u');
      return spelling;
    } catch {
      // The next spelling may do.
    }
  }
  throw fault(place, `is no regular expression that JavaScript can read: ${pattern}`);
}

/** The parts that apply to the same value as `schema` does. */
function partsOf(schema: Schema, lookup: Compiled['lookup']): Schema[] {
  const { $ref, __absolute_ref__: address = '', allOf = [], anyOf = [], oneOf = [] } = schema;
  const parts = [$ref === undefined ? undefined : lookup[address], ...allOf, ...anyOf, ...oneOf];
  return parts.filter((part) => typeof part === 'object');
}

/** A part that refers to itself without going into the value would be validated for ever. */
function refuseCycles(places: ReadonlyMap<Schema, string>, lookup: Compiled['lookup']): void {
  const isDone = new Map<Schema, boolean>();
  const visit = (schema: Schema): void => {
    if (isDone.get(schema) === false) throw fault(places.get(schema) ?? '', 'refers to itself in a circle');
    if (isDone.has(schema)) return;
    isDone.set(schema, false);
    const conditions = [
      schema.not,
      schema.if,
      schema.then,
      schema.else,
      ...Object.values(schema.dependentSchemas ?? {}),
    ];
    for (const part of [...partsOf(schema, lookup), ...conditions]) if (typeof part === 'object') visit(part);
    isDone.set(schema, true);
  };
  for (const schema of places.keys()) visit(schema);
}

// What it says of a field

/** What the schema says of the value at a JSON Pointer, in which `-` is a new item. Undefined when it does not name it. */
export function fieldSchema(schema: JsonObject, path: string): FieldSchema | undefined {
  const { root, lookup, fields } = compiled(schema);
  if (fields.has(path)) return fields.get(path);
  const withParts = (schemas: readonly Schema[]): Schema[] => {
    const all = new Set(schemas);
    for (const one of all) for (const part of partsOf(one, lookup)) all.add(part);
    return [...all];
  };
  let [own, required] = [[root], false];
  for (const key of keysOf(path)) {
    const parents = withParts(own);
    const naming = parents.filter((parent) => childOf(parent, key));
    required = naming.length > 0 && parents.some((parent) => parent.required?.includes(key));
    own = naming.map((parent) => childOf(parent, key)!);
  }
  const field = own.length > 0 ? describeField(own, withParts(own), required, lookup) : undefined;
  if (fields.size >= MAX_KNOWN_FIELDS) fields.clear();
  fields.set(path, field);
  return field;
}

function childOf(parent: Schema, key: string): Schema | undefined {
  const { properties = {}, patternProperties = {}, additionalProperties, items } = parent;
  const tuple = Array.isArray(items) ? items : parent.prefixItems;
  const item = /^(?:\d+|-)$/.test(key)
    ? (tuple?.[Number(key)] ?? (Array.isArray(items) ? undefined : items))
    : undefined;
  const child = Object.hasOwn(properties, key)
    ? properties[key]
    : (item ??
      Object.entries(patternProperties).find(([pattern]) => new RegExp(pattern, 'u').test(key))?.[1] ??
      additionalProperties);
  return typeof child === 'object' ? child : undefined;
}

function describeField(
  own: Schema[],
  all: Schema[],
  required: boolean,
  lookup: Compiled['lookup'],
): FieldSchema {
  const textOf = (key: string) =>
    all.map((one): unknown => one[key]).find((text) => typeof text === 'string');
  const choices = unionOf(own.map((one) => choicesOf(one, lookup)))?.filter(
    (choice): choice is Scalar => typeof choice !== 'object',
  );
  const typesOfChoices = choices?.map((choice) => typeof choice as SchemaType) ?? [];
  const types = new Set(all.flatMap(({ type = [] }) => type));
  for (const type of typesOfChoices) if (type !== 'number' || !types.has('integer')) types.add(type);
  return {
    types: [...types],
    choices: choices?.length ? choices : undefined,
    format: textOf('format'),
    title: textOf('title'),
    description: textOf('description'),
    required,
    keys: [...new Set(all.flatMap(({ properties = {} }) => Object.keys(properties)))],
  };
}

/** All values that a part allows. Undefined when it does not list them. */
function choicesOf(schema: Schema, lookup: Compiled['lookup']): Json[] | undefined {
  if (schema.enum) return schema.enum as Json[];
  if (schema.const !== undefined) return [schema.const as Json];
  if (String(schema.type) === 'null') return [null];
  const alternatives = schema.anyOf ?? schema.oneOf;
  if (alternatives) return unionOf(alternatives.map((one) => choicesOf(one, lookup)));
  return partsOf(schema, lookup)
    .map((part) => choicesOf(part, lookup))
    .find(Boolean);
}

function unionOf(lists: readonly (Json[] | undefined)[]): Json[] | undefined {
  return lists.includes(undefined) ? undefined : [...new Set((lists as Json[][]).flat(1))];
}

// Where a record breaks it

/** These only say that a part under them failed, and that part has an error of its own. */
const SUMMARIES =
  /^(?:\$ref|\$recursiveRef|allOf|if|properties|patternProperties|(?:additional|unevaluated)(?:Properties|Items)|items|prefixItems|dependentSchemas|propertyNames)$/;
const MAX_LISTED_CHOICES = 8;
const UNREADABLE = 'unreadable';

/** Every break, at most one for a path. `record` is strict JSON. */
export function schemaBreaks(schema: JsonObject, record: string): SchemaBreak[] {
  const { root, lookup } = compiled(schema);
  const breaks = new Map<string, SchemaBreak>();
  for (const error of causesAmong(errorsIn(JSON.parse(record), root, lookup))) {
    const { keyword } = error;
    const at = decodeURI(error.instanceLocation.slice(1));
    const absent = keyword === 'required' ? /"([^]*)"/.exec(error.error)?.[1] : undefined;
    const path = absent === undefined ? at : childPath(at, absent);
    if (!breaks.has(path))
      breaks.set(path, {
        path,
        keyword,
        message: messageFor(error, ruleAt(error, root, lookup), fieldSchema(schema, path)),
      });
  }
  return [...breaks.values()];
}

function errorsIn(record: unknown, root: Schema, lookup: Compiled['lookup']): OutputUnit[] {
  // The validator runs out of stack on some hundred thousand errors, and then has to stop at the first.
  for (const stopsAtFirst of [false, true]) {
    try {
      return validate(record, root, '2020-12', lookup, stopsAtFirst).errors;
    } catch (error) {
      // It also cannot name a key with half a surrogate pair.
      if (!(error instanceof RangeError || error instanceof URIError)) throw error;
    }
  }
  return [{ keyword: UNREADABLE, keywordLocation: '#', instanceLocation: '#', error: '' }];
}

/** Of alternatives that all failed, only the one that was most likely meant is told: the object, and not the null. */
function causesAmong(errors: readonly OutputUnit[]): OutputUnit[] {
  const causes: OutputUnit[] = [];
  for (let at = 0; at < errors.length;) {
    const error = errors[at++]!;
    if (error.keyword !== 'anyOf' && error.keyword !== 'oneOf') {
      if (!SUMMARIES.test(error.keyword)) causes.push(error);
      continue;
    }
    const prefix = `${error.keywordLocation}/`;
    const isUnder = (next: OutputUnit) =>
      isWithin(next.instanceLocation, error.instanceLocation) &&
      (next.keyword === 'false' || next.keywordLocation.startsWith(prefix));
    const branches: OutputUnit[][] = [];
    for (let branch = 0; at < errors.length && isUnder(errors[at]!); at++) {
      const next = errors[at]!;
      if (next.keyword !== 'false') branch = Number.parseInt(next.keywordLocation.slice(prefix.length), 10);
      (branches[branch] ??= []).push(next);
    }
    const distance = (branch: readonly OutputUnit[]) =>
      branch.reduce((sum, { keyword, instanceLocation }) => {
        if (keyword === 'type' && instanceLocation === error.instanceLocation) return Infinity;
        // A constant tells the members of a union apart.
        return sum + (keyword === 'const' ? errors.length : 1);
      }, 0);
    const [nearest = [error]] = branches
      .filter(Boolean)
      .map(causesAmong)
      .sort((a, b) => distance(a) - distance(b) || 0);
    for (const cause of nearest) causes.push(cause);
  }
  return causes;
}

/** The value of the keyword that failed. */
function ruleAt({ keywordLocation }: OutputUnit, root: Schema, lookup: Compiled['lookup']): unknown {
  return keysOf(decodeURI(keywordLocation)).reduce<unknown>((part, key) => {
    const schema = part as Schema | undefined;
    return key === '$ref' && schema?.__absolute_ref__ ? lookup[schema.__absolute_ref__] : schema?.[key];
  }, root);
}

const DEMANDS: Readonly<Record<string, string>> = {
  pattern: 'text that matches %',
  format: 'the format "%"',
  minimum: 'at least %',
  maximum: 'at most %',
  exclusiveMinimum: 'more than %',
  exclusiveMaximum: 'less than %',
  multipleOf: 'a multiple of %',
  minLength: 'a length of at least %',
  maxLength: 'a length of at most %',
  minItems: 'a list of at least %',
  maxItems: 'a list of at most %',
  uniqueItems: 'items that all differ',
};

function messageFor({ keyword, error }: OutputUnit, rule: unknown, field: FieldSchema | undefined): string {
  if (keyword === UNREADABLE) return 'The record could not be checked against the schema.';
  if (keyword === 'required') return 'The schema requires this field.';
  if (keyword === 'false') return 'The schema does not allow this field.';
  if (keyword === 'enum' || keyword === 'const') {
    const choices = field?.choices ?? (keyword === 'enum' && Array.isArray(rule) ? rule : [rule]);
    const listed = choices.slice(0, MAX_LISTED_CHOICES).map((choice) => JSON.stringify(choice));
    const more = choices.length - listed.length;
    return `The schema allows only ${listed.join(', ')}${more > 0 ? ` and ${more} more` : ''}.`;
  }
  if (keyword === 'type') {
    const types = field?.types.length ? field.types : Array.isArray(rule) ? (rule as SchemaType[]) : [];
    if (types.length > 0) return `The schema asks for ${types.map((type) => TYPES[type]).join(' or ')}.`;
  }
  const demand = DEMANDS[keyword]?.replace('%', () => String(rule));
  return demand ? `The schema asks for ${demand}.` : `It breaks the schema's "${keyword}" rule. ${error}`;
}
