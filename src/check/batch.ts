import type { Check } from './check.ts';

export const checkBatch: Check = () => [];
