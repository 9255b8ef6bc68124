import { useState } from 'react';
import { NO_CLASS } from '../../model/wording.ts';
import { classesOf } from '../../review/tally.ts';
import { session } from '../../store/project/session.ts';
import { setClass } from '../../store/review/edits.ts';
import { CommittingField } from '../common/fields.tsx';
import { CLASS_FIELD_ID } from '../common/focus.ts';
import { store } from '../store.ts';

const MOST_SUGGESTIONS = 200;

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
          setKnown([...classesOf(session(store).project.documents).keys()].slice(0, MOST_SUGGESTIONS))
        }
      />
      <datalist id="known-classes">
        {known.map((name) => name && <option key={name} value={name} />)}
      </datalist>
    </>
  );
}
