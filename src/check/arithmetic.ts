import type { Check } from './check.ts';

export const checkArithmetic: Check = () => [];
