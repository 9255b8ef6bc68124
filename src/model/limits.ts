import { InputError } from '../text/input-error.ts';

/** What one document may hold. Past these, the index and the results outgrow a browser tab's memory. */
const MAX_CHARACTERS = 50_000_000;
const MAX_EXTRACTIONS = 500_000;

/** Throws an `InputError` that names the limit when one document is too large to align. */
export function checkLimits(characters: number, extractions: number): void {
  checkLimit(characters, MAX_CHARACTERS, 'characters');
  checkLimit(extractions, MAX_EXTRACTIONS, 'extractions');
}

function checkLimit(count: number, limit: number, things: string): void {
  if (count <= limit) return;
  const [has, most] = [count.toLocaleString('en-US'), limit.toLocaleString('en-US')];
  throw new InputError(
    `This document has ${has} ${things}, and the limit is ${most}. Split it into smaller documents.`,
  );
}
