import { useCallback, useMemo, useState } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import type { Scalar } from '../../model/json.ts';
import { formatCount, NO_CLASS } from '../../model/wording.ts';
import type { Address } from '../../review/edits.ts';
import { outOf } from '../../review/report/wording.ts';
import { sortByValue } from '../../review/table/arrangement.ts';
import { entryOf } from '../../review/table/table.ts';
import { queueOf } from '../../store/review/queue.ts';
import { openInSource, reviewThrough, tableState } from '../../store/table/table.ts';
import { currentAddress } from '../../store/view/current.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { pathText, valueText } from '../common/value-text.ts';
import { store, useSession, useStore } from '../store.ts';
import { CellPreview } from './cell-preview.tsx';
import { CELL, DocumentCell, doubtText, SourceExcerpt, ValueCell } from './cells.tsx';
import { Grid, within, type GridColumn } from './grid.tsx';
import { Toolbar, TOOLBAR_KEYS } from './toolbar.tsx';

const CONTEXT_LENGTH = 20;

interface Doubt extends Address {
  readonly held: ReviewDocument;
  readonly extraction: Extraction;
}

function nameOf({ path, extractionClass }: Extraction): string {
  return path ? pathText(path) : (extractionClass ?? NO_CLASS);
}

/** A column's text is what it is searched and sorted by. */
const COLUMNS: readonly (GridColumn & { text: (doubt: Doubt) => Scalar })[] = [
  { key: 'id', title: 'Document', width: 13, text: ({ held }) => held.id },
  { key: 'field', title: 'Field or class', width: 12, text: ({ extraction }) => nameOf(extraction) },
  { key: 'value', title: 'From the model', width: 16, text: ({ extraction }) => valueText(extraction) },
  { key: 'doubt', title: 'Doubt', width: 11, text: ({ extraction }) => doubtText(extraction) },
  {
    key: 'source',
    title: 'In the source',
    width: 24,
    fills: true,
    text: ({ held, extraction: { start, end } }) => (start === null ? null : held.text.slice(start, end!)),
  },
];
const VALUE_COLUMN = COLUMNS.findIndex(({ key }) => key === 'value');

function doubtsIn(documents: readonly ReviewDocument[]): Doubt[] {
  return documents.flatMap((held, document) =>
    queueOf(held).map((index) => ({ document, index, held, extraction: held.extractions[index]! })),
  );
}

function drawDoubt(doubt: Doubt, { key, text }: (typeof COLUMNS)[number]) {
  const { document, index, held, extraction } = doubt;
  if (key === 'id') return <DocumentCell index={document} id={held.id} />;
  if (key === 'value') return <ValueCell cell={[entryOf(extraction, index)]} isTinted={false} />;
  return (
    <div className={CELL}>
      <span className="truncate">
        {key !== 'source' ? (
          text(doubt)
        ) : extraction.start === null ? (
          <span className="text-soft">–</span>
        ) : (
          <SourceExcerpt document={held} index={index} reach={CONTEXT_LENGTH} />
        )}
      </span>
    </div>
  );
}

/** All that needs review, in every document. */
export function QueueTable() {
  const documents = useSession(({ project }) => project.documents);
  const { queueQuery: query, queueSort: sort } = useStore(tableState);
  const sorted = useMemo(() => {
    const column = COLUMNS.find(({ key }) => key === sort?.column);
    return column ? sortByValue(doubtsIn(documents), column.text, sort!.descending) : doubtsIn(documents);
  }, [documents, sort]);
  const rows = useMemo(() => {
    const wanted = query.trim().toLowerCase();
    const matches = (doubt: Doubt) =>
      COLUMNS.some(({ text }) => text(doubt)?.toString().toLowerCase().includes(wanted));
    return wanted ? sorted.filter(matches) : sorted;
  }, [sorted, query]);

  const [wanted, setActive] = useState(() => {
    const current = currentAddress(store);
    const row = rows.findIndex(
      ({ document, index }) => document === current.document && index === current.index,
    );
    return { row, column: VALUE_COLUMN };
  });
  const active = within(wanted, rows.length, COLUMNS.length);
  const doubt = rows[active.row];
  const drawCell = useCallback(
    (row: number, column: number) => drawDoubt(rows[row]!, COLUMNS[column]!),
    [rows],
  );
  const open = () => doubt && openInSource(store, { document: doubt.document, index: doubt.index });

  function reviewShown(): void {
    const indices: Record<number, number[]> = {};
    for (const { document, index } of rows) (indices[document] ??= []).push(index);
    if (doubt)
      reviewThrough(store, { rows: { label: query.trim() ? `“${query.trim()}”` : 'The queue', indices } });
  }

  return (
    <>
      <Toolbar
        query={query}
        onQuery={(queueQuery) => {
          store.set(tableState, { queueQuery });
          setActive({ ...active, row: 0 });
        }}
        count={`${rows.length < sorted.length ? outOf(rows.length, sorted.length) : formatCount(rows.length)} in doubt`}
      />
      <Grid
        label="Queue"
        columns={COLUMNS}
        {...{ drawCell, active, sort }}
        rowCount={rows.length}
        empty={sorted.length > 0 ? 'Nothing in the queue matches the search.' : 'Nothing is left to review.'}
        onMove={setActive}
        onOpen={open}
        onSort={(queueSort) => store.set(tableState, { queueSort })}
        keys={{ ...TOOLBAR_KEYS, c: reviewShown }}
      />
      {doubt && (
        <CellPreview
          document={doubt.held}
          title={nameOf(doubt.extraction)}
          cell={[entryOf(doubt.extraction, doubt.index)]}
          onOpen={open}
        >
          <KeyedButton keys="C" onClick={reviewShown}>
            Review these
          </KeyedButton>
        </CellPreview>
      )}
    </>
  );
}
