import type { DraftExtraction } from '../../../model/extraction.ts';
import type { Batch } from '../../content.ts';
import { MOSTLY, type Evidence } from '../../evidence.ts';
import { locatedLines } from '../../syntax/find-data.ts';
import { DATA_OPENING } from '../../syntax/json-lines.ts';
import type { Citation } from './envelope.ts';

/** A code fence, a row of a table, or an element. */
const STRUCTURE = /```|^ *\|.*\||^ *<\w+[ >]/m;
const MARKER = /^\s*(?:[-*•]|\d+[.)])\s+/;
/** A few words, and no sentence. */
const TERM = /^\S+(?: \S+){0,3}(?<![.!?。])$/;

/** Whether an answer is the model's own words, rather than a list of extractions. */
export function isProse(answer: string, evidence: Evidence): boolean {
  if (DATA_OPENING.test(answer) || STRUCTURE.test(answer)) return false;
  const lines = locatedLines(answer, 1).map(({ value }) => value.trim());
  if (lines.length < 2 && !MARKER.test(answer)) return true;
  const items = lines.filter((line) => !/^#|:\**$/.test(line)).map((line) => line.replace(MARKER, ''));
  const areTerms = items.filter((item) => TERM.test(item)).length > items.length * MOSTLY;
  return !areTerms && !(lines.some((line) => MARKER.test(line)) && evidence.shareOf(items) > MOSTLY);
}

/** The quotes that an answer cites, each once. */
export function citedBatch(citations: readonly Citation[], answer: string): Batch {
  const distinct = new Map(citations.map((citation) => [JSON.stringify(citation), citation]));
  return { answer, entries: Array.from(distinct.values(), entryOf) };
}

/** A cited sentence comes with the white space around it. */
function entryOf({ quote, title, documentIndex, bounds, page }: Citation): DraftExtraction {
  const [before, after] = [quote.length - quote.trimStart().length, quote.length - quote.trimEnd().length];
  const includesSpace = bounds && bounds[1] - bounds[0] >= [...quote].length;
  return {
    extractionText: quote.trim(),
    extractionClass: null,
    attributes: {
      ...(documentIndex !== undefined && { document_index: documentIndex }),
      ...(title && { document_title: title }),
      ...(page !== undefined && { page }),
    },
    ...(bounds && { supplied: includesSpace ? [bounds[0] + before, bounds[1] - after] : bounds }),
  };
}
