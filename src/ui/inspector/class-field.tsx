import { useState } from 'react';
import { classesOf } from '../../review/tally.ts';
import { NO_CLASS } from '../../model/wording.ts';
import { setClass } from '../../store/editing.ts';
import { session } from '../../store/session.ts';
import { CommittingField } from '../common/fields.tsx';
import { CLASS_FIELD_ID } from '../common/focus.ts';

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
        className="field w-40"
        placeholder={placeholder}
        value={value}
        onCommit={setClass}
        onFocus={() =>
          setKnown([...classesOf(session().project.documents).keys()].slice(0, MOST_SUGGESTIONS))
        }
      />
      <datalist id="known-classes">
        {known.map((name) => name && <option key={name} value={name} />)}
      </datalist>
    </>
  );
}
