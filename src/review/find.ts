/** Every place where `query` stands, whatever the case and white space, as start, end, start, end… */
export function findAll(text: string, query: string): Int32Array {
  const words = query.split(/\s+/).filter(Boolean);
  if (words.length === 0) return new Int32Array();
  const pattern = new RegExp(words.map(wordPattern).join('\\s+'), 'giu');
  const edges: number[] = [];
  for (const hit of text.matchAll(pattern)) edges.push(hit.index, hit.index + hit[0].length);
  return Int32Array.from(edges);
}

/** A keyboard types straight quotes and composed accents; the source may hold either kind. */
function wordPattern(word: string): string {
  const forms = new Set([word, word.normalize('NFC'), word.normalize('NFD')]);
  return `(?:${[...forms].join(' ').replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')})`
    .replace(/['‘’]/g, "['‘’]")
    .replace(/["“”]/g, '["“”]')
    .replaceAll(' ', '|');
}
