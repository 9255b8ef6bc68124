import { useEffect, useMemo, type ComponentProps } from 'react';
import { coverageOf } from '../../review/chunks/coverage.ts';
import { currentDocument } from '../../store/view/current.ts';
import { closeSearch, openSearch, searchState } from '../../store/view/search.ts';
import { linesOf, loadReading, showReading, type ShownText } from '../../store/view/shown-text.ts';
import { openDialog } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { LineIndex } from '../../text/position.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { download } from '../common/hand-over.ts';
import { Icon, type IconName } from '../common/icon.tsx';
import { Staged } from '../common/staged.tsx';
import { store, useDocument, useReading, useShownText, useStore, useView } from '../store.ts';
import { CoverageBar } from './coverage-bar.tsx';
import { FindBar } from './find-bar.tsx';
import { Layout } from './layout.ts';
import { SourceText } from './source-text.tsx';
import { addFromSelection } from './span-actions.ts';

const NO_GAPS: readonly Bounds[] = [];

const keys = new WeakMap<ShownText, number>();
let lastKey = 0;

function keyOf(shown: ShownText): number {
  if (!keys.has(shown)) keys.set(shown, ++lastKey);
  return keys.get(shown)!;
}

export function SourcePane() {
  const document = useDocument();
  const index = useView((view) => view.document);
  const shown = useShownText();
  const layout = useMemo(
    () => new Layout(shown.isReading ? new LineIndex(shown.text) : linesOf(store, shown.text)),
    [shown],
  );
  const isFinding = useStore(searchState, ({ isOpen }) => isOpen);
  const coverage = useMemo(() => document.chunks && coverageOf(document), [document]);
  useEffect(() => void loadReading(store, index), [index, document.text]);
  useEffect(() => () => closeSearch(store), []);
  return (
    <div className="flex min-h-0 min-w-0 flex-col">
      <div className="@container flex h-10 shrink-0 items-center gap-x-1 border-b px-2 select-none short:h-8 [&>button_kbd]:@max-[25rem]:hidden">
        {isFinding ? <FindBar /> : <Tools isReading={shown.isReading} />}
      </div>
      {coverage && <CoverageBar coverage={coverage} />}
      <Staged frames={1}>
        <SourceText key={keyOf(shown)} shown={shown} layout={layout} gaps={coverage?.gaps ?? NO_GAPS} />
      </Staged>
    </div>
  );
}

/** For a PDF or a Word file, this is the text that the offsets index. */
function saveText(): void {
  const { id, text } = currentDocument(store);
  download({ name: `${id}.txt`, mediaType: 'text/plain', content: text });
}

function Tools({ isReading }: { isReading: boolean }) {
  const reading = useReading();
  return (
    <>
      <KeyedButton keys="/" className="button-quiet" onClick={() => openSearch(store)}>
        Find
      </KeyedButton>
      <KeyedButton
        keys="A"
        className="button-quiet"
        title="Add the selected text as a new extraction"
        onClick={addFromSelection}
      >
        Add selection
      </KeyedButton>
      <span className="flex-1" />
      {reading && (
        <KeyedButton
          keys="V"
          className="button-quiet"
          aria-pressed={isReading}
          onClick={() => showReading(store, !isReading)}
        >
          Reading text
        </KeyedButton>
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

/** Shrinks to its icon in a narrow pane. */
function Tool({ icon, children, ...rest }: { icon: IconName } & ComponentProps<'button'>) {
  return (
    <button className="button-quiet @max-[33rem]:px-1" {...rest}>
      <span className="@[33rem]:hidden">
        <Icon name={icon} />
      </span>
      <span className="@max-[33rem]:sr-only">{children}</span>
    </button>
  );
}
