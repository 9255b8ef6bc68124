import type { Disagreement } from '../../review/comparison/comparison.ts';
import { formatCount, NO_CLASS } from '../../review/wording.ts';
import { endWalk, stepDisagreement, useComparing } from '../../store/comparing.ts';
import { addExtraction, placeCurrent, setClass } from '../../store/editing.ts';
import { IconButton } from '../common/buttons.tsx';

export const KIND_LABELS: Record<Disagreement['kind'], string> = {
  edges: 'Other edges',
  class: 'Other class',
  'only-ours': 'Only here',
  'only-theirs': 'Only in the other set',
};

/** How to take over the other set's version, where there is one. */
function adoptionOf({ kind, theirs }: Disagreement): [label: string, adopt: () => void] | null {
  if (!theirs) return null;
  const { bounds, extractionClass } = theirs;
  if (kind === 'class') return ['Use its class', () => setClass(extractionClass ?? '')];
  if (!bounds) return null;
  if (kind === 'edges') return ['Use its span', () => placeCurrent(bounds)];
  return ['Add it', () => addExtraction(bounds, extractionClass)];
}

export function DisagreementBar() {
  const walk = useComparing((comparing) => comparing.walk);
  if (!walk) return null;
  const disagreement = walk.disagreements[walk.position]!;
  const { kind, theirs } = disagreement;
  const adoption = adoptionOf(disagreement);
  const adopt = () => {
    // The user may have wandered off since it was shown.
    if (!stepDisagreement(0)) return;
    adoption?.[1]();
    if (walk.position + 1 < walk.disagreements.length) stepDisagreement(1);
    else endWalk();
  };
  return (
    <section
      aria-label="Disagreements"
      className="flex h-10 shrink-0 items-center gap-2 border-b bg-focus/8 px-2"
    >
      <IconButton
        icon="left"
        label="Previous disagreement"
        title="Previous (,)"
        onClick={() => stepDisagreement(-1)}
      />
      <IconButton
        icon="right"
        label="Next disagreement"
        title="Next (.)"
        onClick={() => stepDisagreement(1)}
      />
      <p aria-live="polite" className="min-w-0 flex-1 truncate">
        <span className="tabular-nums">
          {formatCount(walk.position + 1)} of {formatCount(walk.disagreements.length)}
        </span>{' '}
        · <strong>{KIND_LABELS[kind]}.</strong>{' '}
        {theirs
          ? `The other set has “${theirs.extractionText.slice(0, 200)}” (${theirs.extractionClass ?? NO_CLASS})${theirs.bounds ? '' : ', with no place in the source'}.`
          : 'The other set has nothing like it.'}
      </p>
      {adoption && (
        <button className="button" onClick={adopt}>
          {adoption[0]}
        </button>
      )}
      <IconButton icon="close" label="Stop comparing" onClick={endWalk} />
    </section>
  );
}
