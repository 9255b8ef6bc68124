import { expose } from 'comlink';
import { createApi } from '../../worker/api.ts';

/** Lets everything run that is not waiting for a held answer. */
export const tick = () => new Promise((resolve) => setImmediate(resolve));

/** The real API on this thread. Its answers wait until a test lets them through. */
export class FakeWorker extends EventTarget {
  static latest: FakeWorker;
  readonly #inside = new EventTarget();
  readonly #answers: unknown[] = [];
  unanswered = 0;

  constructor() {
    super();
    FakeWorker.latest = this;
    expose(
      createApi(),
      Object.assign(this.#inside, { postMessage: (data) => this.#answers.push(structuredClone(data)) }),
    );
  }

  postMessage(message: unknown, transfer: Transferable[]): void {
    this.unanswered++;
    this.#inside.dispatchEvent(new MessageEvent('message', { data: structuredClone(message, { transfer }) }));
  }

  terminate(): void {
    this.unanswered = -Infinity;
  }

  crash(): void {
    this.dispatchEvent(new Event('error'));
  }

  /** Lets one answer through. Gives false when nothing was asked. */
  static async answer(): Promise<boolean> {
    await tick();
    const worker = FakeWorker.latest;
    if (worker.unanswered <= 0) return false;
    while (worker.#answers.length === 0) await tick();
    worker.unanswered--;
    worker.dispatchEvent(new MessageEvent('message', { data: worker.#answers.shift() }));
    await tick();
    return true;
  }
}

/** Lets the worker answer until it has no more to do, and then gives the outcome of `task`. */
export async function answered<T>(task?: Promise<T>): Promise<T | undefined> {
  let isPending = task !== undefined;
  const finish = () => (isPending = false);
  void task?.then(finish, finish);
  while ((await FakeWorker.answer()) || isPending);
  return task;
}
