import type { ReactNode } from 'react';
import type { Span } from '../../model/placement.ts';
import { removePart } from '../../store/review/edits.ts';
import { readable, type Source } from '../../store/view/readable.ts';
import { reveal } from '../../store/view/view.ts';
import { IconButton } from '../common/buttons.tsx';
import { store } from '../store.ts';

const LONGEST_SHOWN = 160;

/** A line that leads somewhere, and can be taken away. */
export function RemovableItem(props: {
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
