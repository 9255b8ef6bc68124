import type { ReactNode } from 'react';
import { needsReview, type Extraction } from '../../model/extraction.ts';
import { STATUSES } from '../../model/placement.ts';
import { formatCount, NO_CLASS, REASON_LABELS } from '../../model/wording.ts';
import { failuresOf, isFailure, isGrounded } from '../../review/report/grounding.ts';
import { fieldOrClass, isModelGrounded } from '../../review/report/model-score.ts';
import { OUTCOMES } from '../../review/report/outcomes.ts';
import type { Report } from '../../review/report/report.ts';
import { formatShare, outOf } from '../../review/report/wording.ts';
import type { Scope } from '../../worker/workspace.ts';
import { DANGER, statusColour } from '../common/colours.ts';
import { StatusTag } from '../common/status-tag.tsx';
import { showFigure } from './figure-rows.ts';
import { Figure, Section, statusBar, Tile } from './parts.tsx';

const MOST_ROWS = 100;
const PLAIN = 'var(--edge)';

interface Props {
  report: Report;
  scope: Scope;
}

export function Headline({ report, scope }: Props) {
  const { model, share, grounded, total, rejected, open } = report;
  return (
    <div className="col-span-full grid grid-cols-2 gap-3 md:grid-cols-4">
      <Tile
        label="The model’s own score"
        value={formatShare(model.share)}
        note={`${outOf(model.grounded, model.total)} grounded before review`}
        onClick={() => showFigure(scope, 'Not grounded before review', isModelFailure)}
        disabled={model.grounded === model.total}
      />
      <Tile
        label="Grounded now"
        value={formatShare(share)}
        note={`${outOf(grounded, total - rejected)}${rejected > 0 ? ' not rejected' : ''} stand in the source`}
        onClick={() => showFigure(scope, 'Grounded', isGrounded)}
      />
      <Tile
        label="Not grounded"
        value={failuresOf(report)}
        note="unplaced, partial, or changed in meaning"
        onClick={() => showFigure(scope, 'Not grounded', isFailure)}
      />
      <Tile
        label="To review"
        value={open}
        note="in doubt, and not yet decided"
        onClick={() => showFigure(scope, 'To review', needsReview)}
      />
    </div>
  );
}

const isModelFailure = (extraction: Extraction) => !extraction.added && !isModelGrounded(extraction);

export function Breakdowns({ report: { model, byStatus, total }, scope }: Props) {
  const weakestFirst = model.byField.toSorted((a, b) => a.share! - b.share!);
  return (
    <>
      <Section title="The model’s own score, by field">
        <Ranking items={weakestFirst}>
          {({ field, share, grounded, total: given }) => (
            <Figure
              key={JSON.stringify(field)}
              label={
                <>
                  {field ?? NO_CLASS} <span className="text-soft">{outOf(grounded, given)}</span>
                </>
              }
              value={formatShare(share)}
              bar={[
                [share!, PLAIN],
                [1 - share!, DANGER.glow],
              ]}
              onClick={() => showFigure(scope, field ?? NO_CLASS, (one) => fieldOrClass(one) === field)}
            />
          )}
        </Ranking>
      </Section>
      <Section title="By status">
        {STATUSES.map((status) => (
          <Figure
            key={status}
            label={<StatusTag status={status} />}
            value={formatCount(byStatus[status])}
            bar={[[byStatus[status] / total, statusColour(status).glow]]}
            disabled={byStatus[status] === 0}
            onClick={() => showFigure(scope, status, (extraction) => extraction.status === status)}
          />
        ))}
      </Section>
    </>
  );
}

/** Before any review it would only repeat the model's own score. */
export function Classes({ report: { byClass, review }, scope }: Props) {
  if (OUTCOMES.every((outcome) => review[outcome] === 0)) return null;
  return (
    <Section title="Grounded by class, after review" wide>
      <Ranking items={byClass}>
        {({ extractionClass, share, byStatus, total, rejected }) => (
          <Figure
            key={JSON.stringify(extractionClass)}
            label={
              <>
                {extractionClass ?? NO_CLASS}{' '}
                <span className="text-soft">
                  {formatCount(total - rejected)}
                  {rejected > 0 && `, without ${formatCount(rejected)} rejected`}
                </span>
              </>
            }
            value={formatShare(share)}
            bar={statusBar(byStatus, total)}
            onClick={() =>
              showFigure(scope, extractionClass ?? NO_CLASS, (one) => one.extractionClass === extractionClass)
            }
          />
        )}
      </Ranking>
    </Section>
  );
}

/** The first of `items`, and a count of the rest. */
function Ranking<T>({ items, children }: { items: readonly T[]; children: (item: T) => ReactNode }) {
  return (
    <div className="-mx-1.5 max-h-56 overflow-y-auto px-1.5">
      {items.slice(0, MOST_ROWS).map(children)}
      {items.length > MOST_ROWS && (
        <p className="text-soft">And {formatCount(items.length - MOST_ROWS)} more.</p>
      )}
    </div>
  );
}

export function Failures({ report: { reasons, unplaced, worst }, scope }: Props) {
  return (
    <>
      {reasons.length > 0 && (
        <Section title="Why they need review">
          {reasons.map(({ reason, count }) => (
            <Figure
              key={reason}
              label={REASON_LABELS[reason]}
              value={formatCount(count)}
              bar={[[count / reasons[0]!.count, PLAIN]]}
              onClick={() =>
                showFigure(
                  scope,
                  REASON_LABELS[reason],
                  (extraction) => needsReview(extraction) && extraction.reasons.includes(reason),
                )
              }
            />
          ))}
        </Section>
      )}
      {unplaced.length > 0 && (
        <Section title="Most frequent unplaced strings">
          {unplaced.map(({ text, count }) => (
            <Figure
              key={text}
              label={text.trim() ? text.slice(0, 200) : <i>empty</i>}
              value={`×${formatCount(count)}`}
              bar={[[count / unplaced[0]!.count, PLAIN]]}
              onClick={() =>
                showFigure(
                  scope,
                  `Unplaced “${text.slice(0, 40)}”`,
                  (one) => one.extractionText === text && one.start === null && one.decision !== 'rejected',
                )
              }
            />
          ))}
        </Section>
      )}
      {worst.length > 0 && (
        <Section title="Least grounded documents">
          {worst.map(({ document, id, share, byStatus, total }) => (
            <Figure
              key={document}
              label={id}
              value={formatShare(share)}
              bar={statusBar(byStatus, total)}
              onClick={() => showFigure(document, `Not grounded in ${id}`, isFailure)}
            />
          ))}
        </Section>
      )}
    </>
  );
}
