/** The ways in which supplied offsets may be counted, other than their format prescribes. */
const DEVIATIONS = {
  codepoint: 'in code points',
  utf16: 'in UTF-16',
  utf8: 'in bytes',
  lineFeeds: 'with one character for each line end',
  oneBased: 'from 1',
  inclusive: 'with inclusive ends',
} as const;
export type Deviation = keyof typeof DEVIATIONS;

/** What became of the offsets that came with the extractions. */
export interface OffsetAudit {
  /** They were right as they came. */
  readonly kept: number;
  /** They were right once converted. */
  readonly converted: number;
  /** They did not hold their extraction, so it was searched for. */
  readonly mismatched: number;
  /** They put a repeated extraction where another like it already stood, so it was searched for. */
  readonly piled: number;
  /** How many of the converted ones were counted in each way. One may count under several. */
  readonly deviations: Readonly<Partial<Record<Deviation, number>>>;
}

export function sumAudits(audits: Iterable<OffsetAudit>): OffsetAudit {
  const deviations: Partial<Record<Deviation, number>> = {};
  const sum = { kept: 0, converted: 0, mismatched: 0, piled: 0, deviations };
  for (const audit of audits) {
    sum.kept += audit.kept;
    sum.converted += audit.converted;
    sum.mismatched += audit.mismatched;
    sum.piled += audit.piled;
    for (const way of Object.keys(audit.deviations) as Deviation[])
      if (audit.deviations[way]) deviations[way] = (deviations[way] ?? 0) + audit.deviations[way]!;
  }
  return sum;
}

/** The sentence for the user, or null when no offset had to change. */
export function describeAudit(audit: OffsetAudit): string | null {
  const ways = waysOf(audit);
  const together = ways.every((way) => audit.deviations[way] === audit.converted);
  const counted = ways.map((way) => DEVIATIONS[way]).join(together ? ' and ' : ' or ');
  const findings: [count: number, predicate: (were: string) => string][] = [
    [audit.converted, (were) => `${were} counted ${counted} and ${were} converted`],
    [audit.mismatched, (were) => `did not match and ${were} placed again`],
    [audit.piled, (were) => `repeated another's place and ${were} placed again`],
  ];
  const clauses = findings
    .filter(([count]) => count > 0)
    .map(([count, predicate], index) => {
      const noun = index > 0 ? '' : count === 1 ? ' offset' : ' offsets';
      return `${count.toLocaleString('en-US')}${noun} ${predicate(count === 1 ? 'was' : 'were')}`;
    });
  return clauses.length > 0 ? `${clauses.join('; ')}.` : null;
}

function waysOf({ deviations }: OffsetAudit): Deviation[] {
  return (Object.keys(DEVIATIONS) as Deviation[]).filter((way) => deviations[way]);
}
