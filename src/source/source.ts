import type { PageGeometry, Reading, Source, SourceFile, Table } from '../model/source.ts';
import { Layout } from './layout/layout.ts';
import { readingOf } from './reading.ts';
import { findTables } from './tables.ts';

/** A source with all that can be worked out from its text. Each part is worked out when it is first asked for. */
export class OpenedSource implements Source {
  readonly text: string;
  readonly geometry: readonly PageGeometry[] | undefined;
  readonly file: SourceFile | undefined;
  #reading: Reading | null | undefined;
  #tables: readonly Table[] | undefined;
  #layout: Layout | undefined;

  constructor({ text, tables, geometry, file }: Source) {
    this.text = text;
    this.geometry = geometry;
    this.file = file;
    this.#tables = tables;
  }

  /** Null for plain prose, which is read as it stands. */
  get reading(): Reading | null {
    if (this.#reading === undefined) this.#reading = readingOf(this.text);
    return this.#reading;
  }

  /** Those that came with the source, or else those that its text marks. In the order of their starts. */
  get tables(): readonly Table[] {
    return (this.#tables ??= findTables(this.text));
  }

  /** Its rows, sentences and labels. */
  get layout(): Layout {
    return (this.#layout ??= new Layout(this));
  }
}
