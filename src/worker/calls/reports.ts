// The report, and the runs of the open project.

import { leavesOf, replyTree } from '../../compare/records.ts';
import { readScored } from '../../gold.ts';
import { changeBetween } from '../../model/change.ts';
import type { Project, ReviewDocument } from '../../model/document.ts';
import { keysOf } from '../../model/record.ts';
import { placeDocuments, realignDocuments, type OnProgress } from '../../pipeline.ts';
import { describeProblem, type ReplyReading } from '../../read/input.ts';
import { alignerFor } from '../../review/placing.ts';
import { isBorneOut } from '../../review/report/grounding.ts';
import { buildReport } from '../../review/report/report.ts';
import { isRecord } from '../../review/report/verdict.ts';
import { addRun } from '../../review/runs/add-run.ts';
import { withGold } from '../../review/runs/against.ts';
import {
  differencesFrom,
  keyOf,
  outerSpan,
  settle,
  spansOf,
  type Places,
  type Side,
} from '../../review/runs/differences.ts';
import { freeName, removeRun, renameRun, withLeftOut, type RunEntry } from '../../review/runs/run-edits.ts';
import { RunTableBuilder, stepsOf, type Step, type StepChoice } from '../../review/runs/run-table.ts';
import { InputError } from '../../text/input-error.ts';
import type { Attachment } from '../attachments.ts';
import type { Scope, Workspace } from '../workspace.ts';

/** As many as fit in a message. */
const MAX_CAUSES = 3;

export function reportCalls(workspace: Workspace) {
  let latest: { text: string; record: string; places: Places } | undefined;

  /** One step after another is in the same run of the same document. */
  function placesIn(document: ReviewDocument, record: string): Places {
    if (latest?.text === document.text && latest.record === record) return latest.places;
    const quotes = [...leavesOf(replyTree(record))].flatMap(({ path, value }) => {
      if (typeof value !== 'string' && typeof value !== 'number') return [];
      const extractionClass = keysOf(path).findLast((key) => !/^\d+$/.test(key)) ?? null;
      return { extractionText: String(value), extractionClass, attributes: {}, path, value };
    });
    const { placements } = alignerFor(document)().align(quotes, { options: workspace.project.options });
    const places = new Map(
      placements.flatMap((one, at) =>
        isBorneOut(one) ? [[quotes[at]!.path, { start: one.start!, end: one.end! }]] : [],
      ),
    );
    latest = { text: document.text, record, places };
    return places;
  }

  function runOf({ document: index, run: name }: Step) {
    const document = workspace.documentAt(index);
    const run = document.runs?.find((one) => one.name === name);
    if (!run) throw new InputError(`The run “${name}” is no longer in the project.`);
    return { document, run };
  }

  async function read(attachments: readonly Attachment[], reading: ReplyReading = {}) {
    const inputs = (await workspace.loadAttachments(attachments)).map((input) => ({ ...input, ...reading }));
    const { documents, reports, unpaired } = await readScored(inputs, workspace.project.documents);
    return {
      documents,
      problems: [...reports.flatMap((one) => one.problems), ...unpaired].map(describeProblem),
    };
  }

  /** The checks speak of the runs, so they run again. */
  function changeToChecked(edited: Project, onProgress?: OnProgress) {
    const { documents } = realignDocuments(edited.documents, edited.options, onProgress);
    return changeBetween(workspace.project, { ...edited, documents });
  }

  return {
    report: (scope: Scope) =>
      buildReport(workspace.documentsIn(scope), { leftOut: scope === null ? workspace.project.leftOut : [] }),

    /** Makes `attachments` the set that spans and values are scored against. */
    async compare(attachments: readonly Attachment[], wanted: string) {
      const { project } = workspace;
      const { documents: drafts, problems } = await read(attachments);
      const name = freeName(project.documents, wanted);
      const others = placeDocuments(drafts, project.options).documents;
      const { documents, notes } = withGold(project.documents, { name, documents: others });
      if (documents.every((one, at) => one === project.documents[at]))
        throw nothingPaired([...problems, ...notes]);
      return {
        change: changeBetween(project, withLeftOut({ ...project, documents }, name, [...problems, ...notes])),
      };
    },

    async addRun(
      attachments: readonly Attachment[],
      wanted: string,
      asGold: boolean,
      onProgress: OnProgress,
    ) {
      const { project } = workspace;
      const { documents: drafts, problems } = await read(
        attachments,
        project.documents.some(isRecord) ? { as: 'record' } : {},
      );
      const name = freeName(project.documents, drafts[0]?.runName ?? wanted);
      const { documents, kind, notes } = addRun(project.documents, { name, documents: drafts }, asGold);
      const leftOut = [...problems, ...notes];
      const paired = documents.filter((one, at) => one !== project.documents[at]).length;
      if (paired === 0) throw nothingPaired(leftOut);
      const change = changeToChecked(withLeftOut({ ...project, documents }, name, leftOut), onProgress);
      return { change, name, kind, paired, leftOut };
    },

    renameRun: (run: RunEntry, to: string) => {
      const renamed = renameRun(workspace.project, run, to);
      return {
        change: run.kind === 'own' ? changeBetween(workspace.project, renamed) : changeToChecked(renamed),
      };
    },

    removeRun: (name: string) => {
      const { project } = workspace;
      const isInChecks = project.documents.some(({ runs }) =>
        runs?.some((one) => one.name === name && (!one.confirmed || one.reused)),
      );
      const without = removeRun(project, name);
      return { change: isInChecks ? changeToChecked(without) : changeBetween(project, without) };
    },

    runTable() {
      const builder = new RunTableBuilder();
      for (const document of workspace.project.documents) builder.add(document);
      return builder.build();
    },

    runSteps: (choice: StepChoice) => stepsOf(workspace.project.documents, choice),

    /** Where the other run's side of a step stands in the source. */
    placeOfStep(step: Step) {
      const { document, run } = runOf(step);
      return outerSpan(Object.values(spansOf(step, placesIn(document, run.record))));
    },

    settleStep(step: Step, side: Side) {
      const { document, run } = runOf(step);
      // The step is as it was when the walk began. Items may have been inserted, and omissions decided, since.
      const differences = differencesFrom(document, run);
      const present = differences.find((one) => keyOf(one) === keyOf(step));
      if (!present)
        throw new InputError('The record has changed since the runs were compared. Open Runs again.');
      return {
        settled: new Set(differences.filter(({ isSettled }) => isSettled).map(keyOf)),
        change: workspace.changeTo(
          step.document,
          settle(document, present, side, placesIn(document, run.record)),
        ),
      };
    },
  };
}

function nothingPaired(causes: readonly string[]): InputError {
  return new InputError(['No document could be compared.', ...causes.slice(0, MAX_CAUSES)].join(' '));
}
