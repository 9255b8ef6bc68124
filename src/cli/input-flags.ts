import { readFileSync, statSync } from 'node:fs';
import type { ChunkSettings } from '../model/document.ts';
import type { JsonObject } from '../model/json.ts';
import type { AlignOptions, MatchOptions } from '../model/options.ts';
import { markedEncoding } from '../read/bytes/decode.ts';
import type { ReplyReading } from '../read/input.ts';
import { checkTextSize } from '../read/limits.ts';
import { InputError } from '../text/input-error.ts';
import { CommandError, EXIT, systemError } from './io.ts';

/** How bytes become text. */
export interface TextFlags {
  readonly encoding?: string;
  readonly ocrData?: string;
}

/** What `align`, `report` and `open` share. */
export interface InputFlags
  extends TextFlags, MatchOptions, Pick<ReplyReading, 'as' | 'lines' | 'textField' | 'quoteField'> {
  readonly source?: readonly string[];
  readonly ignoreField?: readonly string[];
  readonly schema?: string;
  readonly otherRun?: readonly string[];
  readonly reuse?: string;
  readonly ignoreOffsets?: true;
  readonly chunks?: true;
  readonly ignoreCase?: true;
  readonly overlap: boolean;
  readonly overlapSize?: number;
}

export function replyReading({
  as,
  lines,
  schema,
  textField,
  quoteField,
  ignoreField,
}: InputFlags): ReplyReading {
  if (schema !== undefined && as === 'quotes')
    throw new CommandError('--schema describes a record, and does not go with --as quotes.', EXIT.wrongCall);
  return {
    as: schema === undefined ? as : 'record',
    lines,
    textField,
    quoteField,
    ignoreFields: ignoreField,
  };
}

export async function alignOptions(flags: InputFlags): Promise<AlignOptions> {
  const { fuzzyThreshold, minPartialLength, maxTextLength, ignoreOffsets = false } = flags;
  const options = { fuzzyThreshold, minPartialLength, maxTextLength, ignoreOffsets };
  return flags.schema === undefined ? options : { ...options, schema: await schemaAt(flags.schema) };
}

async function schemaAt(path: string): Promise<JsonObject> {
  const { parseSchema } = await import('../model/record-schema.ts');
  try {
    checkTextSize(statSync(path).size);
    const bytes = readFileSync(path);
    return parseSchema(new TextDecoder(markedEncoding(bytes)?.encoding).decode(bytes));
  } catch (error) {
    throw error instanceof InputError
      ? new CommandError(`${path}: ${error.message}`)
      : systemError(`read ${path}`, error);
  }
}

export function chunkSettings({
  chunks,
  ignoreCase,
  overlap,
  overlapSize,
}: InputFlags): ChunkSettings | undefined {
  if (chunks) return { caseSensitive: !ignoreCase, allowOverlap: overlap, overlapSize };
  if (!ignoreCase && overlap && overlapSize === undefined) return undefined;
  throw new CommandError('--ignore-case, --no-overlap and --overlap-size need --chunks.', EXIT.wrongCall);
}

export function languageData({ ocrData }: TextFlags): Uint8Array | undefined {
  try {
    return ocrData === undefined ? undefined : new Uint8Array(readFileSync(ocrData));
  } catch (error) {
    throw systemError(`read ${ocrData}`, error);
  }
}
