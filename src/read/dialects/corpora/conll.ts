import type { Batch, ReadContext } from '../../content.ts';
import type { CorpusDialect } from '../dialect.ts';
import { layoutOf, sentencesOf, type Layout, type Row, type Sentence } from './conll-columns.ts';
import { chunksOf } from './tags.ts';
import { joinTokens, locateTokens, tokenBatch, tokensOf, type Token, type TokenSpan } from './tokens.ts';

/** A token a line with its tags in columns, and an empty line after each sentence. CoNLL-U is one such layout. */
export const conll: CorpusDialect = {
  name: 'CoNLL',
  recognises: (passage) => layoutOf(passage) !== null,
  read(passage, context) {
    const layout = layoutOf(passage)!;
    const documents: Sentence[][] = [];
    for (const sentence of sentencesOf(passage, layout, context.findings)) {
      if (documents.length === 0 || sentence.about.has('newdoc')) documents.push([]);
      documents.at(-1)!.push(sentence);
    }
    const batches = documents.map((sentences) => batchOf(sentences, layout, context));
    if (batches.every(({ entries }) => entries.length === 0))
      context.findings.note('No token has the tag of an entity, such as B-PER.');
    return batches;
  },
};

/** Each sentence is a line of the document's text. */
function batchOf(sentences: readonly Sentence[], layout: Layout, context: ReadContext): Batch {
  const tokens: Token[] = [];
  const spans: TokenSpan[] = [];
  const lines: string[] = [];
  for (const { rows, about } of sentences) {
    const { surface, words } = layout.isNumbered ? numberedWords(rows, layout) : plainWords(rows, layout);
    const seen = new Set<string>();
    for (const tagOf of layout.tags) {
      for (const { start, end, label } of chunksOf(words.map(({ row }) => tagOf(row)))) {
        const [first, last] = [words[start]!.token, words[end - 1]!.token];
        // A column of predictions repeats most of the column of right answers.
        if (seen.size < seen.add(`${first} ${last} ${label}`).size)
          spans.push({
            start: tokens.length + first,
            end: tokens.length + last + 1,
            extractionClass: label,
            attributes: {},
          });
      }
    }
    const written = about.get('text');
    lines.push(written !== undefined && locateTokens(surface, written) ? written : joinTokens(surface).text);
    for (const [index, token] of surface.entries())
      tokens.push(index === 0 ? { ...token, gap: '\n' } : token);
  }
  if (layout.tags.length > 1) context.findings.note('Several columns hold tags, and all of them were read.');
  const [{ about, line }] = sentences as [Sentence];
  const text = about.has('text') && !context.evidence.holds(lines[0]!) ? lines.join('\n') : undefined;
  return { ...tokenBatch(tokens, spans, text, context), id: about.get('newdoc') || undefined, line };
}

/** The tokens as they stand in the text, and the rows that have tags, each with the index of its token. */
interface Words {
  readonly surface: readonly Token[];
  readonly words: readonly { readonly row: Row; readonly token: number }[];
}

function plainWords(rows: readonly Row[], { word }: Layout): Words {
  return {
    surface: tokensOf(rows.map((row) => row[word]!)),
    words: rows.map((row, token) => ({ row, token })),
  };
}

/** In CoNLL-U, the row `3-4` is the one token that the words 3 and 4 are written as, and a row `3.1` is not written at all. */
function numberedWords(rows: readonly Row[], { word }: Layout): Words {
  const surface: Token[] = [];
  const words: Words['words'][number][] = [];
  let [coveredTo, gap]: [number, string | undefined] = [-1, undefined];
  for (const row of rows) {
    const [, number, mark, last] = /^(\d+)(?:([-.])(\d+))?$/.exec(row[0]!) ?? [];
    if (mark === '.') continue;
    if (mark === '-' || !(Number(number) <= coveredTo)) {
      surface.push({ text: row[word]!, gap });
      gap = /(?:^|\|)SpaceAfter=No\b/.test(row.at(-1)!) ? '' : undefined;
    }
    if (mark === '-') coveredTo = Number(last);
    else words.push({ row, token: surface.length - 1 });
  }
  return { surface, words };
}
