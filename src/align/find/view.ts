import type { Alignment } from '../../text/alignment.ts';
import { asBiString, type LocatedString } from '../../text/located-string.ts';
import { Haystack } from './haystack.ts';
import type { Match } from './match.ts';

/** A text to search, with the way from it to the source: the source itself, or what a reader sees of it. */
export class View {
  private readonly text: string;
  private readonly alignment: Alignment | undefined;
  private folded: Haystack | undefined;

  constructor(text: string | LocatedString) {
    const reading = typeof text === 'string' ? { modified: text, alignment: undefined } : asBiString(text);
    this.text = reading.modified;
    this.alignment = reading.alignment;
  }

  get haystack(): Haystack {
    return (this.folded ??= new Haystack(this.text));
  }

  /** Matches in this view as matches in the source. One in text that the view inserted has no place there. */
  toSource(matches: readonly Match[]): readonly Match[] {
    const { alignment } = this;
    if (!alignment) return matches;
    return matches.flatMap(({ grade, ...match }) => {
      const [start, end] = alignment.originalBounds(match.start, match.end);
      return start < end ? [{ start, end, grade }] : [];
    });
  }
}
