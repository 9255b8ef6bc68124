// What stands where a value belongs: in its cell, after its label or, failing those, anywhere in its item's passage.
// A value that is not there is placed on what is, so that the reviewer sees the two side by side.

import { overlaps, type Span } from '../../model/placement.ts';
import type { Wrapped } from '../../source/layout/layout.ts';
import { bisect } from '../../text/collections.ts';
import { jaro } from '../find/likeness.ts';
import { firstFrom, isExact, type Match } from '../find/match.ts';
import { matchAt, type Mention } from '../values/mention.ts';
import type { ValueIndex } from '../values/value-index.ts';
import { isNegation } from '../verify/negation.ts';
import { areNumberAndUnit, touches, type Item, type Member } from './items.ts';
import { FIT, type Labels, type Slot } from './labels.ts';
import type { Positions } from './positions.ts';
import type { Regions } from './regions.ts';

/** A span that may hold what a false value should have been. */
export interface Proposal extends Wrapped {
  readonly weight: number;
}

/** What is known of the place in which the true value is looked for. */
export interface Surroundings {
  readonly text: string;
  readonly index: ValueIndex;
  readonly labels: Labels;
  readonly regions: Regions;
  readonly positions: Positions;
  /** Where the item's other values stand. */
  readonly taken: ReadonlyMap<Member, Span>;
}

/** How much likelier the true value is to have the false one's digits, to touch its unit, or to be another item's value too. */
const GAINS = { sameDigits: 20, besideSibling: 20, knownValue: 8, wholeGap: 3 };
const CODE = /^[A-Z]{1,5}[-/]\d[\w/-]{2,}$/;
const MAX_PROPOSALS = 60;
const MAX_FURTHER_WORDS = 2;
/** How far into a passage its values are looked through. */
const LONGEST_SEARCHED = 1000;
/** A label that stands more often than this says nothing of where one value belongs. */
const MAX_SLOTS = 30;
/** A label that has at least this share of a key's words may hold a value that is not printed. */
const MIN_FIT = 0.5;

/** The other value that stands in the cell where a value belongs. Undefined when its item shows no cell for it. */
export function proposalsInCell(
  member: Member,
  item: Item,
  origin: number,
  around: Surroundings,
): Proposal[] | undefined {
  const cell = around.positions.cellFor(member, item, origin);
  if (!cell || cell.start === cell.end) return undefined;
  if (isStatedIn(cell, member)) return [];
  const content = member.findings.stated?.suffix ? [] : contentOf(cell, member, around);
  // A cell of several figures, such as "4.2 (0.8)", holds several fields, which only a header tells apart.
  if (content.length > 1 && member.findings.matches.some(isExact)) return undefined;
  return content.length > 0 ? content : [{ ...spanOf(cell), weight: 1 }];
}

/** The other values that stand after a value's labels: within `region` for an item of a list, and else anywhere. */
export function proposalsInSlots(
  member: Member,
  region: number | undefined,
  around: Surroundings,
): Proposal[] {
  const { labels, regions, text, taken } = around;
  const { field, findings } = member;
  const all = labels.slotsOf(field);
  const slots =
    region === undefined ? all : regions.spansOf(region).flatMap((span) => slotsWithin(all, span));
  if (slots.length > MAX_SLOTS || slots.some((slot) => isStatedIn(slot, member))) return [];

  const inReach =
    region === undefined ? findings.matches : regions.placesOf(findings.matches).byRegion.get(region);
  const printed = slots.length > 0 ? (inReach ?? []).filter(isExact).slice(0, MAX_SLOTS) : [];
  const isTaken = printed.length > 0 && printed.every(({ start }) => labels.rivalAt(start, field));
  const isFromOtherItem = region !== undefined && printed.length === 0 && findings.matches.some(isExact);
  const proves = (slot: Slot) => {
    // In a line or a sentence of an item, a label may be a sibling's under another key.
    if (
      region !== undefined &&
      regions.kind === 'passages' &&
      [...taken.values()].some((place) => overlaps(place, slot))
    )
      return false;
    if (isTaken) return true;
    if (printed.length === 0)
      return (
        slot.fit >= FIT.UNPARENTED ||
        (slot.fit >= MIN_FIT && slot.fit < FIT.WIDER && (isFromOtherItem || !!findings.stated))
      );
    return slot.fit === FIT.EXACT && !printed.some((match) => isAsGood(match, slots, member, around));
  };
  // The figure that a label introduces follows it, with no word between them.
  const isIntroduced = (slot: Slot, { start }: Span) =>
    findings.stated?.kind !== 'number' || !/\p{L}{4}/u.test(text.slice(slot.start, start));
  const filled = slots.filter(proves).map((slot) => ({
    fit: slot.fit,
    content: contentOf(slot, member, around).filter((one) => isIntroduced(slot, one)),
  }));
  const best = Math.max(0, ...filled.map(({ fit, content }) => (content.length > 0 ? fit : 0)));
  return filled
    .flatMap(({ fit, content }) => (fit === best ? content : []))
    .sort((a, b) => b.weight - a.weight);
}

/**
 * Whether a place without a label of its own may be right although the field has slots. Words may be: "Title:" in a
 * contract is a signer's. A figure may be if its key leads up to it in a sentence, or if several slots have that label.
 */
function isAsGood(
  match: Match,
  slots: readonly Slot[],
  { field, findings }: Member,
  { regions: { layout }, labels }: Surroundings,
): boolean {
  const named = labels.namesAt(match.start).some(({ kind }) => kind === 'column' || kind === 'row');
  if (named || layout.labelAt(match.start)?.hasColon) return false;
  if (!findings.stated) return true;
  return (
    layout.passageAt(match.start)?.isSentence === true && (slots.length > 1 || labels.follows(match, field))
  );
}

/** A number must stand there exactly. Words need only be like it, and are then flagged for their wording. */
function isStatedIn(span: Wrapped, { findings: { matches, stated } }: Member): boolean {
  const from = Math.max(0, firstFrom(matches, span.start) - 1);
  return matches
    .slice(from, firstFrom(matches, span.end))
    .some((match) => overlaps(match, span) && (!stated || isExact(match)));
}

function contentOf(span: Wrapped, member: Member, around: Surroundings): Proposal[] {
  const { stated } = member.findings;
  if (stated) {
    // Digits may have been taken for a code, as an order's number is for "INV-00731".
    const isCode = stated.kind === 'number' && CODE.test(around.text.slice(span.start, span.end));
    if (!isCode) return proposalsIn(span.parts ?? [span], member, { ...around, taken: new Map() });
  }
  // A stop after a figure or a long word ends the sentence. After a short one it may be an abbreviation's.
  const ending = around.text.slice(Math.max(span.start, span.end - 12), span.end);
  const hasStop = !span.parts && /(?:\d|\p{L}{5})\.$|.[,;]$/u.test(ending);
  return [{ ...spanOf(span), end: span.end - Number(hasStop), weight: 1 }];
}

function spanOf({ start, end, parts }: Wrapped): Wrapped {
  return { start, end, ...(parts && { parts: parts.toSorted((a, b) => a.start - b.start) }) };
}

/** Those of `slots`, which are in reading order, that begin within a span. */
function slotsWithin(slots: readonly Slot[], { start, end }: Span): readonly Slot[] {
  const firstFromOffset = (offset: number) => bisect(slots.length, (at) => slots[at]!.start >= offset);
  return slots.slice(firstFromOffset(start), firstFromOffset(end));
}

/** What stands in `spans` that could be the true value of `member`, the likeliest first. */
export function proposalsIn(spans: readonly Span[], member: Member, around: Surroundings): Proposal[] {
  const { text, index, labels, positions, taken } = around;
  const { stated } = member.findings;
  const others = [...taken].filter(([other]) => other !== member);
  const isFree = (span: Span) => !others.some(([, place]) => overlaps(place, span));
  const searched = spans
    .slice(0, MAX_PROPOSALS)
    .map(({ start, end }) => ({ start, end: Math.min(end, start + LONGEST_SEARCHED) }));
  const found = stated
    ? searched.flatMap((span) =>
        index.mentionsIn(span, stated.kind).map((mention) => ({
          start: mention.start,
          end: stated.suffix
            ? mention.end + suffixIn(text.slice(mention.end, span.end), stated.suffix).length
            : mention.end,
          weight: likeness(mention, member),
        })),
      )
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
    .slice(0, MAX_PROPOSALS)
    .map(({ start, end, weight }) => {
      const span = { start, end };
      const fit = positions.fitOf(span, member, undefined) * labels.weightAt(span, member.field);
      return { start, end, weight: weight * fit * (touchesSibling(span) ? GAINS.besideSibling : 1) };
    });
  const best = new Map(
    proposals.sort((a, b) => a.weight - b.weight).map((one) => [`${one.start} ${one.end}`, one]),
  );
  return [...best.values()]
    .filter(({ start, end }) => /[\p{L}\p{N}\p{Sc}]/u.test(text.slice(start, end)))
    .sort((a, b) => b.weight - a.weight);
}

/** A value of a number and words, as "4 Quay Road" is, gets words again: all the rest if it is as short, or else as many. */
function suffixIn(rest: string, own: string): string {
  const count = own.split(' ').length;
  const words = rest.match(/[ \u00a0-]?[\p{L}°µ](?:[\p{L}\p{M}/.'’²³]*[\p{L}\p{M}²³])?/guy) ?? [];
  const isAll =
    words.length <= count + MAX_FURTHER_WORDS && /^[.,;]?$/.test(rest.slice(words.join('').length));
  return words.slice(0, isAll ? undefined : count).join('');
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

/** The stretches that no sibling has, the other items' values in them, and runs of as many words as the value has. */
function phrasesIn(
  span: Span,
  member: Member,
  taken: readonly Span[],
  { text, positions }: Surroundings,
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
    positions.examplesOf(member.field).map(({ start, end }) => text.slice(start, end).toLowerCase()),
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
