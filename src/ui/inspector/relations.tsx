// The parts of the current span, its relations, and the form for a new relation.

import type { ReactNode } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import type { Span } from '../../model/placement.ts';
import { formatCount, quoted } from '../../model/wording.ts';
import { removePart } from '../../store/review/edits.ts';
import {
  cancelRelation,
  finishRelation,
  followRelation,
  relationsOf,
  relationsState,
  removeRelation,
} from '../../store/review/relations.ts';
import { readable, type Source } from '../../store/view/readable.ts';
import { reveal } from '../../store/view/view.ts';
import { IconButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { valueText } from '../common/value-text.ts';
import { store, useDocument, useStore, useView } from '../store.ts';
import { RELATION_FIELD_ID } from './fields.ts';

const LONGEST_SHOWN = 160;

/** A line that leads somewhere, and can be taken away. */
function RemovableItem(props: {
  removal: string;
  onRemove: () => void;
  onClick: () => void;
  children: ReactNode;
}) {
  return (
    <li className="-mx-1.5 flex items-center">
      <button
        className="h-6 min-w-0 flex-1 truncate rounded-md px-1.5 text-left -outline-offset-2 hover:bg-hover"
        onClick={props.onClick}
      >
        {props.children}
      </button>
      <IconButton
        icon="close"
        label={props.removal}
        className="button-quiet size-6 px-0"
        onClick={props.onRemove}
      />
    </li>
  );
}

export function Parts({ source, parts }: { source: Source; parts: readonly Span[] }) {
  return (
    <div>
      <h3 className="caption mb-1">Parts</h3>
      <ol>
        {parts.map(({ start, end }, part) => (
          <RemovableItem
            key={part}
            removal={`Remove part ${part + 1}`}
            onRemove={() => removePart(store, part)}
            onClick={() => reveal(store, [start, end])}
          >
            <bdi className="font-reading text-sm">
              {readable(source, [start, end]).slice(0, LONGEST_SHOWN)}
            </bdi>
          </RemovableItem>
        ))}
      </ol>
    </div>
  );
}

const MAX_RELATIONS = 30;

export function Relations({ document, own }: { document: ReviewDocument; own: Extraction }) {
  const relations = relationsOf(document, own.id);
  if (relations.length === 0) return null;
  return (
    <div>
      <h3 className="caption mb-1 flex items-center justify-between">
        Relations{' '}
        <kbd aria-hidden title="Follow the next one">
          L
        </kbd>
      </h3>
      <ul>
        {relations.slice(0, MAX_RELATIONS).map((relation, at) => {
          const isOutgoing = relation.from === own.id;
          const other = document.extractions.find(
            ({ id }) => id === (isOutgoing ? relation.to : relation.from),
          );
          const name = other ? valueText(other).slice(0, LONGEST_SHOWN) : '';
          return (
            <RemovableItem
              key={at}
              removal={`Remove the relation ${relation.type}`}
              onRemove={() => removeRelation(store, relation)}
              onClick={() => followRelation(store, relation)}
            >
              <span className="text-soft">
                {relation.type}{' '}
                <span role="img" aria-label={isOutgoing ? 'to' : 'from'}>
                  {isOutgoing ? '→' : '←'}
                </span>
              </span>{' '}
              <bdi>{name}</bdi>
            </RemovableItem>
          );
        })}
      </ul>
      {relations.length > MAX_RELATIONS && (
        <p className="text-soft">And {formatCount(relations.length - MAX_RELATIONS)} more.</p>
      )}
    </div>
  );
}

/** Stays while the other end of a new relation is being chosen. */
export function NewRelation() {
  const origin = useStore(relationsState, (state) => state.origin);
  const { extractions, relations = [] } = useDocument();
  const document = useView((view) => view.document);
  const end = extractions[useView((view) => view.current)];
  const start = origin?.document === document && extractions.find(({ id }) => id === origin.id);
  if (!start) return null;
  const hasEnd = end !== undefined && end !== start;
  return (
    <form
      aria-label="New relation"
      className="grid shrink-0 gap-1 border-b bg-focus/8 py-1.5 pr-2 pl-3"
      onKeyDown={({ key }) => key === 'Escape' && focusList()}
      onSubmit={(event) => {
        event.preventDefault();
        finishRelation(store, (new FormData(event.currentTarget).get('type') as string).trim());
        focusList();
      }}
    >
      <div className="flex items-center gap-2">
        <p className="min-w-0 flex-1 wrap-anywhere">
          From {quoted(valueText(start))}
          {hasEnd ? ` to ${quoted(valueText(end))}` : ': now go to the other end.'}
        </p>
        <IconButton icon="close" label="Cancel the relation" onClick={() => cancelRelation(store)} />
      </div>
      {hasEnd && (
        <div className="flex gap-1.5">
          <input
            id={RELATION_FIELD_ID}
            name="type"
            required
            pattern=".*\S.*"
            list="relation-types"
            autoComplete="off"
            aria-label="Relation type"
            placeholder="Its type (Shift+L)"
            className="field flex-1"
          />
          <datalist id="relation-types">
            {[...new Set(relations.map(({ type }) => type))].map((type) => (
              <option key={type} value={type} />
            ))}
          </datalist>
          <button className="button">Add relation</button>
        </div>
      )}
    </form>
  );
}
