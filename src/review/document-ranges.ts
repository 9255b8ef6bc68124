import { formatCount } from '../model/wording.ts';
import { InputError } from '../text/input-error.ts';

/** Reads "1-100, 150, 180-" as a print dialog would. Gives the documents' indices, in order and each once. */
export function parseDocumentRanges(ranges: string, count: number): number[] {
  const isChosen = new Uint8Array(count);
  const parts = ranges
    .replace(/\s*[-–—]\s*/g, '-')
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (parts.length === 0) throw new InputError('Type the documents’ numbers, such as 1-20, 35.');
  for (const part of parts) {
    const [, from, dash, to] = /^(\d+)(?:(-)(\d*))?$/.exec(part) ?? [];
    const first = Number(from);
    const last = dash ? Number(to || count) : first;
    const outside = [first, last].find((number) => number < 1 || number > count);
    if (outside !== undefined)
      throw new InputError(`There is no document ${outside}. They run from 1 to ${formatCount(count)}.`);
    if (!(first <= last)) throw new InputError(`“${part}” is not a number or a range such as 1-20.`);
    isChosen.fill(1, first - 1, last);
  }
  return [...isChosen.keys()].filter((index) => isChosen[index]);
}
