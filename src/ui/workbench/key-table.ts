// The one table of keys, gathered from the `keys.ts` of each folder. The handler, the list that `?` shows and the
// command palette all read it.

import { MODIFIER } from '../common/hints.tsx';

const GROUPS = ['Decide', 'Correct', 'Move', 'Select and show'] as const;

/** Where the keys of a binding do different things, a title for each of them follows, in their order. */
type Description = string | readonly [together: string, ...each: string[]];

/**
 * What it does, and for each of its keys, the action. With `once`, a key that is held down does not repeat: it must
 * not decide on what nobody has seen.
 */
type Binding = readonly [
  description: Description,
  actions: Readonly<Record<string, () => void>>,
  repeat?: 'once',
];

/** What a folder of the screen exports as `KEYS` from its `keys.ts`. */
export type KeyTable = Partial<Record<(typeof GROUPS)[number], readonly Binding[]>>;

const tables = Object.values(import.meta.glob<KeyTable>('../*/keys.ts', { eager: true, import: 'KEYS' }));

export const KEY_GROUPS = GROUPS.map((group) => {
  const bindings = tables.flatMap((table) => table[group] ?? []);
  return [
    group,
    bindings.map(([words, actions, repeat]) => {
      const [description, ...titles] = typeof words === 'string' ? [words] : words;
      return { description, titles, actions, repeats: repeat !== 'once' };
    }),
  ] as const;
});

const SYMBOLS: Record<string, string> = {
  Mod: MODIFIER,
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};

/** "Ctrl Shift Z" for `Mod+Shift+z`. */
export function spelled(keys: string): string {
  return keys
    .split(/\+(?=.)/)
    .map((key) => SYMBOLS[key] ?? (key.length === 1 ? key.toUpperCase() : key))
    .join(' ');
}
