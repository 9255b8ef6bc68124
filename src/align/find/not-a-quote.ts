/** A dictionary or a list as JSON or Python prints it, or JavaScript's stand-in for one. */
const SERIALISED = /^(?:\{\s*(?:\}|["']?[^\s"':]+[^:]*:[^]*\})|\[\s*(?:\]|["'{[][^]*\])|\[object Object\])$/;

/** Whether a trimmed string is empty or a serialised object. The source may still hold the latter as it is. */
export function isNotAQuote(text: string): boolean {
  return !/[^\s\p{Cf}]/u.test(text) || (/^[[{][^]*[\]}]$/.test(text) && SERIALISED.test(text));
}

/** What a model writes in place of a value that it did not find. */
const PLACEHOLDER = new RegExp(
  `^[[(<]?(?:${[
    String.raw`n[/.]? ?[ad]|nr|none|null|nil|nan|undefined|unknown|unspecified|unavailable|missing|tb[acd]`,
    String.raw`(?:not|none)[ _](?:explicitly )?(?:applicable|available|reported|specified|stated|mentioned|provided|given|found|known|listed|disclosed|present)(?: in (?:the )?(?:text|document|source))?`,
    String.raw`no (?:data|information|value|answer)(?: (?:available|provided|given|found))?`,
    String.raw`unbekannt|keine angaben?|k\. ?a|nicht (?:angegeben|verfügbar)|inconnue?|non (?:précisé|spécifié|renseigné|disponible)e?`,
    String.raw`desconocid[oa]|no (?:especificado|disponible|aplica)|desconhecid[oa]|não (?:informado|especificado|disponível)`,
    '未知|不详|未提及|未提供|不明|記載なし|該当なし',
  ].join('|')})\\.?[\\])>]?$`,
  'i',
);

/** Whether a trimmed string says that there is no value. It is a quote only where the source has it as it is. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text);
}
