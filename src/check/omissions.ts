import type { Check } from './check.ts';

export const checkOmissions: Check = () => [];
