import { viewState } from '../../store/view/view.ts';
import { focusList } from '../common/focus.ts';
import { isInSource, selectedBounds } from '../source/dom-offsets.ts';
import { store } from '../store.ts';
import { KEY_GROUPS } from './key-table.ts';

const ACTIONS = new Map<string, { run: () => void; repeats: boolean }>();
for (const [, actions, repeat] of KEY_GROUPS.flatMap(([, bindings]) => bindings)) {
  for (const [name, run] of Object.entries(actions)) {
    if (ACTIONS.has(name)) throw new Error(`The key ${name} is bound twice.`);
    ACTIONS.set(name, { run, repeats: repeat !== 'once' });
  }
}

/** The other keys act on the current row, which the table hides. */
const ON_EVERY_SCREEN = new Set(['Mod+z', 'Mod+Shift+z', 'Mod+y', 'e', 'r', '?', 'Shift+t', 'q']);

const SCROLLING = /^(Arrow(Up|Down)|Page(Up|Down)|Home|End)$/;

export function nameOf(event: KeyboardEvent): string {
  const { key, code, shiftKey, altKey, ctrlKey, metaKey } = event;
  // Some layouts need Shift or AltGr for digits and signs, so for those only the character counts.
  const isSign = /^[^\p{L}\p{M}]$/u.test(key);
  if (isSign && (altKey || !(ctrlKey || metaKey))) return altKey && /\d/.test(key) ? '' : key;
  // On a layout without Latin letters, a letter key goes by its position.
  const letter = /^[a-z]$/i.test(key) ? key : /^Key(.)$/.exec(code)?.[1];
  const modifiers = `${ctrlKey || metaKey ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}${shiftKey ? 'Shift+' : ''}`;
  return modifiers + (letter?.toLowerCase() ?? key);
}

/** Whether the focused element, or the browser's selection, has a better use for the key. */
function isTaken(name: string, target: Element): boolean {
  if (target.closest('input, textarea, select, [role=dialog]')) return true;
  if (name === 'Enter') return target.closest('button, summary') !== null;
  if (SCROLLING.test(name)) return isInSource(target) || target.matches('[role=group], ul');
  return name.includes('Shift+Arrow') && selectedBounds() !== null;
}

export function onKeyDown(event: KeyboardEvent): void {
  const { dialog, screen } = store.get(viewState);
  if (event.defaultPrevented || event.isComposing || dialog) return;
  const name = nameOf(event);
  const action = screen === 'review' || ON_EVERY_SCREEN.has(name) ? ACTIONS.get(name) : undefined;
  const { target } = event;
  if (!action || (target instanceof Element && isTaken(name, target))) return;
  event.preventDefault();
  if (!event.repeat || action.repeats) action.run();
}

/** A key may have removed the element that had the focus, and the next Tab would then start from the top. */
export function onKeyUp(): void {
  if (document.activeElement === document.body && !store.get(viewState).dialog) focusList();
}
