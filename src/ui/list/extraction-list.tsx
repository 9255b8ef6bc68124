import { useEffect, useMemo } from 'react';
import { currentRow, nodeOfRow } from '../../store/view/listing.ts';
import { doubtsUnder, nodeAt } from '../../store/view/outline.ts';
import { focusList, LIST_ID } from '../common/focus.ts';
import { useRows } from '../common/use-rows.ts';
import { useListing, useView } from '../store.ts';
import { Branch, Heading, Quote, rowId, Unchecked, Value } from './rows.tsx';
import { TriageCard } from './triage-card.tsx';

export function ExtractionList() {
  return (
    <>
      <TriageCard />
      <Listbox />
    </>
  );
}

function Listbox() {
  const { document, outline, order, folded, rows, lines } = useListing();
  const current = useView((view) => currentRow(outline, view));
  const picked = useView((view) => view.picked);
  const byClass = useView((view) => view.colourBy === 'class');
  const position = useMemo(() => lines.indexOf(current), [lines, current]);
  const { scroller, height, items } = useRows(lines.length, position);
  useEffect(() => {
    if (window.document.activeElement === window.document.body) focusList();
  }, []);

  const isNested = order === 'input' && outline?.isRecord === true;
  let ordinal = -1;
  function draw(line: number, top: number) {
    const row = lines[line]!;
    const extraction = document.extractions[row];
    const at = nodeOfRow(outline, row) ?? (outline?.isRecord ? nodeAt(outline, extraction?.path) : undefined);
    const isBranch = !extraction && at!.node.children.length > 0;
    const doubts = isBranch ? doubtsUnder(outline!, document, ~row) : 0;
    if (isBranch && !folded.has(at!.node.path))
      return <Heading key={row} {...{ top, height, doubts }} at={at!} />;

    ordinal = ordinal < 0 ? rows.indexOf(row) : ordinal + 1;
    const isCurrent = row === current;
    const slot = { row, top, height, ordinal, count: rows.length, isCurrent, isPicked: picked.has(row) };
    if (isBranch) return <Branch key={row} {...slot} at={at!} doubts={doubts} />;
    if (!extraction) return <Unchecked key={row} {...slot} at={at!} isNested={isNested} />;
    if (at) return <Value key={row} {...slot} at={at} extraction={extraction} isNested={isNested} />;
    return <Quote key={row} {...slot} extraction={extraction} byClass={byClass} />;
  }

  return (
    <div className="relative min-h-24 flex-1 short:min-h-12">
      <div
        ref={scroller}
        id={LIST_ID}
        role="listbox"
        aria-label="Extraction list"
        aria-multiselectable
        aria-activedescendant={items.some(({ index }) => index === position) ? rowId(current) : undefined}
        tabIndex={0}
        className={`group absolute inset-0 overflow-y-auto -outline-offset-2 contain-strict select-none ${position < 0 ? '' : 'outline-none'}`}
      >
        <div className="relative" style={{ height: lines.length * height }}>
          {items.map(({ index, start }) => draw(index, start))}
        </div>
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
