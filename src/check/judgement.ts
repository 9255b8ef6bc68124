import type { Check } from './check.ts';

export const checkJudgements: Check = () => [];
