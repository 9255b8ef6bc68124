import { InputError } from '../../text/input-error.ts';
import type { ExtractedText, ScanOptions } from '../extract-text.ts';
import { joinPages, type Page } from '../geometry.ts';
import { sourceFileOf } from '../source-file.ts';
import { checkPixels, describePicture, type Picture, type PictureType } from './picture.ts';
import type { Recognizer } from './recognizer.ts';

/** The text recognition of one file's pages, in turn. Tesseract is loaded for the first of them. */
export class Scan {
  readonly #name: string;
  readonly #total: number;
  readonly #options: ScanOptions;
  #recognizer: Recognizer | undefined;

  constructor(name: string, total: number, options: ScanOptions) {
    this.#name = name;
    this.#total = total;
    this.#options = options;
  }

  /** The page that follows `done` others. Null when its picture cannot be decoded. */
  async read(picture: Picture, done: number): Promise<Page | null> {
    const report = (share: number) => {
      this.#options.signal?.throwIfAborted();
      this.#options.onProgress?.({ name: this.#name, done: done + share, total: this.#total });
    };
    report(0);
    this.#recognizer ??= await (await import('./recognizer.ts')).loadRecognizer(this.#options);
    const page = this.#recognizer.read(picture, report);
    // Reading holds the thread, so this is the chance for whatever would abort it to run.
    await new Promise((resolve) => setTimeout(resolve));
    report(1);
    return page;
  }
}

export const RECOGNITION_NOTE = 'which can misread. A span on words that it was unsure of is flagged.';

/** The text of a PNG or JPEG file, as one page. */
export async function pictureText(
  name: string,
  bytes: Uint8Array,
  mediaType: PictureType,
  options: ScanOptions,
): Promise<ExtractedText> {
  const picture = describePicture(bytes, mediaType);
  if (picture) checkPixels(name, picture.width * picture.height);
  const page = picture && (await new Scan(name, 1, options).read(picture, 0));
  if (!page) throw new InputError(`${name} is a damaged picture. Save or download it again.`);
  if (page.text === '') throw new InputError(`${name} is a picture in which no text was found.`);
  return {
    ...joinPages([page]),
    file: sourceFileOf(name, mediaType, bytes),
    kind: 'picture',
    notes: [`The text comes from text recognition, ${RECOGNITION_NOTE}`],
  };
}
