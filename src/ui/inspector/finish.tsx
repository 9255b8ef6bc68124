// The end of a review: what was checked, what was not, and the ways to go on.

import { useCallback } from 'react';
import { counted, formatCount } from '../../model/wording.ts';
import { listed } from '../../review/report/wording.ts';
import type { Summary } from '../../review/summary.ts';
import { progressOf } from '../../review/tally.ts';
import { ask, session } from '../../store/project/session.ts';
import { realign } from '../../store/review/realignment.ts';
import { setScope, startRound } from '../../store/view/navigation.ts';
import { openDialog } from '../../store/view/view.ts';
import { KeyedButton } from '../common/buttons.tsx';
import { coloured, statusColour } from '../common/colours.ts';
import { Alert } from '../common/feedback.tsx';
import { Icon } from '../common/icon.tsx';
import { useAnswer, useTask } from '../common/use-worker.ts';
import { store, useSession, useView } from '../store.ts';

export function Finish() {
  const scope = useView((view) => view.scope);
  const isDone = useSession(({ project }) => {
    const { open, total, decided } = progressOf(project.documents, scope);
    return open === 0 && total + decided > 0;
  });
  return isDone ? <Banner /> : null;
}

function checkedIn({ found, computed, decided }: Summary): string {
  return listed([
    found > 0 && `${counted(found, 'value stands', 'values stand')} in the source`,
    computed > 0 && `${counted(computed, 'follows', 'follow')} from others`,
    decided > 0 && `you decided on ${formatCount(decided)}`,
  ]);
}

function uncheckedIn({ judgements, empty, ignored, places, found, unassessed }: Summary): (string | false)[] {
  return [
    unassessed > 0 &&
      `labels, sums and omissions in ${counted(unassessed, 'document')} from an earlier release`,
    judgements > 0 && counted(judgements, 'judgement'),
    empty > 0 && counted(empty, 'empty field'),
    ignored > 0 && counted(ignored, 'ignored value'),
    places > 0 && `the ${places === 1 ? 'place' : 'places'} of ${counted(places, 'repeated value')}`,
    found > 0 && 'whether each printed value is the one that you meant',
    'whether the model left out anything in running text',
  ];
}

function Banner() {
  const project = useSession((session) => session.project);
  const { total, decided } = progressOf(project.documents);
  const question = useCallback(
    async () =>
      project.documents.some(({ record }) => record !== undefined)
        ? ask(store, (api) => api.reviewSummary())
        : null,
    [project],
  );
  const summary = useAnswer(question).value;
  const field = summary?.judgementField;
  const checked = summary
    ? checkedIn(summary)
    : `Nothing is left in doubt among ${counted(total, 'extraction')}${decided > 0 ? `; you decided on ${formatCount(decided)}` : ''}`;
  const unchecked = listed([
    (project.leftOut?.length ?? 0) > 0 &&
      `${counted(project.leftOut!.length, 'part')} of the input that could not be used`,
    ...(summary ? uncheckedIn(summary) : ['whether the model missed anything']),
  ]);
  return (
    <div
      className="tinted flex min-h-9 shrink-0 flex-wrap items-center gap-x-2 gap-y-1 border-b py-1 pr-2 pl-4 [&_.button]:text-ink"
      style={coloured(statusColour('exact'))}
    >
      <Icon name="check" />
      <div role="status" className="min-w-0 flex-1 basis-64">
        <p>
          <strong>Review complete.</strong>{' '}
          {summary !== undefined && checked && `${checked[0]!.toUpperCase()}${checked.slice(1)}.`}
        </p>
        {summary !== undefined && unchecked && <p className="text-xs text-soft">Not checked: {unchecked}.</p>}
      </div>
      {summary && summary.unassessed > 0 && <RunChecks />}
      {summary && summary.found > 0 && summary.unassessed === 0 && (
        <KeyedButton keys="⇧N" onClick={() => startRound(store, { kind: 'risk' })}>
          Check the riskiest
        </KeyedButton>
      )}
      {field !== undefined && (
        <button
          className="button"
          title={`Go through “${field}” in every document`}
          onClick={() => startRound(store, { kind: 'field', field })}
        >
          Review judgements
        </button>
      )}
      {summary && summary.places > 0 && (
        <button className="button" onClick={() => setScope(store, 'all')}>
          Confirm places
        </button>
      )}
      <KeyedButton keys="E" className="button-primary" onClick={() => openDialog(store, 'export')}>
        Save the result
      </KeyedButton>
    </div>
  );
}

function RunChecks() {
  const { isRunning, error, run } = useTask();
  const check = () => run((signal) => realign(store, session(store).project.options, () => {}, signal));
  return (
    <>
      <Alert>{error}</Alert>
      <button className="button" disabled={isRunning} onClick={() => void check()}>
        Run the checks
      </button>
    </>
  );
}
