import type { Json, JsonObject } from '../../../model/json.ts';
import { childrenOf } from '../../syntax/tree.ts';
import { boundsFrom, isObject, listOr, objectOr, omit } from '../../syntax/values.ts';
import { BEGINS, CONTINUES } from '../corpora/tokens.ts';
import type { ReplyDialect } from '../dialect.ts';

const UNKNOWN = /\[UNK\]|<unk>/;
/** Byte-level BPE spells each byte of a character outside ASCII as a Latin letter: "Ã©" for "é". */
const BYTES = /^(?:[!-~]|[\xa1-\xff\u0100-\u0143])*[\xc2-\xf4][\xa1-\xbf\u0122-\u0143]/;

/** What a token classifier of Hugging Face gives: `{entity: "B-LOC", word: "##ford", start, end}`. The marks are no part of the quote. */
export const wordPieces: ReplyDialect = (node) => {
  const list = listOr(node.value);
  if (!list.every(isPiece) || !list.some((piece) => isMarked(piece.word as string))) return null;
  const items = childrenOf(node).map(({ value, line }) => ({ value: itemOf(objectOr(value)), line }));
  return { items, uses: ['word', 'start'] };
};

function isPiece(value: Json): value is JsonObject {
  return (
    isObject(value) &&
    typeof value.word === 'string' &&
    typeof (value.entity ?? value.entity_group) === 'string'
  );
}

function isMarked(word: string): boolean {
  return [CONTINUES, BEGINS, UNKNOWN, BYTES].some((mark) => mark.test(word));
}

function itemOf(piece: JsonObject): JsonObject {
  const word = piece.word as string;
  const quote = word.replace(CONTINUES, '').replace(BEGINS, '');
  const rest = {
    label: piece.entity ?? piece.entity_group!,
    ...omit(piece, ['entity', 'entity_group', 'word']),
  };
  const bounds = boundsFrom(piece.start, piece.end);
  // Only its offsets say what such a piece is.
  if (bounds && (quote === '' || UNKNOWN.test(word) || BYTES.test(quote))) return rest;
  // SentencePiece counts the space before a word as part of it.
  const hasSpace = bounds && BEGINS.test(word) && bounds[1] - bounds[0] === [...quote].length + 1;
  return { quote, ...rest, ...(hasSpace && { start: bounds[0] + 1 }) };
}
