// Compares the command's results with a labelled document's answers. docs/benchmarks.md has the format and the rules.

const FALSE_KINDS = new Set(['wrong', 'misplaced']);
const LABELS = ['gold', 'also', 'meant', 'kind'];
const OFFERED = 3;
/** A sign, a unit or a weekday beside a number is no longer than this. */
const LONGEST_AFFIX = 24;

export function withoutAnswers({ text, record, extractions }) {
  const unlabelled = (item) =>
    Object.fromEntries(Object.entries(item).filter(([key]) => !LABELS.includes(key)));
  return { text, record, extractions: extractions?.map(unlabelled) };
}

/** `{isFalse, right, offered, flagged, confidence}` for each answer. */
export function verdictsOn(document, { extractions: results }) {
  const characters = [...document.text];
  const verdictOn = (answer, result, fits) => {
    const isAt = (place, spans) => place.start != null && spans.some((span) => span && fits(place, span));
    const isFalse = FALSE_KINDS.has(answer.kind);
    const spans = isFalse ? [answer.meant] : [answer.gold, ...(answer.also ?? [])];
    const flagged = result.needs_review === true;
    const right = isFalse ? flagged : isAt(result, spans) || (!answer.gold && result.start == null);
    const places = [result, ...(result.candidates ?? []).slice(0, OFFERED)];
    const offered = places.some((place) => isAt(place, spans)) || (!isFalse && (right || !answer.gold));
    return { answer, result, isFalse, right, offered, flagged };
  };
  const loosely = (value) => (place, span) => fitsLoosely(characters, place, span, isQuantity(value));

  if (document.record) {
    const byPath = new Map(results.map((result) => [result.path, result]));
    return Object.entries(document.answers).map(([path, answer]) =>
      verdictOn(answer, byPath.get(path) ?? { path }, loosely(valueAt(document.record, path))),
    );
  }
  if (results.length !== document.extractions.length)
    throw new Error('The command lost or added an extraction.');
  return withTwinsMatched(document.extractions, results)
    .map((answer, index) => {
      const isLoose = answer.also || answer.kind === 'reworded';
      return verdictOn(answer, results[index], isLoose ? loosely(answer.extraction_text) : fitsExactly);
    })
    .filter(({ answer }) => answer.kind !== 'context');
}

/** Equal quotes of one class cannot be told apart, so each may take any of their answers that is still free. */
function withTwinsMatched(answers, results) {
  const keyOf = (answer, span) => JSON.stringify([answer.extraction_class, answer.extraction_text, span]);
  const free = new Map();
  for (const answer of answers) {
    const key = keyOf(answer, answer.gold);
    free.set(key, (free.get(key) ?? 0) + 1);
  }
  return answers.map((answer, index) => {
    const span = [results[index].start, results[index].end];
    const key = keyOf(answer, span);
    if (answer.also || !(free.get(key) > 0)) return answer;
    free.set(key, free.get(key) - 1);
    return { ...answer, gold: span };
  });
}

const fitsExactly = ({ start, end }, span) => start === span[0] && end === span[1];
const isQuantity = (value) => typeof value === 'number' || /^\d{4}(-\d\d){1,2}$/.test(value);

function fitsLoosely(characters, { start, end }, span, isNumeric) {
  const [first, second, third, last] = [start, end, ...span].sort((a, b) => a - b);
  if (end <= span[0] || start >= span[1]) return false;
  const outside = [...characters.slice(first, second), ...characters.slice(third, last)];
  const isMostlyShared = third - second >= outside.length;
  if (!isNumeric) return isMostlyShared;
  const isNested = (start - span[0]) * (end - span[1]) <= 0 && outside.length <= LONGEST_AFFIX;
  return (isMostlyShared || isNested) && !outside.some((character) => /\p{Nd}/u.test(character));
}

function valueAt(record, pointer) {
  const keys = pointer.split('/').slice(1);
  return keys.reduce((node, key) => node[key.replaceAll('~1', '/').replaceAll('~0', '~')], record);
}
