import { unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../text/input-error.ts';
import { MAX_FILE_BYTES } from '../limits.ts';

export interface Member {
  readonly name: string;
  readonly content: Uint8Array;
}

export interface Sheet {
  readonly name: string;
  readonly rows: readonly (readonly string[])[];
}

/** Folders, what file managers leave behind, and the settings that go with brat and Label Studio exports. */
const NOT_DATA = /\/$|(^|\/)(__MACOSX\/|\.[^/]*$|Thumbs\.db$|[^/]*\.conf$|[^/]*config\.xml$)/;

/** A workbook's sheets or an archive's files; null for a Word file, which is a zip too. */
export async function openZip(bytes: Uint8Array) {
  const listed: UnzipFileInfo[] = [];
  unzip(bytes, (file) => listed.push(file) < 0);
  const has = (name: string) => listed.some((file) => file.name === name);
  if (listed.some((file) => /^word\/document\d*\.xml$/.test(file.name))) return null;
  if (listed.reduce((sum, file) => sum + file.originalSize, 0) > MAX_FILE_BYTES) {
    throw new InputError('This file is too large once unpacked. Unpack or split it first.');
  }
  if (has('xl/workbook.xml')) return { kind: 'workbook', sheets: await readSheets(bytes) } as const;
  if (has('mimetype') || has('[Content_Types].xml')) {
    throw new InputError('This kind of document cannot be read. Save it as .docx, .xlsx, PDF or text.');
  }
  const files = Object.entries(unzip(bytes, (file) => !NOT_DATA.test(file.name)));
  return { kind: 'archive', members: files.map(([name, content]): Member => ({ name, content })) } as const;
}

function unzip(bytes: Uint8Array, filter: (file: UnzipFileInfo) => boolean) {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw new InputError('This file is damaged or protected by a password, and cannot be unpacked.');
  }
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const { default: readWorkbook } = await import('read-excel-file/universal');
  try {
    const sheets = await readWorkbook(new Uint8Array(bytes).buffer, { trim: false });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellText)) }));
  } catch {
    throw new InputError('This Excel file is damaged, and cannot be opened.');
  }
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return cell.toISOString().replace(/(T00:00:00)?\.000Z$/, '');
  // Excel shows 15 digits, and stores 0.1 + 0.2 with 17.
  return String(typeof cell === 'number' ? Number(cell.toPrecision(15)) : (cell ?? ''));
}
