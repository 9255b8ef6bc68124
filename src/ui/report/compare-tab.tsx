import { useCallback, useState } from 'react';
import { describeUncompared } from '../../review/comparison-pairing.ts';
import {
  DISAGREEMENT_KINDS,
  type Agreement,
  type Comparison,
  type Disagreement,
} from '../../review/comparison.ts';
import { formatShare } from '../../review/report-wording.ts';
import { counted, formatCount, NO_CLASS } from '../../review/wording.ts';
import { describeProblem } from '../../store/aligning.ts';
import { forgetComparison, useComparing, walkThrough } from '../../store/comparing.ts';
import { ask } from '../../store/engine.ts';
import { attach, typed } from '../../store/intake.ts';
import { session } from '../../store/session.ts';
import type { Scope } from '../../worker/api.ts';
import type { Attachment } from '../../worker/attachments.ts';
import { Alert } from '../common/alert.tsx';
import { FileButton } from '../common/file-button.tsx';
import { ProgressBar } from '../common/progress.tsx';
import { RawTextArea } from '../common/raw-text-area.tsx';
import { useAnswer } from '../common/use-answer.ts';
import { useTask } from '../common/use-task.ts';
import { KIND_LABELS } from './disagreement-bar.tsx';

const MOST_REMARKS = 20;
const MOST_CLASSES = 100;

export function CompareTab({ scope }: { scope: Scope }) {
  const attachments = useComparing((comparing) => comparing.attachments);
  const [text, setText] = useState('');
  const { error, run } = useTask();
  const choose = (chosen: () => Attachment[]) =>
    void run(async () => useComparing.setState({ attachments: chosen() }));
  if (attachments.length > 0) return <Result scope={scope} attachments={attachments} />;
  return (
    <div className="grid grid-cols-1 gap-3">
      <p className="text-soft">
        Score these extractions against a second set for the same source: another model’s, another prompt’s,
        or gold. The second set is taken as right.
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
        <FileButton
          label="Compare with files"
          multiple
          onFiles={(files) => choose(() => files.map(attach))}
        />
        <button
          className="button-primary"
          disabled={!text.trim()}
          onClick={() => choose(() => [typed('extractions', text)])}
        >
          Compare
        </button>
      </div>
    </div>
  );
}

function Result({ scope, attachments }: { scope: Scope; attachments: readonly Attachment[] }) {
  const { value, error, isCurrent } = useAnswer(
    useCallback(() => ask((api) => api.compare(scope, attachments)), [scope, attachments]),
  );
  if (!isCurrent) {
    return (
      <div className="flex py-8">
        <ProgressBar label="Comparing" share={null} />
      </div>
    );
  }
  const remarks = value
    ? [...value.problems.map(describeProblem), ...value.comparison.uncompared.map(describeUncompared)]
    : [];
  return (
    <div className="grid grid-cols-1 gap-4">
      <div className="flex items-center justify-between gap-3">
        <p className="truncate">
          Against{' '}
          <strong>
            {attachments.length > 1 ? counted(attachments.length, 'file') : attachments[0]!.name}
          </strong>
          , taken as right. Spans are matched one to one
          {value?.comparison.classesIgnored ? ', whatever their class, as only one set has classes' : ''}.
        </p>
        <button className="button" onClick={forgetComparison}>
          Choose another set
        </button>
      </div>
      <Alert>{error}</Alert>
      {remarks.length > 0 && (
        <ul className="text-fuzzy">
          {remarks.slice(0, MOST_REMARKS).map((remark, index) => (
            <li key={index}>{remark}</li>
          ))}
          {remarks.length > MOST_REMARKS && <li>And {formatCount(remarks.length - MOST_REMARKS)} more.</li>}
        </ul>
      )}
      {value && value.comparison.documents > 0 && <Scores comparison={value.comparison} />}
    </div>
  );
}

function Scores({ comparison }: { comparison: Comparison }) {
  const { disagreements, byClass, classesIgnored } = comparison;
  const { documents } = session().project;
  const inClass = (name: string | null) =>
    disagreements.filter(
      ({ document, index, theirs }) =>
        theirs?.extractionClass === name ||
        (index !== null && documents[document]!.extractions[index]!.extractionClass === name),
    );
  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        {disagreements.length === 0 ? (
          <p className="font-medium text-exact">The two sets agree on every span.</p>
        ) : (
          <button className="button-primary" onClick={() => walkThrough(disagreements)}>
            Step through {counted(disagreements.length, 'disagreement')}
          </button>
        )}
        {DISAGREEMENT_KINDS.map((kind) => {
          const some = disagreements.filter((disagreement) => disagreement.kind === kind);
          return (
            some.length > 0 && (
              <button key={kind} className="button" onClick={() => walkThrough(some)}>
                {KIND_LABELS[kind]} <span className="font-normal text-soft">{formatCount(some.length)}</span>
              </button>
            )
          );
        })}
      </div>
      <table className="w-full text-right tabular-nums [&_td]:px-2 [&_th]:px-2 [&_th]:py-1">
        <thead className="caption">
          <tr>
            <td />
            <th colSpan={2} className="text-center">
              Extractions
            </th>
            <th colSpan={4} className="border-l text-center">
              Exact spans
            </th>
            <th colSpan={4} className="border-l text-center">
              Overlapping spans
            </th>
          </tr>
          <tr className="*:font-medium">
            <th className="text-left">Class</th>
            <th>Here</th>
            <th>Other</th>
            {['exact', 'overlap'].flatMap((kind) =>
              ['Matched', 'Precision', 'Recall', 'F1'].map((name, at) => (
                <th key={kind + name} className={at === 0 ? 'border-l' : ''}>
                  {name}
                </th>
              )),
            )}
          </tr>
        </thead>
        <tbody>
          <ScoreRow name="All" agreement={comparison} disagreements={() => disagreements} />
          {!classesIgnored &&
            byClass
              .slice(0, MOST_CLASSES)
              .map((own) => (
                <ScoreRow
                  key={JSON.stringify(own.extractionClass)}
                  name={own.extractionClass ?? NO_CLASS}
                  agreement={own}
                  disagreements={() => inClass(own.extractionClass)}
                />
              ))}
        </tbody>
      </table>
      {byClass.length > MOST_CLASSES && (
        <p className="text-soft">The {MOST_CLASSES} largest classes are shown.</p>
      )}
    </>
  );
}

function ScoreRow(props: {
  name: string;
  agreement: Agreement;
  disagreements: () => readonly Disagreement[];
}) {
  const { ours, theirs, exact, overlap } = props.agreement;
  return (
    <tr className="border-t first:font-semibold">
      <th scope="row" className="text-left [font-weight:inherit]">
        <button
          className="max-w-48 truncate py-0.5 align-middle decoration-edge underline-offset-4 enabled:underline"
          disabled={exact.matched === ours && exact.matched === theirs}
          onClick={() => walkThrough(props.disagreements())}
        >
          {props.name}
        </button>
      </th>
      <td>{formatCount(ours)}</td>
      <td>{formatCount(theirs)}</td>
      {[exact, overlap].flatMap(({ matched, precision, recall, f1 }, kind) =>
        [formatCount(matched), ...[precision, recall, f1].map(formatShare)].map((cell, at) => (
          <td key={`${kind} ${at}`} className={at === 0 ? 'border-l' : ''}>
            {cell}
          </td>
        )),
      )}
    </tr>
  );
}
