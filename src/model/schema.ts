import * as z from 'zod/mini';
import type { Change, DocumentChange, ListItem } from './change.ts';
import type {
  ChunkSettings,
  OtherSet,
  OtherSpan,
  Project,
  Relation,
  ReviewDocument,
  Run,
} from './document.ts';
import type { Extraction, ReviewerVersion } from './extraction.ts';
import type { Finding, Omission } from './finding.ts';
import type { Json, JsonObject, Scalar } from './json.ts';
import type { AlignOptions } from './options.ts';
import type { Piece } from './parcels.ts';
import { REASONS, STATUSES, type Candidate, type Span } from './placement.ts';
import type { Insertion, RecordEdit } from './record.ts';
import type { Box, Cell, PageGeometry, SourceFile, Table } from './source.ts';

// These schemas only check. The checked values are used as they are, so fields unknown here are kept.

/** A schema for every field of `T`, optional ones too: a field that the model gains is a type error until it is here. */
export type Shape<T> = { [Key in keyof Required<T>]: z.ZodMiniType<T[Key]> };

const { array, nullable, object, optional, string } = z;

export const count = z.int().check(z.nonnegative());
/** Unlike `z.number`, it allows Infinity, which is what `1e999` in an input is read as. */
const number = z.custom<number>((value) => typeof value === 'number');
const flag = optional(z.literal(true));
const scalar: z.ZodMiniType<Scalar> = z.union([z.null(), z.boolean(), number, string()]);
const jsonObject = z.custom<JsonObject>((value) => typeof value === 'object' && value !== null);
const bounds = z.tuple([number, number]);
const decision = nullable(z.enum(['accepted', 'rejected']));

const span = { start: count, end: count } satisfies Shape<Span>;
const place = { start: nullable(count), end: nullable(count), status: z.enum(STATUSES) };
const parts = optional(array(object(span)));
const candidate = object({ ...span, confidence: number } satisfies Shape<Candidate>);
const box = object({
  page: count,
  left: number,
  top: number,
  right: number,
  bottom: number,
} satisfies Shape<Box>);

const reviewerVersion = object({
  ...place,
  parts,
  reviewer: string(),
  decision,
  extractionClass: nullable(string()),
  correctedValue: optional(scalar),
} satisfies Shape<ReviewerVersion>);

const json = z.custom<Json>((value) => value !== undefined);
const spans = optional(z.record(string(), object(span)));

const recordEdit: z.ZodMiniType<RecordEdit> = z.union([
  object({ op: z.literal('set'), path: string(), value: scalar, span: optional(object(span)) }),
  object({ op: z.literal('insert'), path: string(), value: json, before: optional(string()), spans }),
  object({ op: z.literal('remove'), path: string() }),
]);

const finding = object({
  reason: z.enum(REASONS),
  evidence: string(),
  span: optional(object(span)),
  fix: optional(array(recordEdit)),
  group: optional(string()),
} satisfies Shape<Finding>);

const omission = object({
  id: count,
  path: string(),
  value: json,
  start: nullable(count),
  end: nullable(count),
  spans,
  before: optional(string()),
  evidence: string(),
  group: optional(string()),
  decision,
} satisfies Shape<Omission>);

const insertion = object({
  path: string(),
  json: string(),
  before: optional(string()),
} satisfies Shape<Insertion>);
const run = object({
  name: string(),
  record: string(),
  confirmed: optional(array(string())),
  reused: flag,
} satisfies Shape<Run>);

const otherSpan = object({
  start: nullable(count),
  end: nullable(count),
  extractionClass: nullable(string()),
  extractionText: string(),
} satisfies Shape<OtherSpan>);

const otherSet = object({ name: string(), spans: array(otherSpan) } satisfies Shape<OtherSet>);

const extraction = object({
  id: count,
  extractionText: string(),
  extractionClass: nullable(string()),
  attributes: jsonObject,
  path: optional(string()),
  value: optional(scalar),
  correctedValue: optional(scalar),
  occurrenceIndex: optional(number),
  supplied: optional(bounds),
  suppliedParts: optional(array(bounds)),
  extra: optional(jsonObject),
  ...place,
  parts,
  confidence: number,
  reasons: array(z.enum(REASONS)),
  candidates: array(candidate),
  restated: flag,
  decision,
  note: optional(string()),
  reviewer: optional(string()),
  findings: optional(array(finding)),
  risk: optional(number),
  suggestedValue: optional(scalar),
  computed: flag,
  judgement: flag,
  proposed: optional(object({ ...place, reasons: optional(array(z.enum(REASONS))) })),
  proposedClass: optional(nullable(string())),
  added: flag,
  audited: flag,
  versions: optional(array(reviewerVersion)),
  boxes: optional(array(box)),
} satisfies Shape<Extraction>);

const cell = object({
  ...span,
  column: count,
  columnSpan: optional(count),
  rowSpan: optional(count),
  header: flag,
} satisfies Shape<Cell>);

const table = object({ ...span, rows: array(array(cell)) } satisfies Shape<Table>);
const page = object({
  width: number,
  height: number,
  words: array(z.number()),
  appended: optional(array(z.number())),
} satisfies Shape<PageGeometry>);
const filePart = { name: string(), mediaType: string(), hash: string() };
const file = object({ ...filePart, parts: optional(array(object(filePart))) } satisfies Shape<SourceFile>);
const relation = object({ type: string(), from: count, to: count } satisfies Shape<Relation>);

export const chunks = object({
  caseSensitive: z.boolean(),
  allowOverlap: z.boolean(),
  overlapSize: optional(number),
} satisfies Shape<ChunkSettings>);

const document = object({
  id: string(),
  text: string(),
  tables: optional(array(table)),
  geometry: optional(array(page)),
  file: optional(file),
  extractions: array(extraction),
  record: optional(string()),
  insertions: optional(array(insertion)),
  removals: optional(array(string())),
  omissions: optional(array(omission)),
  runs: optional(array(run)),
  runName: optional(string()),
  otherSet: optional(otherSet),
  relations: optional(array(relation)),
  answer: optional(string()),
  suppliedUnit: optional(z.enum(['codepoint', 'utf16', 'utf8'])),
  chunks: optional(chunks),
  extra: optional(jsonObject),
} satisfies Shape<ReviewDocument>);

export const options = object({
  fuzzyThreshold: number,
  minPartialLength: number,
  maxTextLength: number,
  ignoreOffsets: z.boolean(),
  schema: optional(jsonObject),
  judgementFields: optional(array(string())),
} satisfies Shape<AlignOptions>);

export const projectFields = z.looseObject({
  readings: optional(z.record(string(), jsonObject)),
  ignoredFields: optional(array(string())),
  leftOut: optional(array(string())),
} satisfies Shape<Omit<Project, 'documents' | 'options'>>);

const project = z.extend(projectFields, { documents: array(document), options });

export const parcel = array(
  object({ head: optional(document), more: optional(z.partial(document)) } satisfies Shape<Piece>),
);

const difference = <T extends z.ZodMiniType>(side: T) => object({ before: side, after: side });
const listItems = optional(array(object({ index: count, extraction } satisfies Shape<ListItem>)));

const documentChange = object({
  document: count,
  fields: optional(difference(z.partial(document))),
  patches: array(z.extend(difference(z.partial(extraction)), { id: count })),
  removed: listItems,
  added: listItems,
} satisfies Shape<DocumentChange>);

export const change = object({
  documents: array(documentChange),
  fields: optional(difference(z.partial(project))),
} satisfies Shape<Change>);
