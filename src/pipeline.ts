import { Aligner } from './align/aligner.ts';
import { describeAudit, sumAudits, type OffsetAudit } from './align/offset-audit.ts';
import type { DraftDocument, ReviewDocument } from './model/document.ts';
import type { AlignOptions } from './model/options.ts';
import type { Source } from './model/source.ts';
import type { ReadEvent, ReadResult } from './read/input.ts';
import { placeDraft, realign, type Placed } from './review/placing.ts';
import { OpenedSource } from './source/source.ts';
import { InputError } from './text/input-error.ts';
import type { LocatedString } from './text/located-string.ts';

/** Is told how far the work has come, from 0 to 1. */
export type OnProgress = (share: number) => void;

export interface PlacedDocuments {
  readonly documents: ReviewDocument[];
  /** What became of the offsets that came with the extractions. Null when none had to change. */
  readonly audit: string | null;
}

/**
 * An aligner over a source and what a reader sees of it, made when it is first asked for. A caller that knows
 * what the reader sees gives that as `views`.
 */
export function alignerFor(source: Source, views?: readonly LocatedString[]): () => Aligner {
  let aligner: Aligner | undefined;
  return () => (aligner ??= new Aligner(new OpenedSource(source), views));
}

/** From a document as read to one that can be reviewed. The library, the command and the app all come through here. */
export function alignDraft(draft: DraftDocument, options: AlignOptions, onProgress?: OnProgress): Placed {
  return placeDraft(draft, { aligner: alignerFor(draft), options, onProgress });
}

export function placeDocuments(
  drafts: readonly DraftDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
): PlacedDocuments {
  return placeEach(drafts, (draft, progress) => alignDraft(draft, options, progress), onProgress);
}

/** Places again everything that no person has touched. */
export function realignDocuments(
  documents: readonly ReviewDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
): PlacedDocuments {
  return placeEach(
    documents,
    (document, progress) =>
      realign(document, { aligner: alignerFor(document), options, onProgress: progress }),
    onProgress,
  );
}

/** Runs `place` on one document after another, reporting progress over all of them in whole percents. */
function placeEach<T extends DraftDocument>(
  documents: readonly T[],
  place: (document: T, onProgress: OnProgress) => Placed,
  onProgress?: OnProgress,
): PlacedDocuments {
  const total = documents.reduce((sum, { text }) => sum + text.length + 1, 0);
  let done = 0;
  let reported = 0;
  const results = documents.map((document) => {
    const report = (share: number) => {
      const percent = Math.floor((100 * (done + share * (document.text.length + 1))) / total);
      if (percent > reported) onProgress?.((reported = percent) / 100);
    };
    const placed = place(document, report);
    report(1);
    done += document.text.length + 1;
    return placed;
  });
  return {
    documents: results.map(({ document }) => document),
    audit: describeAudit(sumAudits(results.map(({ audit }) => audit))),
  };
}

/** A note or a problem, for the user. */
export type Message = Exclude<ReadEvent, { document: unknown }>;

interface Listener {
  tell(message: Message): void;
  /** `share` is how far the next document has come. */
  progress?(documentsDone: number, share?: number): void;
}

/** What was read whole, as a stream would have given it. */
export function* eventsOf({ documents, reports, unpaired }: ReadResult): Iterable<ReadEvent> {
  for (const { name, notes, problems } of reports) {
    for (const note of notes) yield { note: `${name}: ${note}` };
    for (const problem of problems) yield { problem };
  }
  for (const problem of unpaired) yield { problem };
  for (const document of documents) yield { document };
}

/** Aligns documents as they are read, and keeps none. One that is past a limit is told, and costs only itself. */
export class StreamAligner {
  documents = 0;
  audit = sumAudits([]);
  readonly #options: AlignOptions;
  readonly #listener: Listener;

  constructor(options: AlignOptions, listener: Listener) {
    this.#options = options;
    this.#listener = listener;
  }

  /** The event's document, placed. Any other event is passed on to the listener. */
  align(event: ReadEvent): ReviewDocument | undefined {
    const listener = this.#listener;
    if (!('document' in event)) return void listener.tell(event);
    try {
      const onProgress = (share: number) => listener.progress?.(this.documents, share);
      const { document, audit } = alignDraft(event.document, this.#options, onProgress);
      this.include({ documents: 1, audit });
      return document;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return void listener.tell({ problem: { input: event.document.id, message: error.message } });
    }
  }

  /** Counts documents that were aligned elsewhere. */
  include({ documents, audit }: { documents: number; audit: OffsetAudit }): void {
    this.audit = sumAudits([this.audit, audit]);
    this.documents += documents;
    this.#listener.progress?.(this.documents);
  }

  /** Tells what became of the supplied offsets. `name` tells this set from another. */
  end(name?: string): void {
    const sentence = describeAudit(this.audit);
    if (sentence) this.#listener.tell({ note: name ? `${name}: ${sentence}` : sentence });
  }

  async *alignAll(
    events: AsyncIterable<ReadEvent> | Iterable<ReadEvent>,
    name?: string,
  ): AsyncIterable<ReviewDocument> {
    for await (const event of events) {
      const document = this.align(event);
      if (document) yield document;
    }
    this.end(name);
  }
}
