// The report as a page. It opens with the verdict, and each figure leads to its rows.

import { Tabs } from 'radix-ui';
import { useCallback, useState } from 'react';
import { openOmissions } from '../../model/finding.ts';
import { fieldOf } from '../../model/record.ts';
import { counted } from '../../model/wording.ts';
import type { Report } from '../../review/report/report.ts';
import { sectionsOf, stretchChart, verdictText, type Selection } from '../../review/report/sections.ts';
import { announce } from '../../store/messages.ts';
import { ask, session } from '../../store/project/session.ts';
import { comparisonState } from '../../store/review/comparison.ts';
import { openInSource } from '../../store/table/table.ts';
import type { Scope } from '../../worker/workspace.ts';
import { Alert } from '../common/feedback.tsx';
import { Choice } from '../common/fields.tsx';
import { useAnswer } from '../common/use-worker.ts';
import { store, useSession, useStore, useView } from '../store.ts';
import { Audit } from './audit.tsx';
import { CompareTab } from './compare-tab.tsx';
import { BarOf, Figures, Headline, LeftOut, Page, showRowsOf, Titled, TONES } from './parts.tsx';

const TAB = 'button-quiet aria-selected:bg-hover aria-selected:text-ink';
const PANEL = 'grid grid-cols-1 gap-8 outline-none data-[state=inactive]:hidden';

export function ReportScreen() {
  const [scope, setScope] = useState<Scope>(null);
  const project = useSession((open) => open.project);
  const isWalking = useStore(comparisonState, ({ walk }) => walk !== null);
  const { value, error } = useAnswer(
    useCallback(
      async () => ({ scope, project, report: await ask(store, (api) => api.report(scope)) }),
      [scope, project],
    ),
  );
  const report = value?.scope === scope && value.project === project ? value.report : undefined;
  return (
    <Page label="Report">
      <Tabs.Root defaultValue={isWalking ? 'compare' : 'quality'} className="contents">
        <div className="-ml-2 flex flex-wrap items-center justify-between gap-y-1">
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
        <Alert>{error}</Alert>
        <Tabs.Content value="quality" className={PANEL}>
          {report && <Quality {...{ report, scope }} />}
        </Tabs.Content>
        <Tabs.Content value="compare" className={PANEL}>
          <CompareTab {...{ report, scope }} />
        </Tabs.Content>
      </Tabs.Root>
    </Page>
  );
}

/** Gives false when none is open. */
function showFirstOmission(scope: Scope, isMeant: (path: string) => boolean = () => true): boolean {
  for (const [document, held] of session(store).project.documents.entries()) {
    const first = (scope ?? document) === document && openOmissions(held).find(({ path }) => isMeant(path));
    if (!first) continue;
    openInSource(store, { document, index: -1, omission: first.id });
    return true;
  }
  return false;
}

function Quality({ report, scope }: { report: Report; scope: Scope }) {
  const { headline, state, bar, standings, worstFields, caveat } = verdictText(report);
  const onChoose = (selection: Selection) => void showRowsOf(scope, selection);
  const chooseField = (selection: Selection) => {
    const isInField = (path: string) => selection.label.startsWith(fieldOf(path.replace(/\/-$/, '/0')));
    if (!showRowsOf(scope, selection) && showFirstOmission(scope, isInField))
      announce(store, `This is missing from ${selection.label}.`);
  };
  return (
    <>
      <section aria-label="Verdict" className="grid grid-cols-1 gap-2">
        <Headline>{headline}</Headline>
        <p className="text-soft">{state}</p>
        <BarOf bar={bar} className="mt-3 h-3" />
        <div className="-mx-2.5 grid grid-cols-2 sm:grid-cols-5">
          {standings.map(({ standing, count, label, value, note, selection }) => (
            <button
              key={standing}
              className="grid content-start rounded-lg px-2.5 py-2 text-left enabled:hover:bg-hover"
              disabled={count === 0}
              onClick={() => (standing === 'missing' && showFirstOmission(scope)) || onChoose(selection!)}
            >
              <span className="caption flex items-center gap-1.5">
                <span className="size-2 rounded-xs" style={{ background: TONES[standing] }} />
                {label}
              </span>{' '}
              <span
                className={`text-2xl font-semibold tracking-tight tabular-nums ${count === 0 ? 'text-soft' : ''}`}
              >
                {value}
              </span>{' '}
              <span className="text-xs whitespace-pre-line text-soft tabular-nums">
                {note?.replaceAll(' · ', '\n')}
              </span>
            </button>
          ))}
        </div>
        <p className="max-w-[48rem] text-xs text-soft">{caveat}</p>
      </section>
      <LeftOut sentences={report.leftOut} />
      {worstFields.figures.length > 0 && <Figures section={worstFields} onChoose={chooseField} />}
      <Audit audit={report.audit} scope={scope} />
      <div className="gap-x-12 border-t pt-8 *:mb-7 md:columns-2">
        {sectionsOf(report).map((section) => (
          <Figures key={section.title} {...{ section, onChoose }} />
        ))}
        <StretchChart {...{ report, onChoose }} />
      </div>
    </>
  );
}

function StretchChart({ report, onChoose }: { report: Report; onChoose: (selection: Selection) => void }) {
  const columns = stretchChart(report);
  if (columns.length === 0) return null;
  return (
    <Titled title="Failures along the source">
      <div className="flex h-16 border-b">
        {columns.map(({ label, bar, selection }) => (
          <button
            key={label}
            aria-label={label}
            title={label}
            disabled={!selection}
            className="flex flex-1 items-end px-px enabled:hover:bg-hover"
            onClick={() => onChoose(selection!)}
          >
            <span
              className="w-full rounded-t-xs"
              style={{ height: `${100 * bar![0]![0]}%`, background: TONES.wrong }}
            />
          </button>
        ))}
      </div>
      <p className="flex justify-between text-xs text-soft">
        <span>Start of the source</span> <span>End</span>
      </p>
    </Titled>
  );
}

/** This document or all of them. With only one there is nothing to choose. */
function ScopeChoice({ scope, onChange }: { scope: Scope; onChange: (scope: Scope) => void }) {
  const count = useSession(({ project }) => project.documents.length);
  const document = useView((view) => view.document);
  if (count === 1) return null;
  return (
    <Choice<Scope>
      label="Documents"
      value={scope}
      options={[
        [null, `All ${counted(count, 'document')}`],
        [document, 'This document'],
      ]}
      onChange={onChange}
    />
  );
}
