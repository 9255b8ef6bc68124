import { Alignment, AlignmentBuilder, checkAlignment } from './alignment.ts';
import { checkString, clampIndex, unpackBounds, type Bounds, type BoundsArguments } from './bounds.ts';
import { changeCase, normalize, type NormalizationForm } from './normalize.ts';
import { inferGraphemes } from './infer-graphemes.ts';
import { expandTemplate, replaceMatches, type Match } from './replace.ts';
import { Rewriter, type Rewrite } from './rewriter.ts';
import { splitBounds } from './split.ts';

/** Gets what a replacer of `String` gets. A `BiString` whose original is the match brings its own alignment. */
type Replacer = (...args: Parameters<Parameters<string['replace']>[1]>) => string | BiString;

/**
 * A string that remembers where it came from. Each method acts on `modified` as the `String` method of that name
 * does, and carries the alignment to `original` along.
 */
export class BiString {
  readonly original: string;
  readonly modified: string;
  readonly alignment: Alignment;

  /** One string is aligned with itself. Of two strings with no alignment, only the ends are aligned. */
  constructor(original: string, modified?: string, alignment?: Alignment) {
    checkString('The original', original);
    if (modified !== undefined) checkString('The modified', modified);
    this.original = original;
    this.modified = modified ?? original;
    this.alignment = alignment === undefined ? defaultAlignment(original, modified) : alignment;
    checkAlignment(this.alignment);
    checkSpan('original', this.alignment.originalBounds(), this.original);
    checkSpan('modified', this.alignment.modifiedBounds(), this.modified);
    Object.freeze(this);
  }

  static from(text: string | BiString): BiString {
    return text instanceof BiString ? text : new BiString(text);
  }

  /** Aligns two strings as cheaply as it can. Graphemes that differ only in case, accents or form are near. */
  static infer(original: string, modified: string): BiString {
    checkString('The original', original);
    checkString('The modified', modified);
    return new BiString(original, modified, inferGraphemes(original, modified));
  }

  get length(): number {
    return this.modified.length;
  }

  [Symbol.iterator](): IterableIterator<string> {
    return this.modified[Symbol.iterator]();
  }

  toString(): string {
    return this.modified;
  }

  charAt(index: number): string {
    return this.modified.charAt(index);
  }

  charCodeAt(index: number): number {
    return this.modified.charCodeAt(index);
  }

  codePointAt(index: number): number | undefined {
    return this.modified.codePointAt(index);
  }

  startsWith(sought: string, position?: number): boolean {
    return this.modified.startsWith(sought, position);
  }

  endsWith(sought: string, endPosition?: number): boolean {
    return this.modified.endsWith(sought, endPosition);
  }

  indexOf(sought: string, position?: number): number {
    return this.modified.indexOf(sought, position);
  }

  lastIndexOf(sought: string, position?: number): number {
    return this.modified.lastIndexOf(sought, position);
  }

  search(pattern: string | RegExp): number {
    return this.modified.search(pattern);
  }

  match(pattern: string | RegExp): RegExpMatchArray | null {
    return this.modified.match(pattern);
  }

  matchAll(pattern: RegExp): IterableIterator<RegExpExecArray> {
    return this.modified.matchAll(pattern);
  }

  /** The range that `indexOf` finds, or `[-1, -1]`. */
  boundsOf(sought: string, position?: number): Bounds {
    return boundsAt(this.indexOf(sought, position), sought);
  }

  /** The range that `lastIndexOf` finds, or `[-1, -1]`. */
  lastBoundsOf(sought: string, position?: number): Bounds {
    return boundsAt(this.lastIndexOf(sought, position), sought);
  }

  /** The range that `search` finds, or `[-1, -1]`. */
  searchBounds(pattern: string | RegExp): Bounds {
    const match = new RegExp(pattern).exec(this.modified);
    return match ? boundsAt(match.index, match[0]) : [-1, -1];
  }

  /** Whether both strings and the alignment are the same. */
  equals(other: BiString): boolean {
    if (!(other instanceof BiString)) return false;
    const { original, modified, alignment } = other;
    return this.original === original && this.modified === modified && this.alignment.equals(alignment);
  }

  concat(...others: (string | BiString)[]): BiString {
    return concatenate([this, ...others]);
  }

  /** The items, with this between each two. */
  join(items: Iterable<string | BiString>): BiString {
    return concatenate([...items].flatMap((item, index) => (index === 0 ? [item] : [this, item])));
  }

  /** A part of `modified`, with the least part of `original` that is sure to hold what it came from. */
  slice(...range: BoundsArguments): BiString {
    const [start = 0, end = this.length] = unpackBounds(range);
    const from = clampIndex(start, this.length);
    const to = Math.max(from, clampIndex(end, this.length));
    const alignment = this.alignment.sliceByModified(from, to);
    const source = alignment.originalBounds();
    const shifted = alignment.shift(-source[0], -from);
    return new BiString(this.original.slice(...source), this.modified.slice(from, to), shifted);
  }

  substring(...range: BoundsArguments): BiString {
    const [start = 0, end = this.length] = unpackBounds(range);
    const [one, other] = [Math.max(0, start) || 0, Math.max(0, end) || 0];
    return this.slice(Math.min(one, other), Math.max(one, other));
  }

  split(separator?: string | RegExp, limit?: number): BiString[] {
    const most = (limit === undefined ? -1 : limit) >>> 0;
    if (separator === undefined) return most > 0 ? [this] : [];
    const items: (BiString | undefined)[] = [];
    for (const bounds of splitBounds(this.modified, separator)) {
      if (items.length === most) break;
      items.push(bounds && this.slice(bounds));
    }
    // As in the type of String's split, the undefined of a capture that took no part goes unsaid.
    return items as BiString[];
  }

  replace(pattern: string | RegExp, replacement: string | Replacer): BiString {
    return this.apply(replaceMatches(this.modified, pattern, replacing(this.modified, replacement)));
  }

  normalize(form: NormalizationForm = 'NFC'): BiString {
    return this.apply(normalize(this.modified, form));
  }

  toLowerCase(): BiString {
    return this.apply(changeCase(this.modified, (text) => text.toLowerCase()));
  }

  toUpperCase(): BiString {
    return this.apply(changeCase(this.modified, (text) => text.toUpperCase()));
  }

  /** Deletes the white space at both ends. Unlike a slice, the result keeps the whole original. */
  trim(): BiString {
    return this.trimStart().trimEnd();
  }

  trimStart(): BiString {
    return this.delete(0, this.length - this.modified.trimStart().length);
  }

  trimEnd(): BiString {
    return this.delete(this.modified.trimEnd().length, this.length);
  }

  padStart(length: number, filler?: string): BiString {
    return new BiString('', ''.padStart(length - this.length, filler)).concat(this);
  }

  padEnd(length: number, filler?: string): BiString {
    return this.concat(new BiString('', ''.padEnd(length - this.length, filler)));
  }

  inverse(): BiString {
    return new BiString(this.modified, this.original, this.alignment.inverse());
  }

  private apply({ text, alignment }: Rewrite): BiString {
    return new BiString(this.original, text, this.alignment.compose(alignment));
  }

  private delete(start: number, end: number): BiString {
    const rewriter = new Rewriter(this.modified);
    rewriter.keep(start);
    rewriter.replace(end - start, '');
    return this.apply(rewriter.finish());
  }
}

function defaultAlignment(original: string, modified: string | undefined): Alignment {
  if (modified === undefined) return Alignment.identity(original.length);
  return new Alignment([
    [0, 0],
    [original.length, modified.length],
  ]);
}

function checkSpan(side: string, [start, end]: Bounds, { length }: string): void {
  if (start !== 0 || end !== length) {
    throw new RangeError(`The alignment spans ${start} to ${end} of the ${side} string, not 0 to ${length}`);
  }
}

function boundsAt(index: number, found: string): Bounds {
  return index < 0 ? [-1, -1] : [index, index + found.length];
}

function concatenate(parts: readonly (string | BiString)[]): BiString {
  const builder = new AlignmentBuilder();
  let [original, modified] = ['', ''];
  for (const part of parts.map(BiString.from)) {
    original += part.original;
    modified += part.modified;
    builder.append(part.alignment);
  }
  return new BiString(original, modified, builder.build());
}

function replacing(source: string, replacement: string | Replacer): (match: Match) => string | Rewrite {
  if (typeof replacement !== 'function') {
    checkString('A replacement that is not a function', replacement);
    return replacement.includes('$')
      ? (match) => expandTemplate(replacement, match, source)
      : () => replacement;
  }
  return (match) => {
    const groups = match.groups ? [match.groups] : [];
    const result = replacement(match[0], ...match.slice(1), match.index, source, ...groups);
    if (!(result instanceof BiString)) return String(result);
    const { original, modified, alignment } = result;
    return original === match[0] ? { text: modified, alignment } : modified;
  };
}

/** Makes a `BiString` from left to right. To delete is `replace(length, '')`, and to insert `replace(0, text)`. */
export class BiStringBuilder extends Rewriter {
  /** Keeps whatever is left of the original. */
  build(): BiString {
    const { text, alignment } = this.finish();
    return new BiString(this.original, text, alignment);
  }
}
