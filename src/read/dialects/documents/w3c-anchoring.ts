import { textContentOf } from '../../../source/text-content.ts';
import type { Bounds } from '../../../text/bounds.ts';
import { OffsetConverter } from '../../../text/units.ts';
import type { Entry } from '../../content.ts';

import { outerBounds } from './spans.ts';

/** What the selectors of one target say. */
export interface Selection {
  readonly position: Bounds | undefined;
  readonly exact: string | undefined;
  readonly prefix: string;
  readonly suffix: string;
}

/** Gives each entry the offsets in `source` that its selections mean. One that cannot be anchored is left to the engine. */
export function anchored(
  entries: readonly Entry[],
  selections: readonly (readonly Selection[])[],
  source: string,
): Entry[] {
  const { modified: text, alignment } = textContentOf(source);
  const inSource = new OffsetConverter(source);
  const inText = text === source ? inSource : new OffsetConverter(text);
  // An edge of the text stands on both sides of a tag, and the span is what lies between the tags.
  const toSource = ([start, end]: Bounds): Bounds => [
    alignment.originalBounds([start, start + 1])[0],
    alignment.originalBounds([end - 1, end])[1],
  ];
  const anchor = (selection: Selection): Bounds | undefined => {
    const byPosition = positionIn(text, inText, selection);
    // Some tools count the tags too.
    const withTags = byPosition || text === source ? undefined : positionIn(source, inSource, selection);
    const found = byPosition ?? (withTags ? undefined : quoteIn(text, selection));
    return found ? toSource(found) : withTags;
  };
  return entries.map((entry, index) => {
    const own = selections[index]!;
    const parts = own.flatMap((selection) => [anchor(selection)].filter((bounds) => bounds !== undefined));
    const { suppliedParts: _written, ...rest } = entry;
    if (parts.length < own.length) return withContext(entry, own);
    const counted = parts.map((bounds) => inSource.toUnit(bounds, 'codepoint'));
    if (parts.length === 1) return { ...rest, supplied: counted[0]! };
    return {
      ...rest,
      extractionText: null,
      supplied: outerBounds(counted),
      suppliedParts: counted,
      line: undefined,
    };
  });
}

/** The position, if the quote stands there with the words around it. Browsers count UTF-16 units, against the standard. */
function positionIn(
  text: string,
  converter: OffsetConverter,
  { position, exact, prefix, suffix }: Selection,
): Bounds | undefined {
  if (!position || position[0] >= position[1]) return undefined;
  const readings = (['codepoint', 'utf16'] as const).flatMap((unit) =>
    [converter.fromUnit(position, unit)].filter((bounds) => bounds !== null),
  );
  if (exact === undefined) return readings[0];
  return readings.find(
    ([start, end]) =>
      text.slice(start, end) === exact && text.endsWith(prefix, start) && text.startsWith(suffix, end),
  );
}

/** The quote, if it stands with the words around it just once. */
function quoteIn(text: string, { exact, prefix, suffix }: Selection): Bounds | undefined {
  if (exact === undefined || prefix + suffix === '') return undefined;
  const passage = prefix + exact + suffix;
  const at = text.indexOf(passage);
  if (at < 0 || text.includes(passage, at + 1)) return undefined;
  return [at + prefix.length, at + prefix.length + exact.length];
}

/** The engine finds a context that differs a little. It stops short of the next repeat, so that the quote stands in it once. */
function withContext(entry: Entry, [first, ...others]: readonly Selection[]): Entry {
  const { exact, prefix, suffix } = first!;
  if (exact === undefined || others.length > 0) return entry;
  const context = `${prefix.split(exact).at(-1)}${exact}${suffix.split(exact)[0]}`;
  return context === exact ? entry : { ...entry, attributes: { context, ...entry.attributes } };
}
