import { decodeHTML } from 'entities/decode';
import { readingOf } from './reading.ts';
import { BiString } from '../text/bistring.ts';

/** A comment, the marks around CDATA, a tag, an entity, or a line end that a parser turns into LF. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[|\]\]>|<[/!?]?[\p{L}_](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>|&#?\w+;|\r\n?/gu;

/** What W3C selectors count and quote: of HTML and XML, the text without its tags and with its entities decoded. */
export function textContentOf(source: string): BiString {
  const whole = new BiString(source);
  if (!/^\s*</.test(source) || readingOf(source)?.kind !== 'markup') return whole;
  return whole.replace(MARKUP, (found) =>
    found[0] === '&' ? decodeHTML(found) : found[0] === '\r' ? '\n' : '',
  );
}
