import { DEFAULT_OPTIONS, type AlignOptions } from '../model/options.ts';
import type { ExportOptions } from '../write/output.ts';
import { alignerFor } from '../pipeline.ts';
import { readSource } from '../read/read-source.ts';
import { landmarksOf } from '../source/landmarks.ts';
import { readingOf } from '../source/reading.ts';
import { exportDocuments, previewExport } from '../write/export-documents.ts';
import { applyChange, changeBetween, type Change } from '../model/change.ts';
import { withDocument } from '../review/edits.ts';
import { findAll } from '../review/find.ts';
import type { Project } from '../model/document.ts';
import { fromParcels, toParcels, type Parcel } from '../model/parcels.ts';
import { realign, settleAround } from '../review/placing.ts';
import { replaceSource } from '../review/replace-source/replace-source.ts';
import { buildReport } from '../review/report/report.ts';
import type { Bounds } from '../text/bounds.ts';
import { asBiString } from '../text/located-string.ts';
import { OFFSET_UNITS, OffsetConverter } from '../text/units.ts';
import { loadAttachments, type Attachment } from './attachments.ts';
import { compareWith } from './comparing.ts';
import { placeAll, placeEach, read, understand, type OnProgress, type Request } from './intake.ts';
import { rememberLatest } from './remember-latest.ts';

/** One document's index, or null for all of them. */
export type Scope = number | null;

/** A copy of the page's project. Only the page changes it: what is worked out here goes back as a `Change`. */
let project: Project = { documents: [], options: DEFAULT_OPTIONS };
let inTransit: Parcel[] = [];

const alignerOf = rememberLatest(alignerFor);
const readingFor = rememberLatest(readingOf);
const landmarksIn = rememberLatest((text) => landmarksOf(text, readingFor(text)));
const unitsOf = rememberLatest((text) => new OffsetConverter(text));

const documentAt = (index: number) => project.documents[index]!;
const documentsIn = (scope: Scope) => (scope === null ? project.documents : [documentAt(scope)]);

export const api = {
  understand,

  /** Makes the inputs the project. Its documents then wait to be fetched with `takeParcel`. */
  async align(request: Request, options: AlignOptions, onProgress: OnProgress) {
    const { documents, audit } = await placeAll((await read(request)).documents, options, onProgress);
    project = { documents, options };
    inTransit = toParcels(documents).reverse();
    return audit;
  },

  takeParcel: () => inTransit.pop(),

  /** The other way round: the page sends a project that this worker has not seen. */
  giveParcel(parcel: Parcel, index: number) {
    inTransit.length = index;
    inTransit.push(parcel);
  },

  adoptParcels(options: AlignOptions) {
    project = { documents: fromParcels(inTransit.splice(0)), options };
  },

  apply(change: Change) {
    project = applyChange(project, change);
  },

  async settle(index: number, around: readonly number[]) {
    const document = documentAt(index);
    const engine = { aligner: await alignerOf(document.text), options: project.options };
    return changeBetween(project, withDocument(project, index, settleAround(document, around, engine)));
  },

  async realign(options: AlignOptions, onProgress: OnProgress) {
    const { documents, audit } = await placeEach(
      project.documents,
      async (document, progress) =>
        realign(document, { aligner: await alignerOf(document.text), options, onProgress: progress }),
      onProgress,
    );
    return { change: changeBetween(project, { documents, options }), audit };
  },

  async replaceSource(index: number, attachment: Attachment) {
    const { text, notes } = await readSource((await loadAttachments([attachment]))[0]!);
    const aligner = (await alignerOf(text))();
    const { document, ...counts } = replaceSource(documentAt(index), text, aligner, project.options);
    return { change: changeBetween(project, withDocument(project, index, document)), notes, ...counts };
  },

  /** What a reader sees of a document, or null where that is its text. */
  async reading(index: number) {
    const reading = readingFor(documentAt(index).text);
    return reading && { kind: reading.kind, located: reading.views[0]!.toJSON() };
  },

  /** A span in every unit, with its page or times. Counting bytes and EDT in a book is too slow for the page. */
  async locate(index: number, bounds: Bounds) {
    const { text } = documentAt(index);
    const units = OFFSET_UNITS.map((unit) => unitsOf(text).toUnit(bounds, unit));
    return { units, ...landmarksIn(text)(bounds) };
  },

  /** The hits index the text that is searched: the source, or its reading text. */
  async find(index: number, query: string, inReading: boolean) {
    const { text } = documentAt(index);
    const view = inReading ? readingFor(text)?.views[0] : undefined;
    return findAll(view ? asBiString(view).modified : text, query);
  },

  previewExport: (scope: Scope, options: ExportOptions) => previewExport(documentsIn(scope), options),

  export: (scope: Scope, options: ExportOptions, baseName: string) =>
    exportDocuments(documentsIn(scope), options, baseName),

  report: (scope: Scope) => buildReport(documentsIn(scope)),

  compare: (scope: Scope, attachments: readonly Attachment[]) => compareWith(project, scope, attachments),
};

export type Api = typeof api;
