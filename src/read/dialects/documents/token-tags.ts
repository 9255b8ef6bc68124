import type { Json } from '../../../model/json.ts';
import { counted } from '../../../model/wording.ts';
import { InputError } from '../../../text/input-error.ts';
import type { Batch, ReadContext } from '../../content.ts';
import { isList, isObject, isText, listOr, objectOr, textAt } from '../../syntax/values.ts';
import { chunksOf, isPositional } from '../corpora/tags.ts';
import { tokenBatch, type TokenSpan } from '../corpora/tokens.ts';
import { SAMPLE_SIZE, type DataSetDialect } from './common.ts';
import { replyKeyOf } from './plain-document.ts';
import { restOf, tokenRecordOf, type TokenRecord } from './token-record.ts';

const TAG_KEY = /^(?:\w*ner(?:_?(?:tags?|labels?|ids))?|(?:bio_?|iob_?|entity_)?(?:tag|label)(?:s|_ids)?)$/i;
const GRAMMAR_KEY = /pos|chunk|dep/i;
const NAME_KEYS = ['label_names', 'tag_names', 'ner_tags_names', 'id2label'];
/** What Hugging Face gives a piece that is not the first of its word. */
const IGNORED = -100;
/** Of the numbers that go on with an entity, the share that may stand astray, as annotators' slips. */
const MAX_STRAY = 0.02;
/** Among so many tags, the commonest is the one for tokens outside entities. */
const ENOUGH_TAGS = 200;

const PAIRED =
  'The tags are numbers without names. They were read as Hugging Face numbers them: an odd number begins an entity, and the next number goes on with it. Add “label_names” to each record for the classes.';
const UNPAIRED =
  'The tags are numbers without names, so each run of one number was read as an entity, and runs that touch need review. Add “label_names” to each record, or write the tags as B-PER.';

/** `{"tokens": […], "ner_tags": […]}`: a tag for each token, as a string or as a number. */
export const tokenTags: DataSetDialect = {
  name: 'Tagged tokens',
  recognises(value) {
    const tags = tagsOf(value);
    // A list of quotes beside a list of their classes has no token that is outside.
    return tags.some((tag) => tag === 'O' || tag === 0 || isPositional(String(tag)));
  },
  forFile(values) {
    const numbering = numberingOf(
      values
        .slice(0, SAMPLE_SIZE)
        .map(({ value }) => tagsOf(value))
        .filter(areNumbers),
    );
    return {
      recognises: (value) => tagKeyOf(tokenRecordOf(value)) !== undefined,
      read: ({ value, line }, context) => ({ ...batchOf(tokenRecordOf(value)!, numbering, context), line }),
    };
  },
};

function tagsOf(value: Json): readonly Json[] {
  return listOr(objectOr(value)[tagKeyOf(tokenRecordOf(value)) ?? '']).flat();
}

function batchOf(tokenRecord: TokenRecord, numbering: Numbering, context: ReadContext): Batch {
  const { record, tokens, text } = tokenRecord;
  const key = tagKeyOf(tokenRecord)!;
  const written = listOr(record[key]).flat();
  if (written.length !== tokens.length)
    throw new InputError(
      `This record has ${counted(tokens.length, 'token')} and ${counted(written.length, 'tag')}, so they cannot be paired.`,
    );
  const namesKey = NAME_KEYS.find((name) => isList(record[name]) || isObject(record[name]));
  const names = Object.fromEntries(Object.entries(record[namesKey ?? ''] ?? {}));
  const isUnnamed = namesKey === undefined && areNumbers(written) && written.length > 0;
  if (isUnnamed) context.findings.note(numbering.isPaired ? PAIRED : UNPAIRED);
  const nameOf = (tag: Json) => {
    if (tag === IGNORED) return 'O';
    return isUnnamed ? numbering.nameOf(tag as number) : (textAt(names, String(tag)) ?? String(tag));
  };
  // The later pieces of a word have no tag of their own, or repeat that of the first.
  const isLater = (index: number) =>
    tokenRecord.hasPieces &&
    tokens[index]!.gap === '' &&
    [IGNORED, 'X', written[index - 1]].includes(written[index]);
  const firsts = [...tokens.keys()].filter((index) => !isLater(index));
  const tokenAt = (first: number) => firsts[first] ?? tokens.length;
  const chunks = chunksOf(firsts.map((index) => nameOf(written[index]!)));
  const spans = chunks.map(({ start, end, label }, index): TokenSpan => {
    const [before, after] = [chunks[index - 1], chunks[index + 1]];
    const [from, to] = [before?.end === start ? before.start : start, after?.start === end ? after.end : end];
    const isInDoubt = isUnnamed && !numbering.isPaired && to - from > end - start;
    return {
      start: tokenAt(start),
      end: tokenAt(end),
      extractionClass: label,
      attributes: {},
      ...(isInDoubt && { rival: [tokenAt(from), tokenAt(to)] }),
    };
  });
  return { ...tokenBatch(tokens, spans, text, context), ...restOf(tokenRecord, [key, namesKey], context) };
}

/** Tags that say their position may stand under any name. Numbers and bare classes must stand under a usual one. */
function tagKeyOf(tokenRecord: TokenRecord | undefined): string | undefined {
  if (!tokenRecord) return undefined;
  const { record, tokens, text, keys } = tokenRecord;
  if (text !== undefined && listOr(record[replyKeyOf(record) ?? '']).some((item) => typeof item === 'object'))
    return undefined;
  const tagsAt = (key: string) => listOr(record[key]).flat();
  const lists = Object.keys(record).filter(
    (key) =>
      isList(record[key]) &&
      ![...keys, ...NAME_KEYS].includes(key) &&
      !GRAMMAR_KEY.test(key) &&
      tagsAt(key).every(isText),
  );
  const arePositional = (key: string) =>
    tagsAt(key).some((tag) => isPositional(String(tag))) &&
    tagsAt(key).every((tag) => /^[OX]$/.test(String(tag)) || isPositional(String(tag)));
  const isFlat = (key: string) => isList(listOr(record[key])[0]) === isList(listOr(record[keys[0]!])[0]);
  const fits = (key: string) =>
    tagsAt(key).length === tokens.length &&
    (areNumbers(tagsAt(key)) || !tagsAt(key).some((tag) => typeof tag === 'number'));
  const named = lists.filter((key) => TAG_KEY.test(key) && isFlat(key));
  return (
    [...named, ...lists].find(arePositional) ??
    named.find(fits) ??
    lists.find((key) => fits(key) && tokens.length > 0 && tagsAt(key).every((tag) => tag === 'O')) ??
    named.find((key) => /ner_?tags/i.test(key))
  );
}

function areNumbers(tags: readonly Json[]): tags is readonly number[] {
  return tags.every((tag) => typeof tag === 'number');
}

interface Numbering {
  /** The file's numbers come in pairs, for the B and the I of each class. */
  readonly isPaired: boolean;
  nameOf(tag: number): string;
}

function numberingOf(lists: readonly (readonly number[])[]): Numbering {
  const counts = new Map<number, number>();
  let [evens, strays, total] = [0, 0, 0];
  for (const tags of lists.map((list) => list.filter((tag) => tag !== IGNORED))) {
    for (const [index, tag] of tags.entries()) {
      counts.set(tag, (counts.get(tag) ?? 0) + 1);
      if (tag === 0 || tag % 2 !== 0) continue;
      evens++;
      if (tags[index - 1] !== tag && tags[index - 1] !== tag - 1) strays++;
    }
    total += tags.length;
  }
  const outside = total < ENOUGH_TAGS ? 0 : [...counts].sort((a, b) => b[1] - a[1])[0]![0];
  const isPaired = outside === 0 && evens > 0 && strays <= evens * MAX_STRAY;
  const nameOf = (tag: number) => {
    if (tag === outside) return 'O';
    return !isPaired ? `I-${tag}` : tag % 2 === 1 ? `B-${tag}` : `I-${tag - 1}`;
  };
  return { isPaired, nameOf };
}
