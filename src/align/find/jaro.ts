/** Working space, kept between calls: which characters of the second string are paired, and those of the first. */
let taken = new Uint8Array(64);
let common = new Uint16Array(64);

/**
 * Jaro similarity, from 0 to 1: the mean of the shares of each string that the other has near the same place,
 * and of the share of those characters that stand in the same order.
 */
export function jaro(a: string, b: string): number {
  return a === b ? 1 : Math.max(greedyJaro(a, b), jaroOfEnds(a, b));
}

/** Pairing greedily can cross the letters around one typo. Pairing the common start and end never does. */
function jaroOfEnds(a: string, b: string): number {
  const most = Math.min(a.length, b.length);
  let count = 0;
  while (count < most && a[count] === b[count]) count++;
  for (let back = 1; count < most && a[a.length - back] === b[b.length - back]; back++) count++;
  return count === 0 || count + 1 < Math.max(a.length, b.length)
    ? 0
    : (count / a.length + count / b.length + 1) / 3;
}

function greedyJaro(a: string, b: string): number {
  const reach = Math.max(1, (Math.max(a.length, b.length) >> 1) - 1);
  if (taken.length < b.length) [taken, common] = [new Uint8Array(b.length), new Uint16Array(b.length)];
  taken.fill(0, 0, b.length);
  let count = 0;
  for (let i = 0; i < a.length; i++) {
    const last = Math.min(b.length - 1, i + reach);
    for (let j = Math.max(0, i - reach); j <= last; j++) {
      if (taken[j] || a.charCodeAt(i) !== b.charCodeAt(j)) continue;
      taken[j] = 1;
      common[count++] = a.charCodeAt(i);
      break;
    }
  }
  if (count === 0) return 0;
  let misplaced = 0;
  for (let j = 0, next = 0; j < b.length; j++)
    if (taken[j] && b.charCodeAt(j) !== common[next++]) misplaced++;
  return (count / a.length + count / b.length + (count - misplaced / 2) / count) / 3;
}
