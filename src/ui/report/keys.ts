import {
  adoptTheirs,
  comparisonState,
  runWalkState,
  stepDisagreement,
} from '../../store/review/comparison.ts';
import { takeOtherRun } from '../../store/review/record.ts';
import { stepRuns, takeSideByKey } from '../../store/runs/walk.ts';
import { toggleScreen } from '../../store/view/view.ts';
import { store } from '../store.ts';
import type { KeyTable } from '../workbench/key-table.ts';

const isInRuns = () => store.get(runWalkState).walk !== null;
const step = (by: number) => () => (isInRuns() ? stepRuns : stepDisagreement)(store, by);

function takeOther(): void {
  if (isInRuns()) void takeSideByKey(store, 'run');
  else if (store.get(comparisonState).walk || !takeOtherRun(store)) adoptTheirs(store);
}

function keepOwn(): void {
  if (isInRuns()) void takeSideByKey(store, 'reply');
  else stepDisagreement(store, 1);
}

export const KEYS: KeyTable = {
  Correct: [
    ['Take the other run’s version', { t: takeOther }, 'once'],
    ['Keep this run’s version', { ';': keepOwn }, 'once'],
  ],
  Move: [
    [
      ['Previous or next disagreement', 'Previous disagreement', 'Next disagreement'],
      { ',': step(-1), '.': step(1) },
    ],
  ],
  'Select and show': [
    ['Report', { r: () => toggleScreen(store, 'report') }, 'once'],
    ['Runs', { 'Shift+r': () => toggleScreen(store, 'runs') }, 'once'],
  ],
};
