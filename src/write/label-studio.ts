import type { ReviewDocument } from '../model/document.ts';
import { OffsetConverter } from '../text/units.ts';
import { escaped } from './markup.ts';
import { countBareLosses, indexedRelations, labelOf, placedOnly, spanOf } from './fitting.ts';
import { asObject, extraOf, jsonList, ListFrame, openObject } from './json.ts';
import type { CreateWriter } from './writer.ts';

/** Results name the two tags of the config that they belong to. */
const NAMES = { from_name: 'label', to_name: 'text' };
const VALID_ID = /^[\w-]+$/;

/** Spans go in as predictions, which Label Studio offers to whoever annotates the task. */
export const createWriter: CreateWriter = () => {
  const tasks = new ListFrame();
  const labels = new Set<string>();
  const relationTypes = new Set<string>();
  return {
    holds: ['notes', 'relations'],
    fit: (document, losses) => countBareLosses(placedOnly(document, losses), losses),
    begin: () => [{ file: 'tasks.json' }],
    *write(document) {
      for (const extraction of document.extractions) labels.add(labelOf(extraction));
      const own = extraOf(document, 'label-studio');
      const data = { ...asObject(own.data), text: document.text, document_id: document.id };
      const task = { ...own, data };
      yield `${tasks.next()}${openObject(task, 'predictions')}[{"model_version":"spanlight","result":`;
      for (const { type } of indexedRelations(document)) if (type) relationTypes.add(type);
      yield* jsonList(resultsOf(document), (result) => result);
      yield '}]}';
    },
    end: () => [tasks.close(), { file: 'config.xml' }, configOf(labels, relationTypes)],
  };
};

function* resultsOf(document: ReviewDocument): Iterable<object> {
  const { text, extractions } = document;
  const converter = new OffsetConverter(text);
  const given = new Set(extractions.map((extraction) => extraOf(extraction, 'label-studio').id));
  const used = new Set<string>();
  let serial = 0;
  const newId = (): string => {
    while (given.has(`s${++serial}`));
    return `s${serial}`;
  };
  for (const extraction of extractions) {
    const own = extraOf(extraction, 'label-studio');
    const id = typeof own.id === 'string' && VALID_ID.test(own.id) && !used.has(own.id) ? own.id : newId();
    used.add(id);
    const [start, end] = converter.toUnit(spanOf(extraction), 'codepoint');
    const value = { start, end, text: text.slice(...spanOf(extraction)), labels: [labelOf(extraction)] };
    const note = extraction.note !== undefined && {
      meta: { ...asObject(own.meta), text: [extraction.note] },
    };
    yield { ...own, id, ...NAMES, type: 'labels', value, ...note };
  }
  const ids = [...used];
  for (const { type, from, to } of indexedRelations(document))
    yield {
      type: 'relation',
      from_id: ids[from],
      to_id: ids[to],
      direction: 'right',
      labels: type ? [type] : [],
    };
}

function configOf(labels: ReadonlySet<string>, relationTypes: ReadonlySet<string>): string {
  const relations = [...relationTypes].map((type) => `    <Relation value="${attribute(type)}"/>`);
  return [
    '<View>',
    `  <Labels name="${NAMES.from_name}" toName="${NAMES.to_name}">`,
    ...[...labels].map((label) => `    <Label value="${attribute(label)}"/>`),
    '  </Labels>',
    ...(relations.length > 0 ? ['  <Relations>', ...relations, '  </Relations>'] : []),
    `  <Text name="${NAMES.to_name}" value="$text"/>`,
    '</View>\n',
  ].join('\n');
}

/** XML turns a tab or a line end in an attribute into a space, unless it is a reference. It cannot hold a form feed. */
function attribute(text: string): string {
  return escaped(text)
    .replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`)
    .replaceAll('\f', '\uFFFD');
}
