// What the app tells the user: the result of the latest action, and notices that stay.

import { defineState, type Store } from './store.ts';

/** Something to know about the open project, which stays until it is dismissed. */
export interface Notice {
  readonly tone: 'info' | 'warning' | 'error';
  readonly text: string;
  readonly details?: readonly string[];
  /** What the user can do about it: go back to the input, change the reading, or have every value checked. */
  readonly offers?: readonly ('input' | 'reading' | 'record')[];
}

interface Messages {
  /** The result of the latest action. The serial lets the same words be announced twice. */
  readonly announcement: { readonly text: string; readonly serial: number };
  readonly notices: readonly Notice[];
}

export const messagesState = defineState<Messages>('project', {
  announcement: { text: '', serial: 0 },
  notices: [],
});

export function announce(store: Store, text: string): void {
  store.set(messagesState, ({ announcement }) => ({
    announcement: { text, serial: announcement.serial + 1 },
  }));
}

export function notify(store: Store, notice: Notice): void {
  store.set(messagesState, ({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text), notice],
  }));
}

export function dismiss(store: Store, notice: Notice): void {
  store.set(messagesState, ({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** Words for a failure, or null for a cancelled task, which is none. Errors from the worker keep only their name. */
export function explain(error: unknown): string | null {
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'Cancelled') return null;
  if (['InputError', 'Crashed', 'UnusableSave'].includes(name)) return message;
  return `Something went wrong, and nothing was changed: ${message}`;
}

export function notifyFailure(store: Store, error: unknown): void {
  const text = explain(error);
  if (text) notify(store, { tone: 'error', text });
}
