import type { ReadEvent } from '../read/input.ts';

/** A few tens of milliseconds of work: enough to be worth a message to a thread, and little to hold in memory. */
const BATCH_EVENTS = 256;
export const BATCH_CHARACTERS = 1 << 18;

export interface Batch {
  readonly events: readonly ReadEvent[];
  /** The length of its documents' texts. */
  readonly characters: number;
}

/**
 * Groups events. The first batches are small, so that output begins at once, and a batch ends early when the next
 * event has to be waited for, so that no document waits with it.
 */
export async function* batchesOf(
  source: AsyncIterable<ReadEvent> | Iterable<ReadEvent>,
): AsyncGenerator<Batch> {
  const iterator =
    Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
  let next = iterator.next();
  let size = 1;
  try {
    for (let result: IteratorResult<ReadEvent> | void = await next; !result.done; result = await next) {
      const pause = nextTurn();
      const events: ReadEvent[] = [];
      let characters = 0;
      while (result && !result.done) {
        events.push(result.value);
        if ('document' in result.value) characters += result.value.document.text.length;
        next = iterator.next();
        if (events.length >= size || characters >= BATCH_CHARACTERS) break;
        result = await Promise.race([next, pause]);
      }
      // A failure to read is thrown where `next` is awaited, after this batch has been dealt with.
      Promise.resolve(next).catch(() => {});
      yield { events, characters };
      size = Math.min(BATCH_EVENTS, 2 * size);
    }
  } finally {
    // Not awaited: the source may be waiting for input that never comes.
    void iterator.return?.();
  }
}

/** Settles once the event loop has turned, and so has delivered any input and any thread's message. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}
