/** How a document writes what can be read two ways. */
export interface Habits {
  readonly decimalMark: '.' | ',';
  /** Its amounts are whole, as rupiah and pesos are, so "25.000" and "25,000" both count thousands. */
  readonly hasWholeAmounts: boolean;
  /** Whether "03/04/2024" is in April. Undefined when nothing shows it, or the document does both. */
  readonly dayFirst: boolean | undefined;
  /** It is in German, French, Spanish, Portuguese, Italian or Dutch, where a "billion" is a million millions. */
  readonly isContinental: boolean;
  /** Other languages' words need hardly be looked up. */
  readonly isEnglish: boolean;
  /** Letters after prices give their rate of tax, as on a till receipt, so "B" is no billion. */
  readonly hasTaxLetters: boolean;
  /** The calendar that its script suggests, for years that cannot be Gregorian. */
  readonly calendar?: 'buddhist' | 'roc' | 'persian' | 'islamic-umalqura';
}

export const PLAIN_HABITS: Habits = {
  decimalMark: '.',
  hasWholeAmounts: false,
  dayFirst: undefined,
  isContinental: false,
  isEnglish: true,
  hasTaxLetters: false,
};

/** A document shows its language in this many characters, and its other habits in this many. */
const SAMPLE = { language: 20_000, figures: 500_000 };
/** One order of day and month is the habit when it is this many times as frequent as the other. */
const CLEAR_MAJORITY = 3;

const ENGLISH = /\b(?:the|and|of|to|is|was|for|with|on|from|by|amount|invoice|due)\b/gi;
const CONTINENTAL =
  /\b(?:der|die|das|und|ist|vom|mit|für|les?|la|des|du|et(?! al)|est|pour|el|los|las|del?|por|para|que|em|uma|il|het|een)\b/g;
const CONTINENTAL_LABELS =
  /\b(?:rechnung|betrag|summe|datum|mwst|facture|montant|tva|factura|fatura|fecha|importe|iva)\b/gi;
/** Names have such words too, so one in this many characters is needed. */
const CHARACTERS_A_WORD = 300;

/** Numbers that can be read one way only: "1.5", "0.125", "1,250.00", "1,250,000". Dates and lists are neither. */
const onlyWith = (decimal: string, group: string) =>
  new RegExp(
    String.raw`(?<![\d.,])(?:\d+${decimal}(?:\d\d?|\d{4,})|0${decimal}\d{3}|\d{1,3}(?:${group}\d{3})+(?:${decimal}\d+|${group}\d{3}))(?![.,]?\d)`,
    'g',
  );
const DECIMAL_POINT = onlyWith('\\.', ',');
const DECIMAL_COMMA = onlyWith(',', '\\.');

/** So many figures like "12,016" outweigh a lone decimal comma, which may be a slip or a citation such as "[3,4]". */
const MANY_THOUSANDS = 10;
const COMMA_THOUSANDS = /(?<![\d.,])[1-9]\d{0,2},\d{3}(?![.,]?\d)/g;

/** Hardly anyone pads a decimal to three places with two zeros, except in a currency that has thousandths. */
const ROUND_THOUSANDS = /(?<![\d.,])[1-9]\d{0,2}\.\d00(?![.,]?\d)/g;
const ROUND_TENS_OF_THOUSANDS = /(?<![\d.,])[1-9]\d\d?\.000(?![.,]?\d)/g;
const WITH_THOUSANDTHS = /\b(?:KW?D|BH?D|JO?D|TND|DT|OMR|RO|LYD|[Dd]inars?)\b/;
const WITHOUT_CENTS = /\b(?:Rp|IDR|VND|CLP|COP|PYG)(?![A-Za-z])|₫/g;

const DAY_FIRST = /(?<![\d./-])(?:1[3-9]|2\d|3[01])([./-])(?:0?[1-9]|1[0-2])\1(?:\d\d){1,2}(?!\d)/g;
const MONTH_FIRST = /(?<![\d./-])(?:0?[1-9]|1[0-2])([./-])(?:1[3-9]|2\d|3[01])\1(?:\d\d){1,2}(?!\d)/g;

const TAX_LETTER = /\d[.,]\d\d (?![KMB])[A-Z] *$/m;
const CALENDARS = [
  ['buddhist', /\p{sc=Thai}/u],
  ['roc', /\p{sc=Han}/u],
  ['persian', /[پچژگکی]/],
  ['islamic-umalqura', /\p{sc=Arabic}/u],
] as const;

/** The numbers and dates that can be read one way only decide. Failing those, the language does. */
export function habitsOf(text: string): Habits {
  const [opening, sample] = [text.slice(0, SAMPLE.language), text.slice(0, SAMPLE.figures)];
  const count = (pattern: RegExp, within = sample) => within.match(pattern)?.length ?? 0;
  const continental = count(CONTINENTAL, opening) + 2 * count(CONTINENTAL_LABELS, opening);
  const english = count(ENGLISH, opening);
  const isContinental = continental > Math.max(english, opening.length / CHARACTERS_A_WORD);
  const points = count(DECIMAL_POINT);
  const commas = count(DECIMAL_COMMA);
  const isStray = commas === 1 && !isContinental && count(COMMA_THOUSANDS) >= MANY_THOUSANDS;
  const commaLead = (isStray ? 0 : commas) - points + (isContinental ? 0.5 : -0.5);
  const wholeLead =
    count(ROUND_THOUSANDS) + count(ROUND_TENS_OF_THOUSANDS) + 2 * count(WITHOUT_CENTS, opening) - points;
  const [days, months] = [count(DAY_FIRST), count(MONTH_FIRST)];
  let dayFirst: boolean | undefined;
  if (days > CLEAR_MAJORITY * months || (isContinental && months === 0)) dayFirst = true;
  else if (months > CLEAR_MAJORITY * days) dayFirst = false;
  const calendar = /[\u0600-\uffff]/.test(opening)
    ? CALENDARS.find(([, script]) => script.test(opening))?.[0]
    : undefined;
  return {
    decimalMark: commaLead > 0 ? ',' : '.',
    hasWholeAmounts: wholeLead > 1 && !isContinental && !WITH_THOUSANDTHS.test(opening),
    dayFirst,
    isContinental,
    isEnglish: english > Math.max(continental, opening.length / CHARACTERS_A_WORD),
    hasTaxLetters: TAX_LETTER.test(opening),
    calendar,
  };
}
