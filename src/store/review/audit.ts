// Drawing the audit's sample, and leading through it.

import { changeBetween } from '../../model/change.ts';
import { counted } from '../../model/wording.ts';
import { drawAudit, unflaggedIn } from '../../review/audit.ts';
import { announce } from '../messages.ts';
import { session } from '../project/session.ts';
import { defineState, type Store } from '../store.ts';
import { reviewThrough } from '../table/table.ts';
import { commit } from './history.ts';

/** The name of the filter that lists the sample. */
export const AUDIT_LABEL = 'Audit';

/** Whether the user has closed the bar with the audit's progress. The sample itself is part of the project. */
export const auditState = defineState('project', { isHidden: false });

/** Draws `size` more of the unflagged, as one undo step, and goes to the first. */
export function startAudit(store: Store, size: number): void {
  const { project } = session(store);
  const drawn = Math.min(size, unflaggedIn(project.documents).length);
  const label = `Drew ${counted(drawn, 'extraction')} for the audit.`;
  if (!commit(store, label, changeBetween(project, drawAudit(project, drawn)))) return;
  announce(store, label);
  reviewAudit(store);
}

/** Lists the sample, through all documents. */
export function reviewAudit(store: Store): void {
  const indices = session(store).project.documents.map(({ extractions }) =>
    extractions.flatMap(({ audited }, index) => (audited ? index : [])),
  );
  store.set(auditState, { isHidden: false });
  reviewThrough(store, { rows: { label: AUDIT_LABEL, indices } });
}
