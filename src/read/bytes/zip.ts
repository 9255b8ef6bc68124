import { unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../text/input-error.ts';
import type { Findings } from '../findings.ts';
import { MAX_FILE_BYTES } from '../limits.ts';

export interface Member {
  readonly name: string;
  readonly content: Uint8Array;
}

/** Folders, what file managers leave behind, and the settings that go with brat and Label Studio exports. */
const NOT_DATA = /\/$|(^|\/)(__MACOSX\/|\.[^/]*$|Thumbs\.db$|[^/]*\.conf$|[^/]*config\.xml$)/;
/** The XML of about a million cells. */
const MAX_WORKBOOK_MB = 50;

/** A workbook's sheets or an archive's files; null for a Word file, which is a zip too. */
export async function openZip(bytes: Uint8Array, findings: Findings) {
  const listed: UnzipFileInfo[] = [];
  unzip(bytes, (file) => listed.push(file) < 0);
  const has = (name: string) => listed.some((file) => file.name === name);
  if (listed.some((file) => /^word\/document\d*\.xml$/.test(file.name))) return null;
  if (has('xl/workbook.xml')) {
    if (sizeOf(listed.filter(isWorkbookPart)) > MAX_WORKBOOK_MB * 1_000_000) {
      throw new InputError(
        `This Excel file unpacks to more than ${MAX_WORKBOOK_MB} MB. Save the sheet as CSV, and open that.`,
      );
    }
    const { readSheets } = await import('./workbook.ts');
    return { kind: 'workbook', sheets: readSheets(unzip(bytes, isWorkbookPart), findings) } as const;
  }
  if (sizeOf(listed) > MAX_FILE_BYTES) {
    throw new InputError('This file is too large once unpacked. Unpack or split it first.');
  }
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

function sizeOf(files: readonly UnzipFileInfo[]): number {
  return files.reduce((sum, file) => sum + file.originalSize, 0);
}

function isWorkbookPart({ name }: UnzipFileInfo): boolean {
  return (
    /\.(?:xml|rels)$/i.test(name) && !/^xl\/(?:pivot|calcChain|externalLinks|drawings|charts)/.test(name)
  );
}
