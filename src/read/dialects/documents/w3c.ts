import type { Json, JsonObject } from '../../../model/json.ts';
import { groupBy } from '../../../text/collections.ts';
import type { Batch, ReadContext } from '../../content.ts';
import {
  boundsFrom,
  isList,
  isObject,
  itemsOf,
  listOr,
  objectOr,
  omit,
  textAt,
  type Located,
} from '../../syntax/values.ts';
import type { DataSetDialect } from './common.ts';
import { idOf } from './plain-document.ts';
import { labelOf, SpanList, type Span } from './spans.ts';
import type { Selection } from './w3c-anchoring.ts';

const OWN_ADDRESS = 'urn:spanlight:document:';
const READ_KEYS = ['@context', 'id', 'type', 'motivation', 'body', 'bodyValue', 'target'];

/** W3C Web Annotations: one, a list, a page or a collection. As a rule they name their source, and do not hold it. */
export const w3c: DataSetDialect = {
  name: 'W3C annotations',
  recognises: holdsAnnotations,
  forFile(values) {
    // Annotations refer to each other, so those without a text of their own are read with the first.
    const textOf = ({ value }: Located) => textAt(objectOr(value), 'text');
    const pooled = new Set(values.filter((one) => textOf(one) === undefined && holdsAnnotations(one.value)));
    const [first] = pooled;
    return {
      recognises: holdsAnnotations,
      async read(document, context) {
        if (pooled.has(document))
          return document === first ? batchesOf([...pooled].flatMap(annotationsIn), undefined, context) : [];
        const batches = await batchesOf(annotationsIn(document), textOf(document), context);
        return batches.map((batch) => ({ ...batch, id: batch.id ?? idOf(objectOr(document.value)) }));
      },
    };
  },
};

function holdsAnnotations(value: Json): boolean {
  return annotationsIn({ value, line: undefined }).length > 0;
}

function isAnnotation(value: Json | undefined): boolean {
  return isObject(value) && 'target' in value && [value.type].flat().includes('Annotation');
}

/** Of a list that has any, all the items, so that the others are reported. */
function annotationsIn({ value, line }: Located): Located[] {
  if (isAnnotation(value)) return [{ value, line }];
  const members = isList(value)
    ? []
    : [...Object.values(objectOr(value)), objectOr(objectOr(value).first).items];
  const list = listOr(members.find((member) => isAnnotation(listOr(member)[0])) ?? value);
  return list.some(isAnnotation) ? itemsOf(list, line) : [];
}

async function batchesOf(
  annotations: readonly Located[],
  text: string | undefined,
  context: ReadContext,
): Promise<Batch[]> {
  const { anchored } = await import('./w3c-anchoring.ts');
  const ids = new Set(annotations.map(({ value }) => textAt(objectOr(value), 'id') ?? ''));
  const namedBy = (resources: Json | undefined) =>
    [resources].flat().flatMap((one) => {
      const id = isObject(one) ? (one.selector ? undefined : (one.id ?? one.source)) : one;
      return typeof id === 'string' && ids.has(id) ? id : [];
    });
  const isAboutAnnotations = ({ value }: Located) => namedBy(objectOr(value).target).length > 0;
  const marks = annotations.filter((one) => !isAboutAnnotations(one)).flatMap(marksOf);
  const bySource = groupBy(marks, ({ source }) => (text === undefined ? source : undefined));
  const documents = Array.from(bySource, ([source, own]) => {
    const spans = new SpanList(context.findings);
    const selections: (readonly Selection[])[] = [];
    for (const mark of own) {
      spans.add(spanOf(mark, context), mark.annotation);
      if (selections.length < spans.entries.length) selections.push(mark.selections);
    }
    return { source, spans, selections, line: own[0]!.annotation.line };
  });

  // A link has both ends as targets, or else one as its body. Its type may be a further annotation, on the link.
  const links = annotations.filter(isAboutAnnotations);
  const tags = new Map(
    links.map(({ value }) => [namedBy(objectOr(value).target)[0], bodyOf(objectOr(value), true)]),
  );
  const owners = new Map(
    documents.flatMap(({ source, spans }) =>
      bySource.get(source)!.map(({ annotation }) => [objectOr(annotation.value).id, spans] as const),
    ),
  );
  for (const written of links) {
    const link = objectOr(written.value);
    const [from, ...others] = [
      ...namedBy(link.body),
      ...[link.target].flat().map((one) => (isObject(one) ? (one.id ?? one.source) : one)),
    ];
    const spans = owners.get(from) ?? new SpanList(context.findings);
    for (const to of others)
      spans.relate(
        { type: bodyOf(link, true) ?? bodyOf(link, false) ?? tags.get(textAt(link, 'id')), from, to },
        written,
      );
    if (others.length === 0 && owners.has(from))
      context.findings.note('Replies to annotations were left out.');
  }
  return documents.map(({ source, spans, selections, line }) => ({
    id: source === undefined ? undefined : documentIdOf(source),
    text,
    ...spans.batch,
    restore: (whole) => anchored(spans.entries, selections, whole),
    line,
  }));
}

/** What one annotation selects in one source. Several targets there are the parts of one span. */
function marksOf(annotation: Located) {
  const given = objectsIn(objectOr(annotation.value).target);
  const targets = given.flatMap((target): JsonObject[] =>
    isList(target.items)
      ? objectsIn(target.items).slice(0, target.type === 'Choice' ? 1 : undefined)
      : [target],
  );
  const areIndependent = given.some(({ type }) => type === 'Independents');
  const groups = groupBy(targets.length > 0 ? targets : [{}], (target: JsonObject) =>
    areIndependent ? target : sourceOf(target),
  );
  return Array.from(groups.values(), (own) => ({
    annotation,
    source: sourceOf(own[0]!),
    selections: own.map(selectionOf),
  }));
}

function sourceOf(target: JsonObject): string | undefined {
  return textAt(target, 'source') ?? textAt(objectOr(target.source), 'id');
}

function selectionOf(target: JsonObject): Selection {
  const given = objectsIn(target.selector);
  const refining = given.flatMap(({ refinedBy }) => objectsIn(refinedBy));
  // A position that refines another selector counts from there, so it is of no use.
  const position = given.find(({ type }) => type === 'TextPositionSelector') ?? {};
  const quote = [...given, ...refining].find(({ type }) => type === 'TextQuoteSelector') ?? {};
  const [exact, prefix = '', suffix = ''] = ['exact', 'prefix', 'suffix'].map((key) => textAt(quote, key));
  return { position: boundsFrom(position.start, position.end), exact: exact || undefined, prefix, suffix };
}

function spanOf(
  { annotation, selections }: ReturnType<typeof marksOf>[number],
  { fields }: ReadContext,
): Span {
  const value = objectOr(annotation.value);
  const comment = bodyOf(value, false) ?? value.bodyValue;
  const others = omit(value, READ_KEYS);
  for (const key in others) fields.add(key, 'set aside', others[key]);
  const parts = selections.flatMap(({ position }) => (position ? [position] : []));
  const quotes = selections.flatMap(({ exact }) => exact ?? []);
  return {
    id: value.id,
    parts: parts.length === selections.length ? parts : [],
    quote: quotes.length === selections.length ? quotes.join(' ') : undefined,
    extractionClass: labelOf(bodyOf(value, true)),
    attributes: comment === undefined ? {} : { comment },
  };
}

/** The first tag, or the first body that is no tag. */
function bodyOf(annotation: JsonObject, isTag: boolean): Json | undefined {
  const isTagging = ({ purpose = annotation.motivation }: JsonObject) =>
    purpose === 'tagging' || purpose === 'classifying';
  return objectsIn(annotation.body).find((body) => 'value' in body && isTagging(body) === isTag)?.value;
}

function objectsIn(value: Json | undefined): JsonObject[] {
  return [value].flat().filter(isObject);
}

function documentIdOf(address: string): string {
  try {
    return address.startsWith(OWN_ADDRESS) ? decodeURIComponent(address.slice(OWN_ADDRESS.length)) : address;
  } catch {
    return address;
  }
}
