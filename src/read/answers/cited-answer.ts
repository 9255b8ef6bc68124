import type { DraftExtraction } from '../../model/extraction.ts';
import { keyFor, means } from '../../model/field-names.ts';
import type { Json, JsonObject } from '../../model/json.ts';
import type { ReadContext } from '../content.ts';
import type { TextDialect } from '../dialects/dialect.ts';
import { Findings } from '../findings.ts';
import { LINE_END } from '../syntax/json-lines.ts';
import { passagesOf } from '../syntax/reply.ts';
import { isList, isObject, listOr, type Located } from '../syntax/values.ts';

/** `[1]`, `[1, 2]`, `[^1]`, `[Source 1]` */
const FOOTNOTE = /\[(?:\^|(?:source|doc|document) ?)?(\d{1,3}(?:\s*[,;–-]\s*\d{1,3})*)\]/gi;
const QUOTES_HEADING =
  /^[#*_<\s]*(?:(?:relevant|supporting|cited) )?(?:quotes|quotations|citations|sources|references|evidence|excerpts|footnotes)[*_:>\s]*$/i;
const ANSWER_HEADING = /^[#*_\s]*answer(?:[*_]*:[*_\s]*|[*_\s]*$)|^\s*<answer>/i;
const CLOSING_TAG = /<\/\w+>\s*$/;
const BULLET = /^\s*(?:[-*•>]\s+)*/;
const LEADING_NUMBER = /^\**(?:\[(?:\^|(?:source|doc|document) ?)?(\d{1,3})\]|(\d{1,3})[.)](?=\s))[*:.\s]*/i;
/** What stands before and after the quotation marks names the source. */
const QUOTED = /^([^"“„«]{0,120}?)["“„«](.+)["”“»]([^"”“»]{0,160})$/s;
const SENTENCE_END = /[.!?。]$/;
const INLINE_QUOTE = /["“]((?:[^"“”\s]+ ){2,}[^"“”]+)["”][.,]? ?\[(\d{1,3})\]/g;

const ANSWER_KEY = /^(?:final)?(?:answer|response|reply|summary)(?:text)?$/;
const QUOTES_KEY = /^(?:supporting)?(?:quotes|citations|evidence|references|sources|support|excerpts)$/;
/** A shorter answer without footnotes is a value, and is checked as one. */
const PROSE = /(?:\S+\s+){7}\S|。/;

/** Prose with footnotes such as `[1]`, before or after a list of the quotes that they stand for. */
export const citedProse: TextDialect = async (whole, context) => {
  if (
    context.verbatim ||
    whole.language?.match(/^(?:json|csv|tsv|ya?ml)/) ||
    footnotesIn(whole.text).length === 0
  )
    return null;
  if (/^\s*(?:\{|\[\s*[[{"'])/.test(whole.text)) return null;
  const findings = new Findings(context.findings.input);
  const passages = passagesOf(whole, findings);
  if (whole.text.includes('```')) {
    const answer = whole.text.replace(/^[^]*<\/think>|```[^]*?(?:```|$)/g, '').trim();
    if (passages.length !== 1 || footnotesIn(answer).length === 0 || passages[0]!.text.includes('```'))
      return null;
    const { format, batches } = await context.readText(passages[0]!.text, context);
    return { format, batches: batches.map((batch, index) => (index === 0 ? { ...batch, answer } : batch)) };
  }
  const { prose, items, hasHeading } = splitAtList(passages[0]!.text);
  const answer = prose.join('\n').trim();
  const footnotes = footnotesIn(answer);
  if (footnotes.length === 0 || /^[ \t]*[[{][ \t]*$|\{\s*"/m.test(answer)) return null;
  const entries = quotesOf(answer, items);
  // In a plain list, a quote may have its source's own footnote.
  const isPlainList = !hasHeading && entries.every(({ attributes }) => attributes.citation === undefined);
  if (entries.length === 0 || isPlainList || (items.length === 0 && !isAroundQuotes(answer))) return null;
  context.findings.adopt(findings);
  const bare = [...new Set(footnotes)].filter(
    (number) => !entries.some(({ attributes }) => attributes.citation === number),
  );
  if (bare.length > 0 && entries.some(({ attributes }) => attributes.citation !== undefined))
    context.findings.note(`The answer gives no quote for ${bare.map((number) => `[${number}]`).join(', ')}.`);
  context.findings.note('The quotes are checked, and the answer’s own words are not.');
  return { format: 'Answer with quotes', batches: [{ entries, answer, line: whole.firstLine }] };
};

/**
 * `{"answer": "… [1]", "citations": […]}` as its prose and its quotes. A reply that holds values as well is left whole,
 * since they are its record, and so is one without such an answer.
 */
export function splitAnswer(
  reply: Located,
  { reading, fields }: ReadContext,
): { reply: Located; answer?: string } {
  const { value, line } = reply;
  if (!isObject(value) || reading.as === 'record') return { reply };
  const keys = Object.keys(value);
  const keyLike = (pattern: RegExp, fits: (member: Json) => boolean) =>
    keys.find((key) => pattern.test(key.toLowerCase().replace(/[\s_-]/g, '')) && fits(value[key]!));
  const isProse = (member: Json) =>
    typeof member === 'string' && (PROSE.test(member) || footnotesIn(member).length > 0);
  const answerKey = keyLike(ANSWER_KEY, isProse);
  const quotesKey = keyLike(QUOTES_KEY, (member) => isList(member) && member.length > 0);
  if (answerKey === undefined || quotesKey === undefined || answerKey === reading.quoteField)
    return { reply };
  const [answer, quotes] = [value[answerKey] as string, listOr(value[quotesKey])];
  const questionKey = keyLike(/^(?:question|query)$/, (member) => typeof member === 'string');
  const others = keys.filter((key) => key !== quotesKey);
  const isAside = (key: string) =>
    key === answerKey || key === questionKey || means('metadata', key) || means('description', key);
  const isQuote = (item: Json) =>
    typeof item === 'string' || (isObject(item) && !!keyFor('quote', item) && !keyFor('value', item));
  if (!others.every(isAside) || !quotes.every(isQuote)) return { reply, answer };
  for (const key of others) fields.add(key, 'set aside', value[key]);
  return { reply: { value: quotes, line }, answer };
}

/** The listed quotes, and those in the prose. Where the prose has the quote, an item without quotation marks names its source. */
function quotesOf(answer: string, items: readonly string[]): DraftExtraction[] {
  const inline = Array.from(answer.matchAll(INLINE_QUOTE), ([, quote, number]) => ({
    quote: quote!,
    citation: Number(number),
  }));
  const sources = new Map<Json | undefined, string>();
  const listed = items.flatMap((item) =>
    quotesIn(item).filter(({ extractionText, attributes: { citation } }) => {
      const own = inline.filter((one) => one.citation === citation);
      const isSource =
        own.length > 0 &&
        !QUOTED.test(item) &&
        !SENTENCE_END.test(item) &&
        !own.some(({ quote }) => item.includes(quote));
      if (isSource) sources.set(citation, extractionText);
      return !isSource;
    }),
  );
  const isListed = (quote: string) =>
    listed.some(({ extractionText }) => extractionText.includes(quote.replace(/[.,]$/, '')));
  const further = inline.filter(({ quote }) => !isListed(quote));
  return [
    ...listed,
    ...further.map(({ quote, citation }) =>
      quoteOf(quote, { citation, ...(sources.has(citation) && { source: sources.get(citation)! }) }),
    ),
  ];
}

/** Whether it is all sentences, in which the model's own words lead up to the quotes. In a list, a line opens with its quote. */
function isAroundQuotes(answer: string): boolean {
  const lines = answer.split('\n').filter((line) => line.trim() !== '');
  return lines.every((line) => /^[^"“\p{L}]*\p{L}/u.test(line) && /[.!?:\]]\s*$|^#/.test(line));
}

function footnotesIn(text: string): number[] {
  return Array.from(text.matchAll(FOOTNOTE), ([, numbers]) => numbers!.split(/\D+/).map(Number)).flat();
}

/** A line is an item when it opens with a footnote or a numbered quotation, or is listed under a heading such as "Quotes". */
function splitAtList(text: string): { prose: string[]; items: string[]; hasHeading: boolean } {
  const prose: string[] = [];
  const items: string[] = [];
  let [isUnderHeading, isInItem] = [false, false];
  for (const whole of text.split(LINE_END)) {
    const line = whole.replace(CLOSING_TAG, '');
    const content = line.replace(BULLET, '').trim();
    const [lead = '', footnote] = LEADING_NUMBER.exec(content) ?? [];
    const isQuotation = /^["“„«].*["”“»][^"”“»]{0,3}(?:[[(—–-].*)?$/.test(content.slice(lead.length));
    const isListed = lead !== '' || BULLET.exec(line)![0].trim() !== '';
    const isOpen = isInItem && (items.at(-1)!.match(/["“”]/g)?.length ?? 0) % 2 === 1;
    if (QUOTES_HEADING.test(line)) [isUnderHeading, isInItem] = [true, false];
    else if (ANSWER_HEADING.test(line)) {
      [isUnderHeading, isInItem] = [false, false];
      prose.push(line.replace(ANSWER_HEADING, ''));
    } else if (
      isInItem &&
      content !== '' &&
      lead === '' &&
      (isOpen || /^\s/.test(line) || (isQuotation && !QUOTED.test(items.at(-1)!)))
    )
      items.push(`${items.pop()!}${isOpen || !isQuotation ? ' ' : '\n'}${content}`);
    else if (
      content !== '' &&
      (footnote !== undefined ||
        (isListed && isQuotation) ||
        (isUnderHeading && (isListed || QUOTED.test(content))))
    ) {
      items.push(content);
      isInItem = true;
    } else {
      prose.push(line);
      isInItem = false;
    }
  }
  return { prose, items, hasHeading: text.split(LINE_END).some((line) => QUOTES_HEADING.test(line)) };
}

/** An item's quotations, which stand a line each, or else all of it. */
function quotesIn(item: string): DraftExtraction[] {
  const [lead = '', footnote, position] = LEADING_NUMBER.exec(item) ?? [];
  const lines = item.slice(lead.length).split('\n');
  const title = lines.length > 1 && !QUOTED.test(lines[0]!) ? lines.shift()! : '';
  return lines.map((line) => {
    const [, before = '', quoted, after = ''] = QUOTED.exec(line) ?? [];
    // Quotation marks in the midst of a sentence are part of the quote.
    const isWhole =
      quoted !== undefined && /^$|[:,)\]*—–-]\s*$/.test(before) && /^[.,;]?\s*(?:$|[[(—–-])/.test(after);
    const around = isWhole ? `${title} ${before} ${after}` : '';
    const [trailing] = footnotesIn(around);
    const number = footnote ?? trailing ?? position;
    const source =
      around.replace(FOOTNOTE, '').replace(/^[\s.,;:*()[\]—–-]+|[\s.,;:*()[\]—–-]+$/g, '') ||
      (footnote && trailing);
    return quoteOf(isWhole ? quoted : line, {
      ...(number !== undefined && { citation: Number(number) }),
      ...(source && {
        source: typeof source === 'string' ? source.replace(/^(?:source: *|from )/i, '') : source,
      }),
    });
  });
}

function quoteOf(extractionText: string, attributes: JsonObject): DraftExtraction {
  return { extractionText, extractionClass: null, attributes };
}
