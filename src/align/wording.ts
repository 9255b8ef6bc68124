// What the engine can say of a quote's words without searching for them. The page and the checks use this to explain
// a flag, and it loads none of the search.

export { isNotAQuote, isPlaceholder } from './find/not-a-quote.ts';
export { compareQuote, withoutMarkup, type Difference } from './verify/compare-quote.ts';
export { explainPlace } from './verify/explain.ts';
export { ELLIPSIS } from './verify/meanings.ts';
export { isNegation, negationAround } from './verify/negation.ts';
