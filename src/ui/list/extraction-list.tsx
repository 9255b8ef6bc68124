import { memo, useEffect, useMemo, type CSSProperties, type MouseEvent } from 'react';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import { currentAddress } from '../../store/view/current.ts';
import { goTo, pickThrough, togglePicked } from '../../store/view/navigation.ts';
import { linesOf } from '../../store/view/shown-text.ts';
import { classColour, coloured, doubtColour, type Colour } from '../common/colours.ts';
import { focusList, LIST_ID } from '../common/focus.ts';
import { Icon } from '../common/icon.tsx';
import { StatusTag } from '../common/status-tag.tsx';
import { useRows } from '../common/use-rows.ts';
import { useUpcoming } from '../common/use-upcoming.ts';
import { store, useListing, useView } from '../store.ts';

/** More than a row can show at any width. */
const LONGEST_SHOWN = 160;
/** A long string leaves its class room for so many characters. */
const CLASS_ROOM = 9;

const rowId = (index: number) => `extraction-${index}`;

export function ExtractionList() {
  const { document, rows } = useListing();
  const current = useView((view) => view.current);
  const picked = useView((view) => view.picked);
  const byClass = useView((view) => view.colourBy === 'class');
  const position = useMemo(() => rows.indexOf(current), [rows, current]);
  const { inQueue } = useUpcoming(2);
  const upcoming = useMemo(() => rows.indexOf(inQueue), [rows, inQueue]);
  const { scroller, height, items } = useRows(rows.length, position, upcoming);
  const lines = linesOf(store, document.text);
  useEffect(() => {
    if (window.document.activeElement === window.document.body) focusList();
  }, []);
  return (
    <div className="@container relative min-h-24 flex-1 short:min-h-12">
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
        <div
          className="relative"
          style={
            { height: rows.length * height, '--digits': String(lines.starts.length).length } as CSSProperties
          }
        >
          {items.map(({ index: row, start: top }) => {
            const index = rows[row]!;
            const extraction = document.extractions[index]!;
            return (
              <Option
                key={index}
                {...{ index, extraction, row, top, height, byClass }}
                count={rows.length}
                line={extraction.start === null ? null : lines.positionOf(extraction.start).line}
                isCurrent={index === current}
                isPicked={picked.has(index)}
              />
            );
          })}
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

interface OptionProps {
  index: number;
  extraction: Extraction;
  row: number;
  count: number;
  top: number;
  height: number;
  line: number | null;
  byClass: boolean;
  isCurrent: boolean;
  isPicked: boolean;
}

function choose(event: MouseEvent, index: number): void {
  const isOnBox = (event.target as Element).closest('[data-pick]') !== null;
  if (event.shiftKey) pickThrough(store, index);
  else if (event.ctrlKey || event.metaKey || isOnBox) togglePicked(store, index);
  else goTo(store, { document: currentAddress(store).document, index });
}

const Option = memo(function Option(props: OptionProps) {
  const { index, extraction, row, count, top, height, line, byClass, isCurrent, isPicked } = props;
  const { status, decision, extractionClass, extractionText } = extraction;
  return (
    <div
      id={rowId(index)}
      role="option"
      aria-selected={isCurrent || isPicked}
      aria-posinset={row + 1}
      aria-setsize={count}
      data-status={status}
      className={`group/row absolute inset-x-0 flex items-center gap-1.5 pr-2.5 -outline-offset-1 outline-focus contain-strict ${
        isCurrent
          ? 'bg-paper shadow-[inset_3px_0_var(--ink),inset_0_0_0_1px_var(--edge)] group-focus-visible:outline-1'
          : isPicked
            ? 'bg-focus/8'
            : 'hover:bg-paper'
      }`}
      style={{ top, height }}
      onClick={(event) => choose(event, index)}
    >
      <span
        data-pick
        title="Pick several"
        className="-mr-2 grid h-full w-7.5 shrink-0 cursor-pointer place-items-center"
      >
        {isPicked ? (
          <span className="rounded-sm bg-ink text-paper">
            <Icon name="check" />
          </span>
        ) : (
          <Standing extraction={extraction} />
        )}
      </span>
      <StatusTag status={status} isQuiet={!needsReview(extraction)} />
      <span
        dir="auto"
        className={`truncate text-left ${decision === 'rejected' ? 'text-soft line-through' : ''}`}
      >
        {extractionText.trim() ? extractionText.slice(0, LONGEST_SHOWN) : <i className="text-soft">empty</i>}
      </span>
      <ClassName
        name={extractionClass?.slice(0, LONGEST_SHOWN) ?? ''}
        colour={byClass && extractionClass ? classColour(extractionClass) : null}
      />
      <span
        title={line === null ? undefined : `Line ${line}`}
        className="w-[calc(var(--digits)*1ch+1.5ch)] shrink-0 text-right text-xs text-soft tabular-nums @max-[21rem]:hidden"
      >
        {line !== null && `L${line}`}
      </span>
    </div>
  );
});

/** Takes the room that the string leaves. */
function ClassName({ name, colour }: { name: string; colour: Colour | null }) {
  return (
    <span
      className="flex-1 truncate text-right text-xs text-soft"
      style={{ minWidth: `${Math.min(name.length, CLASS_ROOM) + (colour ? 2 : 0)}ch` }}
    >
      {colour ? (
        <span
          className="tinted ml-auto block w-fit max-w-full truncate rounded px-1.5"
          style={coloured(colour)}
        >
          {name}
        </span>
      ) : (
        name
      )}
    </span>
  );
}

/** Turns into a tick box under the pointer. */
function Standing({ extraction }: { extraction: Extraction }) {
  const { decision, status } = extraction;
  return (
    <>
      <span className="hidden size-3.5 rounded-sm border border-soft group-hover/row:block" />
      {decision ? (
        <span role="img" aria-label={decision} className="text-soft group-hover/row:hidden">
          <Icon name={decision === 'accepted' ? 'check' : 'close'} />
        </span>
      ) : (
        needsReview(extraction) && (
          <span
            role="img"
            aria-label="needs review"
            className="size-2 rounded-full group-hover/row:hidden"
            style={{ background: doubtColour(status).glow }}
          />
        )
      )}
    </>
  );
}
