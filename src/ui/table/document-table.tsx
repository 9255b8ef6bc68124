import { useCallback, useMemo, useState } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import type { Scalar } from '../../model/json.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { formatShare, outOf } from '../../review/report/wording.ts';
import {
  filterDocuments,
  leadingValue,
  sortByValue,
  type TableFilter,
} from '../../review/table/arrangement.ts';
import {
  cellsOf,
  columnsOf,
  isInDoubt,
  type Column,
  type Entry,
  type Field,
} from '../../review/table/table.ts';
import { tallyOf } from '../../review/tally.ts';
import { announce } from '../../store/messages.ts';
import { queueOf } from '../../store/review/queue.ts';
import { openInSource, reviewThrough, tableState } from '../../store/table/table.ts';
import { currentAddress, currentDocument } from '../../store/view/current.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { fieldTitle } from '../common/value-text.ts';
import { store, useSession, useStore } from '../store.ts';
import { CellPreview } from './cell-preview.tsx';
import { CELL, DocumentCell, entryText, shownEntries, ValueCell } from './cells.tsx';
import { Grid, within, type GridColumn, type Position } from './grid.tsx';
import { Toolbar, TOOLBAR_KEYS } from './toolbar.tsx';

/** The id and the count of doubts stand before the fields. */
const LEADING = 2;
/** A column is as wide as its values in so many documents ask, within these limits in rem. */
const WIDTH = { sample: 40, least: 7.75, most: 20, character: 0.45, padding: 3.25 };

interface TableColumn extends GridColumn {
  readonly sortValue: (document: ReviewDocument) => Scalar;
}

function widthFor(texts: readonly string[]): number {
  const longest = Math.max(...texts.map(({ length }) => length));
  return Math.min(WIDTH.most, Math.max(WIDTH.least, longest * WIDTH.character + WIDTH.padding));
}

function tableColumns(documents: readonly ReviewDocument[], fields: readonly Column[]): TableColumn[] {
  const sample = documents.slice(0, WIDTH.sample);
  const open = fields.reduce((sum, column) => sum + column.open, 0);
  return [
    {
      key: 'id',
      title: 'Document',
      width: widthFor(sample.map(({ id }) => id)) + 1,
      sortValue: ({ id }) => id,
    },
    {
      key: 'open',
      title: 'To review',
      detail: `${formatCount(open)} in all`,
      width: 6.5,
      startsDescending: true,
      sortValue: (document) => tallyOf(document).open,
    },
    ...fields.map((column): TableColumn => {
      const { field } = column;
      const title = fieldTitle(field);
      const texts = sample.map((document) =>
        shownEntries(cellsOf(document).get(field) ?? [])
          .map(entryText)
          .join(' | '),
      );
      return {
        key: JSON.stringify(field),
        title,
        detail: <FieldShare {...column} />,
        doubts: column.open,
        width: widthFor([`${title} ${column.open}`, ...texts]),
        sortValue: (document) => leadingValue(document, field),
      };
    }),
  ];
}

function FieldShare({ share, grounded, total }: Column) {
  if (share === null) return 'not checked';
  return (
    <span title={`${outOf(grounded, total)} as the model gave them, before review`}>
      {formatShare(share)} grounded
    </span>
  );
}

/** The cell of the row that is current in the review. */
function currentPosition(rows: readonly number[], fields: readonly Column[]): Position {
  const { document, index, path } = currentAddress(store);
  const isCurrent = (entry: Entry) =>
    path === undefined ? index >= 0 && entry.index === index : entry.path === path;
  const cells = cellsOf(currentDocument(store));
  const field = fields.findIndex((column) => cells.get(column.field)?.some(isCurrent));
  return { row: rows.indexOf(document), column: field < 0 ? 0 : LEADING + field };
}

/** Documents down, fields across. */
export function DocumentTable() {
  const documents = useSession(({ project }) => project.documents);
  const { filter, sort } = useStore(tableState);
  const fields = useMemo(() => columnsOf(documents), [documents]);
  const columns = useMemo(() => tableColumns(documents, fields), [documents, fields]);
  const sorted = useMemo(() => {
    const all = [...documents.keys()];
    const column = columns.find(({ key }) => key === sort?.column);
    return column ? sortByValue(all, (index) => column.sortValue(documents[index]!), sort!.descending) : all;
  }, [documents, columns, sort]);
  const rows = useMemo(() => {
    const passing = new Set(filterDocuments(documents, filter));
    return sorted.filter((index) => passing.has(index));
  }, [documents, sorted, filter]);

  const [wanted, setActive] = useState(() => currentPosition(rows, fields));
  const active = within(wanted, rows.length, columns.length);
  const activeDocument = documents[rows[active.row] ?? -1];
  const activeField = fields[active.column - LEADING];
  const activeCell = activeDocument && activeField && cellsOf(activeDocument).get(activeField.field);

  const drawCell = useCallback(
    (row: number, column: number) => {
      const document = documents[rows[row]!]!;
      if (column === 0) return <DocumentCell index={rows[row]!} id={document.id} />;
      if (column < LEADING) return <OpenCount count={tallyOf(document).open} />;
      const cell = cellsOf(document).get(fields[column - LEADING]!.field);
      return cell && <ValueCell cell={cell} />;
    },
    [documents, rows, fields],
  );

  function open(entry = activeCell?.[0]): void {
    if (!activeDocument) return;
    const index = entry?.index ?? queueOf(activeDocument)[0] ?? 0;
    // A checked value goes by its index, since several quotes may support one path.
    openInSource(store, { document: rows[active.row]!, index, path: index < 0 ? entry?.path : undefined });
  }

  /** Along the rows, and round again. */
  function goToNextDoubt(): void {
    for (let ahead = 0; ahead <= rows.length && rows.length > 0; ahead++) {
      const row = (active.row + ahead) % rows.length;
      const document = documents[rows[row]!]!;
      if (tallyOf(document).open === 0) continue;
      const from = ahead === 0 ? active.column - LEADING + 1 : 0;
      const found = fields.findIndex(
        ({ field }, at) => at >= from && cellsOf(document).get(field)?.some(isInDoubt),
      );
      if (found >= 0) return setActive({ row, column: LEADING + found });
    }
    announce(store, 'Nothing in these documents is left to review.');
  }

  function reviewColumn(): void {
    if (activeField?.total) reviewThrough(store, { field: activeField.field });
    else announce(store, 'Go to the column of a checked field first.');
  }

  function setFilter(part: Partial<TableFilter>): void {
    store.set(tableState, { filter: { ...filter, ...part } });
    setActive({ ...active, row: 0 });
  }

  const all = counted(documents.length, 'document');
  return (
    <>
      <Toolbar
        query={filter.query}
        onQuery={(query) => setFilter({ query })}
        count={rows.length < documents.length ? `${formatCount(rows.length)} of ${all}` : all}
      >
        <OnlyChoice only={filter.only} field={activeField?.field} onChange={(only) => setFilter({ only })} />
      </Toolbar>
      <Grid
        label="All documents"
        {...{ columns, drawCell, active, sort }}
        rowCount={rows.length}
        empty="No document passes the filter."
        onMove={setActive}
        onOpen={open}
        onSort={(next) => store.set(tableState, { sort: next })}
        keys={{ ...TOOLBAR_KEYS, n: goToNextDoubt, c: reviewColumn }}
      />
      {activeDocument && (
        <CellPreview
          document={activeDocument}
          title={activeField && fieldTitle(activeField.field)}
          cell={activeCell}
          onOpen={open}
        >
          {activeField && activeField.total > 0 && (
            <KeyedButton
              keys="C"
              title="Go through this field in all documents, doubts first"
              onClick={reviewColumn}
            >
              Review this column
            </KeyedButton>
          )}
        </CellPreview>
      )}
    </>
  );
}

function OpenCount({ count }: { count: number }) {
  return (
    <div className={`${CELL} tabular-nums ${count > 0 ? 'font-medium' : 'text-soft'}`}>
      {count > 0 ? formatCount(count) : '–'}
    </div>
  );
}

type Only = TableFilter['only'];

function onlyLabel(only: Only): string {
  switch (only?.test) {
    case undefined:
      return 'All documents';
    case 'doubt':
      return 'With any doubt';
    case 'settled':
      return 'With no doubt';
    case 'field-doubt':
      return `In doubt: ${fieldTitle(only.field)}`;
    case 'field-empty':
      return `Empty: ${fieldTitle(only.field)}`;
  }
}

/** Offers the tests of the active column's `field`, and keeps the chosen one when the user moves on. */
function OnlyChoice({
  only,
  field,
  onChange,
}: {
  only: Only;
  field: Field | undefined;
  onChange: (only: Only) => void;
}) {
  const offered: Only[] = [undefined, { test: 'doubt' }, { test: 'settled' }];
  if (field !== undefined) offered.push({ test: 'field-doubt', field }, { test: 'field-empty', field });
  const byLabel = new Map([...offered, only].map((one) => [onlyLabel(one), one]));
  return (
    <select
      aria-label="Filter the documents"
      className="field w-40"
      value={onlyLabel(only)}
      onChange={(event) => {
        onChange(byLabel.get(event.target.value));
        focusList();
      }}
    >
      {[...byLabel.keys()].map((label) => (
        <option key={label} value={label}>
          {label}
        </option>
      ))}
    </select>
  );
}
