import type { Json } from '../model/json.ts';
import { groupBy } from '../text/collections.ts';
import { InputError } from '../text/input-error.ts';
import { Evidence, MOSTLY } from './evidence.ts';
import { extensionOf, folderOf, stemOf } from './file-names.ts';
import { isCorpus } from './dialects/corpora/table.ts';
import { GRAPH_RECORD } from './dialects/text/graph-records.ts';
import { withoutMarks } from './dialects/text/inline-marks.ts';
import { markerOf } from './dialects/text/list.ts';
import type { NamedSource } from './input.ts';
import { findData, locatedLines } from './syntax/find-data.ts';
import { opensAsReply } from './syntax/reply.ts';
import { isBrat } from './dialects/text/brat.ts';

export type Guess = 'source' | 'extractions' | 'plain';

const SOURCE_EXTENSIONS = new Set('html htm xhtml xml nxml tei srt vtt rst tex eml'.split(' '));
const DATA_EXTENSIONS = new Set('json jsonl ndjson yaml yml csv tsv ann'.split(' '));
/** Among more plain files than this, only those with related names are compared. */
const MAX_COMPARED = 12;
/** Lines of quotes are this short as a rule, and lines of wrapped prose longer. */
const SHORT_LINE = 40;
/** A model says no more than this around its data. A manual does. */
const MAX_TALK = 600;
/** Enough of a file's beginning to see its syntax. */
const PROBED_LENGTH = 20_000;

const MAX_SCHEMA_LENGTH = 5_000_000;

/** Parsed, if it may be a JSON Schema. Most replies are spared the parsing. */
export function schemaLike(text: string): Json | undefined {
  if (
    text.length > MAX_SCHEMA_LENGTH ||
    !/"(?:properties|\$schema|\$ref|\$defs)"\s*:|"type"\s*:\s*"array"/.test(text)
  )
    return undefined;
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

/** What a text's name or syntax says that it is. Of plain text they say nothing. */
export function roleByForm({ name, text }: NamedSource): Guess {
  if (isCorpus({ text, firstLine: 1, language: extensionOf(name) })) return 'extractions';
  if (SOURCE_EXTENSIONS.has(extensionOf(name))) return 'source';
  if (isMarkdown(name)) return 'plain';
  return DATA_EXTENSIONS.has(extensionOf(name)) || holdsExtractions(text) ? 'extractions' : 'plain';
}

/** Whether a file of extractions is a model's reply, and no table, corpus or review that brings its own texts. */
export function isBareReply(name: string, text: string): boolean {
  const head = text.slice(0, PROBED_LENGTH);
  return (
    !/^(?:[ct]sv|jsonl|ndjson)$/.test(extensionOf(name)) &&
    holdsExtractions(head) &&
    !head.includes('"format_version"')
  );
}

/** A source as often as a reply, and a source may have data in it, so only the other files can tell. */
function isMarkdown(name: string): boolean {
  return /^(?:md|markdown)$/.test(extensionOf(name));
}

/** Whether a text is data or a model's reply, and not prose that has some data in it. */
function holdsExtractions(whole: string): boolean {
  const text = whole.slice(0, PROBED_LENGTH);
  const passage = { text, firstLine: 1 };
  if (isBrat(passage) || opensAsReply(text) || /^\s*(?:\[\s*[[{]|\{\s*["']|extractions:\s*\n)/.test(text))
    return true;
  if (GRAPH_RECORD.test(text) || /^\s*<(?:extractions|entities|quotes|answer|output)>/i.test(text))
    return true;
  const [before = '', block = '', after = ''] = text.split('```', 3);
  if (/^(?:json|yaml|csv)/.test(block)) return before.length + after.length < MAX_TALK;
  try {
    const talk = findData(passage, new Evidence([]))?.remarks.reduce(
      (sum, { value }) => sum + value.length,
      0,
    );
    return talk !== undefined && talk < MAX_TALK && (talk < text.length / 2 || /^[[{]/m.test(text));
  } catch {
    // It is nested too deep, which reading it will report.
    return true;
  }
}

/** Of plain texts, those that are replies: they hold data, or their lines are found in another text, or they look it. */
export function repliesAmong(
  plain: readonly NamedSource[],
  sources: readonly NamedSource[],
): Set<NamedSource> {
  const all = [...plain, ...sources];
  const withData = plain.filter(({ name, text }) => isMarkdown(name) && holdsExtractions(text));
  const isSure = new Set(sources);
  const evidence = new Map(all.map((source) => [source, new Evidence([source])]));
  const share = (list: NamedSource, source: NamedSource) =>
    evidence.get(source)!.shareOf(probesOf(list.text));
  const quotes = (list: NamedSource, source: NamedSource) => {
    if (list === source) return false;
    if (isEcho(list.text, evidence.get(source)!)) return true;
    if (!isSure.has(source) && isEcho(source.text, evidence.get(list)!)) return false;
    const found = share(list, source);
    if (found < MOSTLY) return false;
    const reverse = isSure.has(source) ? 0 : share(source, list);
    if (found !== reverse) return found > reverse;
    return list.text.length < source.text.length;
  };
  if (withData.length > 0 && withData.length < all.length) return new Set(withData);
  const relatives = relativesAmong(all);
  const lists = plain.filter((list) => relatives(list).some((source) => quotes(list, source)));
  const lookalikes = plain.filter(
    ({ name, text }) => looksLikeList(text) && (all.length > 1 || !isMarkdown(name)),
  );
  if (lists.length > 0) return new Set(lists);
  return new Set(lookalikes.length < all.length || all.length === 1 ? lookalikes : []);
}

/** The texts that one may quote: all of a few, and else those of its small folder, and those whose name is in its own. */
function relativesAmong(all: readonly NamedSource[]): (text: NamedSource) => readonly NamedSource[] {
  if (all.length <= MAX_COMPARED) return () => all;
  const byFolder = groupBy(all, ({ name }) => folderOf(name));
  const byStem = groupBy(all, ({ name }) => stemOf(name));
  const lengths = [...new Set(Array.from(byStem.keys(), ({ length }) => length))];
  const few = (texts: readonly NamedSource[] = []) => (texts.length <= MAX_COMPARED ? texts : []);
  return ({ name }) => {
    const stem = stemOf(name);
    const pieces = lengths.flatMap((length) =>
      Array.from({ length: stem.length - length + 1 }, (_, at) => stem.slice(at, at + length)),
    );
    // The longest name is the likeliest, and is tried first.
    const named = pieces.sort((a, b) => b.length - a.length).flatMap((piece) => few(byStem.get(piece)));
    return [...few(byFolder.get(folderOf(name))), ...named];
  };
}

/** Whether a text is another once more, with marks in it. Tags that nest too deep for a reply are a web page's. */
function isEcho(text: string, other: Evidence): boolean {
  try {
    const { plain, marks } = withoutMarks(text.slice(0, PROBED_LENGTH), other);
    return marks.length > 0 && other.likeness(plain) > MOSTLY;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The numbered quotes under an answer; or each line without its marker, or the longest cell of a row. */
function probesOf(text: string): string[] {
  const lines = linesOf(text);
  const cited = lines.flatMap((line) => /^\W{0,4}\[\d{1,3}\][^"“]{0,120}["“](.+)["”]/.exec(line)?.[1] ?? []);
  if (cited.length > 0 && text.length < PROBED_LENGTH) return cited;
  const marker = markerOf(lines)?.pattern ?? /^/;
  return lines.map((line) =>
    line
      .replace(marker, '')
      .split(/[\t|]/)
      .reduce((a, b) => (b.length > a.length ? b : a)),
  );
}

function looksLikeList(text: string): boolean {
  const lines = linesOf(text);
  const marker = markerOf(lines)?.pattern;
  const isItem = (line: string) =>
    marker?.test(line) ||
    /\S\t|\|/.test(line) ||
    (line.length <= SHORT_LINE && !/[.,;:!?。，！？]$/.test(line));
  return lines.length > 1 && lines.filter(isItem).length >= lines.length * 0.8;
}

function linesOf(text: string): string[] {
  return locatedLines(text, 1).map(({ value }) => value.trimEnd());
}
