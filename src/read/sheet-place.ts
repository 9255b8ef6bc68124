// Where a table stands in the user's file. Its rows keep that, so that corrections can be written back into their cells.

import type { SheetFile, SheetRow } from '../model/sheet.ts';
import type { Sheet } from './bytes/workbook.ts';
import type { Row } from './syntax/delimited.ts';

export interface SheetPlace {
  readonly file: SheetFile;
  /** Present in a workbook. */
  readonly sheet?: Sheet;
}

export function savedRow(
  index: number,
  { value: cells, line }: Row,
  place: SheetPlace | undefined,
): SheetRow {
  if (!place || line === undefined) return { index, cells };
  const stored = place.sheet?.stored.get(line);
  return { index, cells, line, ...(stored && { stored }) };
}

export function savedFile(place: SheetPlace | undefined, header: number | undefined): { file?: SheetFile } {
  return place ? { file: { ...place.file, ...(header !== undefined && { header }) } } : {};
}

/** The lines on which a column's cell is merged with the one above. */
export function mergedLines(place: SheetPlace | undefined, column: number): Set<number> {
  const { merges = [], columns = [], lines = [] } = place?.sheet ?? {};
  const merged = new Set<number>();
  const inColumn = merges.filter(({ left }) => left === columns[column]).sort((a, b) => a.top - b.top);
  let at = 0;
  for (const line of inColumn.length > 0 ? lines : []) {
    while (at < inColumn.length && inColumn[at]!.bottom < line) at++;
    if (at < inColumn.length && inColumn[at]!.top < line) merged.add(line);
  }
  return merged;
}
