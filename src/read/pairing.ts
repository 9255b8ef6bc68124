import type { Source } from './evidence.ts';
import { aliasesOf } from './file-names.ts';

/** Finds the source that extractions belong to. */
export class Pairing {
  /** Null where two sources share a name. */
  readonly #byName = new Map<string, Source | null>();

  constructor(private readonly sources: readonly Source[]) {
    for (const source of sources) {
      for (const alias of new Set(aliasesOf(source.name)))
        this.#byName.set(alias, this.#byName.has(alias) ? null : source);
    }
  }

  byId(id: string): Source | undefined {
    const name = id.normalize();
    return this.#byName.get(name) ?? this.#first(aliasesOf(name));
  }

  /** `note-1.json`, `note-1.gpt.json`, `note-1_entities.csv` and `entities_note-1.csv` all go with `note-1.txt`. */
  byFileName(name: string): Source | undefined {
    const [, path = '', , stem = ''] = aliasesOf(name);
    const cuts = Array.from(stem.matchAll(/[._ -]+/g));
    // What is cut off must be a word: note-1-2.json does not go with note-1.txt.
    const heads = cuts
      .filter((cut) => /^\D/.test(stem.slice(cut.index + cut[0].length)))
      .map((cut) => stem.slice(0, cut.index));
    const tails = cuts.map((cut) => stem.slice(cut.index + cut[0].length)).slice(0, 1);
    const stems = [stem, ...heads.reverse(), ...tails];
    return this.#first([path, ...stems.flatMap((part) => [part, part.toLowerCase()])]) ?? this.#sibling(stem);
  }

  /** `note-1.extractions.json` and `note-1.source.txt`: the same but for a last word. */
  #sibling(stem: string): Source | undefined {
    const head = (name: string) => /^(.*\d)[._ -]+\p{L}+$/u.exec(name)?.[1];
    const matches = head(stem)
      ? this.sources.filter(({ name }) => head(aliasesOf(name)[3]!) === head(stem))
      : [];
    return matches.length === 1 ? matches[0] : undefined;
  }

  #first(aliases: readonly string[]): Source | undefined {
    for (const alias of aliases) {
      const source = this.#byName.get(alias);
      if (source) return source;
    }
    return undefined;
  }
}
