// What has become of an extraction, as a sign, in a few words, and in the sentence that hovering shows.

import { needsReview, type Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import type { Status } from '../../model/placement.ts';
import { REASON_LABELS, STATUS_GLYPHS } from '../../model/wording.ts';
import { isQueued, type Scope } from '../../review/queue.ts';
import {
  coloured,
  extractionColour,
  isContradicted,
  statusColour,
  unquotedKindOf,
  type UnquotedKind,
} from './colours.ts';

const UNQUOTED: Record<UnquotedKind, { glyph: string; meaning: string }> = {
  computed: { glyph: 'Σ', meaning: 'It is not printed, but follows from other values.' },
  judgement: { glyph: '·', meaning: 'It is the model’s judgement, which no search can check.' },
  placeholder: { glyph: '–', meaning: 'It says that there is no value, and counts as empty.' },
};

const MEANINGS: Record<Status, string> = {
  exact: 'The source has it word for word.',
  fuzzy: 'The source has nearly these words.',
  partial: 'The source has only a part of it.',
  none: 'It was not found in the source.',
  manual: 'It was placed by hand.',
};

export function glyphOf(extraction: Extraction, scope: Scope = 'all'): string {
  const { status, decision, restated, correctedValue } = extraction;
  if (decision === 'rejected') return '✕';
  if (correctedValue !== undefined) return STATUS_GLYPHS.manual;
  const kind = unquotedKindOf(extraction);
  if (!isQueued(extraction, scope))
    return kind ? UNQUOTED[kind].glyph : restated ? '=' : STATUS_GLYPHS[status];
  if (!kind && isContradicted(extraction)) return '≠';
  // A tick would say that all is well.
  return kind || restated || status === 'exact' || status === 'manual' ? '?' : STATUS_GLYPHS[status];
}

/** An extraction's status, and what has become of it: "fuzzy, needs review". */
function standingOf(extraction: Extraction, scope: Scope = 'all'): string {
  const { status, decision, restated, correctedValue } = extraction;
  const outcome = decision !== 'rejected' && correctedValue !== undefined ? 'corrected' : decision;
  const doubt = isQueued(extraction, scope) ? 'needs review' : 'place not confirmed';
  return [
    unquotedKindOf(extraction) ?? status,
    restated && 'restated',
    needsReview(extraction) ? doubt : outcome,
  ]
    .filter(Boolean)
    .join(', ');
}

/** What its mark means, in whole sentences. */
export function explanationOf(extraction: Extraction): string {
  const { status, decision, restated, correctedValue, reasons, findings = [] } = extraction;
  if (decision === 'rejected') return 'It was rejected.';
  if (correctedValue !== undefined) return 'It was corrected by hand.';
  const kind = unquotedKindOf(extraction);
  const found = kind
    ? UNQUOTED[kind].meaning
    : restated
      ? 'The source has this value in other words.'
      : MEANINGS[status];
  if (!needsReview(extraction)) return decision ? `${found} It was accepted.` : found;
  if (findings.length > 0) return findings.map(({ evidence }) => evidence).join(' ');
  const doubts = reasons.filter((reason) => reason !== 'inexact' && reason !== 'not-found');
  const sentences = doubts.map((reason) => REASON_LABELS[reason].replace(/[^?]$/, '$&.'));
  return [found, ...(reasons.length > 0 ? sentences : ['It was drawn for the audit.'])].join(' ');
}

/** Filled while it is in the queue, outlined once a person has decided, and otherwise bare. */
export function StatusMark({ extraction, scope = 'all' }: { extraction: Extraction; scope?: Scope }) {
  const isOpen = isQueued(extraction, scope);
  return (
    <span
      className="status-mark"
      data-look={isOpen ? 'open' : extraction.decision && 'decided'}
      data-hint={explanationOf(extraction)}
      style={isOpen ? coloured(extractionColour(extraction, scope)) : undefined}
    >
      <span aria-hidden>{glyphOf(extraction, scope)}</span>
      <span className="unseen">{standingOf(extraction, scope)}</span>
    </span>
  );
}

const OMISSION_MARKS = {
  missing: { glyph: '+', words: 'missing, needs review' },
  disputed: { glyph: '?', words: 'another run differs, needs review' },
  dismissed: { glyph: '✕', words: 'dismissed' },
};

/** The same for an omission. With `isDisputed`, the record has a boolean there, and another run the opposite. */
export function OmissionMark({ omission, isDisputed }: { omission: Omission; isDisputed?: boolean }) {
  const { evidence, decision } = omission;
  const { glyph, words } = OMISSION_MARKS[decision ? 'dismissed' : isDisputed ? 'disputed' : 'missing'];
  return (
    <span
      className="status-mark"
      data-look={decision ? 'decided' : 'missing'}
      data-hint={decision ? 'It was dismissed as not needed.' : evidence}
    >
      <span aria-hidden>{glyph}</span>
      <span className="unseen">{words}</span>
    </span>
  );
}

export function StatusTag({ status }: { status: Status }) {
  return (
    <span
      className="tinted inline-flex h-5 w-[4.25rem] shrink-0 items-center gap-1 rounded px-1.5 text-xs font-medium"
      style={coloured(statusColour(status))}
    >
      <span aria-hidden className="w-3 text-center font-glyph">
        {STATUS_GLYPHS[status]}
      </span>
      {status}
    </span>
  );
}
