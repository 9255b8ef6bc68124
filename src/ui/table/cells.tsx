import type { ReviewDocument } from '../../model/document.ts';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import { formatCount, REASON_LABELS } from '../../model/wording.ts';
import { isInDoubt, type Cell, type Entry } from '../../review/table/table.ts';
import { chiefReasonOf, likelyPlace } from '../../store/view/navigation.ts';
import { inContext } from '../../store/view/readable.ts';
import { coloured, extractionColour } from '../common/colours.ts';
import { StatusMark } from '../common/status-mark.tsx';
import { valueText } from '../common/value-text.ts';

/** More than a cell can show at any width. */
const LONGEST_SHOWN = 200;
/** A cell shows so many of its values, if none is longer than this. */
const MOST_SHOWN = 3;
const SHORT_VALUE = 16;

export const CELL = 'flex h-full items-center gap-1.5 px-2.5';

export function entryText({ extraction, value }: Entry): string {
  return (extraction ? valueText(extraction) : String(value)).slice(0, LONGEST_SHOWN);
}

/** Why it needs review. One that has no reason was drawn for the audit. */
export function doubtText(extraction: Extraction): string {
  const reason = chiefReasonOf(extraction);
  return reason ? REASON_LABELS[reason] : 'Drawn for the audit';
}

export function DocumentCell({ index, id }: { index: number; id: string }) {
  return (
    <div className={CELL} title={id}>
      <span className="min-w-7 shrink-0 text-xs text-soft tabular-nums">{index + 1}</span>{' '}
      <span className="truncate">{id}</span>
    </div>
  );
}

export function EntryValue({ entry, className = '' }: { entry: Entry; className?: string }) {
  const { extraction } = entry;
  const look = !extraction
    ? 'text-soft'
    : extraction.decision === 'rejected'
      ? 'text-soft line-through'
      : needsReview(extraction)
        ? 'font-semibold'
        : '';
  return (
    <span dir="auto" className={`min-w-0 truncate text-left tabular-nums ${look} ${className}`}>
      {entryText(entry)}
    </span>
  );
}

/** The values that a cell has room for. They are in the document's order, so that a list's columns read across. */
export function shownEntries(cell: Cell): Entry[] {
  const isShort = cell.slice(0, MOST_SHOWN).every((entry) => entryText(entry).length <= SHORT_VALUE);
  return cell.slice(0, isShort ? MOST_SHOWN : 1).sort((a, b) => a.index - b.index);
}

/** Its first values, and how many more it has. Only what is in doubt, or was decided, has a mark. */
export function ValueCell({ cell, isTinted = true }: { cell: Cell; isTinted?: boolean }) {
  const entry = cell[0]!;
  const { extraction } = entry;
  const isOpen = isInDoubt(entry);
  // Most cells are such, and a screen of them is drawn twice as fast without the boxes that the others need.
  if (cell.length === 1 && extraction && !isOpen && !extraction.decision) {
    return (
      <div dir="auto" className="truncate px-2.5 text-left leading-[1.8125rem] tabular-nums">
        {entryText(entry)}
      </div>
    );
  }
  const shown = shownEntries(cell);
  const more = cell.length - shown.length;
  return (
    <div
      className={`${CELL} pr-1.5 ${isOpen && isTinted ? 'tinted' : ''}`}
      style={isOpen ? coloured(extractionColour(extraction!)) : undefined}
    >
      <span className="flex min-w-0 flex-1 gap-1.5 text-ink">
        {shown.map((one, at) => (
          <EntryValue key={at} entry={one} className={at > 0 ? 'border-l border-edge pl-1.5' : ''} />
        ))}
      </span>{' '}
      {more > 0 && <span className="text-xs text-soft tabular-nums">+{formatCount(more)}</span>}{' '}
      {extraction && (isOpen || extraction.decision) && <StatusMark extraction={extraction} />}
    </div>
  );
}

/** An extraction's place between `reach` characters of its context. Without a place, the text near its neighbours. */
export function SourceExcerpt(props: { document: ReviewDocument; index: number; reach: number }) {
  const { text, extractions } = props.document;
  const bounds = likelyPlace(extractions, props.index);
  const [before, span, after] = inContext({ text, reading: undefined }, bounds, props.reach);
  return (
    <bdi className="font-reading text-sm text-soft">
      {before}
      {span && <strong className="font-semibold text-ink">{span}</strong>}
      {after}
    </bdi>
  );
}
