import type { ReviewDocument } from '../model/document.ts';
import { type Extraction, isSound, needsReview } from '../model/extraction.ts';
import { counted } from '../model/wording.ts';
import type { ExportFormat, ExportOptions } from './output.ts';
import { countUnheld } from './fitting.ts';
import { FORMAT_INFO } from './format-list.ts';
import { Losses, type Loss } from './losses.ts';
import * as spanlight from './spanlight.ts';
import type { CreateWriter, Piece, Writer } from './writer.ts';

/** Apart from the list of formats, which the page loads without any writer. */
const WRITERS: Record<ExportFormat, () => Promise<{ createWriter: CreateWriter }>> = {
  spanlight: async () => spanlight,
  langextract: () => import('./langextract.ts'),
  csv: () => import('./csv.ts'),
  'label-studio': () => import('./label-studio.ts'),
  doccano: () => import('./doccano.ts'),
  prodigy: () => import('./prodigy.ts'),
  spacy: () => import('./spacy.ts'),
  brat: () => import('./brat.ts'),
  conll: () => import('./conll.ts'),
  w3c: () => import('./w3c.ts'),
  html: () => import('./html.ts'),
  record: () => import('./record.ts'),
  examples: () => import('./examples.ts'),
  sheet: () => import('./sheet.ts'),
};

const UNSOUND: Loss = (count) =>
  `Left out, as only sound and accepted ones were asked for: ${counted(count, 'extraction')}.`;

/** An export under way. It takes one document at a time, and keeps only counts. */
export class Exporter {
  written = 0;
  /** How many of those written still need review. */
  unreviewed = 0;
  readonly losses = new Losses();
  readonly #writer: Writer;
  readonly #include: ExportOptions['include'];

  private constructor(writer: Writer, include: ExportOptions['include']) {
    this.#writer = writer;
    this.#include = include;
  }

  static async create(options: ExportOptions): Promise<Exporter> {
    const { createWriter } = await WRITERS[options.format]();
    return new Exporter(createWriter(applicable(options)), options.include);
  }

  begin(): Iterable<Piece> {
    return this.#writer.begin?.() ?? [];
  }

  async write(document: ReviewDocument): Promise<Iterable<Piece>> {
    return this.#writer.write(this.count(document), document);
  }

  end(): Iterable<Piece> {
    return this.#writer.end?.() ?? [];
  }

  /** Counts what writing `document` keeps and loses, and gives what it keeps. */
  count(document: ReviewDocument): ReviewDocument {
    const isKept = (one: Extraction) =>
      isSound(one) || (this.#writer.valuesOnly && one.decision === 'accepted');
    const included =
      this.#include === 'all' ? document : this.losses.drop(UNSOUND, document, (one) => !isKept(one));
    const fitted = this.#writer.fit?.(included, this.losses, document) ?? included;
    countUnheld(fitted, document, this.#writer, this.losses);
    this.written += fitted.extractions.length;
    this.unreviewed += fitted.extractions.filter(needsReview).length;
    return fitted;
  }
}

/** The dialog remembers choices across formats. Those that this format does not offer give way to its own. */
export function applicable(options: ExportOptions): ExportOptions {
  const { units, ownUnit = 'codepoint' } = FORMAT_INFO[options.format];
  return {
    ...options,
    unit: units.includes(options.unit) ? options.unit : ownUnit,
    inclusiveEnds: options.inclusiveEnds && options.format === 'csv',
  };
}
