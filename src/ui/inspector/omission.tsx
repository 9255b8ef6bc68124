// The question about something that the record lacks. Many rows of one table are one question, and each can also be
// added or dismissed alone.

import { useState } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import type { Omission } from '../../model/finding.ts';
import type { Json } from '../../model/json.ts';
import { counted, formatCount } from '../../model/wording.ts';
import { omissionsWith } from '../../review/question.ts';
import { isHardToRead } from '../../review/value-in-source.ts';
import { addOmissions, dismissOmissions } from '../../store/review/record.ts';
import { goTo } from '../../store/view/navigation.ts';
import { readable, type Source } from '../../store/view/readable.ts';
import { IconButton } from '../common/buttons.tsx';
import { MODIFIER } from '../common/hints.tsx';
import { OmissionMark } from '../common/status-mark.tsx';
import { omissionText } from '../common/value-text.ts';
import { store, useView } from '../store.ts';
import { OmissionActions } from './actions.tsx';
import { PagePicture, ROW_BUTTON, shownValue } from './evidence.tsx';
import { Absent, Card, Details, HEADER, Headline, Line, Path } from './frame.tsx';
import { isLikelyMissed } from './likely-answer.ts';
import { ValueLines } from './value-fields.tsx';

/** Further rows are drawn when they are asked for. */
const ROWS_AT_FIRST = 30;

interface Props {
  document: ReviewDocument;
  source: Source;
  address: string;
  own: Omission;
  isSelecting: boolean;
}

function headlineOf({ path, decision, value }: Omission, count: number): string {
  const isItem = path.endsWith('/-');
  if (decision) return 'Not needed';
  if (count > 1) return `${counted(count, isItem ? 'row' : 'value')} are not in the record`;
  if (isItem) return 'This row is not in the record';
  return value === null ? 'What is its value?' : 'This value is not in the record';
}

/** An item's values with their keys, those of an object within it too. */
function entriesOf(value: Json, above = ''): [string, Json][] {
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return [[above || 'Item', value]];
  return Object.entries(value).flatMap(([key, inner]) => entriesOf(inner, above ? `${above} › ${key}` : key));
}

export function OmissionPanel({ document, source, address, own, isSelecting }: Props) {
  const { path, value, start, end, evidence, decision } = own;
  const omissions = omissionsWith(document, own);
  const isValue = !path.endsWith('/-') && (value === null || typeof value !== 'object');
  return (
    <>
      <div className={HEADER}>
        <OmissionMark omission={own} />
        <Path path={path} document={document} />
      </div>
      <Details address={address}>
        <div>
          {!decision && <p className="text-xs font-medium text-doubt short:sr-only">Left out</p>}
          <Headline undoing={decision && 'Clear decision'}>{headlineOf(own, omissions.length)}</Headline>
          <p className="wrap-anywhere text-soft">{evidence}</p>
        </div>
        {isHardToRead(document, own) && (
          <PagePicture document={document} span={{ start: start!, end: end! }} />
        )}
        <Card>
          {isValue ? (
            <>
              <Line label="Source">
                {start === null ? <Absent>no place</Absent> : readable(source, [start, end!])}
              </Line>
              <ValueLines address={address} value={value === null ? '' : shownValue(value)} />
            </>
          ) : (
            entriesOf(value).map(([key, one]) => (
              <Line key={key} label={key}>
                {one === null ? <Absent>empty</Absent> : shownValue(one)}
              </Line>
            ))
          )}
        </Card>
        {omissions.length > 1 && <Rows key={own.group} omissions={omissions} own={own} />}
      </Details>
      <OmissionActions {...{ omissions, own, isSelecting }} isLikely={isLikelyMissed(document, omissions)} />
    </>
  );
}

function Rows({ omissions, own }: { omissions: readonly Omission[]; own: Omission }) {
  const document = useView((view) => view.document);
  const [count, setCount] = useState(ROWS_AT_FIRST);
  const small = 'button-quiet size-6 px-0';
  return (
    <div>
      <h3 className="caption mb-1">All of them</h3>
      <ul className="-mx-1.5">
        {omissions.slice(0, count).map((omission) => (
          <li
            key={omission.id}
            className={`flex items-center rounded-md ${omission === own ? 'bg-hover' : ''}`}
          >
            <button
              dir="auto"
              aria-current={omission === own}
              className={`${ROW_BUTTON} font-reading text-sm`}
              onClick={() => goTo(store, { document, index: -1, omission: omission.id })}
            >
              {omissionText(omission) || 'empty'}
            </button>
            <IconButton
              icon="plus"
              label="Add only this one"
              className={small}
              onClick={() => addOmissions(store, omission.id)}
            />
            <IconButton
              icon="close"
              label="Dismiss only this one"
              className={small}
              onClick={() => dismissOmissions(store, omission.id)}
            />
          </li>
        ))}
      </ul>
      {omissions.length > count && (
        <button className="button-quiet button-small -ml-1.5" onClick={() => setCount(count * 10)}>
          Show more of the {formatCount(omissions.length)}
        </button>
      )}
      <p className="mt-1 text-xs text-soft">
        <kbd>{MODIFIER} ↵</kbd> adds only the current one, and <kbd>{MODIFIER} ⌫</kbd> dismisses it.
      </p>
    </div>
  );
}
