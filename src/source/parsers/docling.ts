/** Docling: lists of texts, tables and pictures, which a tree of references puts in order. */
import * as z from 'zod/mini';
import type { Rectangle } from '../geometry.ts';
import { at, boxOf, type ParsedBlock, type ParserFormat, type Size } from './parsed-document.ts';

const [number, text] = [z.optional(z.number()), z.optional(z.string())];
const list = <T extends z.ZodMiniType>(item: T) => z.optional(z.array(item));
/** Pydantic writes `cref` unless it is asked for aliases. */
const reference = z.object({ $ref: text, cref: text });
const bbox = z.object({ l: z.number(), t: z.number(), r: z.number(), b: z.number(), coordOrigin: text });
const place = z.object({ pageNo: z.int(), bbox: z.optional(bbox), charspan: list(z.number()) });
const cell = z.object({
  text: z.string(),
  bbox: z.optional(bbox),
  ref: z.optional(reference),
  startRowOffsetIdx: z.number(),
  startColOffsetIdx: z.number(),
  rowSpan: number,
  colSpan: number,
  columnHeader: z.optional(z.boolean()),
});
const item = z.object({
  label: text,
  contentLayer: text,
  children: list(reference),
  captions: list(reference),
  prov: list(place),
  text,
  orig: text,
  marker: text,
  enumerated: z.optional(z.boolean()),
  data: z.optional(z.object({ tableCells: list(cell) })),
  graph: z.optional(
    z.object({
      cells: list(z.object({ text: z.string(), prov: z.optional(place), itemRef: z.optional(reference) })),
    }),
  ),
});
const shape = z.object({
  body: z.optional(item),
  groups: list(item),
  texts: list(item),
  tables: list(item),
  pictures: list(item),
  keyValueItems: list(item),
  formItems: list(item),
  pages: z.optional(
    z.record(
      z.string(),
      z.object({ pageNo: z.int(), size: z.object({ width: z.number(), height: z.number() }) }),
    ),
  ),
});
type Item = z.infer<typeof item>;
type Sizes = ReadonlyMap<number, Size>;

const UNSEEN_LAYERS = ['invisible', 'notes'];
const TICKS: Readonly<Record<string, string>> = { checkbox_selected: '☒', checkbox_unselected: '☐' };

export const docling: ParserFormat<z.infer<typeof shape>> = {
  name: 'Docling',
  shape,
  find: (json) =>
    [json]
      .flat()
      .map((result) => at(result, 'document', 'jsonContent') ?? result)
      .filter((document) => at(document, 'schemaName') === 'DoclingDocument'),
  read({
    body,
    pages = {},
    groups = [],
    texts = [],
    tables = [],
    pictures = [],
    keyValueItems = [],
    formItems = [],
  }) {
    const sizes = new Map(Object.values(pages).map(({ pageNo, size }) => [pageNo, size]));
    const lists = { groups, texts, tables, pictures, key_value_items: keyValueItems, form_items: formItems };
    const byPath = new Map(
      Object.entries(lists).flatMap(([name, items]) =>
        items.map((own, index) => [`#/${name}/${index}`, own]),
      ),
    );
    const resolve = (references: readonly z.infer<typeof reference>[] = []) =>
      references.flatMap(({ $ref, cref }) => byPath.get($ref ?? cref ?? '') ?? []);
    const seen = new Set<Item>();
    let hasUnseen = false;
    const blocksOf = (own: Item): ParsedBlock[] => {
      if (seen.has(own)) return [];
      seen.add(own);
      // A cell's text says again what the items in it say.
      resolve(own.data?.tableCells?.flatMap(({ ref }) => ref ?? [])).forEach(blocksOf);
      const captions = resolve(own.captions).flatMap(blocksOf);
      const blocks = [...captions, ...contentOf(own, sizes), ...resolve(own.children).flatMap(blocksOf)];
      if (UNSEEN_LAYERS.includes(own.contentLayer ?? '')) {
        hasUnseen = true;
        return [];
      }
      const isInline = own.label === 'inline' && blocks.every(({ pieces }) => pieces);
      return isInline
        ? [{ page: blocks[0]?.page, pieces: blocks.flatMap(({ pieces }) => pieces!), isParagraph: true }]
        : blocks;
    };
    const labelled = (label: string) => texts.filter((own) => own.label === label).flatMap(blocksOf);
    const [headers, footers] = [labelled('page_header'), labelled('page_footer')];
    // What the body does not reach is on the page all the same.
    const rest = [...(body ? [body] : []), ...byPath.values()].flatMap(blocksOf);
    const notes = hasUnseen ? ['What the parser marked as invisible, or as notes, was left out.'] : [];
    return { blocks: [...headers, ...rest, ...footers], sizes, notes };
  },
};

function contentOf(
  { label = '', prov = [], data, graph, marker, enumerated, ...own }: Item,
  sizes: Sizes,
): ParsedBlock[] {
  const page = prov[0]?.pageNo;
  const boxOn = (number: number | undefined, box: z.infer<typeof bbox> | undefined) =>
    rectangleOf(box, sizes.get(number ?? 0));
  if (data?.tableCells) {
    const cells = data.tableCells.map((one) => ({
      ...{
        row: one.startRowOffsetIdx,
        column: one.startColOffsetIdx,
        rowSpan: one.rowSpan,
        columnSpan: one.colSpan,
      },
      header: one.columnHeader,
      pieces: [{ text: one.text, box: boxOn(page, one.bbox) }],
    }));
    return [{ page, cells }];
  }
  if (graph?.cells) {
    return graph.cells
      .filter(({ itemRef }) => !itemRef)
      .map((one) => ({
        page: one.prov?.pageNo ?? page,
        pieces: [{ text: one.text, box: boxOn(one.prov?.pageNo, one.prov?.bbox) }],
      }));
  }
  const letters = [...(own.text || own.orig || '')];
  const lead = TICKS[label] ?? (enumerated && !own.text?.startsWith(marker ?? '') ? marker : undefined);
  // A paragraph that runs on in another column or page has a place for each part.
  const starts = prov.map(({ charspan }, index) => (index === 0 ? 0 : (charspan?.[0] ?? letters.length)));
  return (prov.length > 0 ? prov : [undefined]).map((part, index) => {
    const words = letters
      .slice(starts[index], starts[index + 1])
      .join('')
      .trim();
    const pieces = [
      { text: lead && index === 0 ? `${lead} ${words}` : words, box: boxOn(part?.pageNo, part?.bbox) },
    ];
    return { page: part?.pageNo, pieces, isParagraph: label !== 'list_item' && prov.length < 2 };
  });
}

function rectangleOf(box: z.infer<typeof bbox> | undefined, size: Size | undefined): Rectangle | undefined {
  if (!box || !size) return undefined;
  const down = (y: number) => (box.coordOrigin === 'BOTTOMLEFT' ? size.height - y : y);
  return boxOf([box.l, down(box.t), box.r, down(box.b)], size);
}
