import { useState } from 'react';
import { flushSync } from 'react-dom';
import type { Extraction } from '../../model/extraction.ts';
import { fieldOf } from '../../model/record.ts';
import { unplace } from '../../store/review/edits.ts';
import { startRelation } from '../../store/review/relations.ts';
import { ignoreCurrentField } from '../../store/review/values.ts';
import { IconButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { Flyout } from '../common/overlays.tsx';
import { store } from '../store.ts';
import { NOTE_FIELD_ID, summonField, VALUE_FIELD_ID } from './fields.ts';
import { addSelectionAsPart } from './selection-actions.ts';

/** What is seldom needed. Without `extraction`, the row is a value that is not checked. */
export function MoreMenu({ extraction }: { extraction?: Extraction }) {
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
        {extraction?.path &&
          item(`Ignore “${fieldOf(extraction.path)}” in all documents`, '⇧I', () =>
            ignoreCurrentField(store),
          )}
      </div>
    </Flyout>
  );
}
