const PLAIN = '0123456789+-−';
const RAISED = '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻';

/** Digits and signs as Unicode's superscripts, so that a power does not join its base as one number. */
export function raised(text: string): string {
  return text.replace(/[-−+\d]/g, (character) => RAISED[PLAIN.indexOf(character)]!);
}
