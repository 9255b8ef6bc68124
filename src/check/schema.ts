import type { Check } from './check.ts';

export const checkSchema: Check = () => [];
