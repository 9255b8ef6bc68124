import { alignDocument } from '../../library/align-document.ts';

/** A verdict for each item of each `{text, items}`. Identical items may swap places. A null `gold` is no place. */
export function verdictsOn(cases) {
  return cases.flatMap(({ text, items }) => {
    const keyOf = (item, span) => JSON.stringify([item.extractionClass, item.extractionText, span]);
    const unclaimed = items.map((item) => keyOf(item, item.gold));
    return alignDocument(text, items).map((result, index) => {
      const at = unclaimed.indexOf(
        keyOf(items[index], result.start === null ? null : [result.start, result.end]),
      );
      if (at >= 0) unclaimed.splice(at, 1);
      return { ...result, isRight: at >= 0 };
    });
  });
}

/** In percent. `silent` is wrong and not flagged. */
export function score(cases) {
  const verdicts = verdictsOn(cases);
  const percent = (test) => (100 * verdicts.filter(test).length) / verdicts.length;
  return {
    right: percent((verdict) => verdict.isRight),
    flagged: percent((verdict) => verdict.needsReview),
    silent: percent((verdict) => !verdict.isRight && !verdict.needsReview),
  };
}
