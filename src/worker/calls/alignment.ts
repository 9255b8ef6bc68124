import { changeBetween } from '../../model/change.ts';
import type { AlignOptions } from '../../model/options.ts';
import { batchOf, realignDocuments, type OnProgress } from '../../pipeline.ts';
import { readSource } from '../../read/read-source.ts';
import { settleAround } from '../../review/placing.ts';
import { replaceSource } from '../../review/replace-source/replace-source.ts';
import { filesOf, type Attachment } from '../attachments.ts';
import type { Workspace } from '../workspace.ts';

/** Placing the open project's extractions again. */
export function alignmentCalls(workspace: Workspace) {
  return {
    /** Places the neighbours of the extractions with these ids again. */
    settle(index: number, ids: readonly number[]) {
      const document = workspace.documentAt(index);
      const edited = new Set(ids);
      const around = document.extractions.flatMap(({ id }, at) => (edited.has(id) ? at : []));
      const { documents, options } = workspace.project;
      const batch = document.record === undefined ? undefined : batchOf(documents);
      const engine = { aligner: workspace.alignerFor(document), options, batch };
      return workspace.changeTo(index, settleAround(document, around, engine));
    },

    realign(options: AlignOptions, onProgress: OnProgress) {
      const { project } = workspace;
      const { documents, audit } = realignDocuments(project.documents, options, onProgress);
      return { change: changeBetween(project, { ...project, documents, options }), audit };
    },

    async replaceSource(index: number, attachment: Attachment) {
      const [input] = await workspace.loadAttachments([attachment]);
      const { notes, encoding: _encoding, ...source } = await readSource(input!);
      const { document, ...counts } = replaceSource(
        workspace.documentAt(index),
        source,
        workspace.alignerFor(source)(),
        workspace.project.options,
      );
      const files = await filesOf([source], [input!]);
      return { change: workspace.changeTo(index, document), files, notes, ...counts };
    },
  };
}
