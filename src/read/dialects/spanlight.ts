import type { ChunkSettings } from '../../model/document.ts';
import type { Json, JsonObject } from '../../model/json.ts';
import { InputError } from '../../text/input-error.ts';
import { excerpt } from '../findings.ts';
import { wholeNumber } from '../shapes/record.ts';
import { isList, isObject, itemsOf, objectOr, textAt } from '../syntax/values.ts';
import type { DocumentFormat } from './document-format.ts';
import { restoreExtraction, savedText } from './saved-extraction.ts';

const FORMAT_VERSION = 1;

/** Our own format: a saved review. */
export const spanlight: DocumentFormat = {
  name: 'Spanlight review',
  recognises: (value) =>
    isObject(value) &&
    'format_version' in value &&
    ('text' in value || 'offset_unit' in value || 'document_id' in value),
  read({ value, line }, { findings }) {
    const record = objectOr(value);
    checkVersion(record.format_version);
    const { text, extractions, extra } = record;
    if (typeof text !== 'string' || !isList(extractions)) {
      throw new InputError('This saved review lacks its “text” or its “extractions”.');
    }
    const saved = savedText(text, record.offset_unit ?? 'codepoint');
    const entries = itemsOf(extractions, line).flatMap((item) => {
      const report = (message: string) => findings.problem(item.line, message);
      if (isObject(item.value) && textAt(item.value, 'extraction_text') !== undefined) {
        return [restoreExtraction(item.value, saved, report)];
      }
      report(`${excerpt(JSON.stringify(item.value))} was skipped: it has no “extraction_text”.`);
      return [];
    });
    return {
      id: textAt(record, 'document_id'),
      text,
      entries,
      suppliedUnit: 'utf16',
      line,
      ...(isObject(record.chunks) && { chunks: chunkSettings(record.chunks) }),
      ...(isObject(extra) && { extra }),
    };
  },
};

function checkVersion(version: Json | undefined): void {
  if (wholeNumber(version) === FORMAT_VERSION) return;
  const advice =
    (wholeNumber(version) ?? 0) > FORMAT_VERSION
      ? ' It was written by a newer Spanlight: update to open it.'
      : '';
  throw new InputError(
    `This file has format_version ${JSON.stringify(version)}, and only ${FORMAT_VERSION} can be read.${advice}`,
  );
}

function chunkSettings(saved: JsonObject): ChunkSettings {
  const overlapSize = wholeNumber(saved.overlap_size);
  return {
    caseSensitive: saved.case_sensitive !== false,
    allowOverlap: saved.allow_overlap !== false,
    ...(overlapSize !== undefined && { overlapSize }),
  };
}
