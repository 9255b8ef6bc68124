import { firstFrom, inReadingOrder, type Match } from '../find/match.ts';
import { isOpen, type Link, type Option } from './link.ts';

/** What is left of a span's weight when another quote surely has that very span. */
const SHARED = 0.003;
/** The same when another surely has a span around it. A sentence holds names freely. Names seldom nest… */
const NESTED = { inName: 0.01, inPassage: 0.6 };
/** …unless the list does so as a habit: this much is added for the share of its sure quotes that are nested. */
const NESTING_HABIT = 0.3;
/** This many claims are enough to show that habit. */
const HABIT_SAMPLE = 500;
const LONGEST_NAME = 60;
/** Only so many spans before each are tried as its container, which keeps the pass linear. */
const MAX_CONTAINERS = 8;
/** At 1, this is plain belief propagation, which talks a small group into certainty. Less keeps the doubt. */
const DAMPING = 0.7;
const HIGHEST_ODDS = 1e6;

/** An option, and the run of the list that it belongs to. */
interface Claim {
  readonly option: Option;
  readonly run: number;
  /** The part of the option's `room` that rivals for the same span leave. */
  vacancy: number;
  /** How strongly it wants the span, as of the last contest. */
  odds: number;
}

/** A span, with every claim to it in list order. */
interface Site {
  readonly claims: Claim[];
  readonly containers: Site[];
  readonly start: number;
  readonly end: number;
  occupancy: number;
}

/**
 * Lets quotes crowd each other out of the spans that they want: belief propagation, one round for each `update`.
 * Quotes of one run are no rivals here, as the chain already keeps them apart, and counting that twice would
 * make a guess look sure.
 */
export class Claims {
  readonly #sites: Site[];

  constructor(runs: readonly (readonly Link[])[]) {
    this.#sites = sitesOf(claimsIn(runs).sort((a, b) => inReadingOrder(a.option.match, b.option.match)));
  }

  /** Sets each option's `room` from the others' `share`. Gives the largest change that this makes to a share. */
  update(): number {
    for (const site of this.#sites) {
      let shares = 0;
      for (const { option } of site.claims) shares += option.share;
      site.occupancy = Math.min(1, shares);
    }
    const inName = Math.min(NESTED.inPassage, NESTED.inName + NESTING_HABIT * this.#nestedShare());
    let change = 0;
    for (const site of this.#sites) {
      let openness = 1;
      for (const container of site.containers) openness *= roomInside(container, inName);
      if (site.claims[0]!.run !== site.claims.at(-1)!.run) contest(site.claims);
      for (const { option, vacancy } of site.claims) {
        const ratio = (openness * vacancy) / option.room;
        const shifted = (option.share * ratio) / (1 - option.share + option.share * ratio);
        change = Math.max(change, Math.abs(shifted - option.share));
        option.room = openness * vacancy;
      }
    }
    return change;
  }

  /** Gives every option its whole `room` back. */
  withdraw(): void {
    for (const { claims } of this.#sites) for (const { option } of claims) option.room = 1;
  }

  #nestedShare(): number {
    let sure = 0;
    let nested = 0;
    for (const site of this.#sites) {
      if (!isSure(site)) continue;
      sure++;
      if (site.containers.some(isSureName)) nested++;
    }
    return nested / (sure + 1);
  }
}

function isSure(site: Site): boolean {
  return site.occupancy > 0.99;
}

function isSureName(site: Site): boolean {
  return isSure(site) && site.end - site.start <= LONGEST_NAME;
}

/** Far into a long list, a link with one option is left out unless it covers the start of another link's choice. */
function claimsIn(runs: readonly (readonly Link[])[]): Claim[] {
  let open: Match[] | undefined;
  const matters = ({ start, end }: Match) => {
    open ??= openMatchesIn(runs);
    return (open[firstFrom(open, start)]?.start ?? end) < end;
  };
  const claims: Claim[] = [];
  runs.forEach((links, run) => {
    for (const { options } of links) {
      if (options.length === 1 && claims.length > HABIT_SAMPLE && !matters(options[0]!.match)) continue;
      for (const option of options) claims.push({ option, run, vacancy: 1, odds: 0 });
    }
  });
  return claims;
}

/** The matches of the links that have a choice, in reading order. */
function openMatchesIn(runs: readonly (readonly Link[])[]): Match[] {
  const open: Match[] = [];
  for (const links of runs) {
    for (const { options } of links.filter(isOpen)) for (const { match } of options) open.push(match);
  }
  return open.sort(inReadingOrder);
}

function sitesOf(sorted: readonly Claim[]): Site[] {
  const sites: Site[] = [];
  for (const claim of sorted) {
    const { start, end } = claim.option.match;
    const last = sites.at(-1);
    if (last?.start === start && last.end === end) last.claims.push(claim);
    else sites.push({ claims: [claim], containers: [], start, end, occupancy: 0 });
  }
  for (let index = 0; index < sites.length; index++) {
    const site = sites[index]!;
    const last = Math.min(sites.length - 1, index + MAX_CONTAINERS);
    for (let at = Math.max(0, index - MAX_CONTAINERS); at <= last && sites[at]!.start <= site.start; at++) {
      if (at !== index && sites[at]!.end >= site.end) site.containers.push(sites[at]!);
    }
  }
  return sites;
}

function roomInside({ start, end, occupancy }: Site, inName: number): number {
  return 1 - occupancy * (1 - (end - start > LONGEST_NAME ? NESTED.inPassage : inName));
}

/** Each claim is left what the odds of the other runs' claims do not take. The claims of a run stand together. */
function contest(claims: readonly Claim[]): void {
  let total = 0;
  for (const claim of claims) {
    const { share } = claim.option;
    claim.odds = Math.min(HIGHEST_ODDS, share / (claim.vacancy * Math.max(0, 1 - share) ** DAMPING));
    total += claim.odds;
  }
  for (let from = 0, to = 0; from < claims.length;) {
    let own = 0;
    for (; to < claims.length && claims[to]!.run === claims[from]!.run; to++) own += claims[to]!.odds;
    for (; from < to; from++) claims[from]!.vacancy = SHARED + (1 - SHARED) / (1 + total - own);
  }
}
