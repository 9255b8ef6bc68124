// Finds the sums and products that the numbers of a record obey. Nothing is configured: formulas are proposed from a
// few rows, and one is kept when most rows obey it, with more digits in agreement than chance would give.

import { habitsOf, PLAIN_HABITS, type Habits } from '../align/values/habits.ts';
import { statedString } from '../align/values/stated-value.ts';
import type { RecordNode } from '../model/record.ts';
import { Attached, countBy, evenSample, groupBy, obtain } from '../text/collections.ts';
import { isEmpty, type Leaf, type PlacedRecord } from './placed-record.ts';

/** A number that a formula can use: a field, or the sum of a field over a list. */
export interface Term {
  /** It is the sum of these products. A field is one product of one value. */
  readonly parts: readonly (readonly Leaf[])[];
  readonly list?: RecordNode;
}

/** The numbers of one item or of the whole record, by their keys. A sum over a list has a key like `lines[].amount`. */
export interface Row {
  /** Rows of one kind, such as `lines[]`, obey the same rules. */
  readonly kind: string;
  readonly terms: Map<string, Term>;
  /** An empty field has a term, but no figure. */
  readonly figures: Figures;
}

export type Figures = Map<string, number>;

/** `result` is the sum of the addends, each a constant times some figures. It is plain data, and crosses threads. */
export interface Rule {
  readonly result: string;
  readonly addends: readonly { readonly factor: number; readonly keys: readonly string[] }[];
  /** The right-hand side for a reader, such as "qty × price". */
  readonly formula: string;
  /** Next to no row breaks it, so one that does is worth a look even if nothing would mend it. */
  readonly isFirm?: boolean;
}

// Rows

const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d{1,2})?$/;
/** A cheap test that spares dates and codes such as "INV-204" the scan. */
const MAY_BE_NUMBER = /^(?!\p{L}+-)\D{0,5}\d[\d.,' ]{0,20}\D{0,5}$/u;
/** Objects side by side with the same keys are rows of one kind, like the items of a list, if they have so many keys. */
const MIN_SIBLING_KEYS = 3;

/** Undefined for anything but a number, or a string that is one, such as "$1,250.00". */
export function numberIn(value: unknown, habits = PLAIN_HABITS): number | undefined {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' || !MAY_BE_NUMBER.test(value)) return undefined;
  if (PLAIN_NUMBER.test(value)) return Number(value);
  const stated = statedString(value, () => habits);
  return stated?.kind === 'number' ? Number(stated.interpretations.at(-1)!.value) : undefined;
}

const knownHabits = new Attached<PlacedRecord, Habits>();
const knownFigures = new WeakMap<Leaf, number>();

/** How a record writes the numbers that it gives as strings, which tells what its "13.000" is. */
export function habitsIn(record: PlacedRecord): Habits {
  return obtain(knownHabits, record, () => {
    const written = record.leaves.flatMap(({ value }) =>
      typeof value === 'string' && MAY_BE_NUMBER.test(value) ? value : [],
    );
    return written.some((one) => /\.\d{3}/.test(one)) ? habitsOf(written.join('\n')) : PLAIN_HABITS;
  });
}

/** Of a value in a row. An empty one counts as zero. */
export const figureOf = (leaf: Leaf): number =>
  typeof leaf.value === 'number' ? leaf.value : (knownFigures.get(leaf) ?? 0);

/** The rows of a record by their kind. Items come before the row that sums them. */
export function rowsOf(record: PlacedRecord): Map<string, Row[]> {
  const rows: Row[] = [];
  const habits = habitsIn(record);
  const rowFor = (node: RecordNode, kind: string): Row => {
    const row: Row = { kind, terms: new Map(), figures: new Map() };
    fill(row, node, '', kind);
    if (row.figures.size > 1) rows.push(row);
    return row;
  };
  const fill = (row: Row, node: RecordNode, key: string, kind: string): void => {
    if (node.type === 'array') {
      const items = record.childrenOf(node).map((item) => rowFor(item, `${kind}${key}[]`));
      addSums(row, items, node, key);
    } else if (node.type === 'object') {
      const twins = twinsAmong(node.children);
      for (const child of node.children) {
        if (child.removed) continue;
        if (twins?.has(child)) rowFor(child, `${kind}${key}.*`);
        else fill(row, child, key ? `${key}.${child.key}` : String(child.key), kind);
      }
    } else {
      const leaf = record.leafAt(node.path);
      const figure = leaf?.exemption === 'judgement' ? undefined : numberIn(leaf?.value, habits);
      if (figure !== undefined && typeof leaf!.value === 'string') knownFigures.set(leaf!, figure);
      if (leaf && (figure !== undefined || isEmpty(leaf))) row.terms.set(key, { parts: [[leaf]] });
      if (figure !== undefined) row.figures.set(key, figure);
    }
  };
  const root = record.tree.get('');
  if (root) rowFor(root, '');
  return groupBy(rows, ({ kind }) => kind);
}

function twinsAmong(nodes: readonly RecordNode[]): Set<RecordNode> | undefined {
  const objects = nodes.filter(
    ({ type, children }) =>
      type === 'object' &&
      children.length >= MIN_SIBLING_KEYS &&
      !children.some(({ key }) => key === 'value'),
  );
  if (objects.length < 2) return undefined;
  const shapes = objects.map(({ children }) => children.map(({ key }) => key).join());
  const counts = countBy(shapes);
  return new Set(objects.filter((_, at) => counts.get(shapes[at]!)! > 1));
}

function addSums(row: Row, items: readonly Row[], list: RecordNode, listKey: string): void {
  const keys = new Set<string>();
  for (const { figures } of items)
    for (const key of figures.keys()) if (!isListSum(key) && keys.size < MAX_COLUMNS) keys.add(key);
  const products = [...keys].map((key) => [key]);
  // Items with a quantity and a price, but no amount.
  if (keys.size === 2) products.push([...keys]);
  for (const factors of products) {
    const whole = items.filter(({ figures }) => factors.every((key) => figures.has(key)));
    const key = `${listKey}[].${factors.join(' × ')}`;
    row.terms.set(key, {
      list,
      parts: whole.map(({ terms }) => factors.map((one) => terms.get(one)!.parts[0]![0]!)),
    });
    let sum = 0;
    for (const { figures } of whole) sum += factors.reduce((product, one) => product * figures.get(one)!, 1);
    row.figures.set(key, tidy(sum));
  }
}

export const isListSum = (key: string): boolean => key.includes('[].');

/** The keys of the items' fields that a sum over a list multiplies and adds. */
export const summedKeys = (key: string): string[] => key.slice(key.lastIndexOf('[].') + 3).split(' × ');

/** Without the error of binary arithmetic. */
export const tidy = (value: number): number => Number(value.toPrecision(13)) || 0;

// Whether a row obeys a rule

const MAX_DECIMALS = 6;
/** A rounded result is off by at most half a unit, and binary arithmetic adds a little. */
export const HALF_UNIT = 0.501;

export function decimalsOf(value: number): number {
  let decimals = 0;
  for (
    let scaled = value;
    decimals < MAX_DECIMALS && Math.abs(scaled - Math.round(scaled)) > 1e-5;
    scaled *= 10
  )
    decimals++;
  return decimals;
}

export function membersOf({ result, addends }: Rule): string[] {
  const members = [result];
  for (const { keys } of addends) for (const key of keys) if (!members.includes(key)) members.push(key);
  return members;
}

export const isProduct = ({ addends }: Rule): boolean => addends.some(({ keys }) => keys.length > 1);

/** What the result should be. An empty field counts as zero. */
export function expectedBy({ addends }: Rule, figures: Figures): number {
  let sum = 0;
  for (const { factor, keys } of addends) {
    let product = factor;
    for (const key of keys) product *= figures.get(key) ?? 0;
    sum += product;
  }
  return sum;
}

/** Whether a row has the result, and all of a product's first addend or one that a sum adds, and is more than zeros. */
export function appliesTo(rule: Rule, figures: Figures): boolean {
  if (!figures.has(rule.result)) return false;
  const has = (key: string) => figures.has(key);
  const hasOperands = isProduct(rule)
    ? rule.addends[0]!.keys.every(has)
    : rule.addends.some(
        ({ keys, factor }) => has(keys[0]!) && (factor > 0 || figures.get(rule.result)! <= 0),
      );
  return (
    hasOperands && (figures.get(rule.result) !== 0 || rule.addends.some(({ keys }) => figures.get(keys[0]!)))
  );
}

/** The most decimals that a field has in these rows. */
export function decimalsIn(rows: readonly Figures[], key: string): number {
  return rows.reduce((most, figures) => Math.max(most, decimalsOf(figures.get(key) ?? 0)), 0);
}

/** A sum is exact. A product is rounded as its result is in the other rows. */
export function toleranceOf(rule: Rule, rows: readonly Figures[]): number {
  const isRounded = isProduct(rule) || rule.addends.some(({ keys }) => keys[0]!.includes(' × '));
  return HALF_UNIT * 10 ** -(isRounded ? decimalsIn(rows, rule.result) : MAX_DECIMALS - 1);
}

export function obeys(rule: Rule, figures: Figures, tolerance: number): boolean {
  return Math.abs(expectedBy(rule, figures) - (figures.get(rule.result) ?? 0)) <= tolerance;
}

// Discovery

const MAX_COLUMNS = 40;
/** The terms of a formula stand among so many numbers that follow each other in their object. */
const WINDOW = 7;
const MAX_ADDENDS = 5;
const MAX_PROPOSALS = 60;
const MAX_RULES = 12;
/** Formulas are proposed from a few rows, and tried on more. */
const PROPOSING_ROWS = 6;
const TESTING_ROWS = 300;
const MIN_SHARE = 0.6;
const FIRM_SHARE = 0.9;
/** A formula needs this many more digits in agreement than the number of formulas like it would give by chance. */
const MARGIN = 1.5;
/** What a key such as `total` is worth as evidence, in digits. */
const NAMED_RESULT = 1.5;
const RESULT_NAME =
  /total|sum|amount|gross|net\b|balance|due\b|payable|betrag|gesamt|brutto|netto|montant|importe|合計|合计/i;
const PARTIAL_NAME = /sub|zwischen|sous|tax|vat|discount|paid|tender|小計|小计/i;

/** 2 for a key like `total`, 1 for one like `subtotal` or `tax_amount`, and else 0. */
export function resultRank(key: string): number {
  const name = key.replaceAll('_', ' ');
  return isListSum(key) || !RESULT_NAME.test(name) ? 0 : PARTIAL_NAME.test(name) ? 1 : 2;
}

/** The rules that most of these rows of one kind obey, the best supported first. */
export function discoverRules(allRows: readonly Figures[]): Rule[] {
  const rows = evenSample(allRows, TESTING_ROWS);
  const keys = [...new Set(rows.flatMap((figures) => [...figures.keys()]))].slice(0, MAX_COLUMNS);
  const proposals = new Map<string, Rule>();
  const propose = (rule: Rule) => {
    if (proposals.size < MAX_PROPOSALS) proposals.set(`${rule.result}=${rule.formula}`, rule);
    return proposals.size < MAX_PROPOSALS;
  };
  for (const figures of proposingRows(rows)) {
    const fields = keys.filter((key) => !isListSum(key) && figures.get(key));
    proposeProducts(fields, figures, propose);
    proposeSums(
      fields,
      keys.filter((key) => isListSum(key) && figures.get(key)),
      figures,
      propose,
    );
  }
  const scored = [...proposals.values()]
    .map((rule) => (isProduct(rule) || rows.length === 1 ? rule : extended(rule, keys, rows)))
    .map((rule) => ({ rule, ...supportFor(rule, rows, keys.length) }))
    .filter(({ surplus }) => surplus > 0)
    .sort((a, b) => b.obeying - a.obeying || b.surplus - a.surplus);
  const rules: Rule[] = [];
  for (const { rule, isFirm } of scored) {
    // Two sums can be joined into one that leaves out their total, and more rows obey that if some totals are wrong.
    const checksTotal = resultRank(rule.result) === 2 && !rules.flatMap(membersOf).includes(rule.result);
    if (rules.length < MAX_RULES && (checksTotal || !rules.some((other) => areRivals(rule, other))))
      rules.push({ ...rule, isFirm });
  }
  return rules;
}

/** Two sums, or two products, that share two terms say the same or contradict each other. */
export function areRivals(a: Rule, b: Rule): boolean {
  const members = membersOf(b);
  return isProduct(a) === isProduct(b) && membersOf(a).filter((key) => members.includes(key)).length > 1;
}

/** Rows with many different figures have the fewest coincidences. Long lists give more rows, since some are wrong. */
function proposingRows(rows: readonly Figures[]): readonly Figures[] {
  if (rows.length <= PROPOSING_ROWS) return rows;
  const ranked = rows
    .map((figures) => ({ figures, variety: new Set([0, 1, ...figures.values()]).size }))
    .filter(({ variety }) => variety > 2)
    .sort((a, b) => b.variety - a.variety)
    .map(({ figures }) => figures);
  const count = Math.ceil(Math.max(PROPOSING_ROWS, Math.sqrt(rows.length)) / 2);
  return [...ranked.slice(0, count), ...evenSample(ranked.slice(count), count)];
}

/**
 * Tries every choice of signs for the numbers before each one, alone and against each sum over a list. `propose` says
 * whether it has room for more.
 */
function proposeSums(
  fields: string[],
  sums: string[],
  figures: Figures,
  propose: (rule: Rule) => boolean,
): void {
  const values = fields.map((key) => figures.get(key)!);
  const totals = sums.map((key) => figures.get(key)!);
  const [chosen, signs]: [number[], number[]] = [[], []];
  let hasRoom = true;
  const found = (sum: [string, number][]) => {
    hasRoom &&= propose(
      sumRule([
        ...sum,
        ...chosen.map((at, depth): [string, number] => [fields[at]!, signs[depth]!]).reverse(),
      ]),
    );
  };
  const search = (at: number, sign: number, before: number, first: number): void => {
    const balance = before + sign * values[at]!;
    chosen.push(at);
    signs.push(sign);
    if (Math.abs(balance) < 1e-6) found([]);
    else {
      for (let sum = 0; sum < totals.length; sum++)
        if (Math.abs(Math.abs(balance) - Math.abs(totals[sum]!)) < HALF_UNIT / 100)
          found([[sums[sum]!, -Math.sign(balance * totals[sum]!)]]);
      for (let next = at - 1; next >= first && chosen.length <= MAX_ADDENDS; next--) {
        search(next, -1, balance, first);
        search(next, 1, balance, first);
      }
    }
    chosen.pop();
    signs.pop();
  };
  for (let last = 0; hasRoom && last < values.length; last++)
    search(last, 1, 0, Math.max(0, last - WINDOW + 1));
}

/** The rule that these signed terms come to zero, solved for the one that is most like a result. */
function sumRule(signed: readonly (readonly [key: string, sign: number])[]): Rule {
  const rankOf = ([key, sign]: (typeof signed)[number]) =>
    isListSum(key)
      ? -1
      : 2 * resultRank(key) + Number(signed.filter((other) => other[1] === sign).length === 1);
  const ranks = signed.map(rankOf);
  const [result, side] = signed[ranks.lastIndexOf(Math.max(...ranks))]!;
  const addends = signed
    .filter(([key]) => key !== result)
    .map(([key, sign]) => ({ factor: -sign * side, keys: [key] }))
    .sort((a, b) => b.factor - a.factor);
  const words = addends.map(({ factor, keys }) => `${factor > 0 ? '+' : '−'} ${nameOf(keys[0]!)}`);
  return { result, addends, formula: words.join(' ').replace(/^\+ /, '') };
}

/** The rule that a field is the sum over a list. */
export const listSumRule = (result: string, sum: string): Rule =>
  sumRule([
    [sum, -1],
    [result, 1],
  ]);

function nameOf(key: string): string {
  if (!isListSum(key)) return key;
  const list = key.slice(0, key.indexOf('[].')) || 'items';
  return key.endsWith('[].') ? `the sum of ${list}` : `the sum of ${summedKeys(key).join(' × ')} in ${list}`;
}

/** A rate is given as a percentage or as a fraction. */
const RATE_SCALES = [0.01, 1];

/** Products and rates, also with a discount or a surcharge, which may be a rate or an amount. */
function proposeProducts(fields: string[], figures: Figures, propose: (rule: Rule) => void): void {
  const values = fields.map((key) => figures.get(key)!);
  for (let at = 0; at < fields.length; at++) {
    const [result, value] = [fields[at]!, values[at]!];
    const tolerance = HALF_UNIT * 10 ** -decimalsOf(value);
    const isResult = (expected: number) => Math.abs(expected - value) <= tolerance;
    const [first, end] = [Math.max(0, at - WINDOW + 2), Math.min(fields.length, at + 3)];
    /** `base` is the product of `keys`, and the figure at `by` raises or lowers it. */
    const adjust = (a: number, b: number | undefined, base: number, by: number) => {
      const change = Math.abs(value - base);
      if (change <= tolerance) return;
      const size = Math.abs(values[by]!);
      let scale: number | undefined;
      for (const one of RATE_SCALES)
        if (size * one < 1 && Math.abs(Math.abs(base) * size * one - change) <= tolerance) scale = one;
      if (scale === undefined && (b === undefined || Math.abs(size - change) > tolerance)) return;
      const keys = b === undefined ? [fields[a]!] : [fields[a]!, fields[b]!];
      const sign = Math.sign((value - base) * values[by]! * (scale ? base : 1));
      const addend = { factor: sign * (scale ?? 1), keys: [...(scale ? keys : []), fields[by]!] };
      const formula = `${keys.join(' × ')} ${sign > 0 ? 'plus' : 'less'} ${fields[by]}${scale === 0.01 ? ' %' : ''}`;
      propose({ result, addends: [{ factor: 1, keys }, addend], formula });
    };
    for (let a = first; a < end; a++) {
      if (a === at) continue;
      for (let b = first; b < end; b++) {
        if (b === at || b === a) continue;
        adjust(a, undefined, values[a]!, b);
        if (b < a) continue;
        const product = values[a]! * values[b]!;
        for (const factor of RATE_SCALES) {
          if (!isResult(product * factor)) continue;
          const keys = [fields[a]!, fields[b]!];
          propose({
            result,
            addends: [{ factor, keys }],
            formula: keys.join(' × ') + (factor < 1 ? ' ÷ 100' : ''),
          });
        }
        if (Math.abs(value - product) < Math.abs(product))
          for (let by = first; by < end; by++)
            if (by !== at && by !== a && by !== b) adjust(a, b, product, by);
      }
    }
  }
}

export function countObeying(rule: Rule, rows: readonly Figures[]): number {
  const tolerance = toleranceOf(rule, rows);
  return rows.filter((figures) => appliesTo(rule, figures) && obeys(rule, figures, tolerance)).length;
}

/** A term that was zero in the proposing row joins the sum if more rows then obey it. */
function extended(rule: Rule, keys: readonly string[], rows: readonly Figures[]): Rule {
  const signed = [
    ...rule.addends.map(({ factor, keys: [key] }) => [key!, -factor] as const),
    [rule.result, 1] as const,
  ];
  const gaps = rows.map((figures) => expectedBy(rule, figures) - (figures.get(rule.result) ?? 0));
  const members = membersOf(rule);
  let [best, gain]: [readonly [string, number] | undefined, number] = [undefined, 0];
  for (const key of members.length > MAX_ADDENDS ? [] : keys) {
    if (members.includes(key)) continue;
    for (const sign of [1, -1]) {
      let more = 0;
      for (let at = 0; at < rows.length; at++)
        more +=
          Number(Math.abs(gaps[at]! - sign * (rows[at]!.get(key) ?? 0)) < 1e-6) -
          Number(Math.abs(gaps[at]!) < 1e-6);
      if (more > gain) [best, gain] = [[key, sign], more];
    }
  }
  if (!best) return rule;
  return extended(
    sumRule([...signed, best].sort((a, b) => keys.indexOf(a[0]) - keys.indexOf(b[0]))),
    keys,
    rows,
  );
}

/** `surplus` is by how many digits the rows agree beyond chance. It is negative when the rule is no rule. */
function supportFor(rule: Rule, rows: readonly Figures[], columns: number) {
  const tolerance = toleranceOf(rule, rows);
  const [, ...operands] = membersOf(rule);
  const tested = rows.filter((figures) => appliesTo(rule, figures));
  const obeying = tested.filter((figures) => obeys(rule, figures, tolerance));
  const isNamed = resultRank(rule.result) > 0;
  if (obeying.length < tested.length * (isNamed ? 0.5 : MIN_SHARE)) return { obeying: 0, surplus: -1 };

  // Where the result only repeats a field, as it does after adding 0 or multiplying by 1, that is the simpler explanation.
  const repeats = (key: string, figures: Figures) =>
    !isListSum(key) && Math.abs(figures.get(key) ?? 0) === Math.abs(figures.get(rule.result)!);
  const countOf = (key: string) => obeying.filter((figures) => repeats(key, figures)).length;
  const repeated = operands.reduce((a, b) => (countOf(b) > countOf(a) ? b : a));
  const byResult = new Map<number, number>();
  for (const figures of obeying) {
    if (repeats(repeated, figures) || (isProduct(rule) && operands.some((key) => repeats(key, figures))))
      continue;
    const result = figures.get(rule.result)!;
    byResult.set(
      result,
      digitsOf(isProduct(rule) ? [result] : [result, ...operands.map((key) => figures.get(key) ?? 0)]),
    );
  }
  if (byResult.size === 0) return { obeying: 0, surplus: -1 };
  let formulas = isProduct(rule) ? 2 ** (2 * rule.addends.length) : 2 ** (operands.length - 1);
  for (let chosen = 0; chosen <= operands.length; chosen++)
    formulas *= Math.max(1, Math.min(columns, WINDOW) - chosen) / (chosen + 1);
  const chance = Math.log10(Math.max(1, formulas)) + Math.log10(2) * (tested.length - obeying.length);
  const digits = [...byResult.values()].reduce((sum, one) => sum + one, isNamed ? NAMED_RESULT : 0);
  const isFirm = tested.length - obeying.length <= Math.max(1, (1 - FIRM_SHARE) * tested.length);
  return { obeying: obeying.length, surplus: digits - chance - MARGIN, isFirm };
}

/** How many digits it takes to tell these figures from others of their size and roundness: 3 for 102.9, and about 1 for 300. */
export function digitsOf(figures: readonly number[]): number {
  const largest = Math.max(...figures.map(Math.abs));
  if (largest === 0) return 0;
  let unit = 10 ** -Math.max(...figures.map(decimalsOf));
  while (unit >= 1 && unit < largest && figures.every((figure) => figure % (10 * unit) === 0)) unit *= 10;
  return Math.max(Math.log10(largest / unit), largest >= 10 ? 1 : 0.3);
}
