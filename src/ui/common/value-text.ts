import { isBareValue, type Extraction } from '../../model/extraction.ts';
import { keysOf } from '../../model/record.ts';

/** What the model gave: a value as it spelled it, or a quote that has no value. */
export function modelText(extraction: Extraction): string {
  const { value, extractionText } = extraction;
  return value === undefined || isBareValue(extraction) ? extractionText : String(value);
}

/** The same, after any correction. */
export function valueText(extraction: Extraction): string {
  return extraction.correctedValue === undefined ? modelText(extraction) : String(extraction.correctedValue);
}

/** "items › #2 › amount" for `/items/1/amount`. */
export function pathText(path: string): string {
  return keysOf(path)
    .map((key) => (/^(?:0|[1-9]\d*)$/.test(key) ? `#${Number(key) + 1}` : key))
    .join(' › ');
}
