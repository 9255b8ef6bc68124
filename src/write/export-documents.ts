import type { ReviewDocument } from '../model/document.ts';
import type { OffsetUnit } from '../text/units.ts';
import type { ExportFile, ExportOptions, ExportPreview } from './output.ts';
import { applicable, Exporter } from './exporter.ts';
import { fileTypeOf, FORMAT_INFO, ZIP } from './format-list.ts';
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
  for (const document of documents) counter.count(document);
  return {
    sample: await sampleOf(documents, { ...options, workbook: false }),
    unit: describeUnit(options),
    written: counter.written,
    unreviewed: counter.unreviewed,
    losses: counter.losses.sentences(),
  };
}

export async function exportDocuments(
  documents: readonly ReviewDocument[],
  options: ExportOptions,
  baseName: string,
): Promise<ExportFile> {
  const { ending, mediaType } = fileTypeOf(options, documents.length);
  let bytes: Uint8Array | undefined;
  const files = new Map<string, string[]>();
  let texts: string[] = [];
  for await (const pieces of runsOf(documents, options)) {
    for (const piece of pieces) {
      if (typeof piece === 'string') texts.push(piece);
      else if (piece instanceof Uint8Array) bytes = piece;
      else files.set(piece.file, (texts = []));
    }
  }
  const content = mediaType === ZIP ? await zipped(files) : (bytes ?? texts.join(''));
  return { name: baseName + ending, mediaType, content };
}

async function* runsOf(
  documents: readonly ReviewDocument[],
  options: ExportOptions,
): AsyncIterable<Iterable<Piece>> {
  const exporter = await Exporter.create(options);
  yield exporter.begin();
  for (const document of documents) yield await exporter.write(document);
  yield exporter.end();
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

async function zipped(files: ReadonlyMap<string, readonly string[]>): Promise<Uint8Array> {
  const { zipSync } = await import('fflate');
  const encoder = new TextEncoder();
  return zipSync(
    Object.fromEntries([...files].map(([name, texts]) => [name, encoder.encode(texts.join(''))])),
  );
}
