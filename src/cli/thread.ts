import { parentPort, workerData } from 'node:worker_threads';
import type { ReadEvent } from '../read/input.ts';
import { convert, type Conversion } from './convert.ts';

/** Answers go back in the order of their batches. A failure ends the thread, and is thrown in the command. */
let answered = Promise.resolve();
parentPort!.on('message', (events: readonly ReadEvent[]) => {
  answered = answered.then(async () => {
    const converted = await convert(events, workerData as Conversion);
    parentPort!.postMessage(converted, converted ? [converted.bytes.buffer as ArrayBuffer] : []);
  });
});
