import { closeProject } from '../../store/opening.ts';

/** Gives false when the user chooses to stay. */
export function leaveReview(): Promise<boolean> {
  return closeProject(() =>
    confirm('This review could not be saved. Leave it, and lose what you have not exported?'),
  );
}
