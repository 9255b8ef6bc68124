// pdf.js's parser, off the page's thread. Loaded in this way, it is the very file that the engine loads.
// @ts-expect-error The parser has no type declarations.
await import('pdfjs-dist/legacy/build/pdf.worker.mjs');
export {};
