import { means } from '../model/field-names.ts';
import { counted } from '../model/wording.ts';
import type { Content } from './content.ts';
import type { FieldRoles } from './field-roles.ts';
import type { InputReport, ReplyReading } from './input.ts';

/** What the user is shown of an input that holds extractions. */
export function describeContent({ format, batches }: Content, fields: FieldRoles, chosen: ReplyReading) {
  const entries = batches.flatMap((batch) => batch.entries);
  const classes = new Set(entries.flatMap((entry) => entry.extractionClass ?? []));
  const texts = batches.filter(({ text }) => text !== undefined).length;
  const documents = texts || new Set(batches.map(({ id }) => id)).size;
  const summary = [
    format,
    ...(documents > 1 ? [counted(documents, 'document')] : []),
    counted(entries.length, 'extraction'),
    ...(classes.size > 0 ? [counted(classes.size, 'class', 'classes')] : []),
  ].join(' · ');
  const reading = fields.report(entries);
  const quote = reading?.applied.quoteField;
  const choices = [...new Set(reading?.fields.flatMap(({ name, role }) => (role === 'text' ? [] : name)))];
  const isInDoubt =
    quote !== undefined && choices.length > 1 && (!!chosen.quoteField || !means('sureQuote', quote));
  return {
    role: texts > 0 ? 'annotated' : 'extractions',
    summary,
    ...(reading && { reading }),
    ...(isInDoubt && { quoteField: { chosen: quote, choices } }),
  } satisfies Partial<InputReport>;
}

/** "PDF · 12,400 characters", counted in code points as an export counts them. */
export function sourceSummaryOf(kind: string, text: string): string {
  const pairs = text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
  return `${kind[0]!.toUpperCase()}${kind.slice(1)} · ${counted(text.length - pairs, 'character')}`;
}
