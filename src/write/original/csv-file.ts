// Patches cells of a CSV file. Every other byte is copied, so its encoding, separator, quoting and line ends stay.

import type { Scalar } from '../../model/json.ts';
import type { SheetFile } from '../../model/sheet.ts';
import { markedEncoding } from '../../read/bytes/decode.ts';
import { decodeAs, decoderFor } from '../../read/bytes/decoders.ts';
import { excerpt, Findings } from '../../read/findings.ts';
import { parseDelimited } from '../../read/syntax/delimited.ts';
import type { Bounds } from '../../text/bounds.ts';
import { groupBy } from '../../text/collections.ts';
import { InputError } from '../../text/input-error.ts';
import { GUARDED, isNegativeAmount, looksLikeFormula } from '../cells.ts';
import type { Losses } from '../writer.ts';
import { openSheet, type CellChanges, type OpenFile } from './patch.ts';

interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export function openCsv(bytes: Uint8Array, file: SheetFile): OpenFile {
  const marked = markedEncoding(bytes);
  const encoding = marked?.markLength ? marked.encoding : (file.encoding ?? marked?.encoding ?? 'utf-8');
  const { text } = decodeAs(bytes, encoding);
  const { delimiter = ',' } = file;
  const first = /^\ufeff*/.exec(text)![0].length;
  const parsed = parseDelimited(
    { text: text.slice(first), firstLine: 1 },
    delimiter,
    new Findings(file.name),
  );
  const rows = new Map(parsed.map(({ line, value }) => [line!, value]));
  const sheet = openSheet(
    rows,
    parsed.reduce((widest, { value }) => Math.max(widest, value.length), 0),
  );
  const lineStarts = [
    0,
    first,
    ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  const lineEndAt = (at: number) => /^(?:\r\n?|\n)/.exec(text.slice(at, at + 2))?.[0];

  /** Where the cells of a row stand, with their quotation marks. */
  const cellsOf = (line: number): Bounds[] => {
    let at = lineStarts[line]!;
    return rows.get(line)!.map((cell) => {
      const start = at;
      const isBare = text[start] !== '"' || (cell.startsWith('"') && text.startsWith(cell, start));
      let end = start + cell.length;
      if (!isBare)
        for (end = text.indexOf('"', start + 1) + 1; text[end] === '"';) end = text.indexOf('"', end + 1) + 1;
      at = (isBare ? end : text.indexOf(delimiter, end)) + delimiter.length;
      return [start, end];
    });
  };

  function splicesOf(losses: Losses): Splice[] {
    const { changed, removed, inserted, width } = sheet.patch;
    const spelled = (value: Scalar | undefined, like: Bounds | undefined) => {
      const isFormula = looksLikeFormula(value) && !isNegativeAmount(value);
      if (isFormula) losses.add(GUARDED);
      const wasQuoted = !!like && text[like[0]] === '"';
      const plain = `${isFormula ? "'" : ''}${cellText(value, like ? text.slice(...like) : '')}`;
      const needsQuotes =
        wasQuoted || isFormula || /["\r\n]/.test(plain) || plain.includes(delimiter.trim() || delimiter);
      return needsQuotes ? `"${plain.replaceAll('"', '""')}"` : plain;
    };
    const splices: Splice[] = [];
    const added = groupBy(inserted, ({ beside }) => beside);
    const header = rows.get(file.header ?? 0)?.length;
    for (const [line, values] of rows) {
      const removal = removed.get(line);
      const changes: CellChanges | undefined = removal?.emptied ?? changed.get(line);
      const isWidened =
        width > sheet.width && line >= (file.header ?? 0) && values.some((cell) => cell !== '');
      if (!changes && !added.has(line) && !isWidened) continue;
      const cells = cellsOf(line);
      const [start, end] = [cells[0]![0], cells.at(-1)![1]];
      const lineEnd = lineEndAt(end) ?? /\r\n?|\n/.exec(text)?.[0] ?? '\n';
      const newLines = (isBefore: boolean) =>
        (added.get(line) ?? [])
          .filter((row) => row.isBefore === isBefore)
          .map((row) => {
            const length = width > sheet.width ? width : (header ?? cells.length);
            return Array.from({ length }, (_, at) => spelled(row.cells.get(at), cells[at])).join(delimiter);
          });
      const [before, after] = [newLines(true), newLines(false)];
      if (removal && !removal.mustStay) {
        const lines = [...before, ...after];
        const last = lines.length > 0 ? end : end + (lineEndAt(end)?.length ?? 0);
        splices.push({ start, end: last, text: lines.join(lineEnd) });
        continue;
      }
      splices.push({ start, end: start, text: before.map((row) => row + lineEnd).join('') });
      let tail = '';
      const length = isWidened
        ? width
        : Math.max(cells.length, ...[...(changes?.keys() ?? [])].map((at) => at + 1));
      for (let column = 0; column < length; column++) {
        const cell = cells[column];
        if (!cell) tail += delimiter + spelled(changes?.get(column), undefined);
        else if (changes?.has(column))
          splices.push({ start: cell[0], end: cell[1], text: spelled(changes.get(column), cell) });
      }
      splices.push({ start: end, end, text: tail + after.map((row) => lineEnd + row).join('') });
    }
    return splices;
  }

  return {
    sheet: ({ sheet: name }) => (name === undefined ? sheet : undefined),
    patched(losses) {
      const byteAt = byteCounter(bytes, text, encoding);
      const encode = encoderFor(encoding, file.name);
      const pieces: Uint8Array[] = [];
      let copied = 0;
      for (const splice of splicesOf(losses)) {
        pieces.push(bytes.subarray(copied, byteAt(splice.start)), encode(splice.text));
        copied = byteAt(splice.end);
      }
      return concatenated([...pieces, bytes.subarray(copied)]);
    },
  };
}

/** A number or a boolean is spelled like the one that it replaces. */
function cellText(value: Scalar | undefined, was: string): string {
  if (typeof value === 'boolean' && /^"?(?:TRUE|FALSE)/.test(was)) return String(value).toUpperCase();
  if (typeof value === 'boolean' && /^"?(?:True|False)/.test(was)) return value ? 'True' : 'False';
  if (typeof value === 'number' && /^"?-?\d+,(?:\d\d?|\d{4,})"?$/.test(was))
    return String(value).replace('.', ',');
  return String(value ?? '');
}

/** From offsets in the text to offsets in its bytes. They must be asked for in ascending order. */
function byteCounter(bytes: Uint8Array, text: string, encoding: string): (offset: number) => number {
  let [units, position] = [0, 0];
  const decoder = /^utf-?32/i.test(encoding) ? undefined : decoderFor(encoding, false);
  return (offset) => {
    if (offset === text.length) return bytes.length;
    if (!decoder) for (; units < offset; position += 4) units += text.codePointAt(units)! > 0xffff ? 2 : 1;
    // No byte gives more than one unit, so a step of so many bytes never passes the offset.
    while (decoder && units < offset) {
      const step = bytes.subarray(position, (position += offset - units));
      units += decoder.decode(step, { stream: true }).length;
    }
    // A broken sequence is known as such only once the separator after it has been read.
    return position - (units - offset);
  };
}

/** The Encoding Standard has no encoders but UTF-8's, so a legacy one is made by turning its decoder round. */
function encoderFor(encoding: string, name: string): (text: string) => Uint8Array {
  const standard = /^utf-?32/i.test(encoding) ? encoding.toLowerCase() : decoderFor(encoding, false).encoding;
  if (standard === 'utf-8') return (text) => new TextEncoder().encode(text);
  if (standard.startsWith('utf')) {
    const size = standard.includes('32') ? 4 : 2;
    return (text) => {
      const codes = (size === 4 ? [...text] : text.split('')).map((unit) => unit.codePointAt(0)!);
      const shifts = Array.from(
        { length: size },
        (_, at) => 8 * (standard.endsWith('be') ? size - 1 - at : at),
      );
      return Uint8Array.from(codes.flatMap((code) => shifts.map((shift) => (code >> shift) & 0xff)));
    };
  }
  let codes: Map<string, number[]> | undefined;
  return (text) =>
    Uint8Array.from(
      [...text].flatMap((character) => {
        const code =
          character < '\x80' ? [character.charCodeAt(0)] : (codes ??= codeTable(encoding)).get(character);
        if (code) return code;
        throw new InputError(
          `${name} is in ${encoding}, which cannot hold the ${excerpt(character)} of ${excerpt(text)}. Export a spreadsheet instead.`,
        );
      }),
    );
}

/** The characters of one and of two bytes. */
function codeTable(encoding: string): Map<string, number[]> {
  const codes = new Map<string, number[]>();
  const decoder = decoderFor(encoding, false);
  const add = (...code: number[]) => {
    const character = decoder.decode(Uint8Array.from(code), { stream: true }) + decoder.decode();
    const isOne = character.length === 1 && character !== '\ufffd';
    if (isOne && !codes.has(character)) codes.set(character, code);
    return isOne;
  };
  for (let lead = 0x80; lead <= 0xff; lead++)
    if (!add(lead)) for (let trail = 0x40; trail <= 0xfe; trail++) add(lead, trail);
  return codes;
}

function concatenated(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const piece of pieces) whole.set(piece, (at += piece.length) - piece.length);
  return whole;
}
