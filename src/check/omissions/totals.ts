// Lines that look like items and are none: totals, and the tax, cash and change that follow them on a receipt.

import { wordsOf } from '../../source/layout/words.ts';

const TOTAL =
  /(?<!\p{L})(?:(?:sub|grand)?[ -]?total[es]?|totaal|subtotaal|totaux|(?:sub)?ttl|(?:zwischen|end|gesamt)?summe|gesamt(?:betrag)?|jumlah|razem|suma|итого|(?:amount|balance) (?:due|payable)|to pay|(?:carried|brought) forward)(?!\p{L})|合计|合計|小计|小計|总计|합계/iu;

const SETTLING = new Set(
  `tax sales mwst ust tva iva btw pajak ppn pb service svc charge chg fee tip gratuity discount disc diskon rabatt savings
  coupon voucher rounding round adj adjustment shipping delivery postage handling freight cash tunai bar change kembali
  kembalian ruckgeld tender tendered paid payment card credit debit visa mastercard amex balance due amount net nett gross
  opening closing incl excl sum quantity count sold`.split(/\s+/),
);

/** It is called a total. */
export function isTotal(line: string): boolean {
  return TOTAL.test(line);
}

/** All its words are those of tax, payment and the like. `keyWords` are those of the record's other fields. */
export function isSettlement(line: string, keyWords: ReadonlySet<string>): boolean {
  const words = wordsOf(line).filter((word) => word.length > 2 && !/\d/.test(word));
  return words.length > 0 && words.every((word) => SETTLING.has(word) || keyWords.has(word));
}

export function isSameAmount(a: number, b: number): boolean {
  return a !== 0 && Math.abs(a - b) < 0.005;
}
