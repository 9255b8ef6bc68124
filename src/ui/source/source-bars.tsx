// The bars above the source: its tools, Find, what the chunks cover, and the offer to bring missing pages back.

import { useEffect, useState, type ComponentProps, type KeyboardEvent } from 'react';
import type { SourceFile } from '../../model/source.ts';
import { counted, formatCount } from '../../model/wording.ts';
import type { coverageOf } from '../../review/chunks/coverage.ts';
import { explain } from '../../store/messages.ts';
import { attachPages } from '../../store/project/source-files.ts';
import { currentDocument } from '../../store/view/current.ts';
import { displayState, hasPages, showAs, showsPages } from '../../store/view/display.ts';
import {
  closeSearch,
  currentHit,
  openSearch,
  search,
  searchState,
  stepHit,
} from '../../store/view/search.ts';
import { currentShownText } from '../../store/view/shown-text.ts';
import { openDialog, viewState } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { Alert } from '../common/feedback.tsx';
import { FileButton } from '../common/file-button.tsx';
import { FIND_FIELD_ID, focusList } from '../common/focus.ts';
import { download } from '../common/hand-over.ts';
import { MODIFIER } from '../common/hints.tsx';
import { Icon, type IconName } from '../common/icon.tsx';
import { store, useReading, useShownText, useSource, useStore } from '../store.ts';
import { select } from './dom-offsets.ts';
import { addFromSelection, placeOnSelection } from './span-actions.ts';

/** For a PDF or a Word file, this is the text that the offsets index. */
function saveText(): void {
  const { id, text } = currentDocument(store);
  download({ name: `${id}.txt`, mediaType: 'text/plain', content: text });
}

export function SourceTools({ isReading }: { isReading: boolean }) {
  const source = useSource();
  const display = useStore(displayState);
  const reading = useReading();
  const isOnPages = showsPages(source, display);
  return (
    <>
      {hasPages(source, display) && <PagesOrText isOnPages={isOnPages} />}
      <Tool icon="search" keys="/" title="Find in the source" onClick={() => openSearch(store)}>
        Find
      </Tool>
      <Tool icon="plus" keys="A" title="Add the selected text as a new extraction" onClick={addFromSelection}>
        Add selection
      </Tool>
      <span className="flex-1" />
      {reading && !isOnPages && (
        <Tool
          icon="eye"
          keys="V"
          title="Show the text as a reader sees it, or raw"
          aria-pressed={isReading}
          onClick={() => showAs(store, { reading: !isReading })}
        >
          Reading text
        </Tool>
      )}
      <Tool icon="download" title="Download the source as plain text" onClick={saveText}>
        Save text
      </Tool>
      <Tool
        icon="swap"
        title="Replace the source with a newer version"
        onClick={() => openDialog(store, 'replace')}
      >
        Replace source
      </Tool>
    </>
  );
}

function PagesOrText({ isOnPages }: { isOnPages: boolean }) {
  return (
    <div className="mr-1 flex shrink-0 rounded-md bg-hover p-0.5">
      {[true, false].map((pages) => (
        <button
          key={String(pages)}
          title="Switch between the pages and the text (P)"
          aria-pressed={pages === isOnPages}
          className="h-6 rounded-[0.3rem] px-2 font-medium text-soft hover:text-ink aria-pressed:bg-paper aria-pressed:text-ink aria-pressed:shadow-xs"
          onClick={() => showAs(store, { pages })}
        >
          {pages ? 'Pages' : 'Text'}
        </button>
      ))}
    </div>
  );
}

/** Shrinks to its icon in a narrow pane. One that has a key is used more, and keeps its words longer. */
function Tool({
  icon,
  keys,
  children,
  ...rest
}: { icon: IconName; keys?: string } & ComponentProps<'button'>) {
  return (
    <button className="button-quiet @max-[20rem]:px-1" {...rest}>
      <span className={keys ? '@[28rem]:hidden' : '@[41rem]:hidden'}>
        <Icon name={icon} />
      </span>
      <span className={keys ? '@max-[28rem]:sr-only' : '@max-[41rem]:sr-only'}>{children}</span>
      {keys && (
        <kbd aria-hidden className="@max-[33rem]:hidden">
          {keys}
        </kbd>
      )}
    </button>
  );
}

/** The hit stays behind as the selection, ready for the keys that use one. */
function leave(): void {
  const hit = currentHit(store);
  closeSearch(store);
  focusList();
  if (hit) select(currentShownText(store).toShown(hit));
}

function placeOnHit(): void {
  getSelection()?.removeAllRanges();
  placeOnSelection();
}

async function onKeyDown(event: KeyboardEvent): Promise<void> {
  const { key, shiftKey, ctrlKey, metaKey, nativeEvent } = event;
  if (nativeEvent.isComposing || (key !== 'Enter' && key !== 'Escape')) return;
  event.preventDefault();
  const { found, query } = store.get(searchState);
  const wasCurrent = found?.query === query;
  // A quick typist is ahead of the search, and must not get a hit of the earlier query.
  if (!wasCurrent) await search(store);
  if (key === 'Escape') leave();
  else if (ctrlKey || metaKey) {
    if (currentHit(store)) placeOnHit();
  } else if (wasCurrent) stepHit(store, shiftKey ? -1 : 1);
}

export function FindBar() {
  const { query, found, hit } = useStore(searchState);
  const shown = useShownText();
  useEffect(() => void search(store), [query, shown]);
  const count = (found?.edges.length ?? 0) / 2;
  return (
    <div role="search" className="flex min-w-0 flex-1 items-center gap-1">
      <input
        id={FIND_FIELD_ID}
        aria-label="Find in the source"
        placeholder="Find in the source"
        dir="auto"
        autoFocus
        autoComplete="off"
        spellCheck={false}
        className="field w-16 flex-1"
        value={query}
        onFocus={(event) => event.target.select()}
        onChange={(event) => store.set(searchState, { query: event.target.value })}
        onKeyDown={(event) => void onKeyDown(event)}
      />
      <span aria-live="polite" className="px-1.5 whitespace-nowrap text-soft tabular-nums">
        {count > 0 ? `${formatCount(hit + 1)} of ${formatCount(count)}` : found?.query.trim() && 'No hits'}
      </span>
      <IconButton icon="up" label="Previous hit" disabled={count === 0} onClick={() => stepHit(store, -1)} />
      <IconButton icon="down" label="Next hit" disabled={count === 0} onClick={() => stepHit(store, 1)} />
      <KeyedButton keys={`${MODIFIER} ↵`} disabled={count === 0} onClick={placeOnHit}>
        Use hit
      </KeyedButton>
      <IconButton icon="close" label="Close find" onClick={leave} />
    </div>
  );
}

function showNext(stretches: readonly Bounds[]): void {
  const { preview } = store.get(viewState);
  const bounds = stretches.find(([start]) => start > (preview?.[0] ?? -1)) ?? stretches[0]!;
  store.set(viewState, { preview: bounds, reveal: { bounds } });
}

export function CoverageBar({
  coverage: { share, gaps, overlaps },
}: {
  coverage: ReturnType<typeof coverageOf>;
}) {
  const stepper = (stretches: readonly Bounds[], name: string) => (
    <button
      className="button-quiet"
      title={`Show the next ${name}`}
      disabled={stretches.length === 0}
      onClick={() => showNext(stretches)}
    >
      {counted(stretches.length, name)} <Icon name="down" />
    </button>
  );
  return (
    <div className="flex shrink-0 items-center gap-1 border-b bg-panel py-1 pr-2 pl-4">
      {/* Rounded down, so that only a whole cover reads 100%. */}
      <p className="flex-1">
        The chunks cover {Math.floor(share * 1000) / 10}% of the text.
        {gaps.length > 0 && (
          <>
            {' '}
            <span className="rounded-xs bg-(--gap) px-1">The rest is shaded.</span>
          </>
        )}
      </p>
      {stepper(gaps, 'gap')}
      {stepper(overlaps, 'overlap')}
    </div>
  );
}

/** Says why a PDF or picture shows as text, and offers to open it. */
export function MissingPages({ file }: { file: SourceFile }) {
  const hasFailed = useStore(displayState, ({ undrawable }) => undrawable.get(file.hash) === 'failed');
  const [isReading, setIsReading] = useState(false);
  const [error, setError] = useState<string | null>(null);

  function open([chosen]: File[]): void {
    setIsReading(true);
    setError(null);
    attachPages(store, chosen!)
      .catch((cause: unknown) => setError(explain(cause)))
      .finally(() => setIsReading(false));
  }

  return (
    <div className="grid shrink-0 gap-1.5 border-b bg-panel py-1.5 pr-2 pl-4">
      <div className="flex items-center gap-3">
        <p className="min-w-0 flex-1 text-soft wrap-anywhere">
          <bdi className="font-medium text-ink">{file.name}</bdi>{' '}
          {hasFailed ? 'could not be drawn' : 'is not stored with this review'}, so only its text is shown.
        </p>
        {file.parts ? (
          <p className="h-7 px-2 leading-7 text-soft">
            Open the review together with its photos to see them.
          </p>
        ) : isReading ? (
          <p className="h-7 px-2 leading-7 text-soft">Reading…</p>
        ) : (
          <FileButton
            label={file.mediaType === 'application/pdf' ? 'Open the PDF' : 'Open the picture'}
            onFiles={open}
          />
        )}
      </div>
      <Alert>{error}</Alert>
    </div>
  );
}
