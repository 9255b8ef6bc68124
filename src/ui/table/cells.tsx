import type { ReactNode } from 'react';
import { boundsOf, needsReview, type Extraction } from '../../model/extraction.ts';
import { formatCount, REASON_LABELS } from '../../model/wording.ts';
import { isInDoubt, type Cell, type Entry } from '../../review/table/table.ts';
import { chiefReasonOf } from '../../store/view/navigation.ts';
import { inContext } from '../../store/view/readable.ts';
import { coloured, extractionColour } from '../common/colours.ts';
import { StatusMark } from '../common/status-mark.tsx';
import { valueText } from '../common/value-text.ts';

/** More than a cell can show at any width. */
const LONGEST_SHOWN = 200;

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

export function EntryValue({ entry }: { entry: Entry }) {
  const { extraction } = entry;
  const look = !extraction
    ? 'text-soft'
    : extraction.decision === 'rejected'
      ? 'text-soft line-through'
      : needsReview(extraction)
        ? 'font-medium text-ink'
        : '';
  return (
    <span dir="auto" className={`min-w-0 flex-1 truncate text-left tabular-nums ${look}`}>
      {entryText(entry)}
    </span>
  );
}

/** Its first value, and how many more it has. Only what is in doubt, or was decided, has a mark. */
export function ValueCell({ cell }: { cell: Cell }) {
  const entry = cell[0]!;
  const { extraction } = entry;
  const isOpen = isInDoubt(entry);
  return (
    <div
      className={`${CELL} pr-1.5 ${isOpen ? 'tinted' : ''}`}
      style={isOpen ? coloured(extractionColour(extraction!)) : undefined}
    >
      <EntryValue entry={entry} />{' '}
      {cell.length > 1 && <span className="text-xs text-soft tabular-nums">+{formatCount(cell.length - 1)}</span>}{' '}
      {extraction && (isOpen || extraction.decision) && <StatusMark extraction={extraction} />}
    </div>
  );
}

/** What stands at an extraction's place, between `reach` characters of its context. */
export function SourceExcerpt(props: { text: string; extraction: Extraction; reach: number }): ReactNode {
  const bounds = boundsOf(props.extraction);
  if (!bounds) return <span className="text-soft">No place in the source</span>;
  const [before, span, after] = inContext({ text: props.text, reading: undefined }, bounds, props.reach);
  return (
    <bdi className="font-reading text-sm text-soft">
      {before}
      <strong className="font-semibold text-ink">{span}</strong>
      {after}
    </bdi>
  );
}
