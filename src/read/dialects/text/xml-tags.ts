import { isListName, keyFor, means } from '../../../model/field-names.ts';
import type { Json, JsonObject } from '../../../model/json.ts';
import { groupBy } from '../../../text/collections.ts';
import { excerpt } from '../../findings.ts';
import { readReply } from '../../reply/read-reply.ts';
import { DATA_OPENING } from '../../syntax/json-lines.ts';
import { elementsIn, ownWordsOf, parseTags, textOf, type Element } from '../../syntax/tags.ts';
import type { TextDialect } from '../dialect.ts';
import { markerOf } from './list.ts';

const OPENS_A_LINE = /^[ \t]*(?:[-*] +|\d+[.)] +)?<\p{L}[^<>\n]*>/mu;
const HOLDS_DATA = new RegExp(String.raw`^\s*(?:${DATA_OPENING})`, 'u');

/** `<quotes><quote>…</quote></quotes>`, and records in tags. They are read as the JSON that mirrors them. */
export const xmlTags: TextDialect = ({ text, firstLine }, context) => {
  if (!OPENS_A_LINE.test(text) || !text.includes('</')) return null;
  const content = parseTags(text, (tag) => context.evidence.contains(tag));
  const elements = elementsIn(content);
  const remarks = ownWordsOf(content).filter((words) => /\p{L}/u.test(words));
  const isAmongQuotes = remarks.some((words) => /\S\s+\S/.test(words) && context.evidence.holds(words));
  const wrapsData = elements.some((element) => HOLDS_DATA.test(textOf(element.content)));
  if (elements.length === 0 || isAmongQuotes || wrapsData || remarks.some((words) => /[[{]\s*"/.test(words)))
    return null;
  context.findings.noteRemarks(remarks);
  const cut = unclosedLeaf(elements.at(-1)!);
  if (cut) {
    const words = excerpt(textOf(cut.content));
    context.findings.problem(firstLine, `The reply is cut off inside <${cut.name}>, at ${words}.`);
  }
  const [only] = elements.length === 1 ? elements : [];
  if (only && wrapsList(only)) return context.readText(textOf(only.content), context);
  const value = only && !isLeaf(only) ? jsonOf(only, true) : contentOf('', elements, true);
  return { format: 'XML tags', batches: readReply({ value, line: firstLine }, context) };
};

function unclosedLeaf(element: Element): Element | undefined {
  if (element.isClosed) return undefined;
  const last = elementsIn(element.content).at(-1);
  return last ? unclosedLeaf(last) : element;
}

/** `<answer>` or `<quotes>` around lines. */
function wrapsList(element: Element): boolean {
  if (elementsIn(element.content).length > 0) return false;
  const lines = textOf(element.content).trim().split(/\s*\n/);
  return (
    lines.length > 1 && (isListName(element.name) || /^answer$/i.test(element.name) || !!markerOf(lines))
  );
}

/** Tags within a sentence are its emphasis. */
function isLeaf({ content }: Element): boolean {
  return elementsIn(content).length === 0 || ownWordsOf(content).length > 0;
}

function jsonOf(element: Element, isOutermost = false): Json {
  const { name, attributes, content } = element;
  const hasAttributes = Object.keys(attributes).length > 0;
  if (isLeaf(element)) {
    const text = textOf(content).trim();
    if (!hasAttributes) return text;
    const isQuote = means('quote', name) || !!keyFor('class', attributes);
    return text === '' ? attributes : { ...attributes, [isQuote ? 'extraction_text' : name]: text };
  }
  const value = contentOf(name, elementsIn(content), isOutermost);
  if (!hasAttributes) return value;
  return { ...attributes, ...(Array.isArray(value) ? { [name]: value } : (value as JsonObject)) };
}

function contentOf(name: string, children: readonly Element[], isOutermost: boolean): Json {
  const byName = groupBy(children, (child) => child.name);
  const names = [...byName.keys()];
  const isList =
    name === '' || isListName(name) || (isOutermost && names.length === 1 && isItemName(names[0]!));
  const areFields = names.some((one) => means('class', one)) && names.some((one) => means('quote', one));
  if (isList && children.every(isLeaf) && !areFields) return children.map(itemOf);
  const isPlural = isList || children.length > 1 || name.startsWith(names[0]!.slice(0, -1));
  if (names.length === 1 && isPlural && !(isOutermost && children.every(isLeaf) && !isList))
    return children.map((child) => jsonOf(child));
  if (isList && areFields) return recordsOf(children);
  return Object.fromEntries(
    Array.from(byName, ([key, all]) => [
      key,
      all.length > 1 ? all.map((one) => jsonOf(one)) : jsonOf(all[0]!),
    ]),
  );
}

function isItemName(name: string): boolean {
  return means('quote', name) || /^(?:item|li)$/i.test(name);
}

/** In a list, a tag that does not mean a quote is its class: `<person>Ada</person>`. */
function itemOf({ name, attributes, content }: Element): Json {
  const text = textOf(content).trim();
  const hasClass = isItemName(name) || !!keyFor('class', attributes);
  if (text === '' && Object.keys(attributes).length > 0) return attributes;
  return { ...attributes, extraction_text: text, ...(!hasClass && { extraction_class: name }) };
}

/** Fields with no element around them. A name that comes again begins the next record. */
function recordsOf(fields: readonly Element[]): Json {
  const records: Map<string, Json>[] = [];
  for (const field of fields) {
    if (records.at(-1)?.has(field.name) ?? true) records.push(new Map());
    records.at(-1)!.set(field.name, jsonOf(field));
  }
  return records.map((record) => Object.fromEntries(record));
}
