/** The text is not what the syntax allows here. Not an `Error`: one is thrown per bad item, and needs no stack. */
export class Malformed {
  constructor(readonly cause: string) {}
}

const CLOSING_QUOTES = new Map(Object.entries({ '"': '"', "'": "'", '“': '”', '‘': '’' }));
const ESCAPES = new Map(Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\n': '' }));
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{2})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([^]))/g;
const SPACE = /\s*/y;
const COMMENT = /(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$)/y;
/** What may follow a string. A quotation mark before anything else is one that its writer failed to escape. */
const AFTER_STRING =
  /[ \t]*(?:[,:\]})\r\n]|$)|[ \t]+(?:["']\S|\/[/*]|#\s)|(?<=')(?:(?<=\.\w{1,60}: '[^']{0,99}')>| [a-z_]+=)|(?<=\w="[^"]*") [a-z_]+=/y;

/** With more than these, a string has lost its end. */
const MAX_INNER_QUOTES = 60;

/** A position in text that is written as JSON or as a Python or JavaScript literal. */
export class Scanner {
  /** Where strings begin whose inner quotation marks were not escaped. */
  readonly mended: number[] = [];
  position = 0;
  #counted = 0;
  #line: number;

  constructor(
    readonly text: string,
    firstLine: number,
  ) {
    this.#line = firstLine;
  }

  /** Costs the distance from the position last asked for. */
  lineAt(position: number): number {
    for (; this.#counted < position; this.#counted++) if (this.#endsLine(this.#counted)) this.#line++;
    for (; this.#counted > position; this.#counted--) if (this.#endsLine(this.#counted - 1)) this.#line--;
    return this.#line;
  }

  /** The next character that is neither white space nor comment; empty at the end. */
  peek(): string {
    for (;;) {
      const character = this.text[this.position] ?? '';
      if (character > '/' && character <= '~') return character;
      this.take(SPACE);
      if (this.take(COMMENT) === null) return this.text[this.position] ?? '';
    }
  }

  /** Moves past what a sticky pattern matches here. */
  take(pattern: RegExp): string | null {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return null;
    return this.text.slice(this.position, (this.position = pattern.lastIndex));
  }

  atString(): boolean {
    return CLOSING_QUOTES.has(this.text[this.position] ?? '');
  }

  /** The string that opens here, or undefined when the text ends inside it. */
  string(): string | undefined {
    const opening = this.text[this.position]!;
    const triple = opening.repeat(3);
    const quote = this.text.startsWith(triple, this.position) ? triple : CLOSING_QUOTES.get(opening)!;
    const start = this.position + quote.length;
    let inner = 0;
    for (
      let end = this.#find(quote, start);
      end >= 0 && inner <= MAX_INNER_QUOTES;
      end = this.#find(quote, end + 1), inner++
    ) {
      AFTER_STRING.lastIndex = this.position = end + quote.length;
      if (!AFTER_STRING.test(this.text)) continue;
      const body = this.text.slice(start, end);
      if (inner > 0) this.#mend(body, start, inner);
      return body.includes('\\') ? body.replace(ESCAPE, unescape) : body;
    }
    if (inner > 0) throw new Malformed('a quotation mark is out of place');
    this.position = this.text.length;
    return undefined;
  }

  /** An unclosed string runs into the next one, and that must not pass for a quotation inside it. */
  #mend(body: string, start: number, inner: number): void {
    const ranOn = inner % 2 === 1 && /[,:\n]\s*["'“‘]/.test(body);
    if (ranOn || this.text[this.position] === ':') throw new Malformed('a quotation mark is missing');
    this.mended.push(start);
  }

  #find(quote: string, from: number): number {
    for (let at = this.text.indexOf(quote, from); at >= 0; at = this.text.indexOf(quote, at + 1)) {
      let backslashes = 0;
      while (this.text[at - 1 - backslashes] === '\\') backslashes++;
      if (backslashes % 2 === 0) return at;
    }
    return -1;
  }

  #endsLine(position: number): boolean {
    const code = this.text.charCodeAt(position);
    return code === 10 || (code === 13 && this.text.charCodeAt(position + 1) !== 10);
  }
}

/** An unknown escape keeps its backslash, as in Python: it is LaTeX or a path. */
function unescape(whole: string, unit?: string, byte?: string, point?: string, other = ''): string {
  const digits = unit ?? byte ?? point;
  if (digits) return String.fromCodePoint(parseInt(digits, 16));
  return ESCAPES.get(other) ?? ('"\'\\/'.includes(other) ? other : whole);
}
