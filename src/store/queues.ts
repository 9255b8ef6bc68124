import type { Reason } from '../model/placement.ts';
import type { Extraction } from '../model/extraction.ts';
import { currentExtraction } from './current.ts';
import { announce } from './messages.ts';
import { setFilter } from './navigation.ts';
import { useView } from './view.ts';

/** These go along with many others, and say least. */
const BROAD: readonly Reason[] = ['inexact', 'ambiguous'];

export function chiefReasonOf({ reasons }: Extraction): Reason | undefined {
  return reasons.find((reason) => !BROAD.includes(reason)) ?? reasons[0];
}

export function showQueueOfClass(): void {
  setFilter({ stage: 'open', extractionClass: currentExtraction()?.extractionClass });
}

/** Keeps to the class that is listed, if one is. */
export function showQueueOfReason(): void {
  const extraction = currentExtraction();
  const reason = extraction && chiefReasonOf(extraction);
  if (reason)
    setFilter({ stage: 'open', reason, extractionClass: useView.getState().filter.extractionClass });
  else announce('This extraction is not in doubt.');
}
