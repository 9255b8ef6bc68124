// The queue as a table: a row for each doubt, in whichever document it is.

import { useCallback, useMemo, useState } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { openOmissions, type Omission } from '../../model/finding.ts';
import type { Scalar } from '../../model/json.ts';
import { formatCount, NO_CLASS } from '../../model/wording.ts';
import { searchKey } from '../../review/find.ts';
import { queueOf, type Scope } from '../../review/queue.ts';
import { outOf } from '../../review/report/wording.ts';
import { sortByValue } from '../../review/table/arrangement.ts';
import { entryOf, withDisputed, type Entry } from '../../review/table/table.ts';
import { openInSource, reviewThrough, rowsNaming, tableState } from '../../store/table/table.ts';
import { currentAddress } from '../../store/view/current.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { textWidth } from '../common/text-width.ts';
import { omissionText, pathText } from '../common/value-text.ts';
import { store, useSession, useStore, useView } from '../store.ts';
import { CellPreview } from './cell-preview.tsx';
import {
  cursorOf,
  DocumentCell,
  doubtText,
  drawValues,
  entryText,
  linesOfValues,
  SourceExcerpt,
} from './cells.tsx';
import { Grid, within, type GridColumn } from './grid.tsx';
import { Toolbar, TOOLBAR_KEYS } from './toolbar.tsx';

const CONTEXT_LENGTH = 20;
/** In rem: what a cell needs beside its text, and how wide its texts may make a column. A wider value wraps. */
const WIDTH = { padding: 4, most: 24 };
/** The widths come from so many of the longest texts. */
const MEASURED = 20;

interface Doubt {
  readonly document: number;
  readonly held: ReviewDocument;
  readonly entry: Entry;
}

interface QueueColumn extends GridColumn {
  /** What it is searched and sorted by. */
  readonly text: (doubt: Doubt) => Scalar;
}

function nameOf({ entry: { path, extraction } }: Doubt): string {
  return path ? pathText(path) || 'record' : (extraction?.extractionClass ?? NO_CLASS);
}

function sourceText({ held, entry }: Doubt): string | null {
  const { start, end } = entry.extraction ?? entry.omission!;
  return start === null ? null : held.text.slice(start, end!);
}

const COLUMNS: readonly QueueColumn[] = [
  { key: 'id', title: 'Document', width: 8, text: ({ held }) => held.id },
  { key: 'field', title: 'Field or class', width: 9, text: nameOf },
  { key: 'value', title: 'Value', width: 12, text: ({ entry }) => entryText(entry) },
  { key: 'doubt', title: 'Doubt', width: 9, text: ({ entry }) => doubtText(entry) },
  { key: 'source', title: 'In the source', width: 24, fills: true, text: sourceText },
];
const VALUE_COLUMN = COLUMNS.findIndex(({ key }) => key === 'value');

/** Every row is in doubt, so all columns but the last grow with their texts. */
function fitted(doubts: readonly Doubt[]): QueueColumn[] {
  return COLUMNS.map((column) => {
    if (column.fills) return column;
    const texts = [...new Set(doubts.map((doubt) => String(column.text(doubt))))];
    const longest = texts.sort((a, b) => b.length - a.length).slice(0, MEASURED);
    const widths = longest.map((text) => textWidth(text) + WIDTH.padding);
    return { ...column, width: Math.min(WIDTH.most, Math.max(column.width, ...widths)) };
  });
}

function wholeOmission(omission: Omission): Entry {
  return { field: null, value: omissionText(omission) || null, index: -1, path: omission.path, omission };
}

function doubtsIn(documents: readonly ReviewDocument[], scope: Scope): Doubt[] {
  return documents.flatMap((held, document) =>
    [
      ...queueOf(held, scope).map((index) => entryOf(held.extractions[index]!, index)),
      ...openOmissions(held).map((omission) => withDisputed(held, wholeOmission(omission))),
    ].map((entry) => ({ document, held, entry })),
  );
}

function drawDoubt(doubt: Doubt, { key, text }: QueueColumn) {
  const { document, held, entry } = doubt;
  if (key === 'id') return <DocumentCell index={document} id={held.id} />;
  if (key === 'value') return drawValues([entry], 'all', false);
  if (key !== 'source') return text(doubt);
  if (text(doubt) === null) return <span className="text-soft">–</span>;
  return <SourceExcerpt document={held} entry={entry} reach={CONTEXT_LENGTH} />;
}

/** All that needs review, in every document. */
export function QueueTable() {
  const documents = useSession(({ project }) => project.documents);
  const scope = useView((view) => view.scope);
  const { queueQuery: query, queueSort: sort } = useStore(tableState);
  const doubts = useMemo(() => doubtsIn(documents, scope), [documents, scope]);
  const columns = useMemo(() => fitted(doubts), [doubts]);
  const sorted = useMemo(() => {
    const column = COLUMNS.find(({ key }) => key === sort?.column);
    return column ? sortByValue(doubts, column.text, sort!.descending) : doubts;
  }, [doubts, sort]);
  const rows = useMemo(() => {
    const wanted = searchKey(query.trim());
    const matches = (doubt: Doubt) =>
      COLUMNS.some(({ text }) => searchKey(String(text(doubt) ?? '')).includes(wanted));
    return wanted ? sorted.filter(matches) : sorted;
  }, [sorted, query]);

  const [wanted, setActive] = useState(() => {
    const { document, index, omission } = currentAddress(store);
    const row = rows.findIndex(
      (one) => one.document === document && one.entry.index === index && one.entry.omission?.id === omission,
    );
    return { row, column: VALUE_COLUMN };
  });
  const active = within(wanted, rows.length, COLUMNS.length);
  const doubt = rows[active.row];
  const drawCell = useCallback(
    (row: number, column: number) => drawDoubt(rows[row]!, COLUMNS[column]!),
    [rows],
  );
  const linesByDoubt = useMemo(
    () => new Map(doubts.map((one) => [one, linesOfValues([one.entry], columns[VALUE_COLUMN]!.width)])),
    [doubts, columns],
  );
  const lineCount = useCallback((row: number) => linesByDoubt.get(rows[row]!)!, [linesByDoubt, rows]);
  const open = () => doubt && openInSource(store, cursorOf(doubt.document, doubt.entry));

  function reviewShown(): void {
    const label = query.trim() ? `“${query.trim()}”` : 'The queue';
    const entries = rows.map(({ document, entry }) => [document, entry] as const);
    if (doubt) reviewThrough(store, { rows: rowsNaming(label, entries) });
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
        {...{ columns, drawCell, lineCount, active, sort }}
        rowCount={rows.length}
        empty={sorted.length > 0 ? 'Nothing in the queue matches the search.' : 'Nothing is left to review.'}
        onMove={setActive}
        onOpen={open}
        onSort={(queueSort) => store.set(tableState, { queueSort })}
        keys={{ ...TOOLBAR_KEYS, c: reviewShown }}
      />
      {doubt && (
        <CellPreview document={doubt.held} title={nameOf(doubt)} cell={[doubt.entry]} onOpen={open}>
          <KeyedButton keys="C" onClick={reviewShown}>
            Review these
          </KeyedButton>
        </CellPreview>
      )}
    </>
  );
}
