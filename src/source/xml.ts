import { decodeXML } from 'entities/decode';
import { Parser } from 'saxen';

/** Names are without their prefixes, which each writer of Office files is free to choose. */
export interface XmlElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly XmlElement[];
  /** All that stands directly in it. */
  readonly text: string;
}

type OpenElement = { -readonly [Key in keyof XmlElement]: XmlElement[Key] };

/** Far past any real file, and well within the call stack of those who walk the elements. */
const MAX_DEPTH = 500;
/** Of those that are held at once. Each takes some 150 bytes. */
const MAX_ELEMENTS = 1_500_000;
const NO_CHILDREN: readonly XmlElement[] = [];
const NO_ATTRIBUTES = {};

export class XmlTooLargeError extends Error {}

/**
 * Hands over each outermost element that has one of the `names`, and then lets go of it, so a long file never
 * stands in memory as a tree. Throws unless the XML is well-formed. No DOCTYPE is heeded.
 */
export function forEachElement(
  bytes: Uint8Array,
  names: readonly string[],
  visit: (element: XmlElement) => void,
): void {
  const open: OpenElement[] = [];
  let held = 0;
  const append = (text: string) => {
    if (open.length > 0) open.at(-1)!.text += text;
  };
  const parser = new Parser();
  parser.on('openTag', (qualified, readAttributes) => {
    const name = localName(qualified);
    if (open.length === 0 && !names.includes(name)) return;
    if (++held > MAX_ELEMENTS || open.length > MAX_DEPTH) throw new XmlTooLargeError();
    open.push({ name, attributes: localAttributes(readAttributes()), children: NO_CHILDREN, text: '' });
  });
  parser.on('closeTag', () => {
    const element = open.pop();
    const parent = open.at(-1);
    if (!element) return;
    if (!parent) {
      held = 0;
      visit(element);
    } else if (parent.children === NO_CHILDREN) parent.children = [element];
    else (parent.children as XmlElement[]).push(element);
  });
  parser.on('text', (text) => append(decoded(text)));
  parser.on('cdata', append);
  parser.parse(decodePart(bytes));
}

/** A part of an Office file, which is in UTF-8 or marked as UTF-16. Its line ends become LF. */
export function decodePart(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
}

/** The outermost elements with one of the `names`, of a part that is small or missing. */
export function elementsOf(bytes: Uint8Array | undefined, ...names: string[]): XmlElement[] {
  const elements: XmlElement[] = [];
  if (bytes)
    forEachElement(bytes, names, (element) => {
      if (elements.push(element) > MAX_ELEMENTS) throw new XmlTooLargeError();
    });
  return elements;
}

/** The first element at the end of a path of names. */
export function childAt(element: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((parent, step) => parent?.children.find(({ name }) => name === step), element);
}

export function childrenNamed(element: XmlElement | undefined, name: string): XmlElement[] {
  return element?.children.filter((child) => child.name === name) ?? [];
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function localAttributes(written: Record<string, string>): XmlElement['attributes'] {
  let attributes: Record<string, string> | undefined;
  for (const name in written) (attributes ??= {})[localName(name)] = decoded(written[name]!);
  return attributes ?? NO_ATTRIBUTES;
}

function decoded(text: string): string {
  return text.includes('&') ? decodeXML(text) : text;
}
