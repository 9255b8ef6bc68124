import type { JsonObject } from './json.ts';

/** Each name with its rank. */
function names(list: string): ReadonlyMap<string, number> {
  return new Map(
    list
      .trim()
      .split(/\s+/)
      .map((name, rank) => [name, rank]),
  );
}

/** Names that mean a quote wherever they stand, the likeliest first. */
const QUOTE = `
  extractiontext quote exactquote verbatimquote sourcequote supportingquote quotetext quotedtext verbatim exacttext
  extractedtext spantext entitytext mentiontext matchedtext text extraction span textspan mention surfaceform
  surface excerpt snippet evidence evidencetext citedtext pagecontent chunk chunktext quotes mentions`;

/** Names that may mean a quote, and may as well be a class: `{"name": "Ada", "city": "London"}`. */
const MAYBE_QUOTE = `
  entity entityname entityvalue phrase term keyword keyphrase word string value name content answer answertext match
  citation passage sentence sourcetext`;

/** What each field may be called, in lower case and without separators, the likeliest first. */
const FIELDS = {
  quote: names(QUOTE + MAYBE_QUOTE),
  sureQuote: names(QUOTE),
  /** The quote, when the sentence around it is the item's "text". */
  mention: names('entity entityname entityvalue entitytext mention phrase term keyword word'),
  value: names('value'),
  /** A quote whose class may stand under `valueName`: `{"name": "total", "value": "$5"}`. */
  namedValue: names('word value'),
  valueName: names('entity name key'),
  /** Names of a class that no field of a record is likely to have. */
  sureClass: names('extractionclass class classname label entitytype entitygroup entitylabel entityclass'),
  class: names(`
    extractionclass class classname label entitytype entitygroup entitylabel entityclass type category tag kind
    field fieldname labels`),
  start: names(
    'start startpos startchar startoffset startindex startidx charstart offsetstart beginoffset begin answerstart',
  ),
  end: names('end endpos endchar endoffset endindex endidx charend offsetend stop answerend'),
  interval: names('charinterval offsets offset span charspan position range location'),
  otherStart: names(`
    startcharidx startcharindex startposition offset beginoffset startindex startchar startoffset answerstart`),
  otherEnd: names('endcharidx endcharindex endposition'),
  length: names('length'),
  /** Beside a quote or a value, these say where it is from or how sure it is, and are not searched for. */
  description: names(`
    confidence confidencescore score probability salience page pages pagenumber pageno pageindex box bbox boundingbox
    boundingregions polygon reasoning reason rationale explanation justification offset offsets startcharidx
    startcharindex startposition endcharidx endcharindex endposition beginoffset startindex`),
  /** What a wrapper says of the request, and not of the document. */
  metadata: names(`
    id requestid customid language lang model modelversion modelname usage kind object created createdat timestamp
    version warnings errors success metadata meta`),
  /** The classes of named entities that taggers usually have. */
  usualClass: names(`
    person per people organization organisation org company location loc gpe place city town country state address
    date time money amount percent number quantity product event misc drug medication disease condition symptom
    chemical gene protein dose dosage procedure facility fac norp law language work title thing entity`),
  /** The type of a triple. */
  relation: names(
    'predicate relation relationship relationtype relationshiptype relationname rel pred edge verb',
  ),
  relations: names('relations relationships triples triplets edges links rels facts'),
  /** The list that relations refer to. */
  entities: names('entities namedentities nodes ents vertices extractions spans mentions'),
  occurrence: names('occurrenceindex'),
  attributes: names('attributes attrs'),
  documentId: names('documentid docid'),
  /** These name a document only when their values are the names of sources. */
  maybeDocumentId: names('filename file sourcefile document doc source path customid id'),
  documentText: names('text sourcetext documenttext fulltext source document content input passage context'),
  list: names(`
    extractions entities namedentities ents spans annotations quotes mentions chunks items results result
    extracted matches data output records documents list response`),
};

export type Field = keyof typeof FIELDS;

/** Records repeat their keys, so each is simplified once. A stream of ever new keys must not fill memory. */
const plainNames = new Map<string, string>();
const MAX_PLAIN_NAMES = 1000;

function plain(name: string): string {
  let simplified = plainNames.get(name);
  if (simplified === undefined) {
    if (plainNames.size >= MAX_PLAIN_NAMES) plainNames.clear();
    simplified = name.toLowerCase().replace(/[\s_.*`-]+/g, '');
    plainNames.set(name, simplified);
  }
  return simplified;
}

/** Those of `keys` that may name the field, the likeliest first. */
export function keysFor(field: Field, keys: readonly string[]): string[] {
  const rankOf = (key: string) => FIELDS[field].get(plain(key))!;
  const matches = keys.filter((key) => means(field, key));
  return matches.length > 1 ? matches.sort((a, b) => rankOf(a) - rankOf(b)) : matches;
}

export function keyFor(
  field: Field,
  object: JsonObject,
  fits?: (key: string) => unknown,
): string | undefined {
  const ranks = FIELDS[field];
  let [best, bestRank]: [string | undefined, number] = [undefined, Infinity];
  for (const key in object) {
    const rank = ranks.get(plain(key)) ?? Infinity;
    if (rank < bestRank && (!fits || fits(key))) [best, bestRank] = [key, rank];
  }
  return best;
}

/** The key that the user means by `name`: that very one, or else another spelling of it. */
export function keyNamed(
  name: string | undefined,
  among: JsonObject | readonly string[],
  fits: (key: string) => boolean = () => true,
): string | undefined {
  if (name === undefined) return undefined;
  const keys: string[] = (Array.isArray(among) ? among : Object.keys(among)).filter(
    (key) => sameName(key, name) && fits(key),
  );
  return keys.includes(name) ? name : keys[0];
}

export function means(field: Field, name: string): boolean {
  return FIELDS[field].has(plain(name));
}

/** A name such as "results", which says that a list follows, and nothing of its class. */
export function isListName(name: string): boolean {
  return means('list', name);
}

export function sameName(a: string, b: string): boolean {
  return plain(a) === plain(b);
}
