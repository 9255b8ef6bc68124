import type { ReviewDocument } from '../model/document.ts';
import { countBareLosses, countRelabellings, flatSpans, oneWordLabelOf, WHITE_SPACE } from './fitting.ts';
import { tokensOf } from './tokens.ts';
import type { CreateWriter } from './writer.ts';

const DOCUMENT_BREAK = '-DOCSTART-\tO\n\n';
const EMPTY_LINE = /\n[^\S\n]*\n|\r\r/;

export const createWriter: CreateWriter = () => {
  let documents = 0;
  return {
    fit: (document, losses) =>
      countBareLosses(countRelabellings(flatSpans(document, losses), losses), losses),
    *write(document) {
      if (documents++ > 0) yield DOCUMENT_BREAK;
      yield* linesOf(document);
      yield '\n';
    },
  };
};

/** The document's spans are in order and do not overlap. No sentence ends inside one. */
function* linesOf(document: ReviewDocument): Iterable<string> {
  const { text, extractions } = document;
  let next = 0;
  let previous = { word: '', end: 0 };
  for (const [start, end] of tokensOf(document)) {
    const word = text.slice(start, end).replace(WHITE_SPACE, '');
    if (!word) continue;
    while ((extractions[next]?.end ?? end) <= start) next++;
    const span = extractions[next];
    const begun = span !== undefined && span.start! < previous.end;
    const tag = span && span.start! < end ? `${begun ? 'I' : 'B'}-${oneWordLabelOf(span)}` : 'O';
    const parted =
      !begun && previous.word && endsSentence(previous.word, text.slice(previous.end, start), word);
    yield `${parted ? '\n' : ''}${word}\t${tag}\n`;
    previous = { word, end };
  }
}

function endsSentence(last: string, gap: string, next: string): boolean {
  if (EMPTY_LINE.test(gap)) return true;
  if (/[。！？]$/.test(last)) return !/^[\p{Pe}\p{Pf}。！？]/u.test(next);
  return gap !== '' && /\p{Sentence_Terminal}$/u.test(last) && !/^[\p{Ll}\p{N}]/u.test(next);
}
