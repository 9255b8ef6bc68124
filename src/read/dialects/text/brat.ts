import type { Json } from '../../../model/json.ts';
import { BRAT_LINE_ENDS } from '../../../source/lines.ts';
import type { Bounds } from '../../../text/bounds.ts';
import { OffsetConverter } from '../../../text/units.ts';
import type { Entry } from '../../content.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import type { Passage } from '../../syntax/reply.ts';
import { put } from '../../syntax/values.ts';
import type { TextDialect } from '../dialect.ts';
import { SpanList } from '../documents/spans.ts';

const SPAN = /^(T\S*)\s+(\S+) (\d+ \d+(?:; ?\d+ \d+)*)(?:[\t ](.*))?$/;
/** A relation, an event or an equivalence: its id, its type, and its arguments. */
const LINK = /^([RE]\S*|\*)\s+(\S+)((?: +[^\s]+)*)\s*(?:\t.*)?$/;
const ATTRIBUTE = /^[AM]\S*\s+(\S+) (\S+)(?: ([^\t]*\S))?\s*$/;
const NORMALISATION = /^N\S*\s+(\S+) (\S+) (\S+)(?:\s.*)?$/;
const NOTE = /^#\S*\s+\S+ (\S+)\t(.*)$/;
const ONLY_LINE_ENDS = new RegExp(`^[${BRAT_LINE_ENDS}]+$`);

export function isBrat({ text, language }: Passage): boolean {
  return language === 'ann' || /^\s*(?:(?:[REAMN#]\d+|\*)\t.*\s+){0,50}T\d+\t\S+ \d+ \d+[\t;]/.test(text);
}

/** A `.ann` file. Its text is the `.txt` of the same name. */
export const brat: TextDialect = (passage, { findings }) => {
  if (!isBrat(passage)) return null;
  const lines = locatedLines(passage.text, passage.firstLine).map(({ value, line }) => ({
    value: value.trimStart(),
    line,
  }));
  const spans = new SpanList(findings);
  const attributesOf = new Map<string, Record<string, Json>>();
  /** An event is known by the span that triggers it. */
  const triggers = new Map<string, string>();
  for (const located of lines) {
    const [, event, trigger] = /^(E\S*)\s+\S+:(T\S*)/.exec(located.value) ?? [];
    if (event && trigger) triggers.set(event, trigger);
    const [, id, label, ranges, written = ''] = SPAN.exec(located.value) ?? [];
    if (!id || !label || !ranges) continue;
    const parts = ranges.split(/; ?/).map((range) => range.split(' ').map(Number) as [number, number]);
    const length = parts.reduce((sum, [start, end]) => sum + end - start + 1, -1);
    const quote = written.length > length ? written.trimEnd() : written;
    const attributes = {};
    spans.add({ id, parts, quote, extractionClass: label, attributes, extra: { brat: { id } } }, located);
    attributesOf.set(id, attributes);
  }

  const spanId = (id = '') => triggers.get(id) ?? id;
  for (const located of lines.filter(({ value }) => !SPAN.test(value))) {
    const [links, detail] = [linksOf(located.value), detailOf(located.value)];
    const attributes = attributesOf.get(spanId(detail?.target));
    if (detail && attributes) put(attributes, detail.name, detail.value);
    else if (detail) findings.note('Attributes and notes on anything but a span or an event were left out.');
    else if (!links) spans.skip(located, 'it is not a brat annotation');
    for (const { type, from, to } of links ?? [])
      spans.relate({ type, from: spanId(from), to: spanId(to) }, located);
  }
  const { batch } = spans;
  const hasParts = batch.entries.some(({ suppliedParts }) => suppliedParts);
  const restore = (text: string) => withLinesJoined(batch.entries, text);
  return { format: 'brat', batches: [hasParts ? { ...batch, restore } : batch] };
};

/** An event leads from its trigger to each argument, and an equivalence from its first member to the others. */
function linksOf(line: string) {
  const [, id, type = '', rest = ''] = LINK.exec(line) ?? [];
  if (!id) return undefined;
  const members = (rest.match(/\S+/g) ?? []).map((member) => member.split(':'));
  if (id.startsWith('E')) return members.map(([role, to]) => ({ type: role, from: id, to }));
  const isReversed = /^arg2$/i.test(members[0]?.[0] ?? '');
  const [from, ...others] = (isReversed ? members.toReversed() : members).map((member) => member.at(-1));
  return others.length > 0 ? others.map((to) => ({ type, from, to })) : undefined;
}

function detailOf(line: string): { target: string; name: string; value: Json } | undefined {
  const [, name, target, value] = ATTRIBUTE.exec(line) ?? NORMALISATION.exec(line) ?? [];
  if (name && target) return { target, name, value: value ?? true };
  const [, noted, note = ''] = NOTE.exec(line) ?? [];
  return noted ? { target: noted, name: 'note', value: note } : undefined;
}

/** A span over several lines can only be written in fragments, and is still one part. */
function withLinesJoined(entries: readonly Entry[], text: string): Entry[] {
  const converter = new OffsetConverter(text);
  return entries.map((entry) => {
    if (!entry.suppliedParts) return entry;
    const { suppliedParts, ...rest } = entry;
    const parts: Bounds[] = [];
    for (const [start, end] of suppliedParts) {
      const last = parts.at(-1);
      const gap = last && last[1] < start && converter.fromUnit([last[1], start], 'codepoint');
      if (gap && ONLY_LINE_ENDS.test(text.slice(...gap))) parts[parts.length - 1] = [last[0], end];
      else parts.push([start, end]);
    }
    return parts.length > 1 ? { ...rest, suppliedParts: parts } : rest;
  });
}
