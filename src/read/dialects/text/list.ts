import type { DraftExtraction } from '../../../model/extraction.ts';
import type { JsonObject } from '../../../model/json.ts';
import type { Content, ReadContext } from '../../content.ts';
import { MOSTLY } from '../../evidence.ts';
import { excerpt } from '../../findings.ts';
import { isListName, means } from '../../../model/field-names.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import { LINE_END } from '../../syntax/json-lines.ts';
import type { Passage } from '../../syntax/reply.ts';
import { withoutEmphasis } from '../../syntax/markdown.ts';
import { withoutReferenceMarks } from './reference-marks.ts';

/** A marker is followed by a space, which "-3 °C" and "1.5 mg" are not. */
const BULLET = /^\s*(?:[-*+–—>]\s+|[•◦▪‣·・]\s*)(?:\[[ xX]\]\s+)?/;
const NUMBER = /^\s*\(?(\d{1,6})(?:[.)](?:\s+|(?=\p{L}))|[、）]\s*)/u;
const HEADING = /^(?:#{1,6} (.{1,200}?):?|\*\*([^*]{1,200}?):?\*\*:?|(.{1,200})[:：])$/;
/** A longer heading is talk, not the name of a class. */
const CLASS_NAME = /^\p{L}[\p{L}\p{N}_/&-]*(?: [\p{L}\p{N}_/&-]+){0,2}$/u;
const NOT_A_HEADING = /^(?!.*:$)/;
const QUOTED = /^(?:"([^]*)"|“([^]*)”|'([^]*)'),?$/;
/** Ways of giving the class, or a gloss, on the quote's line. */
const LABELLED = [
  /^\**(?<label>[\p{L}][\p{L}\p{N}_ /-]{0,30}?)\**[:：]\**\s*(?<quote>\S[^]*)$/u,
  /^\*\*(?<quote>[^*]+?):?\*\*(?: [([](?<label>[^()[\]]{1,30})[)\]])?(?:[:：]| [-–—]|(?<=:\*\*))\s*(?<gloss>\S[^]*)$/u,
  /^(?<quote>[^]*\S) [([](?<label>\p{L}[\p{L}\p{N}_ /-]{0,30})[)\]]$/u,
  /^(?<quote>[^]*\S)(?: [-–—→]| ->|:) (?<label>\p{L}[\p{L}\p{N}_ /-]{0,30})$/u,
];

interface Item {
  text: string;
  readonly label: string | null;
  /** What stood beside the quote, and is not its class. */
  readonly attributes?: JsonObject;
}

/** One quote a line: plain, bulleted or numbered. */
export function readList({ text, firstLine }: Passage, context: ReadContext): Content {
  if (context.verbatim) {
    return contentOf(
      'Plain list',
      text
        .split(LINE_END)
        .filter(Boolean)
        .map((line) => ({ text: line, label: null })),
    );
  }
  const lines = locatedLines(text, firstLine).map(({ value }) => value.trimEnd());
  const marker = markerOf(lines);
  const pattern = marker?.pattern ?? (hasClassHeadings(lines, context) ? NOT_A_HEADING : null);
  const items = pattern ? markedItems(lines, pattern, context) : plainItems(lines, context);
  const quotes = withLabels(withoutReferenceMarks(items, context.evidence), context);
  return contentOf(marker?.format ?? 'Plain list', unquoted(quotes, context));
}

/** The kind of marker that at least half of the lines have, headings and a line of talk at either end aside. */
export function markerOf(lines: readonly string[]): { format: string; pattern: RegExp } | null {
  const numbers = lines.flatMap((line) => NUMBER.exec(line)?.[1] ?? []).map(Number);
  // "3. Mai" and "17. Juni" are dates.
  const counts = numbers.filter((number, index) => number <= 1 || number === numbers[index - 1]! + 1).length;
  const isNumbered = counts > numbers.length / 2;
  const pattern = isNumbered ? new RegExp(`${NUMBER.source}|${BULLET.source}`, 'u') : BULLET;
  const marked = lines.filter((line) => pattern.test(line)).length;
  const plain = lines.filter(
    (line) => !pattern.test(line) && !HEADING.test(line.trimStart()) && !/^\s|[.!?]$/.test(line),
  ).length;
  const isMarked = marked > plain && marked * 4 >= lines.length;
  return isMarked ? { format: isNumbered ? 'Numbered list' : 'Bulleted list', pattern } : null;
}

function markedItems(lines: readonly string[], marker: RegExp, { findings, evidence }: ReadContext): Item[] {
  const items: Item[] = [];
  const remarks: string[] = [];
  const last = lines.findLastIndex((line) => marker.test(line));
  const indentOf = (line = '') => line.length - line.trimStart().length;
  let label: string | null = null;
  lines.forEach((line, index) => {
    const text = line.replace(marker, '').trim();
    const next = lines[index + 1] ?? '';
    const isMarked = marker.test(line);
    const opensGroup = !isMarked || (marker.test(next) && indentOf(next) > indentOf(line));
    const heading = opensGroup && index < last ? HEADING.exec(text)?.slice(1).find(Boolean) : undefined;
    if (heading !== undefined) {
      const name = withoutEmphasis(heading.trim());
      label = CLASS_NAME.test(name) && !isListName(name) && !/^here /i.test(name) ? name : null;
      if (label === null) remarks.push(line);
    } else if (isMarked) items.push({ text, label });
    else if (indentOf(line) > 0 && items.length > 0) items.at(-1)!.text += ` ${text}`;
    else if ((items.length > 0 && index < last) || evidence.holds(text)) items.push({ text, label });
    else remarks.push(line);
  });
  findings.noteRemarks(remarks);
  return items;
}

/** Plain lines under "Drugs:" and "Places:". */
function hasClassHeadings([first = '', ...rest]: readonly string[], { evidence }: ReadContext): boolean {
  const isHeading = first.endsWith(':') && CLASS_NAME.test(first.slice(0, -1));
  return isHeading && rest.some((line) => !line.endsWith(':')) && !evidence.isEmpty && !evidence.holds(first);
}

function plainItems(lines: readonly string[], { findings, evidence }: ReadContext): Item[] {
  const [first = ''] = lines;
  const isHeader = means('sureQuote', first) || (first.endsWith(':') && /\S \S/.test(first));
  const skips = lines.length > 1 && isHeader && !evidence.holds(first);
  if (skips) findings.note(`The first line was taken as a heading: ${excerpt(first)}.`);
  return lines.slice(skips ? 1 : 0).map((line) => ({ text: line.trim(), label: null }));
}

/**
 * "drug: aspirin" is a class and a quote when the source has the quote, and not the whole line. What is cut off is never
 * checked, so unless the user asks for it, that must read like a class or a remark.
 */
function withLabels(items: readonly Item[], context: ReadContext): readonly Item[] {
  const { evidence, findings, fields, reading } = context;
  const mostly = (pattern: RegExp) =>
    items.filter(({ text }) => pattern.test(text)).length > items.length * MOSTLY;
  if (mostly(/\S[:：] /)) fields.offerLines(':', 'whole');
  if (reading.lines === 'whole') return items;
  for (const pattern of evidence.isEmpty ? [] : LABELLED) {
    const parts = items.map(({ text }) => pattern.exec(text)?.groups);
    const quotes = parts.flatMap((part) => part?.quote ?? []);
    // Bold type says which part is the quote, however many of them are invented.
    const least = parts.some((part) => part?.gloss) ? Number.MIN_VALUE : MOSTLY;
    if (quotes.length <= items.length * MOSTLY || evidence.shareOf(quotes) < least) continue;
    const labels = parts.flatMap((part) => (part && !part.gloss ? part.label! : []));
    if (reading.lines !== 'split' && !labels.every((label) => mayGo(label, pattern === LABELLED[0])))
      continue;
    // A long line is found by either end, so only the stretch around the label is tried.
    const joints = parts.flatMap((part, index) =>
      part ? jointOf(items[index]!.text, part.gloss ?? part.label!) : [],
    );
    if (reading.lines !== 'split' && evidence.shareOf(joints) >= MOSTLY) continue;
    if (mostly(/\S[:：]\** /)) fields.offerLines(':', 'split');
    findings.note(
      `Lines such as ${excerpt(items[parts.findIndex(Boolean)]!.text)} were read as a quote and what is said of it.`,
    );
    return items.map((item, index) => (parts[index] ? labelled(item, parts[index]) : item));
  }
  if (reading.lines !== 'split' || !mostly(/\S[:：] /)) return items;
  fields.offerLines(':', 'split');
  return items.map((item) => {
    const parts = /^(?<label>.+?)[:：] +(?<quote>[^]+)$/.exec(item.text)?.groups;
    return parts ? labelled(item, parts) : item;
  });
}

/** No figures, and before the quote only a short name. "Paid in 2022" says something that could be wrong. */
function mayGo(label: string, standsFirst: boolean): boolean {
  return !/(?:^| )\d/.test(label) && (!standsFirst || CLASS_NAME.test(label.trim()));
}

function labelled(item: Item, { quote = '', label, gloss }: Partial<Record<string, string>>): Item {
  const [name] = [label ?? gloss!].filter((words) => CLASS_NAME.test(words) && item.label === null);
  const note = [label, gloss].filter((words) => words !== undefined && words !== name).join(': ');
  return {
    text: quote,
    label: name ?? item.label,
    attributes: { ...item.attributes, ...(note && { note }) },
  };
}

function jointOf(line: string, label: string): string {
  const words = line.split(' ');
  const count = label.split(' ').length + 2;
  return (line.replace(/^\*+/, '').startsWith(label) ? words.slice(0, count) : words.slice(-count)).join(' ');
}

/** Quotation marks that every item has are the list's, not the quotes'. */
function unquoted(items: readonly Item[], { findings }: ReadContext): Item[] {
  const plain = items.map((item) => ({ ...item, text: withoutEmphasis(item.text) }));
  if (plain.length === 0 || !plain.every(({ text }) => QUOTED.test(text))) return plain;
  findings.note('The quotation marks around each item were left out.');
  return plain.map((item) => ({ ...item, text: QUOTED.exec(item.text)!.slice(1).join('') }));
}

function contentOf(format: string, items: readonly Item[]): Content {
  const entries = items.map(({ text, label, attributes = {} }): DraftExtraction => ({
    extractionText: text,
    extractionClass: label,
    attributes,
  }));
  return { format, batches: [{ entries }] };
}
