// HTML and XML in which users' text stays text.

import { escapeUTF8 } from 'entities/escape';

/** Users' text, made safe as the content of an element or a quoted attribute, in HTML and XML. */
export function escaped(text: string): string {
  // Neither language can hold these controls, even as references.
  return escapeUTF8(text).replace(/[^\P{Cc}\t\n\r\f]/gu, '\uFFFD');
}

/** HTML that we wrote. Any other string is users' text. */
export interface Markup {
  readonly html: string;
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** A template in which every string that is put in is escaped, so forgetting to is not possible. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return { html: parts.reduce((html, part, at) => html + htmlOf(contents[at - 1]) + part) };
}

function htmlOf(content: Content): string {
  if (content === false || content === null || content === undefined) return '';
  if (typeof content !== 'object') return escaped(String(content));
  return 'html' in content ? content.html : content.map(htmlOf).join('');
}
