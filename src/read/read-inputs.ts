import type { ChunkSettings } from '../model/document.ts';
import { means } from '../model/field-names.ts';
import type { JsonObject } from '../model/json.ts';
import { isSchema, readSchema } from '../model/record-schema.ts';
import { counted } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';
import { withSeveralSources } from './answers/several-sources.ts';
import { openInput, sourceOf, type Opened } from './bytes/open-input.ts';
import type { Member } from './bytes/zip.ts';
import { withOriginals, withPhotosJoined } from './combine-sources.ts';
import type { Batch, Content, ReadContext } from './content.ts';
import { documentsOf } from './documents.ts';
import { Evidence } from './evidence.ts';
import { FieldRoles } from './field-roles.ts';
import { extensionOf } from './file-names.ts';
import { Findings } from './findings.ts';
import type { Input, InputReport, NamedSource, ReadResult, ReplyReading, Settings } from './input.ts';
import { Pairing } from './pairing.ts';
import { readDocumentTable, readWorkbook } from './read-tables.ts';
import { readText } from './read-text.ts';
import { isBareReply, repliesAmong, roleByForm, schemaLike, type Guess } from './roles.ts';

/** An input, or a file in a zip, on its way from bytes to a source or to content. */
interface Part {
  readonly input: Input & Pick<Member, 'project'>;
  readonly findings: Findings;
  /** The files of a zip share these, since they are read in one way. */
  readonly fields: FieldRoles;
  opened?: Opened;
  role?: Guess | 'schema';
  schema?: JsonObject;
  source?: NamedSource;
  content?: Content;
}

export interface ReadOptions {
  readonly chunks?: ChunkSettings | undefined;
  /** For the app: `[{name, city}]` is a record, and unchecked attributes are counted without a note. */
  readonly preferRecords?: boolean;
  /** Stands in for `openInput`, for a caller that remembers what it has opened. */
  readonly open?: typeof openInput;
}

/** Reads whatever was given so far, and pairs sources with extractions. Bad input is reported, never thrown. */
export async function readInputs(
  inputs: readonly Input[],
  { chunks, preferRecords = false, open = openInput }: ReadOptions = {},
): Promise<ReadResult> {
  const groups: Part[][] = [];
  for (const input of inputs) groups.push(await openParts(input, inputs, open));
  const parts = groups.flat();
  const settings = await settingsOf(parts);
  settlePlainRoles(parts);
  settleWorkbooks(parts);
  for (const part of parts.filter(({ role }) => role === 'source')) {
    await attempt(
      part,
      () => (part.source = { name: part.input.name, ...sourceOf(part.opened!, part.findings) }),
    );
  }
  const sources = await withOriginals(
    parts.flatMap(({ source, opened, findings }) => (source ? { source, kind: opened!.kind, findings } : [])),
  );
  const [all, pairing] = [new Evidence(sources), new Pairing(sources)];
  for (const part of parts.filter(({ role }) => role === 'extractions')) {
    const { findings, fields, input } = part;
    const isRecord = settings?.options.schema && !input.as && input.quoteField === undefined && !chunks;
    const reading = isRecord ? { ...input, as: 'record' as const } : input;
    // To search every source for each reply of a folder would take quadratic time.
    const own =
      sources.length > 1 ? (pairing.byFileName(input.name) ?? pairing.byFolder(input.name)) : undefined;
    const evidence = own ? all.narrowedTo(own) : all;
    const context: ReadContext = {
      ...{ findings, fields, reading, evidence, preferRecords },
      verbatim: chunks !== undefined,
      readText: (text, inner) => readText({ text, firstLine: 1 }, inner),
    };
    await attempt(part, async () => (part.content = await readContent(part, context)));
  }
  for (const group of groups.filter((members) => members.some(({ content }) => content?.batches.length)))
    group[0]!.fields.tell(group[0]!.findings, !preferRecords && !chunks);
  const files = parts.flatMap(({ findings, content }) =>
    content ? { findings, batches: content.batches } : [],
  );
  const joined = await withPhotosJoined(sources, files);
  const paired = await documentsOf(chunks ? files : withSeveralSources(files, joined), joined, chunks);
  return {
    ...paired,
    ...(settings && { settings }),
    reports: groups.map(([whole, ...members]) =>
      members.length > 0 ? archiveReport(whole!, members) : reportOf(whole!),
    ),
  };
}

async function attempt({ findings }: Part, step: () => unknown): Promise<void> {
  try {
    await step();
  } catch (error) {
    findings.refuse(undefined, error);
  }
}

/** The input itself, followed by its files when it is a zip. */
async function openParts(
  input: Input,
  others: readonly Input[],
  open: typeof openInput,
  archive?: Part,
): Promise<Part[]> {
  const part: Part = {
    input,
    findings: new Findings(input.name),
    fields: archive?.fields ?? new FieldRoles(input),
  };
  const parts = [part];
  await attempt(part, async () => {
    const opened = (part.opened = await open(input, part.findings, others));
    if (opened.kind !== 'archive') return (part.role = input.role ?? guessRole(input.name, opened));
    if (archive) throw new InputError('A zip inside a zip is not opened. Unpack it first.');
    if (opened.members.length === 0) throw new InputError('The zip holds no files.');
    const role = input.role === 'source' ? input.role : undefined;
    for (const member of opened.members.filter(({ isOriginal }) => !isOriginal))
      parts.push(...(await openParts({ ...input, ...member, role }, opened.members, open, part)));
  });
  return parts;
}

/** Takes a schema out of the replies. The first one counts, and a project's own only if none was given with it. */
async function settingsOf(parts: readonly Part[]): Promise<Settings | undefined> {
  const projects = parts.flatMap(({ input }) => input.project ?? []);
  let schema: JsonObject | undefined;
  for (const part of parts.filter(({ input, role }) => !input.role && role === 'extractions')) {
    const value = part.opened?.kind === 'text' ? schemaLike(part.opened.text) : undefined;
    if (value === undefined || !isSchema(value)) continue;
    part.role = 'schema';
    await attempt(part, () => {
      if (schema) throw new InputError('This is a second schema, and was left out. A project has one.');
      schema = part.schema = readSchema(value);
      part.findings.note('The replies are read as records, and held to this schema.');
    });
  }
  if (!schema && projects.length === 0) return undefined;
  return {
    options: { ...projects[0]?.options, ...(schema && { schema }) },
    leftOut: [...new Set(projects.flatMap(({ leftOut }) => leftOut))],
  };
}

function guessRole(name: string, opened: Exclude<Opened, { kind: 'archive' }>): Guess {
  if (opened.kind === 'workbook') return 'extractions';
  return opened.kind === 'text' ? roleByForm({ name, text: opened.text }) : 'source';
}

/** Beside a file that plainly holds extractions, plain text is a source. Otherwise the texts are compared. */
function settlePlainRoles(parts: readonly Part[]): void {
  const textsOf = (role: Guess) =>
    parts.flatMap((part) =>
      part.role === role && part.opened && 'text' in part.opened
        ? { part, name: part.input.name, text: part.opened.text }
        : [],
    );
  const plain = textsOf('plain');
  const lists = parts.some(({ role }) => role === 'extractions')
    ? new Set()
    : repliesAmong(plain, textsOf('source'));
  for (const text of plain) {
    text.part.role = lists.has(text) ? 'extractions' : 'source';
    if (lists.has(text)) text.part.findings.note('This file was taken as the extractions, not as a source.');
  }
}

/** A workbook is the source of a reply that is named after it, or that has no other. */
function settleWorkbooks(parts: readonly Part[]): void {
  const books = parts.filter(({ input, opened }) => !input.role && opened?.kind === 'workbook');
  const isReply = ({ role, opened, input }: Part) =>
    role === 'extractions' &&
    opened?.kind === 'text' &&
    !input.project &&
    isBareReply(input.name, opened.text);
  const replies = books.length > 0 ? parts.filter(isReply) : [];
  if (replies.length === 0) return;
  const pairing = new Pairing(books.map(({ input }) => ({ name: input.name, text: '' })));
  const named = new Set(replies.map(({ input }) => pairing.byFileName(input.name)?.name));
  const isLone = books.length === 1 && replies.length === 1 && !parts.some(({ role }) => role === 'source');
  for (const book of books) if (isLone || named.has(book.input.name)) book.role = 'source';
}

async function readContent({ input, opened }: Part, context: ReadContext): Promise<Content> {
  const content =
    opened?.kind === 'workbook'
      ? await readWorkbook(opened.sheets, context)
      : await readOpenedText(input.name, opened, context);
  const isEmpty = content.batches.every(({ text, entries }) => text === undefined && entries.length === 0);
  if (isEmpty && context.findings.problems.length > 0) return { ...content, batches: [] };
  const { pages = [] } = input.project ?? {};
  if (pages.some(Boolean)) {
    const withPages = (batch: Batch) => {
      const geometry = pages[(batch.line ?? 1) - 1];
      return geometry ? { ...batch, geometry } : batch;
    };
    return { ...content, batches: content.batches.map(withPages) };
  }
  return content.batches.length > 0 ? content : { ...content, batches: [{ entries: [] }] };
}

async function readOpenedText(
  name: string,
  opened: Opened | undefined,
  context: ReadContext,
): Promise<Content> {
  const text = opened && 'text' in opened ? opened.text.replace(/^\ufeff+/, '') : '';
  const language = extensionOf(name);
  // brat keeps an empty .ann beside each text that has no spans.
  if (text.trim() === '' && language !== 'ann')
    throw new InputError('There are no extractions: this is empty.');
  const passage = { text, firstLine: 1, language, isFile: true };
  return (await readDocumentTable(passage, context)) ?? readText(passage, context);
}

function reportOf({ input, findings, fields, opened, source, content, schema }: Part): InputReport {
  const { encoding, notes, problems } = findings;
  const told = {
    name: input.name,
    ...(encoding && { encoding }),
    notes: [...notes],
    problems,
  };
  if (schema) return { ...told, role: 'schema', summary: 'JSON Schema' };
  if (source) return { ...told, role: 'source', summary: sourceSummaryOf(opened!.kind, source.text) };
  if (!content || content.batches.length === 0) return { ...told, role: null, summary: 'Could not be read' };
  return { ...told, ...describeContent(content, fields, input) };
}

function archiveReport(whole: Part, members: readonly Part[]): InputReport {
  for (const { findings } of members) {
    for (const note of findings.notes) whole.findings.note(note);
    for (const problem of findings.problems) whole.findings.problems.push(problem);
    whole.findings.encoding ??= findings.encoding;
  }
  const contents = members.flatMap(({ content }) => content ?? []);
  const sources = members.filter(({ source }) => source).length;
  const format = members[0]!.input.project
    ? `${contents[0]?.format ?? 'Project'} with its files`
    : `Zip of ${counted(members.length, 'file')}`;
  const report = reportOf({
    ...whole,
    content: { format, batches: contents.flatMap(({ batches }) => batches) },
  });
  if (sources === 0) return report;
  return report.role === null
    ? { ...report, role: 'source', summary: format }
    : { ...report, role: 'annotated' };
}

/** What the user is shown of an input that holds extractions. */
function describeContent({ format, batches }: Content, fields: FieldRoles, chosen: ReplyReading) {
  const entries = batches.flatMap((batch) => batch.entries);
  const classes = new Set(entries.flatMap((entry) => entry.extractionClass ?? []));
  const texts = batches.filter(({ text }) => text !== undefined).length;
  const documents = texts || new Set(batches.map(({ id }) => id)).size;
  const summary = [
    format,
    ...(documents > 1 ? [counted(documents, 'document')] : []),
    counted(entries.length, 'extraction'),
    ...(classes.size > 0 ? [counted(classes.size, 'class', 'classes')] : []),
  ].join(' · ');
  const reading = fields.report(entries);
  const quote = reading?.applied.quoteField;
  const choices = [...new Set(reading?.fields.flatMap(({ name, role }) => (role === 'text' ? [] : name)))];
  const isInDoubt =
    quote !== undefined && choices.length > 1 && (!!chosen.quoteField || !means('sureQuote', quote));
  return {
    role: texts > 0 ? 'annotated' : 'extractions',
    summary,
    ...(reading && { reading }),
    ...(isInDoubt && { quoteField: { chosen: quote, choices } }),
  } satisfies Partial<InputReport>;
}

/** "PDF · 12,400 characters", counted in code points as an export counts them. */
function sourceSummaryOf(kind: string, text: string): string {
  const pairs = text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0;
  return `${kind[0]!.toUpperCase()}${kind.slice(1)} · ${counted(text.length - pairs, 'character')}`;
}
