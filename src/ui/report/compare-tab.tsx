// Scores the extractions against another set, which is kept with the project.

import { useState } from 'react';
import { counted } from '../../model/wording.ts';
import type { Report } from '../../review/report/report.ts';
import { valueTable } from '../../review/report/sections.ts';
import { isRecord } from '../../review/report/verdict.ts';
import { leftOutOf } from '../../review/runs/run-edits.ts';
import { mistakesOf, type ValueComparison } from '../../review/runs/scores.ts';
import { notifyFailure } from '../../store/messages.ts';
import { compareWith, nameOfFiles, removeRun } from '../../store/runs/runs.ts';
import { walkRuns } from '../../store/runs/walk.ts';
import { attach, typed } from '../../store/start/inputs.ts';
import type { Scope } from '../../worker/workspace.ts';
import { Alert, ProgressBar } from '../common/feedback.tsx';
import { FileButton } from '../common/file-button.tsx';
import { RawTextArea } from '../common/raw-text-area.tsx';
import { useTask } from '../common/use-worker.ts';
import { store, useSession } from '../store.ts';
import { LeftOut, Titled } from './parts.tsx';
import { Scores } from './scores.tsx';

const MAX_FIELDS = 200;

export function CompareTab({ report, scope }: { report: Report | undefined; scope: Scope }) {
  const project = useSession((open) => open.project);
  const { documents } = project;
  const [text, setText] = useState('');
  const { error, isRunning, run } = useTask();
  const name = documents.find(({ otherSet }) => otherSet)?.otherSet!.name ?? report?.values?.gold.name;
  if (isRunning || !report) {
    return (
      <div className="flex py-8">
        <ProgressBar label="Comparing" share={null} />
      </div>
    );
  }
  if (name === undefined) {
    const compareFiles = (files: File[]) =>
      void run((signal) => {
        const attachments = files.map(attach);
        return compareWith(
          store,
          attachments,
          nameOfFiles(attachments, counted(files.length, 'file')),
          signal,
        );
      });
    return (
      <div className="grid grid-cols-1 gap-3">
        <p className="text-soft">
          Score these extractions against a second set for the same source: another model’s, another prompt’s,
          or gold. The second set is taken as right. To compare the records of models without gold, use Runs.
        </p>
        <RawTextArea
          aria-label="Other extractions"
          placeholder="Paste the other extractions, in any form."
          className="h-52 font-mono text-xs/5 placeholder:font-sans"
          text={text}
          onText={setText}
        />
        <Alert>{error}</Alert>
        <div className="flex justify-between">
          <FileButton label="Compare with files" multiple onFiles={compareFiles} />
          <button
            className="button-primary"
            disabled={!text.trim()}
            onClick={() =>
              void run((signal) => compareWith(store, [typed('extractions', text)], 'the pasted set', signal))
            }
          >
            Compare
          </button>
        </div>
      </div>
    );
  }
  const { spans, values } = report;
  const inProject = (index: number) => scope ?? index;
  const disagreements =
    spans?.disagreements.map((one) => ({ ...one, document: inProject(one.document) })) ?? [];
  return (
    <div className="grid grid-cols-1 gap-5">
      <div className="flex items-center justify-between gap-3">
        <h2>
          Against <strong>{name}</strong>, taken as right.{' '}
          {spans &&
            `Spans are matched one to one${spans.classesIgnored ? ', whatever their class, as only one set has classes' : ''}.`}
          {!spans && !values && 'It has nothing for this document.'}
        </h2>
        <button className="button" onClick={() => void run(() => removeRun(store, name))}>
          Choose another set
        </button>
      </div>
      <Alert>{error}</Alert>
      <LeftOut sentences={leftOutOf(project, name)} />
      {values && <Values {...{ values, scope }} />}
      {spans && (
        <Scores
          comparison={{ ...spans, disagreements }}
          asFigures={values !== null || disagreements.some(({ document }) => isRecord(documents[document]!))}
        />
      )}
    </div>
  );
}

function Values({ values, scope }: { values: ValueComparison; scope: Scope }) {
  const { title, columns, rows, aside } = valueTable(values);
  const mistakes = [values, ...values.byField].map(mistakesOf);
  const walk = (field?: string) =>
    void walkRuns(store, { run: values.gold.name, field }, scope).catch((error: unknown) =>
      notifyFailure(store, error),
    );
  return (
    <>
      {mistakes[0] === 0 ? (
        <p className="font-medium text-exact">The two sets agree on every value.</p>
      ) : (
        <button className="button-primary justify-self-start" onClick={() => walk()}>
          Step through {counted(mistakes[0]!, 'disagreement')}
        </button>
      )}
      <Titled title={title} aside={aside}>
        <table className="w-full text-right tabular-nums [&_td]:px-2 [&_th]:px-2 [&_th]:py-1">
          <thead className="caption">
            <tr className="*:font-medium *:first-letter:uppercase">
              <th className="text-left">Field</th>
              {columns.map((column) => (
                <th key={column}>{column}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MAX_FIELDS + 1).map(([field, ...cells], row) => (
              <tr key={row} className="border-t first:font-semibold">
                <th scope="row" className="text-left [font-weight:inherit]">
                  <button
                    className="max-w-72 truncate py-0.5 align-middle decoration-edge underline-offset-4 enabled:underline"
                    disabled={mistakes[row] === 0}
                    onClick={() => walk(row === 0 ? undefined : field)}
                  >
                    {row === 0 ? 'Every field' : field}
                  </button>
                </th>
                {cells.map((cell, at) => (
                  <td key={at}>{cell}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {rows.length > MAX_FIELDS + 1 && (
          <p className="text-soft">The first {MAX_FIELDS} fields are shown.</p>
        )}
      </Titled>
    </>
  );
}
