// Where in a record something new may go, and what a new item looks like before it has values.

import type { Project, ReviewDocument } from '../model/document.ts';
import type { Json } from '../model/json.ts';
import { fieldSchema } from '../model/record-schema.ts';
import { childPath, fieldOf, parentPath, recordNodes, recordTree, type RecordNode } from '../model/record.ts';

/** The nodes that are, or hold, the one at `path`, from the innermost out. Removed ones can take nothing. */
function nodesAround(document: ReviewDocument, path = ''): RecordNode[] {
  const tree = recordTree(document);
  const paths = [path];
  while (paths.at(-1)) paths.push(parentPath(paths.at(-1)!));
  return paths.flatMap((one) => tree.get(one) ?? []).filter(({ removed }) => !removed);
}

export function objectNear(document: ReviewDocument, path?: string): string | undefined {
  return nodesAround(document, path).find(({ type }) => type === 'object')?.path;
}

/** The lists that hold the node at `path`, from the innermost out. A null counts where the schema wants a list. */
export function listsAround(
  document: ReviewDocument,
  path: string | undefined,
  { options }: Project,
): string[] {
  const isList = (node: RecordNode) =>
    node.type === 'array' ||
    (node.type === 'null' &&
      options.schema &&
      fieldSchema(options.schema, node.path)?.types.includes('array'));
  return nodesAround(document, path)
    .filter(isList)
    .map((node) => node.path);
}

/** Those, and then the lists that are in no other list, the longest first. */
export function listsNear(document: ReviewDocument, path: string | undefined, project: Project): string[] {
  const outer = [...recordTree(document).values()]
    .filter((node) => node.type === 'array' && !node.removed && !fieldOf(node.path).includes('[]'))
    .sort((a, b) => b.children.length - a.children.length);
  return [...new Set([...listsAround(document, path, project), ...outer.map((node) => node.path)])];
}

/** An item with the keys of the list's others, or else of the schema, or of that list in another document. Null for a list of plain values. */
export function blankItem(document: ReviewDocument, list: string, { documents, options }: Project): Json {
  const blank = ({ type, children }: RecordNode): Json => {
    if (type !== 'object') return type === 'array' ? [] : null;
    return Object.fromEntries(
      children.filter(({ removed }) => !removed).map((child) => [child.key, blank(child)]),
    );
  };
  const fullest = (items: readonly RecordNode[] = []) =>
    items.reduce((best, item) => (item.children.length > best.children.length ? item : best), items[0]!) as
      RecordNode | undefined;
  const own = fullest(recordTree(document).get(list)?.children);
  if (own) return blank(own);

  const fromSchema = (path: string, depth: number): Json => {
    const { keys = [], types = [] } = (options.schema && fieldSchema(options.schema, path)) ?? {};
    if (keys.length === 0 || depth > DEEPEST_BLANK) return types.includes('array') ? [] : null;
    return Object.fromEntries(keys.map((key) => [key, fromSchema(childPath(path, key), depth + 1)]));
  };
  const declared = fromSchema(`${list}/-`, 0);
  if (declared !== null) return declared;
  for (const { record = '' } of documents.slice(0, MAX_DOCUMENTS_READ)) {
    const item = fullest(recordNodes(record).get(list)?.children);
    if (item) return blank(item);
  }
  return null;
}

/** A schema may refer to itself. */
const DEEPEST_BLANK = 3;
const MAX_DOCUMENTS_READ = 200;
