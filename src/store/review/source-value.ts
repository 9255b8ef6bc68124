import { isBareValue, partsOf, type Extraction } from '../../model/extraction.ts';
import { isEmptyValue, type Parsed } from '../../review/value-edits.ts';
import type { Bounds } from '../../text/bounds.ts';
import { announce, notifyFailure } from '../messages.ts';
import { ask, openSession, session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import {
  currentAddress,
  currentDocument,
  currentExtraction,
  currentPath,
  currentUnchecked,
} from '../view/current.ts';
import { moveOn } from '../view/navigation.ts';
import { readable } from '../view/readable.ts';
import { currentReading } from '../view/shown-text.ts';
import { placeCurrent } from './edits.ts';
import { correctValue } from './values.ts';

/** The worker's answer on what the source has for a value, with what it looked at. */
interface Offer {
  readonly document: number;
  readonly text: string;
  readonly extraction: Extraction | undefined;
  readonly parsed: Parsed;
}

export const offerState = defineState<{ latest: Offer | null }>('project', { latest: null });

function isAtSamePlace(a: Extraction | undefined, b: Extraction | undefined): boolean {
  const place = (row?: Extraction) => row && JSON.stringify([row.id, row.path, row.status, partsOf(row)]);
  return place(a) === place(b);
}

/**
 * What the source has at the span that `extraction` has now, or undefined while that is not known. Where the engine
 * found the model's own value, that is the answer: the engine may have read it in a way that only the siblings settle.
 */
export function knownValue(
  latest: Offer | null,
  document: number,
  text: string,
  extraction: Extraction,
): Parsed | undefined {
  const { status, reasons, value } = extraction;
  if (status === 'exact' && isBareValue(extraction) && !reasons.includes('value-differs'))
    return { value: value! };
  const fits =
    latest?.document === document && latest.text === text && isAtSamePlace(latest.extraction, extraction);
  return fits ? latest.parsed : undefined;
}

/** Null when the worker failed, or the project was closed. */
async function askOffer(store: Store, path: string, bounds?: Bounds): Promise<Offer | null> {
  const { id } = session(store);
  const { document } = currentAddress(store);
  try {
    const offer = await ask(store, async (api, { documents }) => {
      const { text, extractions } = documents[document]!;
      const extraction = extractions.find((row) => row.path === path);
      return { document, text, extraction, parsed: await api.valueInSource(document, path, bounds) };
    });
    return openSession(store)?.id === id ? offer : null;
  } catch (error) {
    notifyFailure(store, error);
    return null;
  }
}

/** Asks what the current value's span holds, for the inspector to show. */
export async function loadOffer(store: Store): Promise<void> {
  const path = openSession(store) ? currentPath(store) : undefined;
  const latest = path === undefined ? null : await askOffer(store, path);
  if (latest) store.set(offerState, { latest });
}

/**
 * Takes what the source has at the current span as the value, and moves on. With `selection`, it takes that instead,
 * places the value there, and stays.
 */
export async function takeSourceValue(store: Store, selection?: Bounds): Promise<void> {
  const extraction = currentExtraction(store);
  const path = currentPath(store);
  if (!extraction && !currentUnchecked(store)) return announce(store, 'Pick the value to correct first.');
  if (!selection && extraction?.start == null)
    return announce(store, 'Select the value in the source first.');
  const { document, index } = currentAddress(store);
  const { text } = currentDocument(store);
  const take = (parsed: Parsed, at: number) => {
    if ('refusal' in parsed) return announce(store, parsed.refusal);
    const isCurrent = currentAddress(store).document === document && currentAddress(store).index === at;
    const bounds = extraction && isOnItsQuote(extraction) ? undefined : selection;
    correctValue(store, { document, index: at, path }, parsed.value, bounds);
    if (isCurrent && !selection) moveOn(store);
  };

  if (path === undefined) return take({ value: wordsOf(store, extraction!, selection) }, index);
  const known = !selection && knownValue(store.get(offerState).latest, document, text, extraction!);
  if (known) return take(known, index);

  // Keys do not wait for the worker, so the row may have been left or edited by the time of its answer. Having been
  // accepted is no obstacle: that key was meant for the next row.
  const offer = await askOffer(store, path, selection);
  if (!offer) return;
  const held = session(store).project.documents[document]!;
  const at = held.extractions.findIndex((row) => row.path === path);
  const now = held.extractions[at];
  const isAsAsked =
    [offer.text, held.text].every((other) => other === text) &&
    [offer.extraction, now].every((other) => isAtSamePlace(other, extraction)) &&
    now?.correctedValue === extraction?.correctedValue &&
    (now?.decision !== 'rejected' || extraction?.decision === 'rejected');
  if (isAsAsked) take(offer.parsed, at);
  else announce(store, 'The row changed before the source’s value was read, so that value was not taken.');
}

/** Its span is a quote that supports the value, and stays so when the value is picked from it. */
function isOnItsQuote(extraction: Extraction): boolean {
  return (
    extraction.path !== undefined &&
    !extraction.added &&
    extraction.start !== null &&
    !isBareValue(extraction)
  );
}

/** The value of a plain quote is the source's words, as a reader sees them. */
function wordsOf(store: Store, extraction: Extraction, selection?: Bounds): string {
  const source = { text: currentDocument(store).text, reading: currentReading(store)?.shown };
  const spans = selection ? [selection] : partsOf(extraction).map(({ start, end }): Bounds => [start, end]);
  return spans.map((span) => readable(source, span).replace(/\s+/g, ' ').trim()).join(' … ');
}

/** Makes `selection` the current span. A field that is empty, or holds a placeholder, is filled from it. */
export function applySelection(store: Store, selection: Bounds): void {
  const extraction = currentExtraction(store);
  const node = currentUnchecked(store);
  const { value } = extraction ?? node ?? {};
  const isPlaceholder = value !== undefined && extraction?.reasons.includes('not-a-quote');
  if (isEmptyValue(value) || isPlaceholder) void takeSourceValue(store, selection);
  else if (node) correctValue(store, currentAddress(store), value!, selection);
  else placeCurrent(store, selection);
}
