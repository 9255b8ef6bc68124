import { useEffect, useMemo } from 'react';
import { currentRow } from '../../store/view/listing.ts';
import { doubtsUnder, isBranch, type OutlineNode } from '../../store/view/outline.ts';
import { formatCount } from '../../model/wording.ts';
import { focusList, LIST_ID } from '../common/focus.ts';
import { useRows } from '../common/use-rows.ts';
import { pathText } from '../common/value-text.ts';
import { useListing, useView } from '../store.ts';
import { lineCountOf, nodeOfLine, placeOf } from './row-text.ts';
import { Row, rowId } from './rows.tsx';
import './list.css';

/** So many of a folded item's values stand for it. */
const SUMMARY_VALUES = 4;
const LONGEST_SUMMARY = 160;

function summaryOf({ node: { type, children, removed } }: OutlineNode, isFolded: boolean): string {
  const kept = children.filter((child) => removed ?? !child.removed);
  if (type === 'array') return formatCount(kept.length);
  const values = isFolded ? kept.slice(0, SUMMARY_VALUES).flatMap(({ value }) => value ?? []) : [];
  return values.join(' · ').slice(0, LONGEST_SUMMARY);
}

export function ExtractionList() {
  const listing = useListing();
  const { document, outline, scope, folded, rows, lines } = listing;
  const current = useView((view) => currentRow(outline, view));
  const picked = useView((view) => view.picked);
  const byClass = useView((view) => view.colourBy === 'class');
  const position = useMemo(() => lines.indexOf(current), [lines, current]);
  const lineCount = useMemo(() => lineCountOf(listing), [listing]);
  const { scrolling, extent, items } = useRows(lines.length, position, lineCount);
  useEffect(() => {
    if (window.document.activeElement === window.document.body) focusList();
  }, []);

  let ordinal = -1;
  function draw({ index, key, height, lines: textLines }: (typeof items)[number]) {
    const row = lines[index]!;
    const extraction = row < 0 ? undefined : document.extractions[row];
    const at = nodeOfLine(listing, row);
    const fold = row < 0 && isBranch(at!) ? (folded.has(at!.node.path) ? 'folded' : 'open') : undefined;
    const isCurrent = row === current;
    const isOption = fold !== 'open' || isCurrent;
    if (isOption) ordinal = ordinal < 0 ? rows.indexOf(row) : ordinal + 1;
    return (
      <Row
        key={key}
        {...{ row, height, textLines, isCurrent, scope, byClass, at, extraction, fold }}
        ordinal={isOption ? ordinal : undefined}
        count={rows.length}
        isPicked={picked.has(row)}
        place={placeOf(listing, at, extraction)}
        description={at && isOption ? pathText(at.node.path, document) : undefined}
        doubts={fold ? doubtsUnder(outline!, document, ~row, scope) : 0}
        summary={fold && summaryOf(at!, fold === 'folded')}
      />
    );
  }

  return (
    <div className="relative min-h-24 flex-1 short:min-h-12">
      <div
        {...scrolling}
        id={LIST_ID}
        role="listbox"
        aria-label="Extraction list"
        aria-multiselectable
        aria-activedescendant={items.some(({ index }) => index === position) ? rowId(current) : undefined}
        tabIndex={0}
        className={`absolute inset-0 overflow-y-auto -outline-offset-2 contain-strict select-none [overflow-anchor:none] ${position < 0 ? '' : 'outline-none'}`}
      >
        <div style={extent}>{items.map(draw)}</div>
      </div>
      {rows.length === 0 && (
        <p className="absolute inset-x-6 top-8 text-center text-soft">
          {document.extractions.length > 0
            ? 'Nothing in this document passes the filter.'
            : 'This document has no extractions. Select some text and press A to add one.'}
        </p>
      )}
    </div>
  );
}
