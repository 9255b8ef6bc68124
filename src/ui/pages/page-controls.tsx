import { useLayoutEffect, useRef, useState, type KeyboardEvent } from 'react';
import { formatCount } from '../../model/wording.ts';
import { displayState, fitToWidth, stepZoom, ZOOMS } from '../../store/view/display.ts';
import { IconButton } from '../common/buttons.tsx';
import { focusList } from '../common/focus.ts';
import { store, useStore } from '../store.ts';

interface Props {
  readonly page: number;
  readonly count: number;
  readonly onJump: (page: number) => void;
}

export function PageControls({ page, count, onJump }: Props) {
  const zoom = useStore(displayState, (display) => display.zoom);
  const [typed, setTyped] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);

  // Scrolling rewrites the number, which ends its selection. Typing would then add to it.
  useLayoutEffect(() => {
    if (typed === null && input.current === document.activeElement) input.current?.select();
  }, [page, typed]);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'Escape') return;
    event.preventDefault();
    if (event.key === 'Enter' && typed) onJump(Math.max(1, Math.min(count, Number(typed))));
    focusList();
  }

  return (
    <div className="absolute right-5 bottom-4 z-3 flex items-center gap-0.5 rounded-lg border border-edge bg-raised p-0.5 whitespace-nowrap shadow-md tabular-nums select-none">
      {count > 1 && (
        <label className="mr-0.5 flex items-center gap-1 border-r pr-2 text-soft">
          <input
            ref={input}
            aria-label="Page number"
            inputMode="numeric"
            autoComplete="off"
            className="field border-transparent px-1 text-center hover:border-edge"
            style={{ width: `${String(count).length + 2}ch` }}
            value={typed ?? page}
            onFocus={(event) => event.target.select()}
            onChange={(event) => setTyped(event.target.value.replace(/\D/g, ''))}
            onBlur={() => setTyped(null)}
            onKeyDown={onKeyDown}
          />
          of {formatCount(count)}
        </label>
      )}
      <IconButton
        icon="minus"
        label="Zoom out"
        disabled={zoom === ZOOMS[0]}
        onClick={() => stepZoom(store, -1)}
      />
      <button
        className="button-quiet w-12 px-0"
        aria-label="Fit to width"
        title="Fit to width (0)"
        onClick={() => fitToWidth(store)}
      >
        {zoom === 1 ? 'Fit' : `${100 * zoom}%`}
      </button>
      <IconButton
        icon="plus"
        label="Zoom in"
        disabled={zoom === ZOOMS.at(-1)}
        onClick={() => stepZoom(store, 1)}
      />
    </div>
  );
}
