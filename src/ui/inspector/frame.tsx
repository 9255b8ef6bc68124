// The parts that every panel of the inspector is built from.

import { useEffect, useRef, type ReactNode } from 'react';
import type { ReviewDocument } from '../../model/document.ts';
import { boundsOf } from '../../model/extraction.ts';
import type { Span } from '../../model/placement.ts';
import { viewState } from '../../store/view/view.ts';
import { focusList } from '../common/focus.ts';
import { Icon } from '../common/icon.tsx';
import { pathText } from '../common/value-text.ts';
import { store } from '../store.ts';
import { takeBack } from './answers.ts';

export const HEADER = 'flex min-h-10 shrink-0 items-center gap-2 border-b pr-2 pl-3 short:min-h-8';
export const BODY =
  'contain-strict min-h-24 flex-1 space-y-2 overflow-y-auto px-3 py-2 -outline-offset-2 short:min-h-12 wide:space-y-3.5 wide:py-3';
export const FOOTER = '@container shrink-0 border-t';
export const BUTTONS =
  'grid grid-cols-2 gap-1.5 p-2 *:px-1 short:py-1 max-wide:flex max-wide:flex-wrap max-wide:*:grow max-wide:@max-[30rem]:[&_kbd]:hidden';
const HEADLINE = 'text-[0.9375rem]/6 font-semibold';

/** Mounting all of it anew would slow each key, so only the parts with a state of their own have `address` as key. */
export function Details({ address, children }: { address: string; children: ReactNode }) {
  const body = useRef<HTMLDivElement>(null);
  const isScrolled = useRef(false);
  const shown = useRef(address);
  useEffect(() => {
    // Setting it lays the page out, even where it changes nothing.
    if (isScrolled.current) body.current!.scrollTop = 0;
    // A focused button would take the next Enter, and a held one would decide on what nobody has seen.
    if (shown.current !== address && body.current!.parentElement!.contains(document.activeElement))
      focusList();
    shown.current = address;
  }, [address]);
  return (
    <div
      ref={body}
      tabIndex={0}
      role="group"
      aria-label="Details"
      className={BODY}
      onScroll={(event) => (isScrolled.current = event.currentTarget.scrollTop > 0)}
    >
      {children}
    </div>
  );
}

export function Path({ path, document }: { path: string; document: ReviewDocument }) {
  return (
    <p title={path} className="min-w-0 flex-1 py-1 font-medium wrap-anywhere">
      <bdi dir="ltr">{pathText(path, document) || 'Record'}</bdi>
    </p>
  );
}

/** With `undoing`, a button of that name takes back what was decided. */
export function Headline({ undoing, children }: { undoing?: string | false | null; children: ReactNode }) {
  return (
    <div className="flex items-start justify-between gap-2">
      <h2 className={HEADLINE}>{children}</h2>
      {undoing && (
        <button className="button-quiet button-small" title="Backspace" onClick={takeBack}>
          <Icon name="undo" /> {undoing}
        </button>
      )}
    </div>
  );
}

/** Outlines a stretch of the source, and scrolls to it. */
export function pointAt(span: Span): void {
  const bounds = boundsOf(span)!;
  store.set(viewState, { preview: bounds, reveal: { bounds } });
}

export function ShowButton({ span }: { span: Span | undefined }) {
  if (!span) return null;
  return (
    <button
      className="ml-1.5 rounded-sm font-sans text-xs font-medium text-soft underline decoration-edge underline-offset-2 hover:text-ink"
      aria-label="Show in the source"
      onClick={() => pointAt(span)}
    >
      Show
    </button>
  );
}

/** With `isStacked`, each label stands above its line, which leaves a long text the whole width. */
export function Card({ isStacked, children }: { isStacked?: boolean; children: ReactNode }) {
  const columns = isStacked
    ? 'grid-cols-1 [&_dd+dt]:mt-1.5'
    : 'grid-cols-[fit-content(40%)_minmax(0,1fr)] gap-y-1 wide:gap-y-1.5';
  return (
    <dl
      className={`grid items-baseline gap-x-2.5 rounded-lg border bg-paper px-3 py-2 wide:py-2.5 ${columns}`}
    >
      {children}
    </dl>
  );
}

export function Line({ label, children }: { label: string; children: ReactNode }) {
  return (
    <>
      <dt className="caption min-w-11 wrap-anywhere">{label}</dt>
      <dd dir="auto" className="text-left font-reading text-base/6 wrap-anywhere">
        {children}
      </dd>
    </>
  );
}

export function Absent({ children }: { children: string }) {
  return <span className="font-sans text-ui text-soft italic">{children}</span>;
}
