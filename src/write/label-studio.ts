import type { ReviewDocument } from '../model/document.ts';
import type { Extraction } from '../model/extraction.ts';
import { OffsetConverter } from '../text/units.ts';
import { escaped } from './escape.ts';
import { countBareLosses, labelOf, placedOnly, spanOf } from './fitting.ts';
import { asObject, extraOf, jsonList, ListFrame, openObject } from './json.ts';
import type { CreateWriter } from './writer.ts';

/** Results name the two tags of the config that they belong to. */
const NAMES = { from_name: 'label', to_name: 'text' };
const VALID_ID = /^[\w-]+$/;

/** Spans go in as predictions, which Label Studio offers to whoever annotates the task. */
export const createWriter: CreateWriter = () => {
  const tasks = new ListFrame();
  const labels = new Set<string>();
  return {
    fit: (document, losses) => countBareLosses(placedOnly(document, losses), losses),
    begin: () => [{ file: 'tasks.json' }],
    *write(document) {
      for (const extraction of document.extractions) labels.add(labelOf(extraction));
      const own = extraOf(document, 'label-studio');
      const data = { ...asObject(own.data), text: document.text, document_id: document.id };
      const task = { ...own, data };
      yield `${tasks.next()}${openObject(task, 'predictions')}[{"model_version":"spanlight","result":`;
      yield* jsonList(document.extractions, resultFields(document));
      yield '}]}';
    },
    end: () => [tasks.close(), { file: 'config.xml' }, configOf(labels)],
  };
};

function resultFields({ text, extractions }: ReviewDocument) {
  const converter = new OffsetConverter(text);
  const given = new Set(extractions.map((extraction) => extraOf(extraction, 'label-studio').id));
  const used = new Set<string>();
  let serial = 0;
  const newId = (): string => {
    while (given.has(`s${++serial}`));
    return `s${serial}`;
  };
  return (extraction: Extraction) => {
    const own = extraOf(extraction, 'label-studio');
    const id = typeof own.id === 'string' && VALID_ID.test(own.id) && !used.has(own.id) ? own.id : newId();
    used.add(id);
    const [start, end] = converter.toUnit(spanOf(extraction), 'codepoint');
    const value = { start, end, text: text.slice(...spanOf(extraction)), labels: [labelOf(extraction)] };
    return { ...own, id, ...NAMES, type: 'labels', value };
  };
}

function configOf(labels: ReadonlySet<string>): string {
  return [
    '<View>',
    `  <Labels name="${NAMES.from_name}" toName="${NAMES.to_name}">`,
    ...[...labels].map((label) => `    <Label value="${escaped(label)}"/>`),
    '  </Labels>',
    `  <Text name="${NAMES.to_name}" value="$text"/>`,
    '</View>\n',
  ].join('\n');
}
