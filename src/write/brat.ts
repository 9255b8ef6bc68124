import { partsOf, type Extraction } from '../model/extraction.ts';
import { counted } from '../model/wording.ts';
import { BRAT_LINE_ENDS } from '../source/lines.ts';
import { BiString } from '../text/bistring.ts';
import type { Bounds } from '../text/bounds.ts';
import { OffsetConverter } from '../text/units.ts';
import { FileNames } from './file-names.ts';
import {
  countBareLosses,
  countRelabellings,
  indexedRelations,
  oneWordLabelOf,
  placedOnly,
  spanOf,
  trimmed,
  WHITE_SPACE,
} from './fitting.ts';
import type { CreateWriter, Loss } from './writer.ts';

/** brat miscounts CR, and readers disagree on whether a U+FEFF at the start of a file counts. */
const UNRELIABLE = /\r\n?|^\uFEFF+/g;
const LINE = new RegExp(`[^${BRAT_LINE_ENDS}]+`, 'g');
const UNWRITABLE_EDGE = new RegExp(`[${BRAT_LINE_ENDS}\\uFEFF]`);
/** For a relation without a type, which brat cannot read. */
const DEFAULT_RELATION = 'RELATION';

const RECOUNTED: Loss = (count) =>
  `In ${counted(count, 'document')}, line ends become LF or a leading U+FEFF is dropped. Offsets index the text as written.`;

export const createWriter: CreateWriter = () => {
  const names = new FileNames();
  return {
    holds: ['notes', 'parts', 'relations'],
    fit(document, losses) {
      if (document.text.search(UNRELIABLE) >= 0) losses.add(RECOUNTED);
      const fitted = trimmed(placedOnly(document, losses), UNWRITABLE_EDGE, losses);
      return countBareLosses(countRelabellings(fitted, losses), losses);
    },
    *write(document) {
      const { id, text, extractions } = document;
      const name = names.next(id);
      const { modified, alignment } = new BiString(text).replace(UNRELIABLE, (found) =>
        found[0] === '\r' ? '\n' : '',
      );
      const converter = new OffsetConverter(modified);
      yield* [{ file: `${name}.txt` }, modified, { file: `${name}.ann` }];
      for (const [index, extraction] of extractions.entries()) {
        const fragments = trimmedParts(extraction).flatMap((part) =>
          fragmentsOf(modified, alignment.modifiedBounds(part)),
        );
        const offsets = fragments.map((bounds) => converter.toUnit(bounds, 'codepoint').join(' ')).join(';');
        const quote = fragments.map((bounds) => modified.slice(...bounds)).join(' ');
        yield `T${index + 1}\t${oneWordLabelOf(extraction)} ${offsets}\t${quote}\n`;
        const note = extraction.note?.replace(WHITE_SPACE, ' ');
        if (note) yield `#${index + 1}\tAnnotatorNotes T${index + 1}\t${note}\n`;
      }
      for (const [index, { type, from, to }] of indexedRelations(document).entries()) {
        const label = type.replace(WHITE_SPACE, '_') || DEFAULT_RELATION;
        yield `R${index + 1}\t${label} Arg1:T${from + 1} Arg2:T${to + 1}\n`;
      }
    },
  };
};

/** Fitting may have moved the outer bounds inward. */
function trimmedParts(extraction: Extraction): Bounds[] {
  const [first, last] = spanOf(extraction);
  return partsOf(extraction)
    .map(({ start, end }): Bounds => [Math.max(first, start), Math.min(last, end)])
    .filter(([start, end]) => start < end);
}

/** An annotation is one line of its file, so a span is cut at each line end. */
function fragmentsOf(text: string, [start, end]: Bounds): Bounds[] {
  const lines = text.slice(start, end).matchAll(LINE);
  return Array.from(lines, (line) => [start + line.index, start + line.index + line[0].length]);
}
