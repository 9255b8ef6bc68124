import type { Located } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';

/** So many values at the start of a file show its conventions. A stream waits for them. */
export const SAMPLE_SIZE = 1000;

/** A format in which one value is understood only beside the others of its file. */
export interface DataSetDialect extends Omit<DocumentDialect, 'read'> {
  /** The dialect of one file, which may take more of its values than `recognises` does, or fewer. */
  forFile(values: readonly Located[]): Omit<DocumentDialect, 'name'>;
}
