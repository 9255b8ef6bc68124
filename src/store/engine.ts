import type { Remote } from 'comlink';
import type { Project } from '../review/model.ts';
import type { Api } from '../worker/api.ts';
import { EngineClient } from '../worker/client.ts';
import { openSession, session } from './session.ts';

export const engine = new EngineClient();

/** Asks the worker about the open project. The call counts as cancelled if the project is closed before its turn. */
export function ask<T>(task: (api: Remote<Api>, project: Project) => Promise<T>, signal?: AbortSignal) {
  const { opening } = session();
  const current = () => (openSession()?.opening === opening ? session().project : null);
  return engine.callOn(opening, current, task, signal);
}
