/** A dictionary or a list as JSON or Python prints it, or JavaScript's stand-in for one. */
const SERIALISED = /^(?:\{\s*(?:\}|["']?[^\s"':]+[^:]*:[^]*\})|\[\s*(?:\]|["'{[][^]*\])|\[object Object\])$/;

/** Whether a trimmed string is empty or a serialised object. The source may still hold the latter as it is. */
export function isNotAQuote(text: string): boolean {
  return !/[^\s\p{Cf}]/u.test(text) || (/^[[{][^]*[\]}]$/.test(text) && SERIALISED.test(text));
}
