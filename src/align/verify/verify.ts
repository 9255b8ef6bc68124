import type { Doubt, Place } from './doubt.ts';
import { caseDoubt, accentDoubt, sentenceEndDoubt } from './spelling.ts';
import { compoundDoubt, cutWordDoubt, pieceDoubt } from './surroundings.ts';

/**
 * Whether the place means what the quote does. It reads only the span and a few words around it, so the engine can
 * ask at every occurrence, and the inspector can ask again to explain a flag.
 */
export function doubtAbout(place: Place, differsOnlyInSpacing = false): Doubt | undefined {
  const { quote, text, start, end } = place;
  const doubt = pieceDoubt(place) ?? compoundDoubt(place) ?? cutWordDoubt(place);
  if (doubt || differsOnlyInSpacing || (end - start === quote.length && text.startsWith(quote, start)))
    return doubt;
  return caseDoubt(place) ?? accentDoubt(place) ?? sentenceEndDoubt(place);
}
