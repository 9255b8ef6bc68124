import { useEffect, useState, type ReactNode } from 'react';

/** Mounts its children so many frames late, so that a heavy screen is laid out in several short tasks. */
export function Staged({ frames, children }: { frames: number; children: ReactNode }) {
  const [left, setLeft] = useState(frames);
  useEffect(() => {
    if (left === 0) return;
    const request = requestAnimationFrame(() => setLeft(left - 1));
    return () => cancelAnimationFrame(request);
  }, [left]);
  return left === 0 ? children : <div className="flex-1" />;
}
