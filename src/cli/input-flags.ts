import { readFileSync } from 'node:fs';
import type { ChunkSettings } from '../model/document.ts';
import type { AlignOptions, MatchOptions } from '../model/options.ts';
import type { ReplyReading } from '../read/input.ts';
import { CommandError, EXIT, systemError } from './io.ts';

/** How bytes become text. */
export interface TextFlags {
  readonly encoding?: string;
  readonly ocrData?: string;
}

/** What `align`, `report` and `open` share. */
export interface InputFlags
  extends TextFlags, MatchOptions, Pick<ReplyReading, 'as' | 'textField' | 'quoteField'> {
  readonly source?: readonly string[];
  readonly ignoreField?: readonly string[];
  readonly ignoreOffsets?: true;
  readonly chunks?: true;
  readonly ignoreCase?: true;
  readonly overlap: boolean;
  readonly overlapSize?: number;
}

export function replyReading({ as, textField, quoteField, ignoreField }: InputFlags): ReplyReading {
  return { as, textField, quoteField, ignoreFields: ignoreField };
}

export function alignOptions(flags: InputFlags): AlignOptions {
  const { fuzzyThreshold, minPartialLength, maxTextLength, ignoreOffsets = false } = flags;
  return { fuzzyThreshold, minPartialLength, maxTextLength, ignoreOffsets };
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
