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
  // This registers the parser globally, and pdf.js then starts no worker of its own.
  // @ts-expect-error The parser has no type declarations.
  await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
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

/** Hands pdf.js the character maps that Chinese, Japanese and Korean files name without including them. */
export class BundledData {
  async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
    const map = kind === 'cMapUrl' ? (await import('./character-maps.ts')).characterMap(filename) : null;
    if (!map) throw new Error(`${filename} is not bundled.`);
    return map;
  }
}
