import type { DraftExtraction } from '../../../model/extraction.ts';
import { keyFor, means } from '../../../model/field-names.ts';
import { MOSTLY, type Evidence } from '../../evidence.ts';
import { LINE_END } from '../../syntax/json-lines.ts';
import { parseTags, type Element } from '../../syntax/tags.ts';
import { omit } from '../../syntax/values.ts';
import type { TextDialect } from '../dialect.ts';
import { markerOf } from './list.ts';

const LABEL = String.raw`(?<label>\p{L}[\p{L}\p{N}_ -]{0,30})`;
const QUOTE = String.raw`(?<quote>[^[\]\n]{1,500}?)`;
/** Ways to mark an entity without tags. The first that a reply has is taken to be its only one. */
const MARKS = [
  String.raw`@@${QUOTE}##`,
  String.raw`\[${QUOTE}\][({[]${LABEL}[)}\]]`,
  String.raw`\[\[?${QUOTE} ?(?:\||::) ?${LABEL}\]\]?`,
  String.raw`\{\{?(?<quote>[^{}"\n]{1,500}?) ?\| ?${LABEL}\}\}?`,
  String.raw`\[(?<label>[A-Z][A-Z_-]{1,30}):? ${QUOTE} ?\]`,
  String.raw`\[\[${QUOTE}\]\]`,
  String.raw`\*\*${QUOTE}\*\*(?: ?[([]${LABEL}[)\]])?`,
].map((source) => new RegExp(source, 'gu'));
/** So many characters on either side tell one mention from another. */
const CONTEXT_LENGTH = 30;
/** So many stretches between marks tell whether they are the source's. */
const SAMPLE_SIZE = 10;

type Content = Element['content'];

interface Mark extends Omit<DraftExtraction, 'extractionText'> {
  readonly start: number;
  end: number;
}

/** The source once more, with its entities marked: `sent it to <TOWN>Selby</TOWN>`. Each keeps its place. */
export const inlineMarks: TextDialect = ({ text, firstLine }, { evidence, findings }) => {
  if (evidence.isEmpty) return null;
  const { plain, marks } = withoutMarks(text, evidence);
  if (marks.length === 0) return null;
  // In a list of quotes, a mark that names no class is emphasis.
  const isList = markerOf(plain.split(LINE_END).filter((line) => line.trim() !== '')) !== null;
  if (
    isList &&
    marks.every(({ extractionClass }) => extractionClass === null) &&
    !evidence.contains(plain.trim())
  )
    return null;
  const lines = linesOf(plain, marks);
  const echoes = lines.filter(({ own }) => own.length > 0);
  const between = echoes.flatMap(({ start, end, own }) =>
    [...own, { start: end }].map((mark, index) => plain.slice(own[index - 1]?.end ?? start, mark.start)),
  );
  // A list has markers or glosses around its marks, and the source has neither.
  const words = between.filter((part) => /\p{L}/u.test(part));
  const echoed = echoes.map(({ start, end }) => plain.slice(start, end)).join(' ');
  if (words.length === 0 || meanLikeness(words, evidence) <= MOSTLY || evidence.likeness(echoed) <= MOSTLY)
    return null;
  if (/[[{]\s*"/.test(plain) && !evidence.contains(plain.trim())) return null;
  findings.note('The reply repeats the source with marks in it. What is marked was read, each at its place.');

  let reached = 0;
  const entries = lines.flatMap(({ start, end, own }) => {
    const found = evidence.locate(plain.slice(start, end), reached);
    reached = found?.end ?? reached;
    let [at, offset] = [start, found?.codePoints ?? 0];
    return own.map(({ start: from, end: to, ...details }): DraftExtraction => {
      const extractionText = plain.slice(from, to);
      [at, offset] = [from, offset + [...plain.slice(at, from)].length];
      if (found)
        return { ...details, extractionText, supplied: [offset, offset + [...extractionText].length] };
      const context = contextOf(plain.slice(start, end), from - start, to - start, evidence);
      return {
        ...details,
        extractionText,
        attributes: { ...details.attributes, ...(context && { context }) },
      };
    });
  });
  return { format: 'Marked text', batches: [{ entries, line: firstLine }] };
};

function meanLikeness(parts: readonly string[], evidence: Evidence): number {
  const sample = parts.slice(0, SAMPLE_SIZE);
  return sample.reduce((sum, part) => sum + evidence.likeness(part), 0) / sample.length;
}

/** A mark that the source has too is part of the text. */
export function withoutMarks(text: string, evidence: Evidence): { plain: string; marks: Mark[] } {
  const known = new Map<string, boolean>();
  const isText = (mark: string) => known.get(mark) ?? known.set(mark, evidence.contains(mark)).get(mark)!;
  const tagged = text.includes('</') ? parseTags(text, isText) : [text];
  const marks: Mark[] = [];
  let plain = '';
  const add = (content: Content) => {
    for (const part of content) {
      if (typeof part === 'string') plain += part;
      else {
        const mark = { start: plain.length, end: 0, ...detailsOf(part) };
        if (part.isClosed && !isWrapper(part, content === tagged)) marks.push(mark);
        add(part.content);
        mark.end = plain.length;
      }
    }
  };
  add(tagged.length > 1 || typeof tagged[0] !== 'string' ? tagged : splitAtMarks(text, isText));
  return { plain, marks: marks.filter(({ start, end }) => plain.slice(start, end).trim() !== '') };
}

/** `<output>` around all of it. */
function isWrapper({ name, content }: Element, isOutermost: boolean): boolean {
  return (
    isOutermost &&
    content.length > 1 &&
    (means('list', name) || means('documentText', name) || name === 'answer')
  );
}

function detailsOf({ name, attributes }: Element): Omit<Mark, 'start' | 'end'> {
  const key = keyFor('class', attributes);
  const isClass = name !== '' && !means('quote', name) && !/^(?:mark|b|em|strong|u)$/i.test(name);
  return {
    extractionClass: key === undefined ? (isClass ? name : null) : attributes[key]!,
    attributes: omit(attributes, [key]),
  };
}

function splitAtMarks(text: string, isText: (mark: string) => boolean): Content {
  for (const pattern of MARKS) {
    const content: (Element | string)[] = [];
    let done = 0;
    for (const { 0: whole, index, groups } of text.matchAll(pattern)) {
      if (isText(whole)) continue;
      const name = groups!.label?.trim() ?? '';
      content.push(text.slice(done, index), {
        name,
        attributes: {},
        content: [groups!.quote!],
        isClosed: true,
      });
      done = index + whole.length;
    }
    if (done > 0) return [...content, text.slice(done)];
  }
  return [text];
}

/** The lines that are not blank, trimmed, each with the marks that begin in it. */
function linesOf(plain: string, marks: readonly Mark[]) {
  let [position, next] = [0, 0];
  return plain.split(LINE_END).flatMap((line) => {
    const words = line.trim();
    if (words === '') return [];
    const start = plain.indexOf(words, position);
    position = start + words.length;
    const own: Mark[] = [];
    while (next < marks.length && marks[next]!.start < position) own.push(marks[next++]!);
    return { start: Math.min(start, own[0]?.start ?? start), end: position, own };
  });
}

/** The words around a mark in a line that the model altered, as far as the source has them. */
function contextOf(line: string, start: number, end: number, evidence: Evidence): string | undefined {
  const from =
    start > CONTEXT_LENGTH ? Math.min(start, line.indexOf(' ', start - CONTEXT_LENGTH) + 1 || start) : 0;
  const to =
    end + CONTEXT_LENGTH < line.length
      ? Math.max(end, line.lastIndexOf(' ', end + CONTEXT_LENGTH))
      : line.length;
  return [line.slice(from, to), line.slice(from, end), line.slice(start, to)].find(
    (words) => words.length > end - start && evidence.contains(words),
  );
}
