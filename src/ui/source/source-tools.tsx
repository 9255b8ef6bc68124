import type { ComponentProps } from 'react';
import { currentDocument } from '../../store/view/current.ts';
import { displayState, hasPages, showAs, showsPages } from '../../store/view/display.ts';
import { openSearch } from '../../store/view/search.ts';
import { openDialog } from '../../store/view/view.ts';
import { download } from '../common/hand-over.ts';
import { Icon, type IconName } from '../common/icon.tsx';
import { store, useReading, useSource, useStore } from '../store.ts';
import { addFromSelection } from './span-actions.ts';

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
