/** Pairs written as `'0,0 1,2'`. */
export function pairs(written) {
  return written.split(' ').map((pair) => pair.split(',').map(Number));
}
