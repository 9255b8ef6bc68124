// The type of a record's field, and how what a person types becomes a value of it. A schema says the type if there is
// one. Otherwise the value itself shows it, or for an empty one, the same field in other items and other documents.

import { isPlaceholder } from '../align/wording.ts';
import { wholeMention } from '../align/values/source-value.ts';
import type { Project, ReviewDocument } from '../model/document.ts';
import { BOOLEANS, type Scalar } from '../model/json.ts';
import { fieldSchema, type FieldSchema } from '../model/record-schema.ts';
import {
  fieldOf,
  keysOf,
  namesIdentifier,
  recordNodes,
  recordTree,
  type RecordTree,
} from '../model/record.ts';
import { groupBy } from '../text/collections.ts';
import { isEmptyValue } from './value-edits.ts';

export const VALUE_TYPES = ['text', 'number', 'date', 'boolean'] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

type Filled = NonNullable<Scalar>;

/** What is known of the values that a field takes, besides null. */
export interface Field {
  /** Undefined when nothing shows it. The value's own text then decides. */
  readonly type?: ValueType;
  /** A value of that type, whose style a new one follows. */
  readonly example?: Filled;
  /** A schema or the user has said so. Otherwise a code such as "04101" stays text in a field of numbers. */
  readonly isDeclared?: boolean;
  /** The only values that the schema allows. */
  readonly choices?: readonly Scalar[];
  /** Its key says that digits in it name something, and do not count it. */
  readonly isIdentifier?: boolean;
}

/** A value, or a sentence that says why there is none. */
export type Parsed = { readonly value: Scalar } | { readonly refusal: string };

const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** Only with a decimal point, or with several commas, is it sure that a comma separates thousands. */
const GROUPED_NUMBER = /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})$/;
/** Its leading zero would be lost in a number. */
const CODE = /^0\d{2,}$/;

/** A null, a blank, or a placeholder such as "N/A". It says nothing of its field's type. */
export function isUnfilled(value: Scalar | undefined): boolean {
  return isEmptyValue(value) || (typeof value === 'string' && isPlaceholder(value.trim()));
}

function isFilled(value: Scalar | undefined): value is Filled {
  return value !== undefined && !isUnfilled(value);
}

export function typeOfValue(value: Filled): ValueType {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  return ISO_DATE.test(value) ? 'date' : 'text';
}

/** The field of the value at `path`, which need not exist yet. A quote, which has no path, is text. */
export function fieldAt(
  document: ReviewDocument,
  path: string | undefined,
  project?: Pick<Project, 'documents'> & Partial<Project>,
): Field {
  if (path === undefined) return { type: 'text', isDeclared: true };
  const schema = project?.options?.schema && fieldSchema(project.options.schema, path);
  const examples = examplesOf(document, path, project?.documents ?? []);
  const declared = schema && declaredType(schema, examples);
  const type = declared ?? commonestType(examples);
  return {
    type,
    example: examples.find((example) => typeOfValue(example) === type),
    isDeclared: declared !== undefined,
    choices: schema?.choices,
    isIdentifier: namesIdentifier(path),
  };
}

/** `field`, as the user has declared it to be. */
export function withType(field: Field, type: ValueType): Field {
  return { type, isDeclared: true, ...(field.type === type && { example: field.example }) };
}

function declaredType({ types, format }: FieldSchema, examples: readonly Filled[]): ValueType | undefined {
  const [only, ...others] = new Set(
    types.flatMap((type) => (type === 'null' ? [] : type === 'integer' ? 'number' : type)),
  );
  if (others.length > 0) return undefined;
  if (only === 'string') return format === 'date' || commonestType(examples) === 'date' ? 'date' : 'text';
  return only === 'number' || only === 'boolean' ? only : undefined;
}

function commonestType(examples: readonly Filled[]): ValueType | undefined {
  const groups = [...groupBy(examples, typeOfValue)];
  return groups.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/** The value at `path` or, if it is unfilled, those of its field in the nearest document that has any. */
function examplesOf(document: ReviewDocument, path: string, others: readonly ReviewDocument[]): Filled[] {
  const tree = recordTree(document);
  const corrected = document.extractions.findLast((row) => row.path === path)?.correctedValue;
  const own = [corrected, tree.get(path)?.value].find(isFilled);
  if (own !== undefined) return [own];

  const field = fieldOf(path.replace(/\/-(?=\/|$)/, '/0'));
  const key = keysOf(path).findLast((one) => !/^(?:\d+|-)$/.test(one)) ?? '';
  const valuesIn = ({ extractions }: ReviewDocument, nodes?: RecordTree) => {
    const values = new Map<string, Scalar | undefined>();
    for (const node of nodes?.values() ?? []) if (!node.removed) values.set(node.path, node.value);
    for (const { path: at, correctedValue } of extractions)
      if (at !== undefined && correctedValue !== undefined) values.set(at, correctedValue);
    return [...values].flatMap(([at, value]) => (isFilled(value) && fieldOf(at) === field ? value : []));
  };
  // Parsing every record of a batch would take too long, and most that lack the field can be told by their text.
  const quoted = JSON.stringify(key).replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const mayBeFilled = new RegExp(String.raw`${quoted}\s*:\s*(?!\s|null|""|\[\])`);
  let examples = valuesIn(document, tree);
  for (let at = 0, parsed = 0; examples.length === 0 && at < others.length; at++) {
    const { record = '' } = others[at]!;
    const isParsed = mayBeFilled.test(record) && parsed++ < MAX_RECORDS_PARSED;
    examples = valuesIn(others[at]!, isParsed ? recordNodes(record) : undefined);
  }
  return examples;
}

const MAX_RECORDS_PARSED = 200;

/** What a person typed, as a value of `field`. Any field takes `null`, and so does an emptied one that is not text. */
export function parseValue(typed: string, field: Field): Parsed {
  const text = typed.trim();
  if (text === 'null' || (text === '' && field.type !== 'text')) return { value: null };
  if (isCode(text, field)) return { value: text };
  switch (field.type) {
    case 'number':
      return parseNumber(text);
    case 'boolean': {
      const value = BOOLEANS.get(text.toLowerCase());
      return value === undefined ? { refusal: 'This field takes true, false or null.' } : { value };
    }
    case 'date':
      return parseDate(text);
    case 'text':
      return { value: text };
    case undefined: {
      if (text === 'true' || text === 'false') return { value: text === 'true' };
      const number = /^[+.]|\.$|e/i.test(text) ? undefined : parseNumber(text);
      return number && 'value' in number ? number : { value: text };
    }
  }
}

/** Digits that are to stay text, although they would read as a number. */
export function isCode(text: string, { type, isDeclared, isIdentifier }: Field): boolean {
  if (isDeclared || (type !== undefined && type !== 'number')) return false;
  return CODE.test(text) || (type === undefined && isIdentifier === true && /^[\d ]+$/.test(text));
}

function parseNumber(typed: string): Parsed {
  const signed = typed
    .normalize('NFKC')
    .replace('−', '-')
    .replace(/ ?\p{Sc} ?/u, '');
  const text = GROUPED_NUMBER.test(signed) ? signed.replaceAll(',', '') : signed;
  if (!NUMBER.test(text))
    return {
      refusal:
        'This field takes a number, such as 1250.5, without a unit or commas. Change its type for text.',
    };
  const value = Number(text);
  const digitsOf = (number: string) => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  return Number.isFinite(value) && digitsOf(String(value)) === digitsOf(text)
    ? { value }
    : { refusal: 'This number has too many digits to be kept exactly.' };
}

function parseDate(typed: string): Parsed {
  const mention = ISO_DATE.test(typed) ? undefined : wholeMention(typed);
  const reading = mention?.kind === 'date' ? mention.interpretations[0]! : undefined;
  const text = reading && !reading.doubt ? String(reading.value) : typed;
  if (!ISO_DATE.test(text))
    return { refusal: 'This field takes a date as year-month-day, such as 2024-03-05.' };
  // A day past its month's end rolls over, and an impossible month gives null.
  const exists = (new Date(text).toJSON() as string | null)?.startsWith(text);
  return exists ? { value: text } : { refusal: `The calendar has no ${text}.` };
}
