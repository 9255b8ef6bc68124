import type { Extraction } from '../../model/extraction.ts';
import { session } from '../../store/project/session.ts';
import { showRows } from '../../store/view/navigation.ts';
import { showScreen } from '../../store/view/view.ts';
import type { Scope } from '../../worker/workspace.ts';
import { store } from '../store.ts';

export type Selector = (extraction: Extraction, index: number) => boolean;

/** Closes the report and lists the rows behind one of its figures. */
export function showFigure(scope: Scope, label: string, selects: Selector): void {
  const indices: Record<number, number[]> = {};
  session(store).project.documents.forEach(({ extractions }, document) => {
    if (scope !== null && scope !== document) return;
    indices[document] = extractions.flatMap((extraction, index) => (selects(extraction, index) ? index : []));
  });
  showScreen(store, 'review');
  showRows(store, { rows: { label, indices } });
}
