export interface Tag {
  readonly kind: 'open' | 'close' | 'empty';
  /** In lower case. */
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** `text` may hold entities and `verbatim` does not. No reader sees what is `hidden`, or a `doctype`. */
interface Stretch {
  readonly kind: 'text' | 'verbatim' | 'hidden' | 'doctype';
  readonly start: number;
  readonly end: number;
}

export type MarkupToken = Tag | Stretch;

/** The bounds on repeats keep a failed match short, and so the whole scan linear. */
const TAG =
  /<(\/?)([A-Za-z_\u00c0-\ud7ff][\w.:\u00b7-\ud7ff-]*)((?:(?:\s+|(?<=["']))[^\s"'<>/=]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?){0,200})\s*(\/?)>/y;
const DOCTYPE = /<!DOCTYPE(?:"[^"<]*"|'[^'<]*'|[^"'<>[]){0,999}(?:>|(\[))/iy;
const DECLARATION = /\s*(?:<!--[^]*?-->|<[!?](?!--)(?:"[^"]*"|'[^']*'|[^"'<>]){0,9999}>|%[^\s;]+;)/y;
const DECLARATIONS_END = /\s*\]\s*>/y;
const CDATA = { opener: '<![CDATA[', closer: ']]>' };
/** The last is for the conditions of Word's HTML, such as `<![endif]>`. */
const UNSEEN = [
  { opener: '<!--', closer: '-->' },
  { opener: '<?', closer: '>' },
  { opener: '<![', closer: ']>' },
];
/** The attribute `hidden`, outside any quotation marks, or a style to that effect. */
const HIDING =
  /^(?:[^"']|"[^"]*"|'[^']*')*?\s(?:hidden[\s=>]|style\s*=\s*["'][^"']*(?:display\s*:\s*none|visibility\s*:\s*hidden))/i;
const EMPTY_ELEMENT = /^(?:input|img|br|hr|meta|link)$/;
/** JATS gives each formula twice, once as a whole LaTeX document. */
const LATEX_DOCUMENT = /\s*(?:<\?[^>]*>\s*)?(?:<!\[CDATA\[\s*)?\\documentclass/y;

/**
 * Cuts HTML or XML, whole or a fragment, well-formed or not, into gapless tokens. A `<` that begins nothing is
 * text. An HTML parser would not do: it knows neither CDATA nor declarations, and moves what it finds in tables.
 */
export function scanMarkup(text: string): MarkupToken[] {
  const scanner = new Scanner(text);
  const tokens: MarkupToken[] = [];
  let done = 0;
  for (let at = text.indexOf('<'); at !== -1; at = text.indexOf('<', Math.max(done, at + 1))) {
    const found = scanner.tokensAt(at);
    if (found.length === 0) continue;
    if (at > done) tokens.push({ kind: 'text', start: done, end: at });
    tokens.push(...found);
    done = found.at(-1)!.end;
  }
  if (done < text.length) tokens.push({ kind: 'text', start: done, end: text.length });
  return tokens;
}

class Scanner {
  readonly #text: string;
  /** Outside a web page, `script` and `style` are elements like any other. */
  readonly #isWeb: boolean;
  readonly #closed = new Set<string>();
  /** What is known not to stand in the rest of the text, so that nothing is searched for twice in vain. */
  readonly #missing = new Set<string>();
  #hasDoctype = false;

  constructor(text: string) {
    this.#text = text;
    this.#isWeb = !/^\s*<\?xml/.test(text) || /<(?:html|svg)\b/i.test(text);
    for (const [, name] of text.matchAll(/<\/([^\s<>]+)/g)) this.#closed.add(name!.toLowerCase());
  }

  tokensAt(start: number): MarkupToken[] {
    const second = this.#text[start + 1];
    if (second === '!' || second === '?') return this.#specialAt(start);
    const tag = this.#tagAt(start);
    if (!tag) return [];
    const end = this.#hidesContent(tag) ? this.#endOfContent(tag) : -1;
    return end === -1 ? [tag] : [tag, { kind: 'hidden', start: tag.end, end }];
  }

  #tagAt(start: number): Tag | null {
    const match = matchAt(TAG, this.#text, start);
    if (!match) return null;
    const [whole, closing, written = '', attributes = '', empty] = match;
    const name = written.toLowerCase();
    const kind = closing ? 'close' : empty ? 'empty' : 'open';
    // As in "if a <b and c> d".
    const isProse = kind === 'open' && attributes !== '' && !attributes.includes('=');
    return isProse && !this.#closed.has(name) ? null : { kind, name, start, end: start + whole.length };
  }

  #hidesContent({ kind, name, start, end }: Tag): boolean {
    if (kind !== 'open') return false;
    if (this.#isWeb && !EMPTY_ELEMENT.test(name) && HIDING.test(this.#text.slice(start, end))) return true;
    if (name === 'script' || name === 'style') return this.#isWeb;
    if (name === 'tex-math') return matchAt(LATEX_DOCUMENT, this.#text, end) !== null;
    return name === 'template' ? this.#isWeb && this.#hasDoctype : name === 'mml:annotation';
  }

  #endOfContent({ name, end }: Tag): number {
    if (this.#missing.has(name)) return -1;
    // A script's text may spell its own start tag. Other elements nest.
    const tags = new RegExp(
      `</${name}\\s*>${name === 'script' || name === 'style' ? '' : `|<${name}[\\s>]`}`,
      'gi',
    );
    tags.lastIndex = end;
    for (let depth = 1, match; (match = tags.exec(this.#text));) {
      depth += match[0][1] === '/' ? -1 : 1;
      if (depth === 0) return match.index;
    }
    this.#missing.add(name);
    return -1;
  }

  #specialAt(start: number): Stretch[] {
    const text = this.#text;
    if (text.startsWith(CDATA.opener, start)) {
      const from = start + CDATA.opener.length;
      const to = this.#find(CDATA.closer, from);
      if (to === -1) return [];
      return [
        { kind: 'hidden', start, end: from },
        { kind: 'verbatim', start: from, end: to },
        { kind: 'hidden', start: to, end: to + CDATA.closer.length },
      ];
    }
    const unseen = UNSEEN.find(({ opener }) => text.startsWith(opener, start));
    if (!unseen) return this.#doctypeAt(start);
    const to = this.#find(unseen.closer, start + 2);
    return to === -1 ? [] : [{ kind: 'hidden', start, end: to + unseen.closer.length }];
  }

  #doctypeAt(start: number): Stretch[] {
    const head = matchAt(DOCTYPE, this.#text, start);
    if (!head) return [];
    let end = start + head[0].length;
    // Only the first may declare anything, which bounds the cost of a declaration that never ends.
    if (head[1] && !this.#hasDoctype) {
      for (let match; (match = matchAt(DECLARATION, this.#text, end));) end += match[0].length;
      end += matchAt(DECLARATIONS_END, this.#text, end)?.[0].length ?? 0;
    }
    this.#hasDoctype = true;
    return [{ kind: 'doctype', start, end }];
  }

  #find(closer: string, from: number): number {
    const at = this.#missing.has(closer) ? -1 : this.#text.indexOf(closer, from);
    if (at === -1) this.#missing.add(closer);
    return at;
  }
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
