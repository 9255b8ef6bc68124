import { BiString } from './bistring.ts';
import { Rewriter } from './rewriter.ts';

/** Makes a `BiString` from left to right. To delete is `replace(length, '')`, and to insert `replace(0, text)`. */
export class BiStringBuilder extends Rewriter {
  /** Keeps whatever is left of the original. */
  build(): BiString {
    const { text, alignment } = this.finish();
    return new BiString(this.original, text, alignment);
  }
}
