/** A reason to think that a place has a quote's words, but not its meaning. */
export interface Doubt {
  readonly kind: 'piece' | 'compound' | 'inside-word' | 'case' | 'accents' | 'sentence-end';
  /** The words concerned, as the quote and as the source have them. */
  readonly quoted: string;
  readonly stated: string;
}

/** A span of a text that has the letters of `quote`. */
export interface Place {
  readonly quote: string;
  readonly text: string;
  readonly start: number;
  readonly end: number;
}
