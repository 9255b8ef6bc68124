import { sheetFileOf } from '../model/sheet.ts';
import type { Source } from '../model/source.ts';
import { groupBy } from '../text/collections.ts';
import type { Batch } from './content.ts';
import { aliasesOf, baseOf, folderOf, stemOf } from './file-names.ts';
import type { NamedSource } from './input.ts';

export type { NamedSource };

/** What is often kept in a document's subfolder beside its source and its reply. */
const NO_DOCUMENT = /^(?:(?:system|user)[ _-]?)?prompt$|^(?:instructions|readme)$/i;

function headOf(name: string): string | undefined {
  return /^(.*\d)[._ -]+\p{L}+$/u.exec(aliasesOf(name)[3]!)?.[1];
}

/** Finds the source that extractions belong to, and knows which sources are left over. */
export class Pairing {
  /** Null where two sources share a name. */
  readonly #byName = new Map<string, NamedSource | null>();
  readonly #byText: Map<string, NamedSource[]>;
  readonly #byHead: Map<string | undefined, NamedSource[]>;
  readonly #byFolder: Map<string, NamedSource[]>;
  readonly #sources: readonly NamedSource[];
  readonly #unused: Set<NamedSource>;

  constructor(sources: readonly NamedSource[]) {
    this.#sources = sources;
    this.#unused = new Set(sources);
    this.#byText = groupBy(sources, ({ text }) => text);
    this.#byHead = groupBy(sources, ({ name }) => headOf(name));
    this.#byFolder = groupBy(
      sources.filter(({ name }) => !NO_DOCUMENT.test(stemOf(name))),
      ({ name }) => folderOf(name),
    );
    for (const source of sources) {
      for (const alias of new Set(aliasesOf(source.name)))
        this.#byName.set(alias, this.#byName.has(alias) ? null : source);
    }
  }

  get unused(): NamedSource[] {
    return [...this.#unused];
  }

  use(named: NamedSource): Source {
    this.#unused.delete(named);
    const { name: _name, ...source } = named;
    return source;
  }

  /** Its name without the extension, and with its folder when another folder has one of that name. */
  idOf({ name }: NamedSource): string {
    return this.#byName.get(stemOf(name).normalize()) === null ? aliasesOf(name)[1]! : stemOf(name);
  }

  /** A batch's own text, with the tables and pages of the file that it came from, when that is among the sources. */
  async ownSource(batch: Batch): Promise<Source | undefined> {
    const { text, id = '', file } = batch;
    if (text === undefined || this.#sources.length === 0) return text === undefined ? undefined : { text };
    // A review may be given with the sheet that it came from, to write its corrections into.
    const sheet = this.#byName.get(baseOf(sheetFileOf(batch)?.name ?? '').normalize());
    if (sheet) this.use(sheet);
    const [same] = (this.#byText.get(text) ?? []).map((source) => this.use(source));
    if (same) return same;
    const photos = file?.parts?.map(({ hash }) => this.#sources.find((source) => source.file?.hash === hash));
    if (photos?.every((photo) => photo !== undefined)) {
      const joined = (await import('../source/join-sources.ts')).joinPhotos(
        photos.map((photo) => this.use(photo)),
      );
      return (await import('../source/carry-geometry.ts')).withPagesOf({ text }, joined) ?? { text };
    }
    const origin =
      (file && this.#sources.find((source) => source.file?.hash === file.hash)) ??
      (this.#sources.length === 1 ? this.#sources[0] : this.byId(id, ''));
    const paged =
      origin?.geometry && (await import('../source/carry-geometry.ts')).withPagesOf({ text }, origin);
    if (paged) this.use(origin);
    return paged ?? { text };
  }

  /** `input` is the file that gives the id. A source in its own folder comes first. */
  byId(id: string, input: string): NamedSource | undefined {
    const name = id.normalize();
    return this.#first([name, ...aliasesOf(name)], input);
  }

  /** `note-1.json`, `note-1.gpt.json`, `note-1_entities.csv` and `entities_note-1.csv` all go with `note-1.txt`. */
  byFileName(name: string): NamedSource | undefined {
    const [, path = '', , stem = ''] = aliasesOf(name);
    const cuts = Array.from(stem.matchAll(/[._ -]+/g));
    // What is cut off must be a word: note-1-2.json does not go with note-1.txt.
    const heads = cuts
      .filter((cut) => /^\D/.test(stem.slice(cut.index + cut[0].length)))
      .map((cut) => stem.slice(0, cut.index));
    const tails = cuts.map((cut) => stem.slice(cut.index + cut[0].length)).slice(0, 1);
    const stems = [stem, ...heads.reverse(), ...tails];
    return (
      this.#first([path, ...stems.flatMap((part) => [part, part.toLowerCase()])], name) ?? this.#sibling(name)
    );
  }

  /** The only source in a file's subfolder: `note-1/reply.json` goes with `note-1/source.txt`. */
  byFolder(name: string): NamedSource | undefined {
    const sources = folderOf(name) === '' ? undefined : this.#byFolder.get(folderOf(name));
    return sources?.length === 1 ? sources[0] : undefined;
  }

  /** `note-1.extractions.json` and `note-1.source.txt`: the same but for a last word. */
  #sibling(input: string): NamedSource | undefined {
    const head = headOf(input);
    const matches = (head && this.#byHead.get(head)) || [];
    const near = matches.filter(({ name }) => folderOf(name) === folderOf(input));
    return [near, matches].find(({ length }) => length === 1)?.[0];
  }

  #first(aliases: readonly string[], input: string): NamedSource | undefined {
    const folder = folderOf(input);
    for (const alias of [...aliases.map((name) => folder + name), ...aliases]) {
      const source = this.#byName.get(alias);
      if (source) return source;
    }
    return undefined;
  }
}
