import { exportDocuments, previewExport } from '../../write/export-documents.ts';
import type { ExportOptions } from '../../write/output.ts';
import type { Workspace } from '../workspace.ts';

export function exportCalls(workspace: Workspace) {
  const documentsAt = (indices: readonly number[]) => indices.map((index) => workspace.documentAt(index));
  return {
    previewExport: (indices: readonly number[], options: ExportOptions) =>
      previewExport(documentsAt(indices), options),

    export: (indices: readonly number[], options: ExportOptions, baseName: string) =>
      exportDocuments(documentsAt(indices), options, baseName),
  };
}
