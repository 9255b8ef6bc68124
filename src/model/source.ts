// A source's text, and what its file says beside that: pages, tables and the places of words.

import type { LocatedString } from '../text/located-string.ts';
import type { Span } from './placement.ts';

/** A rectangle on a page, in shares (0 to 1) of the page as it is shown, from its top left. Pages count from 1. */
export interface Box {
  readonly page: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface PageGeometry {
  /** Of the page as it is shown, in points, or in pixels for a picture. */
  readonly width: number;
  readonly height: number;
  /** Where its words stand, packed as numbers. Only `source/geometry.ts` knows how. */
  readonly words: readonly number[];
  /** The same for text that is on this page, but stands after the last page in the source, such as a form's fields. */
  readonly appended?: readonly number[];
}

/** A cell's content, without its tags or separators. */
export interface Cell extends Span {
  /** Its first column, from 0. */
  readonly column: number;
  readonly columnSpan?: number;
  readonly rowSpan?: number;
  readonly header?: true;
}

export interface Table extends Span {
  readonly rows: readonly (readonly Cell[])[];
}

/** The PDF or picture that a text was taken from. Its bytes are kept apart from the project. */
export interface SourceFile {
  readonly name: string;
  readonly mediaType: string;
  /** A digest of its bytes, under which they are stored. */
  readonly hash: string;
  /** For several photos that are the pages of one document. Only these have bytes. */
  readonly parts?: readonly Omit<SourceFile, 'parts'>[];
}

/** A text, and what is known of it that cannot be worked out from the text alone. */
export interface Source {
  /** Never altered. A form feed in it is a page break. */
  readonly text: string;
  /** Tables that the text does not mark, such as a Word file's. */
  readonly tables?: readonly Table[];
  /** An item for each page of a PDF or a picture. */
  readonly geometry?: readonly PageGeometry[];
  readonly file?: SourceFile;
}

export interface ExtractedText extends Source {
  readonly kind: 'PDF' | 'Word' | 'picture' | 'e-mail' | `${string} output`;
  /** What the text lacks, in whole sentences. */
  readonly notes: string[];
}

/** How far text recognition has come with a file. */
export interface ScanProgress {
  readonly name: string;
  /** In pages, with a fraction for the one being read. */
  readonly done: number;
  readonly total: number;
}

export interface ScanOptions {
  /** Stops the reading, which then throws the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ScanProgress) => void;
  /** A Tesseract `.traineddata` file, gzipped or not, to use in place of English. */
  readonly languageData?: Uint8Array;
}

/** What a reader sees of a source, which is what a model quotes. Every view has the source as its reference. */
export interface Reading {
  readonly kind: 'markup' | 'captions' | 'pages';
  /** The first is the reading text that the page shows. */
  readonly views: readonly LocatedString[];
  /** The lines that rolling captions show again. They are in no view, but a person may select one. */
  readonly repeats?: LocatedString;
}
