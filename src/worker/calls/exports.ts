import { exportDocuments, previewExport } from '../../write/export-documents.ts';
import type { ExportOptions } from '../../write/output.ts';
import type { Workspace } from '../workspace.ts';

/** The indices of some documents, or null for all. */
type Indices = readonly number[] | null;

export function exportCalls(workspace: Workspace) {
  const documentsAt = (indices: Indices) =>
    indices?.map((index) => workspace.documentAt(index)) ?? workspace.project.documents;
  return {
    previewExport: (indices: Indices, options: ExportOptions) => previewExport(documentsAt(indices), options),

    export: (indices: Indices, options: ExportOptions, baseName: string) =>
      exportDocuments(documentsAt(indices), options, baseName),
  };
}
