// The one list of checks. They run in this order, and each sees what those before it have reported.

import type { CheckReason } from '../model/finding.ts';
import type { Check, Context } from './check.ts';
import { checkApart } from './apart.ts';
import { checkArithmetic, checkComputed } from './arithmetic.ts';
import { checkBatch, checkUsualWords } from './batch.ts';
import { checkCompany } from './company.ts';
import { checkDoubtedFields } from './doubted-field.ts';
import { checkEarlierReview } from './earlier-review.ts';
import { checkInventedItems } from './invented-item.ts';
import { checkJudgements } from './judgement.ts';
import { checkLabels } from './labels.ts';
import { checkLeadingZeros } from './leading-zeros.ts';
import { checkListedTwice } from './listed-twice.ts';
import { checkNamedItems } from './named-item.ts';
import { checkOmissions } from './omissions.ts';
import { checkOtherRuns } from './other-run.ts';
import { checkDefinedTerms, checkParties } from './parties.ts';
import { checkPlaceholders } from './placeholder.ts';
import { checkSchema } from './schema.ts';
import { checkSharedFigures } from './shared-figure.ts';
import { checkSigns } from './signs.ts';
import { checkTickBoxes } from './tick-boxes.ts';

export interface ListedCheck {
  readonly name: string;
  readonly run: Check;
  /** It also runs on a list of quotes, which has no record. */
  readonly readsQuotes?: true;
  /** What it cannot run without. A saved review may be opened without that, and then keeps its findings of `reason`. */
  readonly needs?: { readonly input: (context: Context) => unknown; readonly reason: CheckReason };
}

export const CHECKS: readonly ListedCheck[] = [
  { name: 'placeholder', run: checkPlaceholders },
  { name: 'judgement', run: checkJudgements },
  { name: 'computed', run: checkComputed },
  {
    name: 'schema',
    run: checkSchema,
    needs: { input: ({ options }) => options.schema, reason: 'breaks-schema' },
  },
  { name: 'labels', run: checkLabels },
  { name: 'parties', run: checkParties },
  { name: 'defined-terms', run: checkDefinedTerms },
  { name: 'tick-boxes', run: checkTickBoxes },
  { name: 'leading-zeros', run: checkLeadingZeros },
  { name: 'signs', run: checkSigns },
  { name: 'apart', run: checkApart },
  { name: 'shared-figure', run: checkSharedFigures },
  { name: 'company', run: checkCompany },
  { name: 'omissions', run: checkOmissions },
  { name: 'listed-twice', run: checkListedTwice },
  { name: 'arithmetic', run: checkArithmetic },
  { name: 'invented-item', run: checkInventedItems },
  { name: 'named-item', run: checkNamedItems, readsQuotes: true },
  { name: 'batch', run: checkBatch, needs: { input: ({ batch }) => batch, reason: 'unusual-label' } },
  { name: 'usual-words', run: checkUsualWords },
  { name: 'doubted-field', run: checkDoubtedFields },
  {
    name: 'other-run',
    run: checkOtherRuns,
    needs: { input: ({ runs }) => runs.length, reason: 'runs-differ' },
  },
  {
    name: 'earlier-review',
    run: checkEarlierReview,
    needs: { input: ({ runs }) => runs.length, reason: 'review-differs' },
  },
];
