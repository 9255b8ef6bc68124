import type { ChunkSettings, DraftDocument, DraftExtraction } from '../../review/model.ts';
import type { Bounds } from '../../text/bounds.ts';
import { OffsetConverter } from '../../text/units.ts';
import type { BareSpan, Batch, Entry } from './content.ts';
import type { Findings } from './findings.ts';

const WORD_PAIR = /^[\p{L}\p{N}]{2}$/u;

/** A batch as a document over `text`. Offsets that came without a quote get their slice as the quote. */
export function draftOf(
  batch: Batch,
  { id, text }: { id: string; text: string },
  findings: Findings,
  chunks?: ChunkSettings,
): DraftDocument {
  const { suppliedUnit, extra } = batch;
  const entries = restored(batch, text, findings);
  const settings = chunks ?? batch.chunks;
  return {
    id,
    text,
    extractions: entries.every(hasQuote) ? entries : withQuotes(batch, text, findings),
    ...(suppliedUnit && { suppliedUnit }),
    ...(settings && { chunks: settings }),
    ...(extra && { extra }),
  };
}

function restored({ entries, restore, line }: Batch, text: string, findings: Findings): readonly Entry[] {
  try {
    return restore?.(text) ?? entries;
  } catch (error) {
    findings.refuse(line, error);
    return entries;
  }
}

function hasQuote(entry: Entry): entry is Exclude<Entry, BareSpan> {
  return entry.extractionText !== null;
}

function withQuotes(
  { entries, suppliedUnit = 'codepoint' }: Batch,
  text: string,
  findings: Findings,
): DraftExtraction[] {
  const converter = new OffsetConverter(text);
  const slice = ([start, end]: Bounds, unit = suppliedUnit) =>
    start < end ? converter.fromUnit([start, end], unit) : null;
  const spans = entries.flatMap((entry) => (hasQuote(entry) ? [] : [entry.supplied]));
  const other = suppliedUnit === 'utf16' ? 'codepoint' : 'utf16';
  if (
    spans.every((span) => isOnWords(text, slice(span, other))) &&
    !spans.every((span) => isOnWords(text, slice(span)))
  ) {
    const [own, better] =
      other === 'utf16' ? ['code points', 'UTF-16 units'] : ['UTF-16 units', 'code points'];
    findings.note(
      `The offsets were read as ${own}, as this format prescribes, but some cut through words and would fit as ${better}. Check the spans that follow an emoji.`,
    );
  }
  return entries.flatMap((entry) => {
    if (hasQuote(entry)) return [entry];
    const { line, ...span } = entry;
    const bounds = slice(span.supplied);
    if (bounds) return [{ ...span, extractionText: text.slice(...bounds) }];
    findings.problem(
      line,
      `The span ${span.supplied.join('–')} was skipped: it has no quote, and its offsets mark no stretch of the text.`,
    );
    return [];
  });
}

function isOnWords(text: string, bounds: Bounds | null): boolean {
  if (!bounds) return false;
  const cutsWord = bounds.some((edge) => edge > 0 && WORD_PAIR.test(text.slice(edge - 1, edge + 1)));
  return !cutsWord && !/\s/.test(text[bounds[0]]! + text[bounds[1] - 1]!);
}
