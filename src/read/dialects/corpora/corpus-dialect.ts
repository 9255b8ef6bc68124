import type { Batch, ReadContext } from '../../content.ts';
import type { Passage } from '../../syntax/reply.ts';

/** A syntax of its own that holds texts together with their annotations. */
export interface CorpusDialect {
  readonly name: string;
  /** Looks only at the beginning. */
  recognises(passage: Passage): boolean;
  /** Reports and skips a bad line. Throws `InputError` when the whole file is of no use. */
  read(passage: Passage, context: ReadContext): Batch[] | Promise<Batch[]>;
}
