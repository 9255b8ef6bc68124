/** A Word file is a zip of parts that name each other. */
import { Inflate } from 'fflate';
import { InputError } from '../../text/input-error.ts';
import { elementsOf } from '../xml.ts';

/** The XML of some thousands of pages. */
const MAX_UNPACKED_MB = 50;
/** Deflate packs at most a thousand to one, so one step never overshoots the limit by much. */
const STEP = 16_384;

/** Counts what a file and the files within it unpack to, since a zip may state a false size. */
export class UnpackedSize {
  #bytes = 0;

  constructor(readonly name: string) {}

  add(bytes: number): void {
    if ((this.#bytes += bytes) <= MAX_UNPACKED_MB * 1_000_000) return;
    throw new InputError(
      `${this.name} unpacks to more than ${MAX_UNPACKED_MB} MB, the limit for a Word file. Save it as plain text, and open that.`,
    );
  }
}

export class WordPackage {
  /** Undefined in a zip that is no Word file. */
  readonly mainPath: string | undefined;
  readonly #entries: Map<string, Entry>;
  #targets: Map<string | undefined, string> | undefined;

  /** Throws when the zip has lost its list of files. */
  constructor(
    bytes: Uint8Array,
    readonly size: UnpackedSize,
  ) {
    this.#entries = entriesOf(bytes);
    this.mainPath = [...this.#entries.keys()].find((path) => /^word\/document\d*\.xml$/.test(path));
  }

  part(path: string | undefined): Uint8Array | undefined {
    const entry = this.#entries.get(path?.toLowerCase() ?? '');
    if (!entry) return undefined;
    if (!entry.isDeflated) {
      this.size.add(entry.packed.length);
      return entry.packed;
    }
    const pieces: Uint8Array[] = [];
    const stream = new Inflate((piece) => {
      this.size.add(piece.length);
      pieces.push(piece);
    });
    for (let at = 0; at < entry.packed.length; at += STEP)
      stream.push(entry.packed.subarray(at, at + STEP), at + STEP >= entry.packed.length);
    const whole = new Uint8Array(pieces.reduce((length, piece) => length + piece.length, 0));
    pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
    return whole;
  }

  /** The path of the part that the body names by an id. */
  pathOf(id: string | undefined): string | undefined {
    this.#targets ??= new Map(
      elementsOf(this.part(`word/_rels/${this.mainPath!.slice('word/'.length)}.rels`), 'Relationship').map(
        ({ attributes: { Id, Target = '' } }) => [
          Id,
          /^(?:\.\.)?\//.test(Target) ? Target.replace(/^\.*\//, '') : `word/${Target}`,
        ],
      ),
    );
    return this.#targets.get(id);
  }
}

interface Entry {
  readonly packed: Uint8Array;
  readonly isDeflated: boolean;
}

const END_RECORD = 0x06054b50;
const DIRECTORY_ENTRY = 0x02014b50;
/** Stands for a number that is given elsewhere, in 64 bits. */
const ZIP64 = 0xffffffff;

/**
 * By path, in lower case. They are taken from the zip's central directory, since an embedded file that is not
 * compressed has entries of its own, which a search from the front would take for the outer file's.
 */
function entriesOf(zip: Uint8Array): Map<string, Entry> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const short = (at: number) => view.getUint16(at, true);
  const long = (at: number) => view.getUint32(at, true);
  let end = zip.length - 22;
  while (long(end) !== END_RECORD) end--;
  const entries = new Map<string, Entry>();
  let at = long(end + 16) === ZIP64 ? long(long(end - 12) + 48) : long(end + 16);
  for (; long(at) === DIRECTORY_ENTRY; at += 46 + short(at + 28) + short(at + 30) + short(at + 32)) {
    let extra = at + 46 + short(at + 28);
    const path = new TextDecoder().decode(zip.subarray(at + 46, extra));
    const stated = [long(at + 24), long(at + 20), long(at + 42)];
    if (stated.includes(ZIP64)) while (short(extra) !== 1) extra += 4 + short(extra + 2);
    const [, size = 0, header = 0] = stated.map((value) =>
      value === ZIP64 ? long((extra += 8) - 4) : value,
    );
    const start = header + 30 + short(header + 26) + short(header + 28);
    entries.set(path.toLowerCase(), {
      packed: zip.subarray(start, start + size),
      isDeflated: short(at + 10) !== 0,
    });
  }
  return entries;
}
