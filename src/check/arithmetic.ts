// Holds a record to the sums and products that its own items, or the other documents, obey. A value that is not printed
// but follows from sound ones is computed. Where a rule breaks, the value to blame or the missing row is looked for.

import { sourceValue } from '../align/values/source-value.ts';
import type { Json, JsonObject, Scalar } from '../model/json.ts';
import type { Span } from '../model/placement.ts';
import { childPath } from '../model/record.ts';
import { Attached, bisect, groupBy } from '../text/collections.ts';
import {
  appliesTo,
  areRivals,
  countObeying,
  decimalsIn,
  decimalsOf,
  digitsOf,
  discoverRules,
  expectedBy,
  figureOf,
  habitsIn,
  HALF_UNIT,
  isListSum,
  isProduct,
  listSumRule,
  membersOf,
  numberIn,
  obeys,
  resultRank,
  rowsOf,
  summedKeys,
  tidy,
  toleranceOf,
  type Figures,
  type Row,
  type Rule,
} from './arithmetic-rules.ts';
import type { Check, Context, FindingReport, OmissionReport, Report } from './check.ts';
import { findByLabels } from './omissions/empty-fields.ts';
import { isSettlement } from './omissions/totals.ts';
import { isConfirmed, isEmpty, isPrinted, type Leaf, type PlacedRecord } from './placed-record.ts';

/** One rule in one row. */
interface Equation {
  readonly rule: Rule;
  readonly row: Row;
  readonly members: readonly Member[];
  readonly tolerance: number;
  /** The most decimals that each member has in the rows of its kind. */
  readonly decimals: ReadonlyMap<string, number>;
  readonly holds: boolean;
  /** Only the keys suggest it, as they do that a `total` sums the items. It counts only if something printed mends it. */
  readonly isGuess?: boolean;
}

/** A value in an equation. It is a factor of `part`, which is an addend of the term at `key`. */
interface Member {
  readonly key: string;
  readonly part: readonly Leaf[];
  readonly leaf: Leaf;
}

const knownEquations = new Attached<PlacedRecord, readonly Equation[]>();

/** Those of items come before those of the row that sums them. */
function equationsOf(record: PlacedRecord, { batch }: Context): readonly Equation[] {
  const known = knownEquations.get(record);
  if (known) return known;
  const equations: Equation[] = [];
  for (const [kind, rows] of rowsOf(record)) {
    const all = rows.map(({ figures }) => figures);
    const rules = rulesFor(rows, batch?.rules.get(kind) ?? []);
    for (const rule of [...rules, ...guessesFor(all, rules)]) {
      const tolerance = toleranceOf(rule, all);
      const keys = membersOf(rule);
      const decimals = new Map(keys.map((key) => [key, decimalsIn(all, key)]));
      const isGuess = !rules.includes(rule);
      for (const row of rows)
        if (appliesTo(rule, row.figures))
          equations.push({
            rule,
            row,
            members: membersIn(row, keys),
            tolerance,
            decimals,
            holds: obeys(rule, row.figures, tolerance),
            isGuess,
          });
    }
  }
  knownEquations.set(record, equations);
  return equations;
}

/** The batch's rules, except where the document does better with more or fewer terms, such as a discount. */
function rulesFor(all: readonly Row[], usual: readonly Rule[]): readonly Rule[] {
  const rows = all.map(({ figures }) => figures);
  const isObeyed = (rule: Rule) => countObeying(rule, rows) === rows.length;
  const isAllPrinted = ({ terms }: Row) =>
    [...terms.values()].every(
      ({ list, parts }) => list || isEmpty(parts[0]![0]!) || isPrinted(parts[0]![0]!),
    );
  // Further rules would have nothing to explain.
  if (usual.length > 0 && usual.every(isObeyed) && all.every(isAllPrinted)) return usual;
  const own = discoverRules(rows);
  const isWithin = (a: Rule, b: Rule) =>
    membersOf(a).every((key) => membersOf(b).includes(key) || !rows.some((figures) => figures.get(key)));
  const isBetterVariant = (other: Rule, rule: Rule) =>
    areRivals(rule, other) &&
    (isWithin(rule, other) || isWithin(other, rule)) &&
    countObeying(other, rows) > countObeying(rule, rows);
  const kept = usual.filter((rule) => !own.some((other) => isBetterVariant(other, rule)));
  return [...kept, ...own.filter((rule) => !kept.some((other) => areRivals(rule, other)))];
}

/** With a row missing, a lone document has no row that shows its total to be a sum. */
function guessesFor(rows: readonly Figures[], rules: readonly Rule[]): Rule[] {
  const keys = [...rows[0]!.keys()];
  const summed = new Set(rules.flatMap(membersOf).map((key) => key.split('[].')[0]));
  const sums = keys.filter((key) => isListSum(key) && !summed.has(key.split('[].')[0]));
  return keys
    .filter((key) => resultRank(key) > 0)
    .flatMap((result) => sums.map((sum) => listSumRule(result, sum)));
}

function membersIn({ terms }: Row, keys: readonly string[]): Member[] {
  const members: Member[] = [];
  for (const key of keys)
    for (const part of terms.get(key)?.parts ?? [])
      for (const leaf of part) members.push({ key, part, leaf });
  return members;
}

type ValueOf = (leaf: Leaf) => number;

const gapOf = (rule: Rule, figures: Figures) => expectedBy(rule, figures) - (figures.get(rule.result) ?? 0);

/** What a member would have to be for the rule to hold. Every rule is linear in each of its members. */
function solve(rule: Rule, figures: Figures, { key, part, leaf }: Member, valueOf: ValueOf): number {
  const gap = gapOf(rule, figures);
  const slope = gapOf(rule, new Map(figures).set(key, (figures.get(key) ?? 0) + 1)) - gap;
  const weight = part.reduce((product, other) => (other === leaf ? product : product * valueOf(other)), 1);
  return valueOf(leaf) - gap / (slope * weight);
}

const roundTo = (value: number, decimals: number) =>
  Number(tidy(value + Math.sign(value) * 1e-9).toFixed(decimals)) || 0;

const isSound = (leaf: Leaf) => isPrinted(leaf) || isConfirmed(leaf) || leaf.exemption === 'computed';

/** Runs before the checks of labels, which then leave computed values alone. */
export const checkComputed: Check = function* (record, context) {
  let open = equationsOf(record, context).filter(({ holds, isGuess }) => holds && !isGuess);
  if (open.length === 0) return;
  const isTaken = takenPlaces(record);
  // A value that follows may let another follow.
  for (let count = Infinity; open.length < count;) {
    count = open.length;
    const waiting: Equation[] = [];
    for (const equation of open) {
      const [member, ...others] = equation.members.filter(({ leaf }) => !isEmpty(leaf) && !isSound(leaf));
      if (others.length > 0) waiting.push(equation);
      if (!member || others.length > 0) continue;
      const { leaf, key } = member;
      // The source has another figure in its place, and arithmetic does not excuse that.
      const other = leaf.extraction?.reasons.includes('value-differs') ? leaf.span : undefined;
      const labelled = () =>
        numberIn(findByLabels(leaf.path, record, context)?.value, habitsIn(record)) ?? figureOf(leaf);
      const isContradicted = () => (other && !isTaken(other)) || labelled() !== figureOf(leaf);
      const solved = solve(equation.rule, equation.row.figures, member, figureOf);
      const follows = Math.abs(solved - figureOf(leaf)) <= HALF_UNIT * 10 ** -equation.decimals.get(key)!;
      if (follows && !isContradicted()) yield { kind: 'computed', on: [leaf] };
    }
    open = waiting;
  }
};

/** Whether a value of the record stands on a span. */
function takenPlaces(record: PlacedRecord): (span: Span) => boolean {
  let spans: Span[] | undefined;
  return ({ start, end }) => {
    const sorted = (spans ??= record.leaves
      .flatMap((leaf) =>
        isPrinted(leaf) && leaf.span.end - leaf.span.start < MAX_FIGURE_LENGTH ? leaf.span : [],
      )
      .sort((a, b) => a.start - b.start));
    return (sorted[bisect(sorted.length, (at) => sorted[at]!.start >= end) - 1]?.end ?? 0) > start;
  };
}

export const checkArithmetic: Check = function* (record, context) {
  const equations = equationsOf(record, context);
  const holding = equations.filter(({ holds, isGuess }) => holds && !isGuess);
  const confirmed = new Set<Leaf>();
  for (const equation of holding) {
    const members = equation.members.filter(({ leaf }) => figureOf(leaf) !== 0);
    if (members.length > 2) for (const { leaf } of members) confirmed.add(leaf);
  }
  if (confirmed.size > 0) yield { kind: 'hint', signal: 'adds-up', on: [...confirmed] };
  if (holding.length === equations.length) return;
  const diagnosis = new Diagnosis(record, context, confirmed);
  for (const equation of equations) if (!equation.holds) yield* diagnosis.explain(equation);
};

/** A longer span is a quote, which may hold a figure without claiming it. */
const MAX_FIGURE_LENGTH = 40;
/** The right figure for a value of an item stands at most so many characters from the item's others. */
const REACH = 200;
const NEAREST_PLACES = 4;
/** A figure with fewer digits is printed somewhere by chance. */
const TELLING_DIGITS = 2;
/** Tills round a total to the smallest coin. */
const CASH_ROUNDING = 0.05;

/** Looks for the cause of each broken equation. What it finds for one counts as mended in the next. */
class Diagnosis {
  readonly #record: PlacedRecord;
  readonly #context: Context;
  /** The values that stand in an equation that holds. */
  readonly #confirmed: ReadonlySet<Leaf>;
  readonly #isTaken: (span: Span) => boolean;
  /** The values in doubt, each with what it should be, if that is known. */
  readonly #doubted = new Map<Leaf, number | undefined>();
  readonly #places = new Map<number, readonly Span[]>();
  readonly #missing: ReadonlyMap<string, OmissionReport[]>;
  readonly #valueOf: ValueOf = (leaf) => this.#doubted.get(leaf) ?? figureOf(leaf);

  constructor(record: PlacedRecord, context: Context, confirmed: ReadonlySet<Leaf>) {
    this.#record = record;
    this.#context = context;
    this.#confirmed = confirmed;
    this.#isTaken = takenPlaces(record);
    this.#missing = groupBy(
      context.reports.filter((report) => report.kind === 'omission'),
      ({ path }) => path,
    );
    for (const report of context.reports) {
      if (report.kind === 'omission') {
        const leaf = record.leafAt(report.path);
        const figure = this.#numberIn(report.value);
        if (leaf && figure !== undefined) this.#doubted.set(leaf, figure);
      }
      if (report.kind !== 'finding') continue;
      for (const target of report.on) {
        const node =
          typeof target === 'string' ? record.tree.get(target) : record.tree.get(target.path ?? '-');
        for (const leaf of node ? record.leavesUnder(node) : []) {
          const edit = report.fix?.find(({ path }) => leaf.path === path || leaf.path.startsWith(`${path}/`));
          const value = edit?.op === 'remove' ? 0 : this.#numberIn(report.suggestedValue ?? edit?.value);
          this.#doubted.set(leaf, this.#doubted.get(leaf) ?? value);
        }
      }
    }
  }

  *explain(equation: Equation): Iterable<Report> {
    const { rule, row, members, tolerance, isGuess } = equation;
    const figures = new Map(membersOf(rule).map((key) => [key, 0]));
    for (const { key, part, leaf } of members)
      if (leaf === part[0])
        figures.set(key, figures.get(key)! + part.reduce((product, one) => product * this.#valueOf(one), 1));
    if (obeys(rule, figures, tolerance)) return;

    const rows = this.#omittedRows(equation, figures);
    if (rows.length > 0) return yield* rows;

    const suspects = members.filter(
      ({ leaf }) => !isConfirmed(leaf) && this.#doubted.get(leaf) === undefined,
    );
    const unprinted = suspects.filter(({ leaf }) => !isSound(leaf) && !this.#mayBePrinted(leaf));
    const solved = (member: Member) => {
      const exact = solve(rule, figures, member, this.#valueOf);
      const isRounded = isProduct(rule) && member.key === rule.result;
      const decimals = Math.max(equation.decimals.get(member.key)!, member.key === rule.result ? 0 : 2);
      return Number.isFinite(exact)
        ? roundTo(exact, isRounded && decimals > 0 ? Math.max(2, decimals) : isProduct(rule) ? decimals : 6)
        : NaN;
    };
    if (unprinted.length === 1 && !isGuess) {
      const value = solved(unprinted[0]!);
      const span = this.#placeFor(value, unprinted[0]!, members);
      // Any figure can be made to fit a sum that lacks a row, so only a result is offered without being printed.
      const isOffered =
        span !== undefined || unprinted[0]!.key === rule.result || !isListSum(unprinted[0]!.key);
      return yield this.#blame(equation, figures, unprinted[0]!, isOffered ? value : undefined, span);
    }

    const mends = (unprinted.length > 0 ? unprinted : suspects).flatMap((member) => {
      if (isGuess && !isListSum(member.key)) return [];
      const value = solved(member);
      // Any term can be made to fit by copying the result into it.
      if (member.key !== rule.result && value === figures.get(rule.result)) return [];
      const span = this.#placeFor(value, member, members);
      return span && (!isGuess || digitsOf([value]) >= TELLING_DIGITS) ? { member, value, span } : [];
    });
    const isUnconfirmed = ({ leaf }: Member) => !this.#confirmed.has(leaf);
    const likeliest = mends.some(({ member }) => isUnconfirmed(member))
      ? mends.filter(({ member }) => isUnconfirmed(member))
      : mends;
    const empty = likeliest.find(({ member }) => isEmpty(member.leaf));
    const mend =
      empty ??
      likeliest.find(({ member }) => member.key === rule.result) ??
      (likeliest.length === 1 ? likeliest[0] : undefined);
    if (empty) {
      if (isOtherFieldsLabel(this.#context, empty.member.leaf.field, empty.span)) return;
      const evidence = `With it, ${rule.formula} comes to ${this.#resultIn(equation)}.`;
      this.#doubted.set(empty.member.leaf, empty.value);
      return yield {
        kind: 'omission',
        path: empty.member.leaf.path,
        value: empty.value,
        ...empty.span,
        evidence,
      };
    }
    const lostRow = this.#lostRow(equation, figures);
    if (lostRow && !mend) return yield lostRow;
    if (unprinted.length === 0 && isRounding(equation, figures)) return;
    // A record that gives a term as zero has a field for what would excuse it.
    const hasZero = members.some(({ leaf }) => !isEmpty(leaf) && this.#valueOf(leaf) === 0);
    if (!(hasZero && mend) && unprinted.length === 0 && this.#hasFurtherTerm(equation, figures, members))
      return;
    if (mend) return yield this.#blame(equation, figures, mend.member, mend.value, mend.span);
    if (isGuess) return;

    yield {
      kind: 'hint',
      signal: 'in-broken-sum',
      on: suspects.filter(({ key }) => !isListSum(key)).map(({ leaf }) => leaf),
    };
    // Some layouts count a term as included, as tills do a tax.
    const holdsWithoutOne = rule.addends.some(({ keys }) =>
      obeys(rule, new Map(figures).set(keys.at(-1)!, 0), tolerance),
    );
    const isAsked = unprinted.length > 0 || members.some(({ leaf }) => this.#doubted.has(leaf));
    if (isAsked || (holdsWithoutOne && row.figures.get(rule.result) !== 0)) return;
    const unconfirmed = suspects.filter((member) => isUnconfirmed(member) && !isEmpty(member.leaf));
    const blamed =
      unconfirmed.length === 1 ? unconfirmed[0] : suspects.find(({ key }) => key === rule.result);
    if (!blamed) return;
    const finding = this.#blame(equation, figures, blamed);
    yield rule.isFirm ? finding : { kind: 'hint', signal: 'in-broken-sum', on: finding.on, finding };
  }

  #numberIn(value: unknown): number | undefined {
    return numberIn(value, habitsIn(this.#record));
  }

  #resultIn({ rule, row }: Equation): string {
    const leaf = row.terms.get(rule.result)!.parts[0]![0]!;
    const isAsPrinted = isPrinted(leaf) && this.#doubted.get(leaf) === undefined;
    return isAsPrinted
      ? this.#context.text.slice(leaf.span.start, leaf.span.end)
      : String(this.#valueOf(leaf));
  }

  #blame(
    equation: Equation,
    figures: Figures,
    { key, leaf }: Member,
    solved?: number,
    span?: Span,
  ): FindingReport {
    const { rule, decimals } = equation;
    const expected = roundTo(expectedBy(rule, figures), Math.max(2, decimals.get(rule.result)!));
    const value = solved === undefined || Number.isNaN(solved) ? undefined : this.#styled(solved, leaf, span);
    this.#doubted.set(leaf, value === undefined ? undefined : solved);
    const claim = `${rule.formula} comes to ${expected}, but ${key === rule.result ? 'this' : rule.result} is ${tidy(figures.get(rule.result)!)}`;
    const remedy = value === undefined || key === rule.result ? '' : `; with ${value} here it would agree`;
    return {
      kind: 'finding',
      reason: 'arithmetic',
      on: [leaf],
      evidence: `${claim.replace(/^the/, 'The')}${remedy}.`,
      span,
      fix: value === undefined ? undefined : [{ op: 'set', path: leaf.path, value, ...(span && { span }) }],
    };
  }

  /** In the type and style of the value that it replaces. */
  #styled(value: number, { value: like }: Leaf, span: Span | undefined): Scalar | undefined {
    if (typeof like !== 'string') return value;
    if (span) return sourceValue(this.#context.text, span, like);
    const [, before, whole, decimals = '', after] =
      /^([^\d(-]*)(\d{1,3}(?:,\d{3})+|\d+)(?:\.(\d+))?([^\d)]*)$/.exec(like) ?? [];
    if (whole === undefined || this.#numberIn(like) !== numberIn(like)) return undefined;
    const minimumFractionDigits = Math.min(20, Math.max(decimals.length, decimalsOf(value)));
    return (
      before +
      value.toLocaleString('en-US', { minimumFractionDigits, useGrouping: whole.includes(',') }) +
      after
    );
  }

  /** A doubt about which of its places is meant does not make a zero, or a figure of many digits, the one to blame. */
  #mayBePrinted(leaf: Leaf): boolean {
    const value = figureOf(leaf);
    return value === 0 || (digitsOf([value]) > TELLING_DIGITS + 1 && this.#placesOf(value).length > 0);
  }

  /** In reading order. A zero stands everywhere, so it has none. */
  #placesOf(value: number): readonly Span[] {
    if (!Number.isFinite(value) || value === 0) return [];
    if (!this.#places.has(value)) {
      const matches = this.#context.index.find(
        { kind: 'number', interpretations: [{ value, weight: 1 }] },
        '',
      );
      const exact = matches.filter(({ grade }) => grade.status === 'exact');
      this.#places.set(
        value,
        exact.map(({ start, end }) => ({ start, end })),
      );
    }
    return this.#places.get(value)!;
  }

  /** Where a value for `member` is printed, unclaimed: in the row of its item, or else near the equation's others. */
  #placeFor(value: number, { leaf, key }: Member, members: readonly Member[]): Span | undefined {
    const all = this.#placesOf(value);
    if (all.length === 0) return undefined;
    const isOfItem = isListSum(key) || typeof leaf.parent?.key === 'number';
    const siblings = leaf.parent?.type === 'object' ? leaf.parent.children : [leaf.node];
    const company = isOfItem
      ? siblings.flatMap(({ path }) => this.#record.leafAt(path) ?? [])
      : members.flatMap((one) => (isListSum(one.key) ? [] : one.leaf));
    const starts = company.flatMap((one) => (isPrinted(one) && one.value !== 0 ? one.span.start : []));
    // Only the few places on either side of a neighbour can be the nearest.
    const nearby = (starts.length > 0 ? starts : [0]).flatMap((start) => {
      const at = bisect(all.length, (index) => all[index]!.start >= start);
      return all.slice(Math.max(0, at - NEAREST_PLACES), at + NEAREST_PLACES);
    });
    const distanceOf = ({ start }: Span) =>
      starts.reduce((least, one) => Math.min(least, Math.abs(one - start)), Infinity);
    const places = nearby
      .filter((place) => !this.#isTaken(place))
      .sort((a, b) => distanceOf(a) - distanceOf(b) || 0);
    const { layout } = this.#context.source;
    const passages = new Set(starts.map((start) => layout.passageAt(start)));
    const inRow = places.find(({ start }) => passages.has(layout.passageAt(start)));
    const isTelling = digitsOf([value]) >= TELLING_DIGITS || (!isOfItem && value >= 10);
    if (inRow || !isTelling) return inRow;
    return places.find((place) => !isOfItem || (passages.size > 1 && distanceOf(place) <= REACH));
  }

  /** The rows that another check has missed in a list, if the sum comes right with all of them or with one. */
  #omittedRows(equation: Equation, figures: Figures): OmissionReport[] {
    const { rule, row, tolerance } = equation;
    const key = membersOf(rule).find(isListSum);
    const omitted = this.#missing.get(`${key && row.terms.get(key)?.list?.path}/-`);
    if (!key || !omitted) return [];
    const amountOf = ({ value }: OmissionReport) =>
      summedKeys(key).reduce((product, field) => product * (this.#numberIn(valueAt(value, field)) ?? 0), 1);
    const mend = (rows: readonly OmissionReport[]) =>
      obeys(
        rule,
        new Map(figures).set(
          key,
          rows.reduce((sum, one) => sum + amountOf(one), figures.get(key)!),
        ),
        tolerance,
      );
    const rows = mend(omitted) ? omitted : omitted.filter((one) => mend([one])).slice(0, 1);
    const evidence = `With ${rows.length > 1 ? 'these rows' : 'it'}, the sums come to ${this.#resultIn(equation)}.`;
    return rows.map((one) => ({ ...one, evidence, addsEvidence: true }));
  }

  /** A line among the items that prints just what their sum lacks. */
  #lostRow(equation: Equation, figures: Figures): OmissionReport | undefined {
    const { rule, row } = equation;
    const addend = rule.addends.find(({ keys }) => isListSum(keys[0]!));
    const term = addend && row.terms.get(addend.keys[0]!);
    const [field, ...factors] = summedKeys(addend?.keys[0] ?? '');
    if (!addend || !term?.list || factors.length > 0) return undefined;
    const value = roundTo(-gapOf(rule, figures) / addend.factor, 6);
    const printed = term.parts.flat().filter(isPrinted);
    const [first, last] = [printed[0], printed.at(-1)];
    // After the last item may come tax and other charges, but not before a subtotal.
    const subtotal = /sub_?total/i.test(rule.result)
      ? row.terms.get(rule.result)!.parts[0]![0]!.span
      : undefined;
    if (!first || !last || (equation.isGuess && !subtotal && digitsOf([value]) < TELLING_DIGITS))
      return undefined;
    const end = Math.max(last.span.start, subtotal?.start ?? 0);
    const span = this.#placesOf(value)
      .filter((place) => !this.#isTaken(place))
      .find(({ start }) => first.span.start < start && start < end);
    const line = span && this.#context.source.layout.passageAt(span.start);
    if (!span || !line || this.#isTaken(line) || first.parent?.type !== 'object' || field!.includes('.'))
      return undefined;
    const fillsField = this.#context.reports.some(
      (one) => one.kind === 'omission' && !one.path.endsWith('/-') && one.start === span.start,
    );
    if (fillsField) return undefined;
    if (span.start > last.span.start && isSettlement(this.#context.source.layout.textOf(line), new Set()))
      return undefined;

    const name = /\p{L}.*?(?=\s{2}|\s*[|\t]|\s\P{L}*$|$)/u.exec(
      this.#context.text.slice(line.start, span.start),
    );
    const { children } = first.parent;
    const nameKey = name && children.find(({ type, key }) => type === 'string' && key !== field)?.key;
    const item: Record<string, Json> = Object.fromEntries(children.map(({ key }) => [key, null]));
    const spans: Record<string, Span> = { [childPath('', field!)]: span };
    item[field!] = this.#styled(value, first, span) ?? value;
    if (name && typeof nameKey === 'string') {
      item[nameKey] = name[0];
      spans[childPath('', nameKey)] = {
        start: line.start + name.index,
        end: line.start + name.index + name[0].length,
      };
    }
    return {
      kind: 'omission',
      path: `${term.list.path}/-`,
      value: item,
      start: line.start,
      end: line.end,
      spans,
      before: printed.find((one) => one.span.start > span.start)?.parent?.path,
      evidence: `With it, the sums come to ${this.#resultIn(equation)}.`,
      addsEvidence: true,
    };
  }

  /** Whether the source prints a term that the record has no field for, such as shipping or a discount. */
  #hasFurtherTerm({ rule, row }: Equation, figures: Figures, members: readonly Member[]): boolean {
    const gap = Math.abs(gapOf(rule, figures));
    const result = row.terms.get(rule.result)!.parts[0]![0]!;
    const starts = members.flatMap(({ leaf }) => (leaf === result || !leaf.span ? [] : leaf.span.start));
    if (!result.span || starts.length === 0) return false;
    const from = starts.reduce((a, b) => Math.min(a, b));
    const between = this.#context.index
      .mentionsIn(
        { start: Math.max(from, result.span.start - MAX_ADJUSTMENT_DISTANCE), end: result.span.start },
        'number',
      )
      .filter((mention) => !this.#isTaken(mention))
      .slice(-MAX_ADJUSTMENTS)
      .map(({ interpretations }) => Math.abs(Number(interpretations[0]!.value)));
    const isGap = (amount: number) => Math.abs(Math.abs(amount) - gap) <= HALF_UNIT / 50;
    return between.some(
      (one, at) =>
        isGap(one) ||
        isGap((one * expectedBy(rule, figures)) / 100) ||
        between.slice(0, at).some((other) => isGap(one + other) || isGap(one - other)),
    );
  }
}

/** The batch often prints the label of this place, and never for this field, as it does "Service" beside a `tax`. */
function isOtherFieldsLabel({ batch, source }: Context, field: string, { end }: Span): boolean {
  const label = source.layout.labelAt(end - 1)?.words.join(' ');
  const known = batch?.labels.get(field);
  return label !== undefined && !!known?.size && batch!.vocabulary.has(label) && !known.has(label);
}

/** Whether the source's own rounding explains the gap: of a total to a coin, or of a printed factor. */
function isRounding({ rule, decimals }: Equation, figures: Figures): boolean {
  const gap = gapOf(rule, figures);
  const result = Math.abs(figures.get(rule.result)!);
  // Without decimals, the smallest coin may be a hundred.
  const coin = [100, 10].find((unit) => result % unit === 0 && result >= 100 * unit && !isProduct(rule)) ?? 0;
  let slack = decimals.get(rule.result)! > 0 ? CASH_ROUNDING : coin * HALF_UNIT;
  for (const [key, count] of isProduct(rule) ? decimals : []) {
    const step = count > 0 ? HALF_UNIT * 10 ** -Math.max(2, count) : 0;
    slack += Math.abs(gapOf(rule, new Map(figures).set(key, figures.get(key)! + step)) - gap);
  }
  return Math.abs(gap) <= slack;
}

/** A term without a field is looked for among the last few unclaimed figures before the result. */
const MAX_ADJUSTMENTS = 8;
const MAX_ADJUSTMENT_DISTANCE = 1000;

function valueAt(value: Json, field: string): Json | undefined {
  if (field === '') return value;
  return field
    .split('.')
    .reduce<Json | undefined>((part, key) => (part as JsonObject | null | undefined)?.[key], value);
}
