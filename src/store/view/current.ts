// What the cursor is on: an extraction, an omission, or a node of the record that nothing checks.

import type { ReviewDocument } from '../../model/document.ts';
import type { Extraction } from '../../model/extraction.ts';
import type { Omission } from '../../model/finding.ts';
import type { RecordNode } from '../../model/record.ts';
import type { Address } from '../../review/edits.ts';
import { session } from '../project/session.ts';
import type { Store } from '../store.ts';
import { nodeAt, outlineOf } from './outline.ts';
import { viewState } from './view.ts';

/** A row to go to. Where there is a `path` or an `omission`, it counts instead of the index. */
export interface Cursor extends Address {
  readonly path?: string;
  /** An omission's id. */
  readonly omission?: number;
}

export function currentDocument(store: Store): ReviewDocument {
  return session(store).project.documents[store.get(viewState).document]!;
}

export function currentExtraction(store: Store): Extraction | undefined {
  return currentDocument(store).extractions[store.get(viewState).current];
}

export function currentOmission(store: Store): Omission | undefined {
  const { omission } = store.get(viewState);
  return omission === null ? undefined : currentDocument(store).omissions?.find(({ id }) => id === omission);
}

/** The current row, where that is a value of the record which no extraction checks. */
export function currentUnchecked(store: Store): RecordNode | undefined {
  const node = nodeAt(outlineOf(store, currentDocument(store)), store.get(viewState).path)?.node;
  return node?.value === undefined ? undefined : node;
}

/** Where the current row is in the record, whether or not it is an extraction. */
export function currentPath(store: Store): string | undefined {
  return store.get(viewState).path ?? (currentExtraction(store) ?? currentOmission(store))?.path;
}

/** The same, where the row is one value that can be set: not a list, an object or a missing item. */
export function currentValuePath(store: Store): string | undefined {
  const path = (currentExtraction(store) ?? currentUnchecked(store) ?? currentOmission(store))?.path;
  return path?.endsWith('/-') ? undefined : path;
}

export function currentAddress(store: Store): Cursor {
  const { document, current, path, omission } = store.get(viewState);
  return { document, index: current, ...(path !== null && { path }), ...(omission !== null && { omission }) };
}
