import { useEffect, useRef, type ReactNode } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf, type Extraction } from '../../model/extraction.ts';
import type { RecordNode } from '../../model/record.ts';
import { counted } from '../../model/wording.ts';
import { isEmptyValue } from '../../review/value-edits.ts';
import { setNote, typeValue } from '../../store/review/values.ts';
import { foldCurrent } from '../../store/view/folding.ts';
import { nodeAt, outlineOf } from '../../store/view/outline.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { StatusMark } from '../common/status-mark.tsx';
import { pathText } from '../common/value-text.ts';
import { store, useDocument, useReading, useStore, useView } from '../store.ts';
import { Actions } from './actions.tsx';
import { AnswerPanel } from './answer.tsx';
import { Attributes } from './attributes.tsx';
import { Choices } from './choices.tsx';
import { ClassField } from './class-field.tsx';
import { Absent, Card, Comparison, Line, ValueLine } from './comparison.tsx';
import { fieldsState, NOTE_FIELD_ID } from './fields.ts';
import { BODY, HEADER, HEADLINE } from './layout.ts';
import { isPlacedOnOtherValue, likelyAnswer } from './likely-answer.ts';
import { MoreMenu } from './more-menu.tsx';
import { Parts } from './parts.tsx';
import { Place } from './place.tsx';
import { Question } from './question.tsx';
import { NewRelation, Relations } from './relations.tsx';
import { Several } from './several.tsx';
import { TextBox } from './text-box.tsx';
import { useOffer } from './use-offer.ts';

export function Inspector() {
  const document = useDocument();
  const index = useView((view) => view.document);
  const current = useView((view) => view.current);
  const path = useView((view) => view.path);
  const picked = useView((view) => view.picked);
  const extraction = document.extractions[current];
  const outline = outlineOf(store, document);
  const node = nodeAt(outline, path)?.node;
  return (
    <section aria-label="Inspector" className="flex min-h-0 min-w-0 flex-col overflow-y-auto">
      <AnswerPanel />
      <NewRelation />
      {picked.size > 1 ? (
        <Several extractions={Array.from(picked, (row) => document.extractions[row]!)} />
      ) : extraction ? (
        <One {...{ document, index, extraction }} isInRecord={outline?.isRecord === true} />
      ) : node ? (
        <Unchecked address={`${index} ${node.path}`} node={node} />
      ) : (
        <p className="p-8 text-center text-soft">Pick a row in the list, or a span in the source.</p>
      )}
    </section>
  );
}

/** Mounting all of it anew would slow each key, so only the parts with a state of their own have `address` as key. */
function Details({ address, children }: { address: string; children: ReactNode }) {
  const body = useRef<HTMLDivElement>(null);
  const isScrolled = useRef(false);
  useEffect(() => {
    // Setting it lays the page out, even where it changes nothing.
    if (isScrolled.current) body.current!.scrollTop = 0;
    // A focused button would take the next Enter, and a held one would decide on what nobody has seen.
    if (body.current!.parentElement!.contains(document.activeElement)) focusList();
  }, [address]);
  return (
    <div
      ref={body}
      tabIndex={0}
      role="group"
      aria-label="Details"
      className={BODY}
      onScroll={(event) => (isScrolled.current = event.currentTarget.scrollTop > 0)}
    >
      {children}
    </div>
  );
}

/** A long path loses its beginning, since its last key says most. */
function Path({ path }: { path: string }) {
  return (
    <p dir="rtl" title={path} className="min-w-0 flex-1 truncate text-left font-medium">
      <bdi dir="ltr">{pathText(path)}</bdi>
    </p>
  );
}

function Note({ note = '' }: { note?: string }) {
  const isSummoned = useStore(fieldsState, ({ summoned }) => summoned === NOTE_FIELD_ID);
  if (!note && !isSummoned) return null;
  return (
    <div>
      <label htmlFor={NOTE_FIELD_ID} className="caption mb-1 block">
        Note
      </label>
      <TextBox id={NOTE_FIELD_ID} value={note} onCommit={(text) => setNote(store, text)} />
    </div>
  );
}

interface OneProps {
  document: ReviewDocument;
  index: number;
  extraction: Extraction;
  isInRecord: boolean;
}

function One({ document, index, extraction, isInRecord }: OneProps) {
  const { text } = document;
  const { id, path, status, extractionClass, attributes, parts, note } = extraction;
  const address = `${index} ${id}`;
  const source = { text, reading: useReading()?.shown };
  const offer = useOffer(index, text, extraction);
  const isConflict = extraction.versions !== undefined;
  const choices = <Choices key={address} source={source} extraction={extraction} />;
  return (
    <>
      <div className={HEADER}>
        <StatusMark extraction={extraction} />
        {isInRecord && path && <Path path={path} />}
        <span aria-hidden className="text-xs text-soft">
          {status}
        </span>
        {!(isInRecord && path) && <ClassField key={address} value={extractionClass ?? ''} />}
        <MoreMenu extraction={extraction} />
      </div>
      <Details address={address}>
        <Question
          text={text}
          extraction={extraction}
          isMismatch={isPlacedOnOtherValue(extraction, offer)}
          isRelated={!!document.relations?.some(({ from, to }) => from === index || to === index)}
        />
        {isConflict && choices}
        <Comparison {...{ address, source, extraction, offer }} />
        <Note key={`note ${address}`} note={note} />
        {!isConflict && choices}
        {parts && <Parts source={source} parts={parts} />}
        <Relations document={document} own={extraction} />
        <Attributes attributes={attributes} />
        <Place address={address} text={text} bounds={boundsOf(extraction)} />
      </Details>
      <Actions extraction={extraction} likely={likelyAnswer(extraction, offer)} />
    </>
  );
}

/** A row of the record that is no extraction: a value that is not checked, an empty list, or a folded branch. */
function Unchecked({
  address,
  node: { path, value, type, children },
}: {
  address: string;
  node: RecordNode;
}) {
  const isEmpty = isEmptyValue(value);
  const isValue = value !== undefined;
  return (
    <>
      <div className={HEADER}>
        <Path path={path} />
        {isValue && <MoreMenu />}
      </div>
      <Details address={address}>
        {isValue ? (
          <>
            <div>
              <h2 className={HEADLINE}>{isEmpty ? 'The model left this empty' : 'Not checked'}</h2>
              <p className="text-soft">
                {isEmpty
                  ? 'To fill it, select its text in the source and press M, or type it below.'
                  : type === 'boolean'
                    ? 'True and false are not searched for in the source.'
                    : 'This field is ignored or set aside, and stays in the record as it is.'}
              </p>
            </div>
            <Card>
              <Line label="Model">
                {value === '' ? (
                  <Absent>empty</Absent>
                ) : (
                  <span className="line-clamp-6">{String(value)}</span>
                )}
              </Line>
              <ValueLine key={address} value={String(value ?? '')} />
            </Card>
            {typeof value === 'boolean' && (
              <button className="button" onClick={() => typeValue(store, String(!value))}>
                Change to {String(!value)}
              </button>
            )}
            <Note key={address} />
          </>
        ) : (
          <div className="grid justify-items-start gap-2">
            <h2 className={HEADLINE}>{counted(children.length, type === 'array' ? 'item' : 'field')}</h2>
            {children.length > 0 && (
              <KeyedButton keys="Z" onClick={() => foldCurrent(store)}>
                Unfold
              </KeyedButton>
            )}
          </div>
        )}
      </Details>
      {isValue && <Actions likely={null} />}
    </>
  );
}
