import { createStore as createCell, type StoreApi } from 'zustand/vanilla';
import { EngineClient } from '../worker/client.ts';
import type { StartWorker } from '../worker/connection.ts';
import type { Database } from './saves/database.ts';
import type { SaveStorage } from './saves/saver.ts';
import { Stashes } from './saves/stash.ts';

/** Declares a piece of state. It holds nothing itself: each store keeps its own value, made when first used. */
export interface State<T> {
  readonly initial: T;
  /** Whether it lasts as long as the tab, or starts afresh with each project that is opened. */
  readonly lifetime: 'tab' | 'project';
}

export function defineState<T>(lifetime: State<T>['lifetime'], initial: T): State<T> {
  return { lifetime, initial };
}

export interface Environment {
  readonly startWorker: StartWorker;
  readonly database: Database;
  readonly localStorage: () => Storage;
}

/** One tab's state, worker and storage. It knows of no feature: an action is a function that takes the store. */
export interface Store extends SaveStorage {
  readonly engine: EngineClient;
  /** It throws in a browser that blocks storage. */
  readonly localStorage: () => Storage;
  get<T>(state: State<T>): T;
  /** Sets the given fields, and keeps the others. */
  set<T>(state: State<T>, fields: Partial<T> | ((value: T) => Partial<T>)): void;
  /** Runs `action`, and tells subscribers only once it is over, so that none sees an edit without the cursor's move. */
  batch<T>(action: () => T): T;
  /** The zustand store that holds `state`, to subscribe to. */
  cell<T>(state: State<T>): StoreApi<T>;
  /** This store's one result of `create`. For what no screen shows, such as a cache or a task under way. */
  instance<T>(create: () => T): T;
  resetProjectState(): void;
}

export function createStore({ startWorker, database, localStorage }: Environment): Store {
  const cells = new Map<State<unknown>, StoreApi<unknown>>();
  const instances = new Map<() => unknown, unknown>();

  /** While a batch runs: the subscribers to tell, each with how to tell it. */
  let waiting: Map<object, () => void> | null = null;

  function batchedCell(initial: unknown): StoreApi<unknown> {
    const held = createCell<unknown>(() => initial);
    const subscribe: typeof held.subscribe = (listener) => {
      const subscription = {};
      const unsubscribe = held.subscribe((value, previous) => {
        if (!waiting) listener(value, previous);
        else if (!waiting.has(subscription))
          waiting.set(subscription, () => listener(held.getState(), previous));
      });
      return () => {
        waiting?.delete(subscription);
        unsubscribe();
      };
    };
    return { ...held, subscribe };
  }

  function cell<T>(state: State<T>): StoreApi<T> {
    if (!cells.has(state)) cells.set(state, batchedCell(state.initial));
    return cells.get(state) as StoreApi<T>;
  }

  function batch<T>(action: () => T): T {
    if (waiting) return action();
    const own = (waiting = new Map<object, () => void>());
    try {
      return action();
    } finally {
      waiting = null;
      for (const tell of own.values()) tell();
    }
  }

  return {
    engine: new EngineClient(startWorker),
    database,
    localStorage,
    stashes: new Stashes(localStorage),
    cell,
    batch,
    get: (state) => cell(state).getState(),
    set: (state, fields) => cell(state).setState(fields),
    instance<T>(create: () => T) {
      if (!instances.has(create)) instances.set(create, create());
      return instances.get(create) as T;
    },
    resetProjectState() {
      for (const [{ lifetime, initial }, held] of cells)
        if (lifetime === 'project') held.setState(initial, true);
    },
  };
}
