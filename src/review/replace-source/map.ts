import { AlignmentBuilder, type Alignment } from '../../text/alignment.ts';
import type { Bounds } from '../../text/bounds.ts';
import { commonBlocks } from './blocks.ts';
import { EDIT_REACH, lengthOf, Side, WHOLE_SENTENCE, type Claim } from './side.ts';
import { Version } from './tokens.ts';

/** Where a span's text stands in the new version, likeliest first. Nowhere when it changed or vanished. */
export interface Destination {
  readonly places: readonly Bounds[];
  readonly sure: boolean;
}

/** A sentence that has left its neighbours is taken for moved, and not for chance, from this many tokens. */
const MIN_MOVED = 4;
const MAX_PLACES = 5;

/** Follows spans from one version of a source to the next. A change of white space alone is no change. */
export class SourceMap {
  readonly #old: Version;
  readonly #fresh: Version;
  readonly #forward: Side;
  readonly #backward: Side;

  constructor(oldText: string, newText: string) {
    this.#old = new Version(oldText);
    this.#fresh = new Version(newText);
    const blocks = commonBlocks(this.#old.ids, this.#fresh.ids);
    const inverse = blocks.map(({ start, end, shift, stray }) => ({
      start: start + shift,
      end: end + shift,
      shift: -shift,
      stray,
    }));
    this.#forward = new Side(this.#old, this.#fresh, blocks);
    this.#backward = new Side(this.#fresh, this.#old, inverse);
  }

  follow(bounds: Bounds): Destination {
    const span = this.#old.tokensIn(bounds);
    if (span[0] >= span[1]) return { places: [], sure: false };
    const { shifts, sure } = this.#shiftsOf(span);
    const text = squeezed(this.#old.text.slice(...bounds));
    const places = [...new Set(shifts)]
      .slice(0, MAX_PLACES)
      .map((shift) => this.#alignmentOf(span, shift).modifiedBounds(bounds))
      .filter((place) => squeezed(this.#fresh.text.slice(...place)) === text);
    return { places, sure: sure && places.length === 1 };
  }

  /** The new text between a span's old neighbours, where a changed span is likeliest to live on. */
  surroundings(bounds: Bounds): Bounds | null {
    const [from, to] = this.#between(this.#old.tokensIn(bounds));
    return from < to ? [this.#fresh.starts[from]!, this.#fresh.ends[to - 1]!] : null;
  }

  #shiftsOf(span: Bounds): { shifts: number[]; sure: boolean } {
    const claims = this.#forward.claims(span);
    const shifts = claims.map(({ block }) => block.shift);
    if (this.#isSettled(span, claims)) return { shifts: shifts.slice(0, 1), sure: true };

    const only = this.#onlyPlace(span);
    if (only !== null) {
      // A lone word far from its old neighbours may be a new mention.
      const [from, to] = this.#between(span);
      const sure =
        (from <= only && only < to) ||
        span[1] - span[0] >= MIN_MOVED ||
        claims.some(({ support }) => support > 0);
      return { shifts: [only - span[0]], sure };
    }
    const twins = shifts[0] === undefined ? [] : this.#backward.looseTwins(shifted(span, shifts[0]));
    return { shifts: [...shifts, ...twins.map((twin) => twin - span[0])], sure: false };
  }

  /** Whether the span can have gone only to its first claim's place, and no other text can have gone there. */
  #isSettled(span: Bounds, [claim, rival]: readonly Claim[]): boolean {
    if (!claim || claim.block.stray) return false;
    const { block, support } = claim;
    const place = shifted(span, block.shift);
    const origins = this.#backward.claims(place).filter((other) => other.block.shift !== -block.shift);
    const rivalSupport = Math.max(rival?.support ?? -1, origins[0]?.support ?? -1);
    const inPlace = this.#forward.isInPlace(block);
    if (support >= WHOLE_SENTENCE) return rivalSupport < support && (inPlace || lengthOf(block) >= MIN_MOVED);

    // Its sentence was edited.
    if (!inPlace || rivalSupport >= Math.min(support, 1)) return false;
    if (support === 0 && lengthOf(block) - (span[1] - span[0]) < MIN_MOVED) return false;
    return this.#forward.looseTwins(span).length === 0 && this.#backward.looseTwins(place).length === 0;
  }

  /** Where tokens that stand once in each version stand in the new one, whatever became of their sentence. */
  #onlyPlace(span: Bounds): number | null {
    const ids = this.#old.ids.slice(...span);
    const places = this.#fresh.find(ids, [0, this.#fresh.length], 2);
    return places.length === 1 && this.#old.find(ids, [0, this.#old.length], 2).length === 1
      ? places[0]!
      : null;
  }

  /** The new tokens between a span's old neighbours, or beside one of them where they have parted. */
  #between([start, end]: Bounds): Bounds {
    const [left, right] = [this.#neighbour(start - 1, -1), this.#neighbour(end, 1)];
    const reach = end - start + EDIT_REACH;
    if (left === null) return right === null ? [0, 0] : [Math.max(0, right - reach), right];
    const enclosed = right !== null && Math.abs(right - left) <= 2 * reach;
    return [left + 1, enclosed ? right : Math.min(left + reach, this.#fresh.length)];
  }

  /** The new place of the nearest token in one direction that has one. The text's ends count as tokens. */
  #neighbour(from: number, step: 1 | -1): number | null {
    for (let token = from; Math.abs(token - from) < EDIT_REACH; token += step) {
      if (token < 0) return -1;
      if (token >= this.#old.length) return this.#fresh.length;
      const block = this.#forward.holders([token, token + 1]).find(({ stray }) => !stray);
      if (block) return token + block.shift;
    }
    return null;
  }

  /** Old to new, over the span's tokens and the white space around them. */
  #alignmentOf([start, end]: Bounds, shift: number): Alignment {
    const [old, fresh] = [this.#old, this.#fresh];
    const builder = new AlignmentBuilder();
    for (let token = start; token <= end; token++) {
      alignSpace(
        builder,
        old.text.slice(...old.spaceBefore(token)),
        fresh.text.slice(...fresh.spaceBefore(token + shift)),
      );
      if (token < end) builder.keep(old.ends[token]! - old.starts[token]!);
    }
    return builder.build().shift(old.spaceBefore(start)[0], fresh.spaceBefore(start + shift)[0]);
  }
}

/** Line end to line end where there are as many, so that a chunk keeps its share of a blank line. */
function alignSpace(builder: AlignmentBuilder, old: string, fresh: string): void {
  if (old === fresh) return builder.keep(old.length);
  const [before, after] = [old.match(/\r\n|[^]/g) ?? [], fresh.match(/\r\n|[^]/g) ?? []];
  if (before.length !== after.length) return builder.replace(old.length, fresh.length);
  before.forEach((unit, index) => builder.replace(unit.length, after[index]!.length));
}

function shifted([start, end]: Bounds, shift: number): Bounds {
  return [start + shift, end + shift];
}

function squeezed(text: string): string {
  return text.replace(/\s+/g, '');
}
