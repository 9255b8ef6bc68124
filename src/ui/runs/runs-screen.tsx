// The Runs view: which run of the same documents is better, and where they differ.

import { useCallback, useMemo, useState } from 'react';
import { counted, formatCount } from '../../model/wording.ts';
import { outOf } from '../../review/report/wording.ts';
import { leftOutOf, runsIn, type RunEntry } from '../../review/runs/run-edits.ts';
import { describeGold, describeRuns } from '../../review/runs/wording.ts';
import { ask } from '../../store/project/session.ts';
import { addRun, removeRun, renameRun } from '../../store/runs/runs.ts';
import { attach } from '../../store/start/inputs.ts';
import { InputError } from '../../text/input-error.ts';
import { Alert, ProgressBar } from '../common/feedback.tsx';
import { IconButton } from '../common/buttons.tsx';
import { Choice, CommittingField } from '../common/fields.tsx';
import { FileButton } from '../common/file-button.tsx';
import { useAnswer, useTask } from '../common/use-worker.ts';
import { Headline, LeftOut, Page, Titled } from '../report/parts.tsx';
import { listChosen, type Listing } from '../start/folders.ts';
import { store, useSession } from '../store.ts';
import { FieldTable, Plot, stepThrough } from './scores.tsx';

const KINDS: Record<RunEntry['kind'], string> = {
  own: 'Under review',
  other: 'Another run',
  gold: 'Gold',
  reused: 'Gold: a review, reused',
};

export function RunsScreen() {
  const project = useSession((open) => open.project);
  const runs = useMemo(() => runsIn(project.documents), [project]);
  const { value, error } = useAnswer(
    useCallback(async () => ({ project, table: await ask(store, (api) => api.runTable()) }), [project]),
  );
  const table = runs.length > 1 ? value?.table : null;
  const words = table && describeRuns(table);
  return (
    <Page label="Runs">
      <div className="grid grid-cols-1 gap-2 pt-3" aria-busy={value?.project !== project}>
        {runs.length === 1 ? (
          <>
            <Headline>Which prompt or model is better?</Headline>
            <p className="max-w-[44rem] text-soft">
              Add another run’s records for the same documents. Where the two differ, the value is queued, and
              settling those scores both. An earlier review is gold, and its decisions carry over.
            </p>
          </>
        ) : (
          <>
            <Headline>
              {words?.finding ?? (error ? 'The runs could not be compared.' : 'Comparing…')}
            </Headline>
            <p className="max-w-[52rem] text-soft">
              {words?.detail} {table?.isScored && describeGold(table.gold, table.open)}
            </p>
          </>
        )}
        {table && table.open > 0 && (
          <button
            className="button-primary mt-2 justify-self-start"
            onClick={() => stepThrough({ onlyOpen: true })}
          >
            Settle {counted(table.open, 'disagreement')}
          </button>
        )}
      </div>
      <Alert>{error}</Alert>
      <div className="grid grid-cols-1 gap-x-12 gap-y-7 md:grid-cols-2">
        <RunList runs={runs} />
        {table?.isScored && <Plot table={table} />}
      </div>
      <LeftOut
        sentences={runs.flatMap(({ name }) =>
          leftOutOf(project, name).map((one) => (one.includes(name) ? one : `${name}: ${one}`)),
        )}
      />
      {table && <FieldTable table={table} />}
    </Page>
  );
}

function RunList({ runs }: { runs: readonly RunEntry[] }) {
  const { error, isRunning, run } = useTask();
  const [asGold, setAsGold] = useState(false);
  const [share, setShare] = useState<number | null>(null);
  const total = runs[0]!.documents;
  const add = ({ files, folder, problems = [] }: Listing) =>
    void run(async (signal) => {
      if (files.length === 0) throw new InputError(problems.join(' '));
      await addRun(store, { files: files.map(attach), folder, asGold }, setShare, signal).finally(() =>
        setShare(null),
      );
    });
  return (
    <Titled title={runs.length === 1 ? '1 run' : `${formatCount(runs.length)} runs`}>
      <ul className="-mx-2 mb-3">
        {runs.map((entry) => (
          <li key={entry.name} className="flex h-8 items-center gap-2">
            <CommittingField
              type="text"
              aria-label={`Name of the run ${entry.name}`}
              title="Rename"
              className="field w-0 flex-1 border-transparent bg-transparent font-medium hover:border-edge"
              value={entry.name}
              onCommit={(name) => void run(() => renameRun(store, entry, name))}
            />
            <span className="text-xs text-soft">
              {KINDS[entry.kind]}
              {entry.documents < total && ` · ${outOf(entry.documents, total)} documents`}
            </span>
            {entry.kind === 'own' ? (
              <span className="w-7" />
            ) : (
              <IconButton
                icon="close"
                label={`Remove ${entry.name}`}
                disabled={isRunning}
                onClick={() => void run(() => removeRun(store, entry.name))}
              />
            )}
          </li>
        ))}
      </ul>
      {isRunning ? (
        <div className="flex h-7 items-center">
          <ProgressBar label="Checking again" share={share} />
        </div>
      ) : (
        <div className="flex flex-wrap items-center gap-2">
          <FileButton label="Add a run" multiple onFiles={(files) => add({ files })} />
          <FileButton label="Add a folder" folder onFiles={(files) => add(listChosen(files))} />
          <div className="grid grid-cols-[auto_auto] gap-2">
            <Choice
              label="as"
              value={asGold}
              options={[
                [false, 'a run or a review'],
                [true, 'gold'],
              ]}
              onChange={setAsGold}
            />
          </div>
        </div>
      )}
      <div className="mt-2 empty:hidden">
        <Alert>{error}</Alert>
      </div>
    </Titled>
  );
}
