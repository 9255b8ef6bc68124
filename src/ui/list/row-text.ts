// The words of a row, and how many lines they get. A row that was ever in doubt is wrapped, and any other is cut off.

import { isBareValue, type Extraction } from '../../model/extraction.ts';
import { runningTotal } from '../../review/running-total.ts';
import { nodeOfRow, type Listing } from '../../store/view/listing.ts';
import { nodeAt, type OutlineNode } from '../../store/view/outline.ts';
import { shortened, textWidth, wrappedLines } from '../common/text-width.ts';
import type { LineCount } from '../common/use-rows.ts';
import { modelText, omissionText, pathText, valueText } from '../common/value-text.ts';

/** Deeper nesting would leave no room for the values. */
const DEEPEST_INDENT = 5;
const INDENT_REM = 0.75;
/** As `list.css` has them: a row's padding, gaps and mark in rem, and the shares of a key and of a class. */
const ROOM = { chrome: 3.5, note: 1.4, padding: 1.375, key: 0.4, class: 0.35 };

export interface RowText {
  /** A value's key, which stands before it, or a quote's class, which stands after it. */
  readonly name: string;
  readonly isQuote: boolean;
  /** In rem. */
  readonly indent: number;
  readonly text: string;
  /** The model's value, once it has been corrected. */
  readonly earlier?: string;
  /** The quote that supports the value. */
  readonly evidence?: string;
}

export function isNested({ order, outline }: Pick<Listing, 'order' | 'outline'>): boolean {
  return order === 'input' && outline?.isRecord === true;
}

export function nodeOfLine({ outline, document }: Listing, row: number): OutlineNode | undefined {
  return nodeOfRow(outline, row) ?? nodeAt(outline, document.extractions[row]?.path);
}

/** A decision leaves a row's height as it is, so that the rows below it stay where they are. */
const isWrapped = ({ reasons, audited }: Extraction) => reasons.length > 0 || audited === true;

/** `place` is the text of its whole path, for a list that is not nested. */
export function rowText(
  at: OutlineNode | undefined,
  extraction: Extraction | undefined,
  place?: string,
): RowText {
  const short = (text: string) => shortened(text, extraction ? isWrapped(extraction) : !!at?.omission);
  const isQuote = at === undefined;
  const name = short(isQuote ? (extraction!.extractionClass ?? '') : (place ?? (at.label || 'missing')));
  const indent = isQuote || place !== undefined ? 0 : Math.min(at.depth, DEEPEST_INDENT) * INDENT_REM;
  const head = { name, isQuote, indent };
  if (at?.disputed !== undefined) return { ...head, text: String(at.disputed) };
  if (!extraction)
    return { ...head, text: short(at!.omission ? omissionText(at!.omission) : String(at!.node.value)) };
  const { correctedValue, value, added, extractionText } = extraction;
  const text = short(valueText(extraction));
  if (correctedValue !== undefined) return { ...head, text, earlier: short(modelText(extraction)) };
  const hasEvidence = value !== undefined && !added && !isBareValue(extraction);
  return { ...head, text, ...(hasEvidence && { evidence: short(extractionText) }) };
}

/** What names a row of a list that is not nested. A quote's value goes by its class, as its path says little. */
export function placeOf(
  listing: Listing,
  at: OutlineNode | undefined,
  extraction?: Extraction,
): string | undefined {
  if (!at || isNested(listing)) return undefined;
  const isListedQuote = extraction && !listing.outline!.isRecord && !isBareValue(extraction);
  return (isListedQuote && extraction.extractionClass) || pathText(at.node.path, listing.document);
}

function linesOf({ name, isQuote, indent, text, earlier, evidence }: RowText, width: number): number {
  const inner = width - ROOM.padding;
  const nameRoom = isQuote ? Math.min(textWidth(name), ROOM.class * inner) : ROOM.key * inner;
  const words = [text, earlier, evidence && `“${evidence}”`].filter(Boolean).join(' ');
  return Math.max(
    wrappedLines(words, Math.max(1, width - ROOM.chrome - nameRoom), false),
    textWidth(name) > nameRoom - indent ? wrappedLines(name, Math.max(1, nameRoom - indent)) : 1,
  );
}

/** For each extraction, 1 if it is wrapped. */
const wrappedAmong = runningTotal<Extraction, Uint8Array>(
  (length) => new Uint8Array(length),
  (flags, extraction, _sign, index) => (flags[index] = Number(isWrapped(extraction))),
);

const knownLines = new WeakMap<object, { room: number; lines: number }>();

/** It is asked about every row after each edit, so it looks closely only at those that are wrapped. */
export function lineCountOf(listing: Listing): LineCount {
  const { lines, outline, document } = listing;
  const sign = isNested(listing) ? 1 : -1;
  const wrapped = wrappedAmong(document.extractions);
  const hasOmissions = Boolean(outline?.omissionPositions.size);
  return (index, width) => {
    const row = lines[index]!;
    if (row < 0 ? !hasOmissions : !wrapped[row]) return 1;
    const extraction = row < 0 ? undefined : document.extractions[row];
    const subject = extraction ?? nodeOfRow(outline, row)!.omission;
    if (!subject) return 1;
    let known = knownLines.get(subject);
    if (known?.room !== sign * width) {
      const at = nodeOfLine(listing, row);
      const text = rowText(at, extraction, placeOf(listing, at, extraction));
      known = { room: sign * width, lines: linesOf(text, width - (extraction?.note ? ROOM.note : 0)) };
      knownLines.set(subject, known);
    }
    return known.lines;
  };
}
