import { isListName, keyFor, keyNamed, means, sameName } from '../../model/field-names.ts';
import type { Json, JsonObject } from '../../model/json.ts';
import { groupBy } from '../../text/group-by.ts';
import { splitAnswer } from '../answers/cited-answer.ts';
import { joinBatches, type Batch, type Entry, type ReadContext } from '../content.ts';
import { claimOf } from '../dialects/replies/table.ts';
import { excerpt, Findings } from '../findings.ts';
import { parseLine } from '../syntax/json-lines.ts';
import { childOf, childrenOf, jsonOf, leavesOf, listOf, rootOf, type TreeNode } from '../syntax/tree.ts';
import {
  checkNesting,
  isList,
  isObject,
  isText,
  objectOr,
  omit,
  textAt,
  type Located,
} from '../syntax/values.ts';
import { classKeyOf, detailsOf, offsetsOf } from './item.ts';
import { quoteFieldOf, quoteKeyOf, quotesAt, type QuoteField } from './quote-field.ts';
import { valuesOf, withPath } from './record.ts';

/** The part of a reply that names its document. It is that document's record. */
interface Owner {
  readonly id: string | undefined;
  readonly root: TreeNode;
}

/** What the walk gives. One without an entry only says that its owner is there. */
interface Finding {
  readonly entry?: Entry;
  readonly isQuote?: boolean;
  /** The value in the record that it stands for. */
  readonly node?: TreeNode | undefined;
  readonly owner?: Owner;
  readonly links?: readonly { type: string; to: Entry }[];
}

/**
 * Reads parsed data of any shape, and gives a batch for each document that it names.
 *
 * At each list or object, dialects claim first, then lists of quotes, and what is left is a record. Every branch of the
 * walk checks a leaf, uses it, lists it in `context.fields` or reports it, so none can drop out unseen.
 */
export function readReply(given: Located, context: ReadContext, { namesDocuments = true } = {}): Batch[] {
  const { reply, answer } = splitAnswer(given, context);
  const whole = { id: undefined, root: rootOf(withListsParsed(reply)) };
  const findings = new ReplyWalk(context, namesDocuments).read(whole.root, null);
  const owners = groupBy(findings, ({ owner = whole }) => owner);
  const batches = Array.from(owners, ([owner, own]) => batchOf(owner, own));
  const joined = Array.from(groupBy(batches, ({ id }) => id).values(), joinBatches);
  return joined.map((batch, index) => (index === 0 && answer !== undefined ? { ...batch, answer } : batch));
}

function batchOf({ id, root }: Owner, findings: readonly Finding[]): Batch {
  const filled = findings.filter(({ entry }) => entry);
  const entries = filled.map(({ entry, node }) => (node ? withPath(entry!, node, root) : entry!));
  const hasRecord =
    filled.some(({ node }) => node) ||
    (entries.length === 0 &&
      leavesOf(root).length === 0 &&
      childrenOf(root).some(({ value }) => typeof value !== 'object' || value === null));
  // A saved review holds its record one level down, and must open again.
  if (hasRecord) checkNesting(root.value, 2);
  const indices = filled.some(({ links }) => links)
    ? new Map(filled.map(({ entry }, index) => [entry, index]))
    : undefined;
  const relations =
    indices &&
    filled.flatMap(({ links = [] }, from) =>
      links.map(({ type, to }) => ({ type, from, to: indices.get(to)! })),
    );
  return {
    id,
    line: root.line,
    entries,
    ...(hasRecord && { record: jsonOf(root) }),
    ...(relations && { relations }),
  };
}

/** Tool calls often hold their list as a string of JSON. */
function withListsParsed({ value, line }: Located): Located {
  const key = isObject(value)
    ? keyFor('list', value, (name) => /^\s*\[\s*["{[]/.test(textAt(value, name) ?? ''))
    : undefined;
  if (key === undefined) return { value, line };
  const findings = new Findings('');
  const [list] = parseLine(textAt(objectOr(value), key)!, 1, findings);
  const isWhole = list !== undefined && findings.problems.length === 0;
  return { value: isWhole ? Object.assign(omit(objectOr(value), []), { [key]: list }) : value, line };
}

/** `label` is the class that quotes inherit: the nearest key that says more than "results" does. */
class ReplyWalk {
  readonly #context: ReadContext;
  readonly #namesDocuments: boolean;

  constructor(context: ReadContext, namesDocuments: boolean) {
    this.#context = context;
    this.#namesDocuments = namesDocuments;
  }

  read(node: TreeNode, label: string | null): Finding[] {
    const { value } = node;
    if (this.#context.reading.as === 'record') return this.#records(node);
    if (typeof value === 'string' && !node.parent) return [quoteOf(value, null)];
    if (typeof value !== 'object' || value === null) return valuesOf(node, this.#context.fields);
    if (this.#context.fields.ignores(node.key, value)) return [];
    return (
      this.#claimed(node, label) ?? (isList(value) ? this.#list(node, label) : this.#object(node, label))
    );
  }

  /** Every value, of one record or of a list of records that name their documents. */
  #records(node: TreeNode): Finding[] {
    const items = isList(node.value) && !node.parent ? childrenOf(node) : [node];
    return items.flatMap((item) => {
      const idKey = this.#namesDocuments ? this.#idKeyOf(objectOr(item.value), false) : undefined;
      const values = valuesOf(item, this.#context.fields).filter(
        ({ node }) => node.parent !== item || node.key !== idKey,
      );
      return this.#owned(values, item, idKey);
    });
  }

  #claimed(node: TreeNode, label: string | null): Finding[] | undefined {
    const claim = claimOf(node, { label, standsAlone: standsAlone(node) }, this.#context);
    if (!claim) return undefined;
    const { items = [], entries = [], relations = [], checksValues } = claim;
    const asQuotes = { ...this.#context, reading: { ...this.#context.reading, as: 'quotes' as const } };
    const read = new ReplyWalk(asQuotes, this.#namesDocuments).#list(rootOf(listOf(items)), label);
    const links = groupBy(relations, ({ from }) => from);
    for (const { attributes } of entries) this.#context.fields.addAttributes(attributes);
    return [
      // The items are the dialect's own, so their values have no place in the record.
      ...read.map((finding) => ({ ...finding, node: undefined })),
      ...entries.map((entry, index) => ({
        entry,
        isQuote: !checksValues,
        links: links.get(index)?.map(({ type, to }) => ({ type, to: entries[to]! })),
      })),
      ...(checksValues ? valuesOf(node, this.#context.fields) : []),
    ];
  }

  #list(node: TreeNode, label: string | null): Finding[] {
    const items = childrenOf(node);
    const objects = items.map(({ value }) => value).filter(isObject);
    const field = objects.length > 0 ? quoteFieldOf(objects, standsAlone(node), this.#context) : null;
    const areQuotes =
      field !== null ||
      (holdsBareQuotes(node, this.#context) && items.some(({ value }) => typeof value === 'string'));
    return items.flatMap((item) => {
      if (field && isObject(item.value)) return this.#item(item, field, label);
      if (isObject(item.value)) return this.#claimed(item, label) ?? this.#members(item, label);
      if (!areQuotes || isList(item.value)) return this.read(item, label);
      return item.text === undefined ? this.#skip(item) : quoteOf(item.text, label);
    });
  }

  /** An object on its own is a quote when it has a sure one, or nothing to it but a name and a class, or a value. */
  #object(node: TreeNode, label: string | null): Finding[] {
    const object = objectOr(node.value);
    const { reading } = this.#context;
    if (isItem(object, this.#context)) {
      const field = quoteFieldOf([object], standsAlone(node) || !!keyFor('class', object), this.#context);
      if (field) return this.#item(node, field, label);
    }
    const key =
      keyFor('value', object, (name) => isText(object[name])) ??
      keyFor('quote', object, (name) => isText(object[name]));
    const classKey = classKeyOf(object, key, reading);
    const rest = childrenOf(node).filter(
      ({ key: name }) => name !== key && name !== classKey && !means('description', name as string),
    );
    const isValue = means('value', key ?? '');
    if (key === undefined || this.#context.fields.ignores(key, object[key]))
      return this.#members(node, label);
    if (!isValue && (classKey === undefined || rest.some((member) => leavesOf(member).length > 0)))
      return this.#members(node, label);
    return this.#item(node, { key }, label, rest);
  }

  /** One quote with its class, offsets and attributes. The members `checked` stay attributes, and are searched for too. */
  #item(node: TreeNode, field: QuoteField, label: string | null, checked?: readonly TreeNode[]): Finding[] {
    const { fields, reading, evidence } = this.#context;
    const item = objectOr(node.value);
    const quoteKey = quoteKeyOf(item, field, this.#context);
    const nested = Object.keys(item).filter(
      (key) => !means('description', key) && holdsItems(key, item[key], this.#context),
    );
    if (quoteKey === undefined && !offsetsOf(item, reading)) {
      const lacksQuote = nested.length === 0 && means('sureQuote', field.key ?? '');
      return lacksQuote ? this.#skip(node) : this.#members(node, label);
    }
    const idKey = this.#idKeyOf(item, false);
    const { attributes, ...rest } = detailsOf(
      item,
      quoteKey,
      [...nested, idKey, field.contextKey],
      this.#context,
    );
    const details = { ...rest, extractionClass: rest.extractionClass ?? label, attributes };
    if (field.contextKey !== undefined)
      details.attributes = { ...attributes, context: item[field.contextKey] ?? null };
    const valueKey = keyFor(
      'value',
      item,
      (key) => (typeof item[key] !== 'object' || item[key] === null) && !fields.ignores(key, item[key]),
    );
    const quotes = quoteKey === undefined ? [] : item[quoteKey] === null ? [''] : quotesAt(item, quoteKey);
    // Beside offsets, a value that the source lacks is a normal form of what they mark, as "2031-03-07" is of "Friday".
    const isSpan =
      quoteKey === undefined ||
      (quoteKey === valueKey && !!details.supplied && !evidence.isEmpty && !evidence.holds(quotes[0]!));
    const hasValue =
      isSpan ||
      (quoteKey === valueKey
        ? !details.supplied && details.occurrenceIndex === undefined && item[quoteKey] !== null
        : means('sureQuote', quoteKey) || reading.quoteField !== undefined);
    const ownKey = (hasValue ? valueKey : undefined) ?? (checked && quoteKey);
    const value = ownKey === undefined ? undefined : childOf(node, ownKey);
    if (ownKey !== quoteKey) fields.add(ownKey, 'checked', value?.value);
    fields.addAttributes(omit(attributes, [ownKey, ...(checked ?? []).map(({ key }) => key as string)]));
    const entries: Entry[] = isSpan
      ? [{ ...details, extractionText: null, supplied: details.supplied!, line: node.line }]
      : quotes.map((extractionText) => ({ extractionText, ...details }));
    const inner = checked ?? nested.map((key) => childOf(node, key));
    const findings = [
      ...entries.map((entry, index) => ({ entry, isQuote: true, node: index === 0 ? value : undefined })),
      ...inner.flatMap((member) => this.read(member, labelUnder(member, null))),
    ];
    return this.#owned(findings, node, idKey);
  }

  /** An object of a record, or one that wraps lists. A wrapper's quotes come before its values. */
  #members(node: TreeNode, label: string | null): Finding[] {
    const { fields, reading } = this.#context;
    const object = objectOr(node.value);
    const members = childrenOf(node);
    const lists = members.filter(
      ({ key, value }) => isListName(key as string) && typeof value === 'object' && value !== null,
    );
    const read = new Map(lists.map((list) => [list, this.read(list, label)]));
    const isMetadata = ({ key, value }: TreeNode) =>
      means('metadata', key as string) ||
      (/count$|^num/i.test(key as string) &&
        lists.some((list) => isList(list.value) && list.value.length === value));
    const wrapsQuotes = [...read.values()].some((findings) =>
      findings.some(({ isQuote, owner }) => isQuote || owner),
    );
    const onlyWraps =
      lists.some(({ key, value }) => isList(value) && !sameName(key as string, 'items')) &&
      members.every(
        (member) => read.has(member) || isMetadata(member) || means('maybeDocumentId', member.key as string),
      );
    const isWrapper = wrapsQuotes || onlyWraps;
    const idKey = this.#namesDocuments && label === null ? this.#idKeyOf(object, isWrapper) : undefined;
    const isDescribed = isText(object[keyFor('value', object) ?? '']);
    const classKey =
      typeof node.key === 'number' && wrapsQuotes ? classKeyOf(object, undefined, reading) : undefined;
    const lacksClass = ({ isQuote, entry, links }: Finding) =>
      isQuote && entry!.extractionClass === label && !links;
    const groupClass = [...read.values()].flat().some(lacksClass) ? textAt(object, classKey) : undefined;
    if (classKey !== undefined) fields.add(classKey, groupClass ? 'class' : 'set aside', object[classKey]);
    const withClass = (finding: Finding): Finding =>
      groupClass && lacksClass(finding)
        ? { ...finding, entry: { ...finding.entry!, extractionClass: groupClass } }
        : finding;
    const findings = members.flatMap((member) => {
      const key = member.key as string;
      if (read.has(member)) return read.get(member)!.map(withClass);
      if (key === idKey || key === classKey || fields.ignores(key, member.value)) return [];
      if ((isWrapper && isMetadata(member)) || (isDescribed && means('description', key))) {
        if (leavesOf(member).length > 0) fields.add(key, 'set aside', member.value);
        return [];
      }
      if (!namesSource(member, this.#context)) return this.read(member, labelUnder(member, label));
      return ownedBy({ id: key, root: member }, this.read(member, label));
    });
    const ordered = wrapsQuotes
      ? [...findings.filter(({ isQuote }) => isQuote), ...findings.filter(({ isQuote }) => !isQuote)]
      : findings;
    return this.#owned(ordered, node, idKey);
  }

  /** The field that names an object's document. A wrapper's id does; a row's number is not the name of 1.txt. */
  #idKeyOf(object: JsonObject, isWrapper: boolean): string | undefined {
    const isName = (key: string) => !!textAt(object, key);
    const namesSource = (key: string) =>
      this.#context.evidence.namesSource(textAt(object, key) ?? '') &&
      (!sameName(key, 'id') || (this.#context.reading.as === 'record' && typeof object[key] === 'string'));
    return (
      keyFor('documentId', object, isName) ??
      keyFor('maybeDocumentId', object, isWrapper ? isName : namesSource)
    );
  }

  #owned(findings: Finding[], root: TreeNode, idKey: string | undefined): Finding[] {
    if (idKey === undefined) return findings;
    const id = textAt(objectOr(root.value), idKey)!.trim();
    if (this.#namesDocuments) return ownedBy({ id, root }, findings);
    this.#context.fields.add(idKey, 'set aside', id);
    return findings;
  }

  #skip({ value, line }: TreeNode): [] {
    this.#context.findings.problem(line, `${excerpt(JSON.stringify(value))} was skipped: it holds no quote.`);
    return [];
  }
}

function quoteOf(extractionText: string, extractionClass: string | null): Finding {
  return { entry: { extractionText, extractionClass, attributes: {} }, isQuote: true };
}

function ownedBy(owner: Owner, findings: readonly Finding[]): Finding[] {
  return findings.length === 0 ? [{ owner }] : findings.map((finding) => ({ owner, ...finding }));
}

function labelUnder({ key }: TreeNode, label: string | null): string | null {
  return typeof key !== 'string' || isListName(key) || /^\d+$/.test(key) ? label : key;
}

/** `{"note-1": […]}` */
function namesSource({ key, value }: TreeNode, { evidence }: ReadContext): boolean {
  return (
    typeof key === 'string' && typeof value === 'object' && /\.|\d/.test(key) && evidence.namesSource(key)
  );
}

/** Strings are quotes unless a key says what they are values of. */
function holdsBareQuotes(node: TreeNode, context: ReadContext): boolean {
  if (typeof node.key === 'string') return isListName(node.key) || namesSource(node, context);
  return !node.parent || (holdsBareQuotes(node.parent, context) && standsAlone(node));
}

/** Whether no values stand beside it. Among values, pairs of numbers are more likely values too than offsets. */
function standsAlone({ key, parent }: TreeNode): boolean {
  if (!parent || typeof key === 'number') return !parent || standsAlone(parent);
  if (isListName(key!) && !sameName(key!, 'items')) return true;
  const isValue = ([name, value]: [string, Json]) => !isList(value) && !means('metadata', name);
  return !Object.entries(objectOr(parent.value)).some(isValue) && standsAlone(parent);
}

/** Whether an object has a sure quote or offsets, so that it is one extraction wherever it stands. */
function isItem(object: JsonObject, { reading }: ReadContext): boolean {
  const isQuote = (key: string) => isText(object[key]) || (isList(object[key]) && isText(object.value));
  return !!(
    keyNamed(reading.quoteField, object, isQuote) ??
    keyFor('sureQuote', object, isQuote) ??
    offsetsOf(object, reading)
  );
}

/** Whether a member of an item holds further extractions, rather than a description of that item. */
function holdsItems(key: string, value: Json | undefined, context: ReadContext): boolean {
  if (typeof value !== 'object' || value === null || means('attributes', key) || /^meta(data)?$/i.test(key))
    return false;
  if (isList(value)) return value.some((item) => holdsItems('', item, context));
  const quoteKey = keyFor('quote', value, (name) => isText(value[name]));
  if (quoteKey === undefined)
    return Object.keys(value).some((name) => holdsItems(name, value[name], context));
  return (
    isItem(value, context) ||
    isText(value.value) ||
    keyFor('class', value, (name) => isText(value[name])) !== undefined
  );
}
