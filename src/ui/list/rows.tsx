import { memo, type MouseEvent, type ReactNode } from 'react';
import { isBareValue, needsReview, type Extraction } from '../../model/extraction.ts';
import type { RecordNode } from '../../model/record.ts';
import { formatCount } from '../../model/wording.ts';
import { toggleFolded } from '../../store/view/folding.ts';
import { goToRow, pickThrough, togglePicked } from '../../store/view/navigation.ts';
import type { OutlineNode } from '../../store/view/outline.ts';
import { classColour, coloured, DOUBT } from '../common/colours.ts';
import { Icon } from '../common/icon.tsx';
import { StatusMark } from '../common/status-mark.tsx';
import { modelText, pathText, valueText } from '../common/value-text.ts';
import { store } from '../store.ts';

/** More than a row can show at any width. */
const LONGEST_SHOWN = 160;
/** A long string leaves its class room for so many characters. */
const CLASS_ROOM = 9;
/** Deeper nesting would leave no room for the values. */
const DEEPEST_INDENT = 5;

const LINE = 'absolute inset-x-0 flex items-center gap-2 pr-2.5 pl-3 contain-strict';

export const rowId = (row: number) => `extraction-${row}`;

/** Where a row stands in the list. */
interface Slot {
  row: number;
  top: number;
  height: number;
  ordinal: number;
  count: number;
  isCurrent: boolean;
  isPicked: boolean;
}

function choose(event: MouseEvent, row: number): void {
  const isOnBox = (event.target as Element).closest('[data-pick]') !== null;
  if (row >= 0 && event.shiftKey) pickThrough(store, row);
  else if (row >= 0 && (event.ctrlKey || event.metaKey || isOnBox)) togglePicked(store, row);
  else goToRow(store, row);
}

interface OptionProps {
  slot: Slot;
  extraction?: Extraction;
  /** The branches above it are drawn for the eye only, so this names them. */
  path?: string;
  onClick?: () => void;
  children: ReactNode;
}

function Option({ slot, extraction, path, onClick, children }: OptionProps) {
  const { row, top, height, ordinal, count, isCurrent, isPicked } = slot;
  const look = isCurrent
    ? 'bg-paper shadow-[inset_3px_0_var(--ink),inset_0_0_0_1px_var(--edge)] group-focus-visible:outline-1'
    : isPicked
      ? 'bg-focus/8'
      : 'hover:bg-paper';
  return (
    <div
      id={rowId(row)}
      role="option"
      aria-selected={isCurrent || isPicked}
      aria-posinset={ordinal + 1}
      aria-setsize={count}
      aria-description={path && pathText(path)}
      data-status={extraction?.status}
      className={`${LINE} group/row -outline-offset-1 outline-focus ${look}`}
      style={{ top, height }}
      onClick={onClick ?? ((event) => choose(event, row))}
    >
      {children}
      {extraction?.note && (
        <span role="img" aria-label="has a note" className="text-soft">
          <Icon name="note" />
        </span>
      )}
      {extraction && (
        <span
          data-pick
          className="relative -mx-2 -mr-2.5 flex h-full cursor-pointer items-center pr-2.5 pl-2"
        >
          <StatusMark extraction={extraction} />
          <span
            title="Select several"
            className={`absolute size-[1.125rem] place-items-center rounded-[0.3rem] ${isPicked ? 'grid bg-ink text-paper' : 'hidden border border-soft bg-paper in-[[data-pick]:hover]:grid'}`}
          >
            {isPicked && <Icon name="check" />}
          </span>
        </span>
      )}
    </div>
  );
}

function Text({ children }: { children: string }) {
  return children.trim() ? children.slice(0, LONGEST_SHOWN) : <i className="text-soft">empty</i>;
}

/** A corrected value is followed by the model's, struck out, which is no part of the row's text. */
function Content({ extraction }: { extraction: Extraction }) {
  const { decision, correctedValue, value, added, extractionText } = extraction;
  const look =
    decision === 'rejected' ? 'text-soft line-through' : needsReview(extraction) ? 'font-medium' : '';
  return (
    <span dir="auto" className={`min-w-0 grow truncate text-left ${look}`}>
      <Text>{valueText(extraction)}</Text>{' '}
      {correctedValue !== undefined ? (
        <s
          aria-hidden
          data-text={modelText(extraction).slice(0, LONGEST_SHOWN)}
          className="ml-0.5 text-xs text-soft before:content-[attr(data-text)]"
        />
      ) : (
        value !== undefined &&
        !added &&
        !isBareValue(extraction) && (
          <q className="ml-0.5 font-normal text-soft">{extractionText.slice(0, LONGEST_SHOWN)}</q>
        )
      )}
    </span>
  );
}

export const Quote = memo(function Quote({
  extraction,
  byClass,
  ...slot
}: Slot & { extraction: Extraction; byClass: boolean }) {
  const name = extraction.extractionClass?.slice(0, LONGEST_SHOWN) ?? '';
  const colour = byClass && name ? classColour(extraction.extractionClass) : null;
  return (
    <Option slot={slot} extraction={extraction}>
      <Content extraction={extraction} />
      <span
        className="shrink-[1000] truncate text-right text-xs text-soft"
        style={{ minWidth: `${Math.min(name.length, CLASS_ROOM) + (colour ? 2 : 0)}ch` }}
      >
        {colour ? (
          <span className="tinted block truncate rounded px-1.5" style={coloured(colour)}>
            {name}
          </span>
        ) : (
          name
        )}
      </span>
    </Option>
  );
});

const indentOf = (depth: number) => `${Math.min(depth, DEEPEST_INDENT) * 0.75}rem`;

const keyText = ({ key }: RecordNode) =>
  typeof key === 'number' ? `#${key + 1}` : key!.slice(0, LONGEST_SHOWN);

/** Keys share one column, so that the values line up at any depth. */
function Key({ at: { node, depth }, isNested }: { at: OutlineNode; isNested: boolean }) {
  const text = isNested ? keyText(node) : pathText(node.path);
  return (
    <span
      title={text}
      className="w-[42%] shrink-0 truncate text-soft"
      style={{ paddingLeft: indentOf(isNested ? depth : 0) }}
    >
      {text}{' '}
    </span>
  );
}

export const Value = memo(function Value(
  props: Slot & { at: OutlineNode; extraction: Extraction; isNested: boolean },
) {
  const { at, extraction, isNested } = props;
  return (
    <Option slot={props} extraction={extraction} path={at.node.path}>
      <Key at={at} isNested={isNested} />
      <Content extraction={extraction} />
    </Option>
  );
});

/** A boolean, a null, a blank, an empty list, or a value that was ignored or set aside. */
export const Unchecked = memo(function Unchecked({
  at,
  isNested,
  ...slot
}: Slot & { at: OutlineNode; isNested: boolean }) {
  const { value, path, type } = at.node;
  return (
    <Option slot={slot} path={path}>
      <Key at={at} isNested={isNested} />
      <span dir="auto" className="min-w-0 grow truncate text-left text-soft">
        {value === undefined ? <i>empty {type === 'array' ? 'list' : type}</i> : <Text>{String(value)}</Text>}
      </span>
      <span title="not checked" className="w-[1.125rem] shrink-0 text-center text-soft">
        <span aria-hidden>–</span>
        <span className="sr-only"> not checked</span>
      </span>
    </Option>
  );
});

function BranchLabel({
  at: { node, depth },
  doubts,
  isFolded,
}: {
  at: OutlineNode;
  doubts: number;
  isFolded: boolean;
}) {
  const preview = isFolded
    ? node.children.slice(0, 4).flatMap(({ value }) => (value == null ? [] : String(value)))
    : [];
  return (
    <>
      <span
        className="-ml-1 flex max-w-[70%] shrink-0 items-center gap-0.5 font-medium"
        style={{ paddingLeft: indentOf(depth) }}
      >
        <span className="text-soft">
          <Icon name={isFolded ? 'right' : 'down'} />
        </span>
        <span className="truncate">{keyText(node)}</span>
      </span>{' '}
      <span className="min-w-0 grow truncate text-xs text-soft">
        {node.type === 'array'
          ? formatCount(node.children.length)
          : preview.join(' · ').slice(0, LONGEST_SHOWN)}
      </span>{' '}
      {doubts > 0 && (
        <span
          title={`${formatCount(doubts)} to review`}
          className="tinted min-w-[1.125rem] rounded-full px-1.5 text-center text-xs/[1.125rem] font-medium tabular-nums"
          style={coloured(DOUBT)}
        >
          {formatCount(doubts)}
          <span className="sr-only"> to review</span>
        </span>
      )}
    </>
  );
}

/** A folded branch stands in for its values. */
export const Branch = memo(function Branch({
  at,
  doubts,
  ...slot
}: Slot & { at: OutlineNode; doubts: number }) {
  return (
    <Option slot={slot} path={at.node.path} onClick={() => toggleFolded(store, at.node.path)}>
      <BranchLabel at={at} doubts={doubts} isFolded />
      <span className="sr-only">, folded</span>
    </Option>
  );
});

/** An open branch is no option, so that stepping goes from value to value. */
export const Heading = memo(function Heading(props: {
  at: OutlineNode;
  doubts: number;
  top: number;
  height: number;
}) {
  const { at, doubts, top, height } = props;
  return (
    <div
      aria-hidden
      data-branch={at.node.path}
      className={`${LINE} cursor-pointer hover:bg-paper`}
      style={{ top, height }}
      onClick={() => toggleFolded(store, at.node.path)}
    >
      <BranchLabel at={at} doubts={doubts} isFolded={false} />
    </div>
  );
});
