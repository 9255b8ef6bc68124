// The pane of the source, which shows its pages, its reading text or its raw text.

import { useEffect, useMemo } from 'react';
import type { Source } from '../../model/source.ts';
import { coverageOf } from '../../review/chunks/coverage.ts';
import { displayState, hasPages, showsPages } from '../../store/view/display.ts';
import { closeSearch, searchState } from '../../store/view/search.ts';
import { linesOf, loadReading, readingState, type ShownText } from '../../store/view/shown-text.ts';
import type { Bounds } from '../../text/bounds.ts';
import { LineIndex } from '../../text/position.ts';
import { onDemand, Staged, useLagging } from '../common/deferred.tsx';
import { store, useFromDocument, useShownText, useSource, useStore, useView } from '../store.ts';
import { CoverageBar, FindBar, MissingPages, SourceTools } from './source-bars.tsx';
import { Layout } from './layout.ts';
import { SourceText } from './source-text.tsx';
import './source.css';

const SourcePages = onDemand(async () => (await import('../pages/source-pages.tsx')).SourcePages);

const NO_GAPS: readonly Bounds[] = [];
/** How many turns of `useLagging` a reading text is waited for, while the worker may be busy. */
const PATIENCE = 16;
/** Cutting a text into more blocks than this is worth a task of its own. */
const MANY_BLOCKS = 200;

const keys = new WeakMap<ShownText, number>();
let lastKey = 0;

function keyOf(shown: ShownText): number {
  if (!keys.has(shown)) keys.set(shown, ++lastKey);
  return keys.get(shown)!;
}

export function SourcePane() {
  const source = useSource();
  const chunked = useFromDocument((document) => document.chunks && document);
  const index = useView((view) => view.document);
  const display = useStore(displayState);
  const shown = useShownText();
  const isFinding = useStore(searchState, ({ isOpen }) => isOpen);
  const coverage = useMemo(() => chunked && coverageOf(chunked), [chunked]);
  const gaps = coverage?.gaps ?? NO_GAPS;
  const isWaiting = useAwaitedReading(source);
  useEffect(() => void loadReading(store, index), [index, source.text]);
  useEffect(() => () => closeSearch(store), []);
  return (
    <div className="flex min-h-0 min-w-0 flex-col">
      <div className="@container flex h-10 shrink-0 items-center gap-x-1 border-b px-2 select-none short:h-8">
        {isFinding ? <FindBar /> : <SourceTools isReading={shown.isReading} />}
      </div>
      {coverage && <CoverageBar coverage={coverage} />}
      {source.file && !hasPages(source, display) && <MissingPages key={index} file={source.file} />}
      <Staged rank={0}>
        {showsPages(source, display) ? (
          <SourcePages key={`${keyOf(shown)} ${source.file.hash}`} source={source} {...{ shown, gaps }} />
        ) : (
          !isWaiting && <LaidOutText key={keyOf(shown)} {...{ shown, gaps }} />
        )}
      </Staged>
    </div>
  );
}

/** Whether a source that looks like markup or a table still waits for its reading text, and would flash raw. */
function useAwaitedReading({ text, tables }: Source): boolean {
  const isKnown = useStore(readingState, ({ loaded, plain }) => loaded?.source === text || plain === text);
  const isLikely = useMemo(
    () => tables !== undefined || text.includes('</') || text.includes('|'),
    [text, tables],
  );
  const isOverdue = useLagging(text, PATIENCE) === text;
  return isLikely && !isKnown && !isOverdue;
}

function LaidOutText({ shown, gaps }: { shown: ShownText; gaps: readonly Bounds[] }) {
  const layout = useMemo(
    () => new Layout(shown.isReading ? new LineIndex(shown.text) : linesOf(store, shown.text), shown.grids),
    [shown],
  );
  const text = <SourceText {...{ shown, layout, gaps }} />;
  return layout.heights.length > MANY_BLOCKS ? <Staged rank={0}>{text}</Staged> : text;
}
