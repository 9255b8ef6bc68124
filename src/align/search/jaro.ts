/**
 * Jaro similarity, from 0 to 1: the mean of the shares of each string that the other has near the same place,
 * and of the share of those characters that stand in the same order.
 */
export function jaro(a: string, b: string): number {
  if (a === b) return 1;
  const reach = Math.max(1, (Math.max(a.length, b.length) >> 1) - 1);
  const taken: boolean[] = Array<boolean>(b.length).fill(false);
  const common: number[] = [];
  for (let i = 0; i < a.length; i++) {
    const last = Math.min(b.length - 1, i + reach);
    for (let j = Math.max(0, i - reach); j <= last; j++) {
      if (taken[j] || a.charCodeAt(i) !== b.charCodeAt(j)) continue;
      taken[j] = true;
      common.push(a.charCodeAt(i));
      break;
    }
  }
  const count = common.length;
  if (count === 0) return 0;
  let misplaced = 0;
  for (let j = 0, next = 0; j < b.length; j++)
    if (taken[j] && b.charCodeAt(j) !== common[next++]) misplaced++;
  return (count / a.length + count / b.length + (count - misplaced / 2) / count) / 3;
}
