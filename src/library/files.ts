import type { ReviewDocument } from '../model/document.ts';
import { needsReview, type Extraction } from '../model/extraction.ts';
import type { AlignOptions } from '../model/options.ts';
import { eventsOf, StreamAligner, type Message } from '../pipeline.ts';
import type { Input, Problem, ReplyReading } from '../read/input.ts';
import { checkString } from '../text/checks.ts';
import { EXPORT_FORMATS, type ExportFile, type ExportOptions } from '../write/output.ts';
import { withDefaults } from './arguments.ts';

export type FileInput = Pick<Input, 'name' | 'content' | 'role' | 'encoding'>;

export type ReadOptions = AlignOptions &
  Pick<ReplyReading, 'as' | 'textField' | 'quoteField' | 'ignoreFields'>;

/** A line of the `spanlight` format in camel case, with offsets as UTF-16 indices. */
export interface AlignedDocument extends ReviewDocument {
  readonly extractions: readonly (Extraction & {
    readonly sourceText: string | null;
    readonly needsReview: boolean;
  })[];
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
  if (!Array.isArray(files)) throw new TypeError('The files must be an array');
  const { as, textField, quoteField, ignoreFields } = options;
  if (as !== undefined) checkChoice('as', as, ['record', 'quotes']);
  const inputs = files.map((file: FileInput, index): Input => {
    checkString(`File ${index}'s name`, file?.name);
    const { name, content, role, encoding } = file;
    if (typeof content !== 'string' && !(content instanceof Uint8Array))
      throw new TypeError(`The content of ${name} must be a string or a Uint8Array`);
    // A copy, since a Buffer's methods differ from a Uint8Array's, and reading a PDF uses its bytes up.
    const own = typeof content === 'string' ? content : new Uint8Array(content);
    return { name, content: own, role, encoding, as, textField, quoteField, ignoreFields };
  });
  const result: AlignedFiles = { documents: [], problems: [], notes: [] };
  const tell = (message: Message) =>
    'note' in message ? result.notes.push(message.note) : result.problems.push(message.problem);
  const aligner = new StreamAligner(withDefaults(options), { tell });
  const { readInputs } = await import('../read/read-inputs.ts');
  for await (const document of aligner.alignAll(eventsOf(await readInputs(inputs))))
    result.documents.push(described(document));
  return result;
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
  }));
  return { ...document, extractions };
}

function checkChoice(name: string, value: string, choices: readonly string[]): void {
  if (choices.includes(value)) return;
  throw new RangeError(`${name} must be ${choices.join(' or ') || 'left out'}, but is ${value}`);
}
