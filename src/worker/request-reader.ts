import type { ChunkSettings, DraftDocument } from '../model/document.ts';
import { containerOf, openInput, type Opened } from '../read/bytes/open-input.ts';
import { spanlight } from '../read/dialects/documents/spanlight.ts';
import { Findings } from '../read/findings.ts';
import type { Input, InputReport, ReadResult } from '../read/input.ts';
import { readInputs } from '../read/read-inputs.ts';
import type { ScanProgress } from '../model/source.ts';
import { isEmail } from '../source/extract-text.ts';
import { InputError } from '../text/input-error.ts';
import type { Attachment, createAttachmentLoader } from './attachments.ts';

/** All that a project is read from. */
export interface Request {
  readonly attachments: readonly Attachment[];
  readonly chunks?: ChunkSettings;
  /** A Tesseract language file, for scans. */
  readonly language?: Attachment;
}

export type OnScan = (progress: ScanProgress) => void;

export interface ReadRequest extends ReadResult {
  /** Those that could be loaded. */
  readonly inputs: readonly Input[];
  /** Those of them that are Spanlight files. */
  readonly saved: readonly Input[];
}

/** The documents of one saved review, under a name that no other has. */
interface SavedReview {
  readonly name: string;
  readonly documents: readonly DraftDocument[];
}

/** Reads the page's inputs, and spares itself the work that the request before has done. */
export class RequestReader {
  readonly #load: ReturnType<typeof createAttachmentLoader>;
  readonly #open = rememberOpened();
  #latest: { key: string; result: ReadRequest } | undefined;

  constructor(load: ReturnType<typeof createAttachmentLoader>) {
    this.#load = load;
  }

  /** Aligning mostly follows a preview of the same inputs, so the latest result is kept. */
  async read(request: Request, onScan?: OnScan): Promise<ReadRequest> {
    const key = JSON.stringify(request, (name, value: unknown) => (name === 'content' ? null : value));
    if (this.#latest?.key !== key) this.#latest = { key, result: await this.#readAfresh(request, onScan) };
    return this.#latest.result;
  }

  /** The saved reviews among the inputs, and the documents of the other inputs. Null unless there are several. */
  async reviewsIn({ inputs, saved }: ReadRequest, chunks: ChunkSettings | undefined) {
    if (saved.length < 2) return null;
    // Read together, the reviews get their pages from the other files. Each alone tells which documents are its own.
    const rest = inputs.filter((input) => !saved.includes(input));
    const others = [...(await this.#readInputs([...saved, ...rest], chunks)).documents];
    const reviews: SavedReview[] = [];
    const turns = new Map<string, number>();
    for (const input of saved) {
      const { length } = (await this.#readInputs([input], chunks)).documents;
      const turn = (turns.get(input.name) ?? 0) + 1;
      turns.set(input.name, turn);
      const name = turn > 1 ? `${input.name} (${turn})` : input.name;
      reviews.push({ name, documents: others.splice(0, length) });
    }
    return { reviews, others };
  }

  async #readAfresh({ attachments, chunks, language }: Request, onScan?: OnScan): Promise<ReadRequest> {
    const failures = new Map<string, InputError>();
    const loaded = await this.#load(language ? [...attachments, language] : attachments, (id, error) => {
      if (id === language?.id) throw error;
      failures.set(id, error);
    });
    const languageData = language && (loaded.pop()!.content as Uint8Array);
    const scan = { languageData, onProgress: (progress: ScanProgress) => onScan?.(progress) };
    const inputs = loaded.map((input) => ({ ...input, scan }));
    const result = await this.#readInputs(inputs, chunks);
    const read = result.reports.values();
    const reports = attachments.map(({ id, name }) => {
      const failure = failures.get(id);
      return failure ? failureReport(name, failure) : read.next().value!;
    });
    const saved = inputs.filter((_, index) => result.reports[index]!.summary.startsWith(spanlight.name));
    return { ...result, reports, inputs, saved };
  }

  #readInputs(inputs: readonly Input[], chunks: ChunkSettings | undefined): Promise<ReadResult> {
    return readInputs(inputs, { chunks, preferRecords: true, open: this.#open });
  }
}

function failureReport(name: string, { message }: InputError): InputReport {
  return { name, role: null, summary: 'Could not be read', notes: [], problems: [{ input: name, message }] };
}

/** `openInput`, which opens a PDF, a picture or a zip once for as long as its bytes are held. A scan takes minutes. */
function rememberOpened(): typeof openInput {
  type Opening = { languageData: unknown; findings: Findings; opened: Promise<Opened> };
  const openings = new WeakMap<Uint8Array, Opening>();
  return async (input, findings, others) => {
    const { name, content, scan: { languageData } = {} } = input;
    // An e-mail may have scans attached.
    const mayBeEmail = input.role !== 'extractions' && !input.encoding;
    if (typeof content === 'string' || !(containerOf(content) || (mayBeEmail && isEmail(name, content))))
      return openInput(input, findings, others);
    let opening = openings.get(content);
    if (!opening || opening.languageData !== languageData) {
      const own = new Findings(name);
      opening = { languageData, findings: own, opened: openInput(input, own, others) };
      openings.set(content, opening);
    }
    try {
      return await opening.opened;
    } catch (error) {
      // With a cause outside the file, such as a failed download, another try may succeed.
      if (!(error instanceof InputError) || error.cause) openings.delete(content);
      throw error;
    } finally {
      findings.adopt(opening.findings);
    }
  };
}
