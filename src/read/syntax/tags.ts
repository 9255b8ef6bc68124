import { decodeXML } from 'entities/decode';
import { scanMarkup } from '../../source/markup/tokens.ts';
import { checkDepth } from '../limits.ts';

/** An element of the XML that a model writes, which is seldom well-formed. */
export interface Element {
  /** As it was written. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly content: readonly (Element | string)[];
  readonly isClosed: boolean;
}

type OpenElement = Omit<Element, 'content' | 'isClosed'> & {
  content: (Element | string)[];
  isClosed: boolean;
};

const ATTRIBUTE = /([^\s"'<>/=]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+))/g;

/** The elements of a text and the words between them. A tag that `isText` stays among the words, as does a stray end tag. */
export function parseTags(text: string, isText: (tag: string) => boolean): (Element | string)[] {
  const open: OpenElement[] = [{ name: '', attributes: {}, content: [], isClosed: true }];
  const append = (words: string) => {
    const { content } = open.at(-1)!;
    const last = content.at(-1);
    if (typeof last === 'string') content[content.length - 1] = last + words;
    else content.push(words);
  };
  for (const token of scanMarkup(text)) {
    const written = text.slice(token.start, token.end);
    if (!('name' in token)) {
      if (token.kind === 'text') append(decodeXML(written));
      else if (token.kind === 'verbatim') append(written);
    } else if (token.kind === 'close') {
      const index = open.findLastIndex(({ name }) => name.toLowerCase() === token.name);
      if (index < 0) append(written);
      else open.splice(index)[0]!.isClosed = true;
    } else if (isText(written)) append(written);
    else {
      checkDepth(open.length);
      const element = elementOf(written, token.name.length, token.kind === 'empty');
      open.at(-1)!.content.push(element);
      if (!element.isClosed) open.push(element);
    }
  }
  return open[0]!.content;
}

function elementOf(tag: string, nameLength: number, isClosed: boolean): OpenElement {
  const attributes = Array.from(tag.matchAll(ATTRIBUTE), ([, name, double, single, bare]) => [
    name!,
    decodeXML(double ?? single ?? bare!),
  ]);
  return {
    name: tag.slice(1, 1 + nameLength),
    attributes: Object.fromEntries(attributes),
    content: [],
    isClosed,
  };
}

export function elementsIn(content: Element['content']): Element[] {
  return content.filter((part) => typeof part !== 'string');
}

export function textOf(content: Element['content']): string {
  return content.map((part) => (typeof part === 'string' ? part : textOf(part.content))).join('');
}

/** The words that stand directly in it. */
export function ownWordsOf(content: Element['content']): string[] {
  return content.filter((part) => typeof part === 'string').filter((part) => /[\p{L}\p{N}]/u.test(part));
}
