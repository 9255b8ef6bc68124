// What the pages of the report and of the runs are made of.

import { useEffect, useRef, useState, type ReactNode } from 'react';
import { formatCount } from '../../model/wording.ts';
import {
  LEFT_OUT,
  type Bar,
  type Figure,
  type Section,
  type Selection,
  type Tone,
} from '../../review/report/sections.ts';
import { announce } from '../../store/messages.ts';
import { session } from '../../store/project/session.ts';
import { showRows } from '../../store/view/navigation.ts';
import { showScreen, viewState } from '../../store/view/view.ts';
import type { Scope } from '../../worker/workspace.ts';
import { store } from '../store.ts';

/** What is borne out is nearly as strong as the text, so that a full bar looks full on any paper. */
export const TONES: Record<Tone, string> = {
  borneOut: 'color-mix(in srgb, var(--ink) 72%, var(--paper))',
  inDoubt: 'var(--doubt-glow)',
  wrong: 'var(--danger-glow)',
  missing: 'var(--partial-glow)',
  unchecked: 'var(--edge)',
  exact: 'var(--exact-glow)',
  fuzzy: 'var(--fuzzy-glow)',
  partial: 'var(--partial-glow)',
  none: 'var(--none-glow)',
  manual: 'var(--manual-glow)',
};

/** The rows of a list at first, and how many each click adds. */
const ROWS = { first: 8, more: 100 };

/** It takes the focus, so that the arrow keys scroll it, and Escape leads back to the review. */
export function Page({ label, children }: { label: string; children: ReactNode }) {
  const page = useRef<HTMLElement>(null);
  useEffect(() => {
    page.current!.focus();
    const leave = ({ key, target, defaultPrevented }: KeyboardEvent) => {
      const isTaken =
        defaultPrevented || (target as Element).closest?.('input[type=text], textarea, [role=dialog]');
      if (key === 'Escape' && !isTaken && !store.get(viewState).dialog) showScreen(store, 'review');
    };
    addEventListener('keydown', leave);
    return () => removeEventListener('keydown', leave);
  }, []);
  return (
    <section
      ref={page}
      aria-label={label}
      tabIndex={0}
      className="min-h-0 flex-1 overflow-y-auto outline-none"
    >
      <div className="mx-auto grid max-w-[68rem] grid-cols-1 gap-7 px-4 pt-5 pb-16 sm:px-8">{children}</div>
    </section>
  );
}

export function Headline({ children }: { children: ReactNode }) {
  return (
    <h2 className="max-w-[56rem] text-2xl leading-snug font-semibold tracking-tight text-balance wrap-anywhere">
      {children}
    </h2>
  );
}

export function Titled({ title, aside, children }: { title: string; aside?: string; children: ReactNode }) {
  return (
    <section className="min-w-0 break-inside-avoid">
      <h3 className="mb-1.5 font-semibold">{title}</h3>
      {children}
      {aside && <p className="mt-1.5 text-xs text-soft wrap-anywhere">{aside}</p>}
    </section>
  );
}

/** Leaves the report for the rows behind one of its figures. Gives false when it has none. */
export function showRowsOf(scope: Scope, { label, document: only, test }: Selection): boolean {
  const indices: Record<number, number[]> = {};
  session(store).project.documents.forEach((held, document) => {
    if ((scope ?? only ?? document) !== document) return;
    indices[document] = held.extractions.flatMap((extraction, index) =>
      test(extraction, index, held) ? index : [],
    );
  });
  if (Object.values(indices).every(({ length }) => length === 0)) {
    announce(store, 'None of these is an extraction. They stand in their records, and in the table.');
    return false;
  }
  showScreen(store, 'review');
  showRows(store, { rows: { label, indices } });
  return true;
}

export function BarOf({ bar, className = 'h-2' }: { bar: Bar; className?: string }) {
  return (
    <span aria-hidden className={`flex gap-px ${className}`}>
      {bar.map(
        ([share, tone]) =>
          share > 0 && (
            <span
              key={tone}
              className="min-w-0.5 rounded-xs"
              style={{ width: `${100 * share}%`, background: TONES[tone] }}
            />
          ),
      )}
    </span>
  );
}

export function Figures({
  section,
  onChoose,
}: {
  section: Section;
  onChoose: (selection: Selection) => void;
}) {
  const hasBars = section.figures.some(({ bar }) => bar);
  return (
    <Titled title={section.title} aside={section.aside}>
      <div
        className={`-mx-1.5 grid gap-x-3 ${hasBars ? 'grid-cols-[minmax(0,5fr)_minmax(0,2fr)_minmax(3rem,max-content)]' : 'grid-cols-[minmax(0,1fr)_fit-content(40%)]'}`}
      >
        <FirstOf items={section.figures}>
          {({ label, note, value, bar = [], selection }: Figure, at) => (
            <button
              key={at}
              className="col-span-full grid h-7 grid-cols-subgrid items-center rounded-md px-1.5 text-left -outline-offset-2 enabled:hover:bg-hover"
              disabled={!selection}
              onClick={() => onChoose(selection!)}
            >
              <span className="flex min-w-0 items-baseline justify-between gap-3">
                <bdi className="truncate">{label.slice(0, 200)}</bdi>{' '}
                {note && (
                  <bdi className="max-w-3/5 shrink-0 truncate text-xs text-soft tabular-nums">{note}</bdi>
                )}
              </span>{' '}
              {hasBars && <BarOf bar={bar} />}
              <bdi className="truncate text-right tabular-nums">{value}</bdi>
            </button>
          )}
        </FirstOf>
      </div>
    </Titled>
  );
}

/** The first of `items`, and a button for more. */
function FirstOf<T>({
  items,
  children,
}: {
  items: readonly T[];
  children: (item: T, index: number) => ReactNode;
}) {
  const [shown, setShown] = useState(ROWS.first);
  const more = Math.min(items.length - shown, ROWS.more);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {more > 0 && (
        <button
          className="button-quiet button-small col-span-full justify-self-start"
          onClick={() => setShown(shown + more)}
        >
          Show {formatCount(more)} more
        </button>
      )}
    </>
  );
}

export function LeftOut({ sentences }: { sentences: readonly string[] }) {
  if (sentences.length === 0) return null;
  return (
    <Titled title={LEFT_OUT}>
      <div className="grid gap-1 text-fuzzy wrap-anywhere">
        <FirstOf items={sentences}>{(sentence, at) => <p key={at}>{sentence}</p>}</FirstOf>
      </div>
    </Titled>
  );
}
