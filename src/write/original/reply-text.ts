// Corrects a reply where it stands in a cell. Only the values that changed are written, so the fence, the talk around
// it, the indents and a Python literal's quotation marks all stay.

import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import { keyFor } from '../../model/field-names.ts';
import type { Json, JsonObject, Scalar } from '../../model/json.ts';
import {
  childPath,
  recordTree,
  type EditedRecord,
  type Insertion,
  type RecordNode,
} from '../../model/record.ts';
import { Findings } from '../../read/findings.ts';
import { DATA_OPENING } from '../../read/syntax/json-lines.ts';
import { LiteralParser, type Layout } from '../../read/syntax/literal-parser.ts';
import { childrenOf, jsonOf, rootOf, type TreeNode } from '../../read/syntax/tree.ts';
import { isList, isObject, textAt } from '../../read/syntax/values.ts';
import { changedValues } from '../record.ts';
import { touchedPaths, type QuoteFields, type Respeller } from '../sheet-rows.ts';

const PYTHON_WORDS = new Map<Scalar, string>([
  [null, 'None'],
  [true, 'True'],
  [false, 'False'],
]);

/** `onLost` is told of each cell whose data could not be found in its text, as in YAML. */
export function respellerOf(fitted: ReviewDocument, whole: ReviewDocument, onLost: () => void): Respeller {
  const told = (text: string | undefined) => (text === undefined && onLost(), text);
  return {
    record(cell, path) {
      const text = new ReplyText(cell);
      const { start, end } = recordTree(whole).get(path)!;
      // A review that went through another program may spell its numbers and escapes otherwise.
      const plain = (json: string) => JSON.stringify(JSON.parse(json));
      const json = plain(whole.record!.slice(start, end));
      const found = text.find((node) => plain(jsonOf(node)) === json);
      return told(found && text.edited(found, path, whole, changedValues(fitted, whole)));
    },
    quotes(cell, fieldsOf) {
      const text = new ReplyText(cell);
      const given = whole.extractions.filter(({ added }) => !added);
      const list = text.find(
        ({ value }) =>
          isList(value) &&
          value.length === given.length &&
          value.every((item, index) => quoteKeyOf(item, given[index]!) !== undefined),
      );
      if (!list) return told(undefined);
      const { values, ...edits } = quoteEdits(list.value as readonly Json[], given, fitted, fieldsOf);
      return told(text.edited(list, '', { record: jsonOf(list), ...edits }, values));
    },
  };
}

/** The key under which an item has this extraction's quote, or null when the item is the quote. */
function quoteKeyOf(item: Json, { extractionText }: Extraction): string | null | undefined {
  if (!isObject(item)) return item === extractionText ? null : undefined;
  const holdsQuote = (key: string) => textAt(item, key) === extractionText;
  return keyFor('quote', item, holdsQuote) ?? Object.keys(item).find(holdsQuote);
}

/** What a review did to a list of quotes, as the edits of a record. */
function quoteEdits(
  items: readonly Json[],
  given: readonly Extraction[],
  fitted: ReviewDocument,
  fieldsOf: (extraction: Extraction) => QuoteFields,
) {
  const membersOf = (like: JsonObject, quoteKey: string, one: Extraction): [string, Scalar][] => {
    const fields = fieldsOf(one);
    const others = (['class', 'start', 'end'] as const).flatMap((field): [string, Scalar][] => {
      const isNewClass = one.added || one.proposedClass !== undefined;
      if (fields[field] === undefined || (field === 'class' && !isNewClass)) return [];
      const key =
        keyFor(field, like, (name) => name !== quoteKey) ??
        (field === 'class' && fields.class !== null ? 'label' : undefined);
      return key === undefined ? [] : [[key, fields[field]]];
    });
    return [[quoteKey, fields.quote!], ...others];
  };
  const kept = new Set(fitted.extractions.map(({ id }) => id));
  const [values, removals, insertions] = [new Map<string, Scalar>(), [] as string[], [] as Insertion[]];
  given.forEach((one, index) => {
    const [item, path] = [items[index]!, childPath('', index)];
    if (!kept.has(one.id)) return void removals.push(path);
    if (!isObject(item)) return void (fieldsOf(one).quote === item || values.set(path, fieldsOf(one).quote!));
    for (const [key, value] of membersOf(item, quoteKeyOf(item, one)!, one)) {
      if (!(key in item)) insertions.push({ path: childPath(path, key), json: JSON.stringify(value) });
      else if (String(value) !== textAt(item, key)) values.set(childPath(path, key), value);
    }
  });
  const [like] = items;
  for (const [index, one] of fitted.extractions.filter(({ added }) => added).entries()) {
    const item = isObject(like)
      ? Object.fromEntries(membersOf(like, quoteKeyOf(like, given[0]!)!, one))
      : fieldsOf(one).quote;
    insertions.push({ path: childPath('', items.length + index), json: JSON.stringify(item) });
  }
  return { values, removals, insertions };
}

/** A text with JSON or a Python literal in it. */
class ReplyText {
  readonly #text: string;
  readonly #layouts = new Map<Json, Layout>();
  /** The last first, since the answer comes after any reasoning. */
  readonly #roots: TreeNode[] = [];

  constructor(text: string) {
    this.#text = text;
    const parser = new LiteralParser(text, 1, new Findings(''));
    parser.layouts = this.#layouts;
    const opening = new RegExp(`${DATA_OPENING.source}|[[{](?=\\s*(?:[\\]}]|-?\\d))`, 'gu');
    for (let match = opening.exec(text); match && !parser.isCut; match = opening.exec(text)) {
      this.#roots.unshift(rootOf({ value: parser.parseAt(match.index) ?? null, line: 1 }));
      opening.lastIndex = parser.position;
    }
  }

  /** The outermost list or object that passes `test`. */
  find(test: (node: TreeNode) => boolean): TreeNode | undefined {
    for (let nodes = this.#roots; nodes.length > 0; nodes = nodes.flatMap(childrenOf)) {
      const found = nodes.find((node) => this.#layouts.has(node.value) && test(node));
      if (found) return found;
    }
    return undefined;
  }

  /** The whole text, with the edits of the record's node at `path` made in `found`. */
  edited(
    found: TreeNode,
    path: string,
    record: EditedRecord,
    values: ReadonlyMap<string, Scalar>,
  ): string | undefined {
    const text = this.#text;
    const touched = touchedPaths(record, values);
    const { start, end } = this.#layouts.get(found.value)!;
    const style = new Style(text.slice(start, end));
    let isLost = false;
    const inserted = (node: RecordNode): Json => {
      const kept = node.children.filter(({ removed }) => !removed);
      if (node.value !== undefined) return values.has(node.path) ? values.get(node.path)! : node.value;
      if (node.type === 'array') return kept.map(inserted);
      return Object.fromEntries(kept.map((child) => [child.key, inserted(child)]));
    };
    const containerText = (node: RecordNode, old: TreeNode): string => {
      const [layout, olds] = [this.#layouts.get(old.value), childrenOf(old)];
      // A name that stood twice was read as a list, which has no place of its own.
      if (layout?.members.length !== olds.length) return ((isLost = true), '');
      const { members } = layout;
      const positions = new Map(olds.map(({ key }, position) => [key, position]));
      const [first, last] = [members[0], members.at(-1)];
      const opening = text.slice(layout.start, first?.start ?? layout.start + 1);
      const indent = /\r?\n[ \t]*$/.exec(opening)?.[0];
      const usualGap = members[1] && text.slice(first!.end, members[1].start);
      const gap = usualGap && /^[\s,]*$/.test(usualGap) ? usualGap : indent ? `,${indent}` : style.comma;
      const isTall = !!last && /\n/.test(text.slice(last.start, last.end));
      const pieces = node.children
        .filter(({ removed }) => !removed)
        .map((child, index) => {
          const position = positions.get(child.key) ?? -1;
          const member = members[position];
          const lead =
            index === 0 ? '' : position > 0 ? text.slice(members[position - 1]!.end, member!.start) : gap;
          const name = member
            ? text.slice(member.start, member.valueStart)
            : node.type === 'object'
              ? style.name(String(child.key), opening)
              : '';
          if (child.inserted) return lead + name + style.write(inserted(child), isTall ? indent : undefined);
          const was = text.slice(member!.valueStart, member!.end);
          if (!touched.has(child.path)) return lead + name + was;
          if (child.value !== undefined) return lead + name + style.write(values.get(child.path)!);
          // A printed Python object has its name before its bracket.
          const head = text.slice(member!.valueStart, this.#layouts.get(olds[position]!.value)?.start);
          return lead + name + head + containerText(child, olds[position]!);
        });
      const closing = text.slice(last?.end ?? layout.start + 1, layout.end);
      return pieces.length > 0 ? opening + pieces.join('') + closing : opening[0]! + closing.at(-1)!;
    };
    const edited = containerText(recordTree(record).get(path)!, found);
    return isLost ? undefined : text.slice(0, start) + edited + text.slice(end);
  }
}

/** Writes new values as the text around them is written. */
class Style {
  readonly comma: string;
  readonly #colon: string;
  readonly #step: string;
  readonly #isPython: boolean;

  constructor(text: string) {
    this.#colon = /["']:(?! )/.test(text) && !/["']: /.test(text) ? ':' : ': ';
    this.comma = this.#colon === ':' || /^[^ ]*["'],["']/.test(text) ? ',' : ', ';
    this.#step = /\n([ \t]+)/.exec(text)?.[1] ?? '';
    this.#isPython = /^[^"]*'|^\(/.test(text);
  }

  /** `opening` is how the object that gets it begins. */
  name(key: string, opening = '{'): string {
    return opening.startsWith('(') ? `${key}=` : this.write(key) + this.#colon;
  }

  /** With an `indent`, which begins with its line end, each member has a line to itself. */
  write(value: Json, indent?: string): string {
    if (typeof value !== 'object' || value === null) {
      const json = JSON.stringify(value);
      if (!this.#isPython || typeof value === 'number') return json;
      if (typeof value !== 'string') return PYTHON_WORDS.get(value)!;
      return value.includes("'")
        ? json
        : `'${json.slice(1, -1).replace(/\\(.)/g, (all, next) => (next === '"' ? next : all))}'`;
    }
    const inner = indent && indent + this.#step;
    const members = isList(value)
      ? value.map((item) => this.write(item, inner))
      : Object.entries(value).map(([key, member]) => this.name(key) + this.write(member, inner));
    const body =
      inner && members.length > 0 ? inner + members.join(`,${inner}`) + indent : members.join(this.comma);
    return isList(value) ? `[${body}]` : `{${body}}`;
  }
}
