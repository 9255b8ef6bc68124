// The inspector asks one question about the current row, gives the evidence, and offers the answers.

import { useMemo } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf, needsReview, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import { isWithin, itemPathOf, recordTree, type RecordNode } from '../../model/record.ts';
import { counted, REASON_LABELS } from '../../model/wording.ts';
import {
  disputedBoolean,
  membersOf,
  suggestedFix,
  unfoundedItem,
  withOpenFixes,
} from '../../review/question.ts';
import { removalAbove } from '../../review/record-edits.ts';
import { isEmptyValue, isJustNote } from '../../review/value-edits.ts';
import { isHardToRead } from '../../review/value-in-source.ts';
import { rowKey } from '../../store/review/draft.ts';
import {
  addEmptyItem,
  isOnDisputedBoolean,
  removeNode,
  startField,
  takeOtherRun,
} from '../../store/review/record.ts';
import { correctValue, sourceValue } from '../../store/review/values.ts';
import { foldCurrent } from '../../store/view/folding.ts';
import { nodeAt, outlineOf } from '../../store/view/outline.ts';
import type { Source } from '../../store/view/readable.ts';
import { roundState, type Round } from '../../store/review/round.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { StatusMark } from '../common/status-mark.tsx';
import { store, useDocument, useReading, useStore, useView } from '../store.ts';
import { Actions, Footer } from './actions.tsx';
import { AnswerPanel } from './answer.tsx';
import {
  accept,
  ignoreSecondClick,
  reviewCurrentField,
  takeBack,
  useSelectingRow,
  useStrayEnterGuard,
} from './answers.ts';
import { Attributes, ClassField } from './class-field.tsx';
import { Choices } from './choices.tsx';
import { Comparison } from './comparison.tsx';
import { Members, PagePicture, Passages, shownValue } from './evidence.tsx';
import { Absent, Card, Details, HEADER, Headline, Line, Path } from './frame.tsx';
import { likelyAnswer } from './likely-answer.ts';
import { MoreMenu } from './more-menu.tsx';
import { OmissionPanel } from './omission.tsx';
import { NewRelation, Parts, Relations } from './relations.tsx';
import { Place } from './place.tsx';
import { Question, SUPPORT_QUESTION } from './question.tsx';
import { SameMistake } from './same-mistake.tsx';
import { Several } from './several.tsx';
import { UnderWay } from './under-way.tsx';
import { Note, useResumedTyping, ValueLines } from './value-fields.tsx';

/** What each panel is given. */
interface Panel {
  document: ReviewDocument;
  source: Source;
  /** Tells the row from any other. */
  address: string;
  round: Round | null;
  /** Text of the source is selected for this row. */
  isSelecting: boolean;
}

export function Inspector() {
  const document = useDocument();
  const current = useView((view) => view.current);
  const path = useView((view) => view.path);
  const omissionId = useView((view) => view.omission);
  const picked = useView((view) => view.picked);
  const round = useStore(roundState, (state) => state.round);
  const reading = useReading()?.shown;
  const source = useMemo(() => ({ text: document.text, reading }), [document.text, reading]);
  const address = rowKey(store);
  const panel = { document, source, address, round, isSelecting: useSelectingRow() === address };
  useStrayEnterGuard();
  useResumedTyping();

  const extraction = document.extractions[current];
  const outline = outlineOf(store, document);
  const node = nodeAt(outline, path)?.node;
  const omission = omissionId === null ? undefined : document.omissions?.find(({ id }) => id === omissionId);
  const own = extraction?.path ?? node?.path;
  const removal = removalAbove(document, own);
  return (
    <section
      aria-label="Inspector"
      className="flex min-h-0 min-w-0 flex-col overflow-y-auto"
      onClickCapture={ignoreSecondClick}
    >
      <AnswerPanel />
      <NewRelation />
      <UnderWay />
      <SameMistake />
      {picked.size > 1 ? (
        <Several extractions={Array.from(picked, (row) => document.extractions[row]!)} />
      ) : removal !== undefined ? (
        <Removed {...panel} path={removal} />
      ) : extraction && isJustNote(extraction) ? (
        <Unchecked {...panel} node={recordTree(document).get(own!)!} note={extraction.note} />
      ) : extraction ? (
        <One
          {...panel}
          extraction={withOpenFixes(document, extraction)}
          index={current}
          isInRecord={outline?.isRecord === true}
        />
      ) : omission && isOnDisputedBoolean(store) ? (
        <DisputedBoolean {...panel} omission={omission} />
      ) : omission ? (
        <OmissionPanel {...panel} own={omission} />
      ) : node?.value !== undefined ? (
        <Unchecked {...panel} node={node} />
      ) : node ? (
        <Branch {...panel} node={node} />
      ) : (
        <p className="p-8 text-center text-soft">Pick a row in the list, or a span in the source.</p>
      )}
    </section>
  );
}

function One({
  extraction,
  index,
  isInRecord,
  ...panel
}: Panel & { extraction: Extraction; index: number; isInRecord: boolean }) {
  const { document, source, address, round, isSelecting } = panel;
  const { text } = document;
  const { id, path, status, extractionClass, attributes, parts, note, judgement, start, end } = extraction;
  const scope = useView((view) => view.scope);
  const offer = path !== undefined && start !== null ? sourceValue(store) : undefined;
  const members = membersOf(document, index);
  const removable = unfoundedItem(document, extraction);
  const isConflict = extraction.versions !== undefined;
  const choices = <Choices key={address} source={source} extraction={extraction} />;
  return (
    <>
      <div className={HEADER}>
        <StatusMark extraction={extraction} scope={scope} />
        {isInRecord && path && <Path path={path} document={document} />}
        <span aria-hidden className="text-xs text-soft">
          {judgement ? 'judgement' : extraction.computed ? 'computed' : status}
        </span>
        {!(isInRecord && path) && <ClassField key={address} value={extractionClass ?? ''} />}
        <MoreMenu extraction={extraction} path={path} />
      </div>
      <Details address={address}>
        <Question
          text={text}
          extraction={extraction}
          round={round}
          isRelated={!!document.relations?.some(({ from, to }) => from === id || to === id)}
        />
        {isConflict && choices}
        {needsReview(extraction) && isHardToRead(document, extraction) && (
          <PagePicture document={document} span={{ start: start!, end: end! }} />
        )}
        <Members
          document={document}
          members={members}
          removable={removable}
          own={extraction}
          edits={suggestedFix(extraction)?.edits ?? []}
        />
        <Comparison {...{ address, source, extraction, offer }} isInserted={isInserted(document, path)} />
        <Note key={`note ${address}`} note={note} />
        {judgement && path && <Judgement {...panel} path={path} />}
        {!isConflict && choices}
        {parts && <Parts source={source} parts={parts} />}
        <Relations document={document} own={extraction} />
        <Attributes attributes={attributes} />
        <Place address={address} text={text} bounds={boundsOf(extraction)} />
      </Details>
      <Actions
        {...{ extraction, offer, isSelecting }}
        likely={likelyAnswer(document, extraction, offer)}
        removable={removable}
        members={members.length}
      />
    </>
  );
}

function isInserted(document: ReviewDocument, path: string | undefined): boolean {
  return path !== undefined && document.insertions?.some((one) => isWithin(path, one.path)) === true;
}

function Judgement({ source, path, round }: Panel & { path: string }) {
  return (
    <>
      <Passages source={source} path={path} isAsked={round?.kind === 'field'} />
      {round?.kind !== 'field' && (
        <KeyedButton keys="⇧V" onClick={reviewCurrentField}>
          Review this field everywhere
        </KeyedButton>
      )}
    </>
  );
}

/** A value of the record that no extraction checks. */
function Unchecked({ node: { path, value }, note, ...panel }: Panel & { node: RecordNode; note?: string }) {
  const { document, address, round, isSelecting } = panel;
  const isEmpty = isEmptyValue(value);
  const isAsked = round?.kind === 'field' && !isEmpty;
  return (
    <>
      <div className={HEADER}>
        <Path path={path} document={document} />
        <MoreMenu path={path} />
      </div>
      <Details address={address}>
        <div>
          <Headline>{isEmpty ? 'This field is empty' : isAsked ? SUPPORT_QUESTION : 'Not checked'}</Headline>
          <p className="text-soft">
            {isEmpty
              ? 'To fill it, select its text in the source and press M, or type it below.'
              : typeof value === 'boolean'
                ? 'True and false are judgements, which no search can bear out.'
                : 'This field is ignored or set aside, and stays in the record as it is.'}
          </p>
        </div>
        <Card>
          {!isInserted(document, path) && (
            <Line label="Model">{value === '' ? <Absent>empty</Absent> : String(value)}</Line>
          )}
          <ValueLines address={address} value={String(value ?? '')} />
        </Card>
        {typeof value === 'boolean' && (
          <button className="button mr-1.5" onClick={() => correctValue(store, !value)}>
            Change to {String(!value)}
          </button>
        )}
        <Note key={address} note={note} />
        {(isAsked || typeof value === 'boolean') && <Judgement {...panel} path={path} />}
      </Details>
      <Actions isSelecting={isSelecting} isDecidable={isAsked} />
    </>
  );
}

/** A boolean that another run, or an earlier review, has the other way. */
function DisputedBoolean({ omission, ...panel }: Panel & { omission: Omission }) {
  const { document, source, address } = panel;
  const { path, value, evidence, decision } = omission;
  return (
    <>
      <PathHeader path={path} document={document} />
      <Details address={address}>
        <div>
          <p className="text-xs font-medium text-doubt short:sr-only">{REASON_LABELS['runs-differ']}</p>
          <Headline>{decision ? 'The other run’s value was not taken' : 'Which run is right?'}</Headline>
          <p className="wrap-anywhere text-soft">{evidence}</p>
        </div>
        <Card>
          <Line label="Model">{String(disputedBoolean(document, omission))}</Line>
          <Line label="Other run">{shownValue(value)}</Line>
        </Card>
        <Passages source={source} path={path} isAsked />
      </Details>
      <Footer>
        <KeyedButton keys="↵" onClick={() => accept()}>
          Accept
        </KeyedButton>
        <KeyedButton keys="T" onClick={() => takeOtherRun(store)}>
          Take the other
        </KeyedButton>
      </Footer>
    </>
  );
}

/** A list or an object. */
function Branch({ document, address, node: { path, type, children } }: Panel & { node: RecordNode }) {
  const isFolded = useView(({ folded }) => folded.has(path));
  const isItem = itemPathOf(path) === path;
  const count = children.filter(({ removed }) => !removed).length;
  return (
    <>
      <PathHeader path={path} document={document} />
      <Details address={address}>
        <div>
          <Headline>{counted(count, type === 'array' ? 'item' : 'field')}</Headline>
          <p className="text-soft">
            To add {type === 'array' || isItem ? 'a row' : 'a value'} from the source, select it there and
            press A.
          </p>
        </div>
        {isFolded && (
          <KeyedButton keys="Z" onClick={() => foldCurrent(store)}>
            Unfold
          </KeyedButton>
        )}
      </Details>
      <Footer>
        {type === 'array' ? (
          <KeyedButton keys="⇧A" onClick={() => addEmptyItem(store)}>
            Add an item
          </KeyedButton>
        ) : (
          <KeyedButton keys="⇧F" onClick={() => startField(store)}>
            Add a field
          </KeyedButton>
        )}
        <KeyedButton keys={isItem ? 'Del' : '⇧Del'} onClick={() => removeNode(store, path)}>
          {isItem ? 'Remove item' : 'Remove field'}
        </KeyedButton>
      </Footer>
    </>
  );
}

function Removed({ document, address, path }: Panel & { path: string }) {
  const what = itemPathOf(path) === path ? 'item' : 'field';
  return (
    <>
      <PathHeader path={path} document={document} />
      <Details address={address}>
        <div>
          <Headline>This {what} was removed</Headline>
          <p className="text-soft">
            The corrected record leaves it out. The model’s reply is kept as it came.
          </p>
        </div>
        <KeyedButton keys="⌫" onClick={takeBack}>
          Restore {what}
        </KeyedButton>
      </Details>
    </>
  );
}

function PathHeader(props: { path: string; document: ReviewDocument }) {
  return (
    <div className={HEADER}>
      <Path {...props} />
    </div>
  );
}
