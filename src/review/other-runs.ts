// Gives each document what other files say of it: other runs, and an earlier review to carry over.

import { DocumentPairer, runOf, withRun } from '../compare/runs.ts';
import type { DraftDocument, ReviewDocument } from '../model/document.ts';
import { counted } from '../model/wording.ts';
import { reuseReview } from './reuse.ts';

/** The documents of another run, as they were read. */
export interface OtherRun {
  readonly name: string;
  readonly documents: readonly DraftDocument[];
  /** It is an earlier review, whose decisions carry over. */
  readonly isReview?: boolean;
}

const MAX_NAMED = 10;

/** It takes one document at a time, so they may come from a stream. */
export class RunAttacher {
  readonly #runs;

  constructor(runs: readonly OtherRun[]) {
    const names = new Set<string>();
    this.#runs = runs.map(({ name, documents, isReview }) => {
      let unique = name;
      for (let turn = 2; names.has(unique); turn++) unique = `${name} (${turn})`;
      names.add(unique);
      return {
        name: unique,
        isReview,
        pairer: new DocumentPairer(documents),
        lacking: [] as string[],
        recordless: [] as string[],
      };
    });
  }

  attach<T extends DraftDocument>(document: T): T {
    for (const { name, isReview, pairer, lacking, recordless } of this.#runs) {
      const other = pairer.take(document);
      const run = other && document.record !== undefined && runOf(other, name);
      if (!other) lacking.push(document.id);
      else if (isReview) document = reuseReview(document, numbered(other), name);
      else if (run) document = withRun(document, run);
      else recordless.push(document.id);
    }
    return document;
  }

  /** What could not be paired, in whole sentences. */
  notes(): string[] {
    const named = (ids: readonly string[]) =>
      `${counted(ids.length, 'document')}: ${ids.slice(0, MAX_NAMED).join(', ')}${ids.length > MAX_NAMED ? ' and others' : ''}`;
    return this.#runs.flatMap(({ name, pairer, lacking, recordless }) => {
      const left = pairer.left.map(({ id }) => id);
      return [
        lacking.length > 0 && `“${name}” has nothing for the text of ${named(lacking)}.`,
        left.length > 0 && `Only “${name}” has the text of ${named(left)}.`,
        recordless.length > 0 &&
          `“${name}” was not compared where a reply is not read as a record, in ${named(recordless)}.`,
      ].filter((note) => note !== false);
    });
  }
}

function numbered(document: DraftDocument): ReviewDocument {
  return {
    ...document,
    extractions: document.extractions.map((one, id) => ({ id, ...one })),
  } as ReviewDocument;
}
