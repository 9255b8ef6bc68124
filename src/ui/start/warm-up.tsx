import { useEffect, useState } from 'react';
import { sourceValue } from '../../align/values/source-value.ts';
import { compareQuote } from '../../align/wording.ts';
import { STATUS_GLYPHS } from '../../model/wording.ts';
import { tellingDifference } from '../inspector/comparison.tsx';

const FONTS = ['font-reading', 'font-reading font-semibold', 'font-glyph', 'font-[system-ui]'];
const SAMPLE = `Aá 1 “…” ↵⇧✕ ${Object.values(STATUS_GLYPHS).join('')}`;
const BILL = '$1,250.00 is not due on 3 May 2031';
const STEP_MS = 60;

const REHEARSALS = [
  () => tellingDifference('One café', 'one cafe\u0301 more'),
  () => compareQuote('One café, 2', 'one cafe 2'),
  () => new Intl.ListFormat('en').format(['one', 'two']),
  // Twice, since a pattern is compiled to machine code on its second use.
  () => sourceValue(BILL, { start: 0, end: 9 }, 1),
  () => sourceValue(BILL, { start: 0, end: 9 }, 1),
];

/**
 * The first use of each font, and of the browser's tables of characters, takes tens of milliseconds. Here that happens
 * out of sight and one at a time, rather than all in the task that opens a review.
 */
export function WarmUp() {
  const [step, setStep] = useState(0);
  useEffect(() => {
    if (step === Math.max(FONTS.length, REHEARSALS.length)) return;
    const timer = setTimeout(() => {
      REHEARSALS[step]?.();
      setStep(step + 1);
    }, STEP_MS);
    return () => clearTimeout(timer);
  }, [step]);
  return (
    <div aria-hidden className="invisible fixed top-0">
      {FONTS.slice(0, step).map((font) => (
        <span key={font} data-sample={SAMPLE} className={`before:content-[attr(data-sample)] ${font}`} />
      ))}
    </div>
  );
}
