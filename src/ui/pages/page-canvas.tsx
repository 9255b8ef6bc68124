// The picture of a page: opening its file, and drawing it on a canvas.

import { memo, useEffect, useRef, useState } from 'react';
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

/** Safari draws nothing on a larger canvas. */
const MAX_PIXELS = 16_000_000;
const LONGEST_SIDE = 16_000;
/** While the size keeps changing, the last drawing is stretched. */
const RESIZE_PAUSE_MS = 120;

interface Props {
  readonly painter: PagePainter | null;
  readonly number: number;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
}

/** A canvas that is merely dropped keeps its memory until some later collection. */
function release(canvas: Element | null): void {
  if (canvas instanceof HTMLCanvasElement) canvas.width = canvas.height = 0;
}

/** A page's picture. It is drawn out of sight, and takes the place of the last one when it is whole. */
export const PageCanvas = memo(function PageCanvas({ painter, number, width, height }: Props) {
  const holder = useRef<HTMLDivElement>(null);
  const [hasFailed, setHasFailed] = useState(false);

  useEffect(() => {
    if (!painter) return;
    const element = holder.current!;
    const painting = new AbortController();
    async function paint(): Promise<void> {
      const scale = Math.min(
        devicePixelRatio,
        Math.sqrt(MAX_PIXELS / (width * height)),
        LONGEST_SIDE / Math.max(width, height),
      );
      const canvas = document.createElement('canvas');
      canvas.width = Math.ceil(width * scale);
      canvas.height = Math.ceil(height * scale);
      const isPainted = await painter!.paint(number, canvas, painting.signal).then(
        () => true,
        () => false,
      );
      if (painting.signal.aborted) return release(canvas);
      release(element.firstElementChild);
      element.replaceChildren(canvas);
      setHasFailed(!isPainted);
    }
    const timer = setTimeout(() => void paint(), element.firstElementChild ? RESIZE_PAUSE_MS : 0);
    return () => {
      clearTimeout(timer);
      painting.abort();
    };
  }, [painter, number, width, height]);

  useEffect(() => {
    const element = holder.current!;
    return () => release(element.firstElementChild);
  }, []);

  return (
    <>
      <div ref={holder} aria-hidden className="page-canvas" />
      {hasFailed && <p className="page-failure">This page could not be drawn. Press P for its text.</p>}
    </>
  );
});
