import type { AlignOptions } from '../model/options.ts';
import type { Message, ReadEvent } from '../read/input.ts';
import { hasOnlyBareQuotes, QUOTE_PLACER, type OffsetAudit } from '../review/place-extractions.ts';
import { DocumentStream, type BatchSettings } from '../stream.ts';
import { Exporter } from '../write/exporter.ts';
import type { ExportFormat, ExportOptions } from '../write/output.ts';
import type { ExportedText } from './export.ts';
import { utf8Of } from './output.ts';

const LINE_FORMATS: readonly ExportFormat[] = ['spanlight', 'langextract', 'doccano', 'prodigy', 'record'];

export interface Conversion {
  readonly align: AlignOptions;
  readonly export: ExportOptions;
  /** What the first documents taught, by which all later ones are judged. */
  readonly learned?: BatchSettings['learned'];
}

export interface Converted extends ExportedText {
  readonly messages: readonly Message[];
  readonly audit: OffsetAudit;
}

/** Whether the export is a line a document, which depends on no other document. */
export function isByLine({ format, filePerDocument }: ExportOptions): boolean {
  return LINE_FORMATS.includes(format) && !filePerDocument;
}

/** Loads the placing of records and the checks, if one of these documents needs them. */
export async function prepareFor(events: readonly ReadEvent[], aligner: DocumentStream): Promise<void> {
  if (events.some((event) => 'document' in event && !hasOnlyBareQuotes(event.document)))
    aligner.placer = (await import('../review/placing.ts')).PLACER;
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
  const tell = (message: Message) => messages.push(message);
  const aligner = new DocumentStream(
    QUOTE_PLACER,
    conversion.align,
    { tell },
    { learned: conversion.learned },
  );
  await prepareFor(events, aligner);
  const exporter = await Exporter.create(conversion.export);
  let text = '';
  for (const event of events)
    for (const document of aligner.align(event))
      for (const piece of await exporter.write(document)) text += piece as string;
  if (exporter.losses.sentences().length > 0) return null;
  return {
    bytes: utf8Of(text),
    documents: aligner.documents,
    counts: exporter.counts,
    messages,
    audit: aligner.audit,
  };
}
