// From a key press to its action in the table of keys, unless a field or a dialog has a better use for it.

import { viewState } from '../../store/view/view.ts';
import { focusList } from '../common/focus.ts';
import { isInSource, selectedBounds } from '../source/dom-offsets.ts';
import { store } from '../store.ts';
import { KEY_GROUPS } from './key-table.ts';
import { paletteState } from './keys.ts';

const ACTIONS = new Map<string, { run: () => void; repeats: boolean }>();
for (const { actions, repeats } of KEY_GROUPS.flatMap(([, bindings]) => bindings)) {
  for (const [name, run] of Object.entries(actions)) {
    if (ACTIONS.has(name)) throw new Error(`The key ${name} is bound twice.`);
    ACTIONS.set(name, { run, repeats });
  }
}

export const PALETTE_KEY = 'Mod+k';

/** The other keys act on the current row, which the other screens hide. */
const ON_EVERY_SCREEN = new Set([
  'Mod+z',
  'Mod+Shift+z',
  'Mod+y',
  'e',
  'r',
  'Shift+r',
  '?',
  'Shift+t',
  'q',
  PALETTE_KEY,
]);

export function isAvailable(key: string): boolean {
  return store.get(viewState).screen === 'review' || ON_EVERY_SCREEN.has(key);
}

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
  if (name === PALETTE_KEY) return target.closest('[role=dialog]') !== null;
  if (target.closest('input, textarea, select, [role=dialog]')) return true;
  if (name === 'Enter') return target.closest('button, summary') !== null;
  if (SCROLLING.test(name)) return isInSource(target) || target.matches('[role=group], ul');
  return name.includes('Shift+Arrow') && selectedBounds() !== null;
}

export function onKeyDown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || store.get(viewState).dialog) return;
  const name = nameOf(event);
  // While the palette's code loads, what is typed for it must not decide anything.
  if (store.get(paletteState).isOpen) return typeAhead(event, name);
  const action = isAvailable(name) ? ACTIONS.get(name) : undefined;
  const { target } = event;
  if (!action || (target instanceof Element && isTaken(name, target))) return;
  event.preventDefault();
  if (!event.repeat || action.repeats) action.run();
}

function typeAhead(event: KeyboardEvent, name: string): void {
  if (name === PALETTE_KEY || name === 'Escape') store.set(paletteState, { isOpen: false });
  else if (event.target instanceof Element && event.target.closest('[role=dialog]')) return;
  else if (event.key.length === 1) store.set(paletteState, ({ query }) => ({ query: query + event.key }));
  event.preventDefault();
}

/** A key may have removed the element that had the focus, and the next Tab would then start from the top. */
export function onKeyUp(): void {
  if (document.activeElement === document.body && !store.get(viewState).dialog) focusList();
}
