import type { Request } from '../../worker/request-reader.ts';
import type { Database } from './database.ts';

/**
 * The files kept with one open project, such as its PDFs, by a hash of their bytes. They are written apart from the
 * review, so a file that cannot be stored never fails its save. Such a file can still be read until the project closes.
 */
export class ProjectFiles {
  readonly #database: Database;
  readonly #added = new Map<string, Blob>();
  #saveId: string | null;
  #writes: Promise<unknown> = Promise.resolve();
  #pending = 0;
  readonly #refused = new Set<string>();
  readonly #onChange: () => void;

  /** `onChange` is told when `state` may have changed. */
  constructor(database: Database, saveId: string | null, onChange = () => {}) {
    this.#onChange = onChange;
    this.#database = database;
    this.#saveId = saveId;
  }

  get state(): 'saving' | 'saved' | 'without-files' {
    return this.#pending > 0 ? 'saving' : this.#refused.size > 0 ? 'without-files' : 'saved';
  }

  /** Never rejects. Gives whether the file is stored; without a save it waits for one, and gives false. */
  put(hash: string, file: Blob): Promise<boolean> {
    this.#added.set(hash, file);
    const id = this.#saveId;
    return id ? this.#write(hash, () => this.#database.putFile(id, hash, file)) : Promise.resolve(false);
  }

  /** Never rejects. Gives undefined for a file that is not there, or cannot be read. */
  async get(hash: string): Promise<Blob | undefined> {
    if (this.#added.has(hash) || !this.#saveId) return this.#added.get(hash);
    await this.#writes;
    return this.#database.readFile(this.#saveId, hash).catch(() => undefined);
  }

  /** The project has a new save, its first or a copy, which gets all of its files. */
  copyTo(id: string): void {
    const earlier = this.#saveId;
    this.#saveId = id;
    for (const [hash, file] of this.#added) void this.put(hash, file);
    if (!earlier) return;
    void this.#write(earlier, async () => {
      for (const hash of await this.#database.listFiles(earlier)) {
        const file = this.#added.has(hash) ? undefined : await this.#database.readFile(earlier, hash);
        if (file) await this.#database.putFile(id, hash, file);
      }
    });
  }

  /** `key` names what is written, so that a later success makes up for its failure. */
  #write(key: string, work: () => Promise<void>): Promise<boolean> {
    const finish = (isStored: boolean) => {
      if (isStored) this.#refused.delete(key);
      else this.#refused.add(key);
      this.#pending--;
      this.#onChange();
      return isStored;
    };
    this.#pending++;
    this.#onChange();
    return (this.#writes = this.#writes.then(work).then(
      () => finish(true),
      () => finish(false),
    ));
  }
}

/** Among a project's files, the one that holds what it was read from. */
export const INPUTS_KEY = 'inputs';

/** The digits at the head of that file, which give the length of the description after them. */
export const LENGTH_DIGITS = 10;

/**
 * One file, however many the inputs are: the request as JSON, with each file's size in place of its content, and then
 * those contents in turn.
 */
export function packInputs({ attachments, chunks, language }: Request): Blob {
  const files: Blob[] = [];
  const json = JSON.stringify({ attachments, chunks, language }, (_, value: unknown) => {
    if (!(value instanceof Blob)) return value;
    files.push(value);
    return value.size;
  });
  const description = new Blob([json]);
  return new Blob([String(description.size).padStart(LENGTH_DIGITS, '0'), description, ...files]);
}
