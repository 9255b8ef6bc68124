import { useMemo, useState, type KeyboardEvent } from 'react';
import { formatCount } from '../../model/wording.ts';
import { searchKey } from '../../review/find.ts';
import { tallyOf } from '../../review/tally.ts';
import { goToDocument } from '../../store/view/navigation.ts';
import { viewState } from '../../store/view/view.ts';
import { IconButton } from '../common/buttons.tsx';
import { Icon } from '../common/icon.tsx';
import { Flyout } from '../common/overlays.tsx';
import { useRows } from '../common/use-rows.ts';
import { store, useSession, useView } from '../store.ts';

const STEP = 'button-quiet w-7 px-0 max-md:hidden';

export function DocumentSwitcher() {
  const index = useView((view) => view.document);
  const isOpen = useView((view) => view.isSwitching);
  const count = useSession(({ project }) => project.documents.length);
  const id = useSession(({ project }) => project.documents[index]!.id);
  const trigger = (
    <button className="button-quiet min-w-0 lg:shrink" title="Choose a document (D)">
      <span className="max-w-48 truncate border-r border-edge pr-1.5 leading-4 text-ink max-wide:hidden">
        {id}
      </span>{' '}
      <span className="tabular-nums">
        {formatCount(index + 1)} of {formatCount(count)}
      </span>
      <Icon name="down" />
    </button>
  );
  return (
    <div className="flex items-center gap-1 lg:min-w-0">
      <IconButton
        icon="left"
        label="Previous document"
        className={STEP}
        disabled={index === 0}
        onClick={() => goToDocument(store, index - 1)}
      />
      <Flyout
        label="Documents"
        trigger={trigger}
        open={isOpen}
        onOpenChange={(isSwitching) => store.set(viewState, { isSwitching })}
      >
        <DocumentList current={index} />
      </Flyout>
      <IconButton
        icon="right"
        label="Next document"
        className={STEP}
        disabled={index === count - 1}
        onClick={() => goToDocument(store, index + 1)}
      />
    </div>
  );
}

function choose(index: number | undefined): void {
  if (index === undefined) return;
  goToDocument(store, index);
  store.set(viewState, { isSwitching: false });
}

function DocumentList({ current }: { current: number }) {
  const documents = useSession(({ project }) => project.documents);
  const scope = useView((view) => view.scope);
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(current);
  const rows = useMemo(
    () => documents.flatMap(({ id }, index) => (searchKey(id).includes(searchKey(query)) ? index : [])),
    [documents, query],
  );
  const { scrolling, extent, items } = useRows(rows.length, active);

  function onKeyDown(event: KeyboardEvent): void {
    const by = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (by) setActive(Math.max(0, Math.min(rows.length - 1, active + by)));
    else if (event.key === 'Enter') choose(rows[active]);
    else return;
    event.preventDefault();
  }

  return (
    <div className="grid w-96 max-w-[calc(100vw-1.5rem)] grid-cols-1 gap-1.5 p-1.5" onKeyDown={onKeyDown}>
      <input
        role="combobox"
        aria-label="Find a document"
        aria-expanded
        aria-controls="documents"
        aria-activedescendant={items.some(({ index }) => index === active) ? `document-${active}` : undefined}
        placeholder="Find a document by its id"
        className="field"
        value={query}
        onChange={(event) => {
          setQuery(event.target.value);
          setActive(0);
        }}
      />
      <div
        {...scrolling}
        id="documents"
        role="listbox"
        aria-label="Documents"
        tabIndex={0}
        className="max-h-80 overflow-y-auto [overflow-anchor:none]"
      >
        <div style={extent}>
          {items.map(({ index: row, key, height }) => {
            const document = documents[rows[row]!]!;
            const { open } = tallyOf(document, scope);
            return (
              <div
                key={key}
                id={`document-${row}`}
                role="option"
                aria-selected={row === active}
                className="flex cursor-pointer items-center gap-3 rounded-md px-2 hover:bg-hover aria-selected:bg-hover"
                style={{ height }}
                onClick={() => choose(rows[row])}
              >
                <span className="max-w-1/2 shrink-0 truncate">{document.id}</span>
                <span className="flex-1 truncate text-xs text-soft">{document.text.slice(0, 60)}</span>
                <span
                  className={`text-xs whitespace-nowrap tabular-nums ${open > 0 ? 'font-medium' : 'text-soft'}`}
                >
                  {open > 0 ? `${formatCount(open)} left` : 'done'}
                </span>
              </div>
            );
          })}
        </div>
      </div>
      {rows.length === 0 && <p className="pb-2 text-center text-soft">No document has such an id.</p>}
    </div>
  );
}
