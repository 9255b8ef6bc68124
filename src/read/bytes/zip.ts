// What a zip is: a workbook, a Word file, a project of ours, or just files.

import { unzipSync, type UnzipFileInfo } from 'fflate';
import { PROJECT_FILE } from '../../model/project-file.ts';
import { counted } from '../../model/wording.ts';
import { InputError } from '../../text/input-error.ts';
import type { Findings } from '../findings.ts';
import { MAX_FILE_BYTES, MEGABYTE } from '../limits.ts';
import type { Member } from './project-zip.ts';

export type { Member };

/** Folders, what file managers leave behind, and the settings that go with brat and Label Studio exports. */
const NOT_DATA = /\/$|(^|\/)(__MACOSX\/|\.[^/]*$|Thumbs\.db$|[^/]*\.conf$|[^/]*config\.xml$)/;
/** The XML of about a million cells. */
const MAX_WORKBOOK_MB = 50;

/** A workbook's sheets or an archive's files; null for a Word file, which is a zip too. */
export async function openZip(bytes: Uint8Array, findings: Findings) {
  const listed = listing(bytes);
  if (listed.some((file) => /^word\/document\d*\.xml$/.test(file.name))) return null;
  if (listed.some(({ name }) => name === 'xl/workbook.xml')) {
    if (sizeOf(listed.filter(isWorkbookPart)) > MAX_WORKBOOK_MB * 1_000_000) {
      throw new InputError(
        `This Excel file unpacks to more than ${MAX_WORKBOOK_MB} MB. Save the sheet as CSV, and open that.`,
      );
    }
    const { readWorkbookParts } = await import('./workbook.ts');
    return { kind: 'workbook', ...readWorkbookParts(unzip(bytes, isWorkbookPart)) } as const;
  }
  const members = await archiveMembers(bytes);
  if (!members)
    throw new InputError('This kind of document cannot be read. Save it as .docx, .xlsx, PDF or text.');
  const { length = 0 } = members[0]?.project?.leftOut ?? {};
  if (length > 0)
    findings.note(
      `When this project was first read, ${counted(length, 'part')} of its input could not be used.`,
    );
  return { kind: 'archive', members } as const;
}

/** The files of a plain zip or of a project. Null for a document that is a zip inside. */
export async function archiveMembers(bytes: Uint8Array): Promise<Member[] | null> {
  const listed = listing(bytes);
  if (listed.some(({ name }) => /^(?:mimetype|\[Content_Types\]\.xml|xl\/workbook\.xml)$/.test(name)))
    return null;
  // A project that was unpacked and zipped again stands in a folder.
  const manifest = listed.find(({ name }) => name.replace(/^[^/]*\//, '') === PROJECT_FILE.manifest);
  const has = (path: string) => listed.some(({ name }) => name === path);
  if (!manifest && has(PROJECT_FILE.review) && has(PROJECT_FILE.pages))
    throw (await import('./project-zip.ts')).damaged(`${PROJECT_FILE.manifest} is missing`);
  if (manifest && sizeOf(listed) > PROJECT_FILE.maxMegabytes * MEGABYTE) {
    throw new InputError(
      `This project unpacks to more than the limit of ${PROJECT_FILE.maxMegabytes} MB. Unpack it, and open its review.`,
    );
  }
  const files = Object.entries(unzip(bytes, (file) => !!manifest || !NOT_DATA.test(file.name)));
  if (!manifest) return files.map(([name, content]) => ({ name, content }));
  const folder = manifest.name.length - PROJECT_FILE.manifest.length;
  const { projectMembers } = await import('./project-zip.ts');
  return projectMembers(Object.fromEntries(files.map(([name, content]) => [name.slice(folder), content])));
}

function listing(bytes: Uint8Array): UnzipFileInfo[] {
  const listed: UnzipFileInfo[] = [];
  inflate(bytes, (file) => listed.push(file) < 0);
  return listed;
}

/** The members that pass `filter`, unless they are too large together. */
export function unzip(bytes: Uint8Array, filter: (file: UnzipFileInfo) => boolean) {
  if (sizeOf(listing(bytes).filter(filter)) > MAX_FILE_BYTES)
    throw new InputError('This file is too large once unpacked. Unpack or split it first.');
  return inflate(bytes, filter);
}

function inflate(bytes: Uint8Array, filter: (file: UnzipFileInfo) => boolean) {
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
  return /\.(?:xml|rels)$/i.test(name) && !/^xl\/(?:pivot|calcChain|externalLinks|drawings|chart)/.test(name);
}
