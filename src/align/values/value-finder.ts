import type { MatchOptions } from '../../model/options.ts';
import { extended } from '../../text/collections.ts';
import type { Finder } from '../find/finder.ts';
import { distinct, firstFrom, NOTHING, type Findings, type Match } from '../find/match.ts';
import { rounded } from './mention.ts';
import { statedNumber, statedString, type StatedValue } from './stated-value.ts';
import type { ValueIndex } from './value-index.ts';

export interface ValueFindings extends Findings {
  /** Undefined for a string that is no value. */
  readonly stated?: StatedValue;
}

/** No value is written longer than this. */
const LONGEST_MENTION = 200;

export function isBeyondDoubt({ grade }: Match): boolean {
  return grade.reasons.length === 0;
}

/** Finds places by spelling and by value together, for one run. */
export class ValueFinder {
  readonly #finder: Finder;
  readonly #index: ValueIndex;
  readonly #options: MatchOptions;
  readonly #known = new Map<string, ValueFindings>();

  constructor(finder: Finder, index: ValueIndex, options: MatchOptions) {
    this.#finder = finder;
    this.#index = index;
    this.#options = options;
  }

  /** A quote claims to be copied, so its value is looked for only when its words are not there. */
  findQuote(text: string): Findings {
    const bySpelling = this.#finder.find(text, this.#options);
    return bySpelling.matches.some(isBeyondDoubt) ? bySpelling : this.findString(text);
  }

  /** A record's string may be copied in one place and restated in another. */
  findString(text: string): ValueFindings {
    return this.#remembered(`"${text}`, () => {
      const stated = text.length > this.#options.maxTextLength ? undefined : this.statedIn(text);
      const regrouped = () => this.#index.findRegrouped(text.trim());
      if (!stated) return withOthers(this.#finder.find(text, this.#options), regrouped);
      const found = this.#index.find(stated, text.trim());
      // The spelling of "2 years" is found in the end of "two (2) years", of which the value takes the whole.
      const whole = stated.suffix ? found.filter((match) => match.grade.restated) : [];
      const copied = this.#finder
        .findCopies(text)
        .filter((match) => isBeyondDoubt(match) && !overlapsAny(match, whole));
      const restated = found.filter((match) => !overlapsAny(match, copied));
      if (copied.length > 0 || restated.some(({ grade }) => grade.status === 'exact')) {
        return extended(NOTHING, { matches: distinct([...copied, ...restated]), stated });
      }
      const bySpelling = this.#finder.find(text, this.#options);
      const others = restated.filter((match) => !overlapsAny(match, bySpelling.matches));
      const matches = distinct([...bySpelling.matches, ...others]);
      const suggestions = [...this.#index.findNearly(stated).slice(0, 3), ...bySpelling.suggestions];
      return extended(withOthers({ ...bySpelling, matches, suggestions }, regrouped), { stated });
    });
  }

  /** `scale` is what the number counts, where its key or a sibling says so: 1e6 for `revenue_millions`. */
  findNumber(value: number, spelling: string, scale = 1): ValueFindings {
    return this.#remembered(`${scale} ${spelling}`, () => {
      const plain = statedNumber(value, spelling);
      const regrouped = () => this.#index.findRegrouped(spelling);
      if (!plain) return withOthers(this.#finder.find(spelling, this.#options), regrouped);
      const scaled = scale === 1 ? [] : [{ value: rounded(value * scale), weight: 1 }];
      const stated = {
        ...plain,
        interpretations: [...plain.interpretations, ...scaled],
        ...(scale !== 1 && { scale }),
      };
      const found = this.#index.find(stated, spelling);
      const nearly = found.some(isBeyondDoubt) ? [] : this.#index.findNearly(stated);
      return extended(withOthers({ ...NOTHING, matches: distinct([...found, ...nearly]) }, regrouped), {
        stated,
      });
    });
  }

  statedIn(text: string): StatedValue | undefined {
    return statedString(text, () => this.#index.habits);
  }

  #remembered(key: string, search: () => ValueFindings): ValueFindings {
    let findings = this.#known.get(key);
    if (!findings) this.#known.set(key, (findings = search()));
    return findings;
  }
}

/** Where no place is beyond doubt, those of `search` take over, if it has any. */
function withOthers(findings: Findings, search: () => Match[]): Findings {
  const matches = findings.matches.some(isBeyondDoubt) ? [] : search();
  return matches.length > 0 ? { ...NOTHING, matches } : findings;
}

/** `others` are in reading order. */
function overlapsAny({ start, end }: Match, others: readonly Match[]): boolean {
  for (let at = firstFrom(others, end) - 1; at >= 0 && others[at]!.start > start - LONGEST_MENTION; at--) {
    if (others[at]!.end > start) return true;
  }
  return false;
}
