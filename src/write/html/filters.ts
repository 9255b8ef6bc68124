import type { Extraction } from '../../model/extraction.ts';
import { counted } from '../../model/wording.ts';
import { markup, type Content, type Markup } from '../markup.ts';

/**
 * Leads from a figure to its rows without a script. The figure links to a banner, and while that banner is the
 * page's target, a style hides every element of class `rows` that lacks the filter's own class.
 */
export class Filters {
  /** The extractions on the page. */
  readonly rows: readonly Extraction[];
  readonly #names: Map<Extraction, string[]>;
  readonly #banners: Markup[] = [];

  constructor(rows: readonly Extraction[]) {
    this.rows = rows;
    this.#names = new Map(rows.map((row) => [row, []]));
  }

  /** `content` as a link that shows only `rows`; as it is when the page has none of them. */
  link(content: Content, label: string, rows: readonly Extraction[]): Content {
    const shown = rows.filter((row) => this.#names.has(row));
    if (shown.length === 0) return content;
    const name = `only${this.#banners.length}`;
    for (const row of shown) this.#names.get(row)!.push(name);
    this.#banners.push(
      markup`<p class="banner" id="${name}"><b dir="auto">${label}</b> <span>${counted(shown.length, 'extraction')}</span> <a href="#sources">Show all</a> <a href="#report">Back to the report</a></p>\n`,
    );
    return markup`<a href="#${name}" title="${label}">${content}</a>`;
  }

  /** The classes of an element that holds `rows`. */
  classesOf(rows: readonly Extraction[]): string {
    return ['rows', ...new Set(rows.flatMap((row) => this.#names.get(row) ?? []))].join(' ');
  }

  /** They must stand before the documents, and beside them. */
  banners(): Markup {
    return markup`${this.#banners}`;
  }

  style(): string {
    return this.#banners.map((_, at) => `#only${at}:target~* .rows:not(.only${at}){display:none}\n`).join('');
  }
}
