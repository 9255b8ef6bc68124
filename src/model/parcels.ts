import type { ReviewDocument } from './document.ts';
import type { Extraction } from './extraction.ts';

/** Copying this many extractions between threads, or into storage, takes a few milliseconds. */
const PARCEL_SIZE = 800;
/** So many characters of source cost about as much to copy as one extraction. */
const CHARACTERS_PER_EXTRACTION = 500;
const TEXT_SIZE = PARCEL_SIZE * CHARACTERS_PER_EXTRACTION;

interface Piece {
  /** Present on a document's first piece. */
  readonly head?: Omit<ReviewDocument, 'extractions'>;
  /** Continues the head's text. */
  readonly text?: string;
  readonly extractions: readonly Extraction[];
}

/** A part of a project's documents that is small enough to copy without holding up the page. */
export type Parcel = readonly Piece[];

export function toParcels(documents: readonly ReviewDocument[]): Parcel[] {
  const parcels: Piece[][] = [];
  let room = 0;
  const add = (piece: Piece, size: number) => {
    if (size > room) {
      parcels.push([]);
      room = PARCEL_SIZE;
    }
    parcels.at(-1)!.push(piece);
    room -= size;
  };
  for (const { extractions, ...head } of documents) {
    let done = 0;
    do {
      const text = head.text.slice(done, done + TEXT_SIZE);
      const part = done === 0 ? { head: { ...head, text } } : { text };
      add({ ...part, extractions: [] }, 1 + text.length / CHARACTERS_PER_EXTRACTION);
    } while ((done += TEXT_SIZE) < head.text.length);
    for (let from = 0; from < extractions.length; from += PARCEL_SIZE) {
      const some = extractions.slice(from, from + PARCEL_SIZE);
      add({ extractions: some }, some.length);
    }
  }
  return parcels;
}

export function fromParcels(parcels: readonly Parcel[]): ReviewDocument[] {
  const documents: (ReviewDocument & { text: string; extractions: Extraction[] })[] = [];
  for (const { head, text = '', extractions } of parcels.flat()) {
    if (head) documents.push({ ...head, extractions: [] });
    documents.at(-1)!.text += text;
    documents.at(-1)!.extractions.push(...extractions);
  }
  return documents;
}
