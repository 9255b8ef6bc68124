import { counted } from '../model/wording.ts';
import type { Content } from './content.ts';

/** "JSON list · 42 extractions · 3 classes" */
export function summaryOf({ format, batches }: Content): string {
  const entries = batches.flatMap((batch) => batch.entries);
  const classes = new Set(entries.flatMap((entry) => entry.extractionClass ?? []));
  const documents =
    batches.filter(({ text }) => text !== undefined).length || new Set(batches.map(({ id }) => id)).size;
  return [
    format,
    ...(documents > 1 ? [counted(documents, 'document')] : []),
    counted(entries.length, 'extraction'),
    ...(classes.size > 0 ? [counted(classes.size, 'class', 'classes')] : []),
  ].join(' · ');
}

/** "PDF · 12,400 characters", counted in code points as an export counts them. */
export function sourceSummaryOf(kind: string, text: string): string {
  const pairs = text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
  return `${kind === 'text' ? 'Text' : kind} · ${counted(text.length - pairs, 'character')}`;
}
