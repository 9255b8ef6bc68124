import type { Span } from '../../model/placement.ts';
import type { Alignment } from '../../text/alignment.ts';
import { Rewriter } from '../../text/rewriter.ts';
import { simplified } from '../fold/chinese.ts';
import { Haystack } from './haystack.ts';
import type { Match } from './match.ts';
import { referenceMarksIn } from './reference-marks.ts';

/** A text to search, with the way from it to the source: the source itself, or what a reader sees of it. */
export class View {
  readonly #text: string;
  readonly #alignment: Alignment | undefined;
  #haystack: Haystack | undefined;
  #unmarked: View | undefined;
  #simplified: View | undefined;

  constructor(text: string, alignment?: Alignment) {
    this.#text = text;
    this.#alignment = alignment;
  }

  get haystack(): Haystack {
    return (this.#haystack ??= new Haystack(this.#text));
  }

  /** Without margin numbers and note marks. It is this view when there are none. */
  get unmarked(): View {
    return (this.#unmarked ??= this.#withoutMarks());
  }

  /** In simplified Chinese characters. It is this view when it has no traditional ones. */
  get simplified(): View {
    if (!this.#simplified) {
      const text = simplified(this.#text);
      this.#simplified = text === this.#text ? this : new View(text, this.#alignment);
    }
    return this.#simplified;
  }

  /** Whether any letter or digit of a span of the source is in this view. */
  shows({ start, end }: Span): boolean {
    const bounds = this.#alignment?.modifiedBounds(start, end) ?? [start, end];
    return /[\p{L}\p{N}]/u.test(this.#text.slice(...bounds));
  }

  /** Matches in this view as matches in the source. One in text that the view inserted has no place there. */
  toSource(matches: readonly Match[]): readonly Match[] {
    const alignment = this.#alignment;
    if (!alignment) return matches;
    const inSource = (span: Span): Span => {
      const [start, end] = alignment.originalBounds(span.start, span.end);
      return { start, end };
    };
    return matches
      .map(({ parts, ...match }): Match => ({
        ...match,
        ...inSource(match),
        ...(parts && { parts: parts.map(inSource) }),
      }))
      .filter(({ start, end }) => start < end);
  }

  #withoutMarks(): View {
    const marks = referenceMarksIn(this.#text);
    if (marks.length === 0) return this;
    const rewriter = new Rewriter(this.#text);
    for (const [start, end] of marks) {
      rewriter.keep(start - rewriter.position);
      rewriter.replace(end - start, '');
    }
    const { text, alignment } = rewriter.finish();
    return new View(text, this.#alignment?.compose(alignment) ?? alignment);
  }
}
