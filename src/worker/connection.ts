import { wrap, type Remote } from 'comlink';
import type { Api } from './api.ts';

export class Cancelled extends Error {
  override name = 'Cancelled';
}

export class Crashed extends Error {
  override name = 'Crashed';
  override message = 'The engine stopped unexpectedly. Nothing was lost: try again, and it will restart.';
}

export type StartWorker = (name: string) => Worker;

/** One worker's life. A dead worker never answers, so every call is raced against its end. */
export class Connection {
  readonly api: Remote<Api>;
  readonly #worker: Worker;
  readonly #waiting = new Set<(cause: Error) => void>();
  #cause: Error | null = null;

  constructor(startWorker: StartWorker) {
    const name = `spanlight-engine-${Math.random()}`;
    this.#worker = startWorker(name);
    this.api = wrap<Api>(this.#worker);
    const crash = () => this.end(new Crashed());
    this.#worker.addEventListener('error', crash);
    this.#worker.addEventListener('messageerror', crash);
    this.#worker.addEventListener('message', (event: MessageEvent<{ alive?: true }>) => {
      if (event.data.alive) void navigator.locks.request(name, crash);
    });
  }

  get ended(): boolean {
    return this.#cause !== null;
  }

  race<T>(call: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#cause) return reject(this.#cause);
      this.#waiting.add(reject);
      void call.then(resolve, reject).finally(() => this.#waiting.delete(reject));
    });
  }

  /** Terminating is the only way to stop a worker that is busy. */
  end(cause: Error): void {
    this.#cause ??= cause;
    this.#worker.terminate();
    for (const reject of this.#waiting) reject(this.#cause);
  }
}
