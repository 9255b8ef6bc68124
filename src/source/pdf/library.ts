import type { PDFDocumentLoadingTask } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { BundledData } from './bundled-data.ts';

type PdfJs = typeof import('pdfjs-dist/legacy/build/pdf.mjs');

let loading: Promise<PdfJs> | undefined;

/** pdf.js, set up to read text on the calling thread, in Node and in a worker alike. */
export function loadPdfJs(): Promise<PdfJs> {
  return (loading ??= load().catch((error: unknown) => {
    loading = undefined;
    throw error;
  }));
}

async function load(): Promise<PdfJs> {
  // The build makes this module, with `parser-patch.ts`. It registers the parser globally, and pdf.js then starts no worker of its own.
  // @ts-expect-error The parser has no type declarations.
  await import('virtual:pdf-parser');
  // In Node, pdf.js wants classes for drawing as it loads, and warns that it has no canvas. We never draw.
  if (!('DOMMatrix' in globalThis)) Object.assign(globalThis, { DOMMatrix: Object });
  const { warn } = console;
  console.warn = () => {};
  try {
    return await import('pdfjs-dist/legacy/build/pdf.mjs');
  } finally {
    console.warn = warn;
  }
}

/** Opens a file for reading, not drawing. Pictures of more than `maxImageSize` pixels are not decoded. */
export async function openPdf(
  bytes: Uint8Array,
  settings: { readonly maxImageSize: number; readonly stopAtErrors?: boolean },
): Promise<PDFDocumentLoadingTask> {
  const { getDocument, VerbosityLevel } = await loadPdfJs();
  return getDocument({
    // pdf.js takes the buffer away from its owner.
    data: new Uint8Array(bytes),
    BinaryDataFactory: BundledData,
    useWorkerFetch: false,
    isEvalSupported: false,
    isOffscreenCanvasSupported: false,
    isImageDecoderSupported: false,
    disableFontFace: true,
    fontExtraProperties: true,
    verbosity: VerbosityLevel.ERRORS,
    ...settings,
  });
}
