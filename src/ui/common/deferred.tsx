// Ways to draw something later, so that a key or a first paint does not wait for it.

import { useEffect, useLayoutEffect, useState, type ComponentType, type ReactNode } from 'react';

/**
 * A component whose code is fetched when it is first drawn. `lazy` would not do: React holds a fallback on screen for
 * 300 ms, however soon the code arrives.
 */
export function onDemand<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  let loaded: ComponentType<Props> | undefined;
  return function OnDemand(props: Props) {
    const [{ Component, error }, setOutcome] = useState<{ Component?: typeof loaded; error?: Error }>({
      Component: loaded,
    });
    useEffect(() => {
      if (Component) return;
      load().then(
        (found) => setOutcome({ Component: (loaded = found) }),
        (failure: Error) => setOutcome({ error: failure }),
      );
    }, [Component]);
    if (error) throw error;
    return Component && <Component {...props} />;
  };
}

/** What is yet to be mounted, each with its rank. */
const waiting = new Map<() => void, number>();
let nextFrame: number | undefined;

function mountOneEachFrame(): void {
  nextFrame ??= requestAnimationFrame(() => {
    nextFrame = undefined;
    const [mount] = [...waiting].sort(([, a], [, b]) => a - b)[0] ?? [];
    if (!mount) return;
    waiting.delete(mount);
    mount();
    mountOneEachFrame();
  });
}

/** Mounts its children in a frame of their own, the lowest `rank` first, so that a heavy screen takes several short tasks. */
export function Staged({ rank, children }: { rank: number; children: ReactNode }) {
  const [isMounted, setMounted] = useState(false);
  useLayoutEffect(() => {
    const mount = () => setMounted(true);
    waiting.set(mount, rank);
    mountOneEachFrame();
    return () => void waiting.delete(mount);
  }, [rank]);
  return isMounted ? children : <div className="flex-1" />;
}

/** Long enough for the last key to be painted, and short enough to be done before the next. */
const PAUSE_MS = 25;

/**
 * `value`, a moment late, and null at first: for work that should fall between two keys, not between a key and its
 * paint. Callers with another `turn` work in tasks of their own. React's deferred values may render before
 * the paint.
 */
export function useLagging<T>(value: T, turn: number): T | null {
  const [lagging, setLagging] = useState<T | null>(null);
  useEffect(() => {
    let timer: number | undefined;
    const frame = requestAnimationFrame(() => {
      timer = window.setTimeout(() => setLagging(value), turn * PAUSE_MS);
    });
    return () => {
      cancelAnimationFrame(frame);
      clearTimeout(timer);
    };
  }, [value, turn]);
  return lagging;
}
