import { useEffect, useState } from 'react';

export const MODIFIER = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

const DELAY_MS = 350;
/** Pixels between a hint and what it explains, and between it and the window's edge. */
const GAP = 6;
const WIDTH = 300;
/** With less room than this above, a hint stands below. */
const HEADROOM = 120;

interface Hint {
  readonly text: string;
  readonly box: DOMRect;
}

/** One tooltip for every element that has a `data-hint`, so that thousands of marks need no listener of their own. */
export function Hints() {
  const [hint, setHint] = useState<Hint | null>(null);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true, passive: true };
    let timer: number | undefined;
    let pointed: HTMLElement | null = null;
    const hide = () => {
      clearTimeout(timer);
      if (pointed) setHint(null);
      pointed = null;
    };
    // Only a pointer that moves asks for a hint, and not one under which the text has scrolled.
    const follow = ({ target, clientY, buttons, pointerType }: PointerEvent) => {
      const element = target instanceof Element ? target.closest<HTMLElement>('[data-hint]') : null;
      if (element === pointed) return;
      hide();
      if (!element || buttons > 0 || pointerType === 'touch') return;
      pointed = element;
      timer = window.setTimeout(() => {
        const lines = [...element.getClientRects()];
        const box = lines.find(({ bottom }) => bottom >= clientY) ?? lines[0];
        if (box && element.dataset.hint) setHint({ text: element.dataset.hint, box });
      }, DELAY_MS);
    };
    addEventListener('pointermove', follow, options);
    for (const name of ['pointerdown', 'keydown', 'scroll', 'blur']) addEventListener(name, hide, options);
    return () => {
      listening.abort();
      clearTimeout(timer);
    };
  }, []);
  if (!hint) return null;
  const { left, right, top, bottom } = hint.box;
  const place = {
    ...(left + WIDTH + GAP < innerWidth ? { left } : { right: Math.max(GAP, innerWidth - right) }),
    ...(top > HEADROOM ? { bottom: innerHeight - top + GAP } : { top: bottom + GAP }),
  };
  return (
    <p
      role="tooltip"
      className="pointer-events-none fixed z-40 rounded-md border border-edge bg-raised px-2 py-1 text-xs whitespace-pre-line wrap-anywhere shadow-lg"
      style={{ ...place, maxWidth: WIDTH }}
    >
      {hint.text}
    </p>
  );
}
