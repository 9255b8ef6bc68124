import { AlignmentBuilder, type Alignment } from '../../text/alignment.ts';
import type { Bounds } from '../../text/bounds.ts';
import { OffsetConverter } from '../../text/units.ts';
import type { Deviation } from './audit.ts';

export type SuppliedUnit = 'codepoint' | 'utf16' | 'utf8';
const UNITS: readonly SuppliedUnit[] = ['codepoint', 'utf16', 'utf8'];

/** One way of counting offsets. */
export interface Convention {
  readonly unit: SuppliedUnit;
  /** They were counted in a copy of the text whose CRLFs were LFs. */
  readonly lineFeeds: boolean;
  readonly oneBased: boolean;
  readonly inclusive: boolean;
}

export function deviationsOf(convention: Convention, prescribed: SuppliedUnit): Deviation[] {
  const habits = (['lineFeeds', 'oneBased', 'inclusive'] as const).filter((habit) => convention[habit]);
  return convention.unit === prescribed ? habits : [convention.unit, ...habits];
}

/** Reads offsets in any convention against one text. */
export class OffsetReader {
  readonly text: string;
  #converter: OffsetConverter | undefined;
  #withLineFeeds: { converter: OffsetConverter; alignment: Alignment } | undefined;

  constructor(text: string) {
    this.text = text;
  }

  /** Every convention, those closest to the prescribed one first. */
  conventions(prescribed: SuppliedUnit): Convention[] {
    const either = [false, true];
    const habits = either.flatMap((inclusive) => either.map((oneBased) => ({ oneBased, inclusive })));
    const lineEnds = this.text.includes('\r\n') ? either : [false];
    const all = habits.flatMap((habit) =>
      lineEnds.flatMap((lineFeeds) => UNITS.map((unit) => ({ unit, lineFeeds, ...habit }))),
    );
    return all.sort((a, b) => deviationsOf(a, prescribed).length - deviationsOf(b, prescribed).length);
  }

  /** The UTF-16 bounds that two offsets name, or null when they are out of range or inside a character. */
  read(start: number, end: number, { unit, lineFeeds, oneBased, inclusive }: Convention): Bounds | null {
    const bounds: Bounds = [start - Number(oneBased), end - Number(oneBased) + Number(inclusive)];
    if (!bounds.every(Number.isInteger) || bounds[0] < 0 || bounds[1] < bounds[0]) return null;
    if (!lineFeeds) return (this.#converter ??= new OffsetConverter(this.text)).fromUnit(bounds, unit);
    const { converter, alignment } = (this.#withLineFeeds ??= withLineFeeds(this.text));
    const converted = converter.fromUnit(bounds, unit);
    return converted && alignment.originalBounds(converted);
  }
}

function withLineFeeds(text: string) {
  const builder = new AlignmentBuilder();
  const lines = text.split('\r\n');
  for (const [index, line] of lines.entries()) {
    if (index > 0) builder.replace(2, 1);
    builder.keep(line.length);
  }
  return { converter: new OffsetConverter(lines.join('\n')), alignment: builder.build() };
}
