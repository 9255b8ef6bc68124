// Writes a text and keeps the place of each value in it.

/** What the text prints for the value at `path` of the record. */
export const field = (path, printed) => ({ path, printed });

/** Joins nested lists of strings and fields. A field that is printed twice may be placed at either. */
export function compose(pieces) {
  let text = '';
  const answers = {};
  for (const piece of pieces.flat(Infinity)) {
    const start = text.length;
    text += piece.printed ?? piece;
    if (!piece.path) continue;
    if (answers[piece.path]) answers[piece.path].also.push([start, text.length]);
    else answers[piece.path] = { gold: [start, text.length], also: [] };
  }
  return { text, answers };
}

const between = (cells, separator) => cells.flatMap((cell, index) => (index ? [separator, cell] : [cell]));
const widthOf = (cell) => (cell.printed ?? cell).length;

/** The ways in which a table reaches a model. Each takes rows of cells, the header first. */
export const TABLES = {
  markdown: (rows) =>
    rows
      .toSpliced(
        1,
        0,
        rows[0].map(() => '---'),
      )
      .map((row) => ['| ', between(row, ' | '), ' |\n']),
  html: (rows) => [
    '<table>\n',
    rows.map((row, index) => {
      const tag = index ? 'td' : 'th';
      return ['<tr>', row.map((cell) => [`<${tag}>`, cell, `</${tag}>`]), '</tr>\n'];
    }),
    '</table>\n',
  ],
  tabs: (rows) => rows.map((row) => [between(row, '\t'), '\n']),
  columns: (rows) => {
    const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => widthOf(row[column]))));
    const padded = (cell, column) => [cell, ' '.repeat(widths[column] - widthOf(cell) + 2)];
    return rows.map((row) => [row.map(padded), '\n']);
  },
  spaces: (rows) => rows.map((row) => [between(row, ' '), '\n']),
};
