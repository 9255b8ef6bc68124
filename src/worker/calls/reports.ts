import { placeDocuments } from '../../pipeline.ts';
import { readAgainst } from '../../read/read-against.ts';
import { compareDocuments } from '../../review/comparison/comparison.ts';
import { buildReport } from '../../review/report/report.ts';
import type { Attachment } from '../attachments.ts';
import type { Scope, Workspace } from '../workspace.ts';

export function reportCalls(workspace: Workspace) {
  return {
    report: (scope: Scope) => buildReport(workspace.documentsIn(scope)),

    /** Compares with the other set in `attachments`. */
    async compare(scope: Scope, attachments: readonly Attachment[]) {
      const { project } = workspace;
      const { documents, reports, unpaired } = await readAgainst(
        await workspace.loadAttachments(attachments),
        project.documents,
      );
      const problems = [...reports.flatMap((report) => report.problems), ...unpaired];
      const others = placeDocuments(documents, project.options).documents;
      if (scope === null) return { problems, comparison: compareDocuments(project.documents, others) };
      const own = compareDocuments([project.documents[scope]!], others);
      const uncompared = own.uncompared.filter(({ document }) => document !== null);
      const disagreements = own.disagreements.map((disagreement) => ({ ...disagreement, document: scope }));
      return { problems, comparison: { ...own, uncompared, disagreements } };
    },
  };
}
