import { REASONS } from '../../model/placement.ts';
import { formatCount, NO_CLASS, REASON_LABELS } from '../../model/wording.ts';
import { STAGES, type Filter, type Stage } from '../../review/filter.ts';
import { classesOf } from '../../review/tally.ts';
import { setFilter } from '../../store/view/navigation.ts';
import { viewState, type View } from '../../store/view/view.ts';
import { Choice } from '../common/fields.tsx';
import { store, useSession, useView } from '../store.ts';

export const STAGE_LABELS: Record<Stage, string> = {
  open: 'To review',
  undecided: 'Undecided',
  accepted: 'Accepted',
  rejected: 'Rejected',
  moved: 'Moved by hand',
  added: 'Added by hand',
};

const ANY = [undefined, 'Any'] as const;

export function FilterFields() {
  const { filter, order, colourBy } = useView();
  const classes = classesOf(useSession(({ project }) => project.documents));
  return (
    <div className="grid w-72 grid-cols-[auto_minmax(0,1fr)] gap-2 p-3">
      <Choice<Filter['extractionClass']>
        label="Class"
        value={filter.extractionClass}
        options={[
          ANY,
          ...Array.from(
            classes,
            ([name, count]) => [name, `${name ?? NO_CLASS} (${formatCount(count)})`] as const,
          ),
        ]}
        onChange={(extractionClass) => setFilter(store, { ...filter, extractionClass })}
      />
      <Choice<Filter['reason']>
        label="Reason"
        value={filter.reason}
        options={[ANY, ...REASONS.map((reason) => [reason, REASON_LABELS[reason]] as const)]}
        onChange={(reason) => setFilter(store, { ...filter, reason })}
      />
      <Choice<Filter['stage']>
        label="Decision"
        value={filter.stage}
        options={[ANY, ...STAGES.map((stage) => [stage, STAGE_LABELS[stage]] as const)]}
        onChange={(stage) => setFilter(store, { ...filter, stage })}
      />
      <hr className="col-span-2 my-1" />
      <Choice<View['order']>
        label="Sort by"
        value={order}
        options={[
          ['input', 'Input order'],
          ['position', 'Position in the source'],
          ['risk', 'Risk, highest first'],
          ['confidence', 'Confidence, lowest first'],
        ]}
        onChange={(chosen) => store.set(viewState, { order: chosen })}
      />
      <Choice<View['colourBy']>
        label="Colour by"
        value={colourBy}
        options={[
          ['status', 'Status'],
          ['class', 'Class'],
        ]}
        onChange={(chosen) => store.set(viewState, { colourBy: chosen })}
      />
    </div>
  );
}
