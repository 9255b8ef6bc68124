// The `original` format: the sheet that came in, differing in just the cells that the review corrected.

import type { ReviewDocument } from '../../model/document.ts';
import { sheetOriginOf, type SheetFile, type SheetOrigin, type SheetRow } from '../../model/sheet.ts';
import { counted } from '../../model/wording.ts';
import { containerOf } from '../../read/bytes/open-input.ts';
import { openZip } from '../../read/bytes/zip.ts';
import { baseOf } from '../../read/file-names.ts';
import { excerpt, Findings, shortened } from '../../read/findings.ts';
import { withoutGuard } from '../../read/reply/rows.ts';
import { InputError } from '../../text/input-error.ts';
import { countUnmarked } from '../fitting.ts';
import type { CreateWriter, Loss } from '../writer.ts';
import { MissingOriginal } from '../output.ts';
import { fitToSheet, reviewedRows, type ReviewedRows } from '../sheet-rows.ts';
import { openCsv } from './csv-file.ts';
import { findOriginal } from './originals.ts';
import type { CellChanges, OpenFile, OpenSheet } from './patch.ts';
import { respellerOf } from './reply-text.ts';
import { openWorkbook } from './workbook-file.ts';

const NO_SHEET: Loss = (count) => `Left out for not coming from a sheet: ${counted(count, 'document')}.`;
const REWRITTEN: Loss = (count) =>
  `Written anew as JSON, as its own layout could not be kept: the reply in ${counted(count, 'cell')}.`;
const UNNAMED: Loss = (count) =>
  `Left without a name, as the sheet has no header: ${counted(count, 'new column')}.`;

/** The preview is a line for each cell that changes. */
export const createWriter: CreateWriter = ({ originals = [], filePerDocument: isFolder }, losses) => {
  const files = new Map<string, OpenFile>();
  const newColumns = new Map<OpenSheet, Map<string, number>>();
  const changes: string[] = [];

  async function sheetOf(file: SheetFile): Promise<OpenSheet> {
    if (!files.has(file.name))
      files.set(file.name, await open(await findOriginal(originals, file.name), file));
    const sheet = files.get(file.name)!.sheet(file);
    if (sheet) return sheet;
    const cause = file.sheet === undefined ? 'it is no CSV file' : `it has no sheet ${excerpt(file.sheet)}`;
    throw new MissingOriginal(file.name, `This is not the ${baseOf(file.name)} that was reviewed: ${cause}.`);
  }

  /** A field that people added to several documents gets one column. */
  function columnFor(name: string, sheet: OpenSheet, { header }: SheetFile): number {
    const known = newColumns.get(sheet) ?? newColumns.set(sheet, new Map()).get(sheet)!;
    if (!known.has(name)) {
      known.set(name, sheet.patch.width++);
      if (header === undefined) losses.add(UNNAMED);
      else changesAt(sheet, header).set(known.get(name)!, name);
    }
    return known.get(name)!;
  }

  return {
    holds: ['corrected values'],
    valuesOnly: true,
    fit(document, _, whole) {
      const origin = sheetOriginOf(whole);
      if (origin?.file) return countUnmarked(fitToSheet(origin, document, losses, whole), losses);
      losses.add(NO_SHEET);
      return { ...document, extractions: [] };
    },
    async write(fitted, whole) {
      const origin = sheetOriginOf(whole);
      if (!origin?.file) return [];
      const { file, roles } = origin;
      const sheet = await sheetOf(file);
      const reviewed = reviewedRows(
        origin,
        fitted,
        whole,
        respellerOf(fitted, whole, () => losses.add(REWRITTEN)),
      );
      for (const { saved } of reviewed.rows) checkRow(saved, sheet, origin);
      const added = reviewed.newColumns.map((name) => columnFor(name, sheet, file));
      addToPatch(sheet, reviewed, origin, whole, (column) => added[column - roles.length] ?? column);
      changes.push(...describe(reviewed, origin));
      return [];
    },
    *end() {
      if (files.size === 0)
        throw new InputError(
          'None of these documents came from a CSV file or a workbook, so there is no original.',
        );
      if (files.size > 1 && !isFolder)
        throw new InputError(
          `These documents came from ${files.size} files. Name a folder for them with --output.`,
        );
      const names = [...files.keys()].map(baseOf);
      for (const [index, [name, file]] of [...files].entries()) {
        const base = baseOf(name).replace(/^\.+/, '') || 'sheet';
        if (isFolder) yield { file: names.indexOf(baseOf(name)) === index ? base : `${index + 1}-${base}` };
        yield file.patched(losses);
      }
    },
    summary() {
      for (const file of files.values()) file.patched(losses);
      return changes.join('\n') || 'No cell changes.';
    },
  };
};

async function open(bytes: Uint8Array | undefined, file: SheetFile): Promise<OpenFile> {
  const name = baseOf(file.name);
  if (bytes === undefined)
    throw new MissingOriginal(file.name, `The corrections go into ${name}, which is not at hand.`);
  if (containerOf(bytes) !== 'zip') return openCsv(bytes, file);
  const zip = await openZip(bytes, new Findings(name));
  if (zip?.kind === 'workbook') return openWorkbook(bytes, zip);
  throw new MissingOriginal(file.name, `This is not the ${name} that was reviewed: it is no workbook.`);
}

/** A correction must never land in another row's cell, so each row must still hold what was read from it. */
function checkRow({ line, cells }: SheetRow, sheet: OpenSheet, { roles, file }: SheetOrigin): void {
  const now = sheet.rows.get(line ?? 0);
  const plain = (cell = '') => withoutGuard(cell.trim()).trim();
  // An id that was not typed twice was taken from the row above.
  const isSame = (role: string | null, column: number) =>
    role === 'text' ||
    plain(now![column]) === plain(cells[column]) ||
    ((role === 'id' || role === null) && plain(now![column]) === '');
  if (now && roles.every(isSame)) return;
  const place = file!.sheet === undefined ? `line ${line}` : `row ${line} of ${excerpt(file!.sheet)}`;
  throw new MissingOriginal(
    file!.name,
    `This is not the ${baseOf(file!.name)} that was reviewed: ${place} differs.`,
  );
}

function changesAt({ patch }: OpenSheet, line: number): CellChanges {
  return patch.changed.get(line) ?? patch.changed.set(line, new Map()).get(line)!;
}

function addToPatch(
  sheet: OpenSheet,
  { rows }: ReviewedRows,
  { roles }: SheetOrigin,
  { text }: ReviewDocument,
  placeOf: (column: number) => number,
): void {
  const textColumn = roles.indexOf('text');
  const hasText = ({ line }: SheetRow) => textColumn < 0 || !!sheet.rows.get(line!)![textColumn]?.trim();
  const staying = rows.filter(({ state }) => state !== 'removed');
  // The text must stay in the sheet, and above the rows that do not repeat it.
  const needsText =
    textColumn >= 0 && (!staying[0] || (staying[0].state === 'kept' && !hasText(staying[0].saved)));
  for (const [index, { saved, state, changes }] of rows.entries()) {
    const cells: CellChanges = new Map(Array.from(changes, ([column, value]) => [placeOf(column), value]));
    if (state === 'kept')
      for (const [column, value] of cells) changesAt(sheet, saved.line!).set(column, value);
    else if (state === 'removed') {
      const filled = [...roles.keys()].filter(
        (at) => !['text', 'id'].includes(roles[at]!) && saved.cells[at],
      );
      const emptied = new Map(filled.map((column) => [column, null]));
      sheet.patch.removed.set(saved.line!, { emptied, mustStay: needsText && index === 0 });
    } else {
      if (textColumn >= 0) cells.set(textColumn, text);
      sheet.patch.inserted.push({ beside: saved.line!, isBefore: state === 'new before', cells });
    }
  }
}

function describe({ rows, newColumns }: ReviewedRows, { columns, file }: SheetOrigin): string[] {
  const names = [...columns, ...newColumns];
  const shown = (value: unknown) => shortened(String(value ?? '')) || '(empty)';
  return rows.flatMap(({ saved, state, changes }) => {
    const place = file!.sheet === undefined ? `Line ${saved.line}` : `${file!.sheet}, row ${saved.line}`;
    if (state === 'removed') return `${place}: removed`;
    if (state !== 'kept') return `New row: ${Array.from(changes.values(), shown).join(' · ')}`;
    return Array.from(
      changes,
      ([at, value]) => `${place}, ${names[at]}: ${shown(saved.cells[at])} → ${shown(value)}`,
    );
  });
}
