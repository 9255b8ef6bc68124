import { needsReview, type Extraction } from '../../model/extraction.ts';
import { STATUS_GLYPHS } from '../../model/wording.ts';
import { coloured, extractionColour, isContradicted } from './colours.ts';

export function glyphOf(extraction: Extraction): string {
  const { status, decision, restated, correctedValue } = extraction;
  if (decision === 'rejected') return '✕';
  if (correctedValue !== undefined) return STATUS_GLYPHS.manual;
  if (needsReview(extraction) && isContradicted(extraction)) return '≠';
  // A tick would say that all is well.
  if (needsReview(extraction) && (status === 'exact' || status === 'manual')) return '?';
  return restated ? '=' : STATUS_GLYPHS[status];
}

/** An extraction's status, and what has become of it: "fuzzy, needs review". */
export function standingOf(extraction: Extraction): string {
  const { status, decision, restated, correctedValue } = extraction;
  const outcome = decision !== 'rejected' && correctedValue !== undefined ? 'corrected' : decision;
  return [status, restated && 'restated', needsReview(extraction) ? 'needs review' : outcome]
    .filter(Boolean)
    .join(', ');
}

/** Filled while it needs review, outlined once a person has decided, and otherwise bare. */
export function StatusMark({ extraction }: { extraction: Extraction }) {
  const look = needsReview(extraction)
    ? 'bg-(--hue) text-paper'
    : `text-soft ${extraction.decision ? 'border border-edge' : ''}`;
  const words = standingOf(extraction);
  return (
    <span title={words} className="relative flex shrink-0">
      <span
        aria-hidden
        className={`grid size-[1.125rem] place-items-center rounded-[0.3rem] font-glyph text-xs leading-none ${look}`}
        style={coloured(extractionColour(extraction))}
      >
        {glyphOf(extraction)}
      </span>
      <span className="sr-only">{words}</span>
    </span>
  );
}
