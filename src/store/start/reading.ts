// The user's choices of which field of a reply is what.

import type { FieldReport, InputReport, ReadingReport, ReplyReading } from '../../read/input.ts';
import type { Attachment } from '../../worker/attachments.ts';

/** What the user has chosen for each input, by its id. */
export type Readings = Readonly<Record<string, ReplyReading>>;

/** An input with its latest report. */
export interface ReadInput {
  readonly attachment: Attachment;
  readonly report: InputReport | undefined;
}

export type FieldSetting = 'textField' | 'quoteField' | 'classField' | 'startField' | 'endField';

/** One choice, as it applies to an input that has the fields for which `has` holds. */
export type ReadingEdit = (chosen: ReplyReading, has: (field: string) => boolean) => ReplyReading;

const PREVIEW_LENGTH = 8;
const QUOTE_SETTINGS = ['quoteField', 'classField', 'startField', 'endField'] as const;

export function withReadings<T extends Attachment>(attachments: readonly T[], readings: Readings): T[] {
  return attachments.map((one) => (readings[one.id] ? { ...one, reading: readings[one.id] } : one));
}

export function hasChoices({ reading = {} }: Attachment): boolean {
  return Object.keys(reading).length > 0;
}

/** The inputs that can be read another way. A choice may have left one unreadable, and must stay within reach. */
export function repliesAmong(inputs: readonly ReadInput[]): ReadInput[] {
  return inputs.filter(
    ({ attachment, report }) => report?.reading ?? (hasChoices(attachment) && report?.role !== 'source'),
  );
}

/** Several replies as one, since a folder's are read alike. A choice shows at once, before it has been applied. */
export function jointReading(replies: readonly ReadInput[]): ReadingReport {
  const readings = replies.flatMap(({ report }) => report?.reading ?? []);
  const chosen = replies.map(({ attachment }) => attachment.reading ?? {});
  const fields = new Map<string, FieldReport>();
  for (const field of readings.flatMap((reading) => reading.fields)) {
    const key = `${field.role} ${field.name}`;
    if (!fields.has(key)) fields.set(key, field);
  }
  return {
    applied: {
      ...[...chosen, ...readings.map(({ applied }) => applied)].reduceRight<ReadingReport['applied']>(
        (all, one) => ({ ...all, ...one }),
        { as: 'quotes' },
      ),
      ignoreFields: [...new Set(chosen.flatMap(({ ignoreFields = [] }) => ignoreFields))],
    },
    fields: [...fields.values()],
    lines: readings.find(({ lines }) => lines)?.lines,
    preview: readings.flatMap(({ preview }) => preview).slice(0, PREVIEW_LENGTH),
    uncheckedAttributes: readings.reduce((sum, reading) => sum + reading.uncheckedAttributes, 0),
  };
}

export function editReadings(replies: readonly ReadInput[], edit: ReadingEdit): Readings {
  return Object.fromEntries(
    replies.map(({ attachment: { id, reading = {} }, report }) => {
      const has = (field: string) => report?.reading?.fields.some(({ name }) => name === field) ?? true;
      return [id, edit(reading, has)];
    }),
  );
}

export const asProposed: ReadingEdit = () => ({});

export function readingAs(as: 'record' | 'quotes'): ReadingEdit {
  return (chosen) => ({ ...(as === 'record' ? without(chosen, QUOTE_SETTINGS) : chosen), as });
}

export function readingLines(lines: 'whole' | 'split'): ReadingEdit {
  return () => ({ lines });
}

/** A field has one role, so it leaves any other that it was given. Without a field, the reader proposes one again. */
export function choosing(setting: FieldSetting, field: string | undefined): ReadingEdit {
  return (chosen, has) => {
    if (field === undefined) return without(chosen, [setting]);
    if (!has(field)) return chosen;
    return { ...ignoring(field, false)(chosen, has), [setting]: field };
  };
}

export function ignoring(field: string, isIgnored: boolean): ReadingEdit {
  return ({ ignoreFields: earlier = [], ...chosen }, has) => {
    const ignoreFields = [
      ...earlier.filter((name) => name !== field),
      ...(isIgnored && has(field) ? [field] : []),
    ];
    const taken = (['textField', ...QUOTE_SETTINGS] as const).filter((setting) => chosen[setting] === field);
    return { ...without(chosen, taken), ...(ignoreFields.length > 0 && { ignoreFields }) };
  };
}

function without(reading: ReplyReading, settings: readonly string[]): ReplyReading {
  return Object.fromEntries(Object.entries(reading).filter(([setting]) => !settings.includes(setting)));
}
