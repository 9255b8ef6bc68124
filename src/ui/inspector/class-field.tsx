// What a quote has besides its words: its class and its attributes.

import { Fragment, useState } from 'react';
import type { JsonObject } from '../../model/json.ts';
import { formatCount, NO_CLASS } from '../../model/wording.ts';
import { classesOf } from '../../review/tally.ts';
import { session } from '../../store/project/session.ts';
import { setClass } from '../../store/review/edits.ts';
import { CommittingField } from '../common/fields.tsx';
import { CLASS_FIELD_ID } from '../common/focus.ts';
import { store } from '../store.ts';

const MAX_SUGGESTIONS = 200;

export function ClassField({ value, placeholder = NO_CLASS }: { value: string; placeholder?: string }) {
  const [known, setKnown] = useState<(string | null)[]>([]);
  return (
    <>
      <label htmlFor={CLASS_FIELD_ID} className="ml-auto text-xs text-soft">
        Class
      </label>
      <CommittingField
        id={CLASS_FIELD_ID}
        list="known-classes"
        className="field w-36"
        placeholder={placeholder}
        value={value}
        onCommit={(name) => setClass(store, name)}
        onFocus={() =>
          setKnown([...classesOf(session(store).project.documents).keys()].slice(0, MAX_SUGGESTIONS))
        }
      />
      <datalist id="known-classes">
        {known.map((name) => name && <option key={name} value={name} />)}
      </datalist>
    </>
  );
}

const MAX_ATTRIBUTES = 60;
const LONGEST_VALUE = 2000;

export function Attributes({ attributes }: { attributes: JsonObject }) {
  const entries = Object.entries(attributes);
  if (entries.length === 0) return null;
  return (
    <div>
      <h3 className="caption mb-1">Attributes</h3>
      <dl className="grid grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-x-3 gap-y-0.5 wrap-anywhere">
        {entries.slice(0, MAX_ATTRIBUTES).map(([name, value]) => {
          const text = typeof value === 'string' ? value : JSON.stringify(value);
          return (
            <Fragment key={name}>
              <dt className="text-soft">{name}</dt>
              <dd>{text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text}</dd>
            </Fragment>
          );
        })}
      </dl>
      {entries.length > MAX_ATTRIBUTES && (
        <p className="text-soft">And {formatCount(entries.length - MAX_ATTRIBUTES)} more.</p>
      )}
    </div>
  );
}
