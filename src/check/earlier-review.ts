import type { Check } from './check.ts';

export const checkEarlierReview: Check = () => [];
