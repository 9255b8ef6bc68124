import type { Reason, Span } from '../../model/placement.ts';
import type { Alignment } from '../../text/alignment.ts';
import { bisect, extended } from '../../text/collections.ts';
import { distinct, type Grade, type Match } from '../find/match.ts';
import { doubtAbout } from '../verify/verify.ts';
import { withBoundMarks } from '../verify/whole-number.ts';
import { namesRatherThanCounts } from './amounts.ts';
import { PIECE } from './figures.ts';
import { currenciesIn } from './currencies.ts';
import { zoneAt } from './dates.ts';
import { compactIdentifier, IdentifierIndex } from './identifiers.ts';
import { habitsOf, type Habits } from './habits.ts';
import { rounded, type Doubt, type Interpretation, type Mention, type ValueKind } from './mention.ts';
import { scanValues, withPlainDigits } from './scan.ts';
import type { StatedValue } from './stated-value.ts';

/** The text in which values are read, with the way from it to the source when the two differ. */
export interface ScannedText {
  readonly text: string;
  readonly alignment?: Alignment;
}

const DOUBTS: Record<Doubt, Pick<Grade, 'status' | 'fit'> & { reasons: readonly Reason[] }> = {
  undecided: { status: 'exact', fit: 0.75, reasons: ['day-or-month'] },
  altered: { status: 'fuzzy', fit: 0.6, reasons: ['inexact', 'number-differs'] },
  piece: { status: 'fuzzy', fit: 0.3, reasons: ['meaning-differs'] },
  vague: { status: 'fuzzy', fit: 0.6, reasons: ['inexact'] },
};

/** What is left open where the value is no date. A time's is whether it is morning or evening. */
const UNDECIDED: Partial<Record<ValueKind, readonly Reason[]>> = {
  currency: ['which-currency'],
  time: ['meaning-differs'],
};

/** A model copies a value somewhat more often than it restates one. */
const RESTATED = 0.7;
/** The weight of a place that has the value but for its sign, its scale, its year or its day. */
const NEARLY = 0.005;
const LOST_FACTORS = [-1, 1e2, 1e-2, 1e3, 1e-3, 1e6, 1e-6, 1e9, 1e-9];
/** A date and its time stand at most this many characters apart. */
const TIME_GAP = 12;
const LONGEST_TIME = 14;

/** The scanner has weighed signs, brackets and groups of digits by the document's habits. These marks it has not. */
const BINDING = /[+^²³]|non/i;

/** The header of a column of debits. A first row that ends in "12.40 DR" is none. */
const DEBIT =
  /^(?!.*(?:credit|deposit|\d))\W*(?:.*\b)?(?:d[eé]bit|withdraw|(?:paid|money|payments?) out|soll\b|belastung|lastschrift|cargos?\b|debe\b|dr\b)/i;

type Entries = Map<number | string, [Mention, Interpretation][]>;

/** Every value that a source states, read once and looked up by value. It is built when it is first needed. */
export class ValueIndex {
  readonly #source: string;
  readonly #open: () => ScannedText;
  #scanned: ScannedText | undefined;
  #habits: Habits | undefined;
  readonly #tables: Partial<Record<'currencies' | 'others', { mentions: Mention[]; entries: Entries }>> = {};

  #identifiers: IdentifierIndex | undefined;
  readonly #headerAt: (offset: number) => string;

  /** `headerAt` gives the header of the column that an offset of the source stands in. */
  constructor(source: string, open: () => ScannedText, headerAt: (offset: number) => string = () => '') {
    this.#headerAt = headerAt;
    this.#source = source;
    this.#open = open;
  }

  get habits(): Habits {
    return (this.#habits ??= habitsOf(this.#text));
  }

  /** The places that have the value, in reading order. One that reads `spelling` is verbatim, and any other restated. */
  find(stated: StatedValue, spelling: string): Match[] {
    const found = stated.interpretations.flatMap((wanted) => this.#matches(stated, wanted, spelling));
    const value = stated.interpretations[0]?.value;
    if (spelling === '' || typeof value !== 'number' || value >= 0) return distinct(found);
    // A statement prints what is taken out without a sign, in a column of its own.
    const debits = this.#matches(stated, { value: -value, weight: 1 }, '').filter(({ start }) =>
      DEBIT.test(this.#headerAt(start)),
    );
    return distinct([...found, ...debits]);
  }

  /** The places that have the same identifier in other groups. */
  findRegrouped(written: string): Match[] {
    const identifier = compactIdentifier(written);
    if (!identifier) return [];
    const text = this.#text;
    return (this.#identifiers ??= new IdentifierIndex(text)).find(identifier).map((span) => {
      const doubt = doubtAbout({ quote: text.slice(span.start, span.end), text, ...span }) && 'piece';
      return { ...this.#inSource(span), grade: gradeOf(doubt ? PIECE : 1, doubt, false) };
    });
  }

  /** The places that would have the value with another sign or scale, or that give less of a date. */
  findNearly(stated: StatedValue): Match[] {
    const { value } = stated.interpretations[0]!;
    const date = String(value);
    const near: Interpretation[] =
      typeof value === 'number'
        ? LOST_FACTORS.map((factor) => ({ value: rounded(value * factor), weight: NEARLY, doubt: 'altered' }))
        : stated.kind === 'date'
          ? [`-${date.slice(4)}`, ...(date.endsWith('-01') ? [date.slice(0, 7)] : [])].map((less) => ({
              value: less,
              weight: NEARLY,
              doubt: 'vague',
            }))
          : [];
    return this.find({ ...stated, interpretations: near, time: undefined }, '');
  }

  /** The mentions of one kind that start within a span of the source, without those inside another or in doubt as pieces. */
  mentionsIn(span: Span, kind: ValueKind): Mention[] {
    const { mentions } = this.#table(kind);
    const found: Mention[] = [];
    for (
      let at = bisect(mentions.length, (index) => this.#inSource(mentions[index]!).end > span.start);
      at < mentions.length;
      at++
    ) {
      const mention = { ...mentions[at]!, ...this.#inSource(mentions[at]!) };
      if (mention.start >= span.end) break;
      const isPiece =
        mention.interpretations[0]!.doubt === 'piece' || mention.end <= (found.at(-1)?.end ?? span.start);
      if (mention.kind === kind && !isPiece) found.push(mention);
    }
    return found;
  }

  get #text(): string {
    if (!this.#scanned) {
      const { text, alignment } = this.#open();
      this.#scanned = { text: withPlainDigits(text), alignment };
    }
    return this.#scanned.text;
  }

  #table(kind: ValueKind) {
    return (this.#tables[kind === 'currency' ? 'currencies' : 'others'] ??= indexed(
      kind === 'currency' ? currenciesIn(this.#text) : scanValues(this.#text, this.habits),
    ));
  }

  #inSource({ start, end }: Span): Span {
    const [from, to] = this.#scanned!.alignment?.originalBounds(start, end) ?? [start, end];
    return { start: from, end: to };
  }

  #matches(stated: StatedValue, wanted: Interpretation, spelling: string): Match[] {
    const matches: Match[] = [];
    for (const [mention, found] of this.#table(stated.kind).entries.get(wanted.value) ?? []) {
      if (!hasUnits(mention, found, stated)) continue;
      const span = stated.suffix
        ? this.#withSuffix(mention, stated.suffix)
        : this.#spanFor(mention, stated, spelling);
      if (!span) continue;
      const whole = stated.time ? this.#withTime(mention, stated) : span;
      const isAltered = hasOtherScale(mention, found, stated, wanted) || (whole && 'isInOtherZone' in whole);
      const doubt =
        (isAltered ? 'altered' : undefined) ??
        found.doubt ??
        wanted.doubt ??
        (whole ? this.#doubtAt(whole, mention, stated) : 'vague');
      const { start, end } = this.#inSource(whole ?? span);
      const isVerbatim = end - start === spelling.length && this.#source.startsWith(spelling, start);
      if (start < end)
        matches.push({
          start,
          end,
          grade: gradeOf(
            found.weight * wanted.weight * (doubt === 'piece' && !found.doubt ? PIECE : 1),
            doubt,
            isVerbatim,
            mention.kind,
          ),
        });
    }
    return matches;
  }

  /** What the verify stage has against a number's place. Its checks of spelling do not apply to a value. */
  #doubtAt(
    { start, end }: Span,
    mention: Mention,
    { kind, isInWords, isString }: StatedValue,
  ): Doubt | undefined {
    if (kind !== 'number') return undefined;
    const text = this.#text;
    if (isInWords && namesRatherThanCounts(text, mention)) return 'vague';
    const [from, to] = withBoundMarks(text, [mention.start, mention.end]);
    if (BINDING.test(text.slice(from, mention.start) + text.slice(mention.end, to))) return 'piece';
    const doubt = doubtAbout({ quote: text.slice(start, end), text, start, end });
    // A record may rightly take one end of a range or a score as a number of its own.
    return doubt && (isString || doubt.kind !== 'piece') ? 'piece' : undefined;
  }

  /** A number that is copied takes only its digits. One that is restated takes its currency or percent sign too. */
  #spanFor(mention: Mention, stated: StatedValue, spelling: string): Span {
    const { figure } = mention;
    if (!figure || stated.units) return mention;
    const isCopied =
      this.#text.slice(figure.start, figure.end) === spelling &&
      mention.interpretations[0]!.value === stated.interpretations[0]!.value;
    return isCopied ? figure : mention;
  }

  /** "30 days" is in "thirty days" and "a 30-day term". Contracts give the number twice: "thirty (30) days". */
  #withSuffix(mention: Mention, suffix: string): Span | undefined {
    const after = this.#text.slice(mention.end, mention.end + suffix.length + 32);
    const [gap] = /^(?:\s?\((?:\d+|[a-z-]+)\))?[\s-]?(?:calendar\s(?=[dwmy]))?/.exec(after)!;
    const [unit = ''] =
      new RegExp(`^.{${Math.max(0, suffix.length - 2)}}\\S?[a-z]*`, 's').exec(after.slice(gap.length)) ?? [];
    // Case tells short units apart: "mM" and "mm".
    const singular = (word: string) =>
      suffix.length > 2 ? word.toLowerCase().replace(/(?<=.{3})s$/, '') : word;
    const found = [after.slice(gap.length, gap.length + suffix.length), unit].find(
      (one) => singular(one) === singular(suffix) && !/[a-z]/i.test(after[gap.length + one.length] ?? ''),
    );
    return found ? { start: mention.start, end: mention.end + gap.length + found.length } : undefined;
  }

  /** The same moment in the source's own zone will do too, if it falls on the same day. */
  #withTime(date: Span, { time, zone }: StatedValue): (Span & { isInOtherZone?: true }) | undefined {
    const { mentions } = this.#table('time');
    const minutesOf = (clock: number | string) =>
      Number(String(clock).slice(0, 2)) * 60 + Number(String(clock).slice(3, 5));
    let otherZone: Span | undefined;
    const from = bisect(mentions.length, (at) => mentions[at]!.start >= date.start - TIME_GAP - LONGEST_TIME);
    for (let at = from; at < mentions.length && mentions[at]!.start <= date.end + TIME_GAP; at++) {
      const near = mentions[at]!;
      if (near.kind !== 'time' || near.end < date.start - TIME_GAP) continue;
      const whole = { start: Math.min(date.start, near.start), end: Math.max(date.end, near.end) };
      const isSameClock = near.interpretations.some(({ value }) => value === time);
      const zones = zone === undefined ? undefined : zoneAt(this.#text, near.end);
      const isSameMoment = (east: number) =>
        minutesOf(near.interpretations[0]!.value) - east === minutesOf(time!) - zone!;
      if (zones ? zones.some((east) => (east === zone ? isSameClock : isSameMoment(east))) : isSameClock)
        return whole;
      if (isSameClock) otherZone = whole;
    }
    return otherZone && { ...otherZone, isInOtherZone: true };
  }
}

/** The bare figure will not do for `sales_thousands` where the source counts in millions. */
function hasOtherScale(
  mention: Mention,
  found: Interpretation,
  { scale, interpretations }: StatedValue,
  wanted: Interpretation,
): boolean {
  if (!scale || !mention.scale || scale === mention.scale) return false;
  return (
    wanted === interpretations[0] ||
    (found === mention.interpretations[0] &&
      mention.interpretations.some(({ value }) => value === rounded(Number(found.value) * mention.scale!)))
  );
}

function indexed(mentions: Mention[]) {
  const entries: Entries = new Map();
  for (const mention of mentions) {
    for (const interpretation of mention.interpretations) {
      const known = entries.get(interpretation.value);
      if (known) known.push([mention, interpretation]);
      else entries.set(interpretation.value, [[mention, interpretation]]);
    }
  }
  return { mentions, entries };
}

/** "$5" is not "€5" or "5", and "8%" is not "800%", although that has 8 as its fraction. */
function hasUnits(mention: Mention, found: Interpretation, { units }: StatedValue): boolean {
  if (!units) return true;
  if (units[0] === '%' && Math.abs(Number(found.value)) < Math.abs(Number(mention.interpretations[0]!.value)))
    return false;
  return units.some((unit) => mention.units?.includes(unit));
}

function gradeOf(likelihood: number, doubt: Doubt | undefined, isVerbatim: boolean, kind?: ValueKind): Grade {
  const {
    status,
    fit,
    reasons: usual,
  } = doubt ? DOUBTS[doubt] : { status: 'exact' as const, fit: 1, reasons: [] };
  const reasons = (doubt === 'undecided' && kind && UNDECIDED[kind]) || usual;
  const grade = { status, weight: likelihood * (isVerbatim ? 1 : RESTATED), fit, differences: [], reasons };
  return status === 'exact' && !isVerbatim ? extended(grade, { restated: true as const }) : grade;
}
