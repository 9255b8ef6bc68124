import type { Passage } from '../../syntax/reply.ts';
import type { CorpusDialect, TextDialect } from '../dialect.ts';
import { biocXml } from './bioc-xml.ts';
import { conll } from './conll.ts';
import { pubtator } from './pubtator.ts';

const CORPUS_DIALECTS: readonly CorpusDialect[] = [pubtator, biocXml, conll];

export function isCorpus(passage: Passage): boolean {
  return CORPUS_DIALECTS.some((dialect) => dialect.recognises(passage));
}

export const corpus: TextDialect = async (passage, context) => {
  const dialect = context.verbatim ? undefined : CORPUS_DIALECTS.find((one) => one.recognises(passage));
  return dialect ? { format: dialect.name, batches: await dialect.read(passage, context) } : null;
};
