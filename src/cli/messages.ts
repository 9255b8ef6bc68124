import { MAX_LEFT_OUT } from '../model/document.ts';
import { describeProblem, type Message, type Problem } from '../read/input.ts';
import { counted } from '../model/wording.ts';
import { printable, type Io } from './io.ts';

/** Often enough to look alive, and a run that ends sooner shows no progress at all. */
const PROGRESS_INTERVAL_MS = 200;
const CLEAR_LINE = '\r\u001b[K';

/** Everything that a run tells on standard error. */
export class Messages {
  problems = 0;
  /** The first of them, for the exports that say what was left out. */
  readonly leftOut: string[] = [];
  readonly #stderr: Io['stderr'];
  #progressShown = false;
  #progressDue = Date.now() + PROGRESS_INTERVAL_MS;

  constructor(stderr: Io['stderr']) {
    this.#stderr = stderr;
  }

  note(sentence: string): void {
    this.clearProgress();
    this.#stderr.write(`${printable(sentence)}\n`);
  }

  problem(problem: Problem): void {
    if (this.problems++ < MAX_LEFT_OUT) this.leftOut.push(describeProblem(problem));
    this.note(`error: ${describeProblem(problem)}`);
  }

  tell(message: Message): void {
    if ('note' in message) this.note(message.note);
    else this.problem(message.problem);
  }

  /** `share` is how far the next document has come. */
  progress(documentsDone: number, share = 0): void {
    if (!this.#isProgressDue()) return;
    const done =
      documentsDone === 0 ? `${Math.floor(share * 100)}%` : `${counted(documentsDone, 'document')} done`;
    this.#showProgress(`Aligning… ${done}`);
  }

  /** `done` and `total` count the pages whose text is being recognised. */
  readonly scanProgress = ({ name, done, total }: { name: string; done: number; total: number }): void => {
    if (!this.#isProgressDue()) return;
    this.#showProgress(`Recognising ${name}… page ${Math.min(total, Math.floor(done) + 1)} of ${total}`);
  };

  clearProgress(): void {
    if (this.#progressShown) this.#stderr.write(CLEAR_LINE);
    this.#progressShown = false;
  }

  #isProgressDue(): boolean {
    return this.#stderr.isTTY === true && Date.now() >= this.#progressDue;
  }

  #showProgress(line: string): void {
    this.#progressDue = Date.now() + PROGRESS_INTERVAL_MS;
    this.#progressShown = true;
    this.#stderr.write(CLEAR_LINE + printable(line));
  }
}
