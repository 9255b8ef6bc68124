import type { Project, ReviewDocument } from '../model/document.ts';
import { type Extraction, nextId } from '../model/extraction.ts';
import type { Scalar } from '../model/json.ts';
import { fieldOf, keysOf, recordNodes, recordTree } from '../model/record.ts';
import type { Bounds } from '../text/bounds.ts';
import { NOWHERE, placeAt, removeExtractions, setNote, type Edit } from './edits.ts';

/** What a field holds besides null. `any` is for an empty field of which nothing else is known. */
export type FieldType = 'number' | 'boolean' | 'date' | 'text' | 'any';

/** A value, or a sentence that says why there is none. */
export type Parsed = { readonly value: Scalar } | { readonly refusal: string };

type Filled = NonNullable<Scalar>;

const ISO_DATE = /^\d{4}-\d{2}-\d{2}$/;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;
/** Only with a decimal point, or with several commas, is it sure that a comma separates thousands. */
const GROUPED_NUMBER = /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:,\d{3}){2,})$/;
/** As JSON writes one. "007" and "+44" are codes. */
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const BOOLEANS = new Map(Object.entries({ true: true, yes: true, false: false, no: false }));

/** Correcting a value accepts the extraction. Going back to the model's value clears the correction. */
export function correctValue(value: Scalar): Edit {
  return ({ correctedValue: _earlier, ...extraction }) => {
    const original = extraction.value === undefined ? extraction.extractionText : extraction.value;
    return { ...extraction, ...(value !== original && { correctedValue: value }), decision: 'accepted' };
  };
}

/**
 * Corrects any value of the record, and places it on `bounds` if they are given. A value without an extraction, such
 * as a boolean, a null or a blank string, gets an added one, which goes again when it has nothing left to say.
 */
export function setValue(
  document: ReviewDocument,
  path: string,
  value: Scalar,
  bounds?: Bounds,
): ReviewDocument {
  return editAt(document, path, (row) => correctValue(value)(bounds ? placeAt(bounds)(row) : row), bounds);
}

/** Writes a note on any value of the record. One without an extraction gets an added one, as in `setValue`. */
export function setNoteAt(document: ReviewDocument, path: string, note: string): ReviewDocument {
  return editAt(document, path, setNote(note));
}

function editAt(document: ReviewDocument, path: string, edit: Edit, bounds?: Bounds): ReviewDocument {
  const found = document.extractions.findLastIndex((extraction) => extraction.path === path);
  const before = document.extractions[found] ?? extractionFor(document, path, bounds);
  if (!before) return document;
  const after = edit(before);
  const isEmpty =
    after.added &&
    after.correctedValue === undefined &&
    after.start === null &&
    !after.note &&
    !holdsInsertedValue(document, after);
  if (isEmpty) return removeExtractions(document, (_, index) => index === found);
  const extractions = found < 0 ? [...document.extractions, after] : document.extractions.with(found, after);
  return { ...document, extractions };
}

function holdsInsertedValue(document: ReviewDocument, { path, value }: Extraction): boolean {
  return !isEmptyValue(value) && recordTree(document).get(path!)?.inserted !== undefined;
}

function extractionFor(document: ReviewDocument, path: string, bounds?: Bounds): Extraction | null {
  const nodes = recordTree(document);
  const value = nodes.get(path)?.value;
  if (value === undefined) return null;
  return {
    id: nextId(document.extractions),
    extractionText: bounds ? document.text.slice(...bounds) : String(value),
    extractionClass: keysOf(path).findLast((key) => !/^\d+$/.test(key)) ?? null,
    attributes: {},
    path,
    value,
    ...NOWHERE,
    candidates: [],
    decision: 'accepted',
    added: true,
  };
}

/**
 * The type of the value at `path` in `document`. An empty one takes the type that the same field has in the other items
 * of its list, or else in `others`. A quote, which has no path, is text.
 */
export function fieldTypeAt(
  document: ReviewDocument,
  path: string | undefined,
  others: readonly ReviewDocument[] = [],
): FieldType {
  if (path === undefined) return 'text';
  const types = new Set(examplesOf(document, path, others).map(typeOf));
  if (types.size > 0) return types.size === 1 ? [...types][0]! : 'any';
  return typeof recordTree(document).get(path)?.value === 'string' ? 'text' : 'any';
}

/** The values that show the type and style of the one at `path`: itself or, if it is empty, its nearest fellows. */
export function examplesOf(
  document: ReviewDocument,
  path: string,
  others: readonly ReviewDocument[],
): Filled[] {
  const own = recordTree(document).get(path)?.value;
  if (isFilled(own)) return [own];
  const field = fieldOf(path);
  for (const { record = '' } of [document, ...others]) {
    const nodes = [...recordNodes(record).values()].filter((node) => fieldOf(node.path) === field);
    const fellows = nodes.map(({ value }) => value).filter(isFilled);
    if (fellows.length > 0) return fellows;
  }
  return [];
}

export function isEmptyValue(value: Scalar | undefined): boolean {
  return value === null || (typeof value === 'string' && !value.trim());
}

function isFilled(value: Scalar | undefined): value is Filled {
  return value !== undefined && !isEmptyValue(value);
}

function typeOf(value: Filled): FieldType {
  if (typeof value === 'number') return 'number';
  if (typeof value === 'boolean') return 'boolean';
  return ISO_DATE.test(value) ? 'date' : 'text';
}

/** What a person typed, as a value of `type`. Any field takes `null`, and so does an emptied one that is not text. */
export function parseValue(typed: string, type: FieldType): Parsed {
  const text = typed.trim();
  if (text === 'null' || (text === '' && type !== 'text')) return { value: null };
  switch (type) {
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
    case 'any': {
      if (text === 'true' || text === 'false') return { value: text === 'true' };
      const number = PLAIN_NUMBER.test(text) && parseNumber(text);
      return number && 'value' in number ? number : { value: text };
    }
  }
}

function parseNumber(typed: string): Parsed {
  const signed = typed.normalize('NFKC').replace('−', '-');
  const text = GROUPED_NUMBER.test(signed) ? signed.replaceAll(',', '') : signed;
  if (!NUMBER.test(text))
    return { refusal: 'This field takes a number, such as 1250.5, without a unit or commas.' };
  const value = Number(text);
  const digitsOf = (number: string) => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  return Number.isFinite(value) && digitsOf(String(value)) === digitsOf(text)
    ? { value }
    : { refusal: 'This number has too many digits to be kept exactly.' };
}

function parseDate(text: string): Parsed {
  if (!ISO_DATE.test(text))
    return { refusal: 'This field takes a date as year-month-day, such as 2024-03-05.' };
  // A day past its month's end rolls over, and an impossible month gives null.
  const exists = (new Date(text).toJSON() as string | null)?.startsWith(text);
  return exists ? { value: text } : { refusal: `The calendar has no ${text}.` };
}

/**
 * Stops checking a field, as `fieldOf` names it, and all that lies under it, in every document. Its values stay in the
 * record. Extractions that hold a person's work stay too.
 */
export function ignoreField(project: Project, field: string): Project {
  const isInField = (path: string) => {
    const own = fieldOf(path);
    return own === field || own.startsWith(`${field}.`) || own.startsWith(`${field}[]`);
  };
  const goes = (one: Extraction) => one.path !== undefined && isInField(one.path) && !holdsWork(one);
  return { ...project, documents: project.documents.map((document) => removeExtractions(document, goes)) };
}

/** Taking the extraction out would lose more than a plain acceptance. */
export function holdsWork(extraction: Extraction): boolean {
  const { decision, correctedValue, proposed, proposedClass, added, note, audited, versions } = extraction;
  return (
    decision === 'rejected' ||
    [correctedValue, proposed, proposedClass, added, note, audited, versions].some(
      (work) => work !== undefined,
    )
  );
}
