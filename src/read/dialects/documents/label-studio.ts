import type { Json, JsonObject } from '../../../model/json.ts';
import { InputError } from '../../../text/input-error.ts';
import type { Findings } from '../../findings.ts';
import { extraOf, isList, isObject, listOr, objectOr, omit, textAt } from '../../syntax/values.ts';
import type { DocumentDialect } from '../dialect.ts';
import { labelOf, readSpans, type Span } from './spans.ts';

/** People's work comes before a model's. Files up to 2021 say "completions". */
const RESULT_KEYS = ['annotations', 'completions', 'predictions'];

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
    const results = resultsOf(task, context.findings);

    const textKey = textKeyOf(data, listOr(results), context.findings);
    const others = { ...omit(task, [...RESULT_KEYS, 'drafts']), data: omit(data, [textKey, 'document_id']) };
    return {
      id: textAt(data, 'document_id') ?? textAt(task, 'id'),
      text: data[textKey] as string,
      entries: readSpans({ value: results, line }, context, (result) =>
        spansOf(objectOr(result), context.findings),
      ),
      suppliedUnit: 'completions' in task ? 'utf16' : 'codepoint',
      line,
      ...extraOf('label-studio', others),
    };
  },
};

/** The export called JSON-MIN: a task's data, with the values of its results under the name of their tag. */
export const labelStudioMin: DocumentDialect = {
  name: 'Label Studio',
  recognises: (value) =>
    isObject(value) &&
    typeof value.text === 'string' &&
    ('annotation_id' in value || valuesKeyOf(value) !== undefined),
  read({ value, line }, context) {
    const task = objectOr(value);
    const key = valuesKeyOf(task);
    return {
      id: textAt(task, 'id'),
      text: task.text as string,
      entries: readSpans({ value: key && task[key], line }, context, (value) =>
        spansOf({ value }, context.findings),
      ),
      line,
      ...extraOf('label-studio', { data: omit(task, ['text', key]) }),
    };
  },
};

function valuesKeyOf(task: JsonObject): string | undefined {
  const isValue = (value: Json | undefined) => isObject(value) && 'start' in value && isList(value.labels);
  return Object.keys(task).find((key) => key !== 'extractions' && isValue(listOr(task[key])[0]));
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

/** The project's config names the field, and the file does not hold the config. */
function textKeyOf(data: JsonObject, results: readonly Json[], findings: Findings): string {
  const named = results.map((result) => objectOr(result).to_name);
  const strings = Object.keys(data).filter((key) => typeof data[key] === 'string');
  const prose = strings.filter((key) => key !== 'document_id' && /\s/.test(data[key] as string));
  const [longest] = prose.toSorted((a, b) => (data[b] as string).length - (data[a] as string).length);
  const key =
    strings.find((key) => named.includes(key)) ??
    ('text' in data ? strings.find((key) => key === 'text') : longest);
  if (key !== undefined && key === longest && key !== 'text')
    findings.note(`The text was taken from the field “${key}”.`);
  if (key === undefined) throw new InputError('This Label Studio task has no text in its “data”.');
  return key;
}

/** A span with several labels is an extraction for each. */
function spansOf(result: JsonObject, findings: Findings): Span[] {
  const value = objectOr(result.value);
  const type = textAt(result, 'type') ?? 'labels';
  if (!type.endsWith('labels') && !isList(value.labels)) {
    findings.note(`Results of the type “${type}” are not spans, and were left out.`);
    return [];
  }
  if (typeof value.start === 'string' && !/^\d/.test(value.start)) {
    throw new InputError(
      'This task is from a Label Studio HTML project, whose spans are XPaths. Only text projects can be read.',
    );
  }
  const labels = listOr(value.labels ?? value[type]);
  return (labels.length > 0 ? labels : [null]).map((label) => ({
    start: value.start,
    end: value.end,
    quote: value.text,
    extractionClass: labelOf(label),
    attributes: {},
    ...extraOf('label-studio', omit(result, ['value'])),
  }));
}
