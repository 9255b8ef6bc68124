import { BiStringBuilder, type BiString } from '../../text/bistring.ts';
import { isPreformatted, isVoid, layoutOf } from './elements.ts';
import { Entities, ENTITY } from './entities.ts';
import { raised } from './superscript.ts';
import { scanMarkup, type MarkupToken, type Tag } from './tokens.ts';

/** What may stand between two words, weakest first. Of all that the markup there asks for, the strongest wins. */
const SEPARATORS = ['', ' ', '\t', '\n'] as const;
type Separator = (typeof SEPARATORS)[number];

/** An entity, or white space other than one space between two words. */
const NOT_PLAIN = new RegExp(`${ENTITY.source}|[ \\t\\r\\n]{2,}|[\\t\\r\\n]|^ | $`, 'g');

/** A power, or the numbers of notes. */
const RAISABLE = /^[-−+]?\d[\d,–-]*$/;

/** HTML or XML as a reader sees it: a block a line, cells separated by tabs, entities resolved. */
export function withoutTags(text: string): BiString {
  const writer = new ReadingWriter(text);
  for (const token of scanMarkup(text)) writer.take(token);
  return writer.finish();
}

class ReadingWriter {
  readonly #text: string;
  readonly #builder: BiStringBuilder;
  readonly #entities = new Entities();
  /** Open blocks. Outside all of them the text is prose or Markdown with a few tags, and its lines count. */
  #blocks = 0;
  #preformatted = 0;
  /** What the markup since the last word asks for. */
  #separator: Separator = '';
  #cells = 0;
  #inSuperscript = false;
  #unknownClosed = 0;
  #atLineStart = true;

  constructor(text: string) {
    this.#text = text;
    this.#builder = new BiStringBuilder(text);
  }

  take(token: MarkupToken): void {
    const { start, end } = token;
    if ('name' in token) this.#takeTag(token);
    else if (token.kind === 'text') this.#takeText(start, end);
    else if (token.kind === 'verbatim') this.#write(start, end);
    else if (token.kind === 'doctype') this.#entities.declare(this.#text.slice(start, end));
  }

  finish(): BiString {
    this.#builder.replace(this.#text.length - this.#builder.position, '');
    return this.#builder.build();
  }

  #takeTag({ kind, name }: Tag): void {
    const layout = layoutOf(name);
    const step = kind === 'open' ? 1 : kind === 'close' ? -1 : 0;
    if (name === 'sup' || layout !== 'inline') this.#inSuperscript = name === 'sup' && kind === 'open';
    if (layout === 'block') {
      // A paragraph in a cell does not end the row.
      this.#ask(this.#cells > 0 && name !== 'tr' && name !== 'row' ? ' ' : '\n');
      if (!isVoid(name)) this.#blocks = Math.max(0, this.#blocks + step);
      if (isPreformatted(name)) this.#preformatted = Math.max(0, this.#preformatted + step);
      if (name === 'tr' || name === 'table') this.#cells = 0;
    } else if (layout === 'cell') {
      this.#ask('\t');
      this.#cells = Math.max(0, this.#cells + step);
    } else if (layout === 'unknown') {
      // One that follows another with no text between is a field of a record. One amid text is inline.
      if (kind !== 'close' && this.#unknownClosed > 0) this.#ask(this.#unknownClosed > 1 ? '\n' : ' ');
      if (kind !== 'open') this.#unknownClosed++;
    }
  }

  #takeText(start: number, end: number): void {
    const words = this.#text.slice(start, end);
    if (this.#inSuperscript && RAISABLE.test(words)) return this.#write(start, end, raised(words));
    let done = start;
    for (const { 0: found, index } of words.matchAll(NOT_PLAIN)) {
      this.#write(done, start + index);
      done = start + index + found.length;
      if (found[0] === '&') this.#write(start + index, done, this.#entities.resolve(found));
      else if (this.#preformatted > 0) this.#write(start + index, done);
      else this.#ask(this.#blocks === 0 && /[\r\n]/.test(found) ? '\n' : ' ');
    }
    this.#write(done, end);
  }

  #ask(separator: Separator): void {
    if (SEPARATORS.indexOf(separator) > SEPARATORS.indexOf(this.#separator)) this.#separator = separator;
  }

  /** Writes a stretch that is seen, after the separator that stands for all since the last. */
  #write(start: number, end: number, replacement?: string): void {
    if (start === end) return;
    const skipped = start - this.#builder.position;
    if (skipped > 0) this.#builder.replace(skipped, this.#atLineStart ? '' : this.#separator);
    if (replacement === undefined) this.#builder.keep(end - start);
    else this.#builder.replace(end - start, replacement);
    this.#separator = '';
    this.#unknownClosed = 0;
    this.#atLineStart = this.#text[end - 1] === '\n';
  }
}

const WORDS = String.raw`[^[\]]{0,500}`;
/** It has a slash, a dot or the like, which `handlers[kind](event)` has not, and may have one pair of brackets. */
const ADDRESS = String.raw`\]\((?=[^\s()]{0,200}[/.#:])(?:[^\s()]|\([^\s()]{0,200}\)){1,2000}(?: "[^"\n]{0,200}")?\)`;
const SYNTAX = new RegExp(String.raw`!?\[(?=${WORDS}${ADDRESS})|${ADDRESS}`, 'g');

export function hasLinks(text: string): boolean {
  return text.includes('](') && text.search(SYNTAX) >= 0;
}

/** Markdown's links and pictures as their words alone. */
export function withoutLinks(text: BiString): BiString {
  return text.replace(SYNTAX, '');
}
