import { changeBetween, type Change } from '../model/change.ts';
import type { Project, ReviewDocument } from '../model/document.ts';
import { DEFAULT_OPTIONS } from '../model/options.ts';
import type { Parcel } from '../model/parcels.ts';
import type { Source } from '../model/source.ts';
import { withDocument } from '../review/edits.ts';
import { alignerFor, type Engine } from '../review/placing.ts';
import { createAttachmentLoader } from './attachments.ts';

/** One document's index, or null for all of them. */
export type Scope = number | null;

/** What the calls of one worker share. */
export class Workspace {
  /** A copy of the page's project. Only the page changes it: what is worked out here goes back as a `Change`. */
  project: Project = { documents: [], options: DEFAULT_OPTIONS };
  /** The parcels of a project on its way to or from the page. */
  inTransit: Parcel[] = [];
  readonly loadAttachments = createAttachmentLoader();

  #latest: { source: Source; aligner: Engine['aligner'] } | undefined;

  /** One decision after another is settled in the source that was just aligned, whose indexes are worth keeping. */
  readonly alignerFor = (source: Source): Engine['aligner'] => {
    const latest = this.#latest;
    const isSame = (['text', 'tables', 'geometry'] as const).every(
      (key) => latest?.source[key] === source[key],
    );
    this.#latest = { source, aligner: latest && isSame ? latest.aligner : alignerFor(source) };
    return this.#latest.aligner;
  };

  documentAt(index: number): ReviewDocument {
    return this.project.documents[index]!;
  }

  documentsIn(scope: Scope): readonly ReviewDocument[] {
    return scope === null ? this.project.documents : [this.documentAt(scope)];
  }

  changeTo(index: number, document: ReviewDocument): Change {
    return changeBetween(this.project, withDocument(this.project, index, document));
  }
}
