import type { BiString } from '../../text/bistring.ts';

const WORDS = String.raw`[^[\]]{0,500}`;
/** It has a slash, a dot or the like, which `handlers[kind](event)` has not, and may have one pair of brackets. */
const ADDRESS = String.raw`\]\((?=[^\s()]{0,200}[/.#:])(?:[^\s()]|\([^\s()]{0,200}\)){1,2000}(?: "[^"\n]{0,200}")?\)`;
const SYNTAX = new RegExp(String.raw`!?\[(?=${WORDS}${ADDRESS})|${ADDRESS}`, 'g');

export function hasLinks(text: string): boolean {
  return text.includes('](') && text.search(SYNTAX) >= 0;
}

/** Markdown's links and pictures as their words alone. */
export function withoutLinks(text: BiString): BiString {
  return text.replace(SYNTAX, '');
}
