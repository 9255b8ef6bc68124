import { useEffect, useState } from 'react';
import type { SourceFile } from '../../model/source.ts';
import { loadFile } from '../../store/project/source-files.ts';
import { setUndrawable } from '../../store/view/display.ts';
import { store } from '../store.ts';
import { picturePainter, type PagePainter } from './page-painter.ts';

async function openPainter(file: SourceFile): Promise<PagePainter | null> {
  const contents = await Promise.all((file.parts ?? [file]).map((part) => loadFile(store, part)));
  const [content] = contents;
  if (!content || contents.includes(undefined)) return null;
  if (file.mediaType === 'application/pdf') return (await import('./pdf-painter.ts')).openPdfPainter(content);
  if (file.mediaType !== 'image/tiff') return picturePainter((page) => contents[page - 1]!);
  return picturePainter((page) => store.engine.call((api) => api.tiffPage(content, page)));
}

/** Null until the file is open. If it is not there or does not open, the pane turns to the text. */
export function usePainter({ name, mediaType, hash, parts }: SourceFile): PagePainter | null {
  const [painter, setPainter] = useState<PagePainter | null>(null);
  useEffect(() => {
    const file = { name, mediaType, hash, parts };
    const opening = openPainter(file);
    let isWanted = true;
    opening.then(
      (opened) => isWanted && (opened ? setPainter(opened) : setUndrawable(store, file, 'missing')),
      () => isWanted && setUndrawable(store, file, 'failed'),
    );
    return () => {
      isWanted = false;
      opening.then(
        (opened) => opened?.close(),
        () => {},
      );
    };
  }, [name, mediaType, hash, parts]);
  return painter;
}
