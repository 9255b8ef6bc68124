// Holds a record to the user's JSON Schema. A value that breaks it is flagged, and what it requires and the record
// lacks is an omission.

import { sourceValue } from '../align/values/source-value.ts';
import type { JsonObject, Scalar } from '../model/json.ts';
import { fieldSchema, schemaBreaks, type SchemaBreak, type SchemaType } from '../model/record-schema.ts';
import { childPath, keysOf, recordText, type RecordEdit, type RecordTree } from '../model/record.ts';
import type { Check, Context, Report } from './check.ts';
import { findByLabels } from './omissions/empty-fields.ts';
import type { Leaf, PlacedRecord } from './placed-record.ts';

/** A value of each format, to show `sourceValue` the style that is wanted. */
const EXAMPLES = new Map([
  ['date', '2000-01-01'],
  ['date-time', '2000-01-01T00:00:00Z'],
]);
/** How far a code may go on beyond the part of it that the model took. */
const MAX_CODE_LENGTH = 40;

export const checkSchema: Check = (record, context) => {
  const { schema } = context.options;
  if (!schema) return [];
  const breaksWith = validatorFor(schema, record, context);
  const breaks = breaksWith(new Map());
  const mends = mendsFor(breaks, breaksWith, (path) => {
    const leaf = record.leafAt(path);
    return leaf?.extraction ? respellings(leaf, schema, context.text) : [];
  });
  const reports = breaks.map(({ path, keyword, message: evidence }): Report => {
    const node = record.tree.get(path);
    const values = node ? record.leavesUnder(node).filter(({ extraction }) => extraction) : [];
    const missing = { kind: 'omission', value: null, start: null, end: null, evidence } as const;
    if (keyword === 'minItems') return { ...missing, path: `${path}/-` };
    // A null, a blank or a boolean has no extraction to flag.
    if (values.length === 0) return { ...missing, path };
    const value = mends.get(path);
    const fix: RecordEdit | undefined =
      keyword === 'false'
        ? { op: 'remove', path }
        : value === undefined
          ? undefined
          : { op: 'set', path, value };
    const group = values.length > 1 ? `schema ${path}` : undefined;
    return { kind: 'finding', reason: 'breaks-schema', on: values, evidence, fix: fix && [fix], group };
  });
  const required = breaks.filter(({ keyword }) => keyword === 'required').map(({ path }) => path);
  const absent = new Set([...required, ...absentKeys(schema, record.tree)]);
  return [...reports, ...[...absent].flatMap((path) => printedValue(path, schema, record, context))];
};

/** The paths of the fields that the schema names and the record lacks. Those within lists count only if required. */
function absentKeys(schema: JsonObject, tree: RecordTree, path = ''): string[] {
  const node = tree.get(path);
  if (!node) return [path];
  if (node.type !== 'object' || node.removed) return [];
  return (fieldSchema(schema, path)?.keys ?? []).flatMap((key) =>
    absentKeys(schema, tree, childPath(path, key)),
  );
}

/** What a label prints for an absent field, in the type that the schema asks for. */
function printedValue(path: string, schema: JsonObject, record: PlacedRecord, context: Context): Report[] {
  const { types = [], format = '', choices } = fieldSchema(schema, path) ?? {};
  if (types.length > 0 && !types.some((type) => type === 'string' || isNumeric(type))) return [];
  const found = findByLabels(path, record, context);
  if (!found) return [];
  const like = types.some(isNumeric) ? 1 : types.length > 0 ? (EXAMPLES.get(format) ?? 'text') : undefined;
  const value = like === undefined ? found.value : sourceValue(context.text, found, like);
  const offered = choices ? choices.find((choice) => plain(choice) === plain(found.value)) : value;
  return offered === undefined ? [] : [{ kind: 'omission', path, ...found, value: offered }];
}

const isNumeric = (type: SchemaType) => type === 'number' || type === 'integer';

/** "Net 30" is `net_30`. */
const plain = (value: Scalar) =>
  String(value)
    .toLowerCase()
    .replace(/[\s_-]+/g, '');

type Validator = (changed: ReadonlyMap<string, Scalar>) => SchemaBreak[];

/** Validates the record as it would be exported, with some values changed. The breaks name nodes by their ids. */
function validatorFor(schema: JsonObject, record: PlacedRecord, { document }: Context): Validator {
  const corrected = record.leaves.flatMap(({ path, value, node }) =>
    value === node.value ? [] : [[path, value] as const],
  );
  const idOf = (pointer: string) =>
    keysOf(pointer).reduce((path, key) => {
      const node = record.tree.get(path);
      return node?.type === 'array' ? record.childrenOf(node)[Number(key)]!.path : childPath(path, key);
    }, '');
  return (changed) => {
    const breaks = schemaBreaks(schema, recordText(document, new Map([...corrected, ...changed]))!);
    return document.insertions || document.removals
      ? breaks.map((one) => ({ ...one, path: idOf(one.path) }))
      : breaks;
  };
}

/** For each break, the first of its candidates that the schema takes. All breaks try their next one together. */
function mendsFor(
  breaks: readonly SchemaBreak[],
  breaksWith: Validator,
  candidatesAt: (path: string) => Scalar[],
): Map<string, Scalar> {
  const mends = new Map<string, Scalar>();
  let open = breaks.map(({ path }) => ({ path, candidates: candidatesAt(path) }));
  while (
    (open = open.filter(({ path, candidates }) => candidates.length > 0 && !mends.has(path))).length > 0
  ) {
    const tried = new Map(open.map(({ path, candidates }) => [path, candidates.shift()!]));
    const broken = new Set(breaksWith(tried).map(({ path }) => path));
    for (const [path, value] of tried) if (!broken.has(path)) mends.set(path, value);
  }
  return mends;
}

/** The same value in the ways that a schema may want it: as one of its choices, in another type or format, or whole. */
function respellings(
  { path, value, span, exemption, extraction }: Leaf,
  schema: JsonObject,
  text: string,
): Scalar[] {
  const { choices = [], format = '', types = [] } = fieldSchema(schema, path) ?? {};

  const written = String(value);
  const candidates: (Scalar | undefined)[] = [choices.find((choice) => plain(choice) === plain(value))];
  if (exemption === 'placeholder') candidates.push(null);
  else if (typeof value !== 'string')
    candidates.push(extraction!.extractionText === written ? written : undefined);
  else if (types.includes('boolean') && /^(?:yes|no|true|false)$/i.test(value))
    candidates.push(/^[yt]/i.test(value));
  if (span && extraction!.status === 'exact') {
    if (types.some(isNumeric)) candidates.push(sourceValue(text, span, 1));
    if (EXAMPLES.has(format)) candidates.push(sourceValue(text, span, EXAMPLES.get(format)));
    const [before] = /[\p{L}\p{N}/-]*$/u.exec(
      text.slice(Math.max(0, span.start - MAX_CODE_LENGTH), span.start),
    )!;
    const [after] = /^[\p{L}\p{N}/-]*/u.exec(text.slice(span.end, span.end + MAX_CODE_LENGTH))!;
    candidates.push(before + text.slice(span.start, span.end) + after);
  }
  return candidates.filter((one) => one !== undefined).filter((one) => one !== value);
}
