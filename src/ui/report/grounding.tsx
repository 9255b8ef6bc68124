import { needsReview, type Extraction } from '../../model/extraction.ts';
import { STATUSES } from '../../model/placement.ts';
import { formatCount, NO_CLASS, REASON_LABELS } from '../../model/wording.ts';
import { failuresOf, isFailure, isGrounded } from '../../review/report/grounding.ts';
import { fieldOrClass, isModelGrounded } from '../../review/report/model-score.ts';
import type { Report } from '../../review/report/report.ts';
import { describeUnchecked, formatShare, outOf } from '../../review/report/wording.ts';
import type { Scope } from '../../worker/workspace.ts';
import { statusColour } from '../common/colours.ts';
import { StatusTag } from '../common/status-tag.tsx';
import { showFigure } from './figure-rows.ts';
import { Figure, PLAIN, Ranking, Section, shareBar, Tile } from './parts.tsx';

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
        note={`${outOf(model.grounded, model.total)} before review`}
        onClick={() => showFigure(scope, 'Not grounded before review', isModelFailure)}
        disabled={model.grounded === model.total}
      />
      <Tile
        label="Grounded now"
        value={formatShare(share)}
        note={`${outOf(grounded, total - rejected)}${rejected > 0 ? `, without ${formatCount(rejected)} rejected` : ' stand in the source'}`}
        onClick={() => showFigure(scope, 'Grounded', isGrounded)}
      />
      <Tile
        label="Not grounded"
        value={failuresOf(report)}
        note="unplaced, partial or contradicted"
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

export function Breakdowns({ report, scope }: Props) {
  const { model, byStatus, total } = report;
  const unchecked = describeUnchecked(report);
  const weakestFirst = model.byField.toSorted((a, b) => a.share! - b.share!);
  return (
    <>
      <Section title="The model’s own score, by field">
        <Ranking items={weakestFirst}>
          {({ field, share, grounded, total: given }) => (
            <Figure
              key={JSON.stringify(field)}
              label={field ?? NO_CLASS}
              note={outOf(grounded, given)}
              value={formatShare(share)}
              bar={shareBar(share!)}
              onClick={() => showFigure(scope, field ?? NO_CLASS, (one) => fieldOrClass(one) === field)}
            />
          )}
        </Ranking>
        {unchecked && <p className="mt-1.5 text-xs text-soft wrap-anywhere">{unchecked}</p>}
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

/** Out of all that a class has, since a share that left the rejected out would rise with every rejection. */
export function Classes({ report: { byClass }, scope }: Props) {
  return (
    <Section title="Grounded after review, by class">
      <Ranking items={byClass}>
        {({ extractionClass, grounded, total, rejected }) => (
          <Figure
            key={JSON.stringify(extractionClass)}
            label={extractionClass ?? NO_CLASS}
            note={`${rejected > 0 ? `${formatCount(rejected)} rejected · ` : ''}${outOf(grounded, total)}`}
            value={formatShare(grounded / total)}
            bar={shareBar(grounded / total)}
            onClick={() =>
              showFigure(scope, extractionClass ?? NO_CLASS, (one) => one.extractionClass === extractionClass)
            }
          />
        )}
      </Ranking>
    </Section>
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
          {worst.map(({ document, id, share, grounded, total, rejected }) => (
            <Figure
              key={document}
              label={id}
              note={outOf(grounded, total - rejected)}
              value={formatShare(share)}
              bar={shareBar(share!)}
              onClick={() => showFigure(document, `Not grounded in ${id}`, isFailure)}
            />
          ))}
        </Section>
      )}
    </>
  );
}
