// The table of all documents: a row for each document, and a column for each field.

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
import { queueAround } from '../../review/queue-order.ts';
import type { Scope } from '../../review/queue.ts';
import { progressOf, tallyOf } from '../../review/tally.ts';
import { announce } from '../../store/messages.ts';
import { openInSource, reviewThrough, rowsNaming, tableState } from '../../store/table/table.ts';
import { currentAddress, currentDocument } from '../../store/view/current.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { textWidth } from '../common/text-width.ts';
import { fieldTitle } from '../common/value-text.ts';
import { store, useSession, useStore, useView } from '../store.ts';
import { CellPreview } from './cell-preview.tsx';
import { cursorOf, DocumentCell, drawValues, linesOfValues, widthOfValues } from './cells.tsx';
import { Grid, within, type GridColumn, type Position } from './grid.tsx';
import { Toolbar, TOOLBAR_KEYS } from './toolbar.tsx';

/** The id and the count of doubts stand before the fields. */
const LEADING = 2;
/** A column is as wide as its values in so many documents ask, within these limits in rem. One in doubt may ask for more, and then wraps. */
const WIDTH = { sample: 40, least: 7.75, most: 20, mostInDoubt: 30, header: 4 };

interface TableColumn extends GridColumn {
  /** How many lines a document needs in it. Absent when nothing in it is wrapped. */
  readonly linesOf?: (document: ReviewDocument) => number;
  readonly sortValue: (document: ReviewDocument) => Scalar;
}

function widthFor(widths: readonly number[]): number {
  return Math.min(WIDTH.most, Math.max(WIDTH.least, ...widths));
}

/** By field, the width of its widest cell that is in doubt. */
function widthsInDoubt(documents: readonly ReviewDocument[], scope: Scope): Map<Field, number> {
  const widths = new Map<Field, number>();
  for (const document of documents.filter((one) => tallyOf(one, scope).open > 0))
    for (const [field, cell] of cellsOf(document))
      if (isInDoubt(cell[0]!, scope))
        widths.set(field, Math.max(widths.get(field) ?? 0, widthOfValues(cell)));
  return widths;
}

function tableColumns(
  documents: readonly ReviewDocument[],
  fields: readonly Column[],
  scope: Scope,
): TableColumn[] {
  const sample = documents.slice(0, WIDTH.sample);
  const inDoubt = widthsInDoubt(documents, scope);
  return [
    {
      key: 'id',
      title: 'Document',
      width: widthFor(sample.map(({ id }) => textWidth(id) + WIDTH.header)),
      sortValue: ({ id }) => id,
    },
    {
      key: 'open',
      title: 'To review',
      detail: `${formatCount(progressOf(documents, scope).open)} in all`,
      width: 6.5,
      startsDescending: true,
      sortValue: (document) => tallyOf(document, scope).open,
    },
    ...fields.map((column): TableColumn => {
      const { field } = column;
      const [title, detail] = [fieldTitle(field), scoreText(column)];
      const cells = sample.map((document) => cellsOf(document).get(field));
      const usual = widthFor([
        textWidth(title) + WIDTH.header,
        textWidth(detail) + 1,
        ...cells.map((cell) => (cell ? widthOfValues(cell) : 0)),
      ]);
      const wanted = inDoubt.get(field) ?? 0;
      const width = Math.max(usual, Math.min(WIDTH.mostInDoubt, wanted));
      const linesOf = (document: ReviewDocument) => {
        const cell = cellsOf(document).get(field);
        return cell && isInDoubt(cell[0]!, scope) ? linesOfValues(cell, width) : 1;
      };
      return {
        key: JSON.stringify(field),
        title,
        detail,
        hint:
          column.total > 0
            ? `${outOf(column.grounded, column.total)} values were grounded as the model gave them, before review.`
            : undefined,
        doubts: column.open,
        width,
        ...(wanted > width && { linesOf }),
        sortValue: (document) => leadingValue(document, field),
      };
    }),
  ];
}

/** A share would hide the empty values, so a column that has some gives counts. */
function scoreText({ share, grounded, empty }: Column): string {
  if (empty === 0) return share === null ? 'not checked' : `${formatShare(share)} grounded`;
  return `${share === null ? '' : `${formatCount(grounded)} grounded, `}${formatCount(empty)} empty`;
}

const canReview = ({ extractions, open }: Column) => extractions + open > 0;

/** The cell of the row that is current in the review. */
function currentPosition(rows: readonly number[], fields: readonly Column[]): Position {
  const { document, index, path, omission } = currentAddress(store);
  const isCurrent = (entry: Entry) => {
    if (omission !== undefined) return entry.omission?.id === omission;
    return path === undefined ? index >= 0 && entry.index === index : entry.path === path;
  };
  const cells = cellsOf(currentDocument(store));
  const field = fields.findIndex((column) => cells.get(column.field)?.some(isCurrent));
  return { row: rows.indexOf(document), column: field < 0 ? 0 : LEADING + field };
}

/** Documents down, fields across. */
export function DocumentTable() {
  const documents = useSession(({ project }) => project.documents);
  const { filter, sort } = useStore(tableState);
  const scope = useView((view) => view.scope);
  const fields = useMemo(() => columnsOf(documents, scope), [documents, scope]);
  const columns = useMemo(() => tableColumns(documents, fields, scope), [documents, fields, scope]);
  const sorted = useMemo(() => {
    const all = [...documents.keys()];
    const column = columns.find(({ key }) => key === sort?.column);
    return column ? sortByValue(all, (index) => column.sortValue(documents[index]!), sort!.descending) : all;
  }, [documents, columns, sort]);
  const rows = useMemo(() => {
    const passing = new Set(filterDocuments(documents, filter, scope));
    return sorted.filter((index) => passing.has(index));
  }, [documents, sorted, filter, scope]);

  const [wanted, setActive] = useState(() => currentPosition(rows, fields));
  const active = within(wanted, rows.length, columns.length);
  const activeDocument = documents[rows[active.row] ?? -1];
  const activeField = fields[active.column - LEADING];
  const activeCell = activeDocument && activeField && cellsOf(activeDocument).get(activeField.field);

  const drawCell = useCallback(
    (row: number, column: number) => {
      const document = documents[rows[row]!]!;
      if (column === 0) return <DocumentCell index={rows[row]!} id={document.id} />;
      if (column < LEADING) return <OpenCount count={tallyOf(document, scope).open} />;
      const cell = cellsOf(document).get(fields[column - LEADING]!.field);
      return cell && drawValues(cell, scope);
    },
    [documents, rows, fields, scope],
  );

  const lineCount = useMemo(() => {
    const wrapping = columns.flatMap(({ linesOf }) => linesOf ?? []);
    return (row: number) =>
      wrapping.reduce((most, linesOf) => Math.max(most, linesOf(documents[rows[row]!]!)), 1);
  }, [columns, documents, rows]);

  function open(entry = activeCell?.[0]): void {
    if (!activeDocument) return;
    const document = rows[active.row]!;
    const head = queueAround(activeDocument, document, { filter: {}, order: 'input', scope }).first;
    openInSource(store, entry ? cursorOf(document, entry) : (head ?? { document, index: 0 }));
  }

  /** Along the rows, and round again. */
  function goToNextDoubt(): void {
    for (let ahead = 0; ahead <= rows.length && rows.length > 0; ahead++) {
      const row = (active.row + ahead) % rows.length;
      const document = documents[rows[row]!]!;
      if (tallyOf(document, scope).open === 0) continue;
      const from = ahead === 0 ? active.column - LEADING + 1 : 0;
      const found = fields.findIndex(
        ({ field }, at) =>
          at >= from &&
          cellsOf(document)
            .get(field)
            ?.some((entry) => isInDoubt(entry, scope)),
      );
      if (found >= 0) return setActive({ row, column: LEADING + found });
    }
    announce(store, 'Nothing in these documents is left to review.');
  }

  function reviewColumn(): void {
    if (!activeField || !canReview(activeField))
      return announce(store, 'Go to the column of a checked field first.');
    const { field } = activeField;
    if (rows.length === documents.length) return reviewThrough(store, { field });
    const entries = rows.flatMap((document) =>
      (cellsOf(documents[document]!).get(field) ?? []).map((entry) => [document, entry] as const),
    );
    if (!entries.some(([, { extraction, omission }]) => extraction ?? omission))
      return announce(store, 'The listed documents have nothing to review in this field.');
    reviewThrough(store, { field, rows: rowsNaming(counted(rows.length, 'document'), entries) });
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
        {...{ columns, drawCell, lineCount, active, sort }}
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
          {activeField && canReview(activeField) && (
            <KeyedButton
              keys="C"
              title="Go through this field in the listed documents, doubts first"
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
    <span className={count > 0 ? 'font-medium' : 'text-soft'}>{count > 0 ? formatCount(count) : '–'}</span>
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
