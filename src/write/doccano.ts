import type { ReviewDocument } from '../model/document.ts';
import { counted } from '../model/wording.ts';
import {
  countBareLosses,
  countUnreadRelations,
  indexedRelations,
  labelOf,
  placedOnly,
  spanOf,
} from './fitting.ts';
import { extraOf, jsonList, openObject, without } from './json.ts';
import type { CreateWriter, Loss } from './writer.ts';

const OVERLAPPING: Loss = (count) =>
  `Allow overlapping spans in the doccano project, or its import will silently drop up to ${counted(count, 'span')}.`;
const WITH_RELATIONS: Loss = (count) =>
  `Import the ${counted(count, 'document')} with relations into a doccano project with relation labeling. It does not read the spans of the others.`;

/** doccano counts in UTF-16, as we do inside. It keeps any other field as the document's metadata. */
export const createWriter: CreateWriter = () => ({
  holds: ['relations'],
  fit(document, losses) {
    const placed = placedOnly(document, losses);
    losses.add(OVERLAPPING, countOverlapping(placed));
    if (indexedRelations(placed).length > 0) losses.add(WITH_RELATIONS);
    countUnreadRelations(document, 'doccano', losses);
    return countBareLosses(placed, losses);
  },
  *write(document) {
    const own = without(extraOf(document, 'doccano'), 'relations');
    yield openObject({ ...own, document_id: document.id, text: document.text }, 'label');
    yield* jsonList(document.extractions, (extraction) => [...spanOf(extraction), labelOf(extraction)]);
    const relations = indexedRelations(document);
    if (relations.length > 0) {
      yield ',"entities":';
      yield* jsonList(document.extractions, (extraction, id) => ({
        id,
        label: labelOf(extraction),
        start_offset: extraction.start,
        end_offset: extraction.end,
      }));
      yield ',"relations":';
      yield* jsonList(relations, ({ type, from, to }, id) => ({ id, from_id: from, to_id: to, type }));
    }
    yield '}\n';
  },
});

function countOverlapping({ extractions }: ReviewDocument): number {
  let reached = 0;
  let count = 0;
  for (const [start, end] of extractions.map(spanOf).sort((a, b) => a[0] - b[0])) {
    if (start < reached) count++;
    reached = Math.max(reached, end);
  }
  return count;
}
