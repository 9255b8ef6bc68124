/** How an element stands in the text. One that is in no list is judged by its neighbours. */
export type Layout = 'block' | 'cell' | 'inline' | 'unknown';

const HTML_BLOCKS = `address article aside blockquote body br button caption center dd details dialog div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hr html legend li main menu nav ol option
  p pre section select summary table tbody textarea tfoot thead title tr ul`;
const JATS_BLOCKS = `abstract ack aff app back boxed-text break contrib def-item def-list disp-formula disp-quote
  fig fn front list list-item preformat ref ref-list sec speech statement subtitle table-wrap table-wrap-foot
  title-group verse-line`;
/** Of TEI and DocBook. */
const OTHER_BLOCKS = 'item l lb lg listitem para row';
/** A label is no cell, but is set off from its text in the same way. */
const CELLS = 'td th entry cell label term';
const HTML_INLINE = `a abbr b bdi bdo big cite code data del dfn em font i ins kbd mark nobr q rb ruby s samp small
  span strike strong sub sup time tt u var wbr`;
const OTHER_INLINE = `abbrev bold emphasis ext-link hi inline-formula italic monospace named-content overline
  roman sans-serif sc styled-content underline uri xref`;

const LAYOUTS = new Map<string, Layout>([
  ...named(`${HTML_BLOCKS} ${JATS_BLOCKS} ${OTHER_BLOCKS}`, 'block'),
  ...named(CELLS, 'cell'),
  ...named(`${HTML_INLINE} ${OTHER_INLINE}`, 'inline'),
]);

function named(names: string, layout: Layout): [string, Layout][] {
  return names.split(/\s+/).map((name) => [name, layout]);
}

export function layoutOf(name: string): Layout {
  return LAYOUTS.get(name) ?? (/^mml:|^m[ino]$/.test(name) ? 'inline' : 'unknown');
}

export function isPreformatted(name: string): boolean {
  return name === 'pre' || name === 'preformat' || name === 'textarea';
}

/** Blocks that have no end tag. */
export function isVoid(name: string): boolean {
  return name === 'br' || name === 'hr';
}
