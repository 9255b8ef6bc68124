import { adoptTheirs, stepDisagreement } from '../../store/review/comparison.ts';
import { openDialog } from '../../store/view/view.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';

export const KEYS: KeyTable = {
  Correct: [['Take the other set’s version', { t: () => adoptTheirs(store) }, 'once']],
  Move: [
    [
      'Previous or next disagreement',
      { ',': () => stepDisagreement(store, -1), '.': () => stepDisagreement(store, 1) },
    ],
  ],
  'Select and show': [['Report', { r: () => openDialog(store, 'report') }]],
};
