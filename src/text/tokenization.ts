import { AlignmentBuilder, type Alignment } from './alignment.ts';
import { BiString } from './bistring.ts';
import { checkBounds, checkString, unpackBounds, type Bounds, type BoundsArguments } from './bounds.ts';
import { Token } from './token.ts';

/** A text and its tokens. It maps between ranges of tokens, of the modified text and of the original text. */
export class Tokenization {
  readonly text: BiString;
  readonly tokens: readonly Token[];
  /** From indices of the modified text to indices of tokens. */
  readonly alignment: Alignment;

  /** The tokens must be in order, must not overlap, and must lie within the text. */
  constructor(text: string | BiString, tokens: Iterable<Token>) {
    this.text = BiString.from(text);
    this.tokens = Object.freeze([...tokens]);
    this.alignment = alignTokens(this.tokens, this.text.length);
    Object.freeze(this);
  }

  /** Finds each string after the one before it, and throws when one is not there. */
  static infer(text: string | BiString, strings: Iterable<string>): Tokenization {
    const whole = BiString.from(text);
    let position = 0;
    const tokens = Array.from(strings, (string, index) => {
      checkString(`Token ${index}`, string);
      const [start, end] = whole.boundsOf(string, position);
      if (start < 0) {
        throw new RangeError(`Token ${index}, "${string}", is not in the text from index ${position} on`);
      }
      position = end;
      return Token.slice(whole, start, end);
    });
    return new Tokenization(whole, tokens);
  }

  get length(): number {
    return this.tokens.length;
  }

  /** The tokens that `tokens.slice` would give, over the same whole text. */
  slice(...tokenRange: BoundsArguments): Tokenization {
    return new Tokenization(this.text, this.tokens.slice(...unpackBounds(tokenRange)));
  }

  /** The text from the first of these tokens to the last. */
  substring(...tokenRange: BoundsArguments): BiString {
    return this.text.slice(this.textBounds(...tokenRange));
  }

  textBounds(...tokenRange: BoundsArguments): Bounds {
    const [start = 0, end = this.length] = unpackBounds(tokenRange);
    checkBounds('Token range', [start, end], 0, this.length);
    return this.alignment.originalBounds(start, end);
  }

  originalBounds(...tokenRange: BoundsArguments): Bounds {
    return this.text.alignment.originalBounds(this.textBounds(...tokenRange));
  }

  /** The tokens that a range of the modified text touches. */
  boundsForText(...range: BoundsArguments): Bounds {
    const [start = 0, end = this.text.length] = unpackBounds(range);
    checkBounds('Text range', [start, end], 0, this.text.length);
    return this.alignment.modifiedBounds(start, end);
  }

  /** The tokens that a range of the original text touches. */
  boundsForOriginal(...range: BoundsArguments): Bounds {
    return this.boundsForText(this.text.alignment.modifiedBounds(...range));
  }

  sliceByText(...range: BoundsArguments): Tokenization {
    return this.slice(this.boundsForText(...range));
  }

  sliceByOriginal(...range: BoundsArguments): Tokenization {
    return this.slice(this.boundsForOriginal(...range));
  }

  /** Moves the ends of a range of the modified text to the edges of the tokens that it touches. */
  snapTextBounds(...range: BoundsArguments): Bounds {
    return this.textBounds(this.boundsForText(...range));
  }

  /** Moves the ends of a range of the original text to the edges of the tokens that it touches. */
  snapOriginalBounds(...range: BoundsArguments): Bounds {
    return this.originalBounds(this.boundsForOriginal(...range));
  }
}

function alignTokens(tokens: readonly Token[], textLength: number): Alignment {
  const builder = new AlignmentBuilder();
  let position = 0;
  tokens.forEach((token, index) => {
    if (!(token instanceof Token))
      throw new TypeError(`Token ${index} must be a Token, but is ${typeof token}`);
    const { start, end } = token;
    if (start < position) {
      throw new RangeError(`Token ${index} starts at ${start}, before the one before it ends at ${position}`);
    }
    if (end > textLength) {
      throw new RangeError(`Token ${index} ends at ${end}, past the end of the text at ${textLength}`);
    }
    builder.replace(start - position, 0);
    builder.replace(end - start, 1);
    position = end;
  });
  builder.replace(textLength - position, 0);
  return builder.build();
}
