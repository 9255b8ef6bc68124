import type { ReviewDocument } from '../model/document.ts';
import { sheetFileOf } from '../model/sheet.ts';
import type { OffsetUnit } from '../text/units.ts';
import { MissingOriginal, type ExportFile, type ExportOptions, type ExportPreview } from './output.ts';
import { applicable, Exporter } from './exporter.ts';
import { correctedFile, fileTypeOf, FORMAT_INFO, isFolderFormat } from './format-list.ts';
import type { Piece } from './writer.ts';

/** Fills the dialog's preview a few times over. */
const SAMPLE_LENGTH = 4000;
/** A longer piece is a source text. The sample leaves out its middle, to get to the extractions. */
const LONG_PIECE = 1000;
const KEPT_OF_LONG_PIECE = { start: 300, end: 100 };

const UNIT_NAMES: Record<OffsetUnit, string> = {
  codepoint: 'code points',
  utf16: 'UTF-16 units',
  utf8: 'UTF-8 bytes',
  edt: 'EDT offsets',
};

export async function previewExport(
  documents: readonly ReviewDocument[],
  options: ExportOptions,
): Promise<ExportPreview> {
  const counter = await Exporter.create(options);
  let shown: Pick<ExportPreview, 'sample' | 'missing'>;
  try {
    for (const document of documents)
      await (counter.summary ? counter.write(document) : counter.count(document));
    const summary = await counter.summary?.();
    shown = {
      sample:
        summary?.slice(0, SAMPLE_LENGTH) ?? (await sampleOf(documents, { ...options, workbook: false })),
    };
  } catch (error) {
    if (!(error instanceof MissingOriginal)) throw error;
    shown = { sample: '', missing: { file: error.file, message: error.message } };
  }
  return {
    ...shown,
    ...counter.counts,
    unit: describeUnit(options),
    warnings: counter.warnings(),
    losses: counter.losses.sentences(),
  };
}

export async function exportDocuments(
  documents: readonly ReviewDocument[],
  given: ExportOptions,
  baseName: string,
): Promise<ExportFile> {
  const sheets = new Map(documents.flatMap((one) => sheetFileOf(one) ?? []).map((file) => [file.name, file]));
  const isOriginal = given.format === 'original';
  const options = isOriginal ? { ...given, filePerDocument: sheets.size > 1 } : given;
  const [sheet] = isOriginal && sheets.size === 1 ? sheets.values() : [];
  const type = fileTypeOf(options, documents.length);
  const files = new Map<string, (string | Uint8Array)[]>();
  let parts: (string | Uint8Array)[] = [];
  for await (const pieces of runsOf(documents, options)) {
    for (const piece of pieces) {
      if (typeof piece === 'string' || piece instanceof Uint8Array) parts.push(piece);
      else files.set(piece.file, (parts = []));
    }
  }
  const content = isFolderFormat(options) ? await zipped(files) : contentOf(parts);
  const { name, mediaType } = sheet ? correctedFile(sheet) : { ...type, name: baseName + type.ending };
  return { name, mediaType, content };
}

/** A file is text in pieces, or binary and whole. */
function contentOf(parts: readonly (string | Uint8Array)[]): string | Uint8Array {
  return parts[0] instanceof Uint8Array ? parts[0] : parts.join('');
}

async function* runsOf(
  documents: readonly ReviewDocument[],
  options: ExportOptions,
): AsyncIterable<Iterable<Piece>> {
  const exporter = await Exporter.create(options);
  yield exporter.begin();
  for (const document of documents) yield await exporter.write(document);
  yield await exporter.end();
}

async function sampleOf(documents: readonly ReviewDocument[], options: ExportOptions): Promise<string> {
  let sample = '';
  for await (const pieces of runsOf(documents, options)) {
    for (const piece of pieces) {
      if (sample.length >= SAMPLE_LENGTH) return `${sample}…`;
      if (piece instanceof Uint8Array) continue;
      sample += typeof piece === 'string' ? shortened(piece) : `${sample && '\n'}── ${piece.file} ──\n`;
    }
  }
  return sample;
}

function shortened(text: string): string {
  if (text.length <= LONG_PIECE) return text;
  return `${text.slice(0, KEPT_OF_LONG_PIECE.start)} … ${text.slice(-KEPT_OF_LONG_PIECE.end)}`;
}

function describeUnit(options: ExportOptions): string {
  const { units, ownUnit } = FORMAT_INFO[options.format];
  if (units.length === 0 && !ownUnit)
    return `${options.format === 'conll' ? 'tokens' : 'values'}, without offsets`;
  const { unit, inclusiveEnds } = applicable(options);
  return `${UNIT_NAMES[unit]}, end ${inclusiveEnds ? 'inclusive' : 'exclusive'}`;
}

async function zipped(files: ReadonlyMap<string, readonly (string | Uint8Array)[]>): Promise<Uint8Array> {
  const { zipSync, strToU8 } = await import('fflate');
  const bytesOf = (content: string | Uint8Array) =>
    typeof content === 'string' ? strToU8(content) : content;
  return zipSync(Object.fromEntries([...files].map(([name, parts]) => [name, bytesOf(contentOf(parts))])));
}
