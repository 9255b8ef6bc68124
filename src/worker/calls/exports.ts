import { exportDocuments, previewExport } from '../../write/export-documents.ts';
import type { ExportOptions } from '../../write/output.ts';
import type { Scope, Workspace } from '../workspace.ts';

export function exportCalls(workspace: Workspace) {
  return {
    previewExport: (scope: Scope, options: ExportOptions) =>
      previewExport(workspace.documentsIn(scope), options),

    export: (scope: Scope, options: ExportOptions, baseName: string) =>
      exportDocuments(workspace.documentsIn(scope), options, baseName),
  };
}
