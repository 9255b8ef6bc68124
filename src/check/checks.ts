// The one list of checks. They run in this order, and each sees what those before it have reported.

import type { CheckReason } from '../model/finding.ts';
import type { Check, Context } from './check.ts';
import { checkPlaceholders } from './placeholder.ts';

export interface ListedCheck {
  readonly name: string;
  readonly run: Check;
  /** It also runs on a list of quotes, which has no record. */
  readonly readsQuotes?: true;
  /** What it cannot run without. A saved review may be opened without that, and then keeps its findings of `reason`. */
  readonly needs?: { readonly input: (context: Context) => unknown; readonly reason: CheckReason };
}

export const CHECKS: readonly ListedCheck[] = [{ name: 'placeholder', run: checkPlaceholders }];
