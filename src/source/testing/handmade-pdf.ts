import { Buffer } from 'node:buffer';
import { strToU8, zlibSync } from 'fflate';

const HELVETICA = '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>';

/** A font that is not embedded, and whose codes only one of Adobe's predefined CMaps explains. */
export function cidFont(encoding: string, ordering: string): string {
  const descriptor = '<< /Type /FontDescriptor /FontName /Plain /Flags 4 /FontBBox [0 0 1000 1000] >>';
  const system = `<< /Registry (Adobe) /Ordering (${ordering}) /Supplement 2 >>`;
  const glyphs = `<< /Type /Font /Subtype /CIDFontType0 /BaseFont /Plain /CIDSystemInfo ${system} /FontDescriptor ${descriptor} >>`;
  return `<< /Type /Font /Subtype /Type0 /BaseFont /Plain /Encoding /${encoding} /DescendantFonts [${glyphs}] >>`;
}

/** The operators that show a PDF string, such as `(text)` or `<82a0>`. */
export function show(string: string, x = 72, y = 600): string {
  return `BT /F 12 Tf ${x} ${y} Td ${string} Tj ET\n`;
}

/** A PDF with one content stream a page, for what no producer at hand writes. */
export function handmadePdf(
  contents: readonly (string | Uint8Array)[],
  font = HELVETICA,
  pageEntries = '',
  /** `objects` are numbered from 4 + twice the pages. */
  { catalog = '', resources = '', objects: more = [] as string[] } = {},
): Uint8Array {
  const kids = contents.map((_, index) => `${4 + 2 * index} 0 R`).join(' ');
  const objects = [
    `<< /Type /Catalog /Pages 2 0 R ${catalog} >>`,
    `<< /Type /Pages /Count ${contents.length} /Kids [${kids}] >>`,
    font,
    ...contents.flatMap((content, index) => {
      const packed = Buffer.from(
        zlibSync(typeof content === 'string' ? strToU8(content) : content, { level: 1 }),
      );
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] ${pageEntries} /Resources << /Font << /F 3 0 R >> ${resources} >> /Contents ${5 + 2 * index} 0 R >>`,
        `<< /Filter /FlateDecode /Length ${packed.length} >>\nstream\n${packed.toString('latin1')}\nendstream`,
      ];
    }),
    ...more,
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, index) => {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  });
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer, 'latin1');
}
