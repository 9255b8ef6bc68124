import type { Problem } from './input.ts';

/** Its place, then its cause. A message about a whole file may name the file itself. */
export function describeProblem({ input, line, message }: Problem): string {
  if (line !== undefined) return `${input}, line ${line}: ${message}`;
  return message.startsWith(`${input} `) ? message : `${input}: ${message}`;
}
