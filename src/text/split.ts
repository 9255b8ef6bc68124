import type { Bounds } from './bounds.ts';

/** Where the items of `String.prototype.split` stand. A capture that took no part is undefined, as it is there. */
export function splitBounds(source: string, separator: string | RegExp): Iterable<Bounds | undefined> {
  return separator instanceof RegExp
    ? splitByPattern(source, separator)
    : splitByString(source, String(separator));
}

function* splitByString(source: string, separator: string): Generator<Bounds> {
  let start = 0;
  for (const item of source.split(separator)) {
    yield [start, start + item.length];
    start += item.length + separator.length;
  }
}

function* splitByPattern(source: string, separator: RegExp): Generator<Bounds | undefined> {
  const pattern = new RegExp(separator, `${separator.flags.replace(/[dgy]/g, '')}dg`);
  if (source === '' && pattern.test(source)) return;
  let start = 0;
  for (const match of source.matchAll(pattern)) {
    const end = match.index + match[0].length;
    if (end === start || match.index === source.length) continue;
    yield [start, match.index];
    yield* match.indices!.slice(1);
    start = end;
  }
  yield [start, source.length];
}
