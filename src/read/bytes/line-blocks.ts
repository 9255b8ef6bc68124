import { decoderFor } from './decoders.ts';

export const LINE_FEED = 10;

function joinBytes(pieces: readonly Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0]!;
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** A stream whose beginning can be read twice: once to see what it is, and then as that. */
export class Rewindable {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #held: Uint8Array[] | null = [];

  constructor(bytes: AsyncIterable<Uint8Array>) {
    this.#chunks = bytes[Symbol.asyncIterator]();
  }

  /** From the start, until `release` is called. */
  async *read(): AsyncGenerator<Uint8Array> {
    yield* [...(this.#held ?? [])];
    for (let next = await this.#chunks.next(); !next.done; next = await this.#chunks.next()) {
      this.#held?.push(next.value);
      yield next.value;
    }
  }

  /** At least `length` bytes of the beginning, if there are as many. */
  async head(length: number): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of this.read()) {
      pieces.push(chunk);
      if ((size += chunk.length) >= length) break;
    }
    return joinBytes(pieces);
  }

  release(): void {
    this.#held = null;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

/** The bytes as they arrive, cut after line feeds. Byte 10 is one in every encoding but UTF-16 and UTF-32. */
export async function* lineBlocks(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let open: Uint8Array[] = [];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      yield joinBytes([...open, chunk.subarray(0, end)]);
      open = [];
    }
    if (end < chunk.length) open.push(chunk.subarray(end));
  }
  if (open.length > 0) yield joinBytes(open);
}

export async function* asUtf8(
  chunks: AsyncIterable<Uint8Array>,
  encoding: string,
): AsyncGenerator<Uint8Array> {
  const [decoder, encoder] = [decoderFor(encoding, false), new TextEncoder()];
  for await (const chunk of chunks) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}
