import { formatCount } from '../model/wording.ts';
import { BiStringBuilder } from '../text/bistring.ts';
import { LocatedString } from '../text/located-string.ts';
import { linesOf, type Line } from './lines.ts';
import { withoutFurniture } from './page-furniture.ts';

type Page = readonly Line[];

/** A footnote begins with its number or sign. */
const FOOTNOTE = /^(?:\d{1,3}[ \t]*\p{L}|[*†‡§¹²³⁴-⁹])/u;

/**
 * A text with form feeds, without its running headers, footers and page numbers; and once more without its
 * footnotes, which also stand in the middle of a sentence. Empty when it has none of these.
 */
export function pageViews(text: string): LocatedString[] {
  const pages = pagesOf(text);
  const bodies = withoutFurniture(pages);
  const running = bodies.map((lines, index) => (bodies[index + 1]?.length ? withoutFootnotes(lines) : lines));
  if (countLines(running) < countLines(bodies)) return [viewOf(text, bodies), viewOf(text, running)];
  return countLines(bodies) < countLines(pages) ? [viewOf(text, bodies)] : [];
}

function pagesOf(text: string): Page[] {
  let start = 0;
  return text.split('\f').map(({ length }) => {
    const lines = linesOf(text, start, start + length);
    start += length + 1;
    return lines;
  });
}

function countLines(pages: readonly Page[]): number {
  return pages.reduce((count, lines) => count + lines.length, 0);
}

/** Drops the last blocks that begin like footnotes, if they break into a sentence. */
function withoutFootnotes(lines: Page): Page {
  let end = lines.length;
  for (let index = end - 1; index > 0; index--) {
    if (!lines[index]!.opensBlock) continue;
    if (!FOOTNOTE.test(lines[index]!.text)) break;
    end = index;
  }
  return /[.!?:。]$/.test(lines[end - 1]?.text ?? '') ? lines : lines.slice(0, end);
}

/** The form feeds stay, so that the reading text has the same pages. */
function viewOf(text: string, pages: readonly Page[]): LocatedString {
  const builder = new BiStringBuilder(text);
  for (const lines of pages) {
    const [first, last] = [lines[0], lines.at(-1)];
    if (first && last) {
      builder.replace(first.start - builder.position, '');
      builder.keep(last.end - first.start);
    }
    const feed = text.indexOf('\f', builder.position);
    const rest = (feed === -1 ? text.length : feed) - builder.position;
    builder.replace(rest, last && rest > 0 ? '\n' : '');
    if (feed !== -1) builder.keep(1);
  }
  return LocatedString.fromBiString(builder.build());
}

const MAX_PAGES_NAMED = 8;

/** A sentence around "pages 2 and 4", which are those that pass a test. None when no page does. */
export function noteOnPages<T>(
  pages: readonly T[],
  test: (page: T) => unknown,
  before: string,
  after: string,
): string[] {
  const numbers = pages.flatMap((page, index) => (test(page) ? String(index + 1) : []));
  if (numbers.length === 0) return [];
  const names = numbers.slice(0, MAX_PAGES_NAMED);
  if (numbers.length > names.length) names.push(`${formatCount(numbers.length - names.length)} more`);
  const list = new Intl.ListFormat('en-GB').format(names);
  return [`${before} ${numbers.length === 1 ? 'page' : 'pages'} ${list}${after}`];
}
