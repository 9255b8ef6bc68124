import { joinChanges, type Change } from '../../model/change.ts';
import type { Address } from '../../review/edits.ts';
import type { Action, Entry, Unsettled } from '../saves/records.ts';

/** What one undo takes back. */
export interface Step {
  readonly label: string;
  readonly change: Change;
  /** Where the user was, so that undoing shows what it changed. */
  readonly at: Address;
  /** The documents that the engine has yet to place and check again. Absent when there is none. */
  readonly unsettled?: readonly Unsettled[];
}

export interface History {
  readonly past: readonly Step[];
  readonly future: readonly Step[];
}

export function historyAfter(
  { past, future }: History,
  change: Change,
  action: Action,
  unsettled?: readonly Unsettled[],
): History {
  switch (action.kind) {
    case 'edit':
      return { past: [...past, { label: action.label, change, at: action.at, unsettled }], future: [] };
    case 'undo':
      return { past: past.slice(0, -1), future: [...future, ...past.slice(-1)] };
    case 'redo':
      return { past: [...past, ...future.slice(-1)], future: future.slice(0, -1) };
    case 'amend': {
      const amended = ({ label, change: own, at }: Step) => ({
        label,
        change: joinChanges([own, change]),
        at,
      });
      return { past: past.map((step, index) => (index === action.position ? amended(step) : step)), future };
    }
  }
}

/** The history as it stood after the last entry of a save's log. */
export function historyOf(log: readonly Entry[]): History {
  return log.reduce<History>(
    (history, { change, action }) => historyAfter(history, change, action ?? editOf(change)),
    { past: [], future: [] },
  );
}

/** For a change of which no more is known. */
export function editOf(change: Change): Action {
  const at = {
    document: change.documents[0]?.document ?? 0,
    index: change.documents[0]?.patches[0]?.id ?? 0,
  };
  return { kind: 'edit', label: 'An earlier edit.', at };
}
