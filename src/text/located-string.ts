import { BiString } from './bistring.ts';
import { checkBounds, checkIndex, checkString, type Bounds } from './bounds.ts';
import { CharacterMap } from './character-map.ts';
import { partsFromJson, partsToJson, type LocatedParts, type LocatedStringJson } from './located-json.ts';
import { Reference, type OffsetRange, type ReferenceOffsets, type TimedRange } from './reference.ts';
import { TextUnits } from './unit-alignments.ts';

/** Characters of the content that map one to one, or that all stand for the same part of the reference. */
export interface CharacterRegion {
  readonly contentStart: number;
  readonly contentEnd: number;
  readonly referenceStart: ReferenceOffsets;
  readonly referenceEnd: ReferenceOffsets;
}

/** A range of the reference: in code points, or as `referenceBounds` gives it. */
type ReferenceRange = OffsetRange<number | Pick<ReferenceOffsets, 'char'>>;

/**
 * A string whose every character knows its place in a reference string. Unlike everywhere else in the library,
 * offsets count code points, and both ends of a range are inclusive.
 */
export class LocatedString {
  readonly content: string;
  readonly referenceString: string | undefined;
  #regions?: readonly CharacterRegion[];

  private constructor(private readonly parts: LocatedParts) {
    this.content = parts.content.text;
    this.referenceString = parts.reference.textUnits?.text;
    Object.freeze(this);
  }

  /** The text as its own reference. */
  static fromReferenceString(text: string): LocatedString {
    checkString('The reference', text);
    return LocatedString.fromBiString(new BiString(text));
  }

  /** The modified string, with the original as its reference. `times` are ranges of the original. */
  static fromBiString(text: BiString, times?: Iterable<TimedRange>): LocatedString {
    if (!(text instanceof BiString)) throw new TypeError(`Expected a BiString, but got ${typeof text}`);
    const original = new TextUnits(text.original);
    const content = text.modified === text.original ? original : new TextUnits(text.modified);
    const map = new CharacterMap(original.utf16.compose(text.alignment).compose(content.utf16.inverse()));
    return new LocatedString({ content, reference: new Reference(original, times), map });
  }

  static fromJSON(json: LocatedStringJson): LocatedString {
    return new LocatedString(partsFromJson(json));
  }

  toJSON(): LocatedStringJson {
    return partsToJson(this.parts);
  }

  /** From the start of the first character to the end of the last. Null when the content is empty. */
  get referenceBounds(): OffsetRange<ReferenceOffsets> | null {
    const { length } = this.parts.map;
    if (length === 0) return null;
    return {
      start: this.startReferenceOffsetsForContentOffset(0),
      end: this.endReferenceOffsetsForContentOffset(length - 1),
    };
  }

  /** In order and without gaps, with like neighbours merged. */
  get characterRegions(): readonly CharacterRegion[] {
    const { map, reference } = this.parts;
    return (this.#regions ??= Object.freeze(
      map.regions().map((region) => ({
        contentStart: region.content[0],
        contentEnd: region.content[1] - 1,
        referenceStart: reference.offsetsAt(region.reference[0], 'start'),
        referenceEnd: reference.offsetsAt(region.reference[1] - 1, 'end'),
      })),
    ));
  }

  startReferenceOffsetsForContentOffset(offset: number): ReferenceOffsets {
    return this.parts.reference.offsetsAt(this.placeOf(offset)[0], 'start');
  }

  endReferenceOffsetsForContentOffset(offset: number): ReferenceOffsets {
    return this.parts.reference.offsetsAt(this.placeOf(offset)[1] - 1, 'end');
  }

  contentLocatedSubstringByContentOffsets(range: OffsetRange): LocatedString {
    return this.slice(exclusive('Content range', range, this.parts.map.length));
  }

  /** The characters that stand for any part of the range. The content is empty if all of it was deleted. */
  contentLocatedSubstringByReferenceOffsets(range: ReferenceRange): LocatedString {
    const { map, reference } = this.parts;
    return this.slice(map.touching(exclusive('Reference range', range, reference.length)));
  }

  contentSubstringByReferenceOffsets(range: ReferenceRange): string {
    return this.contentLocatedSubstringByReferenceOffsets(range).content;
  }

  /** What these characters stand for, with whatever was deleted between them. Undefined without a reference. */
  referenceSubstringByContentOffsets(range: OffsetRange): string | undefined {
    const { map, reference } = this.parts;
    const [start, end] = exclusive('Content range', range, map.length);
    const units = reference.textUnits;
    return units && sliceCodePoints(units, [map.placeOf(start)[0], map.placeOf(end - 1)[1]]);
  }

  /** Whether the content is the same, and each character has the same offsets of every kind. */
  equals(other: LocatedString): boolean {
    if (!(other instanceof LocatedString) || other.content !== this.content) return false;
    if (hasSameParts(this.parts, other.parts)) return true;
    for (let offset = 0; offset < this.parts.map.length; offset++) {
      if (this.describe(offset) !== other.describe(offset)) return false;
    }
    return true;
  }

  /** Whether some substring of this one equals the other. */
  containsExactly(other: LocatedString): boolean {
    if (!(other instanceof LocatedString)) return false;
    const { map } = this.parts;
    const { length } = other.parts.map;
    if (length === 0) return true;
    const [from, to] = map.touching(other.placeOf(0));
    for (let start = from; start < to && start + length <= map.length; start++) {
      if (this.slice([start, start + length]).equals(other)) return true;
    }
    return false;
  }

  private placeOf(offset: number): Bounds {
    checkIndex('Content offset', offset, 0, this.parts.map.length - 1);
    return this.parts.map.placeOf(offset);
  }

  /** All the offsets of a character, in a form that can be compared. */
  private describe(offset: number): string {
    const start = this.startReferenceOffsetsForContentOffset(offset);
    return JSON.stringify([start, this.endReferenceOffsetsForContentOffset(offset)]);
  }

  private slice(bounds: Bounds): LocatedString {
    const { content, reference, map } = this.parts;
    const part = new TextUnits(sliceCodePoints(content, bounds));
    return new LocatedString({ content: part, reference, map: map.slice(bounds) });
  }
}

/** From the whole reference to the content, in UTF-16 indices. */
export function asBiString(located: LocatedString): BiString {
  const { content, map } = located['parts'];
  const reference = referenceTextOf(located);
  const alignment = reference.utf16.inverse().compose(map.windowAlignment()).compose(content.utf16);
  return new BiString(reference.text, content.text, alignment);
}

/** When a range of the reference, in UTF-16 indices, was spoken. Null when it touches no timed range. */
export function timesOf(
  located: LocatedString,
  bounds: Bounds,
): { startTime: number; endTime: number } | null {
  return located['parts'].reference.timesOf(referenceTextOf(located).utf16.originalBounds(bounds));
}

function referenceTextOf(located: LocatedString): TextUnits {
  const units = located['parts'].reference.textUnits;
  if (!units) throw new TypeError('UTF-16 indices need the reference string, which is absent');
  return units;
}

function exclusive(name: string, range: ReferenceRange, length: number): Bounds {
  if (range?.start == null || range.end == null)
    throw new TypeError(`${name} must be an object {start, end}`);
  const charOf = (offset: ReferenceRange['start']) => (typeof offset === 'object' ? offset.char : offset);
  const [start, end] = [charOf(range.start), charOf(range.end)];
  checkBounds(name, [start, end], 0, length - 1);
  return [start, end + 1];
}

function sliceCodePoints({ text, utf16 }: TextUnits, bounds: Bounds): string {
  return text.slice(...utf16.modifiedBounds(bounds));
}

/** A short cut that spares comparing a book with its copy character by character. */
function hasSameParts(a: LocatedParts, b: LocatedParts): boolean {
  if (a.map.window[0] !== b.map.window[0] || !a.map.alignment.equals(b.map.alignment)) return false;
  return a.reference.equals(b.reference);
}
