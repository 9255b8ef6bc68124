import { pagedFilesOf } from '../../model/project-file.ts';
import { sheetFileOf } from '../../model/sheet.ts';
import { exportDocuments, previewExport } from '../../write/export-documents.ts';
import type { ExportOptions, OriginalFile } from '../../write/output.ts';
import type { Attachment } from '../attachments.ts';
import type { Workspace } from '../workspace.ts';

/** The indices of some documents, or null for all. */
type Indices = readonly number[] | null;

/** What the page keeps of a project besides its documents. */
export interface Belongings {
  /** The files that the project was read from. */
  readonly originals?: readonly Attachment[];
  readonly leftOut?: readonly string[];
}

export function exportCalls(workspace: Workspace) {
  async function prepare(
    indices: Indices,
    options: ExportOptions,
    { originals = [], leftOut }: Belongings = {},
  ) {
    const { project } = workspace;
    const documents = indices?.map((index) => workspace.documentAt(index)) ?? project.documents;
    let files = originals.map(({ name, content }): OriginalFile => ({
      name,
      content:
        typeof content === 'string' ? content : async () => new Uint8Array(await content.arrayBuffer()),
    }));
    // Whoever is sent some of the documents must not get the files of the others.
    if (options.format === 'project' && documents.length < project.documents.length) {
      const own = [...documents.map(sheetFileOf), ...pagedFilesOf(documents)];
      const names = new Set(own.map((file) => file?.name));
      const all = (await import('../../write/original/originals.ts')).originalsIn(files);
      files = [];
      for await (const file of all) if (names.has(file.name)) files.push(file);
    }
    return [documents, { ...options, originals: files, leftOut, alignOptions: project.options }] as const;
  }

  return {
    previewExport: async (indices: Indices, options: ExportOptions, belongings?: Belongings) =>
      previewExport(...(await prepare(indices, options, belongings))),

    export: async (indices: Indices, options: ExportOptions, baseName: string, belongings?: Belongings) =>
      exportDocuments(...(await prepare(indices, options, belongings)), baseName),
  };
}
