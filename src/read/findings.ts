import { counted } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';
import type { Problem } from './input.ts';

const EXCERPT_LENGTH = 50;
const EXAMPLES = 3;

/** Collects what the user must be told about one input. */
export class Findings {
  readonly notes = new Set<string>();
  readonly problems: Problem[] = [];
  encoding: string | undefined;

  constructor(readonly input: string) {}

  /** Something was guessed or set aside, and nothing was lost. */
  note(sentence: string): void {
    this.notes.add(sentence);
  }

  /** Something was lost. */
  problem(line: number | undefined, message: string): void {
    this.problems.push({ input: this.input, ...(line !== undefined && { line }), message });
  }

  /** Records an `InputError`. Anything else is a fault of ours, and goes on up. */
  refuse(line: number | undefined, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.problem(line, error.message);
  }

  noteRemarks(remarks: readonly string[]): void {
    if (remarks.length === 0) return;
    this.note(`Left out ${counted(remarks.length, 'line')} around the extractions: ${examples(remarks)}.`);
  }

  /** Takes over what was found in a part of this input. `line` is where that part stands, when it has no lines of its own. */
  adopt(part: Findings, line?: number): void {
    for (const note of part.notes) this.note(note);
    for (const problem of part.problems) this.problem(line ?? problem.line, problem.message);
    this.encoding ??= part.encoding;
  }
}

export function excerpt(text: string): string {
  return `“${shortened(text)}”`;
}

/** The beginning of a text, on one line. */
export function shortened(text: string): string {
  const head = Array.from(text.slice(0, 2 * EXCERPT_LENGTH).trim())
    .slice(0, EXCERPT_LENGTH)
    .join('');
  return `${head.replace(/[\s\p{Cc}]+/gu, ' ')}${head.length < text.trim().length ? '…' : ''}`;
}

export function examples(texts: readonly string[], most = EXAMPLES): string {
  const shown = texts.slice(0, most).map(excerpt).join(', ');
  return texts.length > most ? `${shown} and ${texts.length - most} more` : shown;
}
