/**
 * What the build adds to pdf.js's parser. Its text content does not say where each glyph stands, whether a space was
 * drawn or guessed, which layer text is on, or what its ActualText is. These additions hand that over, as
 * `text-content.ts` describes it, and change nothing that pdf.js does. The build fails when one no longer fits.
 */

/** Each addition replaces a piece of pdf.js that stands there once. `$&` is that piece. */
const ADDITIONS: readonly (readonly [piece: string | RegExp, replacement: string])[] = [
  // Glyphs.
  ['const showSpacedTextBuffer = [];', '$& let drewSpace = false, opensText = true;'],
  [/case OPS\.beginText:(?=\s+textState\.textMatrix)/, '$& opensText = true;'],
  ['saveLastChar(" ");', '$& drewSpace = true;'],
  [
    'textContentItem.fontName = loadedName;',
    `$& textContentItem.glyphs = [];
    textContentItem.font = {
      name: font.name ?? "",
      lacksLetters: !!font.composite && font.toUnicode instanceof IdentityToUnicodeMap,
    };`,
  ],
  [
    'textChunk.str.push(glyphUnicode);',
    `textChunk.glyphs[textChunk.str.length] = {
      text: glyphUnicode,
      end: Math.abs(font.vertical
        ? textChunk.totalHeight + textChunk.height * textChunk.textAdvanceScale
        : textChunk.totalWidth + textChunk.width * textChunk.textAdvanceScale),
      width: Math.abs(scaledDim * textChunk.textAdvanceScale),
      followsSpace: drewSpace,
      opensText,
      tracking: textState.charSpacing / textState.fontSize,
    };
    drewSpace = opensText = false; $&`,
  ],
  [
    'str: bidiResult.str,',
    '$& font: textChunk.font, glyphs: textChunk.str.map((_, index) => textChunk.glyphs[index] ?? null),',
  ],
  [
    'textState.loadedName = translated.loadedName;',
    `$& if (includeMarkedContent && translated.font instanceof ErrorFont)
      textContent.items.push({ type: "brokenFont" });`,
  ],
  // Layers and ActualText.
  [
    'async parseMarkedContentProps(contentProperties, resources) {',
    `$& return this.readLayer(contentProperties, resources); }
    describeMark(tag, given, resources) {
      try {
        const properties = given instanceof Name ? resources.get("Properties").get(given.name) : given;
        if (tag === "OC") return { layer: this.readLayer(properties, resources) };
        return { actualText: stringToPDFString(properties.get("ActualText")) };
      } catch (error) {
        if (error instanceof MissingDataException) throw error;
        return {};
      }
    }
    readLayer(contentProperties, resources) {`,
  ],
  ['type: "beginMarkedContentProps",', '$& ...self.describeMark(args[0]?.name, args[1], resources),'],
  [
    /enqueueChunk\(\);\s+const sinkWrapper = \{/,
    `const isLayer = includeMarkedContent && dict.has("OC");
    if (isLayer)
      textContent.items.push({ type: "beginMarkedContentProps", ...self.describeMark("OC", dict.get("OC"), resources) });
    $&`,
  ],
  [
    /\.then\(function \(\) \{\s+if \(!sinkWrapper\.enqueueInvoked\)/,
    '.finally(() => isLayer && textContent.items.push({ type: "endMarkedContent" }))$&',
  ],
];

export function patchedParser(code: string): string {
  return ADDITIONS.reduce((patched, [piece, replacement]) => {
    if (patched.split(piece).length !== 2) throw new Error(`pdf.js has changed at: ${piece}`);
    return patched.replace(piece, replacement);
  }, code);
}
