// The offer to repeat a correction elsewhere, with every change that it would make.

import { useEffect, useRef, useState } from 'react';
import { currentValue } from '../../model/extraction.ts';
import { fieldOf, itemPathOf } from '../../model/record.ts';
import { counted, formatCount } from '../../model/wording.ts';
import {
  declineSameCorrection,
  offerSameCorrection,
  openMistakes,
  sameMistakeState,
  takeSameCorrection,
} from '../../store/review/same-mistake.ts';
import { goTo } from '../../store/view/navigation.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { pathText } from '../common/value-text.ts';
import { store, useSession, useStore } from '../store.ts';
import { Changed, ROW_BUTTON, shownValue } from './evidence.tsx';

/** Further changes are drawn when they are asked for. */
const SHOWN_AT_FIRST = 50;

export function SameMistake() {
  const steps = useSession(({ past }) => past.length);
  const seen = useRef(steps);
  useEffect(() => {
    if (steps > seen.current) void offerSameCorrection(store);
    seen.current = steps;
  }, [steps]);
  return useStore(sameMistakeState, ({ offer }) => offer !== null) ? <Offer /> : null;
}

function Offer() {
  useStore(sameMistakeState);
  const documents = useSession(({ project }) => project.documents);
  const [count, setCount] = useState(SHOWN_AT_FIRST);
  const mistakes = openMistakes(store);
  if (mistakes.length === 0) return null;
  return (
    <section aria-label="Same mistake" className="shrink-0 border-b bg-(--doubt-glow)/8 px-3 py-2">
      <h2 className="font-semibold wrap-anywhere">
        {counted(mistakes.length, 'other value')} of {fieldOf(mistakes[0]!.path)}{' '}
        {mistakes.length === 1 ? 'has' : 'have'} the same mistake
      </h2>
      <ul aria-label="Preview" className="-mx-1.5 my-1 max-h-[min(8.5rem,16vh)] overflow-y-auto">
        {mistakes.slice(0, count).map((mistake) => {
          const { document, path, value, edits } = mistake;
          const held = documents[document]!;
          const before = (at: string) => {
            const row = held.extractions.find((one) => one.path === at);
            return at === path ? value : row && currentValue(row);
          };
          return (
            <li key={`${document} ${path}`} className="flex items-center">
              <button
                className={`${ROW_BUTTON} flex flex-wrap items-baseline justify-between gap-x-2 py-0.5`}
                onClick={() => goTo(store, { document, index: -1, path })}
              >
                <span className="text-xs text-soft">
                  {itemPathOf(path) === undefined
                    ? held.id
                    : `${held.id} · ${pathText(itemPathOf(path)!, held)}`}
                </span>
                {edits.map((edit) => (
                  <span key={edit.path}>
                    {edits.length > 1 && (
                      <span className="mr-1.5 text-xs text-soft">{fieldOf(edit.path)}</span>
                    )}
                    <Changed
                      from={shownValue(before(edit.path))}
                      to={edit.op === 'remove' ? 'removed' : shownValue(edit.value)}
                    />
                  </span>
                ))}
              </button>
              <IconButton
                icon="close"
                label="Leave this one as it is"
                className="button-quiet size-6 px-0"
                onClick={() => declineSameCorrection(store, mistake)}
              />
            </li>
          );
        })}
        {mistakes.length > count && (
          <li>
            <button className="button-quiet button-small" onClick={() => setCount(count * 10)}>
              Show more
            </button>
          </li>
        )}
      </ul>
      <div className="flex gap-1">
        <KeyedButton keys="⇧Y" onClick={() => takeSameCorrection(store)}>
          Correct {mistakes.length === 1 ? 'it too' : `these ${formatCount(mistakes.length)}`}
        </KeyedButton>
        <button className="button-quiet" onClick={() => declineSameCorrection(store)}>
          No, thanks
        </button>
      </div>
    </section>
  );
}
