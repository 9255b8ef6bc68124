// An earlier review of the document is gold: whatever departs from it is new or changed, and is queued.
// `review/reuse.ts` has carried over the decisions on all that stayed the same.

import type { Check } from './check.ts';
import { quotedValue } from '../model/wording.ts';
import { anchorFor, comparedWith, omissionsIn, placeOf } from './other-run.ts';

export const checkEarlierReview: Check = function* (record, context) {
  for (const run of context.runs.filter(({ reused }) => reused)) {
    const comparison = comparedWith(run, context);
    const confirmed = new Set(run.confirmed);
    const subject = `The review “${run.name}”`;
    for (const { outcome, path, other, otherPath, item } of comparison.leaves) {
      const isConfirmed = confirmed.has(otherPath!);
      const finding = { kind: 'finding', reason: 'review-differs', on: [path] } as const;
      if (outcome === 'right' && isConfirmed) yield { kind: 'hint', signal: 'review-agrees', on: [path] };
      else if (outcome === 'extra' && item)
        yield { ...finding, evidence: `${subject} has no such item.`, group: `${run.name} ${item.path}` };
      else if (outcome === 'extra')
        yield {
          ...finding,
          evidence: `${subject} has no value here.`,
          ...(isConfirmed && { fix: [{ op: 'set', path, value: null }] }),
        };
      else if (outcome === 'wrong') {
        const span = placeOf(other, anchorFor(path, record), context);
        const evidence = `${subject} has ${quotedValue(other)}${isConfirmed ? ', which a person confirmed' : ''}.`;
        const fix = [{ op: 'set', path, value: other, ...(span && { span }) }] as const;
        yield { ...finding, evidence, span, fix };
      }
    }
    yield* omissionsIn(comparison, subject, record, context);
  }
};
