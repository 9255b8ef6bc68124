// What a list's items add to what is printed: a minus for the amounts of one column, a heading's thousands, or a year
// for "03/07". A value that is offered gets the same.

import { rounded } from '../../align/values/mention.ts';
import type { Scalar } from '../../model/json.ts';
import type { Span } from '../../model/placement.ts';
import type { Layout } from '../../source/layout/layout.ts';
import { obtain } from '../../text/collections.ts';
import type { Leaf } from '../placed-record.ts';
import { isFound } from './entries.ts';
import { numberAt } from './values.ts';

const DAY_AND_MONTH = /^(\d\d?)[./-](\d\d?)\.?$/;
const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)$/;

export class Conventions {
  readonly #layout: Layout;
  readonly #leaves: readonly (Leaf & { span: Span })[];
  readonly #negated = new Map<number | undefined, boolean>();
  #knownFactors: { span: Span; factor: number }[] | undefined;

  /** `leaves` are values of one field. */
  constructor(layout: Layout, leaves: readonly Leaf[]) {
    this.#layout = layout;
    this.#leaves = leaves.filter(isFound);
  }

  /** `value` is what stands at `span`, as it is printed. */
  apply(value: Scalar | undefined, span: Span): Scalar | undefined {
    if (typeof value === 'number') {
      const isScaled = this.#scale > 1 && value === numberAt(this.#layout.text, span);
      const inFull = isScaled ? rounded(value * this.#scale) : value;
      return inFull > 0 && this.#isNegated(span) ? -inFull : inFull;
    }
    return typeof value === 'string' ? (this.#withYear(value, span) ?? value) : value;
  }

  /** Two in three values from its column are negative, although they are printed without a sign. */
  #isNegated({ start }: Span): boolean {
    const column = this.#layout.cellAt(start)?.column;
    return obtain(this.#negated, column, () => {
      const same = this.#factors.filter(({ span }) => this.#layout.cellAt(span.start)?.column === column);
      return same.length > 0 && 3 * same.filter(({ factor }) => factor < 0).length >= 2 * same.length;
    });
  }

  /** What every value has been multiplied by, as under "in thousands". */
  get #scale(): number {
    const [scale = 1, other] = new Set(this.#factors.map(({ factor }) => Math.abs(factor)));
    return other === undefined && scale >= 1000 && Number.isInteger(Math.log10(scale)) ? scale : 1;
  }

  /** For each number, how many times its printed figure it is. */
  get #factors(): readonly { span: Span; factor: number }[] {
    // Reading figures is costly, and most fields have nothing that a factor would explain.
    const mayDiffer = ({ value }: Leaf) =>
      typeof value === 'number' && (value < 0 || (value > 0 && value % 100 === 0));
    return (this.#knownFactors ??= (this.#leaves.some(mayDiffer) ? this.#leaves : []).flatMap(
      ({ value, span }) => {
        const printed = typeof value === 'number' && value !== 0 && numberAt(this.#layout.text, span);
        return printed ? { span, factor: rounded(Number(value) / printed) } : [];
      },
    ));
  }

  /** The others show whether the day comes first, and the year is the one that brings it nearest to its neighbour. */
  #withYear(written: string, { start }: Span): string | undefined {
    const own = DAY_AND_MONTH.exec(written);
    if (!own) return undefined;
    const dated = this.#leaves.flatMap(({ value, span }) => {
      const [date, printed] = [ISO_DATE.exec(String(value)), DAY_AND_MONTH.exec(this.#layout.textOf(span))];
      return date && printed ? { date, printed, distance: Math.abs(span.start - start) } : [];
    });
    const orders = [1, 2].filter((at) => dated.every(({ date, printed }) => +date[2]! === +printed[at]!));
    if (orders.length !== 1) return undefined;
    const [month, day] = [Number(own[orders[0]!]), Number(own[3 - orders[0]!])];
    const { date } = dated.reduce((a, b) => (b.distance < a.distance ? b : a));
    const year = Number(date[1]) + Math.trunc((Number(date[2]) - month) / 7);
    const full = new Date(Date.UTC(year, month - 1, day));
    return full.getUTCMonth() === month - 1 ? full.toISOString().slice(0, 10) : undefined;
  }
}
