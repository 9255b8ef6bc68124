import { Aligner } from './align/aligner.ts';
import type { AlignOptions } from './model/options.ts';
import type { DraftDocument } from './model/document.ts';
import { placeDraft, type Placed } from './review/placing.ts';
import { readingOf } from './source/reading.ts';

/** An aligner over `text` and what a reader sees of it, made when it is first asked for. */
export async function alignerFor(text: string): Promise<() => Aligner> {
  const reading = readingOf(text);
  let aligner: Aligner | undefined;
  return () => (aligner ??= new Aligner(text, reading?.views));
}

/** From a document as read to one that can be reviewed. The app and the command both come through here. */
export async function placeDocument(
  draft: DraftDocument,
  options: AlignOptions,
  onProgress?: (share: number) => void,
): Promise<Placed> {
  return placeDraft(draft, { aligner: await alignerFor(draft.text), options, onProgress });
}
