import { expect, test } from 'vitest';
import { describeProblem } from './input.ts';

test.each([
  [{ input: 'a.csv', line: 3, message: 'It has no quote.' }, 'a.csv, line 3: It has no quote.'],
  [{ input: 'a.csv', message: 'It is empty.' }, 'a.csv: It is empty.'],
  [{ input: 'a.pdf', message: 'a.pdf has no text.' }, 'a.pdf has no text.'],
])('%j names its file once', (problem, sentence) => expect(describeProblem(problem)).toBe(sentence));
