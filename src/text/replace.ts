import { Rewriter, type Rewrite } from './rewriter.ts';

/** One match, as `String.prototype.replace` sees it. */
export interface Match extends ReadonlyArray<string | undefined> {
  readonly 0: string;
  readonly index: number;
  readonly groups?: Readonly<Record<string, string | undefined>>;
}

const PLACEHOLDER = /\$(?:[$&`']|\d\d?|<[^>]*>)/g;
const PLACEHOLDER_WITHOUT_NAMES = /\$(?:[$&`']|\d\d?)/g;

/** Replaces the matches that `String.prototype.replace` would. Each is one block, unless it comes back aligned. */
export function replaceMatches(
  source: string,
  pattern: string | RegExp,
  replacementOf: (match: Match) => string | Rewrite,
): Rewrite {
  const rewriter = new Rewriter(source);
  for (const match of matchesOf(source, pattern)) {
    const replacement = replacementOf(match);
    // One unit put for itself is no change, which is most of collapsing white space.
    if (replacement === match[0] && replacement.length === 1) continue;
    rewriter.keep(match.index - rewriter.position);
    if (typeof replacement === 'string') rewriter.replace(match[0].length, replacement);
    else rewriter.replace(match[0].length, replacement.text, replacement.alignment);
  }
  return rewriter.finish();
}

function matchesOf(source: string, pattern: string | RegExp): Iterable<Match> {
  if (!(pattern instanceof RegExp)) {
    const sought: [string] = [String(pattern)];
    const index = source.indexOf(sought[0]);
    return index < 0 ? [] : [Object.assign(sought, { index })];
  }
  if (pattern.global) {
    pattern.lastIndex = 0;
    return source.matchAll(pattern);
  }
  const match = pattern.exec(source);
  return match ? [match] : [];
}

/** Fills in `$1`, `$<name>`, `$&` and the like, by the rules of ECMAScript's GetSubstitution. */
export function expandTemplate(template: string, match: Match, source: string): string {
  return template.replace(match.groups ? PLACEHOLDER : PLACEHOLDER_WITHOUT_NAMES, (placeholder) => {
    switch (placeholder[1]) {
      case '$':
        return '$';
      case '&':
        return match[0];
      case '`':
        return source.slice(0, match.index);
      case "'":
        return source.slice(match.index + match[0].length);
      case '<':
        return match.groups?.[placeholder.slice(2, -1)] ?? '';
      default:
        return expandNumbered(placeholder, match);
    }
  });
}

/** `$12` is the twelfth capture if there is one, and else the first followed by a 2. */
function expandNumbered(placeholder: string, match: Match): string {
  const length = Number(placeholder.slice(1)) < match.length ? placeholder.length : 2;
  const capture = Number(placeholder.slice(1, length));
  if (capture === 0 || capture >= match.length) return placeholder;
  return (match[capture] ?? '') + placeholder.slice(length);
}
