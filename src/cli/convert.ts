import type { OffsetAudit } from '../align/offset-audit.ts';
import type { AlignOptions } from '../model/options.ts';
import { StreamAligner, type Message } from '../pipeline.ts';
import type { ReadEvent } from '../read/input.ts';
import { Exporter } from '../write/exporter.ts';
import type { ExportFormat, ExportOptions } from '../write/output.ts';
import type { ExportedText } from './export.ts';

const LINE_FORMATS: readonly ExportFormat[] = ['spanlight', 'langextract', 'doccano', 'prodigy', 'record'];

export interface Conversion {
  readonly align: AlignOptions;
  readonly export: ExportOptions;
}

export interface Converted extends ExportedText {
  readonly messages: readonly Message[];
  readonly audit: OffsetAudit;
}

/** Whether the export is a line a document, which depends on no other document. */
export function isByLine({ format, filePerDocument }: ExportOptions): boolean {
  return LINE_FORMATS.includes(format) && !filePerDocument;
}

/**
 * Aligns and writes a batch apart from the rest of its run, in any thread. Null when the format loses something,
 * since only the run's own exporter can count that.
 */
export async function convert(
  events: readonly ReadEvent[],
  conversion: Conversion,
): Promise<Converted | null> {
  const messages: Message[] = [];
  const aligner = new StreamAligner(conversion.align, { tell: (message) => messages.push(message) });
  const exporter = await Exporter.create(conversion.export);
  let text = '';
  for (const event of events) {
    const document = aligner.align(event);
    if (document) for (const piece of await exporter.write(document)) text += piece as string;
  }
  if (exporter.losses.sentences().length > 0) return null;
  const { written, unreviewed } = exporter;
  return { text, documents: aligner.documents, written, unreviewed, messages, audit: aligner.audit };
}
