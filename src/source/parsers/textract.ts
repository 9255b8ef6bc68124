/** Amazon Textract: one list of blocks, in which lines and cells name their words. */
import * as z from 'zod/mini';
import type { Piece } from '../page-writer.ts';
import {
  at,
  SURE,
  withTicks,
  type ParsedBlock,
  type ParsedCell,
  type ParserFormat,
} from './parsed-document.ts';

const [number, text] = [z.optional(z.number()), z.optional(z.string())];
const block = z.object({
  blockType: z.string(),
  id: text,
  text,
  confidence: number,
  page: z.optional(z.int()),
  rowIndex: number,
  columnIndex: number,
  rowSpan: number,
  columnSpan: number,
  selectionStatus: text,
  entityTypes: z.optional(z.array(z.string())),
  geometry: z.optional(
    z.object({
      boundingBox: z.optional(
        z.object({ left: z.number(), top: z.number(), width: z.number(), height: z.number() }),
      ),
    }),
  ),
  relationships: z.optional(z.array(z.object({ type: text, ids: z.optional(z.array(z.string())) }))),
});
const shape = z.object({ blocks: z.array(block), nextToken: text });
type Block = z.infer<typeof block>;

export const textract: ParserFormat<z.infer<typeof shape>> = {
  name: 'Textract',
  shape,
  /** A long job answers in several responses, and an analysis of receipts or identity cards has blocks for each. */
  find(json) {
    const responses = [json].flat();
    const lists = responses
      .flatMap(
        (response) => at(response, 'expenseDocuments') ?? at(response, 'identityDocuments') ?? response,
      )
      .map((part) => (at(part, 'blockType') ? part : at(part, 'blocks')));
    const blocks = lists.flat().filter((item) => item !== undefined);
    const isTextract = blocks.some((item) => ['PAGE', 'LINE'].includes(at(item, 'blockType') as string));
    return isTextract ? [{ blocks, nextToken: at(responses.at(-1), 'nextToken') }] : [];
  },
  read({ blocks, nextToken }) {
    const byId = new Map(blocks.map((item) => [item.id, item]));
    const related = ({ relationships = [] }: Block, kind = 'CHILD') =>
      relationships.flatMap(({ type, ids = [] }) =>
        type === kind ? ids.flatMap((id) => byId.get(id) ?? []) : [],
      );
    const pages = new Map<Block, number>();
    let seen = 0;
    for (const item of blocks) {
      if (item.blockType === 'PAGE') seen++;
      pages.set(item, item.page ?? Math.max(seen, 1));
    }
    const ofType = (type: string) => blocks.filter(({ blockType }) => blockType === type);

    const tableOf = new Map<Block, ParsedBlock>();
    const unplaced = new Set<ParsedBlock>();
    for (const table of ofType('TABLE')) {
      const merged = related(table, 'MERGED_CELL');
      const covered = new Set(merged.flatMap((cell) => related(cell)));
      const cells = [
        ...merged,
        ...related(table).filter((cell) => cell.blockType === 'CELL' && !covered.has(cell)),
      ];
      const wordsOf = (cell: Block) =>
        related(cell).flatMap((child) => (child.blockType === 'CELL' ? related(child) : child));
      const parsed = { page: pages.get(table), cells: cells.map((cell) => cellOf(cell, wordsOf(cell))) };
      unplaced.add(parsed);
      for (const word of cells.flatMap(wordsOf)) tableOf.set(word, parsed);
    }

    // A table takes the place of its first line.
    const lines = ofType('LINE').flatMap((line) => {
      const words = related(line);
      const tables = words
        .flatMap((word) => tableOf.get(word) ?? [])
        .filter((table) => unplaced.delete(table));
      const own = words.length > 0 ? words.filter((word) => !tableOf.has(word)) : [line];
      return [{ page: pages.get(line), pieces: own.map(pieceOf) }, ...tables];
    });
    const ticks = ofType('SELECTION_ELEMENT').filter((tick) => !tableOf.has(tick));
    const empty = ofType('PAGE').map((page) => ({ page: pages.get(page) }));
    return {
      blocks: withTicks(
        [...lines, ...unplaced, ...empty],
        ticks.map((tick) => ({ ...pieceOf(tick), page: pages.get(tick)! })),
      ),
      notes: nextToken
        ? [
            'This is only the first part of the job’s result, as it has a NextToken. Save all its responses as a list.',
          ]
        : [],
    };
  },
};

function cellOf(
  { rowIndex = 1, columnIndex = 1, rowSpan, columnSpan, entityTypes }: Block,
  words: readonly Block[],
): ParsedCell {
  const header = entityTypes?.includes('COLUMN_HEADER');
  return { row: rowIndex, column: columnIndex - 1, rowSpan, columnSpan, header, pieces: words.map(pieceOf) };
}

function pieceOf({ text = '', selectionStatus, confidence = 100, geometry }: Block): Piece {
  const box = geometry?.boundingBox;
  return {
    text: selectionStatus ? (selectionStatus === 'SELECTED' ? '☒' : '☐') : text,
    box: box && { left: box.left, top: box.top, right: box.left + box.width, bottom: box.top + box.height },
    unsure: confidence < 100 * SURE,
  };
}
