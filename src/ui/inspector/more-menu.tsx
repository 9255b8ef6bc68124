import { useState } from 'react';
import { flushSync } from 'react-dom';
import type { Extraction } from '../../model/extraction.ts';
import { fieldOf, itemPathOf } from '../../model/record.ts';
import { unplace } from '../../store/review/edits.ts';
import { addEmptyItem, startField, swapValues, toggleRemoved } from '../../store/review/record.ts';
import { startRelation } from '../../store/review/relations.ts';
import { ignoreCurrentField } from '../../store/review/values.ts';
import { IconButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { Flyout } from '../common/overlays.tsx';
import { store } from '../store.ts';
import { addSelectionAsPart, reviewCurrentField } from './answers.ts';
import { NOTE_FIELD_ID, summonField, VALUE_FIELD_ID } from './fields.ts';

/** What is seldom needed. Without `extraction`, the row is a value that is not checked. Without `path`, it is a quote. */
export function MoreMenu({ extraction, path }: { extraction?: Extraction; path?: string }) {
  const [isOpen, setOpen] = useState(false);
  const item = (label: string, keys: string, run: () => void) => (
    <button
      className="button-quiet h-auto min-h-7 justify-between gap-6 text-left font-normal wrap-anywhere whitespace-normal text-ink"
      onClick={() => {
        flushSync(() => setOpen(false));
        focusList();
        run();
      }}
    >
      {label}
      {keys && (
        <kbd aria-hidden className="shrink-0 text-soft">
          {keys}
        </kbd>
      )}
    </button>
  );
  return (
    <Flyout
      label="More actions"
      align="end"
      open={isOpen}
      onOpenChange={setOpen}
      trigger={<IconButton icon="more" label="More actions" />}
    >
      <div className="grid w-64 p-1">
        {item('Write a note', 'H', () => summonField(NOTE_FIELD_ID))}
        {item('Type the value', 'I', () => summonField(VALUE_FIELD_ID))}
        {extraction && item('Add the selection as a part', 'B', addSelectionAsPart)}
        {extraction && item('Start a relation', '⇧L', () => startRelation(store))}
        {extraction?.start != null && item('Remove the span', 'U', () => unplace(store))}
        {path !== undefined && (
          <>
            <hr className="my-1" />
            {item('Swap with another value', '⇧S', () => swapValues(store))}
            {item('Add an empty item', '⇧A', () => addEmptyItem(store))}
            {item('Add a field', '⇧F', () => startField(store))}
            {itemPathOf(path) && item('Remove this item', 'Del', () => toggleRemoved(store, 'item'))}
            {itemPathOf(path) !== path &&
              item('Remove this field', '⇧Del', () => toggleRemoved(store, 'field'))}
            <hr className="my-1" />
            {item(`Review “${fieldOf(path)}” in all documents`, '⇧V', reviewCurrentField)}
            {item(`Ignore “${fieldOf(path)}” in all documents`, '⇧I', () => ignoreCurrentField(store))}
          </>
        )}
      </div>
    </Flyout>
  );
}
