import type { Bounds } from '../../text/bounds.ts';
import { plainPunctuation } from '../verify/surface.ts';
import { Seam, seamAt } from '../fold/seams.ts';
import { Skeleton } from '../fold/skeleton.ts';

/** What the source may have between a word and the quote's mark: spaces and emphasis. */
const PASSABLE = /[\s\p{Cf}*_`]/u;
/** Marks further from the word than this many characters are not the quote's. */
const REACH = 12;
const ENCLOSED = /^["'“‘„«「]([^"“”„«»「」]+)["'”’“»」]$/;

/** A quote's punctuation before its first letter and after its last, which its skeleton lacks. */
export class EdgePunctuation {
  readonly #lead: string;
  readonly #trail: string;

  /** The same without the quotation marks that enclose it all, which a model may have added. */
  readonly #unquoted: EdgePunctuation | undefined;

  constructor(quote: Skeleton) {
    this.#lead = wholeCharacters(quote.gapBefore(0)).trimStart();
    this.#trail = wholeCharacters(quote.gapBefore(quote.length)).trimEnd();
    const inner = this.#lead && this.#trail ? ENCLOSED.exec(quote.text)?.[1] : undefined;
    if (inner) this.#unquoted = new EdgePunctuation(new Skeleton(inner));
  }

  /** The bounds of the source's units from `from` up to `to`, with as much of this punctuation as it has there. */
  around(source: Skeleton, from: number, to: number): Bounds {
    const bounds: Bounds = [this.#startBefore(source, from), this.#endAfter(source, to)];
    const hasBoth = !this.#unquoted || /^".*"\W*$/su.test(plainPunctuation(source.text.slice(...bounds)));
    return hasBoth ? bounds : this.#unquoted.around(source, from, to);
  }

  /**
   * Where there are no spaces, a quote that lost its first or last character still has whole words. Its
   * punctuation gives that away, by standing one character further out. This gives the bounds that reach it.
   */
  displaced(source: Skeleton, from: number, to: number): Bounds | null {
    const lead = this.#lead;
    const trail = this.#trail;
    const lostFirst =
      lead !== '' && seamAt(source, from) === Seam.open && source.gapBefore(from - 1).endsWith(lead);
    const lostLast =
      trail !== '' && seamAt(source, to) === Seam.open && source.gapBefore(to + 1).startsWith(trail);
    return lostFirst || lostLast
      ? this.around(source, from - Number(lostFirst), to + Number(lostLast))
      : null;
  }

  #startBefore(source: Skeleton, from: number): number {
    const start = source.origins[from]!;
    if (source.text.endsWith(this.#lead, start)) return start - this.#lead.length;
    const gap = source.gapBefore(from).slice(-REACH - this.#lead.length);
    return start - reach([...this.#lead].reverse(), [...gap].reverse(), from > 0);
  }

  #endAfter(source: Skeleton, to: number): number {
    const end = source.endOf(to - 1);
    if (source.text.startsWith(this.#trail, end)) return end + this.#trail.length;
    const gap = source.gapBefore(to).slice(0, REACH + this.#trail.length);
    return end + reach([...this.#trail], [...gap], to < source.length);
  }
}

/** Half a surrogate pair would match half of one in the source. */
function wholeCharacters(text: string): string {
  return text && text.replace(/\p{Cs}/gu, '');
}

/** How far into `gap` the marks of `wanted` are found. Both run away from the word. */
function reach(wanted: readonly string[], gap: readonly string[], wordFollows: boolean): number {
  let rest = plainPunctuation(wanted.join('')).replace(/\s/g, '');
  let reached = 0;
  let offset = 0;
  for (const [index, character] of gap.entries()) {
    const previous = gap[index - 1] ?? '';
    const mark = plainPunctuation(character);
    const touchesNextWord = wordFollows && index === gap.length - 1;
    const isNextWords = touchesNextWord && mark === '"' && (/\s/.test(previous) || /['’]/.test(character));
    const doubles = reached === offset && character === previous && /[-'`—]/.test(character);
    const at = isNextWords ? -1 : rest.indexOf(mark);
    offset += character.length;
    if (doubles) reached = offset;
    else if (at >= 0) [rest, reached] = [rest.slice(0, at) + rest.slice(at + mark.length), offset];
    else if (!PASSABLE.test(mark)) break;
  }
  return reached;
}
