// Which run is better. Each is scored as the model gave it, against the gold. Without gold, the review stands in: what
// the runs agree on is taken as right, and a disagreement counts once a person has settled it.

import { replyTree, reviewedTree } from '../../compare/records.ts';
import type { ReviewDocument, Run } from '../../model/document.ts';
import { parentPath } from '../../model/record.ts';
import type { Scalar } from '../../model/json.ts';
import { decidedPaths } from '../value-edits.ts';
import { f1Interval, leadInterval, type Interval } from './bootstrap.ts';
import { differencesFrom, type Difference } from './differences.ts';
import { OWN_RUN } from './run-edits.ts';
import {
  addCounts,
  changesBetween,
  goldOf,
  noCounts,
  replyOf,
  scoresOf,
  scoreValues,
  sizeOfGold,
  type Counts,
  type GoldSize,
  type ScoredValue,
  type ValueChange,
  type ValueScores,
} from './scores.ts';

interface Tallies extends Counts {
  /** Values, since the first run. */
  fixed: number;
  regressed: number;
  /** Its disagreements with the first run that nobody has settled. Always 0 with gold. */
  open: number;
}

export type Cell = ValueScores & Readonly<Tallies>;

export interface RunColumn extends Cell {
  readonly name: string;
  /** How many it was scored on. */
  readonly documents: number;
  /** Of its F1. */
  readonly interval: Interval | null;
  readonly byField: ReadonlyMap<string, Cell>;
}

/** The best run against the next, on the documents that both have. */
export interface Lead {
  readonly better: string;
  readonly worse: string;
  readonly f1: readonly [better: number, worse: number];
  readonly documents: number;
  /** Of the difference in F1. */
  readonly interval: Interval | null;
}

export interface RunTable {
  /** Its name is null where the review stands in. */
  readonly gold: GoldSize & { readonly name: string | null };
  /** There is gold, or a person has settled something. Until then every run would score 100%. */
  readonly isScored: boolean;
  readonly fields: readonly string[];
  /** The documents' own run is first. Gold is not among them. */
  readonly runs: readonly RunColumn[];
  /** Between the first run and the others. Always 0 with gold. */
  readonly disagreements: number;
  readonly open: number;
  readonly lead: Lead | null;
}

/** A difference, with what the gold says of it. */
export interface Step extends Difference {
  readonly document: number;
  /** The other run's name. */
  readonly run: string;
  /** Of the other run. `wrong` is a mistake on both sides, or against the gold itself, on the reply's. */
  readonly effect: 'fixed' | 'regressed' | 'wrong' | 'open';
  /** The gold's value, where neither side has it. */
  readonly gold?: Scalar;
}

interface ScoredRun {
  readonly name: string;
  readonly values: readonly ScoredValue[];
  readonly fixed: readonly ValueChange[];
  readonly regressed: readonly ValueChange[];
  /** Empty where there is gold. */
  readonly differences: readonly Difference[];
}

interface ScoredDocument {
  readonly gold: GoldSize;
  readonly own: readonly ScoredValue[];
  readonly others: readonly ScoredRun[];
}

function rivalsOf({ runs = [] }: ReviewDocument): Run[] {
  return runs.filter(({ confirmed }) => confirmed === undefined);
}

function scoreDocument(document: ReviewDocument, reply: string): ScoredDocument {
  const { text } = document;
  const goldRun = goldOf(document);
  const gold = goldRun ? replyTree(goldRun.record) : (reviewedTree(document) ?? replyTree(reply));
  const rivals = rivalsOf(document).map((run) => ({
    ...run,
    differences: goldRun ? [] : differencesFrom(document, run),
  }));
  const open = (differences: readonly Difference[]) => differences.filter(({ isSettled }) => !isSettled);
  const openHere = new Set(
    rivals.flatMap(({ differences }) =>
      open(differences).flatMap(({ kind, path }) => (kind === 'missed' ? [] : path)),
    ),
  );
  const scoreSettled = (record: string, openThere: ReadonlySet<string | undefined>) =>
    scoreValues(replyTree(record), gold, text).filter(
      ({ goldPath, path }) => !liesIn(goldPath, openHere) && !liesIn(path, openThere),
    );
  const own = scoreSettled(reply, new Set());
  const others = rivals.map(({ name, record, differences }) => {
    const values = scoreSettled(record, new Set(open(differences).map(({ otherPath }) => otherPath)));
    return { name, values, differences, ...changesBetween(own, values) };
  });
  const confirmed = goldRun?.confirmed ?? decidedPaths(document);
  return { gold: sizeOfGold(own, new Set(confirmed)), own, others };
}

function liesIn(path: string | undefined, nodes: ReadonlySet<string | undefined>): boolean {
  for (let at = path; at && nodes.size > 0; at = parentPath(at)) if (nodes.has(at)) return true;
  return false;
}

/** The counts of one run. */
class Column {
  readonly all = noTallies();
  readonly fields = new Map<string, Tallies>();
  /** By the number of the document. */
  readonly documents = new Map<number, Counts>();

  add(document: number, { values, fixed = [], regressed = [], differences = [] }: Partial<ScoredRun>): void {
    const counts = noCounts();
    for (const { field, outcome } of values!) {
      counts[outcome]++;
      this.#at(field)[outcome]++;
    }
    for (const { field } of fixed) this.#at(field).fixed++;
    for (const { field } of regressed) this.#at(field).regressed++;
    for (const { fields, isSettled } of differences) {
      if (isSettled) continue;
      this.all.open++;
      for (const field of fields) this.#at(field).open++;
    }
    addCounts(this.all, counts);
    this.all.fixed += fixed.length;
    this.all.regressed += regressed.length;
    this.documents.set(document, counts);
  }

  #at(field: string): Tallies {
    if (!this.fields.has(field)) this.fields.set(field, noTallies());
    return this.fields.get(field)!;
  }
}

function noTallies(): Tallies {
  return { ...noCounts(), fixed: 0, regressed: 0, open: 0 };
}

function cellOf(tallies: Tallies): Cell {
  return { ...tallies, ...scoresOf(tallies) };
}

/** Takes documents one at a time, and keeps only counts. Once any has gold, those without are left out. */
export class RunTableBuilder {
  #documents = 0;
  #disagreements = 0;
  #ownName = OWN_RUN;
  #gold: RunTable['gold'] = { name: null, values: 0, confirmed: 0 };
  #own = new Column();
  readonly #others = new Map<string, Column>();

  add(document: ReviewDocument): void {
    const reply = replyOf(document);
    const goldName = goldOf(document)?.name ?? null;
    if (!document.runs?.length || reply === undefined || (goldName === null && this.#gold.name !== null))
      return;
    if (goldName !== null && this.#gold.name === null) this.#startAgain();
    const { gold, own, others } = scoreDocument(document, reply);
    const number = this.#documents++;
    this.#ownName = document.runName ?? this.#ownName;
    this.#gold = {
      name: goldName,
      values: this.#gold.values + gold.values,
      confirmed: this.#gold.confirmed + gold.confirmed,
    };
    this.#own.add(number, { values: own });
    for (const run of others) {
      if (!this.#others.has(run.name)) this.#others.set(run.name, new Column());
      this.#others.get(run.name)!.add(number, run);
      this.#disagreements += run.differences.length;
    }
  }

  /** Null when no document has another run. */
  build(): RunTable | null {
    if (this.#documents === 0) return null;
    const columns = [[this.#ownName, this.#own] as const, ...this.#others];
    const open = columns.reduce((sum, [, { all }]) => sum + all.open, 0);
    const isScored = this.#gold.name !== null || open < this.#disagreements;
    return {
      gold: this.#gold,
      isScored,
      fields: [...new Set(columns.flatMap(([, { fields }]) => [...fields.keys()]))],
      runs: columns.map(([name, { all, fields, documents }]) => ({
        name,
        ...cellOf(all),
        documents: documents.size,
        interval: isScored ? f1Interval([...documents.values()]) : null,
        byField: new Map([...fields].map(([field, tallies]) => [field, cellOf(tallies)])),
      })),
      disagreements: this.#disagreements,
      open,
      lead: isScored ? leadOf(columns) : null,
    };
  }

  #startAgain(): void {
    this.#disagreements = 0;
    this.#gold = { name: null, values: 0, confirmed: 0 };
    this.#own = new Column();
    this.#others.clear();
  }
}

function leadOf(columns: readonly (readonly [name: string, column: Column])[]): Lead | null {
  const f1Of = (counts: Iterable<Counts>) => scoresOf([...counts].reduce(addCounts, noCounts())).f1 ?? 0;
  const best = columns.toSorted(([, a], [, b]) => f1Of([b.all]) - f1Of([a.all])).slice(0, 2);
  if (best.length < 2) return null;
  const shared = [...best[0]![1].documents.keys()].filter((number) => best[1]![1].documents.has(number));
  const [better, worse] = best
    .map(([name, { documents }]) => ({ name, counts: shared.map((number) => documents.get(number)!) }))
    .sort((a, b) => f1Of(b.counts) - f1Of(a.counts));
  return {
    better: better!.name,
    worse: worse!.name,
    f1: [f1Of(better!.counts), f1Of(worse!.counts)],
    documents: shared.length,
    interval: leadInterval(better!.counts, worse!.counts),
  };
}

/** What to step through. Without `run`, every run that is no gold; without `field`, every field. */
export interface StepChoice {
  readonly run?: string;
  readonly field?: string;
  /** Only what nobody has settled. */
  readonly onlyOpen?: boolean;
}

export function stepsOf(documents: readonly ReviewDocument[], { run, field, onlyOpen }: StepChoice): Step[] {
  const hasGold = documents.some(goldOf);
  return documents.flatMap((document, index) => {
    const [reply, gold] = [replyOf(document), goldOf(document)];
    const chosen =
      run === undefined ? rivalsOf(document) : (document.runs ?? []).filter(({ name }) => name === run);
    if (reply === undefined || chosen.length === 0 || (hasGold && !gold)) return [];
    const { own, others } = scoreDocument(document, reply);
    const goldAt = new Map(own.map((one) => [one.path, one.gold]));
    return chosen.flatMap((other) => {
      const scored = others.find(({ name }) => name === other.name);
      const [fixed, regressed] = [scored?.fixed, scored?.regressed].map((changes = []) => touching(changes));
      const effectOf = (difference: Difference): Step['effect'] => {
        if (!gold && !difference.isSettled) return 'open';
        return fixed!(difference) ? 'fixed' : regressed!(difference) ? 'regressed' : 'wrong';
      };
      return differencesFrom(document, other)
        .filter(
          ({ fields, isSettled }) =>
            (field === undefined || fields.some(isField(field))) && !(onlyOpen && isSettled),
        )
        .map((difference): Step => {
          const effect = effectOf(difference);
          const isThird = scored && effect === 'wrong' && difference.kind === 'value';
          return {
            ...difference,
            document: index,
            run: other.name,
            effect,
            ...(isThird && { gold: goldAt.get(difference.path) }),
          };
        });
    });
  });
}

/** A run may spell a key otherwise than the gold, which names the table's fields. */
function isField(field: string): (other: string) => boolean {
  const plain = (name: string) => name.toLowerCase().replace(/[\s_-]/g, '');
  return (other) => plain(other) === plain(field);
}

/** Whether a difference holds any of these changes. */
function touching(changes: readonly ValueChange[]): (difference: Difference) => boolean {
  const [here, there] = (['before', 'after'] as const).map((side) => {
    const paths = new Set<string | undefined>();
    for (const change of changes) for (let at = change[side]?.path; at; at = parentPath(at)) paths.add(at);
    return paths;
  });
  return ({ path, otherPath }) => here!.has(path) || there!.has(otherPath);
}
