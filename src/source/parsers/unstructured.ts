/** Unstructured: a list of elements, with a table's cells as HTML. */
import * as z from 'zod/mini';
import { groupBy } from '../../text/collections.ts';
import { htmlText } from '../markup/html-text.ts';
import { at, boxOf, type ParsedBlock, type ParserFormat, type Size } from './parsed-document.ts';

const [number, text] = [z.optional(z.number()), z.optional(z.string())];
const coordinates = z.object({
  points: z.optional(z.array(z.array(z.number()))),
  system: text,
  layoutWidth: number,
  layoutHeight: number,
});
const metadata = z.object({
  pageNumber: z.optional(z.int()),
  textAsHtml: text,
  coordinates: z.optional(coordinates),
});
const shape = z.array(
  z.object({ type: z.string(), text, checked: z.optional(z.boolean()), metadata: z.optional(metadata) }),
);

/** The systems of coordinates that count from the bottom. */
const UPWARD = ['PointSpace', 'RelativeCoordinateSystem'];

/** An element to which a program has added its extractions is a document of its own. */
function isElement(item: unknown): boolean {
  if (!at(item, 'elementId') || !at(item, 'type')) return false;
  const isData = ([key, value]: [string, unknown]) =>
    typeof value === 'object' && !['metadata', 'embeddings', 'coordinates'].includes(key);
  return !Object.entries(item as object).some(isData);
}

export const unstructured: ParserFormat<z.infer<typeof shape>> = {
  name: 'Unstructured',
  shape,
  find(json) {
    const elements = at(json, 'elements') ?? json;
    if (!Array.isArray(elements) || !elements.every(isElement)) return [];
    let file: unknown;
    const fileOf = (item: unknown) =>
      (file = at(item, 'metadata', 'attachedToFilename') ?? at(item, 'metadata', 'filename') ?? file);
    return [...groupBy(elements, fileOf).values()];
  },
  read(elements) {
    const sizes = new Map<number, Size>();
    const blocks = elements.map(({ type, text: words = '', checked, metadata: own = {} }): ParsedBlock => {
      const { pageNumber: page, textAsHtml, coordinates: place = {} } = own;
      const size = { width: place.layoutWidth ?? 0, height: place.layoutHeight ?? 0 };
      if (page && size.width > 1) sizes.set(page, size);
      const isUpward = UPWARD.includes(place.system ?? '');
      const box = boxOf(
        place.points?.flatMap(([x = 0, y = 0]) => [x, isUpward ? size.height - y : y]),
        size,
      );
      const table = type.startsWith('Table') && textAsHtml ? htmlText(textAsHtml) : undefined;
      const tick = checked === undefined ? '' : checked ? '☒' : '☐';
      const pieces = [{ text: table?.text || words || tick, box }];
      return { page, pieces, tables: table?.tables, isParagraph: type !== 'ListItem' };
    });
    return { blocks, sizes };
  },
};
