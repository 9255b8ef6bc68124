import { BiString } from './bistring.ts';
import { Token } from './token.ts';
import { Tokenization } from './tokenization.ts';
import { UNSPACED } from './characters.ts';

export interface Tokenizer {
  tokenize(text: string | BiString): Tokenization;
}

/** Each match of the pattern is a token, unless it is empty. */
export class RegExpTokenizer implements Tokenizer {
  private readonly pattern: RegExp;

  constructor(tokenPattern: RegExp | string) {
    this.pattern = globalCopy(tokenPattern);
  }

  tokenize(text: string | BiString): Tokenization {
    const whole = BiString.from(text);
    const tokens: Token[] = [];
    for (const { 0: found, index } of whole.matchAll(this.pattern)) {
      if (found) tokens.push(Token.slice(whole, index, index + found.length));
    }
    return new Tokenization(whole, tokens);
  }
}

/** What stands between matches of the pattern is a token, unless it is empty. */
export class SplittingTokenizer implements Tokenizer {
  private readonly pattern: RegExp;

  constructor(separatorPattern: RegExp | string) {
    this.pattern = globalCopy(separatorPattern);
  }

  tokenize(text: string | BiString): Tokenization {
    const whole = BiString.from(text);
    const tokens: Token[] = [];
    let start = 0;
    for (const { 0: found, index } of whole.matchAll(this.pattern)) {
      if (index > start) tokens.push(Token.slice(whole, start, index));
      start = index + found.length;
    }
    if (start < whole.length) tokens.push(Token.slice(whole, start, whole.length));
    return new Tokenization(whole, tokens);
  }
}

function globalCopy(pattern: RegExp | string): RegExp {
  if (!(pattern instanceof RegExp) && typeof pattern !== 'string') {
    throw new TypeError(`A tokenizer needs a RegExp, but got ${typeof pattern}`);
  }
  const { source, flags } = new RegExp(pattern);
  return new RegExp(source, flags.includes('g') ? flags : `${flags}g`);
}

/**
 * Unspaced scripts are left out, since a dictionary would cut a quote and its source in different places. So are the
 * three signs with which katakana lengthens and voices, which belong to no one script.
 */
const LETTER = String.raw`(?:[^\P{L}${UNSPACED}\u30fc\uff70\uff9e\uff9f]|\p{Nd})`;
/** Marks, joiners, skin tones, the tags of flags, and the vowel and voicing signs that act as marks. */
const ATTACHED = String.raw`[\p{M}\u200c\u200d\p{Emoji_Modifier}\u{e0020}-\u{e007f}\u0e33\u0eb3\uff9e\uff9f]`;
/** A soft hyphen or word joiner within a word, and a point or comma within a number. */
const WITHIN_WORD = String.raw`[\u00ad\u2060](?=${LETTER})|(?<=\p{Nd})[.,\u066b\u066c](?=\p{Nd})`;
/** A token goes on for this many characters at most, since millions would overflow the matcher's stack. */
const REPEAT = '{0,100000}';
const WORD = `${LETTER}(?:${LETTER}|${ATTACHED}|${WITHIN_WORD})${REPEAT}`;
const JOINED_EMOJI = String.raw`(?<=\u200d)\p{Extended_Pictographic}`;
const CHARACTER = String.raw`(?:\p{Regional_Indicator}{2}|[^\s\u200b])(?:${ATTACHED}|${JOINED_EMOJI})${REPEAT}`;

const DEFAULT_TOKENIZER = new RegExpTokenizer(new RegExp(`${WORD}|${CHARACTER}`, 'u'));

/**
 * Words and numbers are tokens, and so is each other character that is not white space: a punctuation mark, an
 * emoji, or a character of a script that is written without spaces.
 */
export function tokenize(text: string | BiString): Tokenization {
  return DEFAULT_TOKENIZER.tokenize(text);
}
