import { proxy, type Remote } from 'comlink';
import { changeBetween, isEmpty } from '../model/change.ts';
import type { Project } from '../model/document.ts';
import type { AlignOptions } from '../model/options.ts';
import { fromParcels, toParcels } from '../model/parcels.ts';
import type { OnProgress } from '../pipeline.ts';
import type { Api } from './api.ts';
import { Cancelled, Connection, Crashed, type StartWorker } from './connection.ts';
import { nextTask } from './next-task.ts';
import type { Request } from './request-reader.ts';

type Task<T> = (api: Remote<Api>) => Promise<T>;
export type ProjectTask<T> = (api: Remote<Api>, project: Project) => Promise<T>;

/** Runs calls on the worker one at a time, restarts it when it has ended, and keeps its project current. */
export class EngineClient {
  #connection: Connection | null = null;
  #queue: Promise<unknown> = Promise.resolve();
  /** The project as the worker has it, and the session that it belongs to. */
  #mirror: { project: Project; sessionId: string } | null = null;

  readonly #startWorker: StartWorker;

  constructor(startWorker: StartWorker) {
    this.#startWorker = startWorker;
  }

  /** Loads the worker ahead of its first call. */
  connect(): Connection {
    if (!this.#connection || this.#connection.ended) {
      this.#connection = new Connection(this.#startWorker);
      this.#mirror = null;
    }
    return this.#connection;
  }

  call<T>(task: Task<T>, signal?: AbortSignal): Promise<T> {
    // Cancelling ends whatever the worker is busy with, so that a call that still waits is not kept waiting.
    const cancel = () => this.#connection?.end(new Cancelled());
    signal?.addEventListener('abort', cancel);
    return this.#inTurn(async () => {
      try {
        if (signal?.aborted) throw new Cancelled();
        const connection = this.connect();
        return await connection.race(task(connection.api));
      } finally {
        signal?.removeEventListener('abort', cancel);
      }
    });
  }

  /** Calls `task` once the worker has the project as it stands when the call's turn comes. */
  callOn<T>(sessionId: string, current: () => Project | null, task: ProjectTask<T>, signal?: AbortSignal) {
    return this.call(this.#withProject(sessionId, current, task), signal);
  }

  /** Like `callOn`, for work that nobody would ask for again. It keeps its turn through cancelling and one crash. */
  callWithRetry<T>(sessionId: string, current: () => Project | null, task: ProjectTask<T>): Promise<T> {
    return this.#inTurn(async () => {
      for (let crashes = 0; ;) {
        const connection = this.connect();
        try {
          return await connection.race(this.#withProject(sessionId, current, task)(connection.api));
        } catch (error) {
          if (!connection.ended || (error instanceof Crashed && ++crashes > 1)) throw error;
        }
      }
    });
  }

  align(
    sessionId: string,
    request: Request,
    options: AlignOptions,
    onProgress: OnProgress,
    signal: AbortSignal,
  ) {
    return this.call(async (api) => {
      this.#mirror = null;
      const { fields, parcels: length, ...outcome } = await api.align(request, options, proxy(onProgress));
      // Asked for all at once, one parcel is packed while the page unpacks the one before.
      const parcels = await Promise.all(Array.from({ length }, () => api.takeParcel()));
      const project: Project = { documents: fromParcels(parcels), ...fields };
      this.#mirror = { project, sessionId };
      return { project, ...outcome };
    }, signal);
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return result;
  }

  #withProject<T>(sessionId: string, current: () => Project | null, task: ProjectTask<T>): Task<T> {
    return async (api) => {
      await nextTask();
      const project = current();
      if (!project) throw new Cancelled();
      const known = this.#mirror?.sessionId === sessionId ? this.#mirror.project : null;
      this.#mirror = null;
      if (known) {
        const change = changeBetween(known, project);
        if (!isEmpty(change)) await api.apply(change);
      } else {
        const { documents, ...fields } = project;
        for (const [index, parcel] of toParcels(documents).entries()) await api.giveParcel(parcel, index);
        await api.adoptParcels(fields);
      }
      this.#mirror = { project, sessionId };
      return task(api, project);
    };
  }
}
