// One line of the list. Every kind of line is the same component with much the same elements, so that when the list
// jumps, React changes their text and makes few new ones.

import { memo, type CSSProperties, type MouseEvent } from 'react';
import type { Extraction } from '../../model/extraction.ts';
import { formatCount } from '../../model/wording.ts';
import { isQueued, type Scope } from '../../review/queue.ts';
import { toggleFolded } from '../../store/view/folding.ts';
import { goToRow, pickThrough, togglePicked } from '../../store/view/navigation.ts';
import type { OutlineNode } from '../../store/view/outline.ts';
import { classColour, coloured } from '../common/colours.ts';
import { Icon } from '../common/icon.tsx';
import { OmissionMark, StatusMark } from '../common/status-mark.tsx';
import { store } from '../store.ts';
import { rowText, type RowText } from './row-text.ts';

export const rowId = (row: number) => `extraction-${row}`;

export interface RowProps {
  row: number;
  height: number;
  textLines: number;
  /** Its place among the `count` options. An open branch is no option, so that stepping goes from value to value. */
  ordinal: number | undefined;
  count: number;
  isCurrent: boolean;
  isPicked: boolean;
  scope: Scope;
  byClass: boolean;
  /** A quote has no node, and a branch, an omission or a value that is not checked has no extraction. */
  at: OutlineNode | undefined;
  extraction: Extraction | undefined;
  /** What names it in a list that is not nested. */
  place: string | undefined;
  /** The branches above it are drawn for the eye only, so this names them. */
  description: string | undefined;
  fold: 'open' | 'folded' | undefined;
  /** How much under a branch is in the queue. */
  doubts: number;
  /** What stands for a branch's contents. */
  summary: string | undefined;
}

function choose(event: MouseEvent, { row, at, fold }: RowProps): void {
  const target = event.target as Element;
  const isOnBox = target.closest('[data-pick]') !== null;
  if (fold === 'folded' || target.closest('[data-fold]')) toggleFolded(store, at!.node.path);
  else if (row >= 0 && event.shiftKey) pickThrough(store, row);
  else if (row >= 0 && (event.ctrlKey || event.metaKey || isOnBox)) togglePicked(store, row);
  else goToRow(store, row);
}

function lookOf({ at, extraction, fold, scope }: RowProps): string | undefined {
  if (at?.disputed !== undefined) return at.omission!.decision ? undefined : 'open';
  if (at?.node.removed || (extraction ?? at?.omission)?.decision === 'rejected') return 'struck';
  if (at?.omission) return 'missing';
  if (!extraction) return fold ? undefined : 'unchecked';
  return isQueued(extraction, scope) ? 'open' : undefined;
}

export const Row = memo(function Row(props: RowProps) {
  const {
    row,
    height,
    textLines,
    ordinal,
    count,
    isCurrent,
    isPicked,
    at,
    extraction,
    place,
    description,
    fold,
  } = props;
  const text = rowText(at, extraction, place);
  const isOption = ordinal !== undefined;
  return (
    <div
      id={rowId(row)}
      role={isOption ? 'option' : undefined}
      aria-hidden={!isOption || undefined}
      aria-selected={isOption ? isCurrent || isPicked : undefined}
      aria-posinset={isOption ? ordinal + 1 : undefined}
      aria-setsize={isOption ? count : undefined}
      aria-description={description}
      data-status={extraction?.status}
      data-branch={fold && at!.node.path}
      data-look={lookOf(props)}
      data-current={isCurrent || undefined}
      className="row"
      data-lines={textLines > 1 || undefined}
      style={{ height, '--lines': textLines > 1 ? textLines : undefined } as CSSProperties}
      onClick={(event) => choose(event, props)}
    >
      {!text.isQuote && (
        <span className="row-key" style={{ paddingLeft: `${text.indent}rem` }}>
          {fold && <span aria-hidden data-fold={fold} />}
          {`${text.name} `}
        </span>
      )}
      <span dir="auto" className="row-value">
        {props.summary === undefined ? contentOf(props, text) : `${props.summary} `}
        {/* The model's value is no part of the row's text. */}
        {text.earlier !== undefined && <s aria-hidden data-text={text.earlier} />}
        {text.evidence !== undefined && <q>{text.evidence}</q>}
      </span>
      {text.isQuote && (
        <span
          className="row-class"
          data-tinted={(props.byClass && text.name !== '') || undefined}
          style={props.byClass ? coloured(classColour(extraction!.extractionClass)) : undefined}
        >
          {text.name}
        </span>
      )}
      {extraction?.note && (
        <span role="img" aria-label="has a note" className="pt-[3px] text-soft">
          <Icon name="note" />
        </span>
      )}
      <span className="row-mark" data-pick={extraction && isPicked}>
        {extraction ? <StatusMark extraction={extraction} scope={props.scope} /> : markOf(props)}
      </span>
    </div>
  );
});

function contentOf({ at, extraction }: RowProps, { text }: RowText) {
  if (!extraction && !at!.omission && at!.node.value === undefined)
    return <i>empty {at!.node.type === 'array' ? 'list' : at!.node.type}</i>;
  return text.trim() ? `${text} ` : <i>{at?.omission ? 'missing' : 'empty'} </i>;
}

function markOf({ at, fold, doubts }: RowProps) {
  const { node, omission, disputed } = at!;
  if (omission) return <OmissionMark omission={omission} isDisputed={disputed !== undefined} />;
  const ending = fold === 'folded' ? ', folded' : '';
  if (doubts > 0)
    return (
      <span className="status-mark" data-look="count" data-hint={`${formatCount(doubts)} to review in it`}>
        {formatCount(doubts)}
        <span className="unseen">{` to review${ending}`}</span>
      </span>
    );
  const [glyph, words, hint] = node.removed
    ? ['✕', 'removed', 'It was removed from the record.']
    : node.inserted
      ? ['✎', 'added', 'It was added by hand.']
      : fold
        ? ['', '', undefined]
        : ['–', 'not checked', 'It was not searched for in the source.'];
  return (
    <span className="status-mark" data-hint={hint}>
      <span aria-hidden>{glyph}</span>
      <span className="unseen">{` ${words}${ending}`}</span>
    </span>
  );
}
