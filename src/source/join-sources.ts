/** Several sources as one: an e-mail with its attachments, or photos as the pages of a document. */
import type { PageGeometry, Source } from '../model/source.ts';
import { counted } from '../model/wording.ts';
import { shiftedTable } from './blocks.ts';
import { A4, movedWords, packPage, rangeOfPage } from './geometry.ts';
import { sourceFileOf } from './source-file.ts';
import { findTables } from './tables.ts';

/** In order. If any has pages, each begins on a page of its own, and what their pages append comes last. */
export function joinSources(sources: readonly Source[]): Source {
  const isPaged = sources.some(({ geometry }) => geometry);
  const hasTables = sources.some(({ tables }) => tables?.length);
  let text = '';
  const placed = sources.map((given) => {
    const source = isPaged ? withPages(given) : given;
    if (text !== '' && !isPaged) text += text.endsWith('\n') ? '\n' : '\n\n';
    const start = text.length;
    const end = source.geometry ? rangeOfPage(source.geometry.at(-1)!).end + 1 : source.text.length;
    text += source.text.slice(0, end);
    return { source, start, end };
  });
  const geometry = placed.flatMap(({ source, start, end }) => {
    const shift = text.length - end;
    text += source.text.slice(end);
    return (source.geometry ?? []).map(({ width, height, words, appended }): PageGeometry => ({
      width,
      height,
      words: movedWords(words, start),
      ...(appended && { appended: movedWords(appended, shift) }),
    }));
  });
  const tables = placed.flatMap(({ source, start }) =>
    hasTables ? (source.tables ?? findTables(source.text)).map((table) => shiftedTable(table, start)) : [],
  );
  return { text, ...(hasTables && { tables }), ...(isPaged && { geometry }) };
}

/** The file stands for all the photos, and has a digest of theirs. */
export function joinPhotos(photos: readonly Source[]): Source {
  const parts = photos.map(({ file }) => file!);
  const { name, mediaType } = parts[0]!;
  const hashes = new TextEncoder().encode(parts.map(({ hash }) => hash).join());
  const file = sourceFileOf(`${name} and ${counted(parts.length - 1, 'more photo')}`, mediaType, hashes);
  return { ...joinSources(photos), file: { ...file, parts } };
}

/** A text without geometry gets pages on which no word has a place. */
function withPages(source: Source): Source {
  if (source.geometry) return source;
  const text = source.text.endsWith('\f') ? source.text : `${source.text}\f`;
  let start = 0;
  const geometry = text
    .split('\f')
    .slice(0, -1)
    .map((page) => {
      const packed = packPage({ ...A4, text: page, words: [] }, start);
      start += page.length + 1;
      return packed;
    });
  return { ...source, text, geometry };
}
