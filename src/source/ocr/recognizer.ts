import englishUrl from '@tesseract.js-data/eng/4.0.0_best_int/eng.traineddata.gz?url';
import { gunzipSync } from 'fflate';
import type { TessBaseAPI } from 'tesseract.js-core/tesseract-core-simd-lstm.js';
import { InputError } from '../../text/input-error.ts';
import type { ScanOptions } from '../../model/source.ts';
import type { Page } from '../geometry.ts';
import { isMirrored, pictureOf, turned, type Picture } from './picture.ts';
import { straightened, stretched, tiltedBack, tiltOf, withoutRules } from './raster.ts';
import { hasColumns, missesWords, scannedPage, withMissedWords, type Block } from './scanned-page.ts';
import { loadTesseract, readRecognitionFile, type Tesseract } from './tesseract.ts';

const LSTM_ONLY = 1;
const FIND_COLUMNS = 3;
const SINGLE_BLOCK = 6;
// Two ways to tell ink from paper. Sauvola's copes with a photo's shadows, and Otsu's with light text on dark.
const SAUVOLA = '2';
const OTSU = '0';
/** Tried until one reads well: a page may have been scanned upside down or sideways. */
const ATTEMPTS: readonly [clockwiseQuarters: number, threshold: string][] = [
  [0, SAUVOLA],
  [0, OTSU],
  [2, SAUVOLA],
  [1, SAUVOLA],
  [3, SAUVOLA],
];
const CLEARLY_BETTER = 1.5;
// Shares of a page's words. Below the second, they are a photo's grain, and not text.
const MOSTLY_SURE = 0.5;
const BARELY_SURE = 0.15;
const GZIP = [0x1f, 0x8b];

/** Reads the pictures of one file, in one language. */
export class Recognizer {
  readonly #tesseract: Tesseract;
  readonly #api: TessBaseAPI;

  constructor(tesseract: Tesseract, api: TessBaseAPI) {
    this.#tesseract = tesseract;
    this.#api = api;
  }

  /**
   * A page without text when nothing on it can be made out, and null when the picture cannot be decoded. What
   * `onShare` throws stops the reading, and spoils the recognizer.
   */
  read(picture: Picture, onShare: (share: number) => void): Page | null {
    let reached = 0;
    this.#tesseract.onPercent = (percent) => onShare((reached = Math.max(reached, percent / 100)));
    const decoded = this.#tesseract.raster(picture);
    if (!decoded) return null;
    const raster = picture.strips ? stretched(decoded, picture) : decoded;
    const tilt = tiltOf(raster);
    if (tilt === 0) return this.#readLevel(picture.strips ? pictureOf(raster) : picture);
    const page = this.#readLevel(pictureOf(withoutRules(straightened(raster, tilt)), picture.orientation));
    return page && tiltedBack(page, picture, isMirrored(picture) ? -tilt : tilt);
  }

  #readLevel(picture: Picture): Page | null {
    this.#tesseract.core.FS.writeFile('/input', picture.bytes);
    let best: Page | undefined;
    let most = 0;
    for (const [quarters, threshold] of ATTEMPTS) {
      this.#api.SetVariable('thresholding_method', threshold);
      const page = this.#readAsTurned(turned(picture, quarters));
      if (!page) return null;
      const sure = countSure(page);
      if (sure > most * CLEARLY_BETTER && sure >= page.words.length * BARELY_SURE)
        [best, most] = [turnedBack(page, quarters), sure];
      if (page.words.length === 0 ? threshold === OTSU : sure >= page.words.length * MOSTLY_SURE) break;
    }
    return best ?? { text: '', width: picture.width, height: picture.height, words: [] };
  }

  #readAsTurned(picture: Picture): Page | null {
    const api = this.#api;
    const setUp = (mode: number) => {
      api.SetPageSegMode(mode);
      return api.SetImageFile(picture.orientation, 0) === 0;
    };
    const result = (): Block[] => JSON.parse(api.GetJSONText()).blocks;
    if (!setUp(FIND_COLUMNS)) return null;
    api.Recognize(null);
    const blocks = result();
    if (hasColumns(blocks)) return scannedPage(blocks, picture);

    // The search for columns may pass over what stands apart, such as a table's numbers.
    setUp(SINGLE_BLOCK);
    api.AnalyseLayout();
    if (!missesWords(blocks, result())) return scannedPage(blocks, picture);
    api.Recognize(null);
    return scannedPage(withMissedWords(blocks, result()), picture);
  }
}

/** Tesseract also reads sideways lines, but not a table's rows there, so they do not count unless they are square letters. */
function countSure({ text, words }: Page): number {
  return words.filter(({ start, end, unsure, direction }) => {
    const letters = direction === 'up' || direction === 'down' ? /[\p{sc=Han}\p{sc=Hira}]/u : /[\p{L}\p{N}]/u;
    return !unsure && letters.test(text.slice(start, end));
  }).length;
}

const COUNTERCLOCKWISE = { right: 'up', up: 'left', left: 'down', down: 'right' } as const;

/** Undoes so many clockwise quarter turns of a page. */
function turnedBack(page: Page, quarters: number): Page {
  if (quarters === 0) return page;
  const words = page.words.map((word) => ({
    ...word,
    left: word.top,
    top: 1 - word.right,
    right: word.bottom,
    bottom: 1 - word.left,
    direction: COUNTERCLOCKWISE[word.direction],
  }));
  return turnedBack({ ...page, width: page.height, height: page.width, words }, quarters - 1);
}

export async function loadRecognizer({ languageData }: ScanOptions): Promise<Recognizer> {
  const [tesseract, language] = await Promise.all([
    loadTesseract(),
    languageData ?? readRecognitionFile(englishUrl),
  ]);
  const { core } = tesseract;
  const api = new core.TessBaseAPI();
  try {
    // A web server may have unpacked it on the way.
    const isPacked = GZIP.every((byte, index) => language[index] === byte);
    core.FS.writeFile('/chosen.traineddata', isPacked ? gunzipSync(language) : language);
    if (api.Init(null, 'chosen', LSTM_ONLY) !== 0) throw new Error('Tesseract did not start.');
  } catch (cause) {
    throw new InputError('The language data cannot be used. Give a .traineddata file for Tesseract 4 or 5.', {
      cause,
    });
  }
  return new Recognizer(tesseract, api);
}
