import { formatCount } from '../../model/wording.ts';
import { outcomeOf, OUTCOMES, type Outcome, type ReviewFigures } from '../../review/report/outcomes.ts';
import { formatShare } from '../../review/report/wording.ts';
import type { Scope } from '../../worker/workspace.ts';
import { showFigure } from './figure-rows.ts';
import { Section, Tile } from './parts.tsx';

const LABELS: Record<Outcome, string> = {
  accepted: 'Accepted',
  moved: 'Moved',
  corrected: 'Corrected',
  rejected: 'Rejected',
  added: 'Added',
};

export function Outcomes({ review, scope }: { review: ReviewFigures; scope: Scope }) {
  const show = (label: string, ...outcomes: (Outcome | null)[]) =>
    showFigure(scope, label, (extraction) => outcomes.includes(outcomeOf(extraction)));
  const kept = `${formatCount(review.kept)} kept`;
  return (
    <Section title="What the review changed" wide>
      <div className="grid grid-cols-3 gap-3 md:grid-cols-[repeat(5,2fr)_3fr_3fr]">
        {OUTCOMES.map((outcome) => (
          <Tile
            key={outcome}
            label={LABELS[outcome]}
            value={review[outcome]}
            onClick={() => show(LABELS[outcome], outcome)}
          />
        ))}
        <Tile
          label="Precision"
          value={formatShare(review.precision)}
          note={`${kept}, ${formatCount(review.corrected + review.rejected)} ${review.corrected > 0 ? 'corrected or ' : ''}rejected`}
          onClick={() => show('Kept or rejected', 'accepted', 'moved', 'corrected', 'rejected')}
        />
        <Tile
          label="Recall"
          value={formatShare(review.recall)}
          note={`${kept}, ${formatCount(review.added)} added`}
          onClick={() => show('Kept or added', 'accepted', 'moved', 'added')}
        />
      </div>
      <p className="mt-1.5 text-xs text-soft">
        Precision and recall rest only on what you have decided. Kept means accepted or moved.
      </p>
    </Section>
  );
}
