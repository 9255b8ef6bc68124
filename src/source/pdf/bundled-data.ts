import dingbatsUrl from 'pdfjs-dist/standard_fonts/FoxitDingbats.pfb?url';
import symbolUrl from 'pdfjs-dist/standard_fonts/FoxitSymbol.pfb?url';
import jbig2Url from 'pdfjs-dist/wasm/jbig2.wasm?url';
import openJpegUrl from 'pdfjs-dist/wasm/openjpeg.wasm?url';
import { readDataFile } from '../data-files.ts';

/** The decoders of the pictures that scanners write, and the two standard fonts that no system font stands in for. */
const FILES: Readonly<Record<string, string>> = {
  'jbig2.wasm': jbig2Url,
  'openjpeg.wasm': openJpegUrl,
  'FoxitDingbats.pfb': dingbatsUrl,
  'FoxitSymbol.pfb': symbolUrl,
};

/** pdf.js's `BinaryDataFactory`: hands it, from the package, what a PDF relies on without including it. */
export class BundledData {
  async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
    const url = FILES[filename];
    if (url) return readDataFile(url);
    const map = kind === 'cMapUrl' ? (await import('./character-maps.ts')).characterMap(filename) : null;
    if (!map) throw new Error(`${filename} is not bundled.`);
    return map;
  }
}
