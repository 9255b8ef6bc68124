import type { JsonObject } from '../../model/json.ts';
import type { ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { excerpt } from '../findings.ts';
import { MAX_COMPARED_FIELDS } from '../limits.ts';
import { isList, isText, itemsOf, textAt } from '../syntax/values.ts';
import { keysFor, means, sameName, type Field } from '../../model/field-names.ts';

const NEVER_QUOTES: readonly Field[] = ['start', 'end', 'occurrence', 'documentId', 'class'];
/** Small numbers stand in most sources by chance, so a field of them must be found twice as often. */
const NUMBER_WEIGHT = 0.49;
/** By how much a field must be found more often than one with a likelier name, to be taken instead. */
const NAME_ADVANTAGE = 0.25;

/** The quotes in a field: one, or a list of them. */
export function quotesAt(record: JsonObject, key: string): string[] {
  const value = record[key];
  if (isList(value))
    return value.every(isText) ? itemsOf(value, undefined).map((item) => String(item.value)) : [];
  const text = textAt(record, key);
  return text === undefined ? [] : [text];
}

/** The values of each field that holds text, in the order in which the fields first appear. */
export function textFieldsOf(records: readonly JsonObject[]): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const record of records) {
    for (const key in record) {
      if (isList(record[key]) && means('interval', key) && typeof record[key][0] === 'number') continue;
      for (const quote of quotesAt(record, key)) {
        if (!fields.has(key)) fields.set(key, []);
        fields.get(key)!.push(quote);
      }
    }
  }
  return fields;
}

export function candidatesOf(fields: ReadonlyMap<string, readonly string[]>): string[] {
  return [...fields.keys()].filter((key, index) =>
    index < MAX_COMPARED_FIELDS ? !NEVER_QUOTES.some((field) => means(field, key)) : means('quote', key),
  );
}

export function foundShare(values: readonly string[], { evidence }: ReadContext): number {
  const areNumbers = values.every((value) => /^[\d.]*$/.test(value));
  return evidence.shareOf(values) * (areNumbers ? NUMBER_WEIGHT : 1);
}

/** The field that the user named, if these records have it. */
export function namedField(fields: ReadonlyMap<string, unknown>, { quoteField, findings }: ReadContext) {
  if (quoteField === undefined) return undefined;
  const choices = [...fields.keys()];
  const chosen = fields.has(quoteField) ? quoteField : choices.find((key) => sameName(key, quoteField));
  if (chosen !== undefined) findings.quoteField = { chosen, choices };
  return chosen;
}

/** The field that holds the quote: the one the user named, else by what is found in the source, else by its name. */
export function chooseQuoteField(fields: ReadonlyMap<string, readonly string[]>, context: ReadContext) {
  const named = namedField(fields, context);
  if (named !== undefined) return named;
  const candidates = candidatesOf(fields);
  const byName = keysFor('quote', candidates);
  if (candidates.length === 1) return candidates[0];
  // The nodes of a graph have their name in "label".
  if (candidates.length === 0)
    return keysFor('class', [...fields.keys()]).find((key) => foundShare(fields.get(key)!, context) > MOSTLY);
  if (byName[0] !== undefined && sameName(byName[0], 'extraction_text')) return byName[0];

  const isWordy = (key: string) => fields.get(key)!.some((value) => /\p{L}/u.test(value));
  const ranked = [...new Set([...byName, ...candidates.filter(isWordy), ...candidates])];
  const shares = new Map(ranked.map((key) => [key, foundShare(fields.get(key)!, context)]));
  const merit = (key: string) => shares.get(key)! + (key === byName[0] ? NAME_ADVANTAGE : 0);
  const fits = (key: string) => byName.length === 0 || key === byName[0] || shares.get(key)! >= MOSTLY;
  const chosen = ranked.filter(fits).reduce((best, key) => (merit(key) > merit(best) ? key : best));

  if (byName.length === 1 && chosen === byName[0] && means('sureQuote', chosen)) return chosen;
  const why = shares.get(chosen)! > 0 ? 'whose values are found in the source' : 'which is a guess';
  context.findings.quoteField ??= { chosen, choices: [...fields.keys()] };
  context.findings.note(`The quotes were taken from ${excerpt(chosen)}, ${why}.`);
  return chosen;
}
