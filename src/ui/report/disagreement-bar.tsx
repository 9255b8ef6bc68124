// The bar above the review while the user steps through disagreements: of spans, or of the values of runs.

import type { ReactNode } from 'react';
import type { Json } from '../../model/json.ts';
import { formatCount, NO_CLASS } from '../../model/wording.ts';
import type { Disagreement } from '../../review/comparison/comparison.ts';
import type { Step } from '../../review/runs/run-table.ts';
import {
  adoptionLabel,
  adoptTheirs,
  comparisonState,
  endWalk,
  runWalkState,
  stepDisagreement,
} from '../../store/review/comparison.ts';
import { stepRuns, takeSide } from '../../store/runs/walk.ts';
import { coloured, DANGER, DOUBT, statusColour } from '../common/colours.ts';
import { pathText } from '../common/value-text.ts';
import { IconButton, KeyedButton } from '../common/buttons.tsx';
import { store, useStore } from '../store.ts';

export const KIND_LABELS: Record<Disagreement['kind'], string> = {
  edges: 'Other edges',
  class: 'Other class',
  'only-ours': 'Only here',
  'only-theirs': 'Only in the other set',
};

const EFFECTS = {
  fixed: ['Fixed', statusColour('exact')],
  regressed: ['Regressed', DANGER],
  wrong: ['Wrong', DANGER],
  open: ['Not settled', DOUBT],
} as const;

/** What the buttons say: the one that keeps the reply's version, and the one that takes the run's. */
const ANSWERS: Record<Step['kind'], readonly [keep: string, take: string]> = {
  value: ['Keep', 'Take'],
  extra: ['Keep the item', 'Drop the item'],
  missed: ['Leave it out', 'Take the item'],
};

const LONGEST_SHOWN = 200;

export function DisagreementBar() {
  return (
    <>
      <SpanBar />
      <RunBar />
    </>
  );
}

function Bar(props: {
  position: number;
  count: number;
  step: (by: number) => void;
  children: ReactNode;
  actions: ReactNode;
}) {
  return (
    <section
      aria-label="Disagreements"
      className="flex min-h-11 shrink-0 flex-wrap items-center gap-x-2 gap-y-1 border-b bg-focus/8 px-2 py-1"
    >
      <IconButton
        icon="left"
        label="Previous disagreement"
        title="Previous (,)"
        onClick={() => props.step(-1)}
      />
      <IconButton icon="right" label="Next disagreement" title="Next (.)" onClick={() => props.step(1)} />
      <p aria-live="polite" className="min-w-40 flex-1 truncate">
        <span className="tabular-nums">
          {formatCount(props.position + 1)} of {formatCount(props.count)}
        </span>{' '}
        · {props.children}
      </p>
      {props.actions}
      <IconButton icon="close" label="Stop comparing" onClick={() => endWalk(store)} />
    </section>
  );
}

function SpanBar() {
  const walk = useStore(comparisonState, (comparing) => comparing.walk);
  if (!walk) return null;
  const disagreement = walk.disagreements[walk.position]!;
  const { kind, theirs } = disagreement;
  const adoption = adoptionLabel(disagreement);
  return (
    <Bar
      position={walk.position}
      count={walk.disagreements.length}
      step={(by) => stepDisagreement(store, by)}
      actions={
        adoption && (
          <KeyedButton keys="T" onClick={() => adoptTheirs(store)}>
            {adoption}
          </KeyedButton>
        )
      }
    >
      <strong>{KIND_LABELS[kind]}.</strong>{' '}
      {theirs
        ? `The other set has “${theirs.extractionText.slice(0, LONGEST_SHOWN)}” (${theirs.extractionClass ?? NO_CLASS})${theirs.bounds ? '' : ', with no place in the source'}.`
        : 'The other set has nothing like it.'}
    </Bar>
  );
}

function RunBar() {
  const walk = useStore(runWalkState, (state) => state.walk);
  if (!walk) return null;
  const { kind, path, effect, run, value, other, gold } = walk.steps[walk.position]!;
  const [label, colour] = EFFECTS[effect];
  const sides = [
    { side: 'reply', key: ';', name: walk.ownName, version: value },
    { side: 'run', key: 'T', name: run, version: other },
  ] as const;
  return (
    <Bar
      position={walk.position}
      count={walk.steps.length}
      step={(by) => stepRuns(store, by)}
      actions={sides.map(({ side, key, name, version }, at) => (
        <KeyedButton key={side} keys={key} onClick={() => void takeSide(store, side)}>
          {ANSWERS[kind][at]}
          {kind === 'value' && (
            <>
              {' '}
              <bdi className="max-w-[16vw] truncate font-semibold" title={shown(version)}>
                {shown(version)}
              </bdi>{' '}
              <bdi className="max-w-28 truncate font-normal text-soft">{name}</bdi>
            </>
          )}
        </KeyedButton>
      ))}
    >
      <strong className="tinted rounded px-1.5 py-0.5 font-medium" style={coloured(colour)}>
        {label}
        {(effect === 'fixed' || effect === 'regressed') && ` in ${run}`}
      </strong>{' '}
      <span className="font-medium">{pathText(path.replace(/\/-$/, ''))}</span>{' '}
      <span className="text-soft">
        {kind === 'extra' && `Only ${walk.ownName} has this item: ${shown(value)}`}
        {kind === 'missed' && `Only ${run} has this item: ${shown(other)}`}
        {gold !== undefined && `Neither is right. The gold has ${shown(gold)}.`}
      </span>
    </Bar>
  );
}

/** An item is shown as its values. */
function shown(json: Json): string {
  if (json === null || json === '') return 'nothing';
  const text =
    typeof json === 'object'
      ? Object.values(json)
          .filter((one) => one !== null)
          .map(shown)
          .join(' · ')
      : String(json);
  return text.slice(0, LONGEST_SHOWN);
}
