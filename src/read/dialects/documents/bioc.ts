import type { Json, JsonObject } from '../../../model/json.ts';
import { checkLimits } from '../../../model/options.ts';
import type { Bounds } from '../../../text/bounds.ts';
import { InputError } from '../../../text/input-error.ts';
import { OffsetConverter } from '../../../text/units.ts';
import type { Batch, ReadContext } from '../../content.ts';
import type { Findings } from '../../findings.ts';
import {
  isList,
  isObject,
  itemsOf,
  listOr,
  objectOr,
  omit,
  textAt,
  wholeNumber,
  type Located,
} from '../../syntax/values.ts';
import { Concepts } from '../corpora/concepts.ts';
import type { DocumentDialect } from '../dialect.ts';
import { labelOf, SpanList } from './spans.ts';

/** A longer stretch between two passages is text that the file leaves out, and is not worth filling. */
const MAX_GAP = 10_000;
const IDENTIFIER = /^(?:identifier|concept_?id|mesh|ncbi ?gene|cui|id)$/i;

/** BioC's JSON: a collection, or one of its documents. PubTator's service has a name of its own for the list. */
export const bioc: DocumentDialect = {
  name: 'BioC',
  recognises: (value) => isDocument(value) || documentsIn(value).some(isDocument),
  read: ({ value, line }, context) =>
    readBiocDocuments(isDocument(value) ? [{ value, line }] : itemsOf(documentsIn(value), line), context),
};

/** A bad document is reported, and the others are read. */
export function readBiocDocuments(documents: readonly Located[], context: ReadContext): Batch[] {
  return documents.flatMap((document) => {
    try {
      return readDocument(document, context);
    } catch (error) {
      context.findings.refuse(document.line, error);
      return [];
    }
  });
}

function documentsIn(collection: Json): readonly Json[] {
  return listOr(objectOr(collection).documents ?? objectOr(collection).PubTator3);
}

function isDocument(value: Json): boolean {
  const isPassage = (passage: Json) =>
    isObject(passage) &&
    'offset' in passage &&
    ('infons' in passage || isList(passage.annotations) || isList(passage.sentences));
  return listOr(objectOr(value).passages).some(isPassage);
}

/** Its passages become one text, in which each stands at its offset. */
function readDocument({ value, line }: Located, { findings }: ReadContext): Batch {
  const document = objectOr(value);
  const id = textAt(document, 'id')?.trim() || undefined;
  const passages = listOr(document.passages).map(objectOr);
  const holders = [
    ...passages.flatMap((passage) => [passage, ...listOr(passage.sentences).map(objectOr)]),
    document,
  ];
  const pieces = passages.flatMap((passage): JsonObject[] =>
    textAt(passage, 'text') ? [passage] : listOr(passage.sentences).map(objectOr),
  );
  const { text, place } = layOut(pieces);
  if (text.trim() === '')
    throw new InputError(`The BioC document${id ? ` “${id}”` : ''} has no text in its passages.`);

  const spans = new SpanList(findings);
  const concepts = new Concepts();
  const annotations = holders.flatMap((holder) => itemsOf(listOr(holder.annotations), line));

  for (const [index, written] of annotations.entries()) {
    const annotation = objectOr(written.value);
    const [infons, quote] = [objectOr(annotation.infons), textAt(annotation, 'text')];
    const locations = listOr(annotation.locations).flatMap((location): Bounds[] => {
      const [offset, length] = [objectOr(location).offset, objectOr(location).length].map(wholeNumber);
      return offset === undefined || length === undefined ? [] : [[offset, offset + length]];
    });
    const parts = locations.map((bounds) => place(bounds, locations.length === 1 ? quote : undefined));
    const spanId =
      textAt(annotation, 'id') && !spans.has(annotation.id) ? annotation.id! : `annotation ${index}`;
    const details = { extractionClass: labelOf(infons.type), attributes: omit(infons, ['type']) };
    // Tools differ in what they write as the text of several locations: the parts, or all that lies between them.
    spans.add({ id: spanId, parts, quote: parts.length > 1 ? undefined : quote, ...details }, written);
    for (const key in infons)
      if (IDENTIFIER.test(key))
        concepts.add(textAt(infons, key) ?? '', { id: spanId, start: parts[0]?.[0] ?? 0 });
  }
  for (const holder of holders)
    for (const written of itemsOf(listOr(holder.relations), line))
      addRelation(written, spans, concepts, findings);
  return { id, text, ...spans.batch, suppliedUnit: 'utf16', line };
}

/** A relation names its members as nodes, or else as concepts among its infons. It leads from the first to each other. */
function addRelation(written: Located, spans: SpanList, concepts: Concepts, findings: Findings): void {
  const relation = objectOr(written.value);
  const infons = objectOr(relation.infons);
  const type = infons.type ?? infons.relation ?? infons['relation type'];
  const [first, ...others] = listOr(relation.nodes).map(objectOr);
  for (const { refid, role } of others)
    spans.relate({ type: type ?? role, from: first!.refid, to: refid }, written);
  if (others.length > 0) return;
  // PubTator writes `{identifier: "MESH:D1"}` in JSON, and "Chemical|MESH:D1" in XML.
  const named = Object.values(omit(infons, ['type', 'relation', 'score', 'novel']))
    .map((infon) => (isObject(infon) ? (textAt(infon, 'identifier') ?? '') : String(infon)))
    .flatMap((name) => [name, name.slice(name.indexOf('|') + 1)].find((one) => concepts.has(one)) ?? []);
  concepts.relate(type, named.slice(0, 2), written, spans, findings);
}

/**
 * The text, and a function that says where a location of the file is in it. The standard counts bytes, and most
 * files count characters, so each location is taken from the start of its own passage, in the unit that fits its quote.
 */
function layOut(pieces: readonly JsonObject[]) {
  let text = '';
  let reached = 0;
  const laid = pieces
    .map((piece) => ({ offset: wholeNumber(piece.offset) ?? 0, own: textAt(piece, 'text') ?? '' }))
    .filter(({ own }) => own !== '')
    .sort((a, b) => a.offset - b.offset)
    .map(({ offset, own }) => {
      const gap = Math.max(0, offset - reached);
      text += gap > MAX_GAP ? '\n' : text === '' || gap === 0 ? ' '.repeat(gap) : '\n'.padStart(gap);
      checkLimits((text += own).length, 0);
      const converter = new OffsetConverter(own);
      reached = offset + converter.toUnit([0, own.length], 'codepoint')[1];
      return { offset, own, converter, start: text.length - own.length };
    });
  const place = ([from, to]: Bounds, quote: string | undefined): Bounds => {
    const piece = laid.findLast(({ offset }) => offset <= from);
    if (!piece) return [from, to];
    const local: Bounds = [from - piece.offset, to - piece.offset];
    const readings = (['codepoint', 'utf8', 'utf16'] as const).map((unit) =>
      piece.converter.fromUnit(local, unit),
    );
    const [start, end] =
      readings.find((bounds) => bounds && piece.own.slice(...bounds) === quote) ?? readings[0] ?? local;
    return [piece.start + start, piece.start + end];
  };
  return { text, place };
}
