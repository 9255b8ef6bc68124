// Finds strings in cells and blocks that wrap, whose lines the source's text interleaves with those of their neighbours.

import type { Span } from '../../model/placement.ts';
import type { Layout } from '../../source/layout/layout.ts';
import { bisect, obtain } from '../../text/collections.ts';
import { Finder } from '../find/finder.ts';
import { distinct, type Match } from '../find/match.ts';
import { isBeyondDoubt, type ValueFindings } from '../values/value-finder.ts';

/** One line of a wrapped cell, and where it begins in the text of them all. */
interface Line extends Span {
  readonly offset: number;
  readonly cell: number;
}

export class WrappedText {
  readonly #layout: Layout;
  readonly #lines: Line[] = [];
  readonly #known = new Map<string, ValueFindings>();
  #finder: Finder | undefined;

  constructor(layout: Layout) {
    this.#layout = layout;
  }

  /** `findings` with the places at which `text` runs from one line of a cell into the next. */
  addTo(findings: ValueFindings, text: string): ValueFindings {
    if (findings.stated || !/\S[\s-]+\S/.test(text)) return findings;
    this.#finder ??= this.#read();
    if (this.#lines.length === 0) return findings;
    return obtain(this.#known, text, () => {
      const found = this.#finder!.findCopies(text)
        .filter(isBeyondDoubt)
        .flatMap((match) => this.#inSource(match));
      if (found.length === 0) return findings;
      const exact = findings.matches.filter(({ grade }) => grade.status === 'exact');
      return { ...findings, matches: distinct([...exact, ...found]) };
    });
  }

  #read(): Finder {
    const { text, tables, labels } = this.#layout;
    const wrapped = [
      ...tables.flatMap(({ rows }) => rows.flat()),
      ...labels.flatMap(({ value }) => value ?? []),
    ];
    let joined = '';
    wrapped.forEach(({ parts = [] }, cell) => {
      const isInterleaved = ({ start }: Span, at: number) =>
        at > 0 && (start < parts[at - 1]!.end || /\S/.test(text.slice(parts[at - 1]!.end, start)));
      if (!parts.some(isInterleaved)) return;
      for (const { start, end } of parts) {
        this.#lines.push({ start, end, offset: joined.length, cell });
        joined += `${text.slice(start, end)}\n`;
      }
    });
    return new Finder(joined);
  }

  #inSource(match: Match): Match[] {
    const lineAt = (offset: number) =>
      bisect(this.#lines.length, (at) => this.#lines[at]!.offset > offset) - 1;
    const lines = this.#lines.slice(lineAt(match.start), lineAt(match.end - 1) + 1);
    if (lines.length < 2 || lines[0]!.cell !== lines.at(-1)!.cell) return [];
    const parts = lines
      .map(({ start, end, offset }) => ({
        start: start + Math.max(0, match.start - offset),
        end: Math.min(end, start + match.end - offset),
      }))
      .sort((a, b) => a.start - b.start);
    return [{ start: parts[0]!.start, end: parts.at(-1)!.end, grade: match.grade, parts }];
  }
}
