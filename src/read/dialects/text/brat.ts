import type { Json } from '../../../model/json.ts';
import { counted } from '../../../model/wording.ts';
import type { Entry } from '../../content.ts';
import type { TextDialect } from '../dialect.ts';
import { excerpt } from '../../findings.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import type { Passage } from '../../syntax/reply.ts';
import { put } from '../../syntax/values.ts';

const SPAN = /^(T\S*)\s+(\S+) (\d+ \d+(?:;\d+ \d+)*)(?:[\t ](.*))?$/;
const ATTRIBUTE = /^[AM]\S*\s+(\S+) (\S+)(?: (.+))?$/;
const NOTE = /^#\S*\s+\S+ (\S+)\t(.*)$/;
/** Relations, events, normalisations and equivalences. */
const LINK = /^(?:[REN]\S*|\*)\s/;

export function isBrat({ text, language }: Passage): boolean {
  return language === 'ann' || /^\s*T\d+\t\S+ \d+ \d+[\t;]/.test(text);
}

/** A `.ann` file. Its text is the `.txt` of the same name. */
export const brat: TextDialect = (passage, { findings }) => {
  if (!isBrat(passage)) return null;
  const lines = locatedLines(passage.text, passage.firstLine).map(({ value, line }) => ({
    value: value.trimStart(),
    line,
  }));
  const attributesOf = new Map<string, Record<string, Json>>();
  const entries: Entry[] = [];
  for (const { value, line } of lines) {
    const [, id, label, ranges, written = ''] = SPAN.exec(value) ?? [];
    if (!id || !label || !ranges) continue;
    const offsets = ranges.split(/[ ;]/).map(Number);
    const quote = written.length > offsets.at(-1)! - offsets[0]! ? written.trimEnd() : written;
    const attributes = {};
    const span = {
      extractionClass: label,
      attributes,
      supplied: [offsets[0]!, offsets.at(-1)!] as const,
      extra: { brat: { id } },
    };
    entries.push(quote ? { ...span, extractionText: quote } : { ...span, extractionText: null, line });
    attributesOf.set(id, attributes);
  }
  let links = 0;
  for (const { value, line } of lines.filter((located) => !SPAN.test(located.value))) {
    const [attribute, note] = [ATTRIBUTE.exec(value.trimEnd()), NOTE.exec(value)];
    const attributes = attributesOf.get(attribute?.[2] ?? note?.[1] ?? '');
    if (attributes) put(attributes, attribute?.[1] ?? 'note', attribute ? (attribute[3] ?? true) : note![2]!);
    else if (attribute || note || LINK.test(value)) links++;
    else findings.problem(line, `This line is not a brat annotation, and was skipped: ${excerpt(value)}.`);
  }
  if (links > 0)
    findings.note(
      `Left out ${counted(links, 'line')} of relations, events and the like, which are not spans.`,
    );
  return { format: 'brat', batches: [{ entries }] };
};
