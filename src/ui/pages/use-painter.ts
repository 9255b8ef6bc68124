import { useEffect, useState } from 'react';
import type { SourceFile } from '../../model/source.ts';
import { loadFile } from '../../store/project/source-files.ts';
import { setUndrawable } from '../../store/view/display.ts';
import { store } from '../store.ts';
import { openPicture, type PagePainter } from './page-painter.ts';

async function openPainter(file: SourceFile): Promise<PagePainter | null> {
  const content = await loadFile(store, file);
  if (!content) return null;
  if (file.mediaType !== 'application/pdf') return openPicture(content);
  return (await import('./pdf-painter.ts')).openPdfPainter(content);
}

/** Null until the file is open. If it is not there or does not open, the pane turns to the text. */
export function usePainter({ name, mediaType, hash }: SourceFile): PagePainter | null {
  const [painter, setPainter] = useState<PagePainter | null>(null);
  useEffect(() => {
    const file = { name, mediaType, hash };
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
  }, [name, mediaType, hash]);
  return painter;
}
