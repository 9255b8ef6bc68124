import { InputError } from '../../text/input-error.ts';
import type { ExtractedText, ScanOptions } from '../../model/source.ts';
import { joinPages, type Page } from '../geometry.ts';
import { noteOnPages } from '../pages.ts';
import { sourceFileOf } from '../source-file.ts';
import { damagedPicture, picturesIn, type Picture, type PictureType } from './picture.ts';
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

/** The text of a picture's file. Only a TIFF file has more than one page. */
export async function pictureText(
  name: string,
  bytes: Uint8Array,
  mediaType: PictureType,
  options: ScanOptions,
): Promise<ExtractedText> {
  const pictures = picturesIn(name, bytes, mediaType);
  const scan = new Scan(name, pictures.length, options);
  const read: (Page | null)[] = [];
  for (const picture of pictures) read.push(await scan.read(picture, read.length));
  if (read.every((page) => page === null)) {
    if (mediaType !== 'image/tiff') throw damagedPicture(name);
    throw new InputError(
      `${name} is damaged, or a kind of TIFF that cannot be decoded. Save it as PDF or PNG, and open that.`,
    );
  }
  if (!read.some((page) => page?.text))
    throw new InputError(`${name} is a picture in which no text was found.`);
  const pages = pictures.map(
    ({ width, height }, index) => read[index] ?? { text: '', width, height, words: [] },
  );
  return {
    ...joinPages(pages),
    file: sourceFileOf(name, mediaType, bytes),
    kind: 'picture',
    notes: [
      `The text comes from text recognition, ${RECOGNITION_NOTE}`,
      ...noteOnPages(read, (page) => page?.text === '', 'No text was found on', '.'),
      ...noteOnPages(
        read,
        (page) => !page,
        'The picture of',
        ' could not be decoded, so its text is missing.',
      ),
    ],
  };
}
