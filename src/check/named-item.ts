import type { Check } from './check.ts';

export const checkNamedItems: Check = () => [];
