import { applyChange, type Change } from '../model/change.ts';
import { session, updateSession, type Session } from './session.ts';

/** Every change to the open project passes through here, and so reaches its save. */
export function apply(changes: readonly Change[], history: Partial<Pick<Session, 'past' | 'future'>>): void {
  const { opening, saver, saveState } = session();
  let { project } = session();
  for (const change of changes) {
    project = applyChange(project, change);
    saver.record(change, project);
  }
  // A failure keeps showing until a write has succeeded.
  const isWriting = saveState === 'saved' && changes.length > 0;
  updateSession(opening, { project, ...history, saveState: isWriting ? 'saving' : saveState });
}
