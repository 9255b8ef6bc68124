/** Data URLs in one module: it loads in the same way in the command and in the worker, and only when needed. */
const MAPS = import.meta.glob<string>('../../../node_modules/pdfjs-dist/cmaps/*.bcmap', {
  query: '?url&inline',
  import: 'default',
  eager: true,
  exhaustive: true,
});

/** One of Adobe's predefined CMaps, in pdf.js's packed form. */
export function characterMap(filename: string): Uint8Array | null {
  const url = Object.entries(MAPS).find(([path]) => path.endsWith(`/${filename}`))?.[1];
  if (url === undefined) return null;
  return Uint8Array.from(atob(url.slice(url.indexOf(',') + 1)), (character) => character.charCodeAt(0));
}
