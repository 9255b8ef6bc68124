import { EngineClient, type ProjectTask } from '../worker/client.ts';
import { openSession, session } from './session.ts';

export const engine = new EngineClient();

/** Asks the worker about the open project. The call counts as cancelled if the project is closed before its turn. */
export function ask<T>(task: ProjectTask<T>, signal?: AbortSignal) {
  const { opening } = session();
  const current = () => (openSession()?.opening === opening ? session().project : null);
  return engine.callOn(opening, current, task, signal);
}
