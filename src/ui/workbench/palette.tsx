// The command palette: every key's action, found by its words.

import { Command } from 'cmdk';
import { Dialog } from 'radix-ui';
import { useRef, useState } from 'react';
import { searchKey } from '../../review/find.ts';
import { showReading } from '../../store/project/read-again.ts';
import { openDialog } from '../../store/view/view.ts';
import { focusList } from '../common/focus.ts';
import { select } from '../source/dom-offsets.ts';
import { store, useStore } from '../store.ts';
import { KEY_GROUPS, spelled } from './key-table.ts';
import { isAvailable, PALETTE_KEY } from './keyboard.ts';
import { paletteState } from './keys.ts';
import { leaveReview } from './leave-review.ts';

interface Entry {
  readonly title: string;
  readonly key?: string;
  readonly run: () => void;
}

/** What has a button, and no key. */
const KEYLESS: Entry[] = [
  { title: 'Fields: how the reply is read', run: () => showReading(store) },
  { title: 'Settings', run: () => openDialog(store, 'settings') },
  { title: 'Replace the source', run: () => openDialog(store, 'replace') },
  { title: 'Back to the projects', run: () => void leaveReview() },
];

function entriesByGroup(): (readonly [group: string, entries: Entry[]])[] {
  const keyed = KEY_GROUPS.map(([group, bindings]) => {
    const entries = bindings.flatMap(({ description, titles, actions }) =>
      Object.entries(actions)
        .slice(0, titles.length || 1)
        .map(([key, run], nth) => ({ title: titles[nth] ?? description, key, run })),
    );
    return [group, entries.filter(({ key }) => key !== PALETTE_KEY && isAvailable(key))] as const;
  });
  // Enter runs the first entry, so that one must not be a decision.
  return [['Project', KEYLESS], ...keyed];
}

/** Each typed word must begin a word of the title, so that Enter never runs a far-fetched match. The earlier, the better. */
function scoreOf(title: string, query: string): number {
  const wordsOf = (text: string) => searchKey(text).match(/[\p{L}\p{N}]+/gu) ?? [];
  const words = wordsOf(title);
  const places = wordsOf(query).map((typed) => words.findIndex((word) => word.startsWith(typed)));
  return places.length === 0 || places.includes(-1) ? 0 : 1 / (1 + places[0]! + words.length / 100);
}

function matching(groups: ReturnType<typeof entriesByGroup>, query: string): typeof groups {
  if (!query.trim()) return groups.filter(([, entries]) => entries.length > 0);
  const found = groups.flatMap(([, entries]) => entries).filter(({ title }) => scoreOf(title, query) > 0);
  return [['', found.sort((a, b) => scoreOf(b.title, query) - scoreOf(a.title, query))]];
}

const close = () => store.set(paletteState, { isOpen: false });

export function Palette() {
  const [groups] = useState(entriesByGroup);
  const query = useStore(paletteState, (palette) => palette.query);
  const chosen = useRef<Entry>(null);

  /** An action runs as its key would: with the focus on the list, and with the text that was selected. */
  function runChosen(event: Event): void {
    event.preventDefault();
    focusList();
    const { selection } = store.get(paletteState);
    if (selection) select(selection);
    chosen.current?.run();
  }

  return (
    <Dialog.Root open onOpenChange={close}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-20 flex items-start justify-center bg-black/25 px-4 pt-[14vh]">
          <Dialog.Content
            aria-describedby={undefined}
            className="floating w-[36rem] max-w-full overflow-hidden"
            onOpenAutoFocus={(event) => {
              // The dialog would select what was typed ahead, and the next letter would replace it.
              event.preventDefault();
              (event.currentTarget as HTMLElement).querySelector('input')!.focus();
            }}
            onCloseAutoFocus={runChosen}
          >
            <Dialog.Title className="sr-only">Commands</Dialog.Title>
            <Command label="Find a command" shouldFilter={false} vimBindings={false} loop>
              <Command.Input
                value={query}
                placeholder="Find a command"
                className="h-11 w-full border-b px-4 text-sm outline-none!"
                onValueChange={(typed) => store.set(paletteState, { query: typed })}
              />
              <Command.List
                label="Commands"
                className="max-h-[min(24rem,60vh)] scroll-py-1.5 overflow-y-auto p-1.5"
              >
                {matching(groups, query).map(([group, entries]) => (
                  <Command.Group
                    key={group}
                    heading={group && <span className="caption block px-2.5 pt-2 pb-1">{group}</span>}
                  >
                    {entries.map((entry) => (
                      <Command.Item
                        key={entry.title}
                        value={entry.title}
                        className="flex h-8 cursor-pointer items-center justify-between gap-3 rounded-md px-2.5 aria-selected:bg-hover"
                        onSelect={() => {
                          chosen.current = entry;
                          close();
                        }}
                      >
                        <span className="truncate">{entry.title}</span>
                        {entry.key && <kbd className="shrink-0 text-soft">{spelled(entry.key)}</kbd>}
                      </Command.Item>
                    ))}
                  </Command.Group>
                ))}
              </Command.List>
              <Command.Empty className="pt-3 pb-6 text-center text-soft">
                No command has these words.
              </Command.Empty>
            </Command>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
