import type { Json, JsonObject } from '../../../model/json.ts';
import { groupBy } from '../../../text/collections.ts';
import { InputError } from '../../../text/input-error.ts';
import type { Batch, ReadContext } from '../../content.ts';
import type { Findings } from '../../findings.ts';
import {
  extraOf,
  isList,
  isObject,
  itemsOf,
  listOr,
  objectOr,
  omit,
  textAt,
  type Located,
} from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { textKeyOf, withText } from './label-studio-text.ts';
import { labelOf, readSpans, SpanList, type Span } from './spans.ts';

/** People's work comes before a model's. Files up to 2021 say "completions". */
const RESULT_KEYS = ['annotations', 'completions', 'predictions'];

/** A task gives a document for each of its texts that has spans. */
export const labelStudio: DocumentDialect = {
  name: 'Label Studio',
  recognises(value) {
    if (!isObject(value) || !isObject(value.data) || 'text' in value) return false;
    return (
      RESULT_KEYS.some((key) => isList(value[key])) ||
      (typeof value.data.text === 'string' && Object.keys(value).length <= 2)
    );
  },
  read({ value, line }, context) {
    const task = objectOr(value);
    const data = objectOr(task.data);
    const results = itemsOf(listOr(resultsOf(task, context.findings)), line);
    const texts = spansByText(data, results, context);
    for (const result of results.filter(isRelation))
      addRelation(result, [...texts.values()], context.findings);
    const id = textAt(data, 'document_id') ?? textAt(task, 'id');
    return Array.from(texts, ([key, spans]): Batch => {
      const others = { ...omit(task, [...RESULT_KEYS, 'drafts']), data: omit(data, [key, 'document_id']) };
      return {
        id: id !== undefined && texts.size > 1 ? `${id}-${key}` : id,
        ...withText(data[key] as string, spans.batch, context),
        suppliedUnit: 'completions' in task ? 'utf16' : 'codepoint',
        line,
        ...extraOf('label-studio', others),
      };
    });
  },
};

/** The export called JSON-MIN: a task's data, with the values of its results under the name of their tag. */
export const labelStudioMin: DocumentDialect = {
  name: 'Label Studio',
  recognises: (value) =>
    isObject(value) &&
    (typeof value.text === 'string'
      ? 'annotation_id' in value || valuesKeysOf(value).length > 0
      : 'annotation_id' in value && valuesKeysOf(value).length > 0),
  read({ value, line }, context) {
    const task = objectOr(value);
    const keys = valuesKeysOf(task);
    const data = omit(task, keys);
    const lists = keys.map((key) => listOr(task[key]));
    const texts = groupBy(lists, (values) =>
      textKeyOf(data, { values: values.map(objectOr) }, context.findings),
    );
    const id = textAt(task, 'id');
    return Array.from(texts.size > 0 ? texts : [['text', []] as const], ([key, own]): Batch => {
      const spans = readSpans({ value: own.flat(), line }, context, (value) => spansOf({ value }));
      return {
        id: id !== undefined && texts.size > 1 ? `${id}-${key}` : id,
        ...withText(data[key] as string, spans.batch, context),
        line,
        ...extraOf('label-studio', { data: omit(data, [key]) }),
      };
    });
  },
};

function valuesKeysOf(task: JsonObject): string[] {
  const isValue = (value: Json | undefined) => isObject(value) && 'start' in value && isList(value.labels);
  return Object.keys(task).filter((key) => key !== 'extractions' && isValue(listOr(task[key])[0]));
}

function resultsOf(task: JsonObject, findings: Findings): Json | undefined {
  for (const key of RESULT_KEYS) {
    const sets = listOr(task[key])
      .filter(isObject)
      .filter((set) => set.was_cancelled !== true);
    if (sets.length === 0) continue;
    if (sets.length > 1)
      findings.note(`Where a task has several ${key}, the ground truth or else the last was read.`);
    if (key !== 'predictions' && listOr(task.predictions).some(isObject)) {
      findings.note('Where a task has both annotations and predictions, the annotations were read.');
    }
    return (sets.find((set) => set.ground_truth === true) ?? sets.at(-1)!).result;
  }
  return undefined;
}

function isRelation({ value }: Located): boolean {
  return objectOr(value).type === 'relation';
}

/** By the field of `data` that holds their text. There is at least one. */
function spansByText(data: JsonObject, results: readonly Located[], { findings }: ReadContext) {
  const regions = results.filter((result) => !isRelation(result) && isSpan(objectOr(result.value), findings));
  const tags = groupBy(regions, ({ value }) => textAt(objectOr(value), 'to_name'));
  const texts = new Map<string, SpanList>();
  for (const [name, own] of tags) {
    const values = own.map(({ value }) => objectOr(objectOr(value).value));
    const key = textKeyOf(data, { name, values, hasRivals: tags.size > 1 }, findings);
    const spans = texts.get(key) ?? new SpanList(findings);
    texts.set(key, spans);
    for (const result of own) for (const span of spansOf(objectOr(result.value))) spans.add(span, result);
  }
  if (texts.size > 0) return texts;
  const name = textAt(objectOr(results[0]?.value), 'to_name');
  return texts.set(textKeyOf(data, { name, values: [] }, findings), new SpanList(findings));
}

function isSpan(result: JsonObject, findings: Findings): boolean {
  const value = objectOr(result.value);
  const type = textAt(result, 'type') ?? 'labels';
  if (!type.endsWith('labels') && !isList(value.labels)) {
    findings.note(`Results of the type “${type}” are not spans, and were left out.`);
    return false;
  }
  const isPath = typeof value.start === 'string' && !/^\d/.test(value.start);
  if (!isPath && type !== 'paragraphlabels') return true;
  const project = isPath
    ? 'HTML project, whose spans are XPaths'
    : 'dialogue project, whose spans count paragraphs';
  throw new InputError(`This task is from a Label Studio ${project}. Only text projects can be read.`);
}

/** A span with several labels is an extraction for each. */
function spansOf(result: JsonObject): Span[] {
  const value = objectOr(result.value);
  const labels = listOr(value.labels ?? value[textAt(result, 'type') ?? 'labels']);
  return (labels.length > 0 ? labels : [null]).map((label) => ({
    id: result.id,
    start: value.start,
    end: value.end,
    quote: value.text,
    extractionClass: labelOf(label),
    attributes: {},
    ...extraOf('label-studio', omit(result, ['value'])),
  }));
}

/** An arrow is a relation for each of its labels and each of its heads. */
function addRelation(result: Located, texts: readonly SpanList[], findings: Findings): void {
  const { from_id: from, to_id: to, direction, labels } = objectOr(result.value);
  const [spans, other] = [from, to].map((id) => texts.find((list) => list.has(id)));
  if (spans && other && spans !== other)
    return findings.note('Relations from one text of a task to another were left out.');
  const list = spans ?? texts[0]!;
  const [right, left] = [
    { from, to },
    { from: to, to: from },
  ];
  for (const type of listOr(labels).length > 0 ? listOr(labels) : [''])
    for (const ends of direction === 'bi' ? [right, left] : [direction === 'left' ? left : right])
      list.relate({ type, ...ends }, result);
}
