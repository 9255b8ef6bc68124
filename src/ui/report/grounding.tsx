import { needsReview } from '../../model/extraction.ts';
import { STATUSES } from '../../model/placement.ts';
import { counted, formatCount, NO_CLASS, REASON_LABELS } from '../../model/wording.ts';
import { failuresOf, isFailure, isGrounded } from '../../review/report/grounding.ts';
import type { Report } from '../../review/report/report.ts';
import { formatShare, outOf } from '../../review/report/wording.ts';
import type { Scope } from '../../worker/workspace.ts';
import { statusColour } from '../common/colours.ts';
import { StatusTag } from '../common/status-tag.tsx';
import { showFigure } from './figure-rows.ts';
import { Figure, Section, statusBar, Tile } from './parts.tsx';

const MOST_CLASSES = 100;
const PLAIN = 'var(--edge)';

interface Props {
  report: Report;
  scope: Scope;
}

export function Headline({ report, scope }: Props) {
  const { share, grounded, total, rejected, open } = report;
  return (
    <div className="col-span-full grid grid-cols-3 gap-3">
      <Tile
        label="Grounded"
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

export function Breakdowns({ report: { byStatus, byClass, total }, scope }: Props) {
  return (
    <>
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
      <Section title="Grounded by class">
        <div className="-mx-1.5 max-h-56 overflow-y-auto px-1.5">
          {byClass.slice(0, MOST_CLASSES).map((own) => (
            <Figure
              key={JSON.stringify(own.extractionClass)}
              label={
                <>
                  {own.extractionClass ?? NO_CLASS}{' '}
                  <span className="text-soft">{formatCount(own.total)}</span>
                </>
              }
              value={formatShare(own.share)}
              bar={statusBar(own.byStatus, own.total)}
              onClick={() =>
                showFigure(
                  scope,
                  own.extractionClass ?? NO_CLASS,
                  ({ extractionClass }) => extractionClass === own.extractionClass,
                )
              }
            />
          ))}
          {byClass.length > MOST_CLASSES && (
            <p className="text-soft">
              And {counted(byClass.length - MOST_CLASSES, 'smaller class', 'smaller classes')}.
            </p>
          )}
        </div>
      </Section>
    </>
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
