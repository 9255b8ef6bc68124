const GROUPS = ['Decide', 'Correct', 'Move', 'Select and show'] as const;

/**
 * What it does, and for each of its keys, the action. With `once`, a key that is held down does not repeat: it must
 * not decide on what nobody has seen.
 */
type Binding = readonly [description: string, actions: Readonly<Record<string, () => void>>, repeat?: 'once'];

/** What a folder of the screen exports as `KEYS` from its `keys.ts`. */
export type KeyTable = Partial<Record<(typeof GROUPS)[number], readonly Binding[]>>;

const tables = Object.values(import.meta.glob<KeyTable>('../*/keys.ts', { eager: true, import: 'KEYS' }));

/** Both the handler and the list that `?` shows read this table. */
export const KEY_GROUPS = GROUPS.map(
  (group) => [group, tables.flatMap((table) => table[group] ?? [])] as const,
);
