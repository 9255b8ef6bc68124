/** Mistral OCR and LlamaParse, which give Markdown for each page, and perhaps boxes for parts of it. */
import * as z from 'zod/mini';
import type { Rectangle } from '../geometry.ts';
import { htmlText } from '../markup/html-text.ts';
import { at, boxOf, type ParsedBlock, type ParserFormat } from './parsed-document.ts';

const [number, text] = [z.optional(z.number()), z.optional(z.string())];
const list = <T extends z.ZodMiniType>(item: T) => z.optional(z.array(item));

/** A picture's name and description are not on the page. */
const PICTURE = /!\[[^\]\n]{0,999}\]\([^)\s]*\)/g;
const HTML_TABLE = /(<table\b[^]*?(?:<\/table>|$))/i;

/** Its paragraphs as they are, since a model quotes those, but a table in HTML as its cells. */
export function markdownBlocks(
  markdown: string,
  page: number | undefined,
  parts: readonly { text: string; box: Rectangle | undefined }[] = [],
): ParsedBlock[] {
  let next = 0;
  const boxOfPart = (paragraph: string) => {
    const holds = (part: { text: string }) => part.text.includes(paragraph.replace(/^#+ /, ''));
    // Equal paragraphs take their boxes in turn.
    const later = parts.findIndex((part, index) => index >= next && holds(part));
    if (later !== -1) next = later + 1;
    return (parts[later] ?? parts.findLast(holds))?.box;
  };
  return markdown
    .replace(PICTURE, '')
    .split(HTML_TABLE)
    .flatMap((stretch, index): ParsedBlock[] => {
      if (index % 2 === 1) {
        const { text: cells, tables } = htmlText(stretch);
        return [{ page, pieces: [{ text: cells, box: boxOfPart(stretch) }], tables, isParagraph: true }];
      }
      return stretch
        .split(/\n\s*\n/)
        .map((paragraph) => paragraph.trim())
        .map((paragraph) => ({
          page,
          pieces: [{ text: paragraph, box: paragraph ? boxOfPart(paragraph) : undefined }],
          isParagraph: true,
        }));
    });
}

/** A header or footer may be given apart from its page's Markdown, or within it as well. */
function withMargins(header = '', body: string, footer = ''): string {
  return [body.includes(header.trim()) ? '' : header, body, body.includes(footer.trim()) ? '' : footer].join(
    '\n\n',
  );
}

function hasPageWith(result: unknown, ...keys: string[]): boolean {
  const pages = at(result, 'pages');
  return Array.isArray(pages) && pages.some((page) => keys.every((key) => at(page, key) !== undefined));
}

const mistralShape = z.object({
  pages: z.array(
    z.object({
      index: z.int(),
      markdown: z.string(),
      header: text,
      footer: text,
      dimensions: z.optional(z.object({ width: z.number(), height: z.number() })),
      tables: list(z.object({ id: z.string(), content: z.string() })),
      blocks: list(
        z.object({
          content: text,
          topLeftX: number,
          topLeftY: number,
          bottomRightX: number,
          bottomRightY: number,
        }),
      ),
    }),
  ),
});

export const mistral: ParserFormat<z.infer<typeof mistralShape>> = {
  name: 'Mistral OCR',
  shape: mistralShape,
  find: (json) =>
    [json]
      .flat()
      .map((result) => at(result, 'response', 'body') ?? result)
      .filter((result) => hasPageWith(result, 'index', 'markdown')),
  read: ({ pages }) => ({
    sizes: new Map(pages.flatMap(({ index, dimensions }) => (dimensions ? [[index + 1, dimensions]] : []))),
    blocks: pages.flatMap(({ index, markdown, header, footer, dimensions, tables = [], blocks = [] }) => {
      // A table that is given apart has a link to it in its place.
      const whole = tables.reduce((body, { id, content }) => {
        const link = `[${id}](${id})`;
        return body.includes(link)
          ? body.replace(link, () => content)
          : body.includes(content)
            ? body
            : `${body}\n\n${content}`;
      }, markdown);
      const parts = blocks.map(({ content = '', topLeftX, topLeftY, bottomRightX, bottomRightY }) => ({
        text: content,
        box: boxOf(
          [topLeftX, topLeftY, bottomRightX, bottomRightY].filter((value) => value !== undefined),
          dimensions,
        ),
      }));
      return markdownBlocks(withMargins(header, whole, footer), index + 1, parts);
    }),
  }),
};

const rectangle = z.object({ x: z.number(), y: z.number(), w: z.number(), h: z.number() });
const llamaShape = z.object({
  pages: z.array(
    z.object({
      page: z.optional(z.int()),
      pageNumber: z.optional(z.int()),
      md: text,
      markdown: text,
      text,
      pageHeaderMarkdown: text,
      pageFooterMarkdown: text,
      width: number,
      height: number,
      items: list(z.object({ md: text, value: text, bBox: z.catch(z.optional(rectangle), undefined) })),
    }),
  ),
});

/** What LlamaParse writes for a blank page. */
const BLANK = 'NO_CONTENT_HERE';

export const llamaParse: ParserFormat<z.infer<typeof llamaShape>> = {
  name: 'LlamaParse',
  shape: llamaShape,
  /** Its second version has the pages under `markdown`. */
  find: (json) =>
    [json].flat().flatMap((result) => {
      if (['page', 'items', 'text'].some((key) => hasPageWith(result, 'md', key))) return [result];
      return at(result, 'markdown', 'pages', 0, 'pageNumber') === undefined ? [] : [at(result, 'markdown')];
    }),
  read({ pages }) {
    const numbered = pages.map((own, index) => ({
      ...own,
      page: own.page ?? own.pageNumber ?? index + 1,
      size: { width: own.width ?? 0, height: own.height ?? 0 },
    }));
    return {
      sizes: new Map(numbered.map(({ page, size }) => [page, size])),
      blocks: numbered.flatMap(({ page, size, items = [], ...own }) => {
        const body =
          [own.md, own.markdown, own.text].find((form) => form?.trim() && form.trim() !== BLANK) ?? '';
        const parts = items.map(({ md, value, bBox: box }) => ({
          text: md ?? value ?? '',
          box: box && boxOf([box.x, box.y, box.x + box.w, box.y + box.h], size),
        }));
        return markdownBlocks(withMargins(own.pageHeaderMarkdown, body, own.pageFooterMarkdown), page, parts);
      }),
    };
  },
};
