// An identifier that was taken for a number, and so has lost the zeros that it is printed with: 4101 for the zip "04101".

import { fieldSchema } from '../model/record-schema.ts';
import { namesIdentifier } from '../model/record.ts';
import type { Span } from '../model/placement.ts';
import { quoted } from '../model/wording.ts';
import type { Check } from './check.ts';
import { itemsOf, placesInReach } from './record-items.ts';

/** Two digits, as in "05", are mostly a count or a month. */
const PADDED = /^0\d{2,}$/;
/** From so many digits on it is an identifier, whatever its key. */
const LONG = 5;

export const checkLeadingZeros: Check = function* (record, context) {
  const { text, options } = context;
  const printedAt = ({ start, end }: Span) => text.slice(start, end);
  for (const group of itemsOf(record, context).groups) {
    for (const item of group.items) {
      for (const value of item.values) {
        const { leaf, place } = value;
        if (!place || text[place.start] !== '0') continue;
        const [printed, own] = [printedAt(place), String(leaf.value)];
        if (!PADDED.test(printed) || printed.replace(/^0+/, '') !== own) continue;
        if (printed.length < LONG && !namesIdentifier(leaf.path)) continue;
        const places = placesInReach(value, item, group);
        if (places.some((other) => printedAt(other) === own)) continue;
        const types = options.schema && fieldSchema(options.schema, leaf.path)?.types;
        if (types?.length && !types.includes('string')) continue;
        yield {
          kind: 'finding',
          reason: 'leading-zeros',
          on: [leaf],
          evidence: `The source has ${quoted(printed)}.`,
          fix: [{ op: 'set', path: leaf.path, value: printed, span: { start: place.start, end: place.end } }],
        };
      }
    }
  }
};
