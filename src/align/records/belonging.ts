import type { Span } from '../../model/placement.ts';
import { SURE } from '../choose/choose.ts';
import type { Match } from '../find/match.ts';
import type { Homes } from './homes.ts';
import type { Group, Item, Member } from './items.ts';
import type { Labels } from './labels.ts';
import { headerRows } from './layout.ts';
import type { Home } from './order.ts';
import { overlaps } from './pattern.ts';

/** A value this long, in digits or in letters, does not stand in a source by chance. */
const DISTINCTIVE = { digits: 3, letters: 2 };
/** A string of at most this length, this many characters from its siblings, needs its key beside it. */
const BY_CHANCE = { length: 30, distance: 400 };
const MOST_SIBLINGS = 30;

/** Tells whether a place belongs with the rest of its item. */
export class Belonging {
  readonly #group: Group;
  readonly #homes: Homes;
  readonly #labels: Labels;

  constructor(group: Group, homes: Homes, labels: Labels) {
    this.#group = group;
    this.#homes = homes;
    this.#labels = labels;
  }

  /** Whether a match is where the item's fellows show that it should be. */
  standing(match: Match, member: Member, item: Item, home: number): 'in place' | 'other column' | 'apart' {
    if (!this.#group.isList || item.length < 2 || member.isFixed) return 'in place';
    const { regions, pattern } = this.#homes;
    const { byRegion } = regions.spreadOf(member.findings);
    const usual = home + pattern.usualOffset(member.field);
    const cell = pattern.cellFor(member, item, home);
    if (byRegion.get(usual)?.includes(match))
      return cell && cell.start < cell.end && !overlaps(cell, match) ? 'other column' : 'in place';

    const offset = regions.regionAt(match.start) - home;
    const [row, homeRow] = [
      regions.layout.passageAt(match.start)?.row,
      regions.kind === 'passages' ? regions.layout.passages[home]?.row : undefined,
    ];
    const isSameTable = row !== undefined && row.table === homeRow?.table;
    if (
      cell &&
      cell.start < cell.end &&
      (isSameTable ||
        this.#labels.columnNamed(
          homeRow?.table ?? regions.layout.passages[usual]!.row!.table,
          member.field,
        ) !== undefined)
    )
      return 'apart';
    // Without fellows, only a table's rows show that values belong together.
    if (!pattern.hasFellows(item))
      return isSameTable &&
        row.index >= headerRows(row.table).length &&
        !member.field.isList &&
        row.cells.length === homeRow.cells.length &&
        row.cells.length > 2
        ? 'apart'
        : 'in place';
    const demand = pattern.demandOn(member, item);
    if (demand === 'usual') return pattern.isUsual(offset, member, item) ? 'in place' : 'apart';
    return demand === 'near' &&
      !this.#homes.optionsOf(member, item, home).some((option) => option.match === match)
      ? 'apart'
      : 'in place';
  }

  /** It has no siblings that it must agree with, so any occurrence supports it. */
  isFree(member: Member, item: Item): boolean {
    return !this.#group.isList || item.length === 1 || member.field.isList;
  }

  /** A short value in running prose, far from its siblings and from any word of its key, may stand there for another reason. */
  isByChance(match: Match, member: Member, item: Item, taken: ReadonlyMap<Member, Span>): boolean {
    const isShort = member.findings.stated
      ? !isDistinctive(member)
      : match.end - match.start <= BY_CHANCE.length;
    if (
      !isShort ||
      item.length < 2 ||
      item.length > MOST_SIBLINGS ||
      member.field.isList ||
      this.#homes.regions.kind !== 'passages'
    )
      return false;
    const passage = this.#homes.regions.layout.passageAt(match.start);
    if (
      !passage ||
      (!member.findings.stated &&
        (passage.row || passage.end - passage.start < 2 * (match.end - match.start)))
    )
      return false;
    const siblings = [...taken.values()].filter((place) => !overlaps(place, match));
    const isFar = (place: Span) =>
      Math.max(place.start - passage.end, passage.start - place.end) > BY_CHANCE.distance;
    return siblings.length > 0 && siblings.every(isFar) && !this.#labels.isMentionedAt(match, member.field);
  }

  /** The item may as well come from a region that lacks this value, because its values stand in two. */
  isTorn(member: Member, item: Item, homes: readonly Home[]): boolean {
    if (this.isFree(member, item) || homes[0]!.weight >= SURE) return false;
    const isAway = ({ region }: Home) => {
      const options = this.#homes.optionsOf(member, item, region);
      const matches =
        options.length > 0 ? options.map(({ match }) => match) : member.findings.matches.slice(0, 1);
      return matches.every((match) => this.standing(match, member, item, region) === 'apart');
    };
    return homes.reduce((sum, home) => sum + (isAway(home) ? home.weight : 0), 0) > 1 - SURE;
  }
}

export function isDistinctive({ quote: { extractionText }, findings: { stated } }: Member): boolean {
  if (stated?.kind !== 'number' || stated.units || stated.suffix)
    return extractionText.trim().length >= DISTINCTIVE.letters;
  return extractionText.replace(/\D/g, '').length >= DISTINCTIVE.digits;
}
