import { sourceValue } from '../align/values/source-value.ts';
import type { ReviewDocument } from '../model/document.ts';
import { isBareValue, partsOf } from '../model/extraction.ts';
import type { Span } from '../model/placement.ts';
import { readingOf } from '../source/reading.ts';
import type { Bounds } from '../text/bounds.ts';
import { examplesOf, parseValue, type Parsed } from './value-edits.ts';

/**
 * What the source has for the value at `path`, in that field's type and style, ready for `setValue`. It is read at
 * `bounds`, or else where the value's extraction stands. `others` may show the type of an empty field.
 */
export function valueInSource(
  document: ReviewDocument,
  path: string,
  bounds?: Bounds,
  others: readonly ReviewDocument[] = [],
): Parsed {
  const extraction = document.extractions.find((one) => one.path === path);
  const parts = bounds ? [{ start: bounds[0], end: bounds[1] }] : extraction ? partsOf(extraction) : [];
  if (parts.length === 0) return { refusal: 'This value has no place in the source. Select its text first.' };

  const [like] = examplesOf(document, path, others);
  const { text, span } = visibleText(document.text, parts);
  const words = sourceValue(text, span, null);
  if (typeof like === 'boolean') return parseValue(String(words), 'boolean');
  const value = sourceValue(text, span, like);
  if (value === undefined)
    return { refusal: 'The text there does not state exactly one such value. Select the value, or type it.' };
  // The place is that of a quote that supports the value, and a whole quote is not the value.
  const isOnQuote =
    !bounds && extraction && !extraction.added && extraction.status !== 'manual' && !isBareValue(extraction);
  if (isOnQuote && value === words) return { refusal: 'Select the value within its quote first.' };
  return { value };
}

/** One plain span stays in its text, which shows how the document writes numbers and dates. */
function visibleText(source: string, parts: readonly Span[]): { text: string; span: Span } {
  const joined = parts.map(({ start, end }) => source.slice(start, end)).join(' ');
  const reading = readingOf(joined);
  if (parts.length === 1 && reading?.kind !== 'markup') return { text: source, span: parts[0]! };
  const text = reading?.kind === 'markup' ? reading.views[0]!.content : joined;
  return { text, span: { start: 0, end: text.length } };
}
