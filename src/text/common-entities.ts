// HTML's everyday entities. The table of all of them is large, and loads only with the reader of markup.

const ENTITY = /&(?:#(\d{1,6})|#x([\da-f]{1,5})|([a-z])(acute|grave|uml|circ|tilde|cedil|ring)|([a-z]+));/gi;
const ACCENTS = new Map(
  Object.entries({
    acute: '\u0301',
    grave: '\u0300',
    uml: '\u0308',
    circ: '\u0302',
    tilde: '\u0303',
    cedil: '\u0327',
    ring: '\u030a',
  }),
);
const SIGNS = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    rsquo: '’',
    nbsp: ' ',
    euro: '€',
    pound: '£',
    yen: '¥',
    minus: '−',
    ndash: '–',
    mdash: '—',
    szlig: 'ß',
  }),
);

/** Any other entity becomes `unknown`, or without that stays as it is. */
export function decodeCommonEntities(text: string, unknown?: string): string {
  return text.replace(
    ENTITY,
    (entity, decimal?: string, hex?: string, letter?: string, accent?: string, name?: string) => {
      if (name !== undefined) return SIGNS.get(name) ?? unknown ?? entity;
      if (letter !== undefined) return (letter + ACCENTS.get(accent!.toLowerCase())!).normalize();
      return String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex!, 16));
    },
  );
}
