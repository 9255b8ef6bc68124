import { Tabs } from 'radix-ui';
import { useCallback, useState } from 'react';
import { OUTCOMES } from '../../review/report/outcomes.ts';
import { ask } from '../../store/project/session.ts';
import { comparisonState } from '../../store/review/comparison.ts';
import { openDialog } from '../../store/view/view.ts';
import type { Scope } from '../../worker/workspace.ts';
import { Alert } from '../common/alert.tsx';
import { Modal } from '../common/overlays.tsx';
import { ScopeChoice } from '../common/scope-choice.tsx';
import { useAnswer } from '../common/use-answer.ts';
import { store, useStore } from '../store.ts';
import { Audit } from './audit.tsx';
import { Clusters } from './clusters.tsx';
import { CompareTab } from './compare-tab.tsx';
import { Corrections } from './corrections.tsx';
import { Breakdowns, Classes, Failures, Headline } from './grounding.tsx';
import { Outcomes } from './outcomes.tsx';

const TAB = 'button-quiet aria-selected:bg-hover aria-selected:text-ink';
const PANEL = 'min-h-0 flex-1 overflow-auto p-5 -outline-offset-2';

export function ReportDialog() {
  const [scope, setScope] = useState<Scope>(null);
  const isComparing = useStore(comparisonState, ({ walk }) => walk !== null);
  return (
    <Modal title="Report" width="w-[60rem]" onClose={() => openDialog(store, null)}>
      <Tabs.Root
        defaultValue={isComparing ? 'compare' : 'quality'}
        className="flex h-[50rem] min-h-0 flex-col"
      >
        <div className="flex flex-wrap items-center justify-between gap-y-1 border-b px-3 py-1.5">
          <Tabs.List className="flex gap-1">
            <Tabs.Trigger value="quality" className={TAB}>
              Quality
            </Tabs.Trigger>
            <Tabs.Trigger value="compare" className={TAB}>
              Compare
            </Tabs.Trigger>
          </Tabs.List>
          <div className="grid grid-cols-[auto_auto] gap-2">
            <ScopeChoice scope={scope} onChange={setScope} />
          </div>
        </div>
        <Tabs.Content value="quality" className={PANEL}>
          <Quality scope={scope} />
        </Tabs.Content>
        <Tabs.Content value="compare" className={PANEL}>
          <CompareTab scope={scope} />
        </Tabs.Content>
      </Tabs.Root>
    </Modal>
  );
}

function Quality({ scope }: { scope: Scope }) {
  const {
    value: report,
    error,
    isCurrent,
  } = useAnswer(useCallback(() => ask(store, (api) => api.report(scope)), [scope]));
  if (!report || !isCurrent) return <Alert>{error}</Alert>;
  return (
    <div className="grid grid-cols-1 gap-x-10 gap-y-6 md:grid-cols-2">
      <Headline {...{ report, scope }} />
      <Breakdowns {...{ report, scope }} />
      <Audit audit={report.audit} scope={scope} />
      {OUTCOMES.some((outcome) => report.review[outcome] > 0) && (
        <>
          <Outcomes review={report.review} scope={scope} />
          <Corrections {...{ report, scope }} />
          <Classes {...{ report, scope }} />
        </>
      )}
      <Failures {...{ report, scope }} />
      <Clusters {...{ report, scope }} />
    </div>
  );
}
