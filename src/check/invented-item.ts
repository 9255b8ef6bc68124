import type { Check } from './check.ts';

export const checkInventedItems: Check = () => [];
