import { closeProject } from '../../store/project/open-close.ts';
import { store } from '../store.ts';

/** Gives false when the user chooses to stay. */
export function leaveReview(): Promise<boolean> {
  return closeProject(store, () =>
    confirm('This review could not be saved. Leave it, and lose what you have not exported?'),
  );
}
