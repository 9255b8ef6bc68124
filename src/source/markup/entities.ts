import { decodeHTMLStrict } from 'entities/decode';

export const ENTITY = /&(?:[A-Za-z_][\w.:-]{0,63}|#\d{1,7}|#[xX][\dA-Fa-f]{1,6});/g;

/** Declared entities stand for a name or a notice. One that is longer, or nested deeper, stays as written. */
const MAX_LENGTH = 2000;
const MAX_DEPTH = 8;
/** How many characters all declared entities together may add to one document. */
const MAX_GROWTH = 1_000_000;

const DECLARATION = /<!ENTITY\s+([^\s%"']+)\s+(?:"([^"]*)"|'([^']*)')/g;

/** HTML's entities, and those that a document spells out itself. One that names a file or an address is unknown. */
export class Entities {
  readonly #declared = new Map<string, string>();
  readonly #expanded = new Map<string, string | null>();
  #growth = 0;

  declare(doctype: string): void {
    for (const [, name, double, single] of doctype.matchAll(DECLARATION)) {
      if (!this.#declared.has(`&${name};`)) this.#declared.set(`&${name};`, double ?? single ?? '');
    }
  }

  /** What `entity`, with its `&` and `;`, stands for: itself when it is unknown or past a bound. */
  resolve(entity: string): string {
    if (!this.#declared.has(entity)) return decodeHTMLStrict(entity);
    const value = this.#expand(entity, 0);
    if (value === null || this.#growth + value.length > MAX_GROWTH) return entity;
    this.#growth += value.length;
    return value;
  }

  #expand(entity: string, depth: number): string | null {
    const declared = this.#declared.get(entity);
    if (declared === undefined) return decodeHTMLStrict(entity);
    const known = this.#expanded.get(entity);
    if (known !== undefined) return known;
    if (depth > MAX_DEPTH || declared.length > MAX_LENGTH) return null;

    // One that refers to itself finds this.
    this.#expanded.set(entity, null);
    let failed = false;
    const value = declared.replace(/<\/?[A-Za-z][^<>]*>/g, '').replace(ENTITY, (inner) => {
      const expansion = this.#expand(inner, depth + 1);
      failed ||= expansion === null;
      return expansion ?? '';
    });
    if (failed || value.length > MAX_LENGTH) return null;
    this.#expanded.set(entity, value);
    return value;
  }
}
