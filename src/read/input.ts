import type { DraftDocument } from '../model/document.ts';
import type { DraftExtraction } from '../model/extraction.ts';
import type { AlignOptions } from '../model/options.ts';
import type { ScanOptions, Source } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import { countBy } from '../text/collections.ts';

/** What an input holds: a source, extractions, documents with both, or the schema of the records. */
type Role = 'source' | 'extractions' | 'annotated' | 'schema';

/** How a reply is to be read. What is left out is decided by the reply's names and structure. */
export interface ReplyReading {
  readonly as?: 'record' | 'quotes';
  /** The field or column that holds each document's text. */
  readonly textField?: string;
  /** The field or column that holds the quote. */
  readonly quoteField?: string;
  readonly classField?: string;
  readonly startField?: string;
  readonly endField?: string;
  /** Values under these keys are kept, and not searched for. `vendor.name` is the key under that parent. */
  readonly ignoreFields?: readonly string[];
  /** Whether each line of a list without a header is one quote, or is cut at its commas, semicolons or colon. */
  readonly lines?: 'whole' | 'split';
}

/** A file, or what was typed or pasted. */
export interface Input extends ReplyReading {
  readonly name: string;
  readonly content: string | Uint8Array;
  /** What the user says that it is. Without it the content decides. Extractions may turn out annotated. */
  readonly role?: 'source' | 'extractions';
  readonly encoding?: string;
  /** For a scan or a photo: progress, cancelling and the language. */
  readonly scan?: ScanOptions;
}

/** A source, under the name of its file. */
export interface NamedSource extends Source {
  readonly name: string;
}

/** Something that could not be read or used. */
export interface Problem {
  /** The input's name. */
  readonly input: string;
  /** From 1. */
  readonly line?: number;
  readonly message: string;
}

export type FieldRole =
  'text' | 'quote' | 'class' | 'start' | 'end' | 'checked' | 'attribute' | 'ignored' | 'set aside';

export interface FieldReport {
  /** Its key or column. A name that has two roles in one input is listed twice. */
  readonly name: string;
  readonly role: FieldRole;
  /** Its first value, cut short. */
  readonly example: string;
}

/** How a reply was read, for the user to see and change. */
export interface ReadingReport {
  readonly applied: ReplyReading & Required<Pick<ReplyReading, 'as'>>;
  readonly fields: readonly FieldReport[];
  /** Present for lines that can be read either way. */
  readonly lines?: { readonly separator: string; readonly applied: 'whole' | 'split' };
  /** The first extractions, cut short. */
  readonly preview: readonly Pick<DraftExtraction, 'extractionText' | 'extractionClass' | 'path'>[];
  /** How many values beside quotes are not searched for. Reading as a record would check them. */
  readonly uncheckedAttributes: number;
}

/** What was understood of one input. */
export interface InputReport {
  readonly name: string;
  /** Null when nothing in it could be read. */
  readonly role: Role | null;
  /** "JSON list · 42 extractions · 3 classes" */
  readonly summary: string;
  /** Present when the encoding was guessed or chosen, rather than plain from the bytes. */
  readonly encoding?: string;
  /** Absent for a source, and for a format or a plain list that can be read in only one way. */
  readonly reading?: ReadingReport;
  /** Present when the quote's field was in doubt or chosen. */
  readonly quoteField?: { readonly chosen: string; readonly choices: readonly string[] };
  /** What the user should know although nothing was lost, in whole sentences. */
  readonly notes: readonly string[];
  readonly problems: readonly Problem[];
}

export interface ReadResult {
  /** Sources paired with their extractions. */
  readonly documents: readonly DraftDocument[];
  /** One for each input, in order. */
  readonly reports: readonly InputReport[];
  /** Sources and extractions that found no partner. */
  readonly unpaired: readonly Problem[];
  readonly settings?: Settings;
}

/** What the inputs say of the whole project: a schema among them does, and so does a saved project. */
export interface Settings {
  readonly options: Partial<AlignOptions>;
  /** What could not be read when a saved project was made. */
  readonly leftOut: readonly string[];
}

/** A schema that the user named comes before one that was among the inputs. */
export function withSettings(options: AlignOptions, settings: Settings | undefined): AlignOptions {
  return settings
    ? { ...options, ...settings.options, ...(options.schema && { schema: options.schema }) }
    : options;
}

/** What reading a stream gives, one at a time. Any settings come before the first document. */
export type ReadEvent =
  | { readonly settings: Settings }
  | { readonly document: DraftDocument }
  | { readonly problem: Problem }
  | { readonly note: string };

/** A note or a problem, for the user. */
export type Message = Exclude<ReadEvent, { document: unknown } | { settings: unknown }>;

/** A note that holds for more inputs than this is told once, since a folder may have thousands. */
const MAX_REPEATS = 3;

/** What was read whole, as a stream would have given it. Notes begin with their input's name, but for the `unnamed` one's. */
export function* eventsOf(
  { documents, reports, unpaired, settings }: ReadResult,
  unnamed?: string,
): Iterable<ReadEvent> {
  if (settings) yield { settings };
  const counts = countBy(reports.flatMap(({ notes }) => notes));
  for (const { name, notes, problems } of reports) {
    for (const note of notes) {
      const count = counts.get(note)!;
      if (count > MAX_REPEATS) {
        counts.set(note, 0);
        yield { note: `${name} and ${counted(count - 1, 'other file')}: ${note}` };
      } else if (count > 0) yield { note: name === unnamed ? note : `${name}: ${note}` };
    }
    for (const problem of problems) yield { problem };
  }
  for (const problem of unpaired) yield { problem };
  for (const document of documents) yield { document };
}

/** Its place, then its cause. A message about a whole file may name the file itself. */
export function describeProblem({ input, line, message }: Problem): string {
  if (line !== undefined) return `${input}, line ${line}: ${message}`;
  return message.startsWith(`${input} `) ? message : `${input}: ${message}`;
}
