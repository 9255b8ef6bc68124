import { escapeUTF8 } from 'entities/escape';

/** Users' text, made safe as the content of an element or a quoted attribute, in HTML and XML. */
export function escaped(text: string): string {
  // Neither language can hold these controls, even as references.
  return escapeUTF8(text).replace(/[^\P{Cc}\t\n\r\f]/gu, '\uFFFD');
}
