import type { PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { ExtractedText } from './extract-text.ts';
import { pageText, type Run } from './pdf-layout.ts';
import { BundledData, loadPdfJs } from './pdf-library.ts';

export async function pdfText(name: string, bytes: Uint8Array): Promise<ExtractedText> {
  const { getDocument, VerbosityLevel } = await loadPdfJs();
  const task = getDocument({
    // pdf.js takes the buffer away from its owner.
    data: new Uint8Array(bytes),
    BinaryDataFactory: BundledData,
    useWorkerFetch: false,
    useWasm: false,
    isEvalSupported: false,
    disableFontFace: true,
    verbosity: VerbosityLevel.ERRORS,
  });
  try {
    const pages = await pagesOf(await task.promise);
    return { text: pages.map((page) => `${page}\f`).join(''), kind: 'PDF', notes: [] };
  } finally {
    await task.destroy();
  }
}

async function pagesOf(pdf: PDFDocumentProxy): Promise<string[]> {
  const pages: string[] = [];
  for (let number = 1; number <= pdf.numPages; number++) pages.push(await textOf(await pdf.getPage(number)));
  return pages;
}

async function textOf(page: PDFPageProxy): Promise<string> {
  const { Util } = await loadPdfJs();
  const viewport = page.getViewport({ scale: 1 });
  const { items, styles } = await page.getTextContent();
  const runs = items.flatMap((item): Run[] => {
    if (!('str' in item)) return [];
    const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = Util.transform(viewport.transform, item.transform);
    const level = Math.abs(b) < Math.abs(a) / 10 && !styles[item.fontName]?.vertical;
    return [
      { text: item.str, x, y, width: item.width, size: Math.hypot(c, d), level, endsLine: item.hasEOL },
    ];
  });
  page.cleanup();
  return pageText(runs, viewport.height);
}
