import type { JsonObject } from '../../../model/json.ts';
import { InputError } from '../../../text/input-error.ts';
import { OffsetConverter } from '../../../text/units.ts';
import type { Batch, Entry, ReadContext } from '../../content.ts';
import { excerpt, type Findings } from '../../findings.ts';
import { boundsFrom } from '../../syntax/values.ts';

/** On the web, in a bucket, or among Label Studio's uploads and local files. */
const ADDRESS =
  /^(?:[a-z][a-z\d-]+:\/\/\S+|(?:[a-z][a-z\d-]+:\/\/|\/data\/|\/?upload\/).{1,1000}\.\w{2,5}|\/(?:data|tasks)\/\S+)$/i;
/** Label Studio puts this before the name of each file that is uploaded. */
const UPLOAD_PREFIX = /^[\da-f]{8}-/;

/** The spans that one tag of the config shows. */
interface Tag {
  readonly name?: string | undefined;
  readonly values: readonly JsonObject[];
  /** The task has spans in another tag too, so a guess could cut them from the wrong text. */
  readonly hasRivals?: boolean;
}

/** The field of a task's data that a tag shows. The project's config says which, and the file does not hold the config. */
export function textKeyOf(data: JsonObject, { name, values, hasRivals }: Tag, findings: Findings): string {
  const keys = Object.keys(data).filter((key) => typeof data[key] === 'string' && key !== 'document_id');
  const textOf = (key: string) => data[key] as string;
  const prose = keys.filter((key) => /[\s。]/.test(textOf(key)) || ADDRESS.test(textOf(key)));
  const [longest] = prose.toSorted((a, b) => textOf(b).length - textOf(a).length);
  const holding = keys.length > 1 ? keys.filter((key) => holdsQuotes(textOf(key), values)) : [];
  const candidates = holding.length > 0 ? holding : keys;
  const alike = candidates.filter((key) => name?.toLowerCase().split(/[_-]/).includes(key.toLowerCase()));
  const sure =
    candidates.find((key) => key === name) ?? [holding, alike].find(({ length }) => length === 1)?.[0];
  if (sure === undefined && hasRivals && prose.length > 1) {
    throw new InputError(
      `This Label Studio task has several texts, and does not say which of them ${excerpt(name ?? '')} is. Give that field of its “data” the same name.`,
    );
  }
  const key = sure ?? candidates.find((key) => key === 'text') ?? holding[0] ?? longest;
  if (key === undefined) throw new InputError('This Label Studio task has no text in its “data”.');
  if (key !== 'text' && !hasRivals) findings.note(`The text was taken from the field “${key}”.`);
  return key;
}

function holdsQuotes(text: string, values: readonly JsonObject[]): boolean {
  const quoted = values.filter((value) => typeof value.text === 'string');
  const converter = new OffsetConverter(text);
  const holds = ({ start, end, text: quote }: JsonObject) =>
    sliceFor(quote as string, boundsFrom(start, end), text, converter) !== undefined;
  return quoted.length > 0 && quoted.every(holds);
}

/** The editor writes each CR and LF of a quote as a backslash and an n. Gives the slice, when the quote is that. */
function sliceFor(quote: string, supplied: Entry['supplied'], text: string, converter: OffsetConverter) {
  const bounds = supplied && supplied[0] <= supplied[1] && converter.fromUnit(supplied, 'codepoint');
  return [bounds, supplied]
    .flatMap((place) => (place ? text.slice(...place) : []))
    .find((slice) => slice === quote || slice.replace(/[\r\n]/g, '\\n') === quote);
}

/** Spans with what their field holds: the text itself, or the address of a file that the user must give. */
export function withText(field: string, batch: Batch, { evidence }: ReadContext): Batch {
  const { entries } = batch;
  const restore = (text: string) => {
    const converter = new OffsetConverter(text);
    return entries.map((entry) => {
      const { extractionText: quote, supplied } = entry;
      if (!quote?.includes('\\n')) return entry;
      return { ...entry, extractionText: sliceFor(quote, supplied, text, converter) ?? quote };
    });
  };
  const spans = entries.some((entry) => entry.extractionText?.includes('\\n'))
    ? { ...batch, restore }
    : batch;
  const isQuoted = ({ extractionText, supplied }: Entry) =>
    extractionText === field.slice(...(supplied ?? [0, 0]));
  if (!ADDRESS.test(field) || (entries.length > 0 && entries.every(isQuoted)))
    return { ...spans, text: field };
  const name = fileNameIn(field);
  if (evidence.isEmpty) {
    throw new InputError(
      `This task holds only the address of its text, and Spanlight fetches nothing. Open the file ${excerpt(name)} with it, as a source.`,
    );
  }
  return { ...spans, id: evidence.namesSource(name) ? name : name.replace(UPLOAD_PREFIX, '') };
}

function fileNameIn(address: string): string {
  const path = /[?&]d=([^&]+)/.exec(address)?.[1] ?? address.split(/[?#]/, 1)[0]!;
  const lastOf = (whole: string) => whole.split('/').findLast((step) => step !== '') ?? whole;
  try {
    return lastOf(decodeURIComponent(path));
  } catch {
    return lastOf(path);
  }
}
