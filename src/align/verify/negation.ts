/** docs/alignment.md names these languages: keep the two in step. */
const NEGATING_WORDS = {
  English: 'no not never none nor neither nothing nobody nowhere without cannot non',
  German: 'nicht kein keine keinen keinem keiner keines nie niemals nichts niemand ohne weder',
  Dutch: 'niet geen nooit niets zonder',
  French: 'ne pas jamais aucun aucune rien sans ni',
  Spanish: 'nunca jamás ningún ninguna ninguno nada nadie sin tampoco',
  Portuguese: 'não nem nenhum nenhuma sem',
  Italian: 'mai nessun nessuno nessuna niente senza né',
  Russian: 'не нет ни без никогда нельзя',
  Arabic: 'لا لم لن ليس ليست غير بدون دون ولا ولم ولن وليس',
  Hindi: 'नहीं न मत बिना',
  Vietnamese: 'không chưa chẳng',
  Korean: '안 못',
};
const NEGATIONS = new Set(Object.values(NEGATING_WORDS).join(' ').split(' '));

/** Negations that are no words of their own: English n't, then Chinese, Japanese, Korean and Thai. */
const NEGATING_PARTS = /n['’]t\b|[不没沒未无無非勿]|ない|なかっ|なく|ません|[않없]|아니|ไม่/gu;
const NEGATING_PREFIXES = ['un', 'in', 'im', 'ir', 'il', 'non', 'dis', 'a', 'ab', 'не'];
/** With a shorter stem, a prefix is mostly chance: "into", "unit". */
const SHORTEST_STEM = 4;
export const WORD = /[\p{L}\p{M}]+/gu;

/** How many more negations `quote` has than `source`; below zero when it has fewer. */
export function negationBalance(quote: string, source: string): number {
  const [a, b] = [plain(quote), plain(source)];
  const [aWords, bWords] = [a.match(WORD) ?? [], b.match(WORD) ?? []];
  return countNegations(a, aWords, bWords) - countNegations(b, bWords, aWords);
}

function plain(text: string): string {
  return text.normalize('NFKC').toLowerCase();
}

/** A prefix counts only where the other text has the bare stem in its place: "unable" against "able". */
function countNegations(text: string, words: readonly string[], otherWords: readonly string[]): number {
  const others = new Set(otherWords);
  const negatesStem = (word: string, prefix: string) => {
    const stem = word.slice(prefix.length);
    return word.startsWith(prefix) && stem.length >= SHORTEST_STEM && others.has(stem);
  };
  const negates = (word: string) =>
    NEGATIONS.has(word) ||
    (!others.has(word) && NEGATING_PREFIXES.some((prefix) => negatesStem(word, prefix)));
  return words.filter(negates).length + (text.match(NEGATING_PARTS)?.length ?? 0);
}

export function isNegation(word: string): boolean {
  return NEGATIONS.has(word.toLowerCase());
}

/** How many characters on each side of a span a negation may govern it from, and how many words before it. */
const SCOPE = { characters: 80, words: 7 };
/** What ends a negation's reach: the end of a sentence, a paragraph or a cell, or a turn such as "but". */
const SCOPE_END =
  /[.!?;:](?!\d)|[。！？；，\t|]|\n\s*(?:\n|[-*•\p{Lu}])|(?<!\p{L})(?:but|however|although|except|which|who|and (?:has|had|is|was|s?he)|aber|sondern|mais|pero|mas|но)(?!\p{L})|但/u;
/** Phrases that deny what follows them, and what stands before them, though they have no negating word. */
const DENIES_NEXT =
  /\b(?:den(?:y|ies|ied|ying)|negative for|free (?:of|from)|absence of|rul(?:es?|ed) out|\p{L}+n['’]t)\b|(?:否认|否認|没有|沒有|未见|未見|未发现|[无無不未])(?=\p{L}{0,6}$)/iu;
const DENIES_LAST =
  /^\s*(?:(?:is|was|are|were|has been|have been) (?:not|never|absent|negative|ruled out|excluded|denied)\b(?! only)|: ?(?:no|none|negative|absent|denied)\b|not (?:seen|found|detected|present)\b|[はがもを]?(?:認め(?:られ)?(?:ない|ず|なかった|ません)|ない|なし|なかった|ありません))/iu;

/** The words outside the span that deny it, as "no" does in "no evidence of cancer". */
export function negationAround(text: string, start: number, end: number): string | undefined {
  const clause = text
    .slice(Math.max(0, start - SCOPE.characters), start)
    .split(SCOPE_END)
    .at(-1)!;
  const words = clause.trim().split(/\s+/).slice(-SCOPE.words);
  // A word with a comma after it, as in "No, thanks", is no match.
  const word = words.findLast(
    (one, at) => isNegation(one.replace(/^\P{L}+/u, '')) && words[at + 1] !== 'only',
  );
  const phrase =
    word ??
    DENIES_NEXT.exec(words.join(' '))?.[0] ??
    DENIES_LAST.exec(text.slice(end, end + SCOPE.characters))?.[0];
  return phrase?.replace(/^\P{L}+/u, '');
}
