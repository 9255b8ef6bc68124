export function leastCostByFullTable({ deletions, insertions, substitution }) {
  let row = [0];
  insertions.forEach((cost, j) => row.push(row[j] + cost));
  deletions.forEach((deletion, i) => {
    const next = [row[0] + deletion];
    insertions.forEach((insertion, j) =>
      next.push(Math.min(row[j] + substitution(i, j), row[j + 1] + deletion, next[j] + insertion)),
    );
    row = next;
  });
  return row.at(-1);
}

export function costOf({ values }, { deletions, insertions, substitution }) {
  return values.slice(1).reduce((sum, [nextI, nextJ], step) => {
    const [i, j] = values[step];
    return sum + (nextI === i ? insertions[j] : nextJ === j ? deletions[i] : substitution(i, j));
  }, 0);
}
