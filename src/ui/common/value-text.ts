// How values, texts and units are shown.

import { isBareValue, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import type { Json } from '../../model/json.ts';
import { childPath, keysOf, recordTree, type EditedRecord } from '../../model/record.ts';
import { NO_CLASS } from '../../model/wording.ts';
import { labelOf } from '../../store/view/outline.ts';
import type { OffsetUnit } from '../../text/units.ts';

/** What the model gave: a value as it spelled it, or a quote that has no value. */
export function modelText(extraction: Extraction): string {
  const { value, extractionText } = extraction;
  return value === undefined || isBareValue(extraction) ? extractionText : String(value);
}

/** The same, after any correction. */
export function valueText(extraction: Extraction): string {
  return extraction.correctedValue === undefined ? modelText(extraction) : String(extraction.correctedValue);
}

/** What an omission offers: its value, or an item's values side by side. */
export function omissionText({ value }: Omission): string {
  const leaves = (json: Json): string[] =>
    json === null ? [] : typeof json === 'object' ? Object.values(json).flatMap(leaves) : [String(json)];
  return leaves(value).join(' · ');
}

/** "items › #2 › amount" for `/items/1/amount`. With `record`, an item is numbered as the corrected list has it. */
export function pathText(path: string, record?: EditedRecord): string {
  const tree = record && (record.insertions ?? record.removals) ? recordTree(record) : undefined;
  let above = '';
  return keysOf(path.replace(/\/-$/, ''))
    .map((key) => {
      const list = tree?.get(above);
      above = childPath(above, key);
      if (list?.type !== 'array') return labelOf(key);
      const at = list.children.findIndex((item) => item.path === above);
      return `#${list.children.slice(0, at).filter(({ removed }) => !removed).length + 1}`;
    })
    .join(' › ');
}

/** "items › amount" for `items[].amount`. */
export function fieldTitle(field: string | null): string {
  return field === null
    ? NO_CLASS
    : field.replace(/\[\]\.?|\.(?=\S)/g, ' › ').replace(/^( › )+|( › )+$/g, '') || 'value';
}

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}]/u;

/** That of the first letter. */
export function directionOf(text: string): 'ltr' | 'rtl' {
  return RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? '') ? 'rtl' : 'ltr';
}

export const UNIT_LABELS: Record<OffsetUnit, string> = {
  codepoint: 'Code points',
  utf16: 'UTF-16',
  utf8: 'UTF-8 bytes',
  edt: 'EDT',
};
