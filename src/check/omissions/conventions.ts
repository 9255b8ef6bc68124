// What a list's items add to what is printed: a minus for the amounts of one column, or a year for "03/07". A value that is
// offered gets the same.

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

  /** `leaves` are values of one field. */
  constructor(layout: Layout, leaves: readonly Leaf[]) {
    this.#layout = layout;
    this.#leaves = leaves.filter(isFound);
  }

  /** `value` is what stands at `span`, as it is printed. */
  apply(value: Scalar | undefined, span: Span): Scalar | undefined {
    if (typeof value === 'number') return value > 0 && this.#isNegated(span) ? -value : value;
    return typeof value === 'string' ? (this.#withYear(value, span) ?? value) : value;
  }

  /** Every value from its column is negative, although it is printed without a sign. */
  #isNegated({ start }: Span): boolean {
    const layout = this.#layout;
    const column = layout.cellAt(start)?.column;
    return obtain(this.#negated, column, () => {
      const same = this.#leaves.filter(({ span }) => layout.cellAt(span.start)?.column === column);
      const isNegated = ({ value, span }: (typeof same)[number]) =>
        typeof value === 'number' && value < 0 && numberAt(layout.text, span) === -value;
      return same.length > 0 && same.every(isNegated);
    });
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
