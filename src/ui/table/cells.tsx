// What the cells of both tables hold, and how much room that takes.

import type { ReactNode } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf, needsReview } from '../../model/extraction.ts';
import { formatCount, REASON_LABELS } from '../../model/wording.ts';
import type { Scope } from '../../review/queue.ts';
import { isInDoubt, type Cell, type Entry } from '../../review/table/table.ts';
import type { Cursor } from '../../store/view/current.ts';
import { chiefReasonOf, likelyPlace } from '../../store/view/navigation.ts';
import { inContext } from '../../store/view/readable.ts';
import { coloured, DOUBT, extractionColour, type Colour } from '../common/colours.ts';
import { OmissionMark, StatusMark } from '../common/status-mark.tsx';
import { shortened, textWidth, wrappedLines } from '../common/text-width.ts';
import { valueText } from '../common/value-text.ts';

/** A cell shows so many of its values, if together they are no longer than this. */
const MAX_SHOWN = 3;
const LONGEST_TOGETHER = 48;
/** In rem: a cell's padding, and what a mark, a count of more values and each further value add to it. */
const ROOM = { padding: 1.5, mark: 1.5, more: 1.75, further: 1 };
/** A column that was made just wide enough for a text must not wrap it. */
const ROUNDING = 0.01;

export function entryText({ extraction, omission, value }: Entry): string {
  if (omission && value === null) return 'missing';
  const isWrapped = extraction ? needsReview(extraction) : omission !== undefined;
  return shortened(extraction ? valueText(extraction) : String(value), isWrapped);
}

/** Why it needs review. An extraction that has no reason was drawn for the audit. */
export function doubtText({ extraction, isDisputed }: Entry): string {
  if (!extraction) return isDisputed ? REASON_LABELS['runs-differ'] : 'Not in the record';
  const reason = chiefReasonOf(extraction);
  return reason ? REASON_LABELS[reason] : 'Drawn for the audit';
}

export function doubtColour({ extraction }: Entry): Colour {
  return extraction ? extractionColour(extraction) : DOUBT;
}

/** A checked value goes by its index, since several quotes may support one path. */
export function cursorOf(document: number, { index, path, omission }: Entry): Cursor {
  if (omission) return { document, index, omission: omission.id };
  return { document, index, path: index < 0 ? path : undefined };
}

export function DocumentCell({ index, id }: { index: number; id: string }) {
  return (
    <>
      <span className="mr-1 inline-block min-w-7 text-xs text-soft">{index + 1}</span>{' '}
      <span title={id}>{id}</span>
    </>
  );
}

export function entryLook(entry: Entry, scope: Scope): string {
  if (isInDoubt(entry, scope)) return 'font-medium';
  if (!entry.extraction) return 'text-soft';
  return entry.extraction.decision === 'rejected' ? 'text-soft line-through' : '';
}

/** The values that a cell has room for. They are in the document's order, so that a list's columns read across. */
function shownEntries(cell: Cell): Entry[] {
  const isShort = cell.slice(0, MAX_SHOWN).map(entryText).join('').length <= LONGEST_TOGETHER;
  return cell.slice(0, isShort ? MAX_SHOWN : 1).sort((a, b) => a.turn! - b.turn!);
}

/** The rem that `drawValues` needs in order to cut nothing short. */
export function widthOfValues(cell: Cell): number {
  const shown = shownEntries(cell);
  const texts = shown.reduce((sum, entry) => sum + textWidth(entryText(entry)) + ROOM.further, -ROOM.further);
  return texts + ROOM.padding + ROOM.mark + (cell.length > shown.length ? ROOM.more : 0);
}

/** How many lines a cell in doubt needs in a column of `width` rem. Several values are shown only when they are short. */
export function linesOfValues(cell: Cell, width: number): number {
  if (shownEntries(cell).length > 1) return 1;
  const room = width - ROOM.padding - ROOM.mark - (cell.length > 1 ? ROOM.more : 0);
  return wrappedLines(entryText(cell[0]!), room + ROUNDING);
}

/** A cell's first values, and how many more it has. Only what is in doubt, or was decided, has a mark. */
export function drawValues(cell: Cell, scope: Scope, isTinted = true): ReactNode {
  const entry = cell[0]!;
  const { extraction, omission } = entry;
  const isOpen = isInDoubt(entry, scope);
  // Most cells are such, and a screen of them is drawn much faster as bare text.
  if (cell.length === 1 && extraction && !isOpen && !extraction.decision) return entryText(entry);
  const shown = shownEntries(cell);
  const more = cell.length - shown.length;
  const marked = isOpen ? extraction : cell.find((one) => one.extraction?.decision)?.extraction;
  return (
    <div
      className={`-mx-2.5 flex h-full items-start gap-1.5 pr-1.5 pl-2.5 ${isOpen && isTinted ? 'tinted' : ''}`}
      style={isOpen ? coloured(doubtColour(entry)) : undefined}
    >
      <span className="flex min-w-0 flex-1 gap-1.5 text-ink">
        {shown.map((one, at) => (
          <span
            key={at}
            dir="auto"
            data-wraps={(isOpen && shown.length === 1) || undefined}
            className={`cell-value ${entryLook(one, scope)} ${at > 0 ? 'further-value' : ''} ${one.omission && !one.isDisputed ? 'underline decoration-doubt decoration-dashed underline-offset-4' : ''}`}
          >
            {entryText(one)}
          </span>
        ))}
      </span>{' '}
      {more > 0 && <span className="text-xs/[inherit] text-soft">+{formatCount(more)}</span>}{' '}
      {omission && <OmissionMark omission={omission} isDisputed={entry.isDisputed} />}
      {marked && <StatusMark extraction={marked} scope={scope} />}
    </div>
  );
}

/** An entry's place between `reach` characters of its context. For an extraction without one, the text near its neighbours. */
export function SourceExcerpt({
  document,
  entry,
  reach,
}: {
  document: ReviewDocument;
  entry: Entry;
  reach: number;
}) {
  const { text, extractions } = document;
  const bounds = entry.omission
    ? boundsOf(entry.omission)
    : entry.extraction && likelyPlace(extractions, entry.index);
  if (!bounds) return null;
  const [before, span, after] = inContext({ text, reading: undefined }, bounds, reach);
  return (
    <bdi className="font-reading text-sm text-soft">
      {before}
      {span && <strong className="font-semibold text-ink">{span}</strong>}
      {after}
    </bdi>
  );
}
