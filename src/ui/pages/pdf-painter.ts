import { getDocument, GlobalWorkerOptions, PDFWorker, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { MAX_PIXELS } from '../../source/ocr/picture.ts';
import { store } from '../store.ts';
import type { PagePainter } from './page-painter.ts';
// oxlint-disable-next-line import/default -- Vite gives the built worker's address.
import workerUrl from './pdf-worker.ts?worker&url';

/** pdf.js keeps the fonts and pictures of every page that it has drawn, until it is told to drop them. */
const PAGES_BETWEEN_CLEANUPS = 24;

/** One for the tab, since starting it takes longer than drawing a page, and a project may have many PDFs. */
let worker: PDFWorker | undefined;

/** The engine has what a PDF relies on without including it, and the app need not hold that twice. */
class EngineData {
  fetch(request: { kind: string; filename: string }): Promise<Uint8Array> {
    return store.engine.call((api) => api.pdfData(request));
  }
}

export async function openPdfPainter(file: Blob): Promise<PagePainter> {
  GlobalWorkerOptions.workerSrc = workerUrl;
  worker ??= new PDFWorker();
  const loading = getDocument({
    worker,
    data: await file.arrayBuffer(),
    BinaryDataFactory: EngineData,
    useWorkerFetch: false,
    isEvalSupported: false,
    maxImageSize: MAX_PIXELS,
    verbosity: VerbosityLevel.ERRORS,
  });
  const pdf = await loading.promise;
  let [painting, painted] = [0, 0];
  let cleanup: Promise<unknown> = Promise.resolve();

  async function render(number: number, canvas: HTMLCanvasElement, signal: AbortSignal): Promise<void> {
    const page = await pdf.getPage(number);
    signal.throwIfAborted();
    const viewport = page.getViewport({ scale: 1 });
    const task = page.render({
      canvas,
      viewport,
      transform: [canvas.width / viewport.width, 0, 0, canvas.height / viewport.height, 0, 0],
    });
    const cancel = () => task.cancel();
    signal.addEventListener('abort', cancel);
    try {
      await task.promise;
    } finally {
      signal.removeEventListener('abort', cancel);
      page.cleanup();
    }
  }

  return {
    async paint(number, canvas, signal) {
      painting++;
      try {
        await cleanup;
        await render(number, canvas, signal);
      } finally {
        painted++;
        if (--painting === 0 && painted >= PAGES_BETWEEN_CLEANUPS) {
          painted = 0;
          // It refuses while a cancelled page is still being parsed, and is then done next time.
          cleanup = pdf.cleanup().catch(() => {});
        }
      }
    },
    close: () => void loading.destroy(),
  };
}
