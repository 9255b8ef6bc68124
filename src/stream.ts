// The pipeline for documents that come one at a time. It is handed its `Placer`, so that the command can begin with
// the small one for bare quotes, and load records and checks only when a document needs them.

import type { Batch } from './check/batch-profile.ts';
import type { DraftDocument, ReviewDocument } from './model/document.ts';
import type { AlignOptions } from './model/options.ts';
import { withSettings, type Message, type ReadEvent, type Settings } from './read/input.ts';
import {
  describeAudit,
  sumAudits,
  type OffsetAudit,
  type Placer,
  type SampledRecord,
  type Unjudged,
} from './review/place-extractions.ts';
import { InputError } from './text/input-error.ts';

/** Is told how far the work has come, from 0 to 1. */
export type OnProgress = (share: number) => void;

/** A batch's profile is learned from so many documents, or from as many as have so many characters. */
export const SAMPLE = { documents: 500, characters: 2_000_000 };

/** Counts the first documents of a batch, from which its profile is learned. */
export class Sample {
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
export class BatchAligner {
  placer: Placer;
  audit = sumAudits([]);
  /** Undefined until the sample is complete. */
  learned: BatchSettings['learned'];
  readonly #options: AlignOptions;
  readonly #settings: BatchSettings;
  readonly #sample = new Sample();
  #records: SampledRecord[] = [];
  #held: Unjudged[] = [];
  #interim: { batch: Batch | undefined; size: number } = { batch: undefined, size: 0 };

  constructor(placer: Placer, options: AlignOptions, settings: BatchSettings = {}) {
    this.placer = placer;
    this.#options = options;
    this.#settings = settings;
    this.learned = settings.learned;
  }

  /** The documents that are now done, in order. */
  add(draft: DraftDocument, onProgress: OnProgress): ReviewDocument[] {
    const placed = this.placer.place(
      draft,
      { options: this.#options, onProgress },
      this.#settings.again ?? false,
    );
    this.audit = sumAudits([this.audit, placed.audit]);
    if (this.learned) return [placed.judge(this.learned.batch)];

    this.#sample.add(draft);
    this.#held.push(placed);
    if (placed.record) this.#records.push(placed.record);
    if (this.#sample.isFull) return this.flush();
    const { length } = this.#records;
    if (length > 0 && !this.#settings.isLive) return [];
    if (length > GROWTH * this.#interim.size)
      this.#interim = { batch: this.placer.learn(this.#records), size: length };
    return this.#release(this.#interim.batch);
  }

  /** Ends the sample, and gives the documents that were held. */
  flush(): ReviewDocument[] {
    this.learned ??= { batch: this.placer.learn(this.#records) };
    this.#records = [];
    return this.#release(this.learned.batch);
  }

  #release(batch: Batch | undefined): ReviewDocument[] {
    return this.#held.splice(0).map((placed) => placed.judge(batch));
  }
}

export interface Listener {
  tell(message: Message): void;
  /** `share` is how far the next document has come. */
  progress?(documentsDone: number, share?: number): void;
}

/** Aligns documents as they are read, and holds only the first. One that is past a limit is told, and costs only itself. */
export class DocumentStream {
  documents = 0;
  #aligner: BatchAligner;
  /** Gives the aligner for inputs that have settings of their own. Those come before any document. */
  readonly #alignerWith: (found: Settings) => BatchAligner;
  readonly #listener: Listener;

  constructor(placer: Placer, options: AlignOptions, listener: Listener, settings?: BatchSettings) {
    this.#aligner = new BatchAligner(placer, options, settings);
    this.#alignerWith = (found) =>
      new BatchAligner(this.#aligner.placer, withSettings(options, found), settings);
    this.#listener = listener;
  }

  /** Places all later documents. */
  set placer(placer: Placer) {
    this.#aligner.placer = placer;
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
