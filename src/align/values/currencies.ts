import type { Mention } from './mention.ts';

const DOLLARS = 'USD CAD AUD NZD SGD HKD TWD';

/** Signs and names, with the codes that each may stand for, the likeliest first. */
const NAMES: readonly (readonly [names: string, codes: string])[] = [
  ['$', `${DOLLARS} MXN ARS CLP COP BRL`],
  ['dollar dollars dólar dólares ドル', DOLLARS],
  ['US$ U$D U$S 美元 美圆 米ドル', 'USD'],
  ['C$ CA$', 'CAD'],
  ['A$ AU$', 'AUD'],
  ['NZ$', 'NZD'],
  ['S$', 'SGD'],
  ['HK$ 港元 港币', 'HKD'],
  ['NT$', 'TWD'],
  ['R$ reais', 'BRL'],
  ['peso pesos', 'MXN ARS CLP COP PHP'],
  ['€ euro euros ユーロ 欧元 歐元', 'EUR'],
  ['£ sterling pounds 英镑 ポンド', 'GBP'],
  ['¥', 'JPY CNY'],
  ['yen yens yenes 円 日元', 'JPY'],
  ['yuan yuans RMB 元 人民币 人民幣 人民元', 'CNY'],
  ['₹ Rs rupee rupees', 'INR PKR LKR'],
  ['franc francs Franken', 'CHF'],
  ['kr', 'SEK NOK DKK'],
  ['RM ringgit', 'MYR'],
  ['Rp rupiah', 'IDR'],
  ['₩', 'KRW'],
  ['₽', 'RUB'],
  ['₺', 'TRY'],
  ['₪', 'ILS'],
  ['₫', 'VND'],
  ['฿', 'THB'],
  ['₱', 'PHP'],
  ['₦', 'NGN'],
  ['₴', 'UAH'],
  ['zł', 'PLN'],
  ['Kč', 'CZK'],
  ['₿', 'BTC'],
];

const CODES = new Set(NAMES.flatMap(([, codes]) => codes.split(' ')));
const CODES_BY_NAME = new Map<string, readonly string[]>([
  ...[...CODES].map((code) => [code.toLowerCase(), [code]] as const),
  ...NAMES.flatMap(([names, codes]) =>
    names.split(' ').map((name) => [name.toLowerCase(), codes.split(' ')] as const),
  ),
]);
// English words.
for (const word of ['try', 'cop', 'rub']) CODES_BY_NAME.delete(word);

/** A pattern for any currency's sign, code or name. It needs the flag `i`. */
export const CURRENCY = `(?<![a-z])(?:[a-z]{3}\\$|${[...CODES_BY_NAME.keys()]
  .sort((a, b) => b.length - a.length)
  .map((name) => name.replaceAll('$', '\\$'))
  .join('|')})(?![a-zà-ÿ])`;

/** The codes that a match of `CURRENCY` may stand for. */
export function currencyCodes(name: string): readonly string[] {
  const lower = name.toLowerCase();
  return CODES_BY_NAME.get(lower) ?? CODES_BY_NAME.get(lower.slice(0, -1)) ?? CODES_BY_NAME.get('$')!;
}

export function isCurrencyCode(text: string): boolean {
  return CODES.has(text);
}

/** A sign that several currencies share stands for the first, or for those that the document names outright. */
export function currenciesIn(text: string): Mention[] {
  const found = [...text.matchAll(new RegExp(CURRENCY, 'gi'))].map(({ 0: name, index }) => ({
    start: index,
    end: index + name.length,
    codes: currencyCodes(name),
  }));
  const named = new Set(found.flatMap(({ codes }) => (codes.length === 1 ? codes : [])));
  return found.map(({ start, end, codes }) => {
    const meant = codes.some((code) => named.has(code)) ? named : new Set(codes.slice(0, 1));
    const interpretations = [
      ...codes.filter((code) => meant.has(code)).map((value) => ({ value, weight: 1 })),
      ...codes
        .filter((code) => !meant.has(code))
        .map((value) => ({ value, weight: 0.1, doubt: 'undecided' as const })),
    ];
    return { kind: 'currency', start, end, interpretations };
  });
}
