import type { Check } from './check.ts';

export const checkListedTwice: Check = () => [];
