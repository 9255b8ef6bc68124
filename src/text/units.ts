import type { Alignment } from './alignment.ts';
import { checkBounds, isWithin, type Bounds } from './bounds.ts';
import { TextUnits } from './unit-alignments.ts';

export const OFFSET_UNITS = ['codepoint', 'utf16', 'utf8', 'edt'] as const;
export type OffsetUnit = (typeof OFFSET_UNITS)[number];

/** Converts ranges of one text between UTF-16 and the other units, as `LocatedString` counts them. Ends are exclusive. */
export class OffsetConverter {
  private readonly units: TextUnits;

  constructor(text: string) {
    this.units = new TextUnits(text);
  }

  /** An end inside a surrogate pair moves outward, in every unit that cannot express it. */
  toUnit(bounds: Bounds, unit: OffsetUnit): Bounds {
    checkBounds('Range', bounds, 0, this.units.text.length);
    if (unit === 'utf16' || (unit === 'codepoint' && !this.units.hasPairs)) return bounds;
    const codePoints = this.units.utf16.originalBounds(bounds);
    return unit === 'codepoint' ? codePoints : this.units[unit].modifiedBounds(codePoints);
  }

  /** Null when the range is not one of this text, or has an end inside a character. EDT cannot be read back. */
  fromUnit(bounds: Bounds, unit: Exclude<OffsetUnit, 'edt'>): Bounds | null {
    const { utf16 } = this.units;
    if (unit === 'codepoint')
      return isWithin(bounds, ...utf16.originalBounds()) ? utf16.modifiedBounds(bounds) : null;
    const codePoints = wholeCodePoints(this.units[unit], bounds);
    return codePoints && utf16.modifiedBounds(codePoints);
  }
}

function wholeCodePoints(unit: Alignment, bounds: Bounds): Bounds | null {
  if (!isWithin(bounds, ...unit.modifiedBounds())) return null;
  const codePoints = unit.originalBounds(bounds);
  const [start, end] = unit.modifiedBounds(codePoints);
  return start === bounds[0] && end === bounds[1] ? codePoints : null;
}
