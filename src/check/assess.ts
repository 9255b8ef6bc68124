// Judges a placed document: runs the checks, and combines their reports into each value's reasons, findings, risk and
// suggested value, and the document's omissions. It starts from the placer's word each time, so findings follow edits.

import type { Aligner } from '../align/aligner.ts';
import { sameValue } from '../compare/values.ts';
import type { ReviewDocument } from '../model/document.ts';
import { isBareValue, type Extraction } from '../model/extraction.ts';
import { doubtOf, hasValueDoubt, isCheckReason, type Finding } from '../model/finding.ts';
import type { Scalar } from '../model/json.ts';
import type { AlignOptions } from '../model/options.ts';
import { overlaps, type Reason } from '../model/placement.ts';
import type { Context, FindingReport, HintReport, OmissionReport, Report, Target } from './check.ts';
import { fieldSchema } from '../model/record-schema.ts';
import type { Batch } from './batch-profile.ts';
import { CHECKS, type ListedCheck } from './checks.ts';
import { mergeOmissions } from './merge-omissions.ts';
import { PlacedRecord, type Exemption, type Leaf } from './placed-record.ts';
import { FLAGGING_RISK, riskOf, WEIGHTS, type Signal } from './weights.ts';

export interface Assessor {
  /** Indexing a source is the costly part, so it is asked for only when needed. */
  readonly aligner: () => Aligner;
  readonly options: AlignOptions;
  readonly batch?: Batch;
  /** For benchmarks, which measure a check by leaving it out. */
  readonly checks?: readonly ListedCheck[];
}

/** All that the checks have said of one extraction. */
export interface Evidence {
  readonly reports: (FindingReport | HintReport)[];
  exemption?: Exemption;
}

/** What a person has decided on stays as it is. So does every extraction of which nothing new is said. */
export function assess(document: ReviewDocument, assessor: Assessor): ReviewDocument {
  const { record, unjudged, evidence, omissions } = gatherEvidence(document, assessor);
  const extractions = document.extractions.map((earlier, index) => {
    const isValue = earlier.path !== undefined && record.leafAt(earlier.path) !== undefined;
    if (earlier.decision !== null && (earlier.risk !== undefined || earlier.added || !isValue))
      return earlier;
    const judged = withEvidence(unjudged[index]!, evidence.get(earlier.id), isValue);
    if (earlier.decision !== null) return Object.assign({}, earlier, { risk: judged.risk });
    return isSameAssessment(earlier, judged) ? earlier : judged;
  });
  const { omissions: _earlier, ...rest } = document;
  const merged = mergeOmissions(document.omissions ?? [], omissions, record.tree);
  return { ...rest, extractions, ...(merged.length > 0 && { omissions: merged }) };
}

/** Runs the checks. `evidence` is by the ids of extractions. */
export function gatherEvidence(document: ReviewDocument, assessor: Assessor) {
  const unjudged = document.extractions.map(withoutAssessment);
  const placed = { ...document, extractions: unjudged };
  const record = new PlacedRecord(placed);
  const reports: Report[] = [];
  const context = new CheckContext(placed, assessor, reports);
  const evidence = new Map<number, Evidence>();
  const omissions: OmissionReport[] = [];

  const take = (report: Report) => {
    reports.push(report);
    if (report.kind === 'omission') return void (isTurnedDown(report, record) || omissions.push(report));
    for (const target of report.on.flatMap((one) => resolve(one, record))) {
      const id = 'node' in target ? target.extraction?.id : target.id;
      const known = (id === undefined ? undefined : evidence.get(id)) ?? { reports: [] };
      if (id !== undefined) evidence.set(id, known);
      if (report.kind === 'finding' || report.kind === 'hint') known.reports.push(report);
      else if ('node' in target) known.exemption ??= target.exemption ??= report.kind;
      else known.exemption ??= report.kind;
    }
  };
  for (const report of savedJudgements(document, assessor.options)) take(report);
  for (const { run, readsQuotes, needs } of assessor.checks ?? CHECKS) {
    if (document.record === undefined && !readsQuotes) continue;
    const canRun = !needs || needs.input(context);
    for (const report of canRun ? run(record, context) : savedFindings(document, needs.reason)) take(report);
  }
  // Only a schema or another run tells of something that has no place.
  if (!assessor.options.schema && context.runs.length === 0)
    for (const { id: _id, decision, ...omission } of document.omissions ?? [])
      if (decision === null && omission.start === null) take({ kind: 'omission', ...omission });
  return { record, unjudged, evidence, omissions };
}

/** A class, since the getters of an object literal would keep each document in V8's memory until a full collection. */
class CheckContext implements Context {
  readonly document: ReviewDocument;
  readonly text: string;
  readonly options: AlignOptions;
  readonly runs: Context['runs'];
  readonly batch: Batch | undefined;
  readonly reports: readonly Report[];
  readonly #aligner: () => Aligner;

  constructor(document: ReviewDocument, { aligner, options, batch }: Assessor, reports: readonly Report[]) {
    this.document = document;
    this.text = document.text;
    this.options = options;
    this.runs = document.runs ?? [];
    this.batch = batch;
    this.reports = reports;
    this.#aligner = aligner;
  }

  get source() {
    return this.#aligner().source;
  }

  get index() {
    return this.#aligner().index;
  }

  get finder() {
    return this.#aligner().finderFor(this.options);
  }

  labelsOf(path: string): string[] {
    const { schema } = this.options;
    const { title, description } = (schema && fieldSchema(schema, path)) ?? {};
    return [title, description].filter((label) => label !== undefined);
  }
}

/** A person has rejected or emptied the field's value, and this offers nothing that they have not been shown. */
function isTurnedDown({ path, value, start, end }: OmissionReport, record: PlacedRecord): boolean {
  const extraction = record.leafAt(path)?.extraction;
  if (!extraction || (extraction.decision !== 'rejected' && extraction.correctedValue === undefined))
    return false;
  const shown = [extraction.value, extraction.suggestedValue];
  const isOnItsSpan =
    start !== null &&
    extraction.start !== null &&
    overlaps({ start, end: end! }, { start: extraction.start, end: extraction.end! });
  return (
    start === null ||
    isOnItsSpan ||
    (typeof value !== 'object' && shown.some((one) => one !== undefined && sameValue(value, one)))
  );
}

function resolve(target: Target, record: PlacedRecord): readonly (Leaf | Extraction)[] {
  if (typeof target !== 'string') return [target];
  const node = record.tree.get(target);
  return node ? record.leavesUnder(node) : [];
}

/** A saved review may be opened without the schema or the list of fields that made its judgements. */
function savedJudgements({ extractions }: ReviewDocument, options: AlignOptions): Report[] {
  if (options.schema || options.judgementFields) return [];
  const on = extractions.flatMap((one) => (one.judgement ? (one.path ?? one) : []));
  return on.length > 0 ? [{ kind: 'judgement', on }] : [];
}

function* savedFindings({ extractions }: ReviewDocument, reason: FindingReport['reason']): Iterable<Report> {
  for (const extraction of extractions) {
    const { findings = [], suggestedValue } = extraction;
    for (const finding of findings)
      if (finding.reason === reason)
        yield { ...finding, kind: 'finding', reason, on: [extraction], suggestedValue };
  }
}

/** An extraction as the placer left it. */
function withoutAssessment(extraction: Extraction): Extraction {
  const isAssessed =
    extraction.risk !== undefined || extraction.findings || extraction.computed || extraction.judgement;
  if (!isAssessed || extraction.decision !== null) return extraction;
  const { findings: _f, risk: _r, suggestedValue: _s, computed: _c, judgement: _j, ...placed } = extraction;
  // The ends of a relation are `apart` by the placer's word, and a record's values by a check's.
  const wasApart = extraction.findings?.some(({ reason }) => reason === 'apart');
  const reasons = placed.reasons.filter(
    (reason) => !isCheckReason(reason) && !(wasApart && reason === 'apart'),
  );
  return { ...placed, reasons: placed.start === null && reasons.length === 0 ? ['not-found'] : reasons };
}

function withEvidence(placed: Extraction, evidence: Evidence | undefined, isValue: boolean): Extraction {
  if (!evidence && !isValue) return placed;
  const { reports = [], exemption } = evidence ?? {};
  const lifted = exemption ? withoutDoubts(placed) : placed;
  const risk = riskOf(signalsOf(lifted.reasons, reports));
  const stated = reports
    .filter((report) => report.kind === 'finding')
    .sort((a, b) => weightOf(b) - weightOf(a));
  const needsCause = risk >= FLAGGING_RISK && stated.length === 0 && !hasValueDoubt(lifted);
  const hinted = needsCause
    ? reports.flatMap((report) => (report.kind === 'hint' && report.finding ? report : []))
    : [];
  const [strongest] = hinted.sort((a, b) => weightOf(b) - weightOf(a));
  const findings = (strongest ? [strongest.finding!] : stated).map(findingOf);
  const suggestedValue = stated.map((one) => suggestionIn(one, placed.path)).find((one) => one !== undefined);
  return Object.assign(
    {},
    lifted,
    isValue && { risk },
    findings.length > 0 && {
      findings,
      reasons: [...new Set([...lifted.reasons, ...findings.map(({ reason }) => reason)])].sort(
        (a, b) => Number(doubtOf([a]) === 'place') - Number(doubtOf([b]) === 'place'),
      ),
    },
    suggestedValue !== undefined && { suggestedValue },
    exemption === 'computed' && { computed: true },
    exemption === 'judgement' && { judgement: true },
  );
}

/** The reasons that say no more than that a value is not printed as it is, or not only in one place. */
const LIFTED: ReadonlySet<Reason> = new Set([
  'ambiguous',
  'apart',
  'duplicate',
  'inexact',
  'meaning-differs',
  'negation-differs',
  'not-a-quote',
  'not-found',
  'number-differs',
  'too-long',
  'value-differs',
]);

/** A value that need not be printed gives up a place that does not state it. A quote that supports it must still be found. */
function withoutDoubts(placed: Extraction): Extraction {
  const { status } = placed;
  const isQuote = !isBareValue(placed);
  const reasons = placed.reasons.filter((reason) =>
    isQuote ? reason !== 'value-differs' : !LIFTED.has(reason),
  );
  if (reasons.length === placed.reasons.length) return placed;
  if (isQuote || status === 'manual' || (status === 'exact' && !placed.reasons.includes('apart')))
    return { ...placed, reasons };
  const { restated: _restated, parts: _parts, ...rest } = placed;
  return { ...rest, start: null, end: null, status: 'none', confidence: 0, reasons };
}

function signalOf(report: FindingReport | HintReport): Signal {
  return report.kind === 'hint' ? report.signal : (report.signal ?? report.reason);
}

function weightOf(report: FindingReport | HintReport): number {
  return WEIGHTS[signalOf(report)] * (report.kind === 'hint' ? (report.strength ?? 1) : 1);
}

/** How strongly each signal speaks of a value. One that is reported twice counts once. */
export function signalsOf(reasons: readonly Reason[], reports: Evidence['reports']): Map<Signal, number> {
  const signals = new Map<Signal, number>();
  if (reasons.length > 0)
    signals.set(
      reasons.reduce((a, b) => (WEIGHTS[b] > WEIGHTS[a] ? b : a)),
      1,
    );
  for (const report of reports) {
    const strength = report.kind === 'hint' ? (report.strength ?? 1) : 1;
    signals.set(signalOf(report), Math.max(strength, signals.get(signalOf(report)) ?? 0));
  }
  return signals;
}

function findingOf({ reason, evidence, span, fix, group }: Finding): Finding {
  return {
    reason,
    evidence,
    ...(span && { span: { start: span.start, end: span.end } }),
    ...(fix && { fix }),
    ...(group !== undefined && { group }),
  };
}

function suggestionIn(
  { suggestedValue, fix, reason }: FindingReport,
  path: string | undefined,
): Scalar | undefined {
  // Of two runs either may be right, so the other's value is on offer without being suggested.
  if (suggestedValue !== undefined || reason === 'runs-differ') return suggestedValue;
  const edit = fix?.find((one) => one.op === 'set' && one.path === path);
  return edit?.op === 'set' ? edit.value : undefined;
}

function isSameAssessment(a: Extraction, b: Extraction): boolean {
  const lists = ({ reasons, findings }: Extraction) => JSON.stringify([reasons, findings]);
  return (
    a === b ||
    (a.risk === b.risk &&
      a.start === b.start &&
      a.suggestedValue === b.suggestedValue &&
      a.computed === b.computed &&
      a.judgement === b.judgement &&
      lists(a) === lists(b))
  );
}
