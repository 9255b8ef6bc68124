/**
 * Azure Document Intelligence. Words, lines and cells name stretches of one `content`, which may be Markdown. Those
 * stretches are only compared with each other, so it does not matter which unit `stringIndexType` says they count.
 */
import * as z from 'zod/mini';
import { bisect } from '../../text/collections.ts';
import type { Piece } from '../page-writer.ts';
import { markdownBlocks } from './markdown.ts';
import { at, boxOf, SURE, type ParsedBlock, type ParserFormat } from './parsed-document.ts';

const number = z.optional(z.number());
const list = <T extends z.ZodMiniType>(item: T) => z.optional(z.array(item));
const span = z.object({ offset: z.number(), length: z.number() });
/** Older SDKs give points in place of numbers. */
const polygon = list(z.union([z.number(), z.object({ x: z.number(), y: z.number() })]));
const placed = { polygon, boundingBox: polygon, confidence: number };
const line = z.object({ ...placed, content: z.string(), spans: list(span) });
const cell = z.object({
  kind: z.optional(z.string()),
  rowIndex: z.number(),
  columnIndex: z.number(),
  rowSpan: number,
  columnSpan: number,
  content: z.string(),
  spans: list(span),
});
const page = z.object({
  pageNumber: z.int(),
  width: number,
  height: number,
  words: list(z.object({ ...placed, span, content: z.string() })),
  selectionMarks: list(z.object({ ...placed, span, state: z.string() })),
  formulas: list(z.object({ ...placed, span, value: z.string() })),
  barcodes: list(z.object({ ...placed, span, value: z.string() })),
  lines: list(line),
});
const shape = z.object({
  content: z.string(),
  pages: z.array(page),
  paragraphs: list(z.object({ spans: list(span) })),
  tables: list(z.object({ cells: z.array(cell) })),
});

type Spanned = { readonly spans?: readonly z.infer<typeof span>[] | undefined };
type Token = Piece & { readonly page: number; readonly offset: number };

export const azure: ParserFormat<z.infer<typeof shape>> = {
  name: 'Azure Document Intelligence',
  shape,
  find: (json) =>
    [json]
      .flat()
      .map((item) => at(item, 'analyzeResult') ?? item)
      .filter(
        (result) => typeof at(result, 'content') === 'string' && at(result, 'modelId') && at(result, 'pages'),
      ),
  read({ content, pages, paragraphs = [], tables = [] }) {
    const tokens = pages.flatMap(tokensOn);
    if (tokens.length === 0) return { blocks: markdownBlocks(content, undefined) };
    const cells = tables.flatMap((table) => {
      const parsed = table.cells.map(({ kind, rowIndex: row, columnIndex: column, ...rest }) => ({
        ...rest,
        ...{ row, column, header: kind === 'columnHeader' || kind === 'stubHead' },
        pieces: [] as Piece[],
      }));
      return parsed.map((own) => ({ spans: own.spans, own, table: parsed }));
    });
    const cellAt = finder(cells);
    const lineAt = finder(pages.flatMap(({ lines = [] }) => lines));
    const paragraphAt = finder(paragraphs);

    const blocks: ParsedBlock[] = [];
    const begun = new Set<unknown>();
    let open: { owner: unknown; pieces: Piece[] } | undefined;
    for (const token of tokens) {
      const inCell = cellAt(token.offset);
      if (inCell) {
        inCell.own.pieces.push(token);
        if (!begun.has(inCell.table)) blocks.push({ page: token.page, cells: inCell.table });
        begun.add(inCell.table);
        continue;
      }
      // A tick box is in no line, but in the content it stands before its label.
      const owner = lineAt(token.offset) ?? paragraphAt(token.offset);
      const followsTick = open?.pieces.length === 1 && /^[☐☒]$/.test(open.pieces[0]!.text);
      if (
        open &&
        blocks.at(-1)!.pieces === open.pieces &&
        blocks.at(-1)!.page === token.page &&
        (open.owner === owner || followsTick)
      )
        open.owner = owner;
      else blocks.push({ page: token.page, pieces: (open = { owner, pieces: [] }).pieces });
      open.pieces.push(token);
    }
    return { blocks, sizes: new Map(pages.map((item) => [item.pageNumber, sizeOf(item)])) };
  },
};

const sizeOf = ({ width = 0, height = 0 }: z.infer<typeof page>) => ({ width, height });

/** A page's words and signs in the order of the content, or its lines if it has no words. */
function tokensOn(item: z.infer<typeof page>): Token[] {
  const { words = [], lines = [], selectionMarks = [], formulas = [], barcodes = [] } = item;
  const texts = words.length > 0 ? words : lines.map((own) => ({ ...own, span: own.spans?.[0] }));
  return [
    ...texts.filter(({ content }) => !/^:(?:formula|barcode|(?:un)?selected):$/.test(content)),
    ...selectionMarks.map((mark) => ({ ...mark, content: mark.state === 'selected' ? '☒' : '☐' })),
    ...[...formulas, ...barcodes].map((code) => ({ ...code, content: code.value })),
  ]
    .map(({ content, span: own, confidence = 1, ...place }): Token => {
      const corners = (place.polygon ?? place.boundingBox)?.flatMap((point) =>
        typeof point === 'number' ? point : [point.x, point.y],
      );
      return {
        text: content,
        box: boxOf(corners, sizeOf(item)),
        unsure: confidence < SURE,
        page: item.pageNumber,
        offset: own?.offset ?? 0,
      };
    })
    .sort((a, b) => a.offset - b.offset);
}

/** Finds the item that holds an offset. */
function finder<T extends Spanned>(items: readonly T[]): (offset: number) => T | undefined {
  const stretches = items
    .flatMap((item) => (item.spans ?? []).flatMap((own) => (own.length > 0 ? { ...own, item } : [])))
    .sort((a, b) => a.offset - b.offset);
  return (offset) => {
    const stretch = stretches[bisect(stretches.length, (index) => stretches[index]!.offset > offset) - 1];
    return stretch && offset < stretch.offset + stretch.length ? stretch.item : undefined;
  };
}
