import { formatCount, NO_CLASS } from '../../model/wording.ts';
import type { Disagreement } from '../../review/comparison/comparison.ts';
import {
  adoptionLabel,
  adoptTheirs,
  comparisonState,
  endWalk,
  stepDisagreement,
} from '../../store/review/comparison.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { store, useStore } from '../store.ts';

export const KIND_LABELS: Record<Disagreement['kind'], string> = {
  edges: 'Other edges',
  class: 'Other class',
  'only-ours': 'Only here',
  'only-theirs': 'Only in the other set',
};

export function DisagreementBar() {
  const walk = useStore(comparisonState, (comparing) => comparing.walk);
  if (!walk) return null;
  const disagreement = walk.disagreements[walk.position]!;
  const { kind, theirs } = disagreement;
  const adoption = adoptionLabel(disagreement);
  return (
    <section
      aria-label="Disagreements"
      className="flex h-10 shrink-0 items-center gap-2 border-b bg-focus/8 px-2"
    >
      <IconButton
        icon="left"
        label="Previous disagreement"
        title="Previous (,)"
        onClick={() => stepDisagreement(store, -1)}
      />
      <IconButton
        icon="right"
        label="Next disagreement"
        title="Next (.)"
        onClick={() => stepDisagreement(store, 1)}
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
        <KeyedButton keys="T" onClick={() => adoptTheirs(store)}>
          {adoption}
        </KeyedButton>
      )}
      <IconButton icon="close" label="Stop comparing" onClick={() => endWalk(store)} />
    </section>
  );
}
