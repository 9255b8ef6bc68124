export { Alignment } from './text/alignment.ts';
export { BiString } from './text/bistring.ts';
export type { Bounds } from './text/bounds.ts';
export { toOffsets, toStrings, type ChunkOptions } from './text/chunks.ts';
export type { LocatedStringJson } from './text/located-json.ts';
export { LocatedString, type CharacterRegion } from './text/located-string.ts';
export { offsetToPosition, type Position } from './text/position.ts';
export type { OffsetRange, ReferenceOffsets, TimedRange } from './text/reference.ts';
export { Token } from './text/token.ts';
export { Tokenization } from './text/tokenization.ts';
export { RegExpTokenizer, SplittingTokenizer, tokenize, type Tokenizer } from './text/tokenizers.ts';

export {
  alignDocument,
  alignRecord,
  checkRecord,
  type CheckedRecord,
  type AlignedExtraction,
  type AlignedValue,
  type ExtractionInput,
  type RecordOptions,
} from './library/align-document.ts';
export {
  alignFiles,
  exportDocuments,
  type AlignedDocument,
  type AlignedFiles,
  type ExportSettings,
  type FileInput,
  type ReadOptions,
} from './library/files.ts';
export { reportDocuments, type ReportSettings } from './library/report.ts';
export { alignExtraction, findMatch, searchTokens, type FoundMatch } from './library/find-match.ts';
export type { Reason, Status } from './model/placement.ts';
export type { AlignOptions, MatchOptions } from './model/options.ts';
