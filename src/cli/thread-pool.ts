import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { ReadEvent } from '../read/input.ts';
import { convert, type Conversion, type Converted } from './convert.ts';

/** The main thread does all the reading, and cannot keep more than these busy. */
const MAX_THREADS = 4;
/** A thread has work in hand while the main thread is busy with a batch of its own. */
const BATCHES_PER_THREAD = 3;

interface Thread {
  readonly worker: Worker;
  readonly waiting: { resolve(result: Converted | null): void; reject(error: Error): void }[];
}

/** Converts batches on the other cores, and on this one when they all have work. */
export class ThreadPool {
  readonly #conversion: Conversion;
  readonly #threads: readonly Thread[];

  constructor(script: URL, conversion: Conversion) {
    this.#conversion = conversion;
    const length = Math.min(MAX_THREADS, availableParallelism() - 1);
    this.#threads = Array.from({ length }, () => startThread(script, conversion));
  }

  /** How many batches may be under way, or done and waiting for their turn. */
  get capacity(): number {
    return 2 * (this.#threads.length + 1) * BATCHES_PER_THREAD;
  }

  async convert(events: readonly ReadEvent[]): Promise<Converted | null> {
    const thread = this.#threads.find(({ waiting }) => waiting.length < BATCHES_PER_THREAD);
    if (!thread) return convert(events, this.#conversion);
    thread.worker.postMessage(events);
    return new Promise((resolve, reject) => thread.waiting.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map(({ worker }) => worker.terminate()));
  }
}

function startThread(script: URL, conversion: Conversion): Thread {
  const thread: Thread = { worker: new Worker(script, { workerData: conversion }), waiting: [] };
  thread.worker.on('message', (result: Converted | null) => thread.waiting.shift()!.resolve(result));
  thread.worker.on('error', (error) => {
    if (thread.waiting.length === 0) throw error;
    for (const { reject } of thread.waiting.splice(0)) reject(error);
  });
  return thread;
}
