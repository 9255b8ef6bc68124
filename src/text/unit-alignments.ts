import { AlignmentBuilder, type Alignment } from './alignment.ts';
import type { Bounds } from './bounds.ts';
import { widthAt } from './characters.ts';

/** Alignments from the code points of a text, each of which is a step, to its other units. */
export interface UnitAlignments {
  readonly utf8: Alignment;
  readonly edt: Alignment;
}

/** The units of a text that is at hand. Each is counted when it is first needed. */
export class TextUnits implements UnitAlignments {
  #hasPairs?: boolean;
  #utf16?: Alignment;
  #utf8?: Alignment;
  #edt?: Alignment;

  constructor(readonly text: string) {}

  /** Without surrogate pairs, code points and UTF-16 count alike. */
  get hasPairs(): boolean {
    return (this.#hasPairs ??= this.text.search(PAIR) >= 0);
  }

  get utf16(): Alignment {
    return (this.#utf16 ??= alignUtf16(this.text));
  }

  get utf8(): Alignment {
    return (this.#utf8 ??= alignUtf8(this.text));
  }

  get edt(): Alignment {
    return (this.#edt ??= alignEdt(this.text, this.utf16));
  }
}

const PAIR = /[\ud800-\udbff][\udc00-\udfff]/g;

function alignUtf16(text: string): Alignment {
  const builder = new AlignmentBuilder();
  let position = 0;
  for (const { index } of text.matchAll(PAIR)) {
    builder.keep(index - position);
    builder.replace(1, 2);
    position = index + 2;
  }
  builder.keep(text.length - position);
  return builder.build();
}

const FIRST_OF_THREE_BYTES = 0x800;

/** A lone surrogate takes three bytes, as the replacement character that an encoder writes for it does. */
function alignUtf8(text: string): Alignment {
  const builder = new AlignmentBuilder();
  let position = 0;
  for (const { 0: beyondAscii, index } of text.matchAll(/[\x80-\uffff]+/g)) {
    builder.keep(index - position);
    for (position = index; position < index + beyondAscii.length;) {
      const width = widthAt(text, position);
      builder.replace(1, width === 2 ? 4 : text.charCodeAt(position) < FIRST_OF_THREE_BYTES ? 2 : 3);
      position += width;
    }
  }
  builder.keep(text.length - position);
  return builder.build();
}

function alignEdt(text: string, utf16: Alignment): Alignment {
  const builder = new AlignmentBuilder();
  let position = 0;
  for (const skipped of skippedByEdt(text)) {
    const [start, end] = utf16.originalBounds(skipped);
    builder.keep(start - position);
    builder.replace(1, 0, end - start);
    position = end;
  }
  builder.keep(utf16.originalBounds()[1] - position);
  return builder.build();
}

/** The carriage returns and the outermost pairs of angle brackets, in order. Brackets nest. */
function skippedByEdt(text: string): Bounds[] {
  const skipped: Bounds[] = [];
  const open: number[] = [];
  for (const { 0: found, index } of text.matchAll(/[<>\r]/g)) {
    if (found === '\r') skipped.push([index, index + 1]);
    else if (found === '<') open.push(index);
    else if (open.length > 0) {
      const start = open.pop()!;
      while (skipped.length > 0 && skipped.at(-1)![0] > start) skipped.pop();
      skipped.push([start, index + 1]);
    }
  }
  return skipped;
}
