import { readAgainst } from '../read/read-against.ts';
import { compareDocuments } from '../review/comparison/comparison.ts';
import type { Project } from '../model/document.ts';
import { loadAttachments, type Attachment } from './attachments.ts';
import { placeAll } from './intake.ts';

/** Compares one document, or with null all of them, with the other set in `attachments`. */
export async function compareWith(project: Project, only: number | null, attachments: readonly Attachment[]) {
  const { documents, reports, unpaired } = await readAgainst(
    await loadAttachments(attachments),
    project.documents,
  );
  const problems = [...reports.flatMap((report) => report.problems), ...unpaired];
  const others = (await placeAll(documents, project.options)).documents;
  if (only === null) return { problems, comparison: compareDocuments(project.documents, others) };
  const own = compareDocuments([project.documents[only]!], others);
  const uncompared = own.uncompared.filter(({ document }) => document !== null);
  const disagreements = own.disagreements.map((disagreement) => ({ ...disagreement, document: only }));
  return { problems, comparison: { ...own, uncompared, disagreements } };
}
