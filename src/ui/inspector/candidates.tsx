import type { Extraction } from '../../model/extraction.ts';
import type { Candidate } from '../../model/placement.ts';
import { takeCandidate } from '../../store/review/edits.ts';
import { linesOf } from '../../store/view/shown-text.ts';
import { viewState } from '../../store/view/view.ts';
import { directionOf } from '../common/direction.ts';
import { store } from '../store.ts';
import { inContext, type Source } from './readable.ts';

const CONTEXT_LENGTH = 26;

function preview({ start, end }: Candidate): void {
  if (String(store.get(viewState).preview) === String([start, end])) return;
  store.set(viewState, { preview: [start, end], reveal: { bounds: [start, end] } });
}

export function Candidates({ source, extraction }: { source: Source; extraction: Extraction }) {
  const { candidates, start, end } = extraction;
  const isHere = (candidate: Candidate) => candidate.start === start && candidate.end === end;
  if (candidates.length === 0) return null;
  const endPreview = () => {
    if (!store.get(viewState).preview) return;
    store.set(viewState, { preview: null, ...(start !== null && { reveal: { bounds: [start, start] } }) });
  };
  return (
    <div>
      <h2 className="caption mb-1">Candidates</h2>
      <ol className="-mx-1.5" onPointerLeave={endPreview} onBlur={endPreview}>
        {candidates.map((candidate, rank) => {
          const [before, span, after] = inContext(source, [candidate.start, candidate.end], CONTEXT_LENGTH);
          return (
            <li key={rank}>
              <button
                aria-current={isHere(candidate)}
                className="flex w-full items-baseline gap-2 rounded-md px-1.5 py-1 text-left -outline-offset-2 hover:bg-hover"
                // Not on entering: a list that appears under a resting pointer must not scroll the source.
                onPointerMove={({ movementX, movementY }) => (movementX || movementY) && preview(candidate)}
                onPointerDown={() => preview(candidate)}
                onFocus={() => preview(candidate)}
                onClick={() => takeCandidate(store, rank)}
              >
                <kbd className={isHere(candidate) ? 'bg-ink text-paper' : ''}>{rank + 1}</kbd>
                <span
                  dir={directionOf(span + after + before)}
                  className="min-w-0 flex-1 font-reading wrap-anywhere text-soft"
                >
                  {before}
                  <strong className="font-semibold text-ink">{span}</strong>
                  {after}
                </span>
                <span className="text-right text-xs whitespace-nowrap text-soft tabular-nums">
                  <span className="font-medium text-ink">
                    {Math.round(candidate.confidence * 100) || '<1'}%
                  </span>
                  <br />
                  line {linesOf(store, source.text).positionOf(candidate.start).line}
                </span>
              </button>
            </li>
          );
        })}
      </ol>
    </div>
  );
}
