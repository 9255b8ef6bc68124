import type { Check } from './check.ts';

export const checkOtherRuns: Check = () => [];
