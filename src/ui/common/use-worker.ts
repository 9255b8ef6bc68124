// Hooks that ask the worker: for an answer to show, or for a task that the user starts.

import { useEffect, useRef, useState } from 'react';
import { explain } from '../../store/messages.ts';

export interface Answer<T> {
  /** The latest that arrived, which may answer an earlier question. */
  readonly value?: T;
  readonly error?: string | null;
  readonly isCurrent: boolean;
}

/** Asks again whenever `question`, which must be memoized, changes. */
export function useAnswer<T>(question: () => Promise<T>): Answer<T> {
  const [answer, setAnswer] = useState<{ to?: unknown; value?: T; error?: string | null }>({});
  useEffect(() => {
    let isWanted = true;
    question().then(
      (value) => isWanted && setAnswer({ to: question, value }),
      (error: unknown) => isWanted && setAnswer({ to: question, error: explain(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [question]);
  return { value: answer.value, error: answer.error, isCurrent: answer.to === question };
}

/** Something that a dialog has the worker do. Closing the dialog cancels it. */
export function useTask() {
  const controller = useRef<AbortController | null>(null);
  const [state, setState] = useState({ isRunning: false, error: null as string | null });
  useEffect(() => () => controller.current?.abort(), []);

  /** Gives whether the task was done. */
  async function run(task: (signal: AbortSignal) => Promise<unknown>): Promise<boolean> {
    if (controller.current) return false;
    controller.current = new AbortController();
    setState({ isRunning: true, error: null });
    try {
      await task(controller.current.signal);
      setState({ isRunning: false, error: null });
      return true;
    } catch (error) {
      setState({ isRunning: false, error: explain(error) });
      return false;
    } finally {
      controller.current = null;
    }
  }

  return { ...state, run };
}
