// From documents as read to documents that can be reviewed. The library, the command and the app all come through here,
// so they give the same results.

import { learnBatch, observe, SAMPLE, type Batch, type Observation } from './check/batch-profile.ts';
import type { DraftDocument, ReviewDocument } from './model/document.ts';
import type { AlignOptions } from './model/options.ts';
import { withSettings, type ReadEvent, type ReadResult, type Settings } from './read/input.ts';
import {
  alignerFor,
  describeAudit,
  judged,
  placeUnjudged,
  sumAudits,
  type Engine,
  type OffsetAudit,
  type Unjudged,
} from './review/placing.ts';
import { OpenedSource } from './source/source.ts';
import { InputError } from './text/input-error.ts';

/** Is told how far the work has come, from 0 to 1. */
export type OnProgress = (share: number) => void;

export interface PlacedDocuments {
  readonly documents: ReviewDocument[];
  /** What became of the offsets that came with the extractions. Null when none had to change. */
  readonly audit: string | null;
}

export function placeDocuments(
  drafts: readonly DraftDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
): PlacedDocuments {
  return placeEach(drafts, new BatchAligner(options), onProgress);
}

/** Places again everything that no person has touched. */
export function realignDocuments(
  documents: readonly ReviewDocument[],
  options: AlignOptions,
  onProgress?: OnProgress,
): PlacedDocuments {
  return placeEach(documents, new BatchAligner(options, { again: true }), onProgress);
}

/** Reports progress over all the documents in whole percents. */
function placeEach(
  drafts: readonly DraftDocument[],
  aligner: BatchAligner,
  onProgress?: OnProgress,
): PlacedDocuments {
  const total = drafts.reduce((sum, { text }) => sum + text.length + 1, 0);
  let done = 0;
  let reported = 0;
  const documents = drafts.flatMap((draft) => {
    const report = (share: number) => {
      const percent = Math.floor((100 * (done + share * (draft.text.length + 1))) / total);
      if (percent > reported) onProgress?.((reported = percent) / 100);
    };
    const ready = aligner.add(draft, report);
    report(1);
    done += draft.text.length + 1;
    return ready;
  });
  return { documents: [...documents, ...aligner.flush()], audit: describeAudit(aligner.audit) };
}

/** Counts the first documents of a batch, from which its profile is learned. */
class Sample {
  #documents = 0;
  #characters = 0;

  get isFull(): boolean {
    return this.#documents >= SAMPLE.documents || this.#characters >= SAMPLE.characters;
  }

  add({ text }: DraftDocument): void {
    this.#documents++;
    this.#characters += text.length;
  }
}

const observations = new WeakMap<ReviewDocument, Observation>();

/** The profile of a batch that is under review, with the corrections made so far. */
export function batchOf(documents: readonly ReviewDocument[]): Batch | undefined {
  const sample = new Sample();
  const records: ReviewDocument[] = [];
  for (const document of documents) {
    if (sample.isFull) break;
    sample.add(document);
    if (document.record !== undefined) records.push(document);
  }
  return batchFrom(records.map((document) => ({ document, source: () => new OpenedSource(document) })));
}

function batchFrom(
  records: readonly { document: ReviewDocument; source: () => OpenedSource }[],
): Batch | undefined {
  if (records.length < 2) return undefined;
  return learnBatch(
    records.map(({ document, source }) => {
      if (!observations.has(document)) observations.set(document, observe(document, source().layout));
      return observations.get(document)!;
    }),
  );
}

export interface BatchSettings {
  /** Also place what has a place, unless a person has touched it. */
  readonly again?: boolean;
  /** No document may wait for a later one, so each of the first is judged by those that came before it. */
  readonly isLive?: boolean;
  /** These documents come after the batch's first, from which this was learned. */
  readonly learned?: { readonly batch: Batch | undefined };
}

/** A live batch is learned again whenever it has grown by this factor. */
const GROWTH = 1.2;

/** Places documents in turn. The first records are held until the batch's profile is known, and then judged by it. */
class BatchAligner {
  audit = sumAudits([]);
  /** Undefined until the sample is complete. */
  learned: BatchSettings['learned'];
  readonly #options: AlignOptions;
  readonly #settings: BatchSettings;
  readonly #sample = new Sample();
  #records: { document: ReviewDocument; source: () => OpenedSource }[] = [];
  #held: [Unjudged, Engine][] = [];
  #interim: { batch: Batch | undefined; size: number } = { batch: undefined, size: 0 };

  constructor(options: AlignOptions, settings: BatchSettings = {}) {
    this.#options = options;
    this.#settings = settings;
    this.learned = settings.learned;
  }

  /** The documents that are now done, in order. */
  add(draft: DraftDocument, onProgress: OnProgress): ReviewDocument[] {
    const engine = {
      aligner: alignerFor(draft),
      options: this.#options,
      onProgress,
      batch: this.learned?.batch,
    };
    const placed = placeUnjudged(draft, engine, this.#settings.again);
    this.audit = sumAudits([this.audit, placed.audit]);
    if (this.learned) return [judged(placed, engine).document];

    this.#sample.add(draft);
    this.#held.push([placed, engine]);
    if (draft.record !== undefined && !placed.keepsFindings)
      this.#records.push({ document: placed.document, source: () => engine.aligner().source });
    if (this.#sample.isFull) return this.flush();
    const { length } = this.#records;
    if (length > 0 && !this.#settings.isLive) return [];
    if (length > GROWTH * this.#interim.size)
      this.#interim = { batch: batchFrom(this.#records), size: length };
    return this.#release(this.#interim.batch);
  }

  /** Ends the sample, and gives the documents that were held. */
  flush(): ReviewDocument[] {
    this.learned ??= { batch: batchFrom(this.#records) };
    this.#records = [];
    return this.#release(this.learned.batch);
  }

  #release(batch: Batch | undefined): ReviewDocument[] {
    return this.#held.splice(0).map(([placed, engine]) => judged(placed, { ...engine, batch }).document);
  }
}

/** A note or a problem, for the user. */
export type Message = Exclude<ReadEvent, { document: unknown } | { settings: unknown }>;

interface Listener {
  tell(message: Message): void;
  /** `share` is how far the next document has come. */
  progress?(documentsDone: number, share?: number): void;
}

/** What was read whole, as a stream would have given it. */
export function* eventsOf({ documents, reports, unpaired, settings }: ReadResult): Iterable<ReadEvent> {
  if (settings) yield { settings };
  for (const { name, notes, problems } of reports) {
    for (const note of notes) yield { note: `${name}: ${note}` };
    for (const problem of problems) yield { problem };
  }
  for (const problem of unpaired) yield { problem };
  for (const document of documents) yield { document };
}

/** Aligns documents as they are read, and holds only the first. One that is past a limit is told, and costs only itself. */
export class StreamAligner {
  documents = 0;
  #aligner: BatchAligner;
  /** Gives the aligner for inputs that have settings of their own. Those come before any document. */
  readonly #alignerWith: (found: Settings) => BatchAligner;
  readonly #listener: Listener;

  constructor(options: AlignOptions, listener: Listener, settings?: BatchSettings) {
    this.#aligner = new BatchAligner(options, settings);
    this.#alignerWith = (found) => new BatchAligner(withSettings(options, found), settings);
    this.#listener = listener;
  }

  get audit(): OffsetAudit {
    return this.#aligner.audit;
  }

  /** What another aligner needs to go on with this batch. Undefined while its first documents are being read. */
  get learned(): BatchSettings['learned'] {
    return this.#aligner.learned;
  }

  /** The documents that are done once the event's is placed. Any other event is passed on to the listener. */
  align(event: ReadEvent): readonly ReviewDocument[] {
    const listener = this.#listener;
    if (!('document' in event)) {
      if ('settings' in event) this.#aligner = this.#alignerWith(event.settings);
      else listener.tell(event);
      return [];
    }
    try {
      const ready = this.#aligner.add(event.document, (share) => listener.progress?.(this.documents, share));
      this.documents++;
      listener.progress?.(this.documents);
      return ready;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      listener.tell({ problem: { input: event.document.id, message: error.message } });
      return [];
    }
  }

  /** The documents that are still held when the input ends. */
  flush(): readonly ReviewDocument[] {
    return this.#aligner.flush();
  }

  /** Counts documents that were aligned elsewhere. */
  include({ documents, audit }: { documents: number; audit: OffsetAudit }): void {
    this.#aligner.audit = sumAudits([this.audit, audit]);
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
    for await (const event of events) yield* this.align(event);
    yield* this.flush();
    this.end(name);
  }
}
