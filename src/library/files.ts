import type { ReviewDocument } from '../model/document.ts';
import { needsReview, type Extraction } from '../model/extraction.ts';
import { doubtOf, type Doubt } from '../model/finding.ts';
import type { AlignOptions } from '../model/options.ts';
import { StreamAligner } from '../pipeline.ts';
import { stemOf } from '../read/file-names.ts';
import { eventsOf, type Input, type Message, type Problem, type ReplyReading } from '../read/input.ts';
import { checkString } from '../text/bounds.ts';
import { EXPORT_FORMATS, type ExportFile, type ExportOptions } from '../write/output.ts';
import { describedOmissions, type CheckedRecord } from './align-document.ts';
import { withDefaults } from './arguments.ts';

export type FileInput = Pick<Input, 'name' | 'content' | 'role' | 'encoding'>;

export type ReadOptions = AlignOptions &
  Pick<ReplyReading, 'as' | 'lines' | 'textField' | 'quoteField' | 'ignoreFields'> & {
    /** The files of each other run of the same documents, as a second opinion. */
    readonly otherRuns: readonly (readonly FileInput[])[];
    /** The files of an earlier review, whose decisions carry over. */
    readonly reuse: readonly FileInput[];
  };

/** A line of the `spanlight` format in camel case, with offsets as UTF-16 indices. */
export interface AlignedDocument extends ReviewDocument {
  readonly extractions: readonly (Extraction & {
    readonly sourceText: string | null;
    readonly needsReview: boolean;
    readonly doubt?: Doubt;
  })[];
  readonly omissions?: CheckedRecord['omissions'];
}

export interface AlignedFiles {
  readonly documents: AlignedDocument[];
  /** What could not be read, paired or aligned. The rest is in `documents`. */
  readonly problems: Problem[];
  /** What the user should know although nothing was lost. */
  readonly notes: string[];
}

export type ExportSettings = Partial<ExportOptions>;

/** Reads, pairs and aligns files as `spanlight align` does. Bad content is reported, and never thrown. */
export async function alignFiles(
  files: readonly FileInput[],
  options: Partial<ReadOptions> = {},
): Promise<AlignedFiles> {
  const {
    schema,
    as = schema && 'record',
    textField,
    quoteField,
    ignoreFields,
    otherRuns = [],
    reuse,
  } = options;
  if (as !== undefined) checkChoice('as', as, ['record', 'quotes']);
  const { lines } = options;
  if (lines !== undefined) checkChoice('lines', lines, ['whole', 'split']);
  if (!Array.isArray(otherRuns)) throw new TypeError('otherRuns must be an array');
  const inputs = inputsOf(files);
  const others = [...otherRuns, ...(reuse ? [reuse] : [])].map(inputsOf).map((list, at) => ({
    name: stemOf(list[0]?.name ?? ''),
    inputs: list,
    isReview: at === otherRuns.length,
  }));
  const result: AlignedFiles = { documents: [], problems: [], notes: [] };
  const tell = (message: Message) =>
    'note' in message ? result.notes.push(message.note) : result.problems.push(message.problem);
  const aligner = new StreamAligner(withDefaults(options), { tell });
  const { readInputs } = await import('../read/read-inputs.ts');
  const readOwn = async (reading: ReplyReading) =>
    eventsOf(await readInputs(inputs.map((input) => ({ ...input, ...reading }))));
  const { withOtherRuns } = await import('../other-runs.ts');
  const events = withOtherRuns(readOwn, others, { as, lines, textField, quoteField, ignoreFields });
  for await (const document of aligner.alignAll(events)) result.documents.push(described(document));
  return result;
}

function inputsOf(files: readonly FileInput[]): Input[] {
  if (!Array.isArray(files)) throw new TypeError('The files must be an array');
  return files.map((file: FileInput, index): Input => {
    checkString(`File ${index}'s name`, file?.name);
    const { name, content, role, encoding } = file;
    if (typeof content !== 'string' && !(content instanceof Uint8Array))
      throw new TypeError(`The content of ${name} must be a string or a Uint8Array`);
    // A copy, since a Buffer's methods differ from a Uint8Array's, and reading a PDF uses its bytes up.
    return { name, content: typeof content === 'string' ? content : new Uint8Array(content), role, encoding };
  });
}

/** The file that the app would save, and a sentence for each kind of thing that its format could not hold. */
export async function exportDocuments(
  documents: readonly ReviewDocument[],
  settings: ExportSettings = {},
): Promise<ExportFile & { readonly losses: readonly string[] }> {
  if (!Array.isArray(documents)) throw new TypeError('The documents must be an array');
  const [writing, { FORMAT_INFO }] = await Promise.all([
    import('../write/export-documents.ts'),
    import('../write/format-list.ts'),
  ]);
  const { format = 'spanlight', include = 'all', inclusiveEnds = false } = settings;
  checkChoice('format', format, EXPORT_FORMATS);
  checkChoice('include', include, ['all', 'sound']);
  // To ignore either would give offsets other than those asked for.
  const { units, ownUnit } = FORMAT_INFO[format];
  if (settings.unit !== undefined)
    checkChoice(`The unit of ${format}`, settings.unit, ownUnit ? [ownUnit] : units);
  if (inclusiveEnds && format !== 'csv') throw new RangeError('inclusiveEnds needs the format csv');
  const options = { ...settings, format, include, inclusiveEnds, unit: settings.unit ?? 'codepoint' };
  const { losses } = await writing.previewExport(documents, options);
  return { ...(await writing.exportDocuments(documents, options, 'export')), losses };
}

function described(document: ReviewDocument): AlignedDocument {
  const extractions = document.extractions.map((extraction) => ({
    ...extraction,
    sourceText: extraction.start === null ? null : document.text.slice(extraction.start, extraction.end!),
    needsReview: needsReview(extraction),
    ...(needsReview(extraction) && { doubt: doubtOf(extraction.reasons) }),
  }));
  const { omissions, ...rest } = document;
  return {
    ...rest,
    extractions,
    ...((omissions ?? rest.record) !== undefined && { omissions: describedOmissions(document) }),
  };
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} must be ${choices.join(' or ') || 'left out'}, but is ${value}`);
}
