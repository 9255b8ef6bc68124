import type { JsonObject } from '../../../model/json.ts';
import { MOSTLY, type Evidence } from '../../evidence.ts';

/** `[1]`, `(2)`, `Quote 3:`, `Q4.` */
const BEFORE =
  /^(?:\[\^?\d{1,4}\]|\(\d{1,4}\)|\**(?:quote|excerpt|passage|evidence|q) ?#?\d{1,4}\**[:.)]\**):?\s*/i;
/** `(p. 4)`, `[page 4]`, `(Section 2, lines 3–4)`, `[2]` */
const AFTER =
  /[,.]?\s?[([](?:\^?\d{1,4}|(?:pp?\.|(?:pages?|section|sec|para|paragraph|lines?|chapter|source|doc|document)\b|§)[^()[\]]{0,80})[)\]]\.?$/i;
/** Outside quotation marks, whatever is in brackets or follows a dash says where the quote is from. */
const AFTER_QUOTE =
  /(?<=["”»])[,.]?\s?(?:[([][^"“”]{1,120}[)\]]\.?|[-–—]{1,2} ?[^"“”]{1,120}|pp?\. ?\d[^"“”]{0,20}|[⁰¹²³⁴-⁹]{1,3})$/;
const PAGE = /\b(?:p\.|page) ?(\d{1,5})(?![\d–-])/i;
/** The marks are looked for in so many characters at the end. */
const TAIL = 140;

interface Line {
  readonly text: string;
  readonly attributes?: JsonObject | undefined;
}

/** `[1] "cast a bell" (p. 4)` as its quote, with the marks as attributes. Marks that the source has too belong to the quotes. */
export function withoutReferenceMarks<Item extends Line>(
  items: readonly Item[],
  evidence: Evidence,
): readonly Item[] {
  const split = items.map(({ text }) => {
    const before = BEFORE.exec(text)?.[0] ?? '';
    const tail = text.slice(before.length).slice(-TAIL);
    const after =
      (/^["“«]/.test(text.slice(before.length)) ? AFTER_QUOTE.exec(tail) : null)?.[0] ??
      AFTER.exec(tail)?.[0] ??
      '';
    return { before, quote: text.slice(before.length, text.length - after.length).trim(), after };
  });
  const marked = split.filter(({ before, quote, after }) => quote !== '' && before + after !== '');
  if (marked.length <= items.length * MOSTLY) return items;
  return items.map((item, index) => {
    const { before, quote, after } = split[index]!;
    if (quote === '' || before + after === '' || evidence.contains(item.text)) return item;
    const page = PAGE.exec(after)?.[1];
    const reference = `${before.trim()} ${after.replace(/^[,.\s]+/, '')}`.trim();
    return {
      ...item,
      text: quote,
      attributes: { ...item.attributes, reference, ...(page && { page: Number(page) }) },
    };
  });
}
