import { create } from 'zustand';
import type { Disagreement } from '../review/comparison/comparison.ts';
import type { ReviewDocument } from '../model/document.ts';
import type { Attachment } from '../worker/attachments.ts';
import { announce } from './messages.ts';
import { goTo } from './navigation.ts';
import { session } from './session.ts';
import { useView } from './view.ts';

/** A walk through disagreements as they were when it began, so that mending one does not renumber the rest. */
interface Walk {
  readonly disagreements: readonly Disagreement[];
  readonly position: number;
  readonly documents: readonly ReviewDocument[];
}

interface Comparing {
  /** The other set. */
  readonly attachments: readonly Attachment[];
  readonly walk: Walk | null;
}

export const useComparing = create<Comparing>(() => ({ attachments: [], walk: null }));

export function forgetComparison(): void {
  useComparing.setState({ attachments: [], walk: null });
}

export function endWalk(): void {
  useComparing.setState({ walk: null });
  useView.setState({ preview: null });
}

export function walkThrough(disagreements: readonly Disagreement[]): void {
  useComparing.setState({ walk: { disagreements, position: 0, documents: session().project.documents } });
  useView.setState({ dialog: null, filter: {} });
  stepDisagreement(0);
}

/** Makes our side of it the current extraction, and outlines theirs. Gives false when there is none to show. */
export function stepDisagreement(by: number): boolean {
  const { walk } = useComparing.getState();
  if (!walk) {
    announce('Compare with another set in the report first.');
    return false;
  }
  const position = (walk.position + by + walk.disagreements.length) % walk.disagreements.length;
  const { document, index, theirs } = walk.disagreements[position]!;
  const [compared, present] = [walk.documents[document]!, session().project.documents[document]!];
  // Undo takes back an added extraction, and the next one that is added gets its index.
  const isGone =
    index !== null &&
    compared.extractions[index]?.extractionText !== present.extractions[index]?.extractionText;
  if (isGone || compared.text !== present.text) {
    endWalk();
    const what = isGone ? 'The list' : 'The source';
    announce(`${what} has changed since the comparison. Compare again in the report.`);
    return false;
  }
  useComparing.setState({ walk: { ...walk, position } });
  goTo({ document, index: index ?? -1 }, { scroll: index !== null });
  if (theirs?.bounds) useView.setState({ preview: theirs.bounds, reveal: { bounds: theirs.bounds } });
  return true;
}
