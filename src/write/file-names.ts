/** File systems allow 255 bytes, and a character takes up to four. */
const NAME_LENGTH = 60;

/** Turns documents' ids into names that stay inside a folder, and that differ on any file system. */
export class FileNames {
  /** Each name, with the last number that was put after it. */
  readonly #taken = new Map<string, number>();

  /** A name without an ending. */
  next(id: string): string {
    const safe = id
      .replace(/\.txt$/i, '')
      .normalize()
      .replace(/[^\p{L}\p{M}\p{N}._-]+/gu, '_')
      .replace(/^[.-]+/, '');
    const base =
      [...safe]
        .slice(0, NAME_LENGTH)
        .join('')
        .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, '_') || 'document';
    let number = this.#taken.get(base.toLowerCase()) ?? 1;
    let name = base;
    while (this.#taken.has(name.toLowerCase())) name = `${base}-${++number}`;
    this.#taken.set(name.toLowerCase(), 1).set(base.toLowerCase(), number);
    return name;
  }
}
