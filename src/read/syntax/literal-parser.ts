import { isListName } from '../../model/field-names.ts';
import type { Json } from '../../model/json.ts';
import { excerpt, type Findings } from '../findings.ts';
import { checkDepth, checkListLength } from '../limits.ts';
import { Malformed, Scanner } from './scanner.ts';
import {
  isList,
  isObject,
  put,
  rememberLines,
  rememberOrder,
  rememberSpelling,
  spellingAt,
} from './values.ts';

// What Python prints for values that are no literals.

/** Types that only wrap the value in their brackets: `np.float32(0.9)`, `tensor([1, 2], device='cpu')`. */
const WRAPPER =
  /^(?:(?:np|numpy|torch)\.\w+|array|tensor|Decimal|UUID|Timestamp|\w*Path|\w*Url|set|frozenset|list|tuple)$/;
const DATE = /^(?:datetime\.)?(?:datetime|date)$/;

/** `<FinishReason.STOP: 'STOP'>`, up to its value. */
const ENUM_MEMBER = /<\w+(?:\.\w+)+: (?=['"\d-])/y;
/** An object that prints none of its content. */
const OPAQUE = /<(?:dict len=\d+|class '[\w.]+'|[\w.]+ object at 0x[\da-fA-F]+)>/y;
/** Google's SDK prints only the beginning of long and deep data. */
const ELISION = /<\.\.\. [^<>\n]{1,60} \.\.\.>/y;
/** What follows a wrapper's value and says how it is stored, up to the closing bracket. */
const STORAGE =
  /(?:,\s*(?:dtype|device|grad_fn|requires_grad|shape|tz|tzinfo|fold)=(?:[^()]|\([^()]{0,200}\)){1,300})(?=\))/y;

/** Whether `name(…)` stands for a plain value, whose arguments have no names. */
function isPlainValue(name: string): boolean {
  return WRAPPER.test(name) || DATE.test(name);
}

/** The value of a call whose arguments have no names. Any other than a wrapper or a date is a named tuple. */
function valueOfCall(name: string, values: Json[]): Json {
  if (!DATE.test(name)) return isPlainValue(name) ? (values[0] ?? []) : values;
  const [year, month, day, ...time] = values.map((part) => String(part).padStart(2, '0'));
  const isMidnight = time.every((part) => part === '00');
  return `${year}-${month}-${day}${isMidnight ? '' : `T${time.slice(0, 3).join(':')}`}`;
}

const CLOSERS: Record<string, string> = { '[': ']', '(': ')', '{': '}' };
const CONSTANTS = new Map<string, Json>([
  ...['null', 'None', 'undefined', 'NaN', 'nan', 'Infinity', 'inf', 'np.nan', 'NaT'].map(
    (word) => [word, null] as const,
  ),
  ...['true', 'True', 'np.True_'].map((word) => [word, true] as const),
  ...['false', 'False', 'np.False_'].map((word) => [word, false] as const),
]);
const NUMBER =
  /[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?(?=\s*(?:[,\]})#]|\/\/|$)|[ \t]*[\r\n]|>| \w+=)/y;
const NAME = /[\p{L}\p{N}_$][\p{L}\p{N}_$.-]*/uy;
const STRING_PREFIX = /[ub](?=["'])/y;
/** A call's bracket, when a named argument or nothing follows it. */
const NAMED_ARGUMENTS = /\(\s*(?:[\p{L}\p{N}_]+\s*[=:]|\)|$)/uy;
const PYTHON_SET = /\{\s*(?:"[^"\n]*"|'[^'\n]*')\s*[,}]/y;
/** When skipping a bad item: a string on one line, a line's end with the next one's indent, or one character. */
const SKIPPED = /"[^"\n]*"(?=\s*[,:\]})])|'[^'\n]*'(?=\s*[,:\]})])|\n[ \t]*|[^]/y;
const MAX_INDENT = 100;

/** Where a list or an object stands in the text, and each of its members, with and without its name. */
export interface Layout {
  readonly start: number;
  end: number;
  readonly members: { readonly start: number; readonly valueStart: number; readonly end: number }[];
}

/**
 * Parses JSON as models write it, and Python literals.
 *
 * A repair library would complete a string that was cut off, and respell numbers, both without a word. This
 * parser keeps only whole items, skips a bad one, reports each with its line, and remembers how numbers were spelled.
 */
export class LiteralParser extends Scanner {
  /** The text ended inside a value. */
  isCut = false;
  /** Filled if it is set, for a caller that will edit the text. */
  layouts: Map<Json, Layout> | undefined;
  #spelling: string | undefined;
  readonly #afterWord = { end: -1, next: -1 };
  readonly #findings: Findings;

  constructor(text: string, firstLine: number, findings: Findings) {
    super(text, firstLine);
    this.#findings = findings;
  }

  /**
   * The list or object that opens at `start`. Throws `InputError` when it is nested too deep, and `Malformed` when it
   * `isRecord` and has a bad member.
   */
  parseAt(start: number, isRecord = false): Json | undefined {
    this.position = start;
    const value = this.#value(1, isRecord);
    for (const position of this.mended.splice(0, 1)) {
      this.#findings.note(
        `Quotation marks that were not escaped were read as part of their string, first on line ${this.lineAt(position)}.`,
      );
    }
    if (this.isCut) {
      this.#findings.problem(
        this.lineAt(this.text.trimEnd().length),
        'The data is cut off here. The whole items before the cut were kept.',
      );
    }
    return value;
  }

  /** Undefined when it was cut off and nothing whole is left of it. */
  #value(depth: number, inList: boolean): Json | undefined {
    const first = this.peek();
    this.#spelling = undefined;
    PYTHON_SET.lastIndex = this.position;
    if (first === '{' && !PYTHON_SET.test(this.text)) return this.#object(depth, inList);
    if (first === '[' || first === '(' || first === '{') return this.#list(depth);
    if (first === '<') return this.#printed(depth);
    this.take(STRING_PREFIX);
    if (this.atString()) return this.string() ?? this.#cut();
    const number = this.take(NUMBER);
    const word = number ?? this.take(NAME) ?? '';
    this.#afterWord.end = this.position;
    if (this.peek() === '') return this.#cut();
    this.#afterWord.next = this.position;
    if (number !== null) {
      if (String(Number(number)) !== number) this.#spelling = number;
      return Number.isFinite(Number(number)) ? Number(number) : number;
    }
    if (CONSTANTS.has(word)) return CONSTANTS.get(word);
    if (word !== '' && this.peek() === '(') return this.#call(word, depth, inList);
    throw new Malformed(word === '' ? 'a value is missing' : 'text stands outside quotation marks');
  }

  /** A printed Python object: `Document(page_content='…')`, `np.float32(0.9)`. */
  #call(name: string, depth: number, inList: boolean): Json | undefined {
    NAMED_ARGUMENTS.lastIndex = this.position;
    if (!isPlainValue(name) && NAMED_ARGUMENTS.test(this.text)) return this.#object(depth, inList);
    const values: Json[] = [];
    this.#members(depth, false, () => {
      values.push(this.#value(depth + 1, true) ?? null);
      this.take(STORAGE);
    });
    return this.isCut ? undefined : valueOfCall(name, values);
  }

  /** What Python prints in angle brackets. */
  #printed(depth: number): Json | undefined {
    if (this.take(OPAQUE)) return null;
    if (this.take(ELISION)) throw new Malformed('Python printed only a part of the data. Save it as JSON');
    if (!this.take(ENUM_MEMBER)) throw new Malformed('a value is missing');
    const value = this.#value(depth + 1, true);
    if (this.peek() === '>') this.position++;
    return value;
  }

  #list(depth: number): Json[] {
    const list: Json[] = [];
    const lines: number[] = [];
    const layout = this.#layoutOf(list);
    this.#members(depth, true, () => {
      const start = this.position;
      const line = this.lineAt(start);
      const item = this.#value(depth + 1, true);
      if (item === undefined || (this.isCut && !holdsWholeItems(item))) return;
      const end = this.#valueEnd;
      if (this.peek() === ':') throw new Malformed('a name stands outside its braces');
      layout?.members.push({ start, valueStart: start, end });
      if (typeof item === 'number' && this.#spelling) rememberSpelling(list, list.length, this.#spelling);
      checkListLength(list.push(item), item);
      lines.push(line);
    });
    if (layout) layout.end = this.position;
    rememberLines(list, lines);
    return list;
  }

  /** Inside a list a bad member spoils its object, for half a record would mislead. */
  #object(depth: number, inList: boolean): Json {
    const object: Record<string, Json> = {};
    const keys: string[] = [];
    const layout = this.#layoutOf(object);
    this.#members(depth, !inList, () => {
      const start = this.position;
      this.take(STRING_PREFIX);
      const key = this.atString() ? this.string() : this.take(NAME);
      if (this.peek() === '' || key === undefined) return this.#cut();
      if (key === null || !':='.includes(this.peek())) throw new Malformed('a name or its colon is missing');
      this.position++;
      this.peek();
      const valueStart = this.position;
      const value = this.#value(depth + 1, inList);
      if (value === undefined) return;
      layout?.members.push({ start, valueStart, end: this.#valueEnd });
      if (Object.hasOwn(object, key)) return this.#repeat(object, key, value);
      if (typeof value === 'number' && this.#spelling) rememberSpelling(object, key, this.#spelling);
      put(object, key, value);
      keys.push(key);
    });
    if (layout) layout.end = this.position;
    rememberOrder(object, keys);
    return object;
  }

  #layoutOf(container: Json): Layout | undefined {
    return this.layouts?.set(container, { start: this.position, end: 0, members: [] }).get(container);
  }

  /** Where the value that was just read ends. Reading a word looks past the space after it. */
  get #valueEnd(): number {
    return this.position === this.#afterWord.next ? this.#afterWord.end : this.position;
  }

  /** Models repeat a key for each mention of a class, where `JSON.parse` would keep only the last. */
  #repeat(object: Record<string, Json>, key: string, value: Json): void {
    const earlier = object[key]!;
    const values = isList(earlier) ? (earlier as Json[]) : [earlier];
    const keep = (index: number, spelling?: string) => spelling && rememberSpelling(values, index, spelling);
    if (!isList(earlier)) keep(0, spellingAt(object, key));
    (isList(value) ? value : [value]).forEach((item, index) => {
      keep(values.length, isList(value) ? spellingAt(value, index) : this.#spelling);
      values.push(item);
    });
    put(object, key, values);
    this.#findings.note(
      `The name ${excerpt(key)} stands more than once in one object. All its values were kept.`,
    );
  }

  #members(depth: number, skipsBad: boolean, readMember: () => void): void {
    checkDepth(depth);
    const closer = CLOSERS[this.text[this.position++]!];
    for (let next = this.peek(); !this.isCut; next = this.peek()) {
      if (next === '') return this.#cut();
      if (next === closer) return void this.position++;
      if (next === ',') this.position++;
      else if (skipsBad) this.#attempt(readMember);
      else readMember();
    }
  }

  #attempt(readMember: () => void): void {
    const start = this.position;
    try {
      readMember();
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.#skipItem(start);
      const item = excerpt(this.text.slice(start, this.position));
      this.#findings.problem(this.lineAt(start), `${item} was skipped: ${error.cause}.`);
    }
  }

  /** Moves to the item's comma or its container's end, or to the next line that begins as the item's did. */
  #skipItem(start: number): void {
    const lineStart = /\n[ \t]*$/.exec(this.text.slice(Math.max(0, start - MAX_INDENT), start))?.[0];
    let open = 0;
    this.position = start;
    for (let piece = this.take(SKIPPED); piece !== null; piece = this.take(SKIPPED)) {
      if (piece === lineStart && this.text[this.position] === this.text[start]) return;
      if ('[({'.includes(piece)) open++;
      else if (open > 0 && '])}'.includes(piece)) open--;
      else if (open === 0 && ',])}'.includes(piece)) {
        this.position = Math.max(start + 1, this.position - 1);
        return;
      }
    }
  }

  #cut(): undefined {
    this.isCut = true;
  }
}

/** Whether what is left of an item that was cut off is itself a list of items, and so worth keeping. */
export function holdsWholeItems(partial: Json): boolean {
  if (!isObject(partial)) return false;
  const [key = '', last] = Object.entries(partial).at(-1) ?? [];
  return isListName(key) && isList(last) && last.length > 0;
}
