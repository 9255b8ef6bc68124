import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import { formatCount } from '../../model/wording.ts';
import { quoted } from '../../store/review/edits.ts';
import {
  cancelRelation,
  finishRelation,
  followRelation,
  relationsOf,
  relationsState,
  removeRelation,
} from '../../store/review/relations.ts';
import { IconButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { valueText } from '../common/value-text.ts';
import { store, useDocument, useStore, useView } from '../store.ts';
import { RELATION_FIELD_ID } from './fields.ts';
import { RemovableItem } from './parts.tsx';

const MOST_SHOWN = 30;
const LONGEST_SHOWN = 160;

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
        {relations.slice(0, MOST_SHOWN).map((relation, at) => {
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
      {relations.length > MOST_SHOWN && (
        <p className="text-soft">And {formatCount(relations.length - MOST_SHOWN)} more.</p>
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
