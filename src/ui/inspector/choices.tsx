// What the number keys take: other places for a span, or the reviewers' versions of a conflict.

import type { ReactNode } from 'react';
import { boundsOf, type Extraction, type ReviewerVersion } from '../../model/extraction.ts';
import { NO_CLASS, quotedValue } from '../../model/wording.ts';
import { takeVersion } from '../../store/review/edits.ts';
import { takeCandidate } from '../../store/review/values.ts';
import { inContext, type Source } from '../../store/view/readable.ts';
import { linesOf } from '../../store/view/shown-text.ts';
import { viewState } from '../../store/view/view.ts';
import type { Bounds } from '../../text/bounds.ts';
import { directionOf } from '../common/value-text.ts';
import { store } from '../store.ts';

const CONTEXT_LENGTH = 26;

interface Choice {
  readonly bounds: Bounds | null;
  readonly heading?: ReactNode;
  readonly isCurrent?: boolean;
  /** Its place is that of all the others, so it would tell nothing. */
  readonly hidesExcerpt?: boolean;
}

function preview(bounds: Bounds | null): void {
  if (!bounds || String(store.get(viewState).preview) === String(bounds)) return;
  store.set(viewState, { preview: bounds, reveal: { bounds } });
}

/** The engine's candidates, unless the only one is where the extraction stands. */
function candidatesOf({ candidates, start, end }: Extraction): Choice[] {
  const choices = candidates.map((candidate) => ({
    bounds: boundsOf(candidate),
    isCurrent: candidate.start === start && candidate.end === end,
  }));
  return choices.every(({ isCurrent }) => isCurrent) ? [] : choices;
}

function versionsOf(versions: readonly ReviewerVersion[]): Choice[] {
  const classesDiffer = new Set(versions.map(({ extractionClass }) => extractionClass)).size > 1;
  const hidesExcerpt = new Set(versions.map((version) => String(boundsOf(version)))).size === 1;
  return versions.map((version) => {
    const { reviewer, decision, correctedValue, extractionClass } = version;
    const isCorrected = correctedValue !== undefined && decision !== 'rejected';
    const heading = (
      <>
        <strong className="font-semibold">{reviewer}</strong>:{' '}
        {isCorrected ? `corrected to ${quotedValue(correctedValue)}` : (decision ?? 'undecided')}
        {classesDiffer && `, as ${extractionClass ?? NO_CLASS}`}
      </>
    );
    return { bounds: boundsOf(version), heading, hidesExcerpt };
  });
}

/** What the number keys take: the reviewers' versions of a conflict, or else the candidates. */
export function Choices({ source, extraction }: { source: Source; extraction: Extraction }) {
  const { versions, start } = extraction;
  const choices = versions ? versionsOf(versions) : candidatesOf(extraction);
  if (choices.length === 0) return null;
  const endPreview = () => {
    if (!store.get(viewState).preview) return;
    store.set(viewState, { preview: null, ...(start !== null && { reveal: { bounds: [start, start] } }) });
  };
  return (
    <div>
      <h3 className="caption mb-1">
        {versions ? 'Take a version' : start === null ? 'Places to try' : 'Places that fit'}
      </h3>
      <ol className="-mx-1.5" onPointerLeave={endPreview} onBlur={endPreview}>
        {choices.map(({ bounds, heading, isCurrent, hidesExcerpt }, rank) => (
          <li key={rank}>
            <button
              aria-current={isCurrent}
              className="flex w-full items-baseline gap-2 rounded-md px-1.5 py-1 text-left -outline-offset-2 hover:bg-hover"
              // Not on entering: a list that appears under a resting pointer must not scroll the source.
              onPointerMove={({ movementX, movementY }) => (movementX || movementY) && preview(bounds)}
              onPointerDown={() => preview(bounds)}
              onFocus={() => preview(bounds)}
              onClick={() => (versions ? takeVersion : takeCandidate)(store, rank)}
            >
              <kbd className={isCurrent ? 'bg-ink text-paper' : ''}>{rank + 1}</kbd>
              <span className="min-w-0 flex-1 wrap-anywhere">
                {heading}
                {bounds && !hidesExcerpt && <Excerpt source={source} bounds={bounds} />}
              </span>
              <span className="text-xs whitespace-nowrap text-soft tabular-nums">
                {bounds ? `line ${linesOf(store, source.text).positionOf(bounds[0]).line}` : 'no place'}
              </span>
            </button>
          </li>
        ))}
      </ol>
    </div>
  );
}

function Excerpt({ source, bounds }: { source: Source; bounds: Bounds }) {
  const [before, span, after] = inContext(source, bounds, CONTEXT_LENGTH);
  return (
    <span dir={directionOf(span + after + before)} className="block font-reading text-sm text-soft">
      {before}
      <strong className="font-semibold text-ink">{span}</strong>
      {after}
    </span>
  );
}
