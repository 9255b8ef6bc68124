import type { ReactNode } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { formatCount } from '../../model/wording.ts';
import type { Scope } from '../../review/queue.ts';
import { isInDoubt, type Cell, type Entry } from '../../review/table/table.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { coloured, unquotedKindOf } from '../common/colours.ts';
import { modelText } from '../common/value-text.ts';
import { useView } from '../store.ts';
import { doubtColour, doubtText, entryLook, entryText, SourceExcerpt } from './cells.tsx';

const MAX_ENTRIES = 30;
const TEXT_LENGTH = 400;
/** Characters of context beside a cell's only value, and beside each of several. */
const REACH = { alone: 110, several: 40 };

interface Props {
  document: ReviewDocument;
  /** The field's name, or none for the document as a whole. */
  title?: string;
  cell: Cell | undefined;
  onOpen: (entry?: Entry) => void;
  /** More buttons. */
  children?: ReactNode;
}

/** The active cell's values, each beside its place in the source. */
export function CellPreview({ document, title, cell, onOpen, children }: Props) {
  const scope = useView((view) => view.scope);
  return (
    <section aria-label="Active cell" className="flex h-32 shrink-0 flex-col border-t bg-panel short:h-20">
      <div className="flex shrink-0 items-center gap-1.5 py-1.5 pr-2 pl-4">
        <h2 className="min-w-0 flex-1 truncate font-semibold">
          <span className={title ? 'font-normal text-soft max-sm:hidden' : ''}>
            {document.id}
            {title && ' › '}
          </span>
          {title}
        </h2>
        {children}
        <KeyedButton keys="↵" className="button-primary" onClick={() => onOpen(cell?.[0])}>
          Open
        </KeyedButton>
      </div>
      <div
        role="group"
        aria-label="Details"
        tabIndex={0}
        className="min-h-0 overflow-y-auto px-2 pb-1.5 -outline-offset-2"
      >
        {!title && (
          <p className="line-clamp-4 px-2 font-reading text-sm text-soft">
            {document.text.slice(0, TEXT_LENGTH)}
          </p>
        )}
        {title && !cell && <p className="px-2 text-soft">This document has nothing in this field.</p>}
        {cell?.slice(0, MAX_ENTRIES).map((entry, at) => (
          <button
            key={at}
            className="grid w-full items-baseline gap-x-4 rounded-md px-2 py-1 text-left -outline-offset-2 hover:bg-hover max-md:grid-cols-2 md:grid-cols-[minmax(0,20rem)_11rem_minmax(0,1fr)]"
            onClick={() => onOpen(entry)}
          >
            <span
              dir="auto"
              className={`text-left wrap-anywhere tabular-nums ${isInDoubt(entry, scope) ? '' : 'truncate'} ${entryLook(entry, scope)}`}
            >
              {entryText(entry)}
            </span>{' '}
            <Standing {...{ entry, scope }} />{' '}
            <span className={`max-md:col-span-2 ${cell.length > 1 ? 'truncate' : 'line-clamp-4'}`}>
              <SourceExcerpt
                document={document}
                entry={entry}
                reach={cell.length > 1 ? REACH.several : REACH.alone}
              />
            </span>
          </button>
        ))}
        {cell && cell.length > MAX_ENTRIES && (
          <p className="px-2 text-soft">And {formatCount(cell.length - MAX_ENTRIES)} more.</p>
        )}
      </div>
    </section>
  );
}

function Standing({ entry, scope }: { entry: Entry; scope: Scope }) {
  if (!isInDoubt(entry, scope)) return <span className="truncate text-soft">{outcomeText(entry)}</span>;
  return (
    <span className="font-medium text-(--hue)" style={coloured(doubtColour(entry))}>
      {doubtText(entry)}
    </span>
  );
}

const UNQUOTED = { computed: 'Computed', judgement: 'A judgement', placeholder: 'A placeholder' };

function outcomeText({ extraction }: Entry): string {
  if (!extraction) return 'Not checked';
  if (extraction.decision === 'rejected') return 'Rejected';
  if (extraction.correctedValue !== undefined) return `Was ${modelText(extraction).slice(0, TEXT_LENGTH)}`;
  if (extraction.decision) return extraction.added ? 'Added' : 'Accepted';
  const kind = unquotedKindOf(extraction);
  return kind ? UNQUOTED[kind] : 'Found in the source';
}
