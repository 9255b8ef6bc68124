// No search can bear out an enum, a yes or no, or a summary. Such values are judgements: never ticked, and never in
// doubt for not being printed. What can be checked is an answer against the quote that the model gave as its evidence.

import { isNegation, negationAround } from '../align/wording.ts';
import { isBareValue, type Extraction } from '../model/extraction.ts';
import type { Scalar } from '../model/json.ts';
import type { AlignOptions } from '../model/options.ts';
import type { Span } from '../model/placement.ts';
import { fieldSchema } from '../model/record-schema.ts';
import { fieldOf, keysOf, type RecordNode } from '../model/record.ts';
import type { Check, Context, FindingReport } from './check.ts';
import { isPrinted, type Leaf, type PlacedRecord } from './placed-record.ts';

const EVIDENCE = 'evidence|quotes?|quotation|excerpts?|snippets?|citations?|passages?|support|source';
const EVIDENCE_KEY = new RegExp(`^(.*?)(?:supporting|source|exact|verbatim)?(?:${EVIDENCE})(?:text)?$`);
const EVIDENCE_FIRST_KEY = new RegExp(`^(?:${EVIDENCE})(?:for)?(.+)$`);
/** Keys that say nothing of what is answered, so that the key above them does. */
const ANSWER_KEY = /^(?:value|answer|result|verdict|decision|present|found|flag)$/i;
const QUESTION_KEY = /^(?:field|name|key|label|question|criterion)$/i;

/** Words of a key that only make a question of it: `is_assignment_allowed` asks about "assignment". */
const QUESTION_WORDS = new Set(
  'is are was has have had does do did can may will the a an of to it be allowed allows permitted required requires'.split(
    ' ',
  ),
);
/** A sentence with a condition or a veiled denial may mean yes or no. */
const HEDGES = /\b(?:if|unless|except|without|until|only|provided|subject to|other than|save)\b/i;
const VEILED_DENIALS =
  /n['’]t\b|\b(?:non|un\p{L}{4}|prohibit|forbid|exclu[ds]|waive|den[yi]|declin|refus|lack|absen|negative|free|bar|restrict|ceas|stop|quit|former|void|rule[sd]? out|false)/iu;
const DENIED_AFTER =
  /^(?: \p{L}+){0,2} (?:(?:does|do|shall|will) not apply|(?:is|are) (?:prohibited|forbidden))\b/iu;
const STEM_LENGTH = 5;

/**
 * Whether the value at `path` is a judgement: a boolean, or a value that the checks have marked as one. With `options`,
 * also one that has no extraction or was decided on before its field was named.
 */
export function isJudgement(
  { path, value }: { readonly path: string; readonly value?: Scalar },
  extraction: Pick<Extraction, 'judgement'> | undefined,
  options?: AlignOptions,
): boolean {
  if (typeof value === 'boolean' || extraction?.judgement) return true;
  return options !== undefined && value != null && isDeclared(path, fieldOf(path), value, options);
}

function isDeclared(
  path: string,
  field: string,
  value: Scalar,
  { schema, judgementFields }: AlignOptions,
): boolean {
  // A name also covers the values of a list or an object: `tags` covers `tags[]`.
  const covers = (name: string) => field.startsWith(name) && /^(?:$|[.[])/.test(field.slice(name.length));
  return (
    judgementFields?.some(covers) || (schema && fieldSchema(schema, path)?.choices?.includes(value)) === true
  );
}

export const checkJudgements: Check = function* (record, context) {
  const { options, document } = context;
  if (options.schema || options.judgementFields) {
    const on = record.leaves.filter(
      ({ path, field, value }) => value !== null && isDeclared(path, field, value, options),
    );
    yield { kind: 'judgement', on };
  }
  if (!/evidence|quot|excerpt|snippet|citation|passage|support|source/i.test(document.record ?? '')) return;
  for (const leaf of record.leaves) {
    const answer = answerOf(leaf.value);
    if (answer === undefined && typeof leaf.value !== 'number') continue;
    const quotes = evidenceFor(leaf, record);
    if (quotes.length === 0) continue;
    if (answer !== undefined && leaf.extraction) yield { kind: 'judgement', on: [leaf] };
    const finding =
      answer === undefined
        ? otherFigure(leaf, quotes, context)
        : denial(leaf, answer, quotes, record, context);
    if (finding) yield finding;
  }
};

function answerOf(value: Scalar): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (typeof value !== 'string' || !/^(?:yes|no|true|false)$/i.test(value)) return undefined;
  return /^[yt]/i.test(value);
}

type Quote = Extraction & Span;

const plainKey = (key: RecordNode['key']) =>
  String(key)
    .toLowerCase()
    .replace(/[\s_.-]+/g, '');

const evidenceNodes = new WeakMap<RecordNode, ReadonlyMap<string, RecordNode>>();

/** An object's evidence, by the key that it supports. A bare `evidence` supports the key ''. */
function evidenceIn(object: RecordNode): ReadonlyMap<string, RecordNode> {
  let found = evidenceNodes.get(object);
  if (!found) {
    const pairs = object.children.flatMap((child): [string, RecordNode][] => {
      const key = plainKey(child.key);
      const supported = (EVIDENCE_KEY.exec(key) ?? EVIDENCE_FIRST_KEY.exec(key))?.[1];
      return supported === undefined ? [] : [[supported, child]];
    });
    evidenceNodes.set(object, (found = new Map(pairs)));
  }
  return found;
}

/** The placed quotes that the model gave for a value: `x_evidence` beside `x`, or `evidence` beside `value`. */
export function evidenceFor(leaf: Leaf, record: PlacedRecord): Quote[] {
  const { parent, node, extraction } = leaf;
  if (extraction && leaf.span && !extraction.added && !isBareValue(extraction)) return [extraction as Quote];
  if (parent?.type !== 'object') return [];
  const evidence = evidenceIn(parent);
  const isSupported = typeof leaf.value !== 'number' || ANSWER_KEY.test(String(node.key));
  const own = evidence.get(plainKey(node.key)) ?? (isSupported ? evidence.get('') : undefined);
  if (!own || own === node) return [];
  return record
    .leavesUnder(own)
    .flatMap((one) => (typeof one.value === 'string' && one.span ? (one.extraction as Quote) : []));
}

/** Every word in lower case, negations too: `autoRenews` and "auto_renews" both give "auto" and "renews". */
export function tokensOf(text: string): string[] {
  const spaced = text.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ').toLowerCase();
  return spaced.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[\p{L}\p{M}]+|\d+/gu) ?? [];
}

/** The start of a word, which its other forms share. */
export function stemOf(word: string): string {
  return word.replace(/(?<=.{3})(?:ing|ed|ers?|es|s|e)$/, '').slice(0, STEM_LENGTH);
}

/** What a value answers: its key, or for `value` and its like, the name beside it or the key above it. */
export function questionOf({ path, node, parent }: Leaf): string {
  const keys = keysOf(path).filter((key) => !/^\d+$/.test(key));
  if (!ANSWER_KEY.test(String(node.key))) return keys.at(-1) ?? '';
  const name = parent?.children.find(({ key }) => QUESTION_KEY.test(String(key)))?.value;
  return typeof name === 'string' ? name : (keys.at(-2) ?? '');
}

/** Only evidence that has all the words of the question can say yes or no to it. */
function denial(
  leaf: Leaf,
  answer: boolean,
  quotes: readonly Quote[],
  record: PlacedRecord,
  { text }: Context,
): FindingReport | undefined {
  const words = tokensOf(questionOf(leaf)).filter((word) => !QUESTION_WORDS.has(word));
  if (words.length === 0 || words.some(isNegation) || leaf.extraction?.decision === 'accepted')
    return undefined;
  const stances = quotes.map(({ start, end }) => stanceOf(text.slice(start, end), words.map(stemOf)));
  const quote = quotes[stances.indexOf(!answer)];
  if (!quote || stances.includes(answer)) return undefined;
  const opposite = typeof leaf.value === 'string' ? oppositeOf(leaf.value) : !answer;
  return {
    kind: 'finding',
    reason: 'against-evidence',
    // A boolean has no extraction, so its evidence carries the doubt.
    on: [leaf.extraction ?? record.leafAt(quote.path!) ?? quote],
    evidence: `The answer to “${questionOf(leaf)}” is ${String(leaf.value)}, but its evidence says ${answer ? 'no' : 'yes'}.`,
    span: quote,
    fix: [{ op: 'set', path: leaf.path, value: opposite }],
  };
}

function oppositeOf(answer: string): string {
  const opposite = { yes: 'no', no: 'yes', true: 'false', false: 'true' }[answer.toLowerCase()]!;
  if (answer === answer.toUpperCase()) return opposite.toUpperCase();
  return /^[A-Z]/.test(answer) ? opposite[0]!.toUpperCase() + opposite.slice(1) : opposite;
}

/** Whether a quote affirms or denies the words with these stems. Undefined when it does neither plainly. */
function stanceOf(quote: string, stems: readonly string[]): boolean | undefined {
  const words = [...quote.matchAll(/[\p{L}\p{M}]+/gu)];
  const mentions = stems.map((stem) => words.filter(([word]) => word.toLowerCase().startsWith(stem)));
  if (mentions.some((found) => found.length === 0) || HEDGES.test(quote)) return undefined;
  const isDenied = ({ index, 0: word }: RegExpExecArray) => {
    const clause = quote.lastIndexOf(',', index) + 1;
    return (
      /\bnon-?$/i.test(quote.slice(Math.max(0, index - 5), index)) ||
      DENIED_AFTER.test(quote.slice(index + word.length)) ||
      negationAround(quote.slice(clause), index - clause, index - clause + word.length) !== undefined
    );
  };
  if (mentions.some((found) => found.every(isDenied))) return false;
  return words.some(([word]) => isNegation(word)) || VEILED_DENIALS.test(quote) ? undefined : true;
}

/** A number that is printed somewhere, while its own evidence has another. */
function otherFigure(leaf: Leaf, quotes: readonly Quote[], { index }: Context): FindingReport | undefined {
  if (!isPrinted(leaf) || quotes[0] === leaf.extraction) return undefined;
  if (quotes.some(({ start, end }) => start < leaf.span.end && leaf.span.start < end)) return undefined;
  const mentions = quotes.flatMap((quote) => index.mentionsIn(quote, 'number'));
  const [first] = mentions;
  if (
    !first ||
    mentions.some(({ interpretations }) => interpretations.some(({ value }) => value === leaf.value))
  )
    return undefined;
  const { value } = first.interpretations[0]!;
  const span = { start: first.start, end: first.end };
  return {
    kind: 'finding',
    reason: 'against-evidence',
    on: [leaf],
    evidence: mentions.length > 1 ? 'Its own evidence has other figures.' : `Its own evidence says ${value}.`,
    span,
    fix: mentions.length > 1 ? undefined : [{ op: 'set', path: leaf.path, value, span }],
  };
}
