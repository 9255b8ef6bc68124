import type { ReviewDocument } from '../model/document.ts';
import { isSound, needsReview, type Extraction } from '../model/extraction.ts';
import { openOmissions } from '../model/finding.ts';
import type { AlignOptions } from '../model/options.ts';
import { counted } from '../model/wording.ts';
import type { ExportCounts, ExportFormat, ExportOptions } from './output.ts';
import { countUnheld, doubtsValue } from './fitting.ts';
import { FORMAT_INFO } from './format-list.ts';
import { Losses, type CreateWriter, type Loss, type Piece, type Writer } from './writer.ts';
import * as record from './record.ts';
import * as spanlight from './spanlight.ts';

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
  examples: () => import('./examples.ts'),
  record: async () => record,
  sheet: () => import('./sheet.ts'),
  original: () => import('./original/original.ts'),
  project: () => import('./original/project.ts'),
};

const UNSOUND: Loss = (count) =>
  `Left out, as only sound and accepted ones were asked for: ${counted(count, 'extraction')}.`;

/** An export under way. It takes one document at a time, and keeps only counts. */
export class Exporter {
  readonly counts: ExportCounts = {
    written: 0,
    unreviewed: 0,
    unconfirmed: 0,
    omissions: 0,
    schemaBreaks: 0,
  };
  readonly losses = new Losses();
  readonly #writer: Writer;
  /** The writer has this very object, so it sees what `adopt` puts there. */
  readonly #options: ExportOptions;
  /** Present when there is a schema. */
  #breaks: typeof import('./schema-breaks.ts') | undefined;

  private constructor(createWriter: CreateWriter, options: ExportOptions) {
    this.#options = applicable(options);
    this.#writer = createWriter(this.#options, this.losses);
  }

  static async create(options: ExportOptions): Promise<Exporter> {
    const { createWriter } = await WRITERS[options.format]();
    const exporter = new Exporter(createWriter, options);
    if (options.alignOptions) await exporter.adopt(options.alignOptions);
    return exporter;
  }

  /** For when the inputs turn out to have a schema or options of their own. */
  async adopt(alignOptions: AlignOptions): Promise<void> {
    Object.assign(this.#options, { alignOptions });
    this.#breaks = alignOptions.schema && (await import('./schema-breaks.ts'));
  }

  begin(): Iterable<Piece> {
    return this.#writer.begin?.() ?? [];
  }

  async write(document: ReviewDocument): Promise<Iterable<Piece>> {
    return this.#writer.write(this.count(document), document);
  }

  async end(): Promise<Iterable<Piece>> {
    return (await this.#writer.end?.()) ?? [];
  }

  /** Present when the file is no text, so that its beginning makes no preview. */
  get summary(): Writer['summary'] {
    return this.#writer.summary;
  }

  /** Counts what writing `document` keeps and loses, and gives what it keeps. */
  count(document: ReviewDocument): ReviewDocument {
    const { valuesOnly } = this.#writer;
    const isKept = valuesOnly ? hasSoundValue : isSound;
    const included =
      this.#options.include === 'all' ? document : this.losses.drop(UNSOUND, document, (one) => !isKept(one));
    const fitted = this.#writer.fit?.(included, this.losses, document) ?? included;
    countUnheld(fitted, document, this.#writer, this.losses);
    const open = fitted.extractions.filter(needsReview);
    const values = open.filter(doubtsValue).length;
    const schemaBreak =
      document.record && this.#breaks?.firstBreak(this.#options.alignOptions!.schema!, included, document);
    this.add({
      written: fitted.extractions.length,
      unreviewed: valuesOnly ? values : open.length,
      unconfirmed: valuesOnly ? 0 : open.length - values,
      omissions: openOmissions(document).length,
      schemaBreaks: schemaBreak ? 1 : 0,
      firstBreak: schemaBreak ? `${document.id}${schemaBreak}` : undefined,
    });
    return fitted;
  }

  /** Also takes the counts of documents that another exporter has written. */
  add(other: ExportCounts): void {
    const { counts } = this;
    counts.written += other.written;
    counts.unreviewed += other.unreviewed;
    counts.unconfirmed += other.unconfirmed;
    counts.omissions += other.omissions;
    counts.schemaBreaks += other.schemaBreaks;
    if (other.firstBreak) counts.firstBreak ??= other.firstBreak;
  }

  /** What is unfinished or wrong in the export, besides the values in doubt. */
  warnings(): string[] {
    const { unconfirmed, omissions, schemaBreaks, firstBreak } = this.counts;
    const is = (count: number) => (count === 1 ? 'is' : 'are');
    return [
      omissions > 0 &&
        `${counted(omissions, 'omission')} ${is(omissions)} still open, so a record may be incomplete.`,
      unconfirmed > 0 &&
        `${counted(unconfirmed, 'place')} ${is(unconfirmed)} unconfirmed: the value is borne out, but its offsets may mark another occurrence.`,
      schemaBreaks > 0 &&
        `${counted(schemaBreaks, 'record')} ${schemaBreaks === 1 ? 'breaks' : 'break'} the schema. The first is ${firstBreak}`,
    ].filter((sentence) => sentence !== false);
  }
}

/** Where no offsets are written, a value needs no place: it may be accepted, computed or a judgement. */
function hasSoundValue(one: Extraction): boolean {
  if (one.decision !== null) return one.decision === 'accepted';
  return !doubtsValue(one) && (one.start !== null || !!one.computed || !!one.judgement);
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
