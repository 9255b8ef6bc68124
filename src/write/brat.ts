import { counted } from '../model/wording.ts';
import { BiString } from '../text/bistring.ts';
import type { Bounds } from '../text/bounds.ts';
import { OffsetConverter } from '../text/units.ts';
import {
  countBareLosses,
  countRelabellings,
  oneWordLabelOf,
  placedOnly,
  spanOf,
  trimmed,
} from './fitting.ts';
import type { Loss } from './losses.ts';
import type { CreateWriter } from './writer.ts';

/** brat miscounts CR, and readers disagree on whether a U+FEFF at the start of a file counts. */
const UNRELIABLE = /\r\n?|^\uFEFF+/g;
/** File systems allow 255 bytes, and a character takes up to four. */
const NAME_LENGTH = 60;

const RECOUNTED: Loss = (count) =>
  `In ${counted(count, 'document')}, line ends become LF or a leading U+FEFF is dropped. Offsets index the text as written.`;

export const createWriter: CreateWriter = () => {
  const names = new Map<string, number>();
  return {
    fit(document, losses) {
      if (document.text.search(UNRELIABLE) >= 0) losses.add(RECOUNTED);
      const fitted = trimmed(placedOnly(document, losses), /[\r\n\uFEFF]/, losses);
      return countBareLosses(countRelabellings(fitted, losses), losses);
    },
    *write({ id, text, extractions }) {
      const name = freeName(id, names);
      const { modified, alignment } = new BiString(text).replace(UNRELIABLE, (found) =>
        found[0] === '\r' ? '\n' : '',
      );
      const converter = new OffsetConverter(modified);
      yield* [{ file: `${name}.txt` }, modified, { file: `${name}.ann` }];
      for (const [index, extraction] of extractions.entries()) {
        const fragments = fragmentsOf(modified, alignment.modifiedBounds(spanOf(extraction)));
        const offsets = fragments.map((bounds) => converter.toUnit(bounds, 'codepoint').join(' ')).join(';');
        const quote = fragments.map((bounds) => modified.slice(...bounds)).join(' ');
        yield `T${index + 1}\t${oneWordLabelOf(extraction)} ${offsets}\t${quote}\n`;
      }
    },
  };
};

/** An annotation is one line of its file, so a span is cut at each line end. */
function fragmentsOf(text: string, [start, end]: Bounds): Bounds[] {
  const lines = text.slice(start, end).matchAll(/[^\n]+/g);
  return Array.from(lines, (line) => [start + line.index, start + line.index + line[0].length]);
}

/** A name that stays inside the folder, and is new on any file system. `taken` holds each name's last number. */
function freeName(id: string, taken: Map<string, number>): string {
  const safe = id
    .replace(/\.txt$/i, '')
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_')
    .replace(/^[.-]+/, '');
  const base =
    [...safe]
      .slice(0, NAME_LENGTH)
      .join('')
      .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, '_') || 'document';
  let number = taken.get(base.toLowerCase()) ?? 1;
  let name = base;
  while (taken.has(name.toLowerCase())) name = `${base}-${++number}`;
  taken.set(name.toLowerCase(), 1).set(base.toLowerCase(), number);
  return name;
}
