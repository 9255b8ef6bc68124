// How the items of a list are written, learned from those that the record has: which fields follow each other in a line
// or a cell, what stands between them, and what their words look like. It splits a new line into those fields by the
// likeliest segmentation (the Viterbi path of a hidden semi-Markov model), and says whether the line is like the others.

import type { Span } from '../../model/placement.ts';
import { hull } from '../../source/layout/lines.ts';
import { isFigure, partsOf, wrap, type Wrapped } from '../../source/layout/tables.ts';
import { groupBy } from '../../text/collections.ts';
import { isBlank } from './values.ts';

/** A stretch of the source, and where an item's values stand in it, by their keys. */
export interface Example {
  readonly text: Wrapped;
  readonly spans: ReadonlyMap<string, Span>;
}

export interface Split {
  /** By key. A field that the text lacks is absent. */
  readonly fields: ReadonlyMap<string, Wrapped>;
  /** How many of the figures and fixed words that all examples have it has too, and how many things in it are amiss. */
  readonly matches: number;
  readonly misfits: number;
  /** Per token. The lower, the more it is like the examples. */
  readonly cost: number;
}

interface Token extends Span {
  readonly text: string;
  /** Such as `9.99` for any amount with cents, or `Aa` for any name. */
  readonly shape: string;
  readonly kind: 'word' | 'figure' | 'code' | 'sign' | 'gap';
  /** Which part of a wrapped text it is in. */
  readonly part: number;
}

const MAX_TOKENS = 120;
/** What nearly all examples have, a like line must have. */
const NEARLY_ALL = 0.8;
/** The chance of a certain kind, of a certain shape of that kind, and of a certain text of that shape, if never seen. */
const UNSEEN = { kind: 0.05, shape: 0.1, text: 0.02 };
/** What a table prints in an empty cell, and its cost in any field. */
const STAND_IN = /^(?:[\p{Pd}−?]+|n\/a)$/u;
const BLANK_COST = 3;
/** What a token gains in the field whose value it is known to be. */
const KNOWN_GAIN = 12;
/** The cost of parting two words that some example has in one field, as a name may stand in several columns. */
const PARTING_COST = 4;

const TOKEN =
  /<[^<>]{1,200}>|(\n\s*|\s{2,}|\t)|(?:[$€£¥] ?)?\((?:[$€£¥] ?)?\d[\d.,]* ?%?\)%?|(?:[$€£¥] )?(?:(?!(?<=\d)x\d|(?<=\dx)\d)[^\s,;:()[\]"|@<]|(?<=\d)[,:](?=\d))+|x|\d[\d.,]*|\S/gu;

function tokensOf(text: string, wrapped: Wrapped): Token[] {
  const tokens = partsOf(wrapped).flatMap(({ start: from, end: to }, part) =>
    Array.from(text.slice(from, Math.min(to, from + 40 * MAX_TOKENS)).matchAll(TOKEN)).flatMap(
      (match): Token[] => {
        const [written, start] = [match[0], from + match.index];
        const place = { start, end: start + written.length, part };
        if (written.length > 1 && written[0] === '<') return [];
        if (match[1])
          return [{ ...place, text: ' ', shape: written.includes('\n') ? '\n' : ' ', kind: 'gap' }];
        const hasDigit = /\d/.test(written);
        const kind = hasDigit
          ? isFigure(written)
            ? 'figure'
            : 'code'
          : /\p{L}/u.test(written)
            ? 'word'
            : 'sign';
        const shape = written
          .replace(/\p{Lu}+/gu, 'A')
          .replace(/[\p{Ll}\p{Lo}\p{M}]+/gu, 'a')
          .replace(/\d+/g, (digits, at: number) =>
            written.length === 4 || /[.,]/.test(written[at - 1] ?? '') ? '9'.repeat(digits.length) : '9',
          );
        return [{ ...place, text: written.toLowerCase(), shape, kind }];
      },
    ),
  );
  return tokens.flatMap((token, at): Token[] =>
    at > 0 && token.part > tokens[at - 1]!.part
      ? [{ ...token, end: token.start, text: ' ', shape: '\n', kind: 'gap' }, token]
      : [token],
  );
}

/** A field, or what stands between two. */
class Segment {
  readonly key: string | undefined;
  /** Some example lacks it. */
  isOptional = false;
  readonly #counts = new Map<string, number>();
  readonly #runs: Token[][] = [];
  #tokenCount = 0;
  #longest = 0;

  constructor(key?: string) {
    this.key = key;
  }

  learn(run: Token[]): void {
    this.#runs.push(run);
    this.#tokenCount += run.length;
    this.#longest = Math.max(this.#longest, run.length);
    const seen = run.flatMap(({ kind, shape, text }) => [`k${kind}`, `s${shape}`, `t${text}`]);
    const figures = run.some(hasDigit) ? ['digit'] : [];
    for (const one of [`n${run.length}`, ...figures, ...seen]) this.#counts.set(one, this.#count(one) + 1);
  }

  get isWordy(): boolean {
    return this.#count('kword') > 0 && this.#count('kword') >= this.#count('kfigure') + this.#count('kcode');
  }

  /** The most tokens that it may take in a like line. */
  get room(): number {
    return this.isWordy ? 2 * this.#longest + 5 : this.#longest + 1;
  }

  get hasFigure(): boolean {
    return this.#count('digit') >= NEARLY_ALL * this.#runs.length && !this.isWordy;
  }

  /** Its figures are all written with a point or a comma, as prices are. */
  get hasSeparator(): boolean {
    return this.#runs.every((run) => run.some(hasSeparator));
  }

  /** The words and signs between fields that nearly all examples have. A single example's words may be its own. */
  fixedTokens(isProse: boolean): Token[] {
    if (this.key !== undefined) return [];
    const isFixed = ({ kind, text }: Token) =>
      (kind === 'sign' || (kind === 'word' && (isProse || this.#runs.length > 1))) &&
      this.#count(`t${text}`) >= NEARLY_ALL * this.#runs.length;
    return this.#runs[0]!.filter(isFixed);
  }

  accepts(token: Token): boolean {
    if (token.kind === 'gap' || token.kind === 'sign' || this.isWordy || isBlank(token.text)) return true;
    return this.#count(`k${token.kind}`) > 0;
  }

  tokenCost({ kind, shape, text }: Token): number {
    const total = this.#tokenCount + 1;
    const ofKind = (this.#count(`k${kind}`) + (this.isWordy && kind !== 'gap' ? 5 : 1) * UNSEEN.kind) / total;
    const ofShape = (this.#count(`s${shape}`) + total * ofKind * UNSEEN.shape) / (2 * total);
    const cost = -Math.log(
      this.#count(`t${text}`) / (2 * total) + ofShape * (kind === 'gap' ? 1 : UNSEEN.text),
    );
    return this.key !== undefined && STAND_IN.test(text) ? Math.min(cost, BLANK_COST) : cost;
  }

  lengthCost(length: number): number {
    const [weight, decay] = this.isWordy ? [3, 0.6] : [0.5, 0.15];
    const distance = length === 0 ? 3 : Math.abs(length - this.#tokenCount / this.#runs.length);
    return -Math.log(
      (this.#count(`n${length}`) + 0.4 * weight * decay ** distance) / (this.#runs.length + weight),
    );
  }

  #count(what: string): number {
    return this.#counts.get(what) ?? 0;
  }
}

const pairAt = (tokens: readonly Token[], at: number) => `${tokens[at - 1]?.text} ${tokens[at]!.text}`;
const hasDigit = ({ kind }: Token) => kind === 'figure' || kind === 'code';
const hasSeparator = ({ text }: Token) => /\d[.,]\d/.test(text);
const covers = (span: Span | undefined, token: Span) =>
  !!span && span.start < token.end && token.start < span.end;

export class Template {
  readonly #text: string;
  /** What stands before the first field, that field, what stands after it, and so on. */
  readonly #segments: Segment[];
  readonly #fixed: Token[][];
  readonly #isProse: boolean;
  readonly #pairs = new Set<string>();

  /** There must be an example. With `isProse`, the words around the values of a single one count as fixed. */
  constructor(text: string, examples: readonly Example[], isProse: boolean) {
    this.#text = text;
    this.#isProse = isProse;
    const keys = keysInOrder(examples);
    this.#segments = [new Segment(), ...keys.flatMap((key) => [new Segment(key), new Segment()])];
    const read = examples.map((example) => this.#runsOf(example));
    const sure = read.filter(({ isSure }) => isSure);
    for (const { runs } of sure.length > 0 ? sure : read)
      runs.forEach((run, at) => this.#segments[at]!.learn(run));
    for (const run of sure.flatMap(({ runs }) => runs))
      run.forEach((token, at) => token.kind === 'word' && this.#pairs.add(pairAt(run, at)));
    for (const segment of this.#segments)
      if (segment.key !== undefined && examples.some(({ spans }) => !spans.has(segment.key!)))
        segment.isOptional = true;
    this.#fixed = this.#segments.map((segment) => segment.fixedTokens(isProse));
  }

  /** How many figures and fixed words a like line has. Without any, only its place can say that it is an item. */
  get marks(): number {
    return this.#segments.filter(({ hasFigure }) => hasFigure).length + this.#fixed.flat().length;
  }

  get fixedWords(): number {
    return this.#fixed.flat().filter(({ kind }) => kind === 'word').length;
  }

  /** `known` says whether a token is part of the value that an item already has for a key. */
  split(wrapped: Wrapped, known?: (key: string, token: Span) => boolean): Split | undefined {
    const tokens = tokensOf(this.#text, wrapped);
    if (tokens.length === 0 || tokens.length > MAX_TOKENS) return undefined;
    const { runs, cost } = this.#likeliest(tokens, known);
    const fields = new Map<string, Wrapped>();
    // A line's one price tells it from "Table 12". Among several, a small one may lack its comma.
    const hasOnePrice = this.#segments.filter((one) => one.hasFigure && one.hasSeparator).length === 1;
    let [matches, misfits] = [0, 0];
    this.#segments.forEach((segment, at) => {
      const run = runs[at]!.filter(({ kind }) => kind !== 'gap');
      if (segment.key !== undefined && run.length > 0) fields.set(segment.key, wrapTokens(run));
      const found = this.#fixed[at]!.filter(({ text }) => run.some((token) => token.text === text)).length;
      matches += found;
      // In a row, words that the examples share may be a column's that happened to be the same.
      misfits +=
        (this.#isProse ? 1 : 0.25) * (this.#fixed[at]!.length - found) +
        run.filter((token) => !segment.accepts(token)).length;
      if (run.length > segment.room) misfits += run.length - segment.room;
      if (segment.hasFigure) {
        const isLike = hasOnePrice && segment.hasSeparator ? hasSeparator : hasDigit;
        if (run.some(isLike) || run.some(({ text }) => text === '0')) matches++;
        else if (!run.some(({ text }) => isBlank(text))) misfits++;
      } else if (segment.key !== undefined && segment.isWordy && !segment.isOptional)
        misfits += 2 * Number(!run.some(({ text }) => /\p{L}/u.test(text) || isBlank(text)));
    });
    return { fields, matches, misfits, cost: cost / tokens.length };
  }

  /** An example's tokens, by segment. It is not sure where a field is missing and other words stand in its place. */
  #runsOf({ text, spans }: Example): { runs: Token[][]; isSure: boolean } {
    const runs = this.#segments.map((): Token[] => []);
    let [at, isSure] = [0, true];
    for (const token of tokensOf(this.#text, text).slice(0, MAX_TOKENS)) {
      const own = this.#segments.findIndex(({ key }) => key !== undefined && covers(spans.get(key), token));
      if (own >= 0) [isSure, at] = [isSure && own >= at, own];
      else {
        at += at % 2;
        const isMissing = (key: string | undefined) => key !== undefined && !spans.has(key);
        if (isMissing(this.#segments[at + 1]?.key) && STAND_IN.test(token.text)) at++;
        else if (
          token.kind !== 'gap' &&
          [at - 1, at + 1].some((beside) => isMissing(this.#segments[beside]?.key))
        )
          isSure = false;
      }
      runs[at]!.push(token);
    }
    return { runs, isSure };
  }

  #likeliest(tokens: readonly Token[], known?: (key: string, token: Span) => boolean) {
    const size = tokens.length + 1;
    let costs = new Float64Array(size).fill(Infinity, 1);
    const partings = tokens.map((_, at) =>
      at > 0 && this.#pairs.has(pairAt(tokens, at)) ? PARTING_COST : 0,
    );
    const starts = this.#segments.map((segment) => {
      const { key } = segment;
      const sums = [0];
      for (const token of tokens)
        sums.push(
          sums.at(-1)! +
            segment.tokenCost(token) -
            (key !== undefined && known?.(key, token) ? KNOWN_GAIN : 0),
        );
      const lengthCosts = sums.map((_, length) => segment.lengthCost(length));
      const [next, from] = [new Float64Array(size).fill(Infinity), new Uint8Array(size)];
      for (let end = 0; end < size; end++) {
        for (let start = 0; start <= end; start++) {
          const cost =
            costs[start]! +
            sums[end]! -
            sums[start]! +
            lengthCosts[end - start]! +
            (end > start ? partings[start]! : 0);
          if (cost < next[end]!) [next[end], from[end]] = [cost, start];
        }
      }
      costs = next;
      return from;
    });
    let end = tokens.length;
    const runs = starts.reverse().map((from) => {
      const run = tokens.slice(from[end], end);
      end = from[end]!;
      return run;
    });
    return { runs: runs.reverse(), cost: costs[tokens.length]! };
  }
}

/** A key comes after those that stand before it in most examples. */
function keysInOrder(examples: readonly Example[]): string[] {
  const keys = [...new Set(examples.flatMap(({ spans }) => [...spans.keys()]))];
  const lead = (a: string, b: string) =>
    examples.reduce(
      (sum, { spans }) =>
        sum + (spans.has(a) && spans.has(b) ? Math.sign(spans.get(a)!.start - spans.get(b)!.start) : 0),
      0,
    );
  return keys.sort(lead);
}

function wrapTokens(tokens: readonly Token[]): Wrapped {
  return wrap(Array.from(groupBy(tokens, ({ part }) => part).values(), hull));
}
