import { useEffect, useRef, useState } from 'react';
import { explain } from '../../store/messages.ts';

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
