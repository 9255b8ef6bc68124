/** For each code point of a text and for its end, how many of each unit come before, counted the slow way. */
export function naiveCounts(text) {
  const characters = [...text];
  // Blanking the innermost brackets until none is left finds each bracket's match.
  let marks = characters
    .map((character) => ('<>'.includes(character) ? character : character === '\r' ? '_' : 'x'))
    .join('');
  while (/<[^<>]*>/.test(marks)) marks = marks.replace(/<[^<>]*>/, (tag) => '_'.repeat(tag.length));
  return Array.from({ length: characters.length + 1 }, (_, codepoint) => {
    const before = characters.slice(0, codepoint).join('');
    const edt = marks.slice(0, codepoint).replaceAll('_', '').length;
    return { codepoint, utf16: before.length, utf8: new TextEncoder().encode(before).length, edt };
  });
}
