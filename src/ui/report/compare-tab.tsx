import { useCallback, useState } from 'react';
import { counted, formatCount } from '../../model/wording.ts';
import { describeProblem } from '../../read/describe-problem.ts';
import { describeUncompared } from '../../review/comparison/pairing.ts';
import { ask } from '../../store/project/session.ts';
import { comparisonState, forgetComparison } from '../../store/review/comparison.ts';
import { attach, typed } from '../../store/start/inputs.ts';
import type { Attachment } from '../../worker/attachments.ts';
import type { Scope } from '../../worker/workspace.ts';
import { Alert } from '../common/alert.tsx';
import { FileButton } from '../common/file-button.tsx';
import { ProgressBar } from '../common/progress.tsx';
import { RawTextArea } from '../common/raw-text-area.tsx';
import { useAnswer } from '../common/use-answer.ts';
import { useTask } from '../common/use-task.ts';
import { store, useStore } from '../store.ts';
import { Scores } from './scores.tsx';

const MOST_REMARKS = 20;

export function CompareTab({ scope }: { scope: Scope }) {
  const attachments = useStore(comparisonState, (comparing) => comparing.attachments);
  const [text, setText] = useState('');
  const { error, run } = useTask();
  const choose = (chosen: () => Attachment[]) =>
    void run(async () => store.set(comparisonState, { attachments: chosen() }));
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

function nameOf(attachments: readonly Attachment[]): string {
  if (attachments.length > 1) return counted(attachments.length, 'file');
  return typeof attachments[0]!.content === 'string' ? 'the pasted set' : attachments[0]!.name;
}

function Result({ scope, attachments }: { scope: Scope; attachments: readonly Attachment[] }) {
  const { value, error, isCurrent } = useAnswer(
    useCallback(() => ask(store, (api) => api.compare(scope, attachments)), [scope, attachments]),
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
          Against <strong>{nameOf(attachments)}</strong>, taken as right. Spans are matched one to one
          {value?.comparison.classesIgnored ? ', whatever their class, as only one set has classes' : ''}.
        </p>
        <button className="button" onClick={() => forgetComparison(store)}>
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
