// The scores of the runs: a plot of their F1, and a table with fields down and runs across.

import { useState } from 'react';
import { counted, formatCount } from '../../model/wording.ts';
import { fieldOrClass } from '../../review/report/grounding.ts';
import { outcomeOf } from '../../review/report/outcomes.ts';
import { formatShare } from '../../review/report/wording.ts';
import type { Cell, RunColumn, RunTable, StepChoice } from '../../review/runs/run-table.ts';
import { notifyFailure } from '../../store/messages.ts';
import { walkRuns } from '../../store/runs/walk.ts';
import { showRowsOf, Titled } from '../report/parts.tsx';
import { store } from '../store.ts';

/** The rows of the table at first, and how many each click adds. */
const FIELDS_AT_ONCE = 60;
/** The plot's axis is cut into four steps of one of these sizes, and ends at 100%. */
const AXIS_STEPS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25];
const TICKS = [0, 1, 2, 3, 4];

export function stepThrough(choice: StepChoice): void {
  walkRuns(store, choice).catch((error: unknown) => notifyFailure(store, error));
}

export function Plot({ table: { runs } }: { table: RunTable }) {
  const least = Math.min(...runs.map(({ f1, interval }) => Math.min(f1 ?? 1, interval?.[0] ?? 1)));
  const step = AXIS_STEPS.find((size) => 1 - size * TICKS.at(-1)! <= least)!;
  const from = 1 - step * TICKS.at(-1)!;
  const at = (share: number) => `${(100 * (share - from)) / (1 - from)}%`;
  const described = ({ name, f1, interval }: RunColumn) =>
    `${name}: ${formatShare(f1)}${interval ? `, from ${interval.map(formatShare).join(' to ')}` : ''}`;
  return (
    <Titled title={runs.some(({ interval }) => interval) ? 'F1, with its 95% interval' : 'F1'}>
      <div
        role="img"
        aria-label={runs.map(described).join('; ')}
        className="grid grid-cols-[fit-content(30%)_minmax(0,1fr)_auto] items-center gap-x-5"
      >
        {runs.map((run) => (
          <div key={run.name} className="contents">
            <bdi className="truncate">{run.name}</bdi>
            <div className="relative h-8 *:absolute" title={described(run)}>
              {TICKS.map((tick) => (
                <span key={tick} className="inset-y-0 border-l" style={{ left: at(from + tick * step) }} />
              ))}
              {run.interval && (
                <span
                  className="top-3.5 h-1 rounded-full bg-focus/40"
                  style={{ left: at(run.interval[0]), right: `calc(100% - ${at(run.interval[1])})` }}
                />
              )}
              {run.f1 !== null && (
                <span
                  className="top-4 size-2.5 -translate-1/2 rounded-full bg-focus ring-2 ring-paper"
                  style={{ left: at(run.f1) }}
                />
              )}
            </div>
            <span className="text-right font-medium tabular-nums">{formatShare(run.f1)}</span>
          </div>
        ))}
        <div className="relative col-start-2 h-5 text-xs text-soft tabular-nums">
          {TICKS.map((tick) => (
            <span
              key={tick}
              className="absolute top-1 -translate-x-1/2"
              style={{ left: at(from + tick * step) }}
            >
              {Math.round(1000 * (from + tick * step)) / 10}%
            </span>
          ))}
        </div>
      </div>
    </Titled>
  );
}

export function FieldTable({ table }: { table: RunTable }) {
  const { runs, isScored } = table;
  const [shown, setShown] = useState(FIELDS_AT_ONCE);
  const faults = (field: string) =>
    runs.reduce((sum, { byField }) => {
      const { wrong = 0, missed = 0, extra = 0, open = 0 } = byField.get(field) ?? {};
      return sum + wrong + missed + extra + open;
    }, 0);
  const fields = table.fields.map((field) => [field, faults(field)] as const).sort((a, b) => b[1] - a[1]);
  const headingsOf = (isOwn: boolean) => [
    ...(isScored ? ['Precision', 'Recall', 'Omissions'] : isOwn ? ['Same in all runs'] : []),
    ...(!isOwn && isScored ? ['Fixed', 'Regressed'] : []),
    ...(!isOwn && (table.open > 0 || !isScored) ? ['To settle'] : []),
  ];
  const row = (field: string | undefined) => (
    <tr key={field ?? '\n'} className="border-t first:font-semibold">
      <th
        scope="row"
        className="sticky left-0 max-w-72 truncate bg-paper pr-4 normal-nums text-left [font-weight:inherit]"
        title={field}
      >
        {field ?? 'All fields'}
      </th>
      {runs.map((run, at) => {
        const cell = field === undefined ? run : run.byField.get(field);
        return (
          <td key={run.name} className="border-l p-0">
            {cell && (
              <CellButton
                {...{ table, cell, field }}
                name={run.name}
                isOwn={at === 0}
                headings={headingsOf(at === 0)}
              />
            )}
          </td>
        );
      })}
    </tr>
  );
  return (
    <Titled
      title="By field"
      aside={`Runs are scored as the models gave them. ${runs.length > 1 ? `Fixed, regressed and to settle count against ${runs[0]!.name}. ` : ''}Click a cell to step through its values in the source.`}
    >
      <div className="overflow-x-auto">
        <table className="w-full tabular-nums">
          <thead>
            <tr>
              <th className="caption sticky left-0 bg-paper pb-1 text-left align-bottom">Field</th>
              {runs.map(({ name }, at) => (
                <th key={name} scope="col" className="border-l px-3 pb-1 align-bottom">
                  <bdi className="block truncate text-right font-semibold normal-nums">
                    {isScored ? name : at > 0 && `${runs[0]!.name} against ${name}`}
                  </bdi>
                  <span aria-hidden={isScored || at > 0} className={`caption ${FIGURES}`}>
                    {headingsOf(at === 0).map((heading) => (
                      <span key={heading}>{heading}</span>
                    ))}
                  </span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>{[undefined, ...fields.slice(0, shown).map(([field]) => field)].map(row)}</tbody>
        </table>
      </div>
      {fields.length > shown && (
        <button className="button-quiet button-small" onClick={() => setShown(shown + FIELDS_AT_ONCE)}>
          Show {counted(Math.min(FIELDS_AT_ONCE, fields.length - shown), 'more field')}
        </button>
      )}
    </Titled>
  );
}

const FIGURES =
  'grid auto-cols-[minmax(4.25rem,1fr)] grid-flow-col items-center text-right whitespace-nowrap';

interface CellProps {
  table: RunTable;
  cell: Cell;
  field: string | undefined;
  name: string;
  isOwn: boolean;
  headings: readonly string[];
}

function CellButton({ table, cell, field, name, isOwn, headings }: CellProps) {
  const { precision, recall, right, wrong, missed, extra, fixed, regressed, open } = cell;
  const share = (value: number | null) =>
    [formatShare(value), value === null || value === 1 ? 'text-soft' : ''] as const;
  const count = (value: number, style = '') =>
    [formatCount(value), value === 0 ? 'text-soft' : style] as const;
  const figures: Record<string, readonly [text: string, style: string]> = {
    'Same in all runs': count(right),
    Precision: share(precision),
    Recall: share(recall),
    Omissions: count(missed),
    Fixed: count(fixed, 'font-medium text-exact'),
    Regressed: count(regressed, 'font-medium text-danger'),
    'To settle': count(open, 'font-medium text-fuzzy'),
  };
  const choose = () => {
    const run = isOwn ? table.gold.name : name;
    if (run !== null) return stepThrough({ run, field });
    // The gold is this review, so the run's mistakes are the review's changes.
    showRowsOf(null, {
      label: `Changed in ${field ?? 'the review'}`,
      test: (one, _, document) =>
        (field === undefined || fieldOrClass(one) === field) &&
        ![null, 'accepted', 'moved'].includes(outcomeOf(one, document)),
    });
  };
  return (
    <button
      className={`relative h-8 w-full px-3 -outline-offset-2 enabled:hover:bg-hover ${FIGURES}`}
      disabled={wrong + missed + extra + fixed + open === 0}
      onClick={choose}
    >
      <span className="sr-only">{`${field ?? 'All fields'}, ${name}:`}</span>
      {headings.map((heading) => (
        <span key={heading} className={figures[heading]![1]}>
          <span className="sr-only">{heading.toLowerCase()}</span> {figures[heading]![0]}
        </span>
      ))}
    </button>
  );
}
