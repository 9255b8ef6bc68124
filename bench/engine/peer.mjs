// What a programmer would write in an afternoon: search forward with indexOf, and fall back on approx-string-match.
import { readFileSync } from 'node:fs';
import search from 'approx-string-match';

/** The share of a quote's characters that may differ. */
const MAX_ERRORS = 0.2;

function place(text, quote, cursor) {
  const ahead = text.indexOf(quote, cursor);
  const start = ahead >= 0 ? ahead : text.indexOf(quote);
  if (start >= 0) return { start, end: start + quote.length };
  const matches = search(text, quote, Math.floor(MAX_ERRORS * quote.length));
  return matches.find((match) => match.start >= cursor) ?? matches[0];
}

for (const line of readFileSync(process.argv[2], 'utf8').split('\n').filter(Boolean)) {
  const { text, extractions } = JSON.parse(line);
  let cursor = 0;
  const placed = extractions.map((extraction) => {
    const { start = null, end = null } = place(text, extraction.extraction_text, cursor) ?? {};
    if (start !== null) cursor = start + 1;
    return { ...extraction, start, end };
  });
  console.log(JSON.stringify({ text, extractions: placed }));
}
