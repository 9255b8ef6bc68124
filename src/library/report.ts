import type { ReviewDocument } from '../model/document.ts';
import type { ReportJson } from '../review/report/json.ts';

export interface ReportSettings {
  /** The gold: documents with the right records, or a review, whose corrections apply. */
  readonly against?: readonly ReviewDocument[];
  /** With `against`: an earlier run, since which values count as fixed or regressed. */
  readonly baseline?: readonly ReviewDocument[];
}

/** What `spanlight report --json` prints, for documents that `alignFiles` gave. */
export async function reportDocuments(
  documents: readonly ReviewDocument[],
  { against, baseline }: ReportSettings = {},
): Promise<ReportJson> {
  for (const [name, list] of Object.entries({
    'The documents': documents,
    against: against ?? [],
    baseline: baseline ?? [],
  }))
    if (!Array.isArray(list)) throw new TypeError(`${name} must be an array`);
  if (baseline && !against) throw new RangeError('baseline needs against, the gold to score by');
  const [{ reportJson }, { buildReport }, { reportAgainst }] = await Promise.all([
    import('../review/report/json.ts'),
    import('../review/report/report.ts'),
    import('../review/runs/against.ts'),
  ]);
  if (!against) return reportJson(buildReport(documents));
  const { report, uncompared } = reportAgainst(documents, {
    gold: { name: 'gold', documents: against },
    baseline: baseline && { name: 'baseline', documents: baseline },
  });
  return reportJson(report, uncompared);
}
