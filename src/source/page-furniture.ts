import type { Line } from './lines.ts';

/** A header or footer has at most this many lines. */
const MAX_LINES = 4;
/** Left and right pages have different headers, and a chapter's first page has none. */
const NEIGHBOURS = [-2, -1, 1, 2];
const MAX_LINE_LENGTH = 300;

const NUMBER = /\d+|^[ivxlc]+\b|\b[ivxlc]+$/g;
const BARE_NUMBER = /^[\s\p{P}|]*(?:(?:page|p\.)\s*)?(\d+)(?:\s*(?:of|\/)\s*\d+)?[\s\p{P}|]*$/iu;
const ROMAN: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100 };

/** Each page's lines without its running header, footer and number. */
export function withoutFurniture(pages: readonly (readonly Line[])[]): (readonly Line[])[] {
  const tops = pages.map((lines) => lines.slice(0, MAX_LINES));
  const bottoms = pages.map((lines) => lines.slice(-MAX_LINES).reverse());
  return pages.map((lines, page) =>
    lines.slice(furnitureAt(tops, page), lines.length - furnitureAt(bottoms, page)),
  );
}

/** How many lines are furniture, where `edges` has each page's lines from one edge inward. */
function furnitureAt(edges: readonly (readonly Line[])[], page: number): number {
  const lines = edges[page]!;
  const body = lines.findIndex(
    ({ text }, depth) =>
      !(depth === 0 && isPageNumber(text, edges, page)) &&
      !NEIGHBOURS.some((distance) => recurs(text, edges[page + distance]?.[depth]?.text, distance)),
  );
  return body === -1 ? lines.length : body;
}

/** A number alone: the page's place in the file, or in step with a neighbour's header. */
function isPageNumber(line: string, edges: readonly (readonly Line[])[], page: number): boolean {
  const number = line.length > MAX_LINE_LENGTH ? NaN : Number(BARE_NUMBER.exec(line)?.[1]);
  if (Number.isNaN(number)) return false;
  const isInStep = (distance: number) =>
    numbersOf(edges[page + distance]?.[0]?.text ?? '').includes(number + distance);
  return number === page + 1 || NEIGHBOURS.some(isInStep);
}

/** The same words, and each number the same or counting the pages. Rows of a table have other numbers. */
function recurs(line: string, other: string | undefined, distance: number): boolean {
  if (other === undefined || line.length > MAX_LINE_LENGTH) return false;
  if (wordsOf(line) !== wordsOf(other)) return false;
  const [own, others] = [numbersOf(line), numbersOf(other)];
  // In any order, since a page's number changes sides.
  const rest = own.filter((number) => !others.includes(number));
  const counts = (number: number) => others.includes(number + distance);
  return own.length === others.length && rest.length <= 1 && rest.every(counts);
}

function wordsOf(line: string): string {
  return line.replace(NUMBER, '').replace(/\s+/g, '');
}

function numbersOf(line: string): number[] {
  return (line.match(NUMBER) ?? []).map((written) =>
    /\d/.test(written) ? Number(written) : fromRoman(written),
  );
}

function fromRoman(written: string): number {
  const values = Array.from(written, (letter) => ROMAN[letter]!);
  return values.reduce((sum, value, index) => sum + (value < (values[index + 1] ?? 0) ? -value : value), 0);
}
