import { useEffect, useRef } from 'react';
import { counted, formatCount } from '../../model/wording.ts';
import { progressOf } from '../../review/tally.ts';
import {
  declineTriage,
  listTriage,
  openGroups,
  refreshTriage,
  settleTriage,
  triageState,
} from '../../store/review/triage.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { ignoreSecondClick } from '../inspector/answers.ts';
import { store, useSession, useStore } from '../store.ts';

/** The queue is grouped again once the edits have paused for so long, so that a run of keys has the worker to itself. */
const PAUSE_MS = 400;
const LONGEST_EXAMPLE = 120;
const VERBS = { accept: 'Accept', reject: 'Reject' } as const;

/** Offers the largest group of doubts that have one cause as one decision. */
export function TriageCard() {
  const project = useSession((session) => session.project);
  const isFirst = useRef(true);
  useEffect(() => {
    const timer = setTimeout(() => void refreshTriage(store), isFirst.current ? 0 : PAUSE_MS);
    isFirst.current = false;
    return () => clearTimeout(timer);
  }, [project]);
  const [group, ...later] = openGroups(useStore(triageState));
  if (!group || progressOf(project.documents, 'all').open === 0) return null;
  const { title, effect, decision, addresses, examples } = group;
  const documents = new Set(addresses.map(({ document }) => document)).size;
  return (
    <section
      aria-label="Triage"
      onClickCapture={ignoreSecondClick}
      className="shrink-0 border-b bg-(--doubt-glow)/8 px-3 py-2 wide:py-2.5"
    >
      <p className="flex justify-between gap-2 text-xs font-medium text-doubt max-wide:hidden">
        <span>
          {counted(addresses.length, 'doubt')}
          {documents > 1 && ` in ${counted(documents, 'document')}`}, one cause
        </span>
        {later.length > 0 && (
          <span className="font-normal text-soft">{counted(later.length, 'more group')}</span>
        )}
      </p>
      <h2 className="font-semibold wrap-anywhere">{title}</h2>
      <ul
        aria-label="Examples"
        className="my-1 border-l-2 border-edge pl-2 font-reading text-sm max-wide:*:not-first:hidden short:hidden"
      >
        {examples.map((example) => (
          <li key={example} dir="auto" className="truncate text-left">
            {example.trim().slice(0, LONGEST_EXAMPLE) || <i>empty</i>}
          </li>
        ))}
      </ul>
      <p className="text-xs text-soft max-wide:hidden">{effect}</p>
      <div className="mt-1.5 flex flex-wrap gap-1">
        <KeyedButton keys="G" title={effect} onClick={() => settleTriage(store)}>
          {decision === 'ignore'
            ? 'Yes, a judgement'
            : `${VERBS[decision]} these ${formatCount(addresses.length)}`}
        </KeyedButton>
        <button className="button-quiet" onClick={() => listTriage(store)}>
          Show
        </button>
        <KeyedButton keys="⇧G" className="button-quiet" onClick={() => declineTriage(store)}>
          Skip
        </KeyedButton>
      </div>
    </section>
  );
}
