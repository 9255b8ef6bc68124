import { OffsetConverter } from '../../text/units.ts';
import { readInputs } from '../read-inputs.ts';

const oneLine = (text) => text.replaceAll('\n', ' ');

/** "PER=Ada@0": the class, the words at the offsets that were read, and their start. A span in doubt ends in "?". */
function spansOf({ text, extractions, suppliedUnit = 'codepoint' }) {
  const converter = new OffsetConverter(text);
  return extractions.map(({ extractionClass, extractionText, supplied, suppliedParts, reasons }) => {
    const label = extractionClass === null ? '' : `${extractionClass}=`;
    if (!supplied) return label + extractionText;
    const parts = (suppliedParts ?? [supplied]).map((part) => converter.fromUnit(part, suppliedUnit));
    const words = parts.map((part) => text.slice(...part));
    if (oneLine(words.join(' ')) !== oneLine(extractionText))
      return `${label}${extractionText} is not at its offsets`;
    return `${label}${words.join('…')}@${parts[0][0]}${reasons?.length ? '?' : ''}`;
  });
}

/** Reads a data set, as text or as a JSON value, beside `sources`: texts by their file names. */
export async function readDataSet(content, { name = 'data.json', sources = {}, ...settings } = {}) {
  const { documents, reports, unpaired } = await readInputs([
    { name, content: typeof content === 'string' ? content : JSON.stringify(content, null, 1), ...settings },
    ...Object.entries(sources).map(([name, content]) => ({ name, content })),
  ]);
  const relationsOf = ({ relations = [], extractions }) =>
    relations.map(({ type, from, to }) =>
      [extractions[from].extractionText, type, extractions[to].extractionText].join(' '),
    );
  return {
    documents,
    format: reports[0].summary.split(' · ')[0],
    texts: documents.map(({ text }) => text),
    spans: documents.flatMap(spansOf),
    relations: documents.flatMap(relationsOf),
    notes: reports[0].notes.join('\n'),
    problems: [...reports[0].problems, ...unpaired].map(({ line, message }) =>
      line ? `${line}: ${message}` : message,
    ),
  };
}
