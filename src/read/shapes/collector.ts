import type { Json, JsonObject } from '../../model/json.ts';
import type { Batch, Entry, ReadContext } from '../content.ts';
import { MOSTLY } from '../evidence.ts';
import { examples, excerpt } from '../findings.ts';
import { isList, isObject, isText, itemsOf, omit, textAt, type Located } from '../syntax/values.ts';
import { isListName, keyFor, sameName } from '../../model/field-names.ts';
import { quotesAt } from './quote-field.ts';
import { hasQuotedRecords, isRecord, planRecords, quoteKeyOf, type Plan } from './record-plan.ts';
import { detailsOf, wholeNumber } from './record.ts';
import { tuplesAsRecords } from './tuples.ts';

/** What the levels above a value say of it. */
interface Scope {
  readonly extractionClass: string | null;
  readonly id: string | undefined;
}

const TOP: Scope = { extractionClass: null, id: undefined };

/** Gathers the extractions from data of any shape, in the order in which they stand, by document. */
export class Collector {
  readonly #batches = new Map<string | undefined, { line: number | undefined; entries: Entry[] }>();

  constructor(private readonly context: ReadContext) {}

  get batches(): Batch[] {
    return Array.from(this.#batches, ([id, batch]) => ({ id, ...batch }));
  }

  /** Takes the items of one list. `areRows` says that each has one quote, as a table's rows do. */
  addItems(items: readonly Located[], scope = TOP, areRows = false) {
    const tuples = tuplesAsRecords(items, this.context);
    const records = (tuples ?? items).map(({ value }) => value).filter(isObject);
    const plan = planRecords(records, areRows || tuples !== null, this.context);
    for (const { value, line } of tuples ?? items) {
      if (isObject(value)) this.#addRecord(value, line, plan, scope);
      else this.add({ value, line }, scope);
    }
  }

  add({ value, line }: Located, scope = TOP): void {
    if (isText(value)) this.#addQuote(String(value), line, scope);
    else if (isList(value)) this.addItems(itemsOf(value, line), scope);
    else if (!isObject(value)) this.#skip(value, line);
    else if (isRecord(value, this.context)) this.addItems([{ value, line }], scope, true);
    else this.#addMap(value, line, scope);
  }

  #addRecord(whole: JsonObject, line: number | undefined, plan: Plan, outer: Scope): void {
    const { record, scope } = this.#identify(whole, outer);
    if (plan.kind === 'classes') return this.#addClasses(record, line, plan.attributeKeys, scope);
    const quoteKey = quoteKeyOf(record, plan.key);
    const nested = Object.keys(record).filter((key) => hasQuotedRecords(key, record[key]));
    const details = detailsOf(
      record,
      [...nested, ...(quoteKey === undefined ? [] : [quoteKey])],
      scope.extractionClass,
    );
    if (quoteKey !== undefined) {
      const quotes = record[quoteKey] === null ? [''] : quotesAt(record, quoteKey);
      for (const extractionText of quotes) this.#push({ extractionText, ...details }, line, scope);
    } else if (details.supplied) {
      this.#push({ ...details, extractionText: null, supplied: details.supplied, line }, line, scope);
    } else if (nested.length === 0) {
      return this.#skip(record, line);
    }
    const inner = { ...scope, extractionClass: quoteKey === undefined ? details.extractionClass : null };
    for (const key of nested) this.add({ value: record[key]!, line }, under(key, inner));
  }

  /** LangExtract's raw reply and its like: each key is a class. */
  #addClasses(
    record: JsonObject,
    line: number | undefined,
    attributeKeys: readonly string[],
    scope: Scope,
  ): void {
    const isAside = (key: string) => {
      const owner = /^(.+)_(?:attributes|index)$/.exec(key)?.[1];
      return attributeKeys.includes(key) || (owner !== undefined && Object.hasOwn(record, owner));
    };
    const keys = Object.keys(record).filter((key) => !isAside(key));
    if (keys.length === 0) return this.#skip(record, line);
    const shared = Object.fromEntries(Object.entries(record).filter(([key]) => attributeKeys.includes(key)));
    for (const key of keys) {
      const extractionText = textAt(record, key);
      const own = record[`${key}_attributes`];
      const index = wholeNumber(record[`${key}_index`]);
      if (extractionText === undefined) {
        this.#addMember(record, key, line, scope);
        continue;
      }
      const attributes = { ...shared, ...(isObject(own) ? own : own != null && { attributes: own }) };
      const extra = index !== undefined && { extra: { langextract: { extraction_index: index } } };
      this.#push(
        { extractionText, extractionClass: under(key, scope).extractionClass, attributes, ...extra },
        line,
        scope,
      );
    }
  }

  #addMap(whole: JsonObject, line: number | undefined, outer: Scope): void {
    const { record, scope } = this.#identify(whole, outer);
    const keys = Object.keys(record);
    if (scope.id !== undefined) this.#batchOf(scope, line);
    if (hasQuotesAsKeys(record, this.context)) {
      this.context.findings.note('The names were taken as the quotes, since they are found in the source.');
      for (const key of keys) this.#push(keyedQuote(record, key, scope.extractionClass), line, scope);
      return;
    }
    const wraps = keys.some((key) => isListName(key) && isList(record[key]));
    const isAside = (key: string) => wraps && !isList(record[key]) && !hasQuotedRecords(key, record[key]);
    const aside = keys.filter(isAside);
    if (aside.length > 0) this.context.findings.note(`Left out beside the extractions: ${examples(aside)}.`);
    if (keys.length > 0) this.#addClasses(omit(record, aside), line, [], scope);
  }

  #addMember(record: JsonObject, key: string, line: number | undefined, scope: Scope): void {
    const value = record[key]!;
    if (value === null || typeof value === 'boolean') {
      this.context.findings.note('Fields that hold only null, true or false were left out.');
    } else {
      const namesSource = this.context.evidence.namesSource(key) && /\.|\d/.test(key);
      this.add({ value, line }, namesSource ? { ...scope, id: key } : under(key, scope));
    }
  }

  /** Takes the name of its document out of a record. */
  #identify(record: JsonObject, scope: Scope): { record: JsonObject; scope: Scope } {
    const wraps = Object.keys(record).some((key) => isListName(key) && isList(record[key]));
    const namesDocument = (key: string) => {
      const name = textAt(record, key) ?? '';
      if (wraps) return name !== '';
      // A row's number is not the name of 1.txt.
      return this.context.evidence.namesSource(name) && !sameName(key, 'id');
    };
    const key =
      keyFor('documentId', record, (key) => !!textAt(record, key)) ??
      keyFor('maybeDocumentId', record, namesDocument);
    if (key === undefined) return { record, scope };
    return { record: omit(record, [key]), scope: { ...scope, id: textAt(record, key)!.trim() } };
  }

  #addQuote(extractionText: string, line: number | undefined, scope: Scope): void {
    this.#push({ extractionText, extractionClass: scope.extractionClass, attributes: {} }, line, scope);
  }

  #push(entry: Entry, line: number | undefined, scope: Scope): void {
    this.#batchOf(scope, line).push(entry);
  }

  #batchOf({ id }: Scope, line: number | undefined): Entry[] {
    if (!this.#batches.has(id)) this.#batches.set(id, { line, entries: [] });
    return this.#batches.get(id)!.entries;
  }

  #skip(value: Json, line: number | undefined): void {
    this.context.findings.problem(line, `${excerpt(JSON.stringify(value))} was skipped: it holds no quote.`);
  }
}

function under(key: string, scope: Scope): Scope {
  return isListName(key) || /^\d+$/.test(key) ? scope : { ...scope, extractionClass: key };
}

/** `{"aspirin": "drug"}` rather than `{"drug": "aspirin"}`: only the source can tell. */
function hasQuotesAsKeys(record: JsonObject, { evidence }: ReadContext): boolean {
  const keys = Object.keys(record);
  if (!keys.every((key) => typeof record[key] === 'string') || evidence.shareOf(keys) <= MOSTLY) return false;
  return evidence.shareOf(keys.map((key) => textAt(record, key)!)) < MOSTLY;
}

function keyedQuote(record: JsonObject, key: string, inheritedClass: string | null): Entry {
  return { extractionText: key, extractionClass: textAt(record, key) || inheritedClass, attributes: {} };
}
