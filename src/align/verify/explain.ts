import type { Placement, Reason } from '../../model/placement.ts';
import { withoutMarkup } from './compare-quote.ts';
import { doubtAbout, type Doubt } from './verify.ts';
import { negationAround } from './negation.ts';
import { joinersDiffer, numbersIn } from './numbers.ts';

/** A sentence for the reviewer, about one of an extraction's reasons or, with null, about something that is no flag. */
export interface Remark {
  readonly reason: Reason | null;
  readonly sentence: string;
}

type Explained = Pick<Placement, 'start' | 'end' | 'reasons' | 'parts'> & { readonly extractionText: string };

/** So much of the source is read on each side of the span, and a longer span is not compared. */
const CONTEXT = 300;
const LONGEST_COMPARED = 5000;

const SENTENCES: Record<Doubt['kind'], (quoted: string, stated: string) => string> = {
  piece: (quoted, stated) =>
    `“${quoted}” is only a piece of “${stated}”: a date, time, range, fraction or code.`,
  compound: (quoted, stated) => `The source says “${stated}”, which denies or changes “${quoted}”.`,
  'inside-word': (quoted, stated) => `“${quoted}” stands inside other words here: “${stated}”.`,
  case: (quoted, stated) =>
    `The source has “${stated}”, not “${quoted}”. The capitals make it another word or unit.`,
  accents: (quoted, stated) =>
    `The source has “${stated}”, not “${quoted}”. The accents make it another word.`,
  'sentence-end': (_, stated) => `These words do not belong together in the source, which has “${stated}”.`,
};

/**
 * What is doubtful about an extraction's place in `text`, in sentences that name the words concerned. A reason that
 * gets no sentence here has nothing to add to its general one. It reads only the span and its surroundings.
 */
export function explainPlace(text: string, extraction: Explained): Remark[] {
  const { start, end, reasons, parts } = extraction;
  if (start === null || end === null || end - start > LONGEST_COMPARED) return [];
  const quote = extraction.extractionText.trim();
  const rawBefore = text.slice(Math.max(0, start - CONTEXT), start);
  const [before, span, after] = [rawBefore, text.slice(start, end), text.slice(end, end + CONTEXT)].map(
    withoutMarkup,
  ) as [string, string, string];
  const place = {
    quote,
    text: before + span + after,
    start: before.length,
    end: before.length + span.length,
  };

  const remarks: Remark[] = [];
  const add = (reason: Reason | null, sentence: string | undefined) => {
    if (sentence) remarks.push({ reason, sentence: sentence.replace(/\s+/g, ' ') });
  };
  if (reasons.includes('number-differs') && !parts) add('number-differs', numberSentence(quote, span));
  if (reasons.includes('meaning-differs')) {
    const doubt = doubtAbout(place) ?? longerWord(before, span, after);
    const sentence = doubt && SENTENCES[doubt.kind](doubt.quoted, doubt.stated);
    add(
      'meaning-differs',
      isUnseen(text, start) || (!doubt && /<\w/.test(rawBefore)) ? unseenSentence(quote) : sentence,
    );
  }
  const negation = negationAround(place.text, place.start, place.end);
  add(null, negation && `The source may deny this: “${negation}” stands just outside the span.`);
  return remarks;
}

const LONGEST_NAMED = 40;
const SIGNS_ONLY = /^[^\p{L}\p{N}]+$/u;

function numberSentence(quote: string, span: string): string | undefined {
  if (quote.length <= LONGEST_NAMED && span.length <= LONGEST_NAMED) {
    const [longer, shorter] = span.length > quote.length ? [span, quote] : [quote, span];
    const rest = longer.includes(shorter) ? longer.replace(shorter, '').trim() : '';
    if (/^[<>≤≥]=?$/.test(rest) && longer === span)
      return `The source has “${span}”, which is a bound. “${quote}” has lost the “${rest}”.`;
    if (SIGNS_ONLY.test(rest))
      return `The source has “${span}”, and the model “${quote}”. The sign is not the same.`;
    if (rest && longer === span) return `“${quote}” is only a piece of the number in “${span}”.`;
    if (joinersDiffer(quote, span))
      return `The source has “${span}”, not “${quote}”. The digits are the same, but the marks make another value.`;
    return `The source has “${span}”, not “${quote}”.`;
  }
  const [quoted, stated] = [numbersIn(quote), numbersIn(span)];
  const own = quoted.find((number) => !stated.includes(number));
  const other = stated.find((number) => !quoted.includes(number));
  if (own && other) return `The source has ${other} where the model has ${own}.`;
  return own ? `The source has no ${own} here.` : other && `The model left out the source’s ${other}.`;
}

function longerWord(before: string, span: string, after: string): Doubt | undefined {
  const head = /(?:[\p{L}\p{N}]|(?<=\d)[.,](?=\d|$)){0,30}$/u.exec(before.slice(-30))![0];
  const tail = /^(?:[\p{L}\p{N}]|[.,](?=\d)){0,30}/u.exec(after)![0];
  return head || tail ? { kind: 'inside-word', quoted: span, stated: head + span + tail } : undefined;
}

const OPENERS_AND_CLOSERS = [
  ['<', '>'],
  ['<!--', '-->'],
  ['<script', '</script'],
  ['<style', '</style'],
  ['](', ')'],
] as const;
const CUE_HEAD = /^(?:[^\n]*\n)?[^\n]*\d ?--> ?\d/;

/** Only to choose the sentence. The engine knows it from the reading text. */
function isUnseen(text: string, start: number): boolean {
  const isInside = ([opener, closer]: readonly [string, string]) => {
    const at = text.lastIndexOf(opener, start);
    return at >= 0 && text.indexOf(closer, at) > start && !/^<[\s\d=]/.test(text.slice(at, at + 2));
  };
  const line = text.lastIndexOf('\n', start) + 1;
  return OPENERS_AND_CLOSERS.some(isInside) || CUE_HEAD.test(text.slice(line, line + CONTEXT));
}

function unseenSentence(quote: string): string {
  return `“${quote}” stands only where a reader does not see it: in a tag, a script, a hidden element, a link’s address or a caption’s number or times.`;
}
