import type { Span } from '../../model/placement.ts';
import { jaro } from '../find/jaro.ts';
import { matchAt, type Mention } from '../values/mention.ts';
import type { ValueIndex } from '../values/value-index.ts';
import { isNegation } from '../verify/negation.ts';
import { areNumberAndUnit, type Member } from './items.ts';
import type { Labels } from './labels.ts';
import { overlaps, touches, type Pattern } from './pattern.ts';

/** A span that may hold what a false value should have been. */
export interface Proposal extends Span {
  readonly weight: number;
}

/** What is known of the place in which the true value is looked for. */
export interface Surroundings {
  readonly text: string;
  readonly index: ValueIndex;
  readonly labels: Labels;
  readonly pattern?: Pattern;
  /** Where the item's other values stand. */
  readonly taken: ReadonlyMap<Member, Span>;
}

/** How much likelier the true value is to have the false one's digits, to touch its unit, or to be a fellow's value too. */
const GAINS = { sameDigits: 20, besideSibling: 20, knownValue: 8, wholeGap: 3 };
const MOST_PROPOSALS = 60;
/** How far into a passage its values are looked through. */
export const LONGEST_SEARCHED = 1000;

/** What stands in `spans` that could be the true value of `member`, the likeliest first. */
export function proposalsIn(spans: readonly Span[], member: Member, around: Surroundings): Proposal[] {
  const { text, index, labels, pattern, taken } = around;
  const { stated } = member.findings;
  const others = [...taken].filter(([other]) => other !== member);
  const isFree = (span: Span) => !others.some(([, place]) => overlaps(place, span));
  const searched = spans
    .slice(0, MOST_PROPOSALS)
    .map(({ start, end }) => ({ start, end: Math.min(end, start + LONGEST_SEARCHED) }));
  const found = stated
    ? searched
        .flatMap((span) => index.mentionsIn(span, stated.kind))
        .map((mention) => ({ ...mention, weight: likeness(mention, member) }))
    : searched.flatMap((span) =>
        phrasesIn(
          span,
          member,
          others.map(([, place]) => place),
          around,
        ),
      );
  const touchesSibling = (span: Span) =>
    others.some(([other, place]) => areNumberAndUnit(member, other) && touches(span, place));
  const proposals = found
    .filter(isFree)
    .slice(0, MOST_PROPOSALS)
    .map(({ start, end, weight }) => {
      const span = { start, end };
      const fit = (pattern?.fitOf(span, member, undefined) ?? 1) * labels.weightAt(span, member.field);
      return { start, end, weight: weight * fit * (touchesSibling(span) ? GAINS.besideSibling : 1) };
    });
  const best = new Map(
    proposals.sort((a, b) => a.weight - b.weight).map((one) => [`${one.start} ${one.end}`, one]),
  );
  return [...best.values()]
    .filter(({ start, end }) => /[\p{L}\p{N}\p{Sc}]/u.test(text.slice(start, end)))
    .sort((a, b) => b.weight - a.weight);
}

const WORD_AFTER_LABEL = /(?<=(?:[:：\t|>]| {2}) ?(\p{L}{1,8}) )/uy;
const CELL_END = /\.? ?(?:[\t|<\r\n]| {2}|$)/y;

/** "not detected" for "detected", where that is all that a cell or a label has. It is then another value. */
export function denialAt(text: string, { start, end }: Span): Span | undefined {
  const word = matchAt(WORD_AFTER_LABEL, text, start)?.[1];
  return word && isNegation(word) && matchAt(CELL_END, text, end)
    ? { start: start - word.length - 1, end }
    : undefined;
}

/** A false number mostly has a digit changed, two swapped, or its point moved. */
function likeness(mention: Mention, { findings }: Member): number {
  const { value, weight } = mention.interpretations[0]!;
  const digitsOf = (one: number | string) => String(one).replace(/\D/g, '');
  const [a, b] = [digitsOf(value), digitsOf(findings.stated!.interpretations[0]!.value)];
  const isShuffled =
    [...a.replaceAll('0', '')].sort().join('') === [...b.replaceAll('0', '')].sort().join('');
  return weight * GAINS.sameDigits ** (isShuffled ? 1 : (jaro(a, b) + Number(a.length === b.length)) / 2);
}

/** The stretches that no sibling has, the fellows' values in them, and runs of as many words as the value has. */
function phrasesIn(
  span: Span,
  member: Member,
  taken: readonly Span[],
  { text, pattern }: Surroundings,
): Proposal[] {
  const passage = text.slice(span.start, span.end);
  const at = (index: number, length: number, weight: number) => ({
    start: span.start + index,
    end: span.start + index + length,
    weight,
  });
  const words = [...passage.matchAll(/[\p{L}\p{N}](?:[^\s|<]*[\p{L}\p{N}])?/gu)].map((word) =>
    at(word.index, word[0].length, 1),
  );
  const known = new Set(
    [...(pattern?.examplesOf(member.field) ?? [])].map(({ start, end }) =>
      text.slice(start, end).toLowerCase(),
    ),
  );
  const length = member.quote.extractionText.split(/\s+/).length;
  const isFree = words.map((word) => !taken.some((place) => overlaps(place, word)));
  const phrases: Proposal[] = [];
  words.forEach(({ start }, first) => {
    for (let last = first; isFree[last] && last < first + length + 4; last++) {
      const { end } = words[last]!;
      const isKnown = known.has(text.slice(start, end).toLowerCase());
      const isGap = !isFree[first - 1] && !isFree[last + 1];
      const weight = (isKnown ? GAINS.knownValue : 1) * (isGap ? GAINS.wholeGap : 1);
      if (weight > 1 || last - first + 1 === length) phrases.push({ start, end, weight });
    }
  });
  return phrases.sort((a, b) => b.weight - a.weight);
}
